"""Checks a database file before it is used. Each message names the file and says what the operator can do."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bot.storage.db.connection import StorageError, connect_to_inspect, format_of

RESTORE = "put a backup in its place with `qsobot restore FILE`, or move it away to start with no data"
"""The way out when the main database is damaged."""


@contextmanager
def naming_file(path: Path, way_out: str) -> Iterator[None]:
    """Adds the file's path to any StorageError, and `way_out` as well if the file is damaged."""
    try:
        yield
    except StorageError as error:
        if error.kind == "damaged":
            raise StorageError("damaged", f"{path} is damaged ({error}): {way_out}") from error
        if str(path) not in error.detail:
            raise StorageError(error.kind, f"{path}: {error}") from error
        raise


def require_passed(quick_check_rows: list[tuple[str]]) -> None:
    """Raises StorageError unless these rows from `PRAGMA quick_check` say that the file is sound."""
    if quick_check_rows != [("ok",)]:
        raise StorageError("damaged", "it fails SQLite's check")


def _is_empty(path: Path) -> bool:
    # The size is looked at first, because SQLite deletes the write-ahead log of a file of no length.
    if path.stat().st_size == 0:
        return True
    with naming_file(path, RESTORE), connect_to_inspect(path, "mode=rw") as db:
        return format_of(db) == 0


def refuse_if_emptied(path: Path) -> None:
    """Raises StorageError if the file exists and has no qsobot database in it.

    A new database appears with all its tables, so a file without them has lost what it held.
    """
    if path.exists() and _is_empty(path):
        raise StorageError("damaged", f"{path} is empty, or is no qsobot database: {RESTORE}")


def check_whole(path: Path, way_out: str = RESTORE) -> None:
    """Reads the whole file, if there is one, and raises StorageError unless it is a sound database."""
    # Only the main database is restored from backups, and only there is an empty file refused.
    if way_out == RESTORE:
        refuse_if_emptied(path)
    if not path.exists():
        return
    with naming_file(path, way_out), connect_to_inspect(path, "mode=ro") as db:
        require_passed(db.execute("PRAGMA quick_check(1)").fetchall())
