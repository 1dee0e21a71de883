"""Sends each due reminder to each chat that is owed it, and marks it once it has gone."""

import asyncio
import logging
from collections import Counter
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import replace

from bot.chat.exchange import TERMINAL_USER, Reply
from bot.chat.reminders.messages import compose
from bot.chat.reminders.schedule import Reminder, reminders_of
from bot.service.events.subscribing import Subscriber, Subscribers
from bot.service.runtime.services import Services

log = logging.getLogger(__name__)
_AT_ONCE = 6
_RETRY_SECONDS, _LONGEST_RETRY = 30, 600


class UnreachableError(Exception):
    """The user blocked the bot, or the chat is gone."""


class MovedError(Exception):
    def __init__(self, chat: int) -> None:
        super().__init__(chat)
        self.chat = chat


class NotSentError(Exception):
    """Worth another try later."""


class Reminders:
    def __init__(
        self, app: Services, send: Callable[[int, Reply], Awaitable[None]], *, terminal: bool = False
    ) -> None:
        """The terminal chat and the bot may share a database, so each serves only its own chats."""
        self._app, self._send, self._terminal = app, send, terminal
        self._subscribers = Subscribers(app)
        self._running: dict[str, asyncio.Task[None]] = {}
        self._again_at: dict[str, float] = {}
        self._failures: Counter[str] = Counter()
        self._returns = app.reach.returns
        self._stopping = False

    def _current(self, reminder: Reminder) -> Reminder | None:
        """The reminder under the event's present rules, if it is still due."""
        library, now = self._app.library, self._app.now
        event = library.catalogue.events.get(reminder.event.id) or library.reminding.get(reminder.event.id)
        found = (
            (r for r in reminders_of(event) if r.key == reminder.key) if event and not self._stopping else ()
        )
        return next((r for r in found if r.due <= now < r.until), None)

    def _round(self, reminder: Reminder) -> str:
        """A user's event goes out again, to everyone else, when it is published."""
        return f"{reminder.key} {reminder.event.id in self._app.library.catalogue.events}"

    def start_due(self) -> None:
        """Each reminder goes out in a task of its own, so a long broadcast delays no other."""
        library, now = self._app.library, self._app.now
        if self._returns != self._app.reach.returns and not self._running:
            self._returns, self._again_at = self._app.reach.returns, {}
        for reminder in (
            r
            for event in (library.reminding | library.catalogue.events).values()
            for r in reminders_of(event)
        ):
            if (
                reminder.due <= now < reminder.until
                and reminder.key not in self._running
                and self._again_at.get(self._round(reminder), 0) <= now
            ):
                self._running[reminder.key] = asyncio.create_task(self._broadcast(reminder))

    async def settle(self) -> None:
        await asyncio.gather(*self._running.values())

    async def stop(self, grace: float) -> None:
        """Finish and mark the messages that are on their way, and leave the rest for the next start."""
        self._stopping = True
        if tasks := list(self._running.values()):
            await asyncio.wait(tasks, timeout=grace)
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)

    async def _broadcast(self, reminder: Reminder) -> None:
        # Those who subscribe later are not owed it, so one complete pass is final until a chat returns.
        complete, after, name = True, -(2**62), self._round(reminder)
        try:
            while self._current(reminder):
                page = await self._subscribers.owed(reminder.event, reminder.key, reminder.due, after)
                if not page:
                    break
                after, queue = (
                    page[-1].chat,
                    (who for who in page if (who.chat == TERMINAL_USER) == self._terminal),
                )
                complete &= all(await asyncio.gather(*(self._lane(reminder, queue) for _ in range(_AT_ONCE))))
            else:
                complete = False
        except Exception:
            log.exception("The reminder %s was interrupted", reminder.key)
            complete = False
        finally:
            del self._running[reminder.key]
        self._failures[name] = 0 if complete else self._failures[name] + 1
        pause = min(_LONGEST_RETRY, _RETRY_SECONDS * 2 ** min(10, self._failures[name] - 1))
        self._again_at[name] = float("inf") if complete else self._app.now + pause

    async def _lane(self, reminder: Reminder, queue: Iterator[Subscriber]) -> bool:
        complete = True
        for who in queue:
            if (current := self._current(reminder)) is None:
                return False
            try:
                complete &= await self._remind(current, who)
            except Exception:
                log.exception("The reminder %s failed for one chat", reminder.key)
                complete = False
        return complete

    async def _remind(self, reminder: Reminder, who: Subscriber) -> bool:
        try:
            if reply := await compose(self._app, reminder, who):
                await self._send(who.chat, replace(reply, topic=who.topic))
                self._app.counters["reminders"] += 1
        except UnreachableError as error:
            await self._subscribers.pause(who.chat, str(error))
        except MovedError as moved:
            await self._subscribers.move(who.chat, moved.chat)
            return False
        except NotSentError:
            return False
        else:
            await self._subscribers.mark_reminded(who.chat, reminder.key, reminder.until)
        return True
