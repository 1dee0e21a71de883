"""Turns replies into Bot API calls.

An answer to a request goes out at once, through `send`. An announcement is a message that nobody asked for
just now, such as a reminder or an alert. Announcements are held to a lower rate, to leave room for answers.
"""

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
"""Announcements a second. Telegram allows about 30 messages, and the rest is left for live answers."""
_TEXT_OPTIONS: dict[str, Any] = {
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
"""How long to wait for the answer to a file. It comes only once the system has sent all that it buffered."""
_INLINE_TITLE_LENGTH = 100
_INLINE_DESCRIPTION_LENGTH = 200
_INLINE_TRIES = 2


class MediaForbiddenError(Exception):
    """The group does not let the bot send pictures or files."""


@dataclass(frozen=True)
class Address:
    """Where a reply goes, and who may press its buttons."""

    chat: int
    owner: int
    """The user for whom the buttons are signed, or the chat if they are for all its members."""
    thread: int | None = None
    """The forum topic."""
    reply_to: int | None = None
    """The message to quote."""

    @property
    def where(self) -> dict[str, Any]:
        """The address as keyword arguments for the library's `send_` methods."""
        quoted = None
        if self.reply_to:
            quoted = ReplyParameters(self.reply_to, allow_sending_without_reply=True)
        return {"chat_id": self.chat, "message_thread_id": self.thread, "reply_parameters": quoted}


def _inline_result(number: int, reply: Reply) -> InlineQueryResultArticle:
    """Makes an item for the list of inline results. The reply's first line is its title."""
    title, *other_lines = [line for line in plain(reply.text).split("\n") if line]
    first_message = split_text(reply.text)[0]
    return InlineQueryResultArticle(
        id=str(number),
        title=title[:_INLINE_TITLE_LENGTH],
        input_message_content=InputTextMessageContent(first_message, **_TEXT_OPTIONS),
        description=" ".join(other_lines)[:_INLINE_DESCRIPTION_LENGTH],
    )


def _is_gone(error: TelegramError) -> bool:
    """Returns whether Telegram says that the chat has blocked or removed the bot."""
    return isinstance(error, Forbidden) and any(phrase in error.message.lower() for phrase in _GONE)


class Outgoing:
    """Sends all the bot's messages, and tries again after passing faults."""

    def __init__(self, bot: Bot, signer: Signer) -> None:
        self.bot = bot
        self._signer = signer
        # A bucket that holds one message spaces them evenly, with no burst at the start.
        self._broadcast_limiter = AsyncLimiter(max_rate=1, time_period=1 / BROADCAST_RATE)
        self._announcements_waiting = 0
        self._under_way: dict[object, int] = {}
        """The chat of each announcement that is being sent and has not been withdrawn, by a token."""
        self._silenced: set[int] = set()

    # Answers

    async def send_text(
        self, to: Address, text: str, keyboard: InlineKeyboardMarkup | None = None, tries: int = PATIENT
    ) -> int:
        """Sends HTML that fits one message, and returns the message's id."""
        send = partial(self.bot.send_message, text=text, reply_markup=keyboard, **to.where, **_TEXT_OPTIONS)
        message = await retried(send, tries, sends=True)
        return message.id

    async def edit_text(
        self,
        to: Address,
        message: int,
        text: str,
        keyboard: InlineKeyboardMarkup | None = None,
        tries: int = PATIENT,
    ) -> bool:
        """Replaces a message's text. Returns False if it is deleted, too old to edit, or a picture."""
        edit = partial(
            self.bot.edit_message_text,
            text=text,
            chat_id=to.chat,
            message_id=message,
            reply_markup=keyboard,
            **_TEXT_OPTIONS,
        )
        try:
            await retried(edit, tries)
        except BadRequest as error:
            # Telegram refuses an edit that changes nothing, but the message then reads as it should.
            return "not modified" in error.message.lower()
        return True

    async def _send_file(
        self,
        to: Address,
        file: Attachment,
        caption: str | None = None,
        keyboard: InlineKeyboardMarkup | None = None,
    ) -> None:
        """Sends a picture or a document. Raises MediaForbiddenError if the group does not allow that."""
        options = {
            "caption": caption,
            "reply_markup": keyboard,
            "parse_mode": ParseMode.HTML,
            "read_timeout": _UPLOAD_SECONDS,
            **to.where,
        }

        async def attempt() -> None:
            # It goes as a stream, so that the time-out is for each piece and not for the whole.
            stream = InputFile(BytesIO(file.content), file.name, read_file_handle=False)
            if file.picture:
                await self.bot.send_photo(photo=stream, **options)
            else:
                await self.bot.send_document(document=stream, **options)

        try:
            await retried(attempt, sends=True)
        except MayHaveArrivedError as error:
            log.warning("A file was not confirmed: %s", error)
        except (BadRequest, Forbidden) as error:
            if _NO_MEDIA.search(error.message):
                raise MediaForbiddenError from error
            raise

    async def send(self, to: Address, reply: Reply, replacing: int | None = None) -> None:
        """Sends a reply's files, and then its text in as many messages as it needs. The last has the buttons.

        A short text with one file goes as its caption. Otherwise the text's first message takes the place of
        the message `replacing`, if that can still be edited.
        """
        keyboard = self._signer.keyboard(to.owner, reply.buttons)
        if len(reply.files) == 1 and length(reply.text) <= MAX_CAPTION:
            await self._send_file(to, reply.files[0], caption=str(reply.text), keyboard=keyboard)
            return
        for file in reply.files:
            await self._send_file(to, file)
        texts = split_text(reply.text)
        for number, text in enumerate(texts, start=1):
            buttons = keyboard if number == len(texts) else None
            if number == 1 and replacing and await self.edit_text(to, replacing, text, buttons):
                continue
            await self.send_text(to, text, buttons)

    async def answer_inline(self, query: str, replies: list[Reply]) -> None:
        """Answers an inline query. The results rest on the user's log, so Telegram must not cache them."""
        results = [_inline_result(number, reply) for number, reply in enumerate(replies)]
        answer = partial(self.bot.answer_inline_query, query, results, cache_time=0, is_personal=True)
        with suppress(BadRequest):  # the query has expired
            await retried(answer, _INLINE_TRIES)

    # Announcements

    @property
    def has_room(self) -> bool:
        """Whether a message could go at once, without holding up answers or passing waiting announcements."""
        if self._announcements_waiting:
            return False
        pacer = getattr(self.bot, "rate_limiter", None)  # a plain `Bot` has none
        return pacer.has_room if isinstance(pacer, Pacer) else True

    async def announce(self, chat: int, reply: Reply) -> None:
        """Sends an announcement. Each try waits for its turn at the broadcast rate.

        Raises MovedError if the group has a new id, UnreachableError if the chat has blocked or removed the
        bot, and NotSentError if a later try may succeed.
        """
        await self._announce(chat, reply, patient=True)

    async def announce_once(self, chat: int, reply: Reply) -> None:
        """Sends an announcement at once and in one try. It raises the same errors as `announce`."""
        await self._announce(chat, reply, patient=False)

    def silence(self, chat: int) -> None:
        """Withdraws the announcements that wait for a chat, and refuses new ones until `unsilence`.

        New ones may still come from a broadcast that has read its list of chats already.
        """
        self._silenced.add(chat)
        self._under_way = {token: other for token, other in self._under_way.items() if other != chat}

    def unsilence(self, chat: int) -> None:
        self._silenced.discard(chat)

    async def _wait_for_turn(self) -> None:
        self._announcements_waiting += 1
        try:
            await self._broadcast_limiter.acquire()
        finally:
            self._announcements_waiting -= 1

    async def _announce(self, chat: int, reply: Reply, *, patient: bool) -> None:
        """Sends an announcement, and turns Telegram's errors into those that the chat layer knows."""
        if chat in self._silenced:
            raise NotSentError
        token = object()
        self._under_way[token] = chat
        try:
            await self._send_announcement(chat, reply, token, patient=patient)
        except MayHaveArrivedError as error:
            log.warning("A reminder, alert or notice is not repeated: %s", error)
        except ChatMigrated as error:
            raise MovedError(error.new_chat_id) from error
        except TelegramError as error:
            if _is_gone(error):
                raise UnreachableError(error.message) from error
            log.warning("A reminder, alert or notice was not sent: %s", error)
            raise NotSentError from error
        finally:
            self._under_way.pop(token, None)

    async def _send_announcement(self, chat: int, reply: Reply, token: object, *, patient: bool) -> None:
        """Sends an announcement to its forum topic, or to the general one if its own has been deleted."""
        keyboard = self._signer.keyboard(chat, reply.buttons)
        topic = reply.topic

        async def attempt(text: str) -> None:
            nonlocal topic
            if patient:
                await self._wait_for_turn()
            if token not in self._under_way:
                raise NotSentError
            try:
                await self.bot.send_message(
                    chat, text, reply_markup=keyboard, message_thread_id=topic, **_TEXT_OPTIONS
                )
            except BadRequest as error:
                if topic is None or not _NO_TOPIC.search(error.message):
                    raise
                topic = None
                await attempt(text)

        tries = BRIEF if patient else 1
        for text in split_text(reply.text):
            await retried(partial(attempt, text), tries, sends=True)
