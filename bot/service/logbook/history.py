"""Jobs about a user's QSOs with one station."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from bot.radio.qso import Qso
from bot.service.jobs.asking import on_history
from bot.service.runtime.context import Visit
from bot.service.runtime.workers import SMALL

_T = TypeVar("_T")


async def with_history(visit: Visit, station: str, job: Callable[[list[Qso]], _T]) -> _T:
    """There are nearly always few, and the job runs in a thread. With many, it must be able to travel."""
    log = (await visit.hunter()).log
    history = await log.fetch_station(visit.app.db, station, SMALL + 1) if visit.profile.qsos else []
    if len(history) > SMALL:
        return await visit.app.workers.run(visit.profile.qsos, on_history, log, station, job)
    return await asyncio.to_thread(job, history)
