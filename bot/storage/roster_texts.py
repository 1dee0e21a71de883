"""Reads and writes the text of member lists. It may be megabytes long, so jobs make these blocking calls."""

from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import connect
from bot.storage.files import EVERYONE
from bot.storage.qsos.rows import NEW_REVISION


class RosterKey(NamedTuple):
    owner: int
    """A user, or `EVERYONE` for a shared list."""
    name: str


def save_draft(path: Path, user: int, token: str, text: str) -> None:
    """Stores a list that waits for its sender to confirm it, in place of any earlier one that waits."""
    sql = "REPLACE INTO drafts (user, kind, token, body) VALUES (?, 'roster', ?, ?)"
    with connect(path) as db:
        db.execute(sql, (user, token, text.encode()))


def draft(path: Path, user: int, token: str) -> str | None:
    """Returns the list that waits under that token, or None if it has been dropped or replaced."""
    sql = "SELECT body FROM drafts WHERE user = ? AND kind = 'roster' AND token = ?"
    with connect(path) as db:
        row = db.execute(sql, (user, token)).fetchone()
    return row[0].decode() if row else None


def text_of(path: Path, key: RosterKey) -> str | None:
    sql = "SELECT body FROM rosters WHERE user = ? AND name = ?"
    with connect(path) as db:
        row = db.execute(sql, (key.owner, key.name)).fetchone()
    return row[0] if row else None


def save(path: Path, key: RosterKey, digest: str, loaded: int, text: str) -> None:
    """Stores a list. A user's own list bears on their scores, so their revision changes with it."""
    sql = "REPLACE INTO rosters (user, name, digest, loaded, body) VALUES (?, ?, ?, ?, ?)"
    with connect(path) as db:
        db.execute("BEGIN IMMEDIATE")
        db.execute(sql, (key.owner, key.name, digest, loaded, text))
        if key.owner != EVERYONE:
            db.execute(NEW_REVISION, (key.owner,))
        db.execute("COMMIT")
