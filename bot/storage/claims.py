"""Numbered pieces of one job, shared between processes: each goes to the first that comes to it.

So neither waits for the other at the end, though one may have its core to itself and the other not.
"""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from bot.storage.connection import BUSY_SECONDS, translated

Takes = Callable[[int], bool]
"""Whether the piece with that number is the caller's."""
_CLAIM = "INSERT INTO claims VALUES (?, ?) ON CONFLICT DO UPDATE SET share = share RETURNING share"


@contextmanager
def open_claims(path: Path | None, share: tuple[int, int]) -> Iterator[Takes]:
    """For share (i, n). A job that is run again gets its own pieces again. With no path, every nth is its."""
    mine, count = share
    if path is None or count == 1:
        yield lambda number: number % count == mine
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    with translated(), closing(sqlite3.connect(path, timeout=BUSY_SECONDS, isolation_level=None)) as db:
        db.execute("PRAGMA synchronous = OFF")
        db.execute("CREATE TABLE IF NOT EXISTS claims (piece INTEGER PRIMARY KEY, share INTEGER)")
        yield lambda number: db.execute(_CLAIM, (number, mine)).fetchall() == [(mine,)]
