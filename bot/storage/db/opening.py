"""Checks on a database file before it is used, with messages that name the file and the way out."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from bot.storage.db.connection import StorageError, address_of, translated

RESTORE = "put a backup in its place with `qsobot restore FILE`, or move it away to start with no data"


@contextmanager
def blaming(path: Path, way_out: str) -> Iterator[None]:
    try:
        yield
    except StorageError as error:
        if error.kind == "damaged":
            raise StorageError("damaged", f"{path} is damaged ({error}): {way_out}") from error
        if str(path) not in error.detail:
            raise StorageError(error.kind, f"{path}: {error}") from error
        raise


def refuse_if_emptied(path: Path) -> None:
    """A database comes into being whole, so one with nothing in it has lost what it held."""
    if not path.exists():
        return
    # The size is looked at first: SQLite deletes the write-ahead log of a file of no length.
    if path.stat().st_size:
        with (
            blaming(path, RESTORE),
            translated(),
            closing(sqlite3.connect(address_of(path, "mode=rw"), uri=True)) as db,
        ):
            if db.execute("PRAGMA user_version").fetchone()[0]:
                return
    raise StorageError("damaged", f"{path} is empty, or is no qsobot database: {RESTORE}")


def check_whole(path: Path, way_out: str = RESTORE) -> None:
    """Raises StorageError if there is a file and it is no sound database. It reads all of it."""
    if way_out == RESTORE:
        refuse_if_emptied(path)
    if path.exists():
        with (
            blaming(path, way_out),
            translated(),
            closing(sqlite3.connect(address_of(path, "mode=ro"), uri=True)) as db,
        ):
            if db.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
                raise StorageError("damaged", "it fails SQLite's check")
