"""Erases what a user has sent to clubs' events, or all that has been stored while an event was run."""

import asyncio
import sqlite3

from bot.storage.club import groups, station_uploads, waiting_logs
from bot.storage.db.database import Database
from bot.storage.editions import IS_AN_EDITION

_SHORT_TABLES = (
    "station_operators", "reports", "replaced_reports", "call_lookups", "found_figures", "found_rounds",
    "result_settings", "decisions", "diploma_pictures", "diplomas", "diplomas_told",
)  # fmt: skip
"""The tables whose `event` is the id of an edition, apart from the stations' logs."""


async def forget_logs_of(db: Database, user: int) -> None:
    """Erases the stations' logs that a user has sent, and their files that still wait."""
    await asyncio.to_thread(station_uploads.remove, db.path, "user = ?", user)
    for row in await waiting_logs.of_user(db, user):
        await waiting_logs.drop(db, user, row.token)


async def logs_in(db: Database, file_id: str) -> int:
    """Returns how many stations' logs `forget_event` would erase."""
    sql = f"SELECT count(*) FROM (SELECT DISTINCT event, station FROM station_uploads WHERE {IS_AN_EDITION})"
    return int(await db.value(sql, file_id))


async def diplomas_in(db: Database, file_id: str) -> int:
    """Returns how many diplomas `forget_event` would erase."""
    return int(await db.value(f"SELECT count(*) FROM diplomas WHERE {IS_AN_EDITION}", file_id))


async def forget_event(db: Database, file_id: str) -> None:
    """Erases the groups, operators, logs, decisions and diplomas of all an event's editions."""
    await groups.forget_event(db, file_id)
    async with db.transaction() as tx:
        for table in _SHORT_TABLES:
            await tx.execute(f"DELETE FROM {table} WHERE {IS_AN_EDITION}", (file_id,))
    await asyncio.to_thread(station_uploads.remove, db.path, IS_AN_EDITION, file_id)


def forget_in_copy(db: sqlite3.Connection, user: int) -> None:
    """Erases a user's stations' logs and what their events hold from a set-aside database of any format."""
    if not db.execute("SELECT 1 FROM sqlite_schema WHERE name = 'station_qsos'").fetchall():
        return
    db.execute(
        "DELETE FROM station_qsos WHERE upload IN (SELECT id FROM station_uploads WHERE user = ?)", (user,)
    )
    for (file_id,) in db.execute("SELECT id FROM user_events WHERE user = ?", (user,)).fetchall():
        for table in (*_SHORT_TABLES, "station_uploads", "station_qsos", "event_owners"):
            db.execute(f"DELETE FROM {table} WHERE {IS_AN_EDITION}", (file_id,))
