"""Does in Telegram what one request needs: fetches its files, shows its progress and delivers its answer."""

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
_MAX_DOWNLOAD = 20 * MB
"""The largest file that Telegram's own server gives to a bot."""
_LOCAL_FETCH_SECONDS = 1800


class _OutOfReachError(Exception):
    """A file is on a disk that the bot cannot read. Only the operator can mend that, so it is not retried."""


def _unreadable(path: str) -> _OutOfReachError:
    return _OutOfReachError(
        f"the Bot API server keeps the file at {path}, which this process cannot read: "
        "mount that folder here at the same path, and let the bot's user read it"
    )


@dataclass(frozen=True)
class Line:
    """The connection to Telegram, which all requests share."""

    out: Outgoing
    http: httpx.AsyncClient
    """The client for downloads."""
    local_server: bool
    """True if the Bot API server is the operator's own, and hands files over by their paths."""


def _address_of_answer(incoming: Incoming) -> Address:
    request = incoming.request
    # If the sender is not known, the buttons are for everyone in the chat.
    owner = request.chat if request.anonymous or incoming.as_chat else request.user
    # In a group, an answer quotes the message that it is for.
    reply_to = incoming.message_id if request.kind == "text" and not request.private else None
    return Address(chat=request.chat, owner=owner, thread=incoming.thread_id, reply_to=reply_to)


class TelegramChannel:
    """The conversation's `Channel` for one request.

    `while_downloading` gives a context that is entered while the request's work stands still for a download.
    """

    def __init__(
        self,
        line: Line,
        incoming: Incoming,
        while_downloading: Callable[[], AbstractAsyncContextManager[None]] = nullcontext,
    ) -> None:
        self.max_file_size = MAX_UNPACKED if line.local_server else _MAX_DOWNLOAD
        self._line = line
        self._out = line.out
        self._bot = line.out.bot
        self._incoming = incoming
        self._while_downloading = while_downloading
        self._to = _address_of_answer(incoming)
        self._progress_message: int | None = None
        # A group may get only 20 messages a minute, so none is spent on progress there.
        self._may_send_progress = incoming.request.private
        self._button_is_spinning = incoming.request.kind == "button"

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        """Returns the path of one of the request's files, which it downloads into `folder` if need be.

        Raises DownloadError.
        """
        file_ids = [self._incoming.file_id, *self._incoming.more_file_ids]
        target = folder / (f"upload{number}" if number else "upload")
        try:
            async with self._while_downloading():
                return await retried(partial(self._fetch_once, file_ids[number], target), BRIEF)
        except (TelegramError, _OutOfReachError) as error:
            log.warning("A download failed: %s", error)
            raise DownloadError(too_large="too big" in str(error).lower()) from None

    async def _fetch_once(self, file_id: str, target: Path) -> Path:
        """Asks where a file is. Returns its path on a local server's disk, or downloads it to `target`."""
        if self._line.local_server:
            # A local server fetches the whole file before it answers.
            file = await self._bot.get_file(file_id, read_timeout=_LOCAL_FETCH_SECONDS)
        else:
            file = await self._bot.get_file(file_id)
        location = file.file_path or ""
        if not location.startswith(("http://", "https://")):
            return self._local_file(location)
        try:
            size = await self._download(location, target)
        except httpx.HTTPError as error:
            # The error's own text may hold the address, and with it the token.
            raise NetworkError(type(error).__name__) from None
        if size < (file.file_size or 0):
            raise NetworkError("the file came incomplete")
        return target

    def _local_file(self, path: str) -> Path:
        if not self._line.local_server:
            raise _OutOfReachError("the server gave a local path, but TELEGRAM_LOCAL_MODE is not set")
        if not os.access(path, os.R_OK):
            raise _unreadable(path)
        return Path(path)

    async def _download(self, url: str, target: Path) -> int:
        """Streams a file to disk, and returns its size. Only silence times out, so a slow link will do."""
        async with self._line.http.stream("GET", url) as response:
            # The library turns a local server's path into an address if it cannot find that path here.
            server_path = url.removeprefix(f"{self._bot.base_file_url}/")
            if response.status_code == httpx.codes.NOT_FOUND and Path(server_path).is_absolute():
                raise _unreadable(server_path)
            if response.status_code != httpx.codes.OK:
                raise NetworkError(f"HTTP {response.status_code}")
            size = 0
            with target.open("wb") as output:
                async for chunk in response.aiter_bytes():
                    size += output.write(chunk)
                    if size > self.max_file_size:
                        raise DownloadError(too_large=True)
            return size

    async def _stop_spinner(self, toast: str | None = None) -> bool:
        """Stops the pressed button's spinner, and shows a toast if one is given.

        Returns False if no button was pressed, if this was done before, or if it is too late.
        """
        if not self._button_is_spinning:
            return False
        self._button_is_spinning = False
        try:
            return await self._bot.answer_callback_query(self._incoming.query_id, toast)
        except TelegramError:
            return False

    async def show_progress(self, text: Markup) -> None:
        """Says how long work is going, in one message that it edits. A failure is ignored."""
        await self._stop_spinner()
        with suppress(TelegramError):
            if self._progress_message:
                await self._out.edit_text(self._to, self._progress_message, text, tries=1)
            elif self._may_send_progress:
                # Only one is ever sent: even if it is not confirmed, it may be there all the same.
                self._may_send_progress = False
                self._progress_message = await self._out.send_text(self._to, text, tries=1)

    async def from_chat_admin(self) -> bool:
        """Returns whether the sender administers the group."""
        request = self._incoming.request
        if self._incoming.as_chat:  # only an admin can write in the group's own name
            return True
        if request.anonymous:
            return False
        member = await retried(partial(self._bot.get_chat_member, request.chat, request.user), BRIEF)
        return member.status in (ChatMember.OWNER, ChatMember.ADMINISTRATOR)

    def move_to(self, chat: int) -> None:
        """Sends all further replies to the new id of a group that has become a supergroup."""
        buttons_are_the_chats = self._to.owner == self._to.chat
        owner = chat if buttons_are_the_chats else self._to.owner
        self._to = Address(chat=chat, owner=owner)

    async def deliver(self, replies: list[Reply]) -> None:
        """Sends the answer: as inline results, as a toast, or as messages that replace the progress."""
        request = self._incoming.request
        if request.kind == "inline":
            await self._out.answer_inline(self._incoming.query_id, replies)
            return
        if request.kind == "button" and await self._answer_button(replies):
            return
        for reply in replies:
            await self._out.send(self._to, reply, replacing=self._take_message_to_replace(reply))
        if self._progress_message:
            with suppress(TelegramError):
                await self._bot.delete_message(request.chat, self._progress_message)

    async def _answer_button(self, replies: list[Reply]) -> bool:
        """Stops the spinner, with the answer as a toast if it is one. Returns whether that is all to do."""
        toast = None
        if replies and replies[0].toast:
            toast = plain(replies[0].text)[:MAX_TOAST]
        was_shown = await self._stop_spinner(toast)
        if not toast:
            return False
        # A toast that came too late is sent as a message, but not to a whole group.
        return was_shown or not self._incoming.request.private

    def _take_message_to_replace(self, reply: Reply) -> int | None:
        """Returns the message whose place a reply takes: the button's own, or once, the progress message."""
        if reply.in_place and self._incoming.request.kind == "button" and self._incoming.message_id:
            return self._incoming.message_id
        if reply.files:  # a text cannot be edited into a file
            return None
        message = self._progress_message
        self._progress_message = None
        return message
