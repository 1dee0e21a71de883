"""Which incoming QSOs are with one station and near in time, and so may be copies of each other.

A QSO's stamp is one number, its station's hash above its time. Stamps sort far faster than rows in SQLite.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from zlib import crc32

_TIME_BITS, _BEFORE_1970 = 34, 2**32  # room for the years 1900 to 2200
_AT_ONCE = 250_000


def stamp(station: str, time: int) -> int:
    return (crc32(station.encode()) >> 3 << _TIME_BITS) + time + _BEFORE_1970


def time_of(stamp: int) -> int:
    return stamp % (1 << _TIME_BITS) - _BEFORE_1970


def crowded(parts: Sequence[Sequence[int]], seconds: int) -> Iterator[set[int]]:
    """The stamps that have another no more than `seconds` after them, a bounded number at a time.

    Stations may, rarely, share a hash.
    """
    rounds = 1 + sum(map(len, parts)) // _AT_ONCE
    for turn in range(rounds):
        stamps = sorted([each for each in chain(*parts) if (each >> _TIME_BITS) % rounds == turn])
        if near := {first for first, second in pairwise(stamps) if second - first <= seconds}:
            yield near
