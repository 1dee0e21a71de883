"""Keeps the table `books`, which says how many QSOs a user has under each own call and own location."""

import sqlite3
from collections import Counter

from bot.storage.qsos.columns import setup_of, site_text

OwnCallSetup = tuple[str, str]
"""The own base call that a row is filed under, and the stored text of its setup."""

_ADD = """
    INSERT INTO books (user, own, signed, here, locator, qsos, first, last)
    VALUES (:user, :own, :signed, :here, :locator, :qsos, :first, :last)
    ON CONFLICT DO UPDATE
    SET qsos = qsos + excluded.qsos, first = min(first, excluded.first), last = max(last, excluded.last)
"""


def adjust_summaries(
    db: sqlite3.Connection, user: int, change: Counter[OwnCallSetup], first: int, last: int
) -> None:
    """Applies a change in the numbers of QSOs, all of which lie between the times `first` and `last`."""
    for (own, stored_setup), count in change.items():
        if not count:
            continue
        setup = setup_of(stored_setup)
        summary = {
            "user": user,
            "own": own,
            "signed": setup.own,
            "here": site_text(setup.here),
            "locator": setup.locator,
            "qsos": count,
            "first": first,
            "last": last,
        }
        db.execute(_ADD, summary)
    db.execute("DELETE FROM books WHERE user = ? AND qsos = 0", (user,))


def move_own_call(user: int, old: str, new: str) -> list[tuple[str, tuple[str, int, str]]]:
    """Returns the statements that file all QSOs of one own call under another, which must have none.

    Each is SQL with its arguments, so that either kind of connection can run it.
    """
    tables = ("qsos", "replaced", "books")
    return [(f"UPDATE {table} SET own = ? WHERE user = ? AND own = ?", (new, user, old)) for table in tables]
