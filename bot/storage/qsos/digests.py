"""Which records a user has sent before, so that they need not be parsed again."""

import json
import sys
from array import array
from collections import Counter
from itertools import repeat, takewhile
from pathlib import Path
from typing import NamedTuple

from bot.matching.sources import State
from bot.radio.qso import DAY, Qso
from bot.storage.db.connection import connect

Mark = tuple[str, int]
"""The own call and the day: what is still needed of a record that is not read again."""
_DAYS, _SHIFT = 1_000_000, 100_000  # shifted, because SQL's division rounds times before 1970 upward
_PACKED = f"source * {_DAYS} + (minute + {_SHIFT * 1440}) / 1440"


class Recognised(NamedTuple):
    source: int
    own: str
    day: int


class KnownDigests:
    def __init__(self) -> None:
        self._known: dict[int, int] = {}
        """For each digest, its source and day packed into one number."""
        self._met: set[int] = set()
        """The digests that have been taken out of `_known`."""
        self._callsign = ""
        self._other_calls: dict[int, str] = {}
        """By digest, the own call where it is not the user's callsign."""
        self._found: list[int] = []
        self._found_elsewhere: Counter[tuple[int, str]] = Counter()
        self._marks: Counter[Mark] = Counter()

    def load(self, path: Path, user: int, callsign: str) -> None:
        # A record with no own call goes to the user's callsign, so under another callsign it is new.
        # One row of JSON arrives twice as fast as a row for each record.
        sql = (
            f"SELECT json_group_array(digest), json_group_array({_PACKED}), "
            "json_group_array(json_array(digest, own)) FILTER (WHERE own != ?2) FROM qsos "
            f"WHERE user = ?1 AND digest != 0 AND state = {State.LIVE} "
            "AND (own = ?2 OR setup GLOB '[[]\"[A-Z0-9]*')"
        )
        with connect(path) as db:
            digests, packed, others = map(json.loads, db.execute(sql, (user, callsign)).fetchone())
        self._known.update(zip(digests, packed, strict=True))
        self._callsign, self._other_calls = callsign, dict(others)

    def __len__(self) -> int:
        return len(self._known)

    def seen(self, digest: bytes) -> bool:
        """A record that a file repeats is seen again, and counts once."""
        number = int.from_bytes(digest, sys.byteorder, signed=True)
        if (packed := self._known.pop(number, None)) is None:
            return number in self._met
        self._met.add(number)
        if number in self._other_calls:
            self._found_elsewhere[packed, self._other_calls[number]] += 1
        else:
            self._found.append(packed)
        return True

    def seen_run(self, digests: list[bytes]) -> int:
        """How many of the first ones are `seen`."""
        if self._other_calls:
            return len(list(takewhile(self.seen, digests)))
        numbers = array("q", b"".join(digests))
        found = list(takewhile(bool, map(self._known.pop, numbers, repeat(0))))  # no packed number is 0
        self._found += found
        self._met.update(numbers[: len(found)])
        return len(found)

    def take_recognised(self) -> Counter[Recognised]:
        """The records that were recognised since the last time."""
        found = {(packed, self._callsign): count for packed, count in Counter(self._found).items()}
        counts: Counter[Recognised] = Counter()
        for (packed, own), count in (found | self._found_elsewhere).items():
            source, day = divmod(packed, _DAYS)
            counts[Recognised(source, own, day - _SHIFT)] = count
            self._marks[own, day - _SHIFT] += count
        self._found.clear()
        self._found_elsewhere.clear()
        return counts

    @property
    def marks(self) -> Counter[Mark]:
        """Of all the records that were recognised."""
        self.take_recognised()
        return self._marks

    def unseen(self) -> "array[int]":
        return array("q", self._known)


class NewDigests:
    def __init__(self) -> None:
        self.marks: Counter[Mark] = Counter()
        """Of every record that was added, with a digest or not."""

    def add(self, batch: list[tuple[Qso, bytes]]) -> None:
        self.marks.update([(qso.setup.own, qso.time // DAY) for qso, _ in batch])
