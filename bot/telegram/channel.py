"""One request's line to Telegram: its file, its progress message and its answer."""

import asyncio
import logging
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
_DOWNLOAD_SECONDS = 300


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
        owner = request.chat if incoming.as_chat else request.user
        quoted = incoming.message_id if not request.private and request.kind == "text" else None
        self._to = Address(request.chat, owner, incoming.thread_id, quoted)
        self._progress: int | None = None
        self._acknowledged = request.kind != "button"

    async def fetch(self, folder: Path) -> Path:
        try:
            async with self._waiting():
                return await retried(partial(self._download, folder / "upload"), BRIEF)
        except TelegramError as error:
            log.warning("A download failed: %s", error)
            raise DownloadError(too_large="too big" in error.message.lower()) from None

    async def _download(self, target: Path) -> Path:
        """Streamed to disk: the library's own download would hold the whole file in memory."""
        # A local server fetches the whole file before it answers.
        file = await self._bot.get_file(
            self._incoming.file_id, read_timeout=_DOWNLOAD_SECONDS if self._line.local_server else 30
        )
        address = file.file_path or ""
        if not address.startswith(("http://", "https://")):
            if not self._line.local_server:
                raise TelegramError("the server gave a local path, but TELEGRAM_LOCAL_MODE is not set")
            return Path(address)
        size = 0
        try:
            async with asyncio.timeout(_DOWNLOAD_SECONDS), self._line.http.stream("GET", address) as response:
                if response.status_code != httpx.codes.OK:
                    raise NetworkError(f"HTTP {response.status_code}")
                with target.open("wb") as output:
                    async for chunk in response.aiter_bytes():
                        size += output.write(chunk)
                        if size > self.max_file_size:
                            raise DownloadError(too_large=True)
        except (httpx.HTTPError, TimeoutError) as error:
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
        if self._incoming.request.private:  # a group may get only 20 messages a minute
            with suppress(TelegramError):
                if self._progress:
                    await self._out.edit_text(self._to, self._progress, text, tries=1)
                else:
                    self._progress = await self._out.send_text(self._to, text, tries=1)

    async def from_chat_admin(self) -> bool:
        request = self._incoming.request
        if self._incoming.as_chat:
            return True
        member = await retried(partial(self._bot.get_chat_member, request.chat, request.user), BRIEF)
        return member.status in (ChatMember.OWNER, ChatMember.ADMINISTRATOR)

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
