"""Jobs about a user's QSOs with one station."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from bot.radio.qso import Qso
from bot.service.jobs.asking import on_history
from bot.service.runtime.context import RequestContext
from bot.service.runtime.workers import SMALL

_T = TypeVar("_T")


async def with_history(context: RequestContext, station: str, job: Callable[[list[Qso]], _T]) -> _T:
    """There are nearly always few, and the job runs in a thread. With many, it must be able to travel."""
    log = (await context.scoring_input()).log
    history = await log.fetch_station(context.app.db, station, SMALL + 1) if context.profile.qsos else []
    if len(history) > SMALL:
        return await context.app.workers.run(context.profile.qsos, on_history, log, station, job)
    return await asyncio.to_thread(job, history)
