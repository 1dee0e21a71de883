"""An update, reduced to what is needed to answer it. Names and the rest are never stored."""

import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal, Self

from telegram import CallbackQuery, ChatMember, ChatMemberRestricted, ChatMemberUpdated, Message, Update
from telegram.constants import ChatType

from bot.chat.exchange import Kind, Request
from bot.storage.inbox import REMEMBERED_SECONDS
from bot.telegram.markup import Signer

ALLOWED_UPDATES = (
    Update.MESSAGE,
    Update.EDITED_MESSAGE,
    Update.CALLBACK_QUERY,
    Update.INLINE_QUERY,
    Update.MY_CHAT_MEMBER,
)
_NO_CHAT = -1
_CYRILLIC = re.compile("[А-я]")


@dataclass(frozen=True)
class Incoming:
    request: Request
    message_id: int = 0
    thread_id: int | None = None
    query_id: str = ""
    file_id: str = ""
    as_chat: bool = False
    """Sent by an admin in the group's own name."""
    more_file_ids: Sequence[str] = ()
    album: bool = False
    content: str = ""
    """Of a file, what tells it from any other."""
    edit: Literal["", "recent", "doubtful"] = ""
    """A `doubtful` edit may be a mere reaction to a message that is no longer remembered."""
    notice: Literal["", "gone", "back", "moved"] = ""
    """Telegram's word on the chat itself, which needs no answer. It has moved here from `old_chat`."""
    old_chat: int = 0

    def dump(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def load(cls, text: str) -> Self:
        fields = json.loads(text)
        return cls(**fields | {"request": Request(**fields["request"])})


def _thread(message: object) -> int | None:
    return message.message_thread_id if isinstance(message, Message) and message.is_topic_message else None


def _about_chat(key: str, chat: int, now: int) -> Request:
    return Request(key, chat, chat, "other", now)


def _from_membership(key: str, change: ChatMemberUpdated, now: int) -> Incoming:
    """A muted bot is still a member."""
    member = change.new_chat_member
    left = isinstance(member, ChatMemberRestricted) and not member.is_member
    gone = left or member.status in (ChatMember.LEFT, ChatMember.BANNED)
    return Incoming(_about_chat(key, change.chat.id, now), notice="gone" if gone else "back")


def _is_for_the_bot(message: Message, username: str) -> bool:
    if message.via_bot or message.is_automatic_forward:  # via_bot: an inline answer that was posted here
        return False
    if message.chat.type == ChatType.PRIVATE:
        return bool(message.text or message.effective_attachment)  # a service message has neither
    text = message.text or ""
    return text.startswith("/") and text.split()[0].partition("@")[2].lower() in ("", username.lower())


def _edit_of(message: Message, now: int) -> Literal["recent", "doubtful"]:
    is_recent = message.edit_date and now - message.date.timestamp() < REMEMBERED_SECONDS
    return "recent" if is_recent else "doubtful"


def _from_message(key: str, message: Message, username: str, edited: bool, now: int) -> Incoming | None:
    sender, document, text, chat = message.from_user, message.document, message.text or "", message.chat_id
    if new := message.migrate_to_chat_id:
        return Incoming(_about_chat(key, new, now), notice="moved", old_chat=chat)
    if old := message.migrate_from_chat_id:
        return Incoming(_about_chat(key, chat, now), notice="moved", old_chat=old)
    if sender is None or not _is_for_the_bot(message, username) or (edited and not (text or document)):
        return None
    kind: Kind = "file" if document else "text" if text else "photo" if message.photo else "other"
    sent = int((message.edit_date or message.date).timestamp())
    name, size = (document.file_name or "", document.file_size or 0) if document else (text, 0)
    user, lang = sender.id, sender.language_code or ""
    if message.sender_chat:  # it comes under an account that all such senders share, and with no language
        user, lang = message.sender_chat.id, "ru" if _CYRILLIC.search(message.chat.title or "") else lang
    caption, topic = message.caption or "", _thread(message)
    return Incoming(
        Request(key, user, chat, kind, sent, name, lang, size, caption, username, topic),
        message.id,
        topic,
        file_id=document.file_id if document else "",
        as_chat=user == chat and user < 0,
        album=bool(message.media_group_id),
        content=document.file_unique_id if document else "",
        edit=_edit_of(message, now) if edited else "",
    )


def _from_button(key: str, query: CallbackQuery, signer: Signer, now: int, username: str) -> Incoming:
    user, message = query.from_user, query.message
    chat = message.chat.id if message else _NO_CHAT
    data = signer.verified(user.id, query.data or "") or signer.verified(chat, query.data or "") or ""
    lang = user.language_code or ""
    request = Request(
        key,
        user.id,
        chat,
        "button",
        now,
        data if message else "",
        lang,
        bot_name=username,
        topic=_thread(message),
    )
    return Incoming(request, message.message_id if message else 0, _thread(message), query.id)


def incoming_of(update: Update, bot_id: int, username: str, signer: Signer, now: int) -> Incoming | None:
    """None for what needs no answer, such as chatter and files in a group."""
    key = f"{bot_id}:{update.update_id}"
    if message := update.message or update.edited_message:
        return _from_message(key, message, username, update.message is None, now)
    if update.my_chat_member:
        return _from_membership(key, update.my_chat_member, now)
    if update.callback_query:
        return _from_button(key, update.callback_query, signer, now, username)
    if query := update.inline_query:
        user = query.from_user
        return Incoming(
            Request(key, user.id, _NO_CHAT, "inline", now, query.query, user.language_code or ""),
            query_id=query.id,
        )
    return None
