"""For the operator: backups, figures and clearing out."""

import sqlite3
from contextlib import closing
from pathlib import Path

from bot.storage.db.connection import StorageError, address_of, connect, parts_of, translated
from bot.storage.db.database import Database, check_version
from bot.storage.db.opening import RESTORE, blaming, refuse_if_emptied

_MONTH = 30 * 86_400


def _check(path: Path, *, thoroughly: bool) -> None:
    with (
        blaming(path, "choose another backup"),
        translated(),
        closing(sqlite3.connect(address_of(path, "mode=ro&immutable=1"), uri=True)) as db,
    ):
        version = db.execute("PRAGMA user_version").fetchone()[0]
        if not version or not db.execute("SELECT 1 FROM sqlite_schema WHERE name = 'qsos'").fetchone():
            raise StorageError("damaged", "it is not a qsobot database")
        if thoroughly:
            check_version(path, version)
            if db.execute("PRAGMA quick_check").fetchone()[0] != "ok":
                raise StorageError("damaged", "it fails SQLite's check")


def _holds_anything(path: Path) -> bool:
    tables = ("users", "subscriptions", "event_files WHERE origin = 'chat'")
    with translated(), closing(sqlite3.connect(address_of(path, "mode=ro&immutable=1"), uri=True)) as db:
        return any(db.execute(f"SELECT 1 FROM {table}").fetchone() for table in tables)


def back_up(live: Path, target: Path) -> None:
    """A consistent copy, also while the bot runs. It replaces an earlier backup and no other file."""
    refuse_if_emptied(live)
    if not target.parent.is_dir():
        raise StorageError("failed", f"there is no folder {target.parent}: create it, or choose another file")
    replacing = target.exists() and target.stat().st_size
    if replacing:
        if target.samefile(live):
            raise StorageError("failed", f"{target} is the live database: choose another file")
        try:
            _check(target, thoroughly=False)
        except StorageError as error:
            raise StorageError(
                "failed", f"{target} exists and is not a backup: choose another file"
            ) from error
    partial = target.with_name(f"{target.name}.part")
    partial.unlink(missing_ok=True)
    partial.touch(mode=0o600)
    try:
        with blaming(live, RESTORE), connect(live) as db:
            db.execute("VACUUM INTO ?", (str(partial),))
        if replacing and _holds_anything(target) and not _holds_anything(partial):
            raise StorageError(
                "damaged",
                f"{live} has no users but {target} has, so that backup is kept: "
                "put it back with `qsobot restore`, or choose another file",
            )
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def restore(backup: Path, live: Path, aside: Path) -> None:
    """Put a backup in place of the live database, which moves to `aside`. The bot must be stopped."""
    _check(backup, thoroughly=True)
    fresh = live.with_name("restoring.sqlite3")
    fresh.unlink(missing_ok=True)
    back_up(backup, fresh)
    for part, new_name in zip(parts_of(live), parts_of(aside), strict=True):
        if part.exists():
            part.rename(new_name)
    fresh.replace(live)


async def figures(db: Database, now: int) -> dict[str, int]:
    queries = {
        "users": "SELECT count(*) FROM users",
        "qsos": "SELECT total(qsos) FROM books",
        "imports": f"SELECT count(*) FROM imports WHERE time > {now - 86_400}",
        "subscribers": "SELECT count(DISTINCT chat) FROM subscriptions WHERE enabled AND chat > 0",
        "groups": "SELECT count(DISTINCT chat) FROM subscriptions WHERE enabled AND chat < 0",
        "megabytes": "SELECT page_count * page_size >> 20 FROM pragma_page_count, pragma_page_size",
    }
    return {name: int((await db.rows(sql))[0][0]) for name, sql in queries.items()}


async def tidy(db: Database, now: int) -> None:
    await db.write("DELETE FROM applied WHERE time < ?", now - _MONTH)
    await db.write("DELETE FROM reminded WHERE expires < ?", now - _MONTH)
