"""The `books` table: how many QSOs a user has under each own call and own location."""

import sqlite3
from collections import Counter

from bot.storage.rows import setup_of, site_text


def adjust_books(
    db: sqlite3.Connection, user: int, change: Counter[tuple[str, str]], first: int, last: int
) -> None:
    """Apply a change in the number of QSOs by (own call, setup), all of them between `first` and `last`."""
    rows = [
        (user, own, setup_of(setup).own, site_text(setup_of(setup).here), count, first, last)
        for (own, setup), count in change.items()
        if count
    ]
    db.executemany(
        "INSERT INTO books VALUES (?, ?, ?, ?, ?, ?, ?) "
        "ON CONFLICT DO UPDATE SET qsos = qsos + excluded.qsos, "
        "first = min(first, excluded.first), last = max(last, excluded.last)",
        rows,
    )
    db.execute("DELETE FROM books WHERE user = ? AND qsos = 0", (user,))


def recount_books(db: sqlite3.Connection, user: int) -> None:
    db.execute("DELETE FROM books WHERE user = ?", (user,))
    sql = (
        "SELECT own, setup, count(*), min(time), max(time) FROM qsos WHERE user = ? "
        "AND NOT hidden GROUP BY 1, 2"
    )
    for own, setup, count, first, last in db.execute(sql, (user,)).fetchall():
        adjust_books(db, user, Counter({(own, setup): count}), first, last)


def move_book(user: int, old: str, new: str) -> list[tuple[str, tuple[str, int, str]]]:
    """The statements that file all QSOs of one own call under another, which must have none."""
    tables = ("qsos", "replaced", "books")
    return [(f"UPDATE {table} SET own = ? WHERE user = ? AND own = ?", (new, user, old)) for table in tables]
