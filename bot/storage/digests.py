"""Which records a user has sent before. Forgetting any of them costs only time."""

import json
import sqlite3
import sys
from array import array
from collections import Counter

from bot.radio.qso import DAY, Qso

Mark = tuple[str, int]
"""The own call as logged and the day: what is still needed of a record that is not read again."""


class Digests:
    def __init__(self, db: sqlite3.Connection, user: int, callsign: str) -> None:
        self._db, self._user = db, user
        self._known: dict[int, Mark] = {}
        self._new, self._new_marks, self._legend = bytearray(), array("I"), dict[Mark, int]()
        self.marks: Counter[Mark] = Counter()
        """Of every record of this upload, read or recognised."""
        # A record with no own call goes to the user's callsign, so under another callsign it is new.
        sql = (
            "SELECT digests, marks, legend FROM digests d JOIN imports i ON i.id = d.import "
            "WHERE d.user = ? AND callsign = ?"
        )
        for digests, marks, legend in db.execute(sql, (user, callsign)).fetchall():
            meanings = [(own, day) for own, day in json.loads(legend)]
            self._known.update(
                zip(array("Q", digests), map(meanings.__getitem__, array("I", marks)), strict=True)
            )

    def seen(self, digest: bytes) -> bool:
        if mark := self._known.get(int.from_bytes(digest, sys.byteorder)):
            self.marks[mark] += 1
        return mark is not None

    def add(self, batch: list[tuple[Qso, bytes]]) -> None:
        marks, legend = [(qso.setup.own, qso.time // DAY) for qso, _ in batch], self._legend
        self.marks.update(marks)
        self._new += b"".join([digest for _, digest in batch])
        kept = (mark for mark, (_, digest) in zip(marks, batch, strict=True) if digest)
        self._new_marks.extend([legend.setdefault(mark, len(legend)) for mark in kept])

    def save(self, import_id: int, stored_qsos: int) -> None:
        """Keep the newest digests, up to twice as many as the user has QSOs."""
        if not self._new:
            return
        row = (import_id, self._user, len(self._new_marks), self._new, self._new_marks.tobytes())
        self._db.execute(
            "INSERT INTO digests VALUES (?, ?, ?, ?, ?, ?)", (*row, json.dumps(list(self._legend)))
        )
        self._db.execute(
            "DELETE FROM digests WHERE import IN (SELECT import FROM ("
            "  SELECT import, sum(records) OVER (ORDER BY import DESC) AS kept FROM digests WHERE user = ?"
            ") WHERE kept > ?)",
            (self._user, 2 * stored_qsos + 1000),
        )
