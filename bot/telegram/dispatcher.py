"""Handles each update once: in order within a chat, side by side across chats, and in spite of crashes.

The data structure is a dict of lanes. A lane is the queue of one chat's updates, or of one user's inline
queries, and has one task that works through it. The lane and its task exist only while there is work.

The trick is that `Dispatcher` poses as python-telegram-bot's update queue. The library's poller and the
webhook both wait for `put` before they confirm an update to Telegram, and `put` writes the update to the
inbox, which is an SQLite file. So an update is on disk by the time Telegram forgets it. It is marked as
finished only after it has been answered, and `resume` queues all unfinished ones again after a restart.
"""

import asyncio
import logging
from collections import deque
from contextlib import suppress
from functools import partial
from math import ceil
from typing import NamedTuple

from telegram import Update
from telegram.error import ChatMigrated, Forbidden, TelegramError

from bot.chat.conversation import handle, texts_for
from bot.chat.exchange import Reply, Request
from bot.service.club import groups
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.limits import rate_for
from bot.service.runtime.services import Services
from bot.service.runtime.tasks import Tasks
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox, Waiting
from bot.telegram import joining
from bot.telegram.blame import Blame
from bot.telegram.channel import Line, TelegramChannel
from bot.telegram.edits import fingerprints_of, sift_edit
from bot.telegram.markup import Signer
from bot.telegram.outgoing import MediaForbiddenError
from bot.telegram.updates import Incoming, incoming_of
from bot.wording.texts import blocks

log = logging.getLogger(__name__)
MAX_ATTEMPTS = 5
"""An update is set aside once the bot has crashed so many times while handling it."""
_MOST_WAITING_IN_A_GROUP = 100
"""At the rate that Telegram allows in a group, it takes five minutes to answer so many."""


class _Job(NamedTuple):
    incoming: Incoming
    crashes: int
    """The number of times that the bot has crashed while working on it."""


class _LaneKey(NamedTuple):
    is_inline: bool
    owner: int
    """The user for a lane of inline queries, and otherwise the chat."""


def _lane_key(request: Request) -> _LaneKey:
    # Inline queries have lanes of their own, so that they do not wait for their user's upload.
    if request.kind == "inline":
        return _LaneKey(is_inline=True, owner=request.user)
    return _LaneKey(is_inline=False, owner=request.chat)


class _Lane:
    """The jobs that wait to be handled in order: a chat's updates, or one user's inline queries."""

    def __init__(self) -> None:
        self.jobs: deque[_Job] = deque()
        self.was_told_it_is_full = False
        self._arrival = asyncio.Event()

    def add(self, job: _Job) -> None:
        self.jobs.append(job)
        self._arrival.set()

    async def take(self) -> list[_Job]:
        """Removes and returns the next job, together with the other parts of the same paste or album."""
        parts = [self.jobs.popleft()]
        while len(parts) < joining.MOST_PARTS and await self._is_continued(parts[-1].incoming):
            parts.append(self.jobs.popleft())
        return parts

    async def _is_continued(self, last: Incoming) -> bool:
        """Returns whether the next job is a further part of `last`. It waits a little if one may yet come."""
        seconds = joining.seconds_to_wait(last)
        if not seconds:
            return False
        if not self.jobs:
            self._arrival.clear()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._arrival.wait(), seconds)
        return bool(self.jobs) and joining.continues(last, self.jobs[0].incoming)


