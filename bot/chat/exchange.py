"""What passes between the conversation and whatever carries it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, Protocol

from markupsafe import Markup

from bot.documents.attachment import Attachment

TERMINAL_USER = 0
MAX_BUTTON_DATA = 56
"""Telegram allows 64 bytes; the rest holds a signature."""

Kind = Literal["text", "file", "button", "inline", "photo", "other"]


@dataclass(frozen=True)
class Request:
    key: str
    """The same if the request is handled again after a crash, and unique otherwise."""
    user: int
    chat: int
    kind: Kind
    time: int
    text: str = ""
    """The message, the button's data, the inline query, or the file's name."""
    client_lang: str = ""
    size: int = 0
    caption: str = ""
    bot_name: str = ""
    """The bot's username, for links and for commands in a group."""
    topic: int | None = None
    more_files: Sequence[str] = ()
    """The names of the files that were sent together with the first."""
    corrects: Sequence[str] = ()
    """For an edited message, the keys of the requests that it was before."""
    completes: Sequence[str] = ()
    """For a paste whose end came late, the keys of the parts that were handled without it."""

    @property
    def anonymous(self) -> bool:
        """Sent in the name of a group or channel, whose id `user` then is."""
        return self.user < 0

    @property
    def private(self) -> bool:
        return self.chat == self.user and not self.anonymous


class Button(NamedTuple):
    label: str
    data: str


def button(label: str, *data: object) -> Button:
    """`data` is a verb and its arguments; an empty argument is written as a dash."""
    plain = label.unescape() if isinstance(label, Markup) else label
    return Button(
        plain if len(plain) <= 48 else plain[:47] + "…", " ".join(str(part) or "-" for part in data)
    )


def in_rows(buttons: Sequence[Button | None], width: int) -> list[list[Button]]:
    present = [each for each in buttons if each]
    return [present[at : at + width] for at in range(0, len(present), width)]


@dataclass(frozen=True)
class Reply:
    text: Markup
    """Telegram's HTML. No tag spans lines, so the text can be split at any line."""
    buttons: Sequence[Sequence[Button]] = ()
    files: Sequence[Attachment] = ()
    in_place: bool = False
    """Replace the message whose button was pressed."""
    toast: bool = False
    """After a button, show it as a passing notice."""
    asks: bool = False
    """It is a question, and a typed label answers it as the button would."""
    topic: int | None = None
    """The forum topic for a message that answers nothing."""


Answer = Reply | list[Reply]


def replies_of(answer: Answer | None) -> list[Reply]:
    return [answer] if isinstance(answer, Reply) else answer or []


class DownloadError(Exception):
    def __init__(self, *, too_large: bool = False) -> None:
        super().__init__("too large" if too_large else "failed")
        self.too_large = too_large


class Channel(Protocol):
    """What the conversation may ask of its carrier while it handles one request."""

    max_file_size: int

    async def fetch(self, folder: Path, number: int = 0) -> Path:
        """That one of the request's files, downloaded into `folder` if need be. Raises DownloadError."""

    async def show_progress(self, text: Markup) -> None:
        """Say how long work is going, in one message that the answer then replaces."""

    async def from_chat_admin(self) -> bool:
        """Whether the sender administers the group."""
