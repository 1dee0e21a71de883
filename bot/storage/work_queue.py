"""Numbered pieces of one job, shared between processes: each goes to the first that comes to it.

So neither waits for the other at the end, though one may have its core to itself and the other not.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import BUSY_SECONDS, translated

# The update changes nothing. It makes RETURNING give the row that was there first.
_CLAIM = "INSERT INTO claims VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET share = share RETURNING share, end"


class Claim(NamedTuple):
    mine: bool
    end: str
    """Where the piece ends, as the first to come saw it."""


class Claims:
    """For share (i, n). A job that is run again gets its own pieces again. With no `db`, every nth is its."""

    def __init__(self, db: sqlite3.Connection | None, share: tuple[int, int]) -> None:
        self._db, (self._mine, self._count) = db, share

    def claim(self, number: int, end: str = "") -> Claim:
        if self._db is None:
            return Claim(number % self._count == self._mine, end)
        [(owner, end)] = self._db.execute(_CLAIM, (number, self._mine, end)).fetchall()
        return Claim(owner == self._mine, end)

    def takes(self, number: int) -> bool:
        return self.claim(number).mine


@contextmanager
def open_claims(path: Path | None, share: tuple[int, int]) -> Iterator[Claims]:
    if path is None or share[1] == 1:
        yield Claims(None, share)
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    with translated(), closing(sqlite3.connect(path, timeout=BUSY_SECONDS, isolation_level=None)) as db:
        db.execute("PRAGMA synchronous = OFF")
        db.execute("CREATE TABLE IF NOT EXISTS claims (piece INTEGER PRIMARY KEY, share INTEGER, end TEXT)")
        yield Claims(db, share)
