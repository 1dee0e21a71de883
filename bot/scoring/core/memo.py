"""What the scoring core remembers between requests, within a bound in bytes."""

from typing import Any, TypeVar

from bot.radio.countries import rests_on_country_file

_K = TypeVar("_K")
_V = TypeVar("_V")
MOST_BYTES = 32 << 20
"""In one process, by the estimates that are given to `spend`."""
KEY_BYTES = 250
_MOST_ENTRIES = 20_000
"""In one memo, which a long job may go on filling after its rulebook was dropped."""


class Rulebooks:
    """When the budget is spent they are all dropped, with their memos, and made again as they are needed."""

    def __init__(self) -> None:
        self.by_event: dict[object, Any] = {}
        self.bytes = 0

    def spend(self, size: int) -> None:
        self.bytes += size
        if self.bytes > MOST_BYTES:
            self.cache_clear()

    def cache_clear(self) -> None:
        self.bytes = 0
        self.by_event.clear()


RULEBOOKS = Rulebooks()
rests_on_country_file(RULEBOOKS)


def remember(memo: dict[_K, _V], key: _K, value: _V, size: int = KEY_BYTES) -> _V:
    if len(memo) > _MOST_ENTRIES:
        memo.clear()
    RULEBOOKS.spend(size)
    memo[key] = value
    return value
