"""Erases the stations' logs, reports, operators and waiting files of a user or of an event."""

import asyncio

from bot.storage.club import station_uploads, waiting_logs
from bot.storage.db.database import Database

_SHORT_TABLES = ("station_operators", "reports", "replaced_reports")


async def _forget(db: Database, condition: str, value: object) -> None:
    for table in _SHORT_TABLES:
        await db.write(f"DELETE FROM {table} WHERE {condition}", value)
    await asyncio.to_thread(station_uploads.remove, db.path, condition, value)


async def forget_user(db: Database, user: int) -> None:
    """Erases all that a user has sent to any event, and their place as an operator."""
    await _forget(db, "user = ?1", user)
    for row in await waiting_logs.of_user(db, user):
        await waiting_logs.drop(db, user, row.token)


async def forget_event(db: Database, file_id: str) -> None:
    """Erases all that anyone has sent to any edition of an event, and its operators."""
    await _forget(db, "(event = ?1 OR event GLOB ?1 || '-[0-9][0-9][0-9][0-9]')", file_id)
