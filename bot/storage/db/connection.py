"""What every connection shares, and storage faults in terms that a user can be told."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

BUSY_SECONDS = 30.0
PRAGMAS = "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 8388608;"
_KINDS = {
    sqlite3.SQLITE_FULL: "full",
    sqlite3.SQLITE_BUSY: "busy",
    sqlite3.SQLITE_LOCKED: "busy",
    sqlite3.SQLITE_NOTADB: "damaged",
    sqlite3.SQLITE_CORRUPT: "damaged",
}


class StorageError(Exception):
    """`kind` is `full`, `busy`, `damaged`, `newer` or `failed`. The work in hand was rolled back."""

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(kind, detail)
        self.kind, self.detail = kind, detail

    def __str__(self) -> str:
        return self.detail


def address_of(path: Path, options: str) -> str:
    return f"{uri_of(path.resolve())}?{options}"


def uri_of(path: PurePath) -> str:
    """`as_uri` makes a network path's server the address's host, which SQLite refuses."""
    text = path.as_posix()
    return "file://" + "/" * (not text.startswith("/")) + quote(os.fsencode(text), safe="/:")


def parts_of(path: Path) -> list[Path]:
    """A database's own file, its write-ahead log and that log's index."""
    return [path.with_name(path.name + suffix) for suffix in ("", "-wal", "-shm")]


@contextmanager
def translated() -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        raise StorageError(
            _KINDS.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, "failed"), str(error)
        ) from error


@contextmanager
def connect(path: Path) -> Iterator[sqlite3.Connection]:
    """A blocking connection, for bulk work in a worker. Closing it rolls back what is not committed."""
    address = address_of(path, "mode=rw")
    # A generator that holds the connection may be closed by another thread, after its job has failed.
    with (
        translated(),
        closing(
            sqlite3.connect(
                address, timeout=BUSY_SECONDS, isolation_level=None, uri=True, check_same_thread=False
            )
        ) as db,
    ):
        db.executescript(PRAGMAS)
        yield db
