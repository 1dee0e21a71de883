"""A row of the tables of commands and buttons."""

from collections.abc import Awaitable, Callable
from typing import Literal, NamedTuple

from bot.chat.exchange import Answer

Scope = Literal["anywhere", "private", "admin"]
PromptHandler = Callable[..., Awaitable[Answer | None]]
"""It returns None if the message is no reply to its prompt. The message is then read as usual."""


class Route(NamedTuple):
    """A handler, and where it may be used: anywhere, in private, or in private by an admin."""

    handler: Callable[..., Awaitable[Answer]]
    scope: Scope = "private"
