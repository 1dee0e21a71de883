"""Updates handled once each, in order for one chat and side by side for many, across crashes."""

import asyncio
import logging
from collections import deque
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from telegram import Update
from telegram.error import ChatMigrated, Forbidden, TelegramError

from bot.chat.conversation import handle, texts_for
from bot.chat.exchange import Reply
from bot.service.events.subscribing import Subscribers
from bot.service.logbook.uploads import is_file_text
from bot.service.runtime.services import Services
from bot.service.runtime.tasks import Tasks
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox, Waiting
from bot.telegram import joining
from bot.telegram.blame import Blame
from bot.telegram.channel import Line, TelegramChannel
from bot.telegram.markup import Signer
from bot.telegram.outgoing import MediaForbiddenError
from bot.telegram.updates import Incoming, incoming_of
from bot.wording.texts import blocks

log = logging.getLogger(__name__)
MAX_ATTEMPTS = 5
_MOST_WAITING_IN_A_GROUP = 100
"""Five minutes' worth of answers."""


class _Job(NamedTuple):
    incoming: Incoming
    crashes: int
    """The times that the bot has crashed while working on it."""


class _Lane:
    """What waits to be handled in order: a chat's messages, or one user's inline queries."""

    def __init__(self) -> None:
        self.jobs: deque[_Job] = deque()
        self.arrival = asyncio.Event()

    async def take(self) -> list[_Job]:
        """The next job, with the other parts of the same paste or album."""
        parts = [self.jobs.popleft()]
        while (seconds := joining.patience(parts[-1].incoming)) and len(parts) < joining.MOST_PARTS:
            if not self.jobs:
                self.arrival.clear()
                with suppress(TimeoutError):
                    await asyncio.wait_for(self.arrival.wait(), seconds)
            if not (self.jobs and joining.continues(parts[-1].incoming, self.jobs[0].incoming)):
                break
            parts.append(self.jobs.popleft())
        return parts


