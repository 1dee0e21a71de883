"""Defines what passes between the conversation and whatever carries it: Telegram, or the terminal."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, Protocol

from markupsafe import Markup

from bot.documents.attachment import Attachment

TERMINAL_USER = 0
"""The user and chat id of the terminal chat, which no Telegram user has."""
MAX_BUTTON_DATA = 56
"""Telegram allows 64 bytes, and the rest holds a signature."""
_LONGEST_LABEL = 48

Kind = Literal["text", "file", "button", "inline", "photo", "other"]


@dataclass(frozen=True)
class Request:
    """One thing that a user did: a message, a file, the press of a button, or an inline query."""

    key: str
    """It is the same if the request is handled again after a crash, and unique otherwise."""
    user: int
    chat: int
    kind: Kind
    time: int
    text: str = ""
    """The message, the button's data, the inline query, or the file's name."""
    client_lang: str = ""
    size: int = 0
    """The size of the file in bytes."""
    caption: str = ""
    bot_name: str = ""
    """The bot's username, for links and for commands in a group."""
    topic: int | None = None
    """The forum topic in which it was sent."""
    more_files: Sequence[str] = ()
    """The names of the files that were sent together with the first."""
    corrects: Sequence[str] = ()
    """For an edited message, the keys of the requests for its earlier versions."""
    completes: Sequence[str] = ()
    """For a paste whose end came late, the keys of the parts that were handled without it."""

    @property
    def anonymous(self) -> bool:
        """Says whether it was sent in the name of a group or channel. `user` is then that chat's id."""
        return self.user < 0

    @property
    def private(self) -> bool:
        """Says whether it comes from the user's own chat with the bot, which nobody else reads."""
        return self.chat == self.user and not self.anonymous

    def link_to_bot(self, payload: str, *, for_a_group: bool = False) -> str:
        """Returns a link that sends `/start PAYLOAD` in private, or in a group that the user chooses."""
        parameter = "startgroup" if for_a_group else "start"
        return f"https://t.me/{self.bot_name}?{parameter}={payload}"


class Button(NamedTuple):
    label: str
    data: str
    url: str = ""
    """A button with an address opens it, for whoever presses, and sends the bot nothing."""


def button(label: str, *data: object) -> Button:
    """Makes a button whose `data` is a verb and its arguments. An empty argument is written as a dash."""
    if isinstance(label, Markup):
        label = label.unescape()  # a label is plain text, not HTML
    if len(label) > _LONGEST_LABEL:
        label = label[: _LONGEST_LABEL - 1] + "…"
    words = [str(part) or "-" for part in data]
    return Button(label, " ".join(words))


def link_button(label: str, url: str) -> Button:
    return button(label)._replace(url=url)


def in_rows(buttons: Sequence[Button | None], width: int) -> list[list[Button]]:
    """Lays buttons out in rows of `width`, leaving out any that is None."""
    present = [candidate for candidate in buttons if candidate]
    return [present[start : start + width] for start in range(0, len(present), width)]


@dataclass(frozen=True)
class Reply:
    """One message from the bot."""

    text: Markup
    """It is in Telegram's HTML. No tag spans lines, so the text can be split at any line."""
    buttons: Sequence[Sequence[Button]] = ()
    files: Sequence[Attachment] = ()
    in_place: bool = False
    """If true, it replaces the message whose button was pressed."""
    toast: bool = False
    """If true, and a button was pressed, it is shown as a passing notice."""
    asks: bool = False
    """If true, it is a question, and a typed label answers it as the button would."""
    takes_a_number: bool = False
    """If true, a typed number answers it, so a terminal must not take one for the number of a button."""
    topic: int | None = None
    """The forum topic for a message that answers nothing."""


Answer = Reply | list[Reply]


def replies_of(answer: Answer | None) -> list[Reply]:
    """Returns what a command has answered as a list."""
    if isinstance(answer, Reply):
        return [answer]
    return answer or []


class DownloadError(Exception):
    """A file that the user sent could not be fetched."""

    def __init__(self, *, too_large: bool = False) -> None:
        super().__init__("too large" if too_large else "failed")
        self.too_large = too_large


class Channel(Protocol):
    """What the conversation may ask of its carrier while it handles one request."""

    max_file_size: int

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        """Returns one of the request's files, downloaded into `folder` if need be. Raises DownloadError."""

    async def show_progress(self, text: Markup) -> None:
        """Says how long work is going, in one message that the answer then replaces."""

    async def from_chat_admin(self) -> bool:
        """Says whether the sender administers the group."""
