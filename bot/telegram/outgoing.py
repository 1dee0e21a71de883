"""Replies to Bot API calls."""

import logging
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from typing import Any

from aiolimiter import AsyncLimiter
from telegram import (
    Bot,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputFile,
    InputTextMessageContent,
    LinkPreviewOptions,
    ReplyParameters,
)
from telegram.constants import ParseMode
from telegram.error import BadRequest, ChatMigrated, Forbidden, TelegramError

from bot.chat.exchange import Reply
from bot.chat.reminders.sender import MovedError, NotSentError, UnreachableError
from bot.documents.attachment import Attachment
from bot.telegram.markup import MAX_CAPTION, Signer, length, split_text
from bot.telegram.pacing import Pacer
from bot.telegram.retrying import BRIEF, PATIENT, MayHaveArrivedError, retried
from bot.wording.texts import plain

log = logging.getLogger(__name__)
BROADCAST_RATE = 20
"""Messages a second. Telegram allows about 30; the rest is left for live answers."""
_HTML: dict[str, Any] = {
    "parse_mode": ParseMode.HTML,
    "link_preview_options": LinkPreviewOptions(is_disabled=True),
}
_GONE = (
    "was blocked by the user",
    "user is deactivated",
    "was kicked",
    "is not a member",
    "chat was deleted",
)
"""Telegram's own words for a chat that has blocked or removed the bot. Any other refusal may pass."""
_NO_MEDIA = re.compile(
    r"rights to send (photos|documents|media)|chat_send_(photos|docs|media)_forbidden", re.I
)
_NO_TOPIC = re.compile("thread not found|topic_deleted", re.I)
_UPLOAD_SECONDS = 300


class MediaForbiddenError(Exception):
    pass


@dataclass(frozen=True)
class Address:
    chat: int
    owner: int
    """Whose buttons they are."""
    thread: int | None = None
    reply_to: int | None = None

    @property
    def where(self) -> dict[str, Any]:
        quoted = ReplyParameters(self.reply_to, allow_sending_without_reply=True) if self.reply_to else None
        return {"chat_id": self.chat, "message_thread_id": self.thread, "reply_parameters": quoted}


class Outgoing:
    def __init__(self, bot: Bot, signer: Signer) -> None:
        self.bot, self._signer = bot, signer
        self._broadcast = AsyncLimiter(1, 1 / BROADCAST_RATE)
        self._announcing = 0

    async def send_text(
        self, to: Address, text: str, keyboard: InlineKeyboardMarkup | None = None, tries: int = PATIENT
    ) -> int:
        message = await retried(
            partial(self.bot.send_message, text=text, reply_markup=keyboard, **to.where, **_HTML),
            tries,
            sends=True,
        )
        return message.id

    async def edit_text(
        self,
        to: Address,
        message: int,
        text: str,
        keyboard: InlineKeyboardMarkup | None = None,
        tries: int = PATIENT,
    ) -> bool:
        """False if the message cannot be edited: it is deleted, too old, or a picture."""
        try:
            await retried(
                partial(self.bot.edit_message_text, text, to.chat, message, reply_markup=keyboard, **_HTML),
                tries,
            )
        except BadRequest as error:
            return "not modified" in error.message.lower()
        return True

    async def _send_file(self, to: Address, file: Attachment, **extra: Any) -> None:
        send = self.bot.send_photo if file.picture else self.bot.send_document
        # The answer comes only once the system has sent all that it has buffered.
        options = {"parse_mode": ParseMode.HTML, "read_timeout": _UPLOAD_SECONDS, **to.where, **extra}
        chat = options.pop("chat_id")

        async def attempt() -> None:
            # As a stream, so that the time-out is for each piece and not for the whole.
            await send(chat, InputFile(BytesIO(file.content), file.name, read_file_handle=False), **options)

        try:
            await retried(attempt, sends=True)
        except MayHaveArrivedError as error:
            log.warning("A file was not confirmed: %s", error)
        except (BadRequest, Forbidden) as error:
            if _NO_MEDIA.search(error.message):
                raise MediaForbiddenError from error
            raise

    async def send(self, to: Address, reply: Reply, replacing: int | None = None) -> None:
        keyboard = self._signer.keyboard(to.owner, reply.buttons)
        if len(reply.files) == 1 and length(reply.text) <= MAX_CAPTION:
            await self._send_file(to, reply.files[0], caption=str(reply.text), reply_markup=keyboard)
            return
        for file in reply.files:
            await self._send_file(to, file)
        parts = split_text(reply.text)
        for at, text in enumerate(parts):
            buttons = keyboard if at == len(parts) - 1 else None
            if not (at == 0 and replacing and await self.edit_text(to, replacing, text, buttons)):
                await self.send_text(to, text, buttons)

    async def answer_inline(self, query: str, replies: list[Reply]) -> None:
        results = []
        for at, reply in enumerate(replies):
            title, *rest = filter(None, plain(reply.text).split("\n"))
            content = InputTextMessageContent(split_text(reply.text)[0], **_HTML)
            results.append(
                InlineQueryResultArticle(str(at), title[:100], content, description=" ".join(rest)[:200])
            )
        with suppress(BadRequest):  # the query has expired
            await retried(
                partial(self.bot.answer_inline_query, query, results, cache_time=0, is_personal=True), 2
            )

    @property
    def has_room(self) -> bool:
        pacer = getattr(self.bot, "rate_limiter", None)
        return not self._announcing and (not isinstance(pacer, Pacer) or pacer.has_room)

    async def announce(self, chat: int, reply: Reply) -> None:
        """A message that nobody asked for just now. It waits its turn at the broadcast rate, retries too."""
        await self._announce(chat, reply, patient=True)

    async def announce_once(self, chat: int, reply: Reply) -> None:
        await self._announce(chat, reply, patient=False)

    async def _wait_for_turn(self) -> None:
        self._announcing += 1
        try:
            await self._broadcast.acquire()
        finally:
            self._announcing -= 1

    async def _announce(self, chat: int, reply: Reply, *, patient: bool) -> None:
        keyboard, thread = self._signer.keyboard(chat, reply.buttons), reply.topic

        async def attempt(text: str) -> None:
            nonlocal thread
            if patient:
                await self._wait_for_turn()
            try:
                await self.bot.send_message(
                    chat, text, reply_markup=keyboard, message_thread_id=thread, **_HTML
                )
            except BadRequest as error:
                if thread is None or not _NO_TOPIC.search(error.message):
                    raise
                thread = None
                await attempt(text)

        try:
            for text in split_text(reply.text):
                await retried(partial(attempt, text), BRIEF if patient else 1, sends=True)
        except MayHaveArrivedError as error:
            log.warning("A reminder, alert or notice is not repeated: %s", error)
        except ChatMigrated as error:
            raise MovedError(error.new_chat_id) from error
        except TelegramError as error:
            if isinstance(error, Forbidden) and any(phrase in error.message.lower() for phrase in _GONE):
                raise UnreachableError(error.message) from error
            log.warning("A reminder, alert or notice was not sent: %s", error)
            raise NotSentError from error
