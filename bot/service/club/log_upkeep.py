"""Clears away expired links, unfinished uploads, and the files whose senders never said whose they are."""

import asyncio

from bot.service.club.whose_log import WaitingLog
from bot.service.runtime.services import Services
from bot.storage.club import operators, station_uploads, waiting_logs
from bot.storage.club.operators import Operator
from bot.storage.club.waiting_logs import WaitingRow


async def tidy(app: Services) -> None:
    await operators.drop_expired_links(app.db, app.now)
    await asyncio.to_thread(station_uploads.remove_unfinished, app.db.path, app.now)


async def clear_expired_files(app: Services) -> list[tuple[WaitingRow, str]]:
    """Deletes the files that have waited too long, and returns the row and the name of each."""
    cleared = []
    for row in await waiting_logs.expired(app.db, app.now):
        async with app.turn_of(row.user):
            await waiting_logs.drop(app.db, row.user, row.token)
        cleared.append((row, WaitingLog.from_json(row.body).name))
    return cleared


async def take_refused_operators(app: Services) -> list[Operator]:
    """Returns the operators whose loggers a limit has stopped since the last call."""
    refused = await operators.refused(app.db)
    for operator in refused:
        await operators.mark_told(app.db, operator.id)
    return refused
