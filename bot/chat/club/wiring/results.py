"""What this part adds to `routes`, `start` and `chores`."""

from typing import Any

from bot.chat.club import diplomas, issuing, results
from bot.chat.club.diplomas import within_file_limit
from bot.service.club.judging_jobs import LINK_PREFIX

_ISSUING_SECONDS = 30

COMMANDS: dict[str, tuple[Any, Any]] = {"results": (results.command, "private")}
"""For each name, its handler and its scope."""
BUTTONS: dict[str, tuple[Any, Any]] = {
    "results": (results.pressed, "private"),
    "results-trust": (results.set_trust, "private"),
    "results-qualified": (results.qualified, "private"),
    "results-sheet": (within_file_limit(results.sheet), "private"),
    "results-doubts": (results.next_doubt, "private"),
    "results-decide": (results.decide, "private"),
    "results-undo": (results.undo, "private"),
    "results-decisions": (results.decisions, "private"),
    "diploma": (within_file_limit(diplomas.own_diploma), "private"),
    "diploma-sample": (within_file_limit(issuing.sample), "private"),
    "diploma-issue": (within_file_limit(issuing.start_issue), "private"),
    "diploma-stop": (issuing.stop_issue, "private"),
    "diploma-picture": (issuing.ask_for_picture, "private"),
    "diploma-default": (within_file_limit(issuing.use_default), "private"),
    "diploma-register": (issuing.show_register, "private"),
    "diploma-export": (within_file_limit(issuing.export), "private"),
    "diploma-entry": (issuing.show_entry, "private"),
    "diploma-valid": (issuing.set_validity, "private"),
    "diploma-pdf": (within_file_limit(issuing.send_pdf), "private"),
}
PROMPTS: dict[str, Any] = {"diploma-register": issuing.call_typed}
FILE_PROMPTS: dict[str, Any] = {"diploma-picture": within_file_limit(issuing.picture_sent)}
"""Handlers of a file or a photo that the bot has asked for. They take the turn and the prompt's arguments."""
LINKS: dict[str, Any] = {LINK_PREFIX: diplomas.verify}
"""Handlers of `/start PAYLOAD` in private, by the payload's prefix. They take the turn and the rest."""
CHORES: list[tuple[float, Any]] = [(_ISSUING_SECONDS, diplomas.issue_and_tell)]
"""How many seconds apart each runs, and a coroutine function of `app` and `send`."""
