"""Replies within Telegram's limits, and buttons that only their owner can press."""

import base64
import hmac
import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape
from telegram import InlineKeyboardButton, InlineKeyboardMarkup

from bot.chat.exchange import MAX_BUTTON_DATA, Button
from bot.wording.texts import plain

MAX_TEXT, MAX_CAPTION, MAX_TOAST, MAX_BUTTONS = 4096, 1024, 200, 100
_SIGNATURE = 8


def length(html: str) -> int:
    """As Telegram counts it, or more: in UTF-16 units, with the tags taken out."""
    return len(Markup(re.sub(r"<[^>]*>", "", html)).unescape().encode("utf-16-le", "replace")) // 2


def _lines(text: Markup) -> Iterator[str]:
    for line in str(text).split("\n"):
        if length(line) <= MAX_TEXT:
            yield line
        else:
            bare, step = plain(Markup(line)), MAX_TEXT // 2
            yield from (str(escape(bare[at : at + step])) for at in range(0, len(bare), step))


def split_text(text: Markup) -> list[str]:
    """Messages that fit, cut between lines."""
    if length(text) <= MAX_TEXT:
        return [str(text)]
    parts, size = [""], 0
    for line in _lines(text):
        if size + length(line) > MAX_TEXT:
            parts, size = [*parts, ""], 0
        parts[-1] += line + "\n"
        size += length(line) + 1
    return [part.strip("\n") for part in parts if part.strip()]


class Signer:
    """A client can send any button data it likes, so each button carries a signature for one user."""

    def __init__(self, secret: str) -> None:
        self._key = hmac.digest(secret.encode(), b"buttons", "sha256")

    def sign(self, owner: int, data: str) -> str:
        digest = hmac.digest(self._key, f"{owner} {data}".encode(errors="replace"), "sha256")
        return base64.urlsafe_b64encode(digest)[:_SIGNATURE].decode() + data

    def fingerprint(self, *parts: object) -> str:
        """It tells nothing to someone who has the database and not the token."""
        return hmac.digest(self._key, repr(parts).encode(), "sha256")[:12].hex()

    def verified(self, owner: int, signed: str) -> str | None:
        data = signed[_SIGNATURE:]
        expected, given = (text.encode(errors="replace") for text in (self.sign(owner, data), signed))
        return data if hmac.compare_digest(expected, given) else None

    def keyboard(self, owner: int, rows: Sequence[Sequence[Button]]) -> InlineKeyboardMarkup | None:
        keyboard, room = [], MAX_BUTTONS
        for row in rows:
            fitting = [each for each in row if len(each.data.encode()) <= MAX_BUTTON_DATA][:room]
            room -= len(fitting)
            if fitting:
                keyboard.append(
                    [InlineKeyboardButton(b.label, callback_data=self.sign(owner, b.data)) for b in fitting]
                )
        return InlineKeyboardMarkup(keyboard) if keyboard else None
