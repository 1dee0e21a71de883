"""An update, reduced to what is needed to answer it. Names and the rest are never stored."""

import json
from dataclasses import asdict, dataclass
from typing import Self

from telegram import CallbackQuery, Message, Update
from telegram.constants import ChatType

from bot.chat.exchange import Kind, Request
from bot.telegram.markup import Signer

ALLOWED_UPDATES = (Update.MESSAGE, Update.EDITED_MESSAGE, Update.CALLBACK_QUERY, Update.INLINE_QUERY)
_NO_CHAT = -1


@dataclass(frozen=True)
class Incoming:
    request: Request
    message_id: int = 0
    thread_id: int | None = None
    query_id: str = ""
    file_id: str = ""
    as_chat: bool = False
    """Sent by an admin in the group's own name."""

    def dump(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def load(cls, text: str) -> Self:
        fields = json.loads(text)
        return cls(**fields | {"request": Request(**fields["request"])})


def _thread(message: object) -> int | None:
    return message.message_thread_id if isinstance(message, Message) and message.is_topic_message else None


def _from_message(key: str, message: Message, username: str, edited: bool) -> Incoming | None:
    sender, document, text = message.from_user, message.document, message.text or ""
    if sender is None or message.via_bot:  # via_bot: an inline answer that the user posted here
        return None
    # A corrected callsign is asked again, but an edited command or caption must not act a second time.
    if edited and (not text or text.startswith("/") or "<" in text):
        return None
    if message.chat.type != ChatType.PRIVATE:
        addressee = next(iter(text.split()), "").partition("@")[2]
        if not text.startswith("/") or addressee.lower() not in ("", username.lower()):
            return None
    elif message.pinned_message or message.write_access_allowed:
        return None
    kind: Kind = "file" if document else "text" if text else "photo" if message.photo else "other"
    sent = int((message.edit_date or message.date).timestamp())
    name, size = (document.file_name or "", document.file_size or 0) if document else (text, 0)
    lang, caption = sender.language_code or "", message.caption or ""
    request = Request(key, sender.id, message.chat_id, kind, sent, name, lang, size, caption, username)
    as_chat = message.sender_chat is not None and message.sender_chat.id == message.chat_id
    return Incoming(
        request, message.id, _thread(message), file_id=document.file_id if document else "", as_chat=as_chat
    )


def _from_button(key: str, query: CallbackQuery, signer: Signer, now: int, username: str) -> Incoming:
    user, message = query.from_user, query.message
    chat = message.chat.id if message else _NO_CHAT
    data = signer.verified(user.id, query.data or "") or signer.verified(chat, query.data or "") or ""
    lang = user.language_code or ""
    request = Request(key, user.id, chat, "button", now, data if message else "", lang, bot_name=username)
    return Incoming(request, message.message_id if message else 0, _thread(message), query.id)


def incoming_of(update: Update, bot_id: int, username: str, signer: Signer, now: int) -> Incoming | None:
    """None for what needs no answer, such as chatter and files in a group."""
    key = f"{bot_id}:{update.update_id}"
    if message := update.message or update.edited_message:
        return _from_message(key, message, username, edited=update.message is None)
    if update.callback_query:
        return _from_button(key, update.callback_query, signer, now, username)
    if query := update.inline_query:
        user = query.from_user
        return Incoming(
            Request(key, user.id, _NO_CHAT, "inline", now, query.query, user.language_code or ""),
            query_id=query.id,
        )
    return None
