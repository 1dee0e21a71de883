"""Sends each due reminder to each chat that is owed it, and marks it once it has gone.

A broadcast is one pass over the chats that are owed a reminder. Who is owed it is always asked of the
database, so a broadcast that fails or is interrupted is simply run again, and reaches only those it missed.
"""

import asyncio
import logging
import math
from collections import Counter
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import replace

from bot.chat.exchange import TERMINAL_USER, Reply
from bot.chat.reminders.messages import compose
from bot.chat.reminders.schedule import Reminder, broadcasts_of
from bot.chat.repeating import finish_or_cancel
from bot.service.events.subscribing import Subscriber, Subscribers
from bot.service.runtime.services import Services
from bot.service.scores.event_jobs import SuspendedError

log = logging.getLogger(__name__)

_CHATS_AT_ONCE = 6
_BELOW_EVERY_CHAT_ID = -(2**62)
# The pause after a failed broadcast doubles with each failure in a row.
_FIRST_RETRY_SECONDS = 30
_LONGEST_RETRY_SECONDS = 600
_MOST_DOUBLINGS = 10


class UnreachableError(Exception):
    """The user blocked the bot, or the chat is gone."""


class MovedError(Exception):
    """The group has a new id, which is `chat`."""

    def __init__(self, chat: int) -> None:
        super().__init__(chat)
        self.chat = chat


class NotSentError(Exception):
    """The message was not sent, and is worth another try later."""


class Reminders:
    """Broadcasts the reminders that are due.

    The terminal chat and the bot may share a database, so each serves only its own chats: `terminal` says
    which of them this is.
    """

    def __init__(
        self, app: Services, send: Callable[[int, Reply], Awaitable[None]], *, terminal: bool = False
    ) -> None:
        self._app = app
        self._send = send
        self.terminal = terminal
        self._subscribers = Subscribers(app)
        self._running: dict[str, asyncio.Task[None]] = {}
        """The broadcasts under way, by the reminder's key."""
        self._again_at: dict[str, float] = {}
        """When each broadcast may next run, by its name. It is infinite for one that is complete."""
        self._failures: Counter[str] = Counter()
        self._returns_seen = app.reach.returns
        """The count of chats that have come back or moved, as it stood when it was last acted on."""
        self._stopping = False

    def _current(self, reminder: Reminder) -> Reminder | None:
        """Returns the reminder under the event's present rules, if it is still to be sent."""
        library = self._app.library
        event = library.catalogue.events.get(reminder.event.id) or library.reminding.get(reminder.event.id)
        if event is None or self._stopping:
            return None
        for current in broadcasts_of(event):
            if current.key == reminder.key and current.is_due(self._app.now):
                return current
        return None

    def _broadcast_name(self, reminder: Reminder) -> str:
        """Names a broadcast. A user's event gets a new one, for everyone else, when it is published."""
        is_published = reminder.event.id in self._app.library.catalogue.events
        return f"{reminder.key} {is_published}"

    def _should_start(self, reminder: Reminder, now: int) -> bool:
        if not reminder.is_due(now) or reminder.key in self._running:
            return False
        return self._again_at.get(self._broadcast_name(reminder), 0) <= now

    def start_due(self) -> None:
        """Starts each broadcast that is due in a task of its own, so that a long one delays no other."""
        now = self._app.now
        returns = self._app.reach.returns
        if returns != self._returns_seen and not self._running:
            # A chat that has come back may be owed a reminder whose broadcast is complete.
            self._returns_seen = returns
            self._again_at.clear()
        for event in self._app.library.watched_events():
            for reminder in broadcasts_of(event):
                if self._should_start(reminder, now):
                    self._running[reminder.key] = asyncio.create_task(self._broadcast(reminder))

    async def settle(self) -> None:
        """Waits for the broadcasts that are under way."""
        await asyncio.gather(*self._running.values())

    async def stop(self, grace: float) -> None:
        """Finishes and marks the messages that are on their way, and leaves the rest for the next start."""
        self._stopping = True
        await finish_or_cancel(self._running.values(), grace)

    async def _broadcast(self, reminder: Reminder) -> None:
        """Runs one broadcast, and notes when it may run again."""
        name = self._broadcast_name(reminder)
        try:
            complete = await self._remind_all(reminder)
        except Exception:
            log.exception("The reminder %s was interrupted", reminder.key)
            complete = False
        finally:
            del self._running[reminder.key]
        if complete:
            # Those who subscribe later are not owed it, so a complete pass is final until a chat returns.
            self._failures[name] = 0
            self._again_at[name] = math.inf
        else:
            pause = _FIRST_RETRY_SECONDS * 2 ** min(self._failures[name], _MOST_DOUBLINGS)
            self._failures[name] += 1
            self._again_at[name] = self._app.now + min(pause, _LONGEST_RETRY_SECONDS)

    def _serves(self, who: Subscriber) -> bool:
        is_terminal = who.chat == TERMINAL_USER
        return is_terminal == self.terminal

    async def _owed(self, reminder: Reminder, after: int) -> list[Subscriber]:
        if reminder.is_after_the_end:
            return await self._subscribers.owed_the_end(reminder.event, reminder.record, after)
        return await self._subscribers.owed(reminder.event, reminder.record, after)

    async def _remind_all(self, reminder: Reminder) -> bool:
        """Goes through the chats that are owed a reminder, a page at a time. Says whether none is left."""
        complete = True
        last_chat = _BELOW_EVERY_CHAT_ID
        while self._current(reminder):
            page = await self._owed(reminder, last_chat)
            if not page:
                return complete
            last_chat = page[-1].chat
            queue = filter(self._serves, page)
            senders = [self._remind_from_queue(reminder, queue) for _ in range(_CHATS_AT_ONCE)]
            if not all(await asyncio.gather(*senders)):
                complete = False
        return False

    async def _remind_from_queue(self, reminder: Reminder, queue: Iterator[Subscriber]) -> bool:
        """Reminds chats from a queue that it shares with other senders. Says whether none needs a retry."""
        complete = True
        for who in queue:
            current = self._current(reminder)
            if current is None:
                return False
            try:
                if not await self._remind(current, who):
                    complete = False
            except Exception:
                log.exception("The reminder %s failed for one chat", reminder.key)
                complete = False
        return complete

    async def _remind(self, reminder: Reminder, who: Subscriber) -> bool:
        """Reminds one chat. Returns False if that must be tried again."""
        try:
            if reply := await compose(self._app, reminder, who):
                await self._send(who.chat, replace(reply, topic=who.topic))
                self._app.counters["reminders"] += 1
        except UnreachableError as error:
            await self._subscribers.pause(who.chat, str(error))
        except MovedError as moved:
            await self._subscribers.move(who.chat, moved.chat)
            return False
        except (NotSentError, SuspendedError):
            return False
        else:
            await self._subscribers.mark_reminded(who.chat, reminder.event, reminder.record)
        return True
