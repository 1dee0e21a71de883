"""Divides the numbered pieces of one job between worker processes, first come first served.

The queue is a small SQLite file with one row for each piece that a worker has reached. Every worker walks
through all the pieces and does those that it reached first. So a worker that has a core to itself does more
of them, and neither waits for the other at the end.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import BUSY_SECONDS, translated

_CREATE = "CREATE TABLE IF NOT EXISTS pieces (piece INTEGER PRIMARY KEY, worker INTEGER, end TEXT)"
# The update changes nothing. It makes RETURNING give the row that was there first.
_ASSIGN = (
    "INSERT INTO pieces VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET worker = worker RETURNING worker, end"
)


class WorkShare(NamedTuple):
    """One worker's part in a job."""

    worker: int = 0
    queue: Path | None = None
    """The file of the queue that the workers share. With none, this worker does the whole job."""


WHOLE_JOB = WorkShare()


class Assignment(NamedTuple):
    is_mine: bool
    end: str
    """Where the piece ends, as the first worker to reach it saw that."""


class WorkQueue:
    """Assigns pieces to one worker. A worker that is retried gets the same pieces again."""

    def __init__(self, db: sqlite3.Connection | None, worker: int) -> None:
        self._db = db
        self._worker = worker

    def assign(self, piece: int, end: str = "") -> Assignment:
        """Takes the piece for this worker, unless another has reached it first."""
        if self._db is None:
            return Assignment(is_mine=True, end=end)
        [(owner, agreed_end)] = self._db.execute(_ASSIGN, (piece, self._worker, end)).fetchall()
        return Assignment(is_mine=owner == self._worker, end=agreed_end)

    def takes(self, piece: int) -> bool:
        """Returns whether this worker is to do the piece."""
        return self.assign(piece).is_mine


@contextmanager
def open_work_queue(share: WorkShare) -> Iterator[WorkQueue]:
    if share.queue is None:
        yield WorkQueue(None, share.worker)
        return
    share.queue.parent.mkdir(parents=True, exist_ok=True)
    with translated(), closing(sqlite3.connect(share.queue, BUSY_SECONDS, isolation_level=None)) as db:
        db.execute("PRAGMA synchronous = OFF")
        db.execute(_CREATE)
        yield WorkQueue(db, share.worker)