class Dispatcher(asyncio.Queue[object]):
    """Stands in for the library's update queue.

    Both its poller and its webhook wait for `put` before they confirm an update to Telegram, so an
    update is on disk by the time Telegram forgets it.
    """

    def __init__(self, app: Services, inbox: Inbox, line: Line, signer: Signer) -> None:
        super().__init__()
        self._app, self._inbox, self._line, self._signer = app, inbox, line, signer
        self._lanes: dict[tuple[str, int], _Lane] = {}
        self._tasks = Tasks()
        self._suspects = asyncio.Lock()
        self._pastes: dict[int, list[Incoming]] = {}
        """By chat, the parts of a paste that may not have been its last."""
        self._stopping = False

    async def put(self, item: object) -> None:
        bot, now = self._line.out.bot, self._app.now
        incoming = (
            incoming_of(item, bot.id, bot.username, self._signer, now) if isinstance(item, Update) else None
        )
        if incoming is None or (incoming := await self._unless_unchanged(incoming)) is None:
            return
        request = incoming.request
        allowance = "fine" if incoming.notice else self._app.limits.check(request, now)
        if allowance == "tell":
            self._tasks.spawn(
                self._tell(incoming, "too-many-files" if request.kind == "file" else "too-many-messages")
            )
        if allowance != "fine" or self._is_swamped(incoming):
            return
        record = partial(
            self._inbox.record, Waiting(request.key, 0, incoming.dump()), now, *self._prints(incoming)
        )
        # An inline query is worthless within seconds and changes nothing, so it is not recorded.
        if request.kind == "inline" or await persistently(record):
            self._enqueue(incoming, 0)

    def _prints(self, incoming: Incoming) -> tuple[str | None, str]:
        """Of which message it is, and of what it says."""
        request = incoming.request
        if request.kind not in ("text", "file"):
            return None, ""
        message = self._signer.fingerprint(request.chat, incoming.message_id)
        return message, self._signer.fingerprint(message, incoming.content or request.text)

    async def _unless_unchanged(self, incoming: Incoming) -> Incoming | None:
        """A reaction, a new caption or a link's preview arrives as an edit too."""
        if not incoming.edit:
            return incoming
        request, (message, said) = incoming.request, self._prints(incoming)
        if earlier := await persistently(partial(self._inbox.versions, message or "")):
            corrects = [version.key for version in earlier]
            return (
                None
                if earlier[-1].said == said
                else replace(incoming, request=replace(request, corrects=corrects))
            )
        acts = request.kind == "file" or request.text.startswith("/") or is_file_text(request.text)
        is_news = incoming.edit == "recent" and request.kind == "text"
        return incoming if is_news or not (acts or self._app.now - request.time > 60) else None

    def _is_swamped(self, incoming: Incoming) -> bool:
        lane = self._lanes.get(("chat", incoming.request.chat))
        is_full = lane is not None and len(lane.jobs) >= _MOST_WAITING_IN_A_GROUP
        return is_full and not (incoming.request.private or incoming.notice)

    async def resume(self) -> None:
        """Take up what was recorded and not answered before the last stop."""
        for waiting in await self._inbox.waiting():
            self._enqueue(Incoming.load(waiting.payload), waiting.attempts)

    async def settle(self) -> None:
        await self._tasks.settle()

    async def stop(self, grace: float) -> None:
        """Finish what is in hand. Everything else stays in the inbox."""
        self._stopping = True
        await self._tasks.stop(grace)

    def _enqueue(self, incoming: Incoming, crashes: int) -> None:
        request = incoming.request
        name = ("inline", request.user) if request.kind == "inline" else ("chat", request.chat)
        if name not in self._lanes:
            self._lanes[name] = _Lane()
            self._tasks.spawn(self._work(name))
        self._lanes[name].jobs.append(_Job(incoming, crashes))
        self._lanes[name].arrival.set()

    async def _work(self, name: tuple[str, int]) -> None:
        lane = self._lanes[name]
        try:
            while lane.jobs and not self._stopping:
                parts = await lane.take()
                incoming = self._whole([part.incoming for part in parts])
                if incoming.request.kind == "inline":
                    if not lane.jobs:  # one comes for each keystroke
                        await self._answer(incoming)
                elif not (
                    self._stopping and joining.patience(parts[-1].incoming)
                ):  # the rest may be on its way
                    await persistently(partial(self._note_chat, incoming))
                    if not incoming.notice:
                        await self._attempt(incoming, parts[0].crashes)
                    await persistently(
                        partial(self._inbox.finish, *(part.incoming.request.key for part in parts))
                    )
        finally:
            del self._lanes[name]

    def _whole(self, parts: list[Incoming]) -> Incoming:
        """A part that comes after the others were answered is handled with them again, in their place."""
        request, now = parts[0].request, self._app.now
        if request.kind == "inline":
            return parts[0]
        earlier = self._pastes.pop(request.chat, [])
        self._pastes = {
            c: p for c, p in self._pastes.items() if now - p[-1].request.time <= joining.LATE_SECONDS
        }
        if not (
            earlier and len(earlier) < joining.MOST_PARTS and joining.continues_late(earlier[-1], parts[0])
        ):
            earlier = []
        if request.kind == "text" and joining.patience(parts[-1]):
            self._pastes[request.chat] = [*earlier, *parts]
        whole = joining.joined([*earlier, *parts])
        if not earlier:
            return whole
        replaced = [part.request.key for part in earlier]
        return replace(whole, request=replace(whole.request, key=request.key, completes=replaced))

    async def _note_chat(self, incoming: Incoming) -> None:
        """Any message shows that the bot is welcome there again."""
        chat, subscribers = incoming.request.chat, Subscribers(self._app)
        if incoming.notice == "moved":
            await subscribers.move(incoming.old_chat, chat)
        elif incoming.notice == "gone":
            await subscribers.pause(chat, "the bot was blocked or removed")
        else:
            await subscribers.resume(chat)

    async def _attempt(self, incoming: Incoming, crashes: int) -> None:
        key = incoming.request.key
        if crashes >= MAX_ATTEMPTS:
            log.error("Update %s is set aside: the bot crashed %d times while handling it", key, crashes)
            self._app.counters["aside"] += 1
            await self._tell(incoming, "set-aside")
            return
        blame = Blame(self._inbox, key, crashes, self._suspects)
        channel = TelegramChannel(self._line, incoming, blame.lifted)
        async with blame.taken():
            replies = await handle(self._app, incoming.request, channel)
        await self._deliver(incoming, channel, replies)

    async def _answer(self, incoming: Incoming) -> None:
        channel = TelegramChannel(self._line, incoming)
        await self._deliver(incoming, channel, await handle(self._app, incoming.request, channel))

    async def _tell(self, incoming: Incoming, key: str) -> None:
        if incoming.request.kind != "inline":
            t = await texts_for(self._app, incoming.request)
            await self._deliver(incoming, TelegramChannel(self._line, incoming), [Reply(t(key))])

    async def _deliver(self, incoming: Incoming, channel: TelegramChannel, replies: list[Reply]) -> None:
        try:
            try:
                await channel.deliver(replies)
            except ChatMigrated as moved:
                await Subscribers(self._app).move(incoming.request.chat, moved.new_chat_id)
                channel.move_to(moved.new_chat_id)
                await channel.deliver(replies)
            except MediaForbiddenError:
                note = (await texts_for(self._app, incoming.request))("media-forbidden")
                await channel.deliver(
                    [Reply(blocks(each.text, note), each.buttons) for each in replies if each.files]
                )
        except Forbidden as error:
            log.info("An answer was refused: %s", error)
        except Exception as error:
            self._app.counters["errors"] += 1
            log.error("An answer could not be sent: %s", error, exc_info=not isinstance(error, TelegramError))
