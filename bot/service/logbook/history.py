"""Runs jobs on a user's QSOs with one station."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from bot.matching.station_log import StationLog
from bot.service.runtime.context import RequestContext
from bot.service.runtime.workers import SMALL
from bot.storage.qsos.logbook import Logbook

_T = TypeVar("_T")


def _load_and_run(log: Logbook, station: str, job: Callable[[StationLog], _T]) -> _T:
    return job(log.station_log(station))


async def with_history(context: RequestContext, station: str, job: Callable[[StationLog], _T]) -> _T:
    """Runs `job` on the user's QSOs with `station`.

    It usually runs in a thread. Over 1,500 QSOs it runs in a worker, so it and its result must be picklable.
    """
    scoring_input = await context.scoring_input()
    log = scoring_input.log
    history = await log.fetch_station_log(context.app.db, station, most_rows=SMALL)
    if history is None:
        # The real size is not known. Any that is over SMALL chooses a worker.
        return await context.app.workers.run(SMALL + 1, _load_and_run, log, station, job)
    return await asyncio.to_thread(job, history)
