"""The `summaries` table: how many QSOs a user has under each own call and own location."""

import sqlite3
from collections import Counter

from bot.storage.qsos.rows import setup_of, site_text

_ADD = (
    "INSERT INTO books VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET qsos = qsos + excluded.qsos, "
    "first = min(first, excluded.first), last = max(last, excluded.last)"
)


def _row(user: int, own: str, setup: str, count: int, first: int, last: int) -> tuple[object, ...]:
    return user, own, setup_of(setup).own, site_text(setup_of(setup).here), count, first, last


def adjust_summaries(
    db: sqlite3.Connection, user: int, change: Counter[tuple[str, str]], first: int, last: int
) -> None:
    """Apply a change in the number of QSOs by (own call, setup), all of them between `first` and `last`."""
    db.executemany(_ADD, (_row(user, *key, count, first, last) for key, count in change.items() if count))
    db.execute("DELETE FROM books WHERE user = ? AND qsos = 0", (user,))


def move_own_call(user: int, old: str, new: str) -> list[tuple[str, tuple[str, int, str]]]:
    """The statements that file all QSOs of one own call under another, which must have none."""
    tables = ("qsos", "replaced", "books")
    return [(f"UPDATE {table} SET own = ? WHERE user = ? AND own = ?", (new, user, old)) for table in tables]
