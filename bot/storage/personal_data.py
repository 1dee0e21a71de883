"""All that is stored about one user: listed, or erased."""

import asyncio
import os
from pathlib import Path
from typing import Any

from bot.storage.db.database import Database
from bot.storage.user_events import delete_owned

USER_TABLES = (
    "users", "entrants", "aliases", "books", "imports", "applied", "words", "earned", "rosters", "drafts",
    "sources", "pending", "follows", "user_events", "held_events", "alerts", "alerted", "logger_keys",
    "replaced", "qsos",
)  # fmt: skip
_LONG_TABLES = ("replaced", "qsos")
CHAT_TABLES = ("subscriptions", "reminded", "chats")
_NOTES_FOLDER = "erasing"
_ROWS_AT_ONCE = 4000
_PAUSE_SECONDS = 0.02
"""Between deletions, so that writers in other processes get the lock too."""


async def describe(db: Database, user: int) -> dict[str, list[dict[str, Any]]]:
    """What is stored about a user beside their QSOs and what is derived from those."""
    columns = {
        "users": "lang, callsign, zone, town",
        "aliases": "callsign, other",
        "imports": "time, callsign, added, enriched",
        "sources": "kind, program",
        "words": "call, fact, answer",
        "follows": "event, followed",
        "user_events": "id, link, barred",
        "held_events": "event",
        "alerts": "enabled, wishes",
        "alerted": "station, band, mode_group, time",
        "logger_keys": "lang",
        "earned": "callsign, event, award",
        "entrants": "event, callsign, removed",
        "rosters": "name, loaded, body",
        "drafts": "kind, token",
        "subscriptions": "event, enabled, since",
        "reminded": "reminder",
        "chats": "paused",
    }
    found = {}
    for table, names in columns.items():
        rows = await db.rows(
            f"SELECT {names} FROM {table} WHERE {'chat' if table in CHAT_TABLES else 'user'} = ?", user
        )
        found[table] = [dict(zip(names.split(", "), row, strict=True)) for row in rows]
    return found


async def _shorten(db: Database, user: int) -> None:
    """Delete most rows of the tables that grow with the log."""
    key = "station, own, minute"
    for sql in (
        "DELETE FROM replaced WHERE rowid IN (SELECT rowid FROM replaced WHERE user = ?1 LIMIT ?2)",
        f"DELETE FROM qsos WHERE user = ?1 AND ({key}) <= "
        f"(SELECT {key} FROM qsos WHERE user = ?1 ORDER BY {key} LIMIT 1 OFFSET ?2)",
    ):
        while await db.change(sql, user, _ROWS_AT_ONCE):
            await asyncio.sleep(_PAUSE_SECONDS)


async def delete_rows(db: Database, user: int) -> None:
    """A little at a time, so that a long log does not hold the write lock. It can be repeated."""
    await delete_owned(db, user)
    async with db.transaction() as tx:
        for table in CHAT_TABLES:
            await tx.execute(f"DELETE FROM {table} WHERE chat = ?", (user,))
        for table in USER_TABLES:
            if table not in _LONG_TABLES:
                await tx.execute(f"DELETE FROM {table} WHERE user = ?", (user,))
    await _shorten(db, user)
    for table in _LONG_TABLES:
        await db.write(f"DELETE FROM {table} WHERE user = ?", user)


def note_erasure(database: Path, user: int) -> None:
    folder = database.parent / _NOTES_FOLDER
    folder.mkdir(mode=0o700, exist_ok=True)
    (folder / str(user)).touch()
    _sync(folder)


def noted_erasures(database: Path) -> list[int]:
    return [int(path.name) for path in (database.parent / _NOTES_FOLDER).glob("*") if path.name.isdigit()]


def drop_note(database: Path, user: int) -> None:
    """Durably, or a power cut could erase what the user has sent since."""
    folder = database.parent / _NOTES_FOLDER
    (folder / str(user)).unlink(missing_ok=True)
    _sync(folder)


def _sync(folder: Path) -> None:
    if os.name == "posix":  # Windows cannot open a folder
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
