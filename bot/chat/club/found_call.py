"""Takes the callsign of a hunter who has asked what the stations' logs hold for them."""

from bot.chat.club.found import found_page
from bot.chat.commands.own_call import call_typed
from bot.chat.context import Turn
from bot.chat.exchange import Reply


async def callsign_typed(turn: Turn, text: str, key: str) -> list[Reply] | None:
    """Makes `text` the user's callsign and looks it up. Returns None if it is no callsign."""
    answer = await call_typed(turn, text, "sure")
    if answer is None:
        return None
    replies = answer if isinstance(answer, list) else [answer]
    return [*replies, await found_page(turn, key)]
