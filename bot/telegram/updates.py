"""Reduces an update to what is needed to answer it. Users' names and all the rest are never stored."""

import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Literal, Self

from telegram import (
    CallbackQuery,
    ChatMember,
    ChatMemberRestricted,
    ChatMemberUpdated,
    InlineQuery,
    Message,
    PhotoSize,
    Update,
    User,
)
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
"""Stands for the chat where Telegram names none, so that the request does not count as private."""
_CYRILLIC = re.compile("[А-я]")


@dataclass(frozen=True)
class Incoming:
    """A request, with what Telegram needs for its answer. The inbox stores it as JSON by these names."""

    request: Request
    message_id: int = 0
    thread_id: int | None = None
    """The forum topic that the message is in."""
    query_id: str = ""
    """Telegram's id for a press of a button, or for an inline query."""
    file_id: str = ""
    as_chat: bool = False
    """True if an admin has sent it in the group's own name."""
    more_file_ids: Sequence[str] = ()
    """The other files of an album, once its parts are joined."""
    album: bool = False
    """True if it is one of several files that were sent together."""
    content: str = ""
    """For a file, the id that tells its content from any other's."""
    edit: Literal["", "recent", "doubtful"] = ""
    """It is empty for a new message. A `doubtful` edit may be a mere reaction to one that is forgotten."""
    notice: Literal["", "gone", "back", "moved"] = ""
    """News of the chat itself, which needs no answer: the bot was put out or let in, or the id changed."""
    old_chat: int = 0
    """The id that a chat had before it `moved`."""

    def dump(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def load(cls, text: str) -> Self:
        fields = json.loads(text)
        fields["request"] = Request(**fields["request"])
        return cls(**fields)


def _topic_of(message: object) -> int | None:
    """Returns the forum topic of a message. A button's message may be missing or too old to tell."""
    if isinstance(message, Message) and message.is_topic_message:
        return message.message_thread_id
    return None


def _request_about_chat(key: str, chat: int, now: int) -> Request:
    """Returns the empty request that goes with a notice."""
    return Request(key=key, user=chat, chat=chat, kind="other", time=now)


def _from_membership(key: str, change: ChatMemberUpdated, now: int) -> Incoming:
    """Returns the notice that the bot is gone from a chat, or is back. A muted bot is still a member."""
    member = change.new_chat_member
    if isinstance(member, ChatMemberRestricted):
        is_gone = not member.is_member
    else:
        is_gone = member.status in (ChatMember.LEFT, ChatMember.BANNED)
    request = _request_about_chat(key, change.chat.id, now)
    return Incoming(request=request, notice="gone" if is_gone else "back")


def _from_migration(key: str, message: Message, now: int) -> Incoming:
    """Returns the notice that a group has a new id. Telegram tells both the old chat and the new one."""
    new_chat = message.migrate_to_chat_id or message.chat_id
    old_chat = message.migrate_from_chat_id or message.chat_id
    return Incoming(request=_request_about_chat(key, new_chat, now), notice="moved", old_chat=old_chat)


def _is_for_the_bot(message: Message, username: str) -> bool:
    """Returns whether a user has sent this in private, or in a group as a command or a mention."""
    if message.via_bot or message.is_automatic_forward:  # via_bot: an inline answer that was posted here
        return False
    if message.chat.type == ChatType.PRIVATE:
        return bool(message.text or message.effective_attachment)  # a service message has neither
    text = message.text or ""
    if not text.startswith("/"):
        return re.search(rf"(?<!\w)@{re.escape(username)}\b", text, re.I) is not None
    command = text.split()[0]
    _, _, addressee = command.partition("@")
    return addressee.lower() in ("", username.lower())


def _kind_of(message: Message) -> Kind:
    if message.document:
        return "file"
    if message.text:
        return "text"
    if message.photo:
        return "photo"
    return "other"


def _language_of(message: Message, sender: User) -> str:
    """Returns the sender's language code. A message in a chat's name has none, so the group's title tells."""
    if message.sender_chat and _CYRILLIC.search(message.chat.title or ""):
        return "ru"
    return sender.language_code or ""


def _largest_photo(message: Message) -> PhotoSize:
    """Returns the largest of the sizes in which Telegram offers a photo."""
    return max(message.photo, key=lambda size: size.width * size.height)


def _file_id_of(message: Message) -> str:
    if message.document:
        return message.document.file_id
    if message.photo:
        return _largest_photo(message).file_id
    return ""


def _request_of(key: str, message: Message, sender: User, username: str) -> Request:
    # A message in the name of a group or channel comes from an account that all such senders share.
    user = message.sender_chat.id if message.sender_chat else sender.id
    sent_at = message.edit_date or message.date
    text = message.text or ""
    size = 0
    if message.document:
        text = message.document.file_name or ""
        size = message.document.file_size or 0
    elif message.photo:
        size = _largest_photo(message).file_size or 0
    return Request(
        key=key,
        user=user,
        chat=message.chat_id,
        kind=_kind_of(message),
        time=int(sent_at.timestamp()),
        text=text,
        client_lang=_language_of(message, sender),
        size=size,
        caption=message.caption or "",
        bot_name=username,
        topic=_topic_of(message),
    )


def _from_message(key: str, message: Message, username: str) -> Incoming | None:
    if message.from_user is None or not _is_for_the_bot(message, username):
        return None
    request = _request_of(key, message, message.from_user, username)
    document = message.document
    return Incoming(
        request=request,
        message_id=message.id,
        thread_id=request.topic,
        file_id=_file_id_of(message),
        as_chat=request.anonymous and request.user == request.chat,
        album=bool(message.media_group_id),
        content=document.file_unique_id if document else "",
    )


def _from_edit(key: str, message: Message, username: str, now: int) -> Incoming | None:
    """Reads an edited message. Only an edit of a text or a file can need an answer."""
    incoming = _from_message(key, message, username)
    if incoming is None or incoming.request.kind not in ("text", "file"):
        return None
    is_remembered = now - message.date.timestamp() < REMEMBERED_SECONDS
    if message.edit_date and is_remembered:
        return replace(incoming, edit="recent")
    return replace(incoming, edit="doubtful")


def _from_button(key: str, query: CallbackQuery, username: str, signer: Signer, now: int) -> Incoming:
    """Reads a press of a button. The request's text is empty unless the button is signed for its presser."""
    user = query.from_user
    chat = _NO_CHAT
    message_id = 0
    data = None
    if query.message:
        chat = query.message.chat.id
        message_id = query.message.message_id
        signed = query.data or ""
        # A button that is signed for the chat is for all its members.
        data = signer.verified(user.id, signed) or signer.verified(chat, signed)
    request = Request(
        key=key,
        user=user.id,
        chat=chat,
        kind="button",
        time=now,
        text=data or "",
        client_lang=user.language_code or "",
        bot_name=username,
        topic=_topic_of(query.message),
    )
    return Incoming(request=request, message_id=message_id, thread_id=request.topic, query_id=query.id)


def _from_inline_query(key: str, query: InlineQuery, now: int) -> Incoming:
    request = Request(
        key=key,
        user=query.from_user.id,
        chat=_NO_CHAT,
        kind="inline",
        time=now,
        text=query.query,
        client_lang=query.from_user.language_code or "",
    )
    return Incoming(request=request, query_id=query.id)


def incoming_of(update: Update, bot_id: int, username: str, signer: Signer, now: int) -> Incoming | None:
    """Reads an update. Returns None for one that the bot ignores, such as chatter and files in a group."""
    # Each bot numbers its updates by itself, and the operator may change the token to another bot's.
    key = f"{bot_id}:{update.update_id}"
    message = update.message or update.edited_message
    if message and (message.migrate_to_chat_id or message.migrate_from_chat_id):
        return _from_migration(key, message, now)
    if update.message:
        return _from_message(key, update.message, username)
    if update.edited_message:
        return _from_edit(key, update.edited_message, username, now)
    if update.my_chat_member:
        return _from_membership(key, update.my_chat_member, now)
    if update.callback_query:
        return _from_button(key, update.callback_query, username, signer, now)
    if update.inline_query:
        return _from_inline_query(key, update.inline_query, now)
    return None
