"""Which records a user has sent before. Forgetting any of them costs only time."""

import json
import sqlite3
import sys
from array import array
from collections import Counter
from pathlib import Path

from bot.radio.qso import DAY, Qso
from bot.storage.connection import connect

Mark = tuple[str, int]
"""The own call as logged and the day: what is still needed of a record that is not read again."""


class KnownDigests:
    def __init__(self) -> None:
        self._known: dict[int, Mark] = {}
        self.marks: Counter[Mark] = Counter()
        """Of the records that were recognised."""

    def load(self, path: Path, user: int, callsign: str) -> None:
        # A record with no own call goes to the user's callsign, so under another callsign it is new.
        sql = (
            "SELECT digests, marks, legend FROM digests d JOIN imports i ON i.id = d.import "
            "WHERE d.user = ? AND callsign = ?"
        )
        with connect(path) as db:
            for digests, marks, legend in db.execute(sql, (user, callsign)):
                meanings = [(own, day) for own, day in json.loads(legend)]
                self._known.update(
                    zip(array("Q", digests), map(meanings.__getitem__, array("I", marks)), strict=True)
                )

    def __len__(self) -> int:
        return len(self._known)

    def seen(self, digest: bytes) -> bool:
        if mark := self._known.get(int.from_bytes(digest, sys.byteorder)):
            self.marks[mark] += 1
        return mark is not None


class NewDigests:
    def __init__(self) -> None:
        self._digests, self._places, self._legend = bytearray(), array("I"), dict[Mark, int]()
        self.marks: Counter[Mark] = Counter()
        """Of every record that was added, with a digest or not."""

    def add(self, batch: list[tuple[Qso, bytes]]) -> None:
        marks, legend = [(qso.setup.own, qso.time // DAY) for qso, _ in batch], self._legend
        self.marks.update(marks)
        self._digests += b"".join([digest for _, digest in batch])
        kept = (mark for mark, (_, digest) in zip(marks, batch, strict=True) if digest)
        self._places.extend([legend.setdefault(mark, len(legend)) for mark in kept])

    def save(self, db: sqlite3.Connection, user: int, import_id: int, stored_qsos: int) -> None:
        """Keep the user's newest digests, up to twice as many as they have QSOs."""
        if not self._digests:
            return
        blobs = (self._digests, self._places.tobytes(), json.dumps(list(self._legend)))
        db.execute(
            "INSERT INTO digests VALUES (?, ?, ?, ?, ?, ?)", (import_id, user, len(self._places), *blobs)
        )
        db.execute(
            "DELETE FROM digests WHERE rowid IN (SELECT id FROM ("
            "  SELECT rowid AS id, sum(records) OVER (ORDER BY rowid DESC) AS kept FROM digests "
            "WHERE user = ?"
            ") WHERE kept > ?)",
            (user, 2 * stored_qsos + 1000),
        )
