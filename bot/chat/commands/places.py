"""Answers a question about a place, and one about a count on some bands or modes."""

from collections.abc import Awaitable, Callable
from typing import Literal

from bot.chat.commands import credit_lists
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.parsing.mentions import Mentions
from bot.rules.event import Event

Wanted = Literal["progress", "missing", "unconfirmed"]


async def about_places(turn: Turn, mentions: Mentions, named: Event | None) -> Reply | None:
    """Says whether the user has worked and confirmed each place. Returns None if no award counts them."""
    return await credit_lists.district(turn, mentions.places[0].name)


async def count(
    turn: Turn, mentions: Mentions, wanted: Wanted, *, named: Event | None, earlier: Event | None
) -> Reply | None:
    """Answers a question about the credits of an award, which may be narrowed to a unit, bands and modes.

    `named` is the event that the message names, and `earlier` the one that the conversation was about.
    Returns None if the event's usual screen is the answer.
    """
    return None


BUTTONS: dict[str, Callable[..., Awaitable[Reply]]] = {}
