"""Lets a user say which awards they chase, and which stations they wait for."""

from bot.chat.commands import awards
from bot.chat.context import Turn
from bot.chat.exchange import Reply
from bot.rules.event import Event


async def ask(turn: Turn) -> Reply:
    """Asks which awards the user chases."""
    return await awards.awards_page(turn)


async def offer(turn: Turn, event: Event) -> Reply:
    """Says whether the user follows an award or has hidden it, with the buttons that change that."""
    raise NotImplementedError


async def set_followed(turn: Turn, event: Event, *, followed: bool) -> Reply:
    """Follows or hides an award. The answer has a button that restores exactly what was before."""
    raise NotImplementedError


async def offer_watching(turn: Turn, call: str) -> Reply:
    """Says whether the user is told when a station is spotted, with the button that changes that."""
    raise NotImplementedError


async def watch(turn: Turn, call: str) -> Reply:
    """Starts to tell the user when a station is spotted. The answer has a button that takes that back."""
    raise NotImplementedError
