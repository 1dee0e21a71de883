"""What this part adds to `routes`, `start` and `chores`."""

from typing import Any

COMMANDS: dict[str, tuple[Any, Any]] = {}
"""For each name, its handler and its scope."""
BUTTONS: dict[str, tuple[Any, Any]] = {}
PROMPTS: dict[str, Any] = {}
FILE_PROMPTS: dict[str, Any] = {}
"""Handlers of a file or a photo that the bot has asked for. They take the turn and the prompt's arguments."""
LINKS: dict[str, Any] = {}
"""Handlers of `/start PAYLOAD` in private, by the payload's prefix. They take the turn and the rest."""
CHORES: list[tuple[float, Any]] = []
"""How many seconds apart each runs, and a coroutine function of `app` and `send`."""
