"""What this part adds to `routes`, `start` and `chores`."""

from typing import Any

from bot.chat.club import in_group, joining, organising
from bot.chat.commands import top
from bot.service.club.groups import PUBLIC_PREFIX

COMMANDS: dict[str, tuple[Any, Any]] = {"unlist": (top.unlist, "private")}
"""For each name, its handler and its scope."""
BUTTONS: dict[str, tuple[Any, Any]] = {
    "organise": (organising.panel, "private"),
    "to-group": (organising.to_group, "private"),
    "owner-call": (organising.show_callsign, "private"),
    "organiser": (organising.mark, "admin"),
    "ungroup": (in_group.take_out, "anywhere"),
}
PROMPTS: dict[str, Any] = {}
FILE_PROMPTS: dict[str, Any] = {}
"""Handlers of a file or a photo that the bot has asked for. They take the turn and the prompt's arguments."""
LINKS: dict[str, Any] = {PUBLIC_PREFIX: joining.open_public_link}
"""Handlers of `/start PAYLOAD` in private, by the payload's prefix. They take the turn and the rest."""
CHORES: list[tuple[float, Any]] = []
"""How many seconds apart each runs, and a coroutine function of `app` and `send`."""
