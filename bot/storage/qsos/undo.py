"""Taking back a user's last import, and joining again the copies of an older database."""

from collections.abc import Container
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.sources import Kind
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.changes import Change, Watcher, applied, mark_applied
from bot.storage.qsos.rows import COPY_COLUMNS, KEY_COLUMNS
from bot.storage.qsos.summaries import move_own_call


class Undone(NamedTuple):
    time: int
    added: int
    """The QSOs that are removed."""
    enriched: int
    """Those that are put back as they were."""


async def last_import(db: Database, user: int) -> tuple[int, Undone] | None:
    """Its id, and what undoing it would do."""
    rows = await db.rows(
        "SELECT id, time, added, enriched FROM imports WHERE user = ? ORDER BY id DESC LIMIT 1", user
    )
    return next(((number, Undone(*figures)) for number, *figures in rows), None)


async def last_made_by(db: Database, user: int, requests: Container[str]) -> int | None:
    """The id of the user's last import, if one of those requests made it."""
    rows = await db.rows("SELECT id, request FROM imports WHERE user = ? ORDER BY id DESC LIMIT 1", user)
    return next((number for number, made_by in rows if made_by in requests), None)


async def was_applied(db: Database, request: str) -> bool:
    return bool(await db.rows("SELECT 1 FROM applied WHERE request = ?", request))


def undo_last(
    path: Path, user: int, request: str, now: int, only: int | None = None, watcher: Watcher | None = None
) -> Undone | None:
    """None if there is no import, or if the last one is not `only`."""
    with connect(path) as db:
        if earlier := applied(db, request):
            return Undone(*earlier)
        sql = (
            "SELECT id, request, callsign, set_callsign, time, added, enriched FROM imports "
            "WHERE user = ? ORDER BY id DESC LIMIT 1"
        )
        rows = db.execute(sql, (user,)).fetchall()
        if not rows:
            return None
        [(last, made_by, callsign, set_callsign, *figures)] = rows
        if only not in (None, last):
            return None
        change, ids = Change(db, user, restoring=True), (user, last)
        db.execute(f"INSERT INTO dropped SELECT {KEY_COLUMNS} FROM qsos WHERE user = ? AND import = ?", ids)
        db.execute(
            f"INSERT INTO put SELECT {COPY_COLUMNS} FROM replaced WHERE user = ? AND by_import = ?", ids
        )
        change.derive()
        with watcher.around(change.changed_stations(watcher.most_stations)) if watcher else nullcontext():
            change.write(last)
            db.execute("DELETE FROM replaced WHERE user = ? AND by_import = ?", ids)
            db.execute("DELETE FROM sources WHERE user = ? AND import = ?", ids)
            db.execute("DELETE FROM imports WHERE id = ?", (last,))
            db.execute("DELETE FROM earned WHERE user = ? AND request = ?", (user, made_by))
            sql = "UPDATE users SET callsign = '' WHERE user = ? AND callsign = ?"
            if set_callsign and db.execute(sql, (user, callsign)).rowcount:
                for statement in move_own_call(user, callsign, ""):
                    db.execute(*statement)
            mark_applied(db, request, user, now, figures)
            db.execute("COMMIT")
        return Undone(*figures)


def join_migrated(path: Path, user: int) -> None:
    """Format 1 joined only the copies that fell into one minute."""
    with connect(path) as db:
        change = Change(db, user, restoring=True)
        dated = ", ".join(
            str(number) for number, origin in change.sources.items() if origin.kind == Kind.DATED
        )
        gap = "time - lag(time) OVER (PARTITION BY station, own ORDER BY time)"
        db.execute(
            "INSERT OR IGNORE INTO touched SELECT station, own FROM "
            f"(SELECT station, own, source, {gap} AS gap FROM qsos WHERE user = ?) "
            f"WHERE gap <= ? OR source IN ({dated})",
            (user, BETWEEN_SOURCES),
        )
        change.derive()
        change.write(0)
        db.execute("DELETE FROM pending WHERE user = ? AND task = 'join'", (user,))
        db.execute("COMMIT")
