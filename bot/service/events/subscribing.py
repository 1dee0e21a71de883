"""Keeps track of which chats want which reminders, which have had them, and which cannot be reached."""

import logging
from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.results.progress import Progress
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.service.scores.chasing import Chasing
from bot.storage import subscriptions
from bot.storage.club import endings
from bot.storage.db.database import persistently
from bot.storage.event_notices import QUIET_SECONDS
from bot.storage.profiles import load_profile
from bot.storage.subscriptions import ALL, Subscriber

__all__ = ["ALL", "ReminderRecord", "Subscriber", "Subscribers"]
log = logging.getLogger(__name__)
_CHATS_A_PAGE = 200


class ReminderRecord(NamedTuple):
    """A reminder that may be sent from the time `due` up to the time `until`."""

    key: str
    """It names this very reminder."""
    series: str
    """It names all the event's reminders of this kind, whatever their dates."""
    due: int
    until: int


class Subscribers:
    """Reads and changes the chats' subscriptions. It has no state of its own, so it can be made at need."""

    def __init__(self, app: Services) -> None:
        self._app = app
        self._db = app.db

    async def switches(self, chat: int) -> dict[str, bool]:
        """Returns whether reminders are on, by event id. ALL covers the events that are not named."""
        return await subscriptions.switches(self._db, chat)

    async def switch(self, who: Subscriber, event: str, *, enabled: bool) -> dict[str, bool]:
        """Turns the reminders of one event or of ALL on or off, and returns the chat's new switches."""
        if event == ALL and not enabled:
            await self.drop(who.chat)
        else:
            await subscriptions.subscribe(self._db, who, event, self._app.now, enabled=enabled)
        return await self.switches(who.chat)

    async def drop(self, chat: int) -> None:
        """Removes all of a chat's subscriptions."""
        await subscriptions.unsubscribe(self._db, chat)

    async def move(self, old: int, new: int) -> None:
        """Moves subscriptions to a chat's new id, which a group gets when it becomes a supergroup."""
        await subscriptions.move(self._db, old, new)
        await self._app.library.refresh_groups()
        await self._unpause(new)

    async def serve_as(self, bot: int) -> None:
        """Notes the bot's Telegram id at the start, and loads the chats that have blocked or removed it."""
        paused = await subscriptions.paused_for(self._db, bot)
        self._app.reach.bot = bot
        self._app.reach.paused = paused

    async def pause(self, chat: int, why: str) -> None:
        """Stops writing unasked to a chat that cannot be reached. It keeps its subscriptions."""
        if await subscriptions.pause(self._db, chat, self._app.reach.bot):
            self._app.reach.paused.add(chat)
            log.info("A chat's reminders are paused until it returns: %s", why)

    async def resume(self, chat: int) -> None:
        """Ends a chat's pause. It costs nothing if the chat is not paused."""
        if chat in self._app.reach.paused:
            await self._unpause(chat)

    async def _unpause(self, chat: int) -> None:
        await subscriptions.resume(self._db, chat)
        self._app.reach.paused.discard(chat)
        self._app.reach.returns += 1

    def _is_a_users(self, event: Event) -> bool:
        return event.id not in self._app.library.catalogue.events

    async def owed(self, event: Event, reminder: ReminderRecord, after: int) -> list[Subscriber]:
        """Returns a page of the chats that had subscribed when a reminder was due, and have not had it.

        The page starts above the chat id `after`.
        """
        series = reminder.series if self._is_a_users(event) else ""
        return await subscriptions.owed(
            self._db, event.rules.id, reminder.key, reminder.due, after, _CHATS_A_PAGE, series=series
        )

    async def owed_the_end(self, event: Event, reminder: ReminderRecord, after: int) -> list[Subscriber]:
        """Returns a page of an event's groups, entrants and owners that have not heard that it has ended."""
        ending = endings.Ending(
            file_id=event.rules.id,
            edition=event.id,
            time=reminder.due,
            reminder=reminder.key,
            series=reminder.series,
        )
        admins = frozenset() if self._is_a_users(event) else self._app.admins
        return await endings.owed(self._db, ending, admins, after, _CHATS_A_PAGE)

    async def mark_reminded(self, chat: int, event: Event, reminder: ReminderRecord) -> None:
        """Notes that a chat has had a reminder. It waits out a busy database, lest the chat get it twice."""
        mark = partial(subscriptions.mark_reminded, self._db, chat, is_admin=chat in self._app.admins)
        await persistently(partial(mark, reminder.key, reminder.until))
        if self._is_a_users(event):
            await persistently(partial(mark, reminder.series, self._app.now + QUIET_SECONDS))

    async def wants(self, user: int, event: Event) -> bool:
        """Returns whether a subscribed user chases an event, or has asked for its reminders by name."""
        chasing = Chasing.of(await load_profile(self._db, user))
        if not chasing.answer_excludes(event):
            return True
        switches = await self.switches(user)
        return switches.get(event.rules.id, False)

    async def progress_of(self, user: int, event: Event) -> Progress:
        """Returns a user's progress in an event, for a reminder to quote."""
        scores = self._app.scores
        scoring_input = await scores.input_for(await profile_of(self._app, user))
        [progress] = await scores.progress_of(scoring_input, [event])
        return progress
