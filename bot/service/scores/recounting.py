"""Brings stale tallies and standings up to date in the background, so that nobody has to wait for them.

A small log is left out unless it is in some standings, because it is counted in milliseconds when asked for.
"""

import asyncio
from functools import partial

from bot.rules.event import Event
from bot.service.runtime.context import catalogue_of, profile_of
from bot.service.runtime.services import Services
from bot.service.runtime.workers import SMALL
from bot.service.scores import standings
from bot.service.scores.event_jobs import despite_suspensions
from bot.service.scores.stamps import events_stamp
from bot.storage import entrants, users
from bot.storage.db.connection import StorageError

_PAUSE_SECONDS = 0.01
"""The pause after each user, in which requests get their turn."""
_WORKER_POLL_SECONDS = 0.1


class Recounting:
    """Works through `Scores.changed`, which is the queue of the users whose figures may be stale."""

    def __init__(self, app: Services) -> None:
        self._app = app
        self._stamp = ""
        """The stamp of the shared events when everybody was last queued for a recount."""

    async def run_due(self) -> None:
        """Recounts each queued user. One who cannot be recounted just now is queued for the next run."""
        await self._queue_everybody_if_events_changed()
        queue = self._app.scores.changed
        postponed: set[int] = set()
        try:
            while queue:
                while not self._app.workers.has_room:
                    await asyncio.sleep(_WORKER_POLL_SECONDS)
                if queue:  # an erasure may have emptied it meanwhile
                    user = queue.pop()
                    if not await self._try_to_recount(user):
                        postponed.add(user)
                await asyncio.sleep(_PAUSE_SECONDS)
        finally:
            queue.update(postponed)

    async def _queue_everybody_if_events_changed(self) -> None:
        """Queues all entrants and all users with long logs, at the start and after any change of rules."""
        app = self._app
        catalogue = app.library.catalogue
        stamp = await asyncio.to_thread(events_stamp, catalogue.events.values(), catalogue.rosters)
        if stamp == self._stamp:
            return
        in_standings = await entrants.users_entered(app.db)
        with_long_logs = await users.with_more_qsos_than(app.db, SMALL)
        app.scores.changed.update(in_standings, with_long_logs)
        self._stamp = stamp

    async def _try_to_recount(self, user: int) -> bool:
        """Returns False if the user is in the middle of a request, or the database is busy."""
        if self._app.turn_of(user).locked():
            return False
        try:
            await despite_suspensions(partial(self._recount, user))
        except StorageError as error:
            if error.kind != "busy":
                raise
            return False
        return True

    async def _recount(self, user: int) -> None:
        app = self._app
        # In the middle of a change every tally looks stale, so the lock is held while they are looked at.
        # It is not held for the counting, which would keep the user waiting.
        async with app.turn_of(user):
            profile = await profile_of(app, user)
            events: list[Event] = []
            if profile.qsos > SMALL:
                events = list(catalogue_of(app, profile).events.values())
            scoring_input = await app.scores.input_for(profile)
            kept = await app.scores.kept(scoring_input, events)
        await standings.refresh_entries(app, user)
        stale = [event for event in events if event not in kept]
        await app.scores.tallies_of(scoring_input, stale, hurry=False)
