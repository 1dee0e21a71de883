"""A file that the bot has made."""

from typing import NamedTuple


class Attachment(NamedTuple):
    """A file to send with a reply."""

    name: str
    content: bytes
    picture: bool = False
    """Whether the chat shows it as a photo, and not as a document."""
