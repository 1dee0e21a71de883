"""Keeps the files whose senders are still to say whose logs they are, in a folder beside the database."""

import asyncio
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.storage.club.limits import MOST_WAITING_FILES, WAITING_DAYS, LimitError
from bot.storage.db.database import Database

_FOLDER = "waiting"


class WaitingRow(NamedTuple):
    user: int
    token: str
    lang: str
    body: str


def path_of(db: Database, user: int, token: str) -> Path:
    return db.path.parent / _FOLDER / f"{user}-{token}"


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(mode=0o700, exist_ok=True)
    with source.open("rb") as original, target.open("wb") as copy:
        shutil.copyfileobj(original, copy)
        copy.flush()
        os.fsync(copy.fileno())


async def add(db: Database, row: WaitingRow, now: int, source: Path) -> None:
    """Keeps a copy of a file. Raises LimitError."""
    others = await db.value(
        "SELECT count(*) FROM waiting_logs WHERE user = ? AND token != ?", row.user, row.token
    )
    if others >= MOST_WAITING_FILES:
        raise LimitError("waiting")
    # The row comes first, so that a crash leaves no file that nothing would clear away.
    await db.write(
        "REPLACE INTO waiting_logs (user, token, lang, body, time) VALUES (?, ?, ?, ?, ?)", *row, now
    )
    await asyncio.to_thread(_copy, source, path_of(db, row.user, row.token))


async def update(db: Database, row: WaitingRow) -> None:
    await db.write("UPDATE waiting_logs SET lang = ?3, body = ?4 WHERE user = ?1 AND token = ?2", *row)


async def _select(db: Database, condition: str, *args: object) -> list[WaitingRow]:
    rows = await db.rows(f"SELECT user, token, lang, body FROM waiting_logs WHERE {condition}", *args)
    return [WaitingRow(*row) for row in rows]


async def find(db: Database, user: int, token: str) -> WaitingRow | None:
    """Returns a file's row, unless the file is gone, as it is after a backup has been restored."""
    rows = await _select(db, "user = ? AND token = ?", user, token)
    if not rows:
        return None
    has_file = await asyncio.to_thread(path_of(db, user, token).exists)
    return rows[0] if has_file else None


async def of_user(db: Database, user: int) -> list[WaitingRow]:
    return await _select(db, "user = ?", user)


async def expired(db: Database, now: int) -> list[WaitingRow]:
    return await _select(db, "time <= ?", now - WAITING_DAYS * DAY)


async def drop(db: Database, user: int, token: str) -> None:
    await asyncio.to_thread(path_of(db, user, token).unlink, missing_ok=True)
    await db.write("DELETE FROM waiting_logs WHERE user = ? AND token = ?", user, token)