class Dispatcher(asyncio.Queue[object]):
    """Stands in for the library's update queue. Only `put` is used, and the queue itself stays empty."""

    def __init__(self, app: Services, inbox: Inbox, line: Line, signer: Signer) -> None:
        super().__init__()
        self._app = app
        self._inbox = inbox
        self._line = line
        self._signer = signer
        self._lanes: dict[_LaneKey, _Lane] = {}
        self._tasks = Tasks()
        self._suspects = asyncio.Lock()
        """Lets the updates that were in hand at a crash run only one at a time."""
        self._open_pastes = joining.OpenPastes()
        self._stopping = False

    async def resume(self) -> None:
        """Queues the updates that were recorded and not answered before the last stop."""
        for waiting in await self._inbox.waiting():
            self._enqueue(_Job(incoming=Incoming.load(waiting.payload), crashes=waiting.attempts))

    async def settle(self) -> None:
        """Waits until all the lanes are empty."""
        await self._tasks.settle()

    async def stop(self, grace: float) -> None:
        """Gives the updates in hand `grace` seconds to finish. All the others stay in the inbox."""
        self._stopping = True
        await self._tasks.stop(grace)

    # Taking updates in

    async def put(self, item: object) -> None:
        """Records an update and queues it, unless it needs no answer, is over a limit or has come before."""
        if not isinstance(item, Update):
            return
        bot = self._line.out.bot
        now = self._app.now
        incoming = incoming_of(item, bot.id, bot.username, self._signer, now)
        if incoming is not None and incoming.edit:
            incoming = await sift_edit(incoming, self._inbox, self._signer, now)
        if incoming is None or not self._admit(incoming, now):
            return
        # An inline query is worthless within seconds and changes nothing, so it is not recorded.
        if incoming.request.kind == "inline" or await self._record(incoming, now):
            self._enqueue(_Job(incoming=incoming, crashes=0))

    def _admit(self, incoming: Incoming, now: int) -> bool:
        """Counts an update against its user's limits, and returns whether it is to be handled."""
        if incoming.notice:
            return True
        request = incoming.request
        allowance = self._app.limits.check(request, now)
        if allowance == "tell":
            warning = "too-many-files" if request.kind == "file" else "too-many-messages"
            most, seconds = rate_for(request)
            self._tasks.spawn(self._tell(incoming, warning, most=most, minutes=ceil(seconds / 60)))
        return allowance == "fine" and self._fits_in_lane(incoming)

    def _fits_in_lane(self, incoming: Incoming) -> bool:
        """Returns False if too many of a group's updates are waiting. The group is told of that once."""
        request = incoming.request
        lane = self._lanes.get(_LaneKey(is_inline=False, owner=request.chat))
        if request.private or lane is None or len(lane.jobs) < _MOST_WAITING_IN_A_GROUP:
            return True
        if not lane.was_told_it_is_full:
            lane.was_told_it_is_full = True
            self._tasks.spawn(self._tell(incoming, "too-many-in-group", most=_MOST_WAITING_IN_A_GROUP))
        return False

    async def _record(self, incoming: Incoming, now: int) -> bool:
        """Writes an update to the inbox. Returns False if it has been there before."""
        waiting = Waiting(key=incoming.request.key, attempts=0, payload=incoming.dump())
        fingerprints = fingerprints_of(incoming, self._signer)
        record = partial(self._inbox.record, waiting, now, fingerprints.message, fingerprints.content)
        return await persistently(record)

    def _enqueue(self, job: _Job) -> None:
        """Adds a job to its lane. If there is no such lane yet, it makes one and starts its task."""
        key = _lane_key(job.incoming.request)
        if key not in self._lanes:
            self._lanes[key] = _Lane()
            self._tasks.spawn(self._work_through(key))
        self._lanes[key].add(job)

    # Handling them

    async def _work_through(self, key: _LaneKey) -> None:
        """Handles a lane's jobs in order until it is empty or the bot stops, and then removes the lane."""
        lane = self._lanes[key]
        try:
            while lane.jobs and not self._stopping:
                jobs = await lane.take()
                if not key.is_inline:
                    await self._handle_parts(jobs)
                elif not lane.jobs:
                    # A query comes for each keystroke, so only the latest one is answered.
                    await self._answer_inline(jobs[0].incoming)
        finally:
            del self._lanes[key]

    async def _handle_parts(self, jobs: list[_Job]) -> None:
        """Handles one update, or the parts of a paste or album as one, and marks them as finished."""
        parts = [job.incoming for job in jobs]
        if self._stopping and joining.seconds_to_wait(parts[-1]):
            # The rest may still be on its way, so these parts stay in the inbox for the next start.
            return
        incoming = self._open_pastes.join(parts, self._app.now)
        await persistently(partial(self._update_subscription, incoming))
        if not incoming.notice:
            await self._attempt(incoming, jobs[0].crashes)
        keys = [part.request.key for part in parts]
        await persistently(partial(self._inbox.finish, *keys))

    async def _update_subscription(self, incoming: Incoming) -> None:
        """Moves, pauses or resumes a chat's subscription, by what the update shows of the chat."""
        chat = incoming.request.chat
        subscribers = Subscribers(self._app)
        if incoming.notice == "moved":
            await subscribers.move(incoming.old_chat, chat)
        elif incoming.notice == "gone":
            await subscribers.pause(chat, "the bot was blocked or removed")
            await groups.take_all_out(self._app, chat)
        else:
            # Any other update shows that the bot is welcome there again.
            self._line.out.unsilence(chat)
            await subscribers.resume(chat)

    async def _attempt(self, incoming: Incoming, crashes: int) -> None:
        """Answers a request, or sets it aside if it has crashed the bot too often."""
        key = incoming.request.key
        if crashes >= MAX_ATTEMPTS:
            log.error("Update %s is set aside: the bot crashed %d times while handling it", key, crashes)
            self._app.counters["aside"] += 1
            await self._tell(incoming, "set-aside")
            return
        blame = Blame(self._inbox, key, crashes, self._suspects)
        channel = TelegramChannel(self._line, incoming, while_downloading=blame.lifted)
        async with blame.taken():
            replies = await handle(self._app, incoming.request, channel)
        await self._deliver(incoming, channel, replies)

    async def _answer_inline(self, incoming: Incoming) -> None:
        channel = TelegramChannel(self._line, incoming)
        replies = await handle(self._app, incoming.request, channel)
        await self._deliver(incoming, channel, replies)

    # Sending the answers

    async def _tell(self, incoming: Incoming, message_key: str, **figures: int) -> None:
        """Answers a request with a fixed message instead of handling it. An inline query gets nothing."""
        if incoming.request.kind == "inline":
            return
        t = await texts_for(self._app, incoming.request)
        channel = TelegramChannel(self._line, incoming)
        await self._deliver(incoming, channel, [Reply(t(message_key, **figures))])

    async def _deliver(self, incoming: Incoming, channel: TelegramChannel, replies: list[Reply]) -> None:
        """Sends the replies. A failure is only logged, so that the lane goes on to its next job."""
        try:
            await self._deliver_with_fallback(incoming.request, channel, replies)
        except Forbidden as error:
            log.info("An answer was refused: %s", error)
        except Exception as error:
            self._app.counters["errors"] += 1
            is_a_bug = not isinstance(error, TelegramError)
            log.error("An answer could not be sent: %s", error, exc_info=is_a_bug)

    async def _deliver_with_fallback(
        self, request: Request, channel: TelegramChannel, replies: list[Reply]
    ) -> None:
        """Sends the replies. It follows a group to its new id, and sends text where files are forbidden."""
        try:
            await channel.deliver(replies)
        except ChatMigrated as moved:
            await Subscribers(self._app).move(request.chat, moved.new_chat_id)
            channel.move_to(moved.new_chat_id)
            await channel.deliver(replies)
        except MediaForbiddenError:
            t = await texts_for(self._app, request)
            note = t("media-forbidden")
            as_text = [Reply(blocks(reply.text, note), reply.buttons) for reply in replies if reply.files]
            await channel.deliver(as_text)
