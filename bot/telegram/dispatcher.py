"""Updates handled once each, in order for one user and side by side for many, across crashes."""

import asyncio
import logging
from collections import deque
from collections.abc import Coroutine
from functools import partial

from telegram import Update
from telegram.error import Forbidden, TelegramError

from bot.chat.conversation import handle, texts_for
from bot.chat.exchange import Reply
from bot.service.services import Services
from bot.storage.database import persistently
from bot.storage.inbox import Inbox, Waiting
from bot.telegram.blame import Blame
from bot.telegram.channel import Line, TelegramChannel
from bot.telegram.markup import Signer
from bot.telegram.updates import Incoming, incoming_of

log = logging.getLogger(__name__)
MAX_ATTEMPTS = 5
_Job = tuple[Incoming, int]
"""An update and the number of times that the bot has crashed while working on it."""


class Dispatcher(asyncio.Queue[object]):
    """Stands in for the library's update queue.

    Both its poller and its webhook wait for `put` before they confirm an update to Telegram, so an
    update is on disk by the time Telegram forgets it.
    """

    def __init__(self, app: Services, inbox: Inbox, line: Line, signer: Signer) -> None:
        super().__init__()
        self._app, self._inbox, self._line, self._signer = app, inbox, line, signer
        self._lanes: dict[int, deque[_Job]] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._suspects = asyncio.Lock()
        self._stopping = False

    async def put(self, item: object) -> None:
        bot, now = self._line.out.bot, self._app.now
        incoming = (
            incoming_of(item, bot.id, bot.username, self._signer, now) if isinstance(item, Update) else None
        )
        if incoming is None:
            return
        allowance = self._app.limits.check(incoming.request, now)
        if allowance == "tell":
            self._spawn(
                self._tell(
                    incoming, "too-many-files" if incoming.request.kind == "file" else "too-many-messages"
                )
            )
        if allowance != "fine":
            return
        waiting = Waiting(incoming.request.key, 0, incoming.dump())
        # An inline query is worthless within seconds and changes nothing, so it is not recorded.
        if incoming.request.kind == "inline" or await persistently(partial(self._inbox.record, waiting, now)):
            self._enqueue(incoming, 0)

    async def resume(self) -> None:
        """Take up what was recorded and not answered before the last stop."""
        for waiting in await self._inbox.waiting():
            self._enqueue(Incoming.load(waiting.payload), waiting.attempts)

    async def settle(self) -> None:
        while self._tasks:
            await asyncio.wait(self._tasks)

    async def stop(self, grace: float) -> None:
        """Finish what is in hand. Everything else stays in the inbox."""
        self._stopping = True
        if self._tasks:
            await asyncio.wait(self._tasks, timeout=grace)
        for task in self._tasks:
            task.cancel()
        await self.settle()

    def _spawn(self, work: Coroutine[None, None, None]) -> None:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)

    def _enqueue(self, incoming: Incoming, attempts: int) -> None:
        user = incoming.request.user
        if user not in self._lanes:
            self._lanes[user] = deque()
            self._spawn(self._work(user))
        self._lanes[user].append((incoming, attempts))

    async def _work(self, user: int) -> None:
        lane = self._lanes[user]
        try:
            while lane and not self._stopping:
                incoming, attempts = lane.popleft()
                if incoming.request.kind == "inline":
                    if not any(
                        later.request.kind == "inline" for later, _ in lane
                    ):  # one comes for each keystroke
                        await self._answer(incoming)
                    continue
                await self._attempt(incoming, attempts)
        finally:
            del self._lanes[user]

    async def _attempt(self, incoming: Incoming, attempts: int) -> None:
        key = incoming.request.key
        if attempts >= MAX_ATTEMPTS:
            log.error("Update %s is set aside: the bot crashed %d times while handling it", key, attempts)
            self._app.counters["aside"] += 1
            await self._tell(incoming, "set-aside")
        else:
            blame = Blame(self._inbox, key, attempts, self._suspects)
            channel = TelegramChannel(self._line, incoming, blame.lifted)
            async with blame.taken():
                replies = await handle(self._app, incoming.request, channel)
            await self._deliver(channel, replies)
        await persistently(partial(self._inbox.finish, key))

    async def _answer(self, incoming: Incoming) -> None:
        channel = TelegramChannel(self._line, incoming)
        await self._deliver(channel, await handle(self._app, incoming.request, channel))

    async def _tell(self, incoming: Incoming, key: str) -> None:
        if incoming.request.kind != "inline":
            t = await texts_for(self._app, incoming.request)
            await self._deliver(TelegramChannel(self._line, incoming), [Reply(t(key))])

    async def _deliver(self, channel: TelegramChannel, replies: list[Reply]) -> None:
        try:
            await channel.deliver(replies)
        except Forbidden:
            log.info("An answer was refused: the bot is blocked or removed")
        except Exception as error:
            self._app.counters["errors"] += 1
            log.error("An answer could not be sent: %s", error, exc_info=not isinstance(error, TelegramError))
