"""Takes back a user's last import, and joins anew the copies of an older database.

Both are restoring changes: they derive the QSOs again, and are not themselves imports.
"""

import sqlite3
from collections.abc import Container, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.sources import Kind
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.changes import Change, Watcher
from bot.storage.qsos.outcomes import applied, mark_applied
from bot.storage.qsos.summaries import move_own_call

_LAST_IMPORT = (
    "SELECT id, request, callsign, set_callsign, time, added, enriched FROM imports "
    "WHERE user = ? ORDER BY id DESC LIMIT 1"
)


class Undone(NamedTuple):
    """What undoing an import does. It is stored as a JSON array."""

    time: int
    """When the import was made."""
    added: int
    """The number of QSOs that are removed."""
    enriched: int
    """The number of QSOs that are put back as they were."""


class ImportEntry(NamedTuple):
    """A row of `imports`, in the order in which `_LAST_IMPORT` selects it."""

    id: int
    request: str
    callsign: str
    set_callsign: bool
    """Whether the user got their callsign from this import."""
    time: int
    added: int
    enriched: int

    @property
    def undone(self) -> Undone:
        """What undoing it would do."""
        return Undone(time=self.time, added=self.added, enriched=self.enriched)


def _entry_in(rows: Sequence[Sequence[Any]]) -> ImportEntry | None:
    return ImportEntry._make(rows[0]) if rows else None


async def fetch_last_import(db: Database, user: int) -> ImportEntry | None:
    """Returns `last_import` on the event loop."""
    return _entry_in(await db.rows(_LAST_IMPORT, user))


def last_import(db: sqlite3.Connection, user: int) -> ImportEntry | None:
    """Returns the user's last import, or None if they have none."""
    return _entry_in(db.execute(_LAST_IMPORT, (user,)).fetchall())


async def last_made_by(db: Database, user: int, requests: Container[str]) -> int | None:
    """Returns the id of the user's last import if one of those requests made it, or else None."""
    last = await fetch_last_import(db, user)
    if last is None or last.request not in requests:
        return None
    return last.id


def _forget_import(db: sqlite3.Connection, user: int, entry: ImportEntry) -> None:
    """Deletes an import with its journal, the sources that it began, and the awards that it earned."""
    db.execute("DELETE FROM replaced WHERE user = ? AND by_import = ?", (user, entry.id))
    db.execute("DELETE FROM sources WHERE user = ? AND import = ?", (user, entry.id))
    db.execute("DELETE FROM imports WHERE id = ?", (entry.id,))
    db.execute("DELETE FROM earned WHERE user = ? AND request = ?", (user, entry.request))


def _take_back_callsign(db: sqlite3.Connection, user: int, callsign: str) -> None:
    """Leaves the user and their QSOs with no callsign, unless they have chosen another since."""
    cursor = db.execute("UPDATE users SET callsign = '' WHERE user = ? AND callsign = ?", (user, callsign))
    if cursor.rowcount:
        for sql, args in move_own_call(user, callsign, ""):
            db.execute(sql, args)


def _watched(change: Change, watcher: Watcher | None) -> AbstractContextManager[None]:
    if watcher is None:
        return nullcontext()
    return watcher.around(change.changed_stations(watcher.most_stations))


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
        change = Change(db, user, restoring=True)
        change.revert(last.id)
        change.derive()
        with _watched(change, watcher):
            change.write(last.id)
            _forget_import(db, user, last)
            if last.set_callsign:
                _take_back_callsign(db, user, last.callsign)
            mark_applied(db, request, user, now, last.undone)
            db.execute("COMMIT")
        return last.undone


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
