"""The text of member lists, read and written by jobs: it may be megabytes long."""

from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import connect
from bot.storage.files import EVERYONE
from bot.storage.qsos.rows import NEW_REVISION


class RosterKey(NamedTuple):
    owner: int
    """A user, or EVERYONE."""
    name: str


def save_draft(path: Path, user: int, token: str, text: str) -> None:
    with connect(path) as db:
        db.execute("REPLACE INTO drafts VALUES (?, 'roster', ?, ?)", (user, token, text.encode()))


def draft(path: Path, user: int, token: str) -> str | None:
    sql = "SELECT body FROM drafts WHERE (user, kind, token) = (?, 'roster', ?)"
    with connect(path) as db:
        return next((body.decode() for (body,) in db.execute(sql, (user, token))), None)


def text_of(path: Path, key: RosterKey) -> str | None:
    with connect(path) as db:
        return next(
            (body for (body,) in db.execute("SELECT body FROM rosters WHERE (user, name) = (?, ?)", key)),
            None,
        )


def save(path: Path, key: RosterKey, digest: str, loaded: int, text: str) -> None:
    with connect(path) as db:
        db.execute("BEGIN IMMEDIATE")
        db.execute("REPLACE INTO rosters VALUES (?, ?, ?, ?, ?)", (*key, digest, loaded, text))
        if key.owner != EVERYONE:
            db.execute(NEW_REVISION, (key.owner,))
        db.execute("COMMIT")
