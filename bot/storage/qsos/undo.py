"""Takes back a user's imports, and joins anew the copies of an older database.

Both are restoring changes: they derive the QSOs again, and are not themselves imports.
"""

import json
import sqlite3
from collections.abc import Container
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import NamedTuple

from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.sources import Kind
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.changes import Change, Watcher
from bot.storage.qsos.outcomes import applied, fetch_applied, mark_applied
from bot.storage.qsos.rows import IN_LIST
from bot.storage.qsos.summaries import move_own_call
from bot.storage.qsos.undoable import SELECT_IMPORTS, ImportEntry, imports_of

# A later import may have added to a source that the undone one began, as each push does.
_DELETE_UNUSED_SOURCES = """
    DELETE FROM sources WHERE user = ?1 AND import IN (SELECT value FROM json_each(?2))
    AND NOT EXISTS (SELECT 1 FROM qsos WHERE user = ?1 AND source = sources.id)
    AND NOT EXISTS (SELECT 1 FROM replaced WHERE user = ?1 AND source = sources.id)
"""


class Undone(NamedTuple):
    """What undoing an import does. It is stored as a JSON array."""

    time: int
    """When the import was made."""
    added: int
    """The number of QSOs that are removed."""
    enriched: int
    """The number of QSOs that are put back as they were."""


def last_import(db: sqlite3.Connection, user: int) -> ImportEntry | None:
    """Returns the user's last import, or None if they have none."""
    return next(imports_of(db, user), None)


async def last_made_by(db: Database, user: int, requests: Container[str]) -> int | None:
    """Returns the id of the user's last import if one of those requests made it, or else None."""
    rows = await db.rows(f"{SELECT_IMPORTS} ORDER BY id DESC LIMIT 1", user)
    for last in map(ImportEntry._make, rows):
        if last.request in requests:
            return last.id
    return None


def _forget_imports(db: sqlite3.Connection, user: int, entries: list[ImportEntry]) -> None:
    """Deletes imports with their journal, the sources that they began, and the awards that they earned."""
    ids = json.dumps([entry.id for entry in entries])
    requests = json.dumps([entry.request for entry in entries])
    db.execute(
        f"DELETE FROM replaced WHERE user = ? AND (by_import {IN_LIST} OR import {IN_LIST})", (user, ids, ids)
    )
    db.execute(_DELETE_UNUSED_SOURCES, (user, ids))
    db.execute(f"DELETE FROM imports WHERE id {IN_LIST}", (ids,))
    db.execute(f"DELETE FROM earned WHERE user = ? AND request {IN_LIST}", (user, requests))


def _take_back_callsign(db: sqlite3.Connection, user: int, callsign: str) -> None:
    """Leaves the user and their QSOs with no callsign, unless they have chosen another or used it since."""
    signed = "SELECT 1 FROM books WHERE user = ? AND own = ? AND signed != ''"
    if db.execute(signed, (user, callsign)).fetchone():
        return
    cursor = db.execute("UPDATE users SET callsign = '' WHERE user = ? AND callsign = ?", (user, callsign))
    if cursor.rowcount:
        for sql, args in move_own_call(user, callsign, ""):
            db.execute(sql, args)


def _watched(change: Change, watcher: Watcher | None) -> AbstractContextManager[None]:
    if watcher is None:
        return nullcontext()
    return watcher.around(change.changed_stations(watcher.most_stations))


def _take_back(
    change: Change, entries: list[ImportEntry], request: str, now: int, watcher: Watcher | None
) -> Undone:
    """Takes back imports, which are given latest first, and commits."""
    db = change.db
    change.revert(*(entry.id for entry in entries))
    change.derive()
    counts = change.counts
    undone = Undone(
        time=entries[-1].time, added=max(0, -counts.added), enriched=counts.changed + counts.added
    )
    with _watched(change, watcher):
        change.write(entries[0].id)
        _forget_imports(db, change.user, entries)
        for entry in entries:
            if entry.set_callsign:
                _take_back_callsign(db, change.user, entry.callsign)
        mark_applied(db, request, change.user, now, undone)
        db.execute("COMMIT")
    return undone


def undo_imports(
    path: Path, user: int, request: str, now: int, entries: list[ImportEntry], watcher: Watcher | None = None
) -> Undone:
    """Takes back the entries of an `Undoable` that has no obstacle."""
    with connect(path) as db:
        if earlier := applied(db, request):
            return Undone._make(earlier)
        return _take_back(Change(db, user, restoring=True), entries, request, now, watcher)


async def undone_by(db: Database, request: str) -> Undone | None:
    """Returns what a request has undone, if it has taken effect already."""
    outcome = await fetch_applied(db, request)
    return Undone._make(outcome) if outcome else None


def undo_last(
    path: Path, user: int, request: str, now: int, only: int | None = None, watcher: Watcher | None = None
) -> Undone | None:
    """Takes back the user's last import. Returns None if there is none, or if its id is not `only`."""
    with connect(path) as db:
        if earlier := applied(db, request):
            return Undone._make(earlier)
        last = last_import(db, user)
        if last is None or only not in (None, last.id):
            return None
        return _take_back(Change(db, user, restoring=True), [last], request, now, watcher)


def join_migrated(path: Path, user: int) -> None:
    """Joins the copies of a user from database format 1, which joined only those within one minute."""
    with connect(path) as db:
        change = Change(db, user, restoring=True)
        dated = [str(number) for number, origin in change.sources.items() if origin.kind == Kind.DATED]
        # Only a station with two copies near in time, or with a copy that has no time, can change.
        query = f"""
            SELECT station, own FROM (
                SELECT station, own, source,
                    time - lag(time) OVER (PARTITION BY station, own ORDER BY time) AS gap
                FROM qsos WHERE user = ?
            )
            WHERE gap <= ? OR source IN ({", ".join(dated)})
        """
        change.touch_selected(query, user, BETWEEN_SOURCES)
        change.derive()
        change.write(import_id=0)  # it belongs to no import
        db.execute("DELETE FROM pending WHERE user = ? AND task = 'join'", (user,))
        db.execute("COMMIT")
