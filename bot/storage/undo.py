"""Taking back a user's last import."""

from pathlib import Path
from typing import NamedTuple

from bot.storage.books import move_book, recount_books
from bot.storage.connection import connect
from bot.storage.imports import applied, mark_applied
from bot.storage.rows import ALL_COLUMNS, NEW_REVISION


class Undone(NamedTuple):
    time: int
    added: int
    enriched: int


def stations_of_last(path: Path, user: int, most: int) -> list[str] | None:
    """The stations whose QSOs the last import changed. None if there are more than `most`."""
    sql = (
        "SELECT DISTINCT station FROM qsos WHERE user = ?1 "
        "AND import = (SELECT max(id) FROM imports WHERE user = ?1) LIMIT ?2"
    )
    with connect(path) as db:
        stations = [station for (station,) in db.execute(sql, (user, most + 1))]
    return stations if len(stations) <= most else None


def undo_last(path: Path, user: int, request: str, now: int, only: int | None = None) -> Undone | None:
    """None if there is no import, or if the last one is not `only`."""
    with connect(path) as db:
        db.execute("BEGIN IMMEDIATE")
        if earlier := applied(db, request):
            return Undone(*earlier)
        sql = (
            "SELECT id, request, callsign, set_callsign, time, added, enriched FROM imports "
            "WHERE user = ? ORDER BY id DESC"
        )
        row = db.execute(sql, (user,)).fetchone()
        if row is None or only not in (None, row[0]):
            return None
        last, made_by, callsign, set_callsign, *figures = row
        db.execute("DELETE FROM qsos WHERE user = ? AND import = ?", (user, last))
        db.execute(
            f"INSERT INTO qsos SELECT {ALL_COLUMNS} FROM replaced WHERE user = ? AND by_import = ?",
            (user, last),
        )
        db.execute("DELETE FROM replaced WHERE user = ? AND by_import = ?", (user, last))
        db.execute("DELETE FROM digests WHERE user = ? AND import = ?", (user, last))
        db.execute("DELETE FROM imports WHERE id = ?", (last,))
        db.execute("DELETE FROM earned WHERE user = ? AND request = ?", (user, made_by))
        sql = "UPDATE users SET callsign = '' WHERE user = ? AND callsign = ?"
        if set_callsign and db.execute(sql, (user, callsign)).rowcount:
            for statement in move_book(user, callsign, ""):
                db.execute(*statement)
        recount_books(db, user)
        db.execute(NEW_REVISION, (user,))
        mark_applied(db, request, user, now, figures)
        db.execute("COMMIT")
        return Undone(*figures)
