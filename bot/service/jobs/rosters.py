"""A member list read. Only its text comes back: a list's objects take forty times its size."""

import hashlib
from itertools import islice
from typing import NamedTuple

from bot.rules.rosters import read_roster


class RosterText(NamedTuple):
    text: str
    members: int
    first_calls: list[str]
    skipped: int
    first_skipped: tuple[int, ...]
    """Line numbers."""


def digest_of(text: str) -> str:
    """The `Roster.digest` of the list with this text."""
    return hashlib.sha256(text.encode()).hexdigest()


def read_text(raw: bytes) -> RosterText:
    """Raises FileProblemsError."""
    roster = read_roster(raw)
    first_calls = list(islice(roster.members, 3))
    return RosterText(roster.text, len(roster.members), first_calls, len(roster.skipped), roster.skipped[:10])
