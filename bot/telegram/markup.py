"""Fits replies into Telegram's limits, and makes buttons that only their owner can press."""

import base64
import hmac
import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape
from telegram import InlineKeyboardButton, InlineKeyboardMarkup

from bot.chat.exchange import MAX_BUTTON_DATA, Button
from bot.wording.texts import plain

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_TOAST = 200
MAX_BUTTONS = 100
_SIGNATURE_LENGTH = 8
_FINGERPRINT_BYTES = 12
_TAG = re.compile(r"<[^>]*>")


def utf16_length(text: str) -> int:
    """Returns a text's length as Telegram counts it: in UTF-16 units, of which an emoji may take two."""
    return len(text.encode("utf-16-le", "replace")) // 2


def length(html: str) -> int:
    """Returns the length of HTML without its tags and escapes. Telegram counts no more than that."""
    return utf16_length(Markup(_TAG.sub("", html)).unescape())


def _lines_that_fit(text: Markup) -> Iterator[str]:
    """Yields a text's lines. One that is too long for a message loses its tags and is cut into pieces."""
    piece_length = MAX_TEXT // 2  # in characters, each of which may take two units
    for line in str(text).split("\n"):
        if length(line) <= MAX_TEXT:
            yield line
            continue
        bare = plain(Markup(line))
        for start in range(0, len(bare), piece_length):
            yield str(escape(bare[start : start + piece_length]))


def split_text(text: Markup) -> list[str]:
    """Splits a text into messages that fit. It cuts between lines, since no tag spans two of them."""
    if length(text) <= MAX_TEXT:
        return [str(text)]
    messages = [""]
    size = 0
    for line in _lines_that_fit(text):
        if size + length(line) > MAX_TEXT:
            messages.append("")
            size = 0
        messages[-1] += line + "\n"
        size += length(line) + 1
    return [message.strip("\n") for message in messages if message.strip()]


class Signer:
    """Signs each button for its owner, a user or a chat, because a client can send any data that it likes."""

    def __init__(self, secret: str) -> None:
        self._key = hmac.digest(secret.encode(), b"buttons", "sha256")

    def sign(self, owner: int, data: str) -> str:
        """Returns a button's data with a signature in front."""
        digest = hmac.digest(self._key, f"{owner} {data}".encode(errors="replace"), "sha256")
        signature = base64.urlsafe_b64encode(digest)[:_SIGNATURE_LENGTH].decode()
        return signature + data

    def verified(self, owner: int, signed: str) -> str | None:
        """Returns a button's data without its signature, or None if it was not signed for this owner."""
        data = signed[_SIGNATURE_LENGTH:]
        # They are compared as bytes, because `compare_digest` takes no strings beyond ASCII.
        expected = self.sign(owner, data).encode(errors="replace")
        given = signed.encode(errors="replace")
        return data if hmac.compare_digest(expected, given) else None

    def fingerprint(self, *parts: object) -> str:
        """Returns a keyed hash, which tells nothing to someone who has the database and not the token."""
        digest = hmac.digest(self._key, repr(parts).encode(), "sha256")
        return digest[:_FINGERPRINT_BYTES].hex()

    def keyboard(self, owner: int, rows: Sequence[Sequence[Button]]) -> InlineKeyboardMarkup | None:
        """Makes a keyboard of signed buttons, without those that Telegram would refuse as too long or many.

        Returns None if no button is left.
        """
        keyboard = []
        room = MAX_BUTTONS
        for row in rows:
            fitting = [button for button in row if len(button.data.encode()) <= MAX_BUTTON_DATA][:room]
            room -= len(fitting)
            if fitting:
                keyboard.append([self._signed_button(owner, button) for button in fitting])
        return InlineKeyboardMarkup(keyboard) if keyboard else None

    def _signed_button(self, owner: int, button: Button) -> InlineKeyboardButton:
        if button.url:
            return InlineKeyboardButton(button.label, url=button.url)
        return InlineKeyboardButton(button.label, callback_data=self.sign(owner, button.data))
