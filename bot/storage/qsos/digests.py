"""Recognises the records that a user has sent before, so that they need not be parsed again.

A digest is an 8-byte hash of a record's bytes, and is stored with the record's copy. The data is one
dictionary from each of the user's digests to all that an import needs to know of a record that it skips: its
source and its day. The two are packed into one number, since a log may have a million records.

The trick is that a digest is taken out of the dictionary when the file repeats it. What is left at the end is
just the stored records that the file has changed or lacks, and only those need be loaded and compared:

    stored {a, b, c}     the file: a, c, d     a and c are skipped, d is parsed, and b is left unseen
"""

import json
import sys
from array import array
from collections import Counter
from itertools import repeat, takewhile
from pathlib import Path
from typing import NamedTuple

from bot.matching.sources import Copy, State
from bot.radio.qso import DAY, MINUTE
from bot.storage.db.connection import connect
from bot.storage.qsos.rows import DAYS_BEFORE_1970

OwnCallDay = tuple[str, int]
"""An own call, and a day since 1970. The records of an upload are counted by these."""

_MINUTES_A_DAY = DAY // MINUTE
_DAYS_A_SOURCE = 1_000_000
_PACKED = f"source * {_DAYS_A_SOURCE} + (minute + {DAYS_BEFORE_1970 * _MINUTES_A_DAY}) / {_MINUTES_A_DAY}"
"""Packs a row's source and day into one number, which is never 0."""
_NAMES_ITS_OWN_CALL = "setup GLOB '[[]\"[A-Z0-9]*'"
"""The own call is the first item of a setup's JSON array."""
# One row of JSON arrays arrives twice as fast as a row for each record.
# The conditions are those of `is_recognisable`.
_LOAD = f"""
    SELECT
        json_group_array(digest),
        json_group_array({_PACKED}),
        json_group_array(json_array(digest, own)) FILTER (WHERE own != :callsign)
    FROM qsos
    WHERE user = :user AND digest != 0 AND state = {State.LIVE} AND (own = :callsign OR {_NAMES_ITS_OWN_CALL})
"""


def is_recognisable(copy: Copy, callsign: str) -> bool:
    """Returns whether the copy's digest is among those that are loaded for a user with that callsign.

    A record that names no own call goes to the user's callsign, so under another callsign it is new.
    """
    if not copy.digest or copy.state != State.LIVE:
        return False
    return copy.own == callsign or bool(copy.qso.setup.own)


class Recognised(NamedTuple):
    """What is known of a record that was skipped."""

    source: int
    own: str
    day: int


def _unpacked(packed: int, own: str) -> Recognised:
    source, shifted_day = divmod(packed, _DAYS_A_SOURCE)
    return Recognised(source=source, own=own, day=shifted_day - DAYS_BEFORE_1970)


class KnownDigests:
    """The digests of a user's stored records, which a reader checks off as it meets them in a file."""

    def __init__(self) -> None:
        self._unseen: dict[int, int] = {}
        """The packed source and day of each digest that the file has not yet repeated."""
        self._seen: set[int] = set()
        """The digests that have been taken out of `_unseen`."""
        self._callsign = ""
        self._other_calls: dict[int, str] = {}
        """The own call of each digest that is not filed under the user's callsign."""
        self._recent: list[int] = []
        """The packed numbers that were seen under the user's callsign since `take_recognised`."""
        self._recent_under_other_calls: Counter[Recognised] = Counter()

    def load(self, path: Path, user: int, callsign: str) -> None:
        """Loads the user's digests from the database. `callsign` is the user's base call."""
        with connect(path) as db:
            arrays = db.execute(_LOAD, {"user": user, "callsign": callsign}).fetchone()
        digests, packed, other_calls = map(json.loads, arrays)
        self._unseen.update(zip(digests, packed, strict=True))
        self._callsign = callsign
        self._other_calls = dict(other_calls)

    def __len__(self) -> int:
        """Returns the number of digests that have not been checked off."""
        return len(self._unseen)

    def seen(self, digest: bytes) -> bool:
        """Returns whether the record is stored, and checks it off. One that a file repeats counts once."""
        number = int.from_bytes(digest, sys.byteorder, signed=True)
        packed = self._unseen.pop(number, None)
        if packed is None:
            return number in self._seen
        self._seen.add(number)
        if number in self._other_calls:
            self._recent_under_other_calls[_unpacked(packed, self._other_calls[number])] += 1
        else:
            self._recent.append(packed)
        return True

    def seen_run(self, digests: list[bytes]) -> int:
        """Checks off the stored records at the start of a list, and returns their number.

        It is a quicker `seen`, which may stop early at a record that the file has had already.
        """
        if self._other_calls:
            return len(list(takewhile(self.seen, digests)))
        numbers = array("q", b"".join(digests))
        # `map` is lazy, so popping stops at the first unknown digest, which gives 0.
        popped = map(self._unseen.pop, numbers, repeat(0))
        run = list(takewhile(bool, popped))
        self._recent += run
        self._seen.update(numbers[: len(run)])
        return len(run)

    def take_recognised(self) -> Counter[Recognised]:
        """Returns the counts of the records that were checked off since the last call."""
        counts: Counter[Recognised] = Counter()
        for packed, count in Counter(self._recent).items():
            counts[_unpacked(packed, self._callsign)] = count
        counts.update(self._recent_under_other_calls)
        self._recent.clear()
        self._recent_under_other_calls.clear()
        return counts

    def unseen(self) -> "array[int]":
        """Returns the digests that have not been checked off."""
        return array("q", self._unseen)
