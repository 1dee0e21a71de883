"""Replies to Bot API calls."""

import logging
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from aiolimiter import AsyncLimiter
from telegram import (
    Bot,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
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
from bot.telegram.retrying import BRIEF, PATIENT, retried
from bot.wording.texts import plain

log = logging.getLogger(__name__)
BROADCAST_RATE = 20
"""Messages a second. Telegram allows about 30; the rest is left for live answers."""
_HTML: dict[str, Any] = {
    "parse_mode": ParseMode.HTML,
    "link_preview_options": LinkPreviewOptions(is_disabled=True),
}
_GONE = ("chat not found", "rights to send", "peer_id_invalid", "topic_closed", "chat_restricted")
_UPLOAD_SECONDS = 300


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

    async def send_text(
        self, to: Address, text: str, keyboard: InlineKeyboardMarkup | None = None, tries: int = PATIENT
    ) -> int:
        message = await retried(
            partial(self.bot.send_message, text=text, reply_markup=keyboard, **to.where, **_HTML), tries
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
        options = {
            "filename": file.name,
            "parse_mode": ParseMode.HTML,
            "write_timeout": _UPLOAD_SECONDS,
            **to.where,
            **extra,
        }
        if file.picture:
            await retried(partial(self.bot.send_photo, photo=file.content, **options))
        else:
            await retried(partial(self.bot.send_document, document=file.content, **options))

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

    async def announce(self, chat: int, reply: Reply) -> None:
        """A message that nobody asked for just now. It waits its turn at the broadcast rate, retries too."""
        keyboard = self._signer.keyboard(chat, reply.buttons)

        async def attempt(text: str) -> None:
            await self._broadcast.acquire()
            await self.bot.send_message(chat, text, reply_markup=keyboard, **_HTML)

        try:
            for text in split_text(reply.text):
                await retried(partial(attempt, text), BRIEF)
        except ChatMigrated as error:
            raise MovedError(error.new_chat_id) from error
        except TelegramError as error:
            if isinstance(error, Forbidden) or any(phrase in error.message.lower() for phrase in _GONE):
                raise UnreachableError from error
            log.warning("A reminder or notice was not sent: %s", error)
            raise NotSentError from error
