"""Lists or erases all that is stored about one user.

An erasure takes many transactions, so a stop may interrupt it. It is therefore noted first, as an empty file
named after the user in a folder beside the database, and the next start finishes whatever is still noted.
"""

import asyncio
import os
from pathlib import Path
from typing import Any

from bot.storage.club.forgetting import forget_logs_of
from bot.storage.db.database import Database
from bot.storage.subscriptions import CHAT_TABLES
from bot.storage.user_events import delete_owned

USER_TABLES = (
    "users", "entrants", "aliases", "books", "imports", "applied", "words", "earned", "rosters", "drafts",
    "sources", "pending", "follows", "user_events", "held_events", "alerts", "alerted", "logger_keys",
    "event_notices", "chasing", "replaced", "qsos", "station_uploads", "station_operators", "reports",
    "replaced_reports", "waiting_logs", "call_lookups", "found_figures", "found_muted", "diplomas_told",
    "held_credits",
)  # fmt: skip
"""The tables with a `user` column. A user's private chat has their id, so `CHAT_TABLES` count too."""
_LONG_TABLES = ("replaced", "qsos")
"""The tables that grow with the user's log."""

_DESCRIBED_COLUMNS = {
    "users": ("lang", "callsign", "zone", "town"),
    "aliases": ("callsign", "other"),
    "imports": ("time", "kind", "callsign", "added", "enriched"),
    "sources": ("kind", "program"),
    "words": ("call", "fact", "answer"),
    "held_credits": ("callsign", "event", "award", "unit", "band", "names", "earlier"),
    "follows": ("event", "followed"),
    "chasing": ("answered", "activity_days"),
    "user_events": ("id", "link", "barred", "suspended"),
    "held_events": ("event", "lang"),
    "event_notices": ("event", "kind"),
    "alerts": ("enabled", "wishes"),
    "alerted": ("station", "band", "mode_group", "time"),
    "logger_keys": ("lang",),
    "earned": ("callsign", "event", "award"),
    "entrants": ("event", "callsign", "removed", "shows_qsos", "since", "lang", "muted"),
    "station_uploads": ("event", "station", "time", "qsos"),
    "station_operators": ("event", "station", "lang", "counts_pushes"),
    "reports": ("event", "entrant", "time"),
    "replaced_reports": ("event", "entrant", "time"),
    "waiting_logs": ("time", "body"),
    "call_lookups": ("event", "call", "time"),
    "found_figures": ("event", "figures", "told"),
    "found_muted": ("user",),
    "diplomas_told": ("event", "number"),
    "rosters": ("name", "loaded", "body"),
    "drafts": ("kind", "token"),
    "subscriptions": ("event", "enabled", "since"),
    "reminded": ("reminder",),
    "chats": ("paused",),
}

# Each of these deletes about ?2 rows of the user ?1.
_DELETE_SOME_REPLACED = """
    DELETE FROM replaced WHERE rowid IN (SELECT rowid FROM replaced WHERE user = ?1 LIMIT ?2)
"""
# `qsos` has no rowid, so this deletes up to the key that is ?2 rows in. With fewer rows left it deletes none.
_DELETE_SOME_QSOS = """
    DELETE FROM qsos WHERE user = ?1 AND (station, own, minute) <= (
        SELECT station, own, minute FROM qsos WHERE user = ?1 ORDER BY station, own, minute LIMIT 1 OFFSET ?2
    )
"""
_ROWS_AT_ONCE = 4000
_PAUSE_SECONDS = 0.02
"""The pause between deletions, in which writers in other processes can get the lock."""
_NOTES_FOLDER = "erasing"


async def describe(db: Database, user: int) -> dict[str, list[dict[str, Any]]]:
    """Returns a user's rows by table, apart from their QSOs and what is derived from those."""
    tables = {}
    for table, columns in _DESCRIBED_COLUMNS.items():
        owner_column = "chat" if table in CHAT_TABLES else "user"
        rows = await db.rows(f"SELECT {', '.join(columns)} FROM {table} WHERE {owner_column} = ?", user)
        tables[table] = [dict(zip(columns, row, strict=True)) for row in rows]
    return tables


async def _delete_from_short_tables(db: Database, user: int) -> None:
    async with db.transaction() as tx:
        for table in CHAT_TABLES:
            await tx.execute(f"DELETE FROM {table} WHERE chat = ?", (user,))
        for table in USER_TABLES:
            if table not in _LONG_TABLES:
                await tx.execute(f"DELETE FROM {table} WHERE user = ?", (user,))


async def _delete_from_long_tables(db: Database, user: int) -> None:
    """Deletes most rows a batch at a time, so that a long log does not hold the write lock, then the rest."""
    for delete_some in (_DELETE_SOME_REPLACED, _DELETE_SOME_QSOS):
        while await db.change(delete_some, user, _ROWS_AT_ONCE):
            await asyncio.sleep(_PAUSE_SECONDS)
    for table in _LONG_TABLES:
        await db.write(f"DELETE FROM {table} WHERE user = ?", user)


async def delete_rows(db: Database, user: int) -> None:
    """Deletes all of a user's rows and the events that they made. It is safe to repeat."""
    await delete_owned(db, user)
    await forget_logs_of(db, user)
    await _delete_from_short_tables(db, user)
    await _delete_from_long_tables(db, user)


def _notes_folder(database: Path) -> Path:
    return database.parent / _NOTES_FOLDER


def note_erasure(database: Path, user: int) -> None:
    """Notes on the disk that a user is to be erased."""
    folder = _notes_folder(database)
    folder.mkdir(mode=0o700, exist_ok=True)
    (folder / str(user)).touch()
    _sync_folder(folder)


def noted_erasures(database: Path) -> list[int]:
    """Returns the users whose erasure has begun and is not finished."""
    notes = _notes_folder(database).glob("*")
    return [int(note.name) for note in notes if note.name.isdigit()]


def drop_note(database: Path, user: int) -> None:
    """Removes the note of a finished erasure."""
    folder = _notes_folder(database)
    (folder / str(user)).unlink(missing_ok=True)
    # If a power cut brought the note back, the next start would erase what the user has sent since.
    _sync_folder(folder)


def _sync_folder(folder: Path) -> None:
    """Waits until the folder's list of files is on the disk."""
    if os.name != "posix":  # Windows cannot open a folder.
        return
    handle = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)
