"""Looks after the database for the operator: backups, usage figures, and clearing out old rows."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bot.radio.qso import DAY
from bot.storage.db.connection import StorageError, connect, connect_to_inspect, database_files, format_of
from bot.storage.db.database import Database, check_version
from bot.storage.db.opening import RESTORE, naming_file, refuse_if_emptied, require_passed

SET_ASIDE_FILES = "before-restore-*.sqlite3"
"""The names under which a restore keeps the previous database. The star stands for the time."""
RESTORING_FILE = "restoring.sqlite3"
_MONTH = 30 * DAY
_UNTOUCHED = "mode=ro&immutable=1"
"""With these options SQLite neither changes a file nor creates any beside it."""
_SIGNS_OF_USERS = (
    "SELECT 1 FROM users",
    "SELECT 1 FROM subscriptions",
    "SELECT 1 FROM event_files WHERE origin = 'chat'",
)


@contextmanager
def _open_backup(path: Path) -> Iterator[sqlite3.Connection]:
    """Opens a backup for reading. Raises StorageError if the file is no qsobot database."""
    with naming_file(path, "choose another backup"), connect_to_inspect(path, _UNTOUCHED) as db:
        if not format_of(db) or not db.execute("SELECT 1 FROM sqlite_schema WHERE name = 'qsos'").fetchone():
            raise StorageError("damaged", "it is not a qsobot database")
        yield db


def _has_users(path: Path) -> bool:
    """Returns whether a backup holds anything that came from users, groups or admins."""
    with connect_to_inspect(path, _UNTOUCHED) as db:
        return any(db.execute(sql).fetchone() for sql in _SIGNS_OF_USERS)


def _require_earlier_backup(target: Path, live: Path) -> None:
    """Raises StorageError unless the existing file `target` is a backup."""
    if target.samefile(live):
        raise StorageError("failed", f"{target} is the live database: choose another file")
    try:
        with _open_backup(target):
            pass
    except StorageError as error:
        raise StorageError("failed", f"{target} exists and is not a backup: choose another file") from error


def back_up(live: Path, target: Path) -> None:
    """Writes a consistent copy of the database, even while the bot runs.

    It overwrites only an earlier backup. It refuses to replace a backup that has users with an empty one.
    """
    refuse_if_emptied(live)
    if not target.parent.is_dir():
        raise StorageError("failed", f"there is no folder {target.parent}: create it, or choose another file")
    is_replacing = target.exists() and target.stat().st_size > 0
    if is_replacing:
        _require_earlier_backup(target, live)
    # The copy gets its name only when it is complete, so a failure leaves the earlier backup whole.
    partial = target.with_name(f"{target.name}.part")
    partial.unlink(missing_ok=True)
    partial.touch(mode=0o600)
    try:
        with naming_file(live, RESTORE), connect(live) as db:
            db.execute("VACUUM INTO ?", (str(partial),))
        if is_replacing and _has_users(target) and not _has_users(partial):
            raise StorageError(
                "damaged",
                f"{live} has no users but {target} has, so that backup is kept: "
                "put it back with `qsobot restore`, or choose another file",
            )
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def set_aside_path(live: Path) -> Path:
    """Returns a new name for the database that a restore is about to replace."""
    return live.with_name(SET_ASIDE_FILES.replace("*", str(time.time_ns())))


def restore(backup: Path, live: Path, aside: Path) -> None:
    """Puts a copy of a backup in place of the live database, which moves to `aside`.

    The bot must be stopped. Nothing is moved until the backup has been checked and copied.
    """
    with _open_backup(backup) as db:
        check_version(backup, format_of(db))
        require_passed(db.execute("PRAGMA quick_check").fetchall())
    copy = live.with_name(RESTORING_FILE)
    copy.unlink(missing_ok=True)
    back_up(backup, copy)
    for live_part, aside_part in zip(database_files(live), database_files(aside), strict=True):
        if live_part.exists():
            live_part.rename(aside_part)
    copy.replace(live)


async def figures(db: Database, now: int) -> dict[str, int]:
    """Returns the usage figures that admins see. `imports` counts those of the last day only."""
    queries = {
        "users": "SELECT count(*) FROM users",
        "qsos": "SELECT total(qsos) FROM books",
        "imports": f"SELECT count(*) FROM imports WHERE time > {now - DAY}",
        # A private chat has a positive id, and a group has a negative one.
        "subscribers": "SELECT count(DISTINCT chat) FROM subscriptions WHERE enabled AND chat > 0",
        "groups": "SELECT count(DISTINCT chat) FROM subscriptions WHERE enabled AND chat < 0",
        "megabytes": "SELECT page_count * page_size / (1024 * 1024) FROM pragma_page_count, pragma_page_size",
    }
    return {name: int(await db.value(sql)) for name, sql in queries.items()}


async def tidy(db: Database, now: int) -> None:
    """Deletes the records that stop a request or a reminder from being repeated, a month after their time."""
    await db.write("DELETE FROM applied WHERE time < ?", now - _MONTH)
    await db.write("DELETE FROM reminded WHERE expires < ?", now - _MONTH)
