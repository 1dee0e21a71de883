"""What the scoring core remembers between requests, within a bound in bytes.

Each event has one rulebook, and a rulebook's memos are plain dictionaries that are filled by `remember`. No
entry is evicted by itself. When the budget is spent, all the rulebooks are dropped together with their memos,
and are made again as they are needed.
"""

import re
from typing import Any, TypeVar

from bot.radio.countries import rests_on_country_file

_K = TypeVar("_K")
_V = TypeVar("_V")

MOST_BYTES = 32 << 20
"""The budget of one process, measured by the estimates that are given to `spend`."""
KEY_BYTES = 250
"""The estimate for a memo's entry whose value is small or shared."""
_MOST_ENTRIES = 20_000
"""The limit of one memo, which a long job may go on filling after its rulebook was dropped."""


class RulebookCache:
    """Holds the rulebooks of a process, and keeps the account of their size."""

    def __init__(self) -> None:
        self.by_event: dict[object, Any] = {}
        self.groups_by_digest: dict[str, Any] = {}
        """The groups of stations of each event file, which the rulebooks of all its years share."""
        self.patterns: dict[tuple[str, ...], re.Pattern[str]] = {}
        """The compiled patterns of calls."""
        self.bytes = 0

    def spend(self, size: int) -> None:
        """Charges `size` bytes to the budget, and drops all the rulebooks if that exceeds it."""
        self.bytes += size
        if self.bytes > MOST_BYTES:
            self.cache_clear()

    def cache_clear(self) -> None:
        self.bytes = 0
        self.by_event.clear()
        self.groups_by_digest.clear()
        self.patterns.clear()


RULEBOOKS = RulebookCache()
rests_on_country_file(RULEBOOKS)


def remember(memo: dict[_K, _V], key: _K, value: _V, size: int = KEY_BYTES) -> _V:
    """Stores a value in a memo, charges its estimated size to the budget, and returns it."""
    if len(memo) > _MOST_ENTRIES:
        memo.clear()
    RULEBOOKS.spend(size)
    memo[key] = value
    return value
