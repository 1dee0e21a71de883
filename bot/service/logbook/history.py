"""Runs jobs on a user's QSOs with one station."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from bot.matching.station_log import StationLog
from bot.rules.event import Event
from bot.service.runtime.context import RequestContext
from bot.service.runtime.workers import SMALL
from bot.storage.qsos.logbook import Logbook

_T = TypeVar("_T")


def _load_and_run(log: Logbook, station: str, job: Callable[[StationLog], _T]) -> _T:
    return job(log.station_log(station))


async def with_history(
    context: RequestContext, station: str, job: Callable[[StationLog], _T], events: Sequence[Event] = ()
) -> _T:
    """Runs `job` on the user's QSOs with `station`. `events` are those that it scores.

    It usually runs in a thread, but may run in a worker, so it and its result must be picklable.
    """
    scoring_input = await context.scoring_input()
    log = scoring_input.log
    history = await log.fetch_station_log(context.app.db, station, most_rows=SMALL)
    jobs = context.app.scores.jobs
    if history is None:
        # The real size is not known, but it is no more than the whole log's.
        size = max(SMALL + 1, context.profile.qsos)
        return await jobs.run(size, events, partial(_load_and_run, log, station, job))
    return await jobs.run(len(history.qsos), events, partial(job, history))
