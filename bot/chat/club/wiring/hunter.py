"""What this part adds to `routes`, `start` and `chores`."""

from typing import Any

from bot.chat.club import found, found_call, found_news
from bot.chat.commands import progress

COMMANDS: dict[str, tuple[Any, Any]] = {}
"""For each name, its handler and its scope."""
BUTTONS: dict[str, tuple[Any, Any]] = {
    "found": (found.found_page, "private"),
    "found-news": (found_news.switch, "private"),
    "as-hunter": (progress.show_as_hunter, "anywhere"),
}
PROMPTS: dict[str, Any] = {"found-call": found_call.callsign_typed}
FILE_PROMPTS: dict[str, Any] = {}
"""Handlers of a file or a photo that the bot has asked for. They take the turn and the prompt's arguments."""
LINKS: dict[str, Any] = {}
"""Handlers of `/start PAYLOAD` in private, by the payload's prefix. They take the turn and the rest."""
CHORES: list[tuple[float, Any]] = [(2, found_news.send_due), (3600, found_news.clear_out)]
"""How many seconds apart each runs, and a coroutine function of `app` and `send`."""
