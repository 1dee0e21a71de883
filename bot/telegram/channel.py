"""One request's line to Telegram: its file, its progress message and its answer."""

import logging
import os
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import httpx
from markupsafe import Markup
from telegram import ChatMember
from telegram.error import NetworkError, TelegramError

from bot.chat.exchange import DownloadError, Reply
from bot.logs.limits import MAX_UNPACKED, MB
from bot.telegram.markup import MAX_TOAST
from bot.telegram.outgoing import Address, Outgoing
from bot.telegram.retrying import BRIEF, retried
from bot.telegram.updates import Incoming
from bot.wording.texts import plain

log = logging.getLogger(__name__)
_LOCAL_FETCH_SECONDS = 1800


class _OutOfReachError(Exception):
    pass


def _unreadable(path: str) -> _OutOfReachError:
    return _OutOfReachError(
        f"the Bot API server keeps the file at {path}, which this process cannot read: "
        "mount that folder here at the same path, and let the bot's user read it"
    )


@dataclass(frozen=True)
class Line:
    """What all requests share."""

    out: Outgoing
    http: httpx.AsyncClient
    local_server: bool


class TelegramChannel:
    def __init__(
        self,
        line: Line,
        incoming: Incoming,
        waiting: Callable[[], AbstractAsyncContextManager[None]] = nullcontext,
    ) -> None:
        """`waiting` is entered while the request's work stands still for a download."""
        self._waiting = waiting
        self._line, self._out, self._bot, self._incoming = line, line.out, line.out.bot, incoming
        request = incoming.request
        self.max_file_size = MAX_UNPACKED if line.local_server else 20 * MB
        owner = request.chat if request.anonymous or incoming.as_chat else request.user
        quoted = incoming.message_id if not request.private and request.kind == "text" else None
        self._to = Address(request.chat, owner, incoming.thread_id, quoted)
        self._progress: int | None = None
        self._may_show_progress = request.private  # a group may get only 20 messages a minute
        self._acknowledged = request.kind != "button"

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        file_id = (self._incoming.file_id, *self._incoming.more_file_ids)[number]
        download = partial(self._download, file_id, folder / f"upload{number or ''}")
        try:
            async with self._waiting():
                return await retried(download, BRIEF)
        except (TelegramError, _OutOfReachError) as error:
            log.warning("A download failed: %s", error)
            raise DownloadError(too_large="too big" in str(error).lower()) from None

    async def _download(self, file_id: str, target: Path) -> Path:
        """Streamed to disk, for as long as it keeps coming: the client's time-out is on silence."""
        # A local server fetches the whole file before it answers.
        file = await (
            self._bot.get_file(file_id, read_timeout=_LOCAL_FETCH_SECONDS)
            if self._line.local_server
            else self._bot.get_file(file_id)
        )
        address = file.file_path or ""
        if not address.startswith(("http://", "https://")):
            if not self._line.local_server:
                raise _OutOfReachError("the server gave a local path, but TELEGRAM_LOCAL_MODE is not set")
            if not os.access(address, os.R_OK):
                raise _unreadable(address)
            return Path(address)
        # The library turns a path that it cannot find here into an address.
        path, size = address.removeprefix(f"{self._bot.base_file_url}/"), 0
        try:
            async with self._line.http.stream("GET", address) as response:
                if response.status_code == httpx.codes.NOT_FOUND and Path(path).is_absolute():
                    raise _unreadable(path)
                if response.status_code != httpx.codes.OK:
                    raise NetworkError(f"HTTP {response.status_code}")
                with target.open("wb") as output:
                    async for chunk in response.aiter_bytes():
                        size += output.write(chunk)
                        if size > self.max_file_size:
                            raise DownloadError(too_large=True)
        except httpx.HTTPError as error:
            raise NetworkError(type(error).__name__) from None
        if size < (file.file_size or 0):
            raise NetworkError("the file came incomplete")
        return target

    async def _acknowledge(self, toast: str | None = None) -> bool:
        """Stop the button's spinner. False if that was done before, or it is too late."""
        done, self._acknowledged = self._acknowledged, True
        with suppress(TelegramError):
            return not done and await self._bot.answer_callback_query(self._incoming.query_id, toast)
        return False

    async def show_progress(self, text: Markup) -> None:
        await self._acknowledge()
        with suppress(TelegramError):
            if self._progress:
                await self._out.edit_text(self._to, self._progress, text, tries=1)
            elif self._may_show_progress:
                self._may_show_progress = False  # if this is not confirmed, it may be there all the same
                self._progress = await self._out.send_text(self._to, text, tries=1)

    async def from_chat_admin(self) -> bool:
        request = self._incoming.request
        if self._incoming.as_chat or request.anonymous:
            return self._incoming.as_chat
        member = await retried(partial(self._bot.get_chat_member, request.chat, request.user), BRIEF)
        return member.status in (ChatMember.OWNER, ChatMember.ADMINISTRATOR)

    def move_to(self, chat: int) -> None:
        self._to = Address(chat, chat if self._to.owner == self._to.chat else self._to.owner)

    async def deliver(self, replies: list[Reply]) -> None:
        incoming, request = self._incoming, self._incoming.request
        if request.kind == "inline":
            await self._out.answer_inline(incoming.query_id, replies)
            return
        toast = plain(replies[0].text)[:MAX_TOAST] if replies and replies[0].toast else None
        shown = await self._acknowledge(toast)
        if toast and request.kind == "button" and (shown or not request.private):
            return
        for reply in replies:
            replacing = incoming.message_id if reply.in_place and request.kind == "button" else None
            if self._progress and not (replacing or reply.files):
                replacing, self._progress = self._progress, None
            await self._out.send(self._to, reply, replacing)
        if self._progress:
            with suppress(TelegramError):
                await self._bot.delete_message(request.chat, self._progress)
