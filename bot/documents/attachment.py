"""A file that the bot has made."""

from typing import NamedTuple


class Attachment(NamedTuple):
    name: str
    content: bytes
    picture: bool = False
