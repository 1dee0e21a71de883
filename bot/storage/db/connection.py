"""Opens blocking connections, and turns SQLite's errors into faults that a user can be told about."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

BUSY_SECONDS = 30.0
"""How long a statement waits for another connection's lock before it fails."""
PRAGMAS = "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 8388608;"
"""A commit waits for the disk, deleted rows are overwritten, and the write-ahead log is cut back to 8 MB."""
_PRIMARY_CODE_MASK = 0xFF
"""The low byte of an extended result code of SQLite is its primary code."""
_KIND_OF_CODE = {
    sqlite3.SQLITE_FULL: "full",
    sqlite3.SQLITE_BUSY: "busy",
    sqlite3.SQLITE_LOCKED: "busy",
    sqlite3.SQLITE_NOTADB: "damaged",
    sqlite3.SQLITE_CORRUPT: "damaged",
}


class StorageError(Exception):
    """Says that storage has failed and that the work in hand has been rolled back.

    `kind` is `full`, `busy`, `damaged`, `newer` (the file is from a later release) or `failed`.
    """

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(kind, detail)
        self.kind = kind
        self.detail = detail

    def __str__(self) -> str:
        return self.detail


def address_of(path: Path, options: str) -> str:
    """Returns the URI with which SQLite opens a file with options such as `mode=ro`."""
    return f"{uri_of(path.resolve())}?{options}"


def uri_of(path: PurePath) -> str:
    """Returns the `file:` URI of an absolute path, always with an empty host.

    `Path.as_uri` would make the server of a network path the host, which SQLite refuses.
    """
    text = path.as_posix()
    if not text.startswith("/"):  # A Windows path starts with its drive.
        text = f"/{text}"
    return "file://" + quote(os.fsencode(text), safe="/:")


def logs_of(path: Path) -> list[Path]:
    """Returns the paths of a database's write-ahead log and of that log's index."""
    return [path.with_name(f"{path.name}-wal"), path.with_name(f"{path.name}-shm")]


def database_files(path: Path) -> list[Path]:
    """Returns the paths of all the files that make up a database, its own first."""
    return [path, *logs_of(path)]


@contextmanager
def translated() -> Iterator[None]:
    """Turns any error of SQLite into a StorageError."""
    try:
        yield
    except sqlite3.DatabaseError as error:
        # An error that Python's own module raises has no code.
        code = getattr(error, "sqlite_errorcode", 0)
        kind = _KIND_OF_CODE.get(code & _PRIMARY_CODE_MASK, "failed")
        raise StorageError(kind, str(error)) from error


@contextmanager
def connect(path: Path) -> Iterator[sqlite3.Connection]:
    """Opens a blocking connection, for bulk work in a worker. Closing it rolls back what is not committed."""
    with translated():
        db = sqlite3.connect(
            address_of(path, "mode=rw"),
            timeout=BUSY_SECONDS,
            isolation_level=None,
            uri=True,
            # A generator that holds the connection may be closed by another thread, after its job has failed.
            check_same_thread=False,
        )
        with closing(db):
            db.executescript(PRAGMAS)
            yield db


@contextmanager
def connect_to_inspect(path: Path, options: str) -> Iterator[sqlite3.Connection]:
    """Opens a file that may not be the bot's own, or may be damaged, and sets no pragmas on it."""
    with translated(), closing(sqlite3.connect(address_of(path, options), uri=True)) as db:
        yield db


def format_of(db: sqlite3.Connection) -> int:
    """Returns how many migrations a database has had. It is 0 for an empty file."""
    [(version,)] = db.execute("PRAGMA user_version").fetchall()
    return int(version)
