"""Totals brought up to date in the background, so that nobody has to wait for them.

Small logs are left out unless they are in some standings: they are counted in milliseconds when asked for.
"""

import asyncio

from bot.service.runtime.context import catalogue_of, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.workers import SMALL
from bot.service.scores import standings
from bot.service.scores.stamps import events_stamp
from bot.storage import entrants, users
from bot.storage.db.connection import StorageError

_PAUSE_SECONDS = 0.01


class Recounting:
    def __init__(self, app: Services) -> None:
        self._app = app
        self._stamp = ""
        """The stamp of the shared events when everybody was last queued for a recount."""

    async def run_due(self) -> None:
        app = self._app
        due = app.scores.changed
        catalogue = app.library.catalogue
        stamp = await asyncio.to_thread(events_stamp, catalogue.events.values(), catalogue.rosters)
        if stamp != self._stamp:
            due.update(await entrants.users_entered(app.db), await users.with_more_qsos_than(app.db, SMALL))
            self._stamp = stamp
        later: set[int] = set()
        try:
            while due:
                while not app.workers.has_room:
                    await asyncio.sleep(0.1)
                if due:
                    user = due.pop()
                    if app.turn_of(user).locked() or not await self._try(user):
                        later.add(user)
                await asyncio.sleep(_PAUSE_SECONDS)
        finally:
            due |= later

    async def _try(self, user: int) -> bool:
        try:
            await self._recount(user)
        except StorageError as error:
            if error.kind != "busy":
                raise
            return False
        return True

    async def _recount(self, user: int) -> None:
        app = self._app
        async with app.turn_of(user):  # in the middle of a change, every total looks out of date
            profile = await profile_of(app, user)
            events = list(catalogue_of(app, profile).events.values()) if profile.qsos > SMALL else []
            scoring_input = await app.scores.input_for(profile)
            kept = await app.scores.kept(scoring_input, events)
        await standings.refresh_entries(app, user)
        await app.scores.tallies_of(
            scoring_input, [event for event in events if event not in kept], hurry=False
        )
