"""Finds the incoming QSOs that are with one station and near in time, and so may be copies of each other.

Each QSO gets one number as its sort key: a hash of its station in the high bits, and its time in the low
ones. Once the keys are sorted, such QSOs are neighbours whose keys differ by the seconds between them.
Numbers sort far faster than rows in SQLite.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from zlib import crc32

# The time takes 34 bits, which is room for the years 1900 to 2200. The hash gives up three of its 32 bits,
# so that a key fits a signed 64-bit number.
_TIME_BITS = 34
_SECONDS_BEFORE_1970 = 2**32
_DROPPED_HASH_BITS = 3
_AT_ONCE = 250_000
"""About so many keys are sorted at a time, which bounds the memory."""


def sort_key(station: str, time: int) -> int:
    station_hash = crc32(station.encode()) >> _DROPPED_HASH_BITS
    return (station_hash << _TIME_BITS) + time + _SECONDS_BEFORE_1970


def time_of(key: int) -> int:
    """Returns the time that went into a sort key."""
    return key % (1 << _TIME_BITS) - _SECONDS_BEFORE_1970


def crowded(parts: Sequence[Sequence[int]], seconds: int) -> Iterator[set[int]]:
    """Yields the sort keys that have another no more than `seconds` after them, a bounded number at a time.

    `parts` has the keys from each worker. Two stations may, rarely, share a hash, so a key can be yielded
    needlessly. None is missed.
    """
    rounds = 1 + sum(map(len, parts)) // _AT_ONCE
    for this_round in range(rounds):
        # The station's hash chooses the round, so all the keys of a station are in the same one.
        keys = [key for key in chain(*parts) if (key >> _TIME_BITS) % rounds == this_round]
        keys.sort()
        near = {first for first, second in pairwise(keys) if second - first <= seconds}
        if near:
            yield near
