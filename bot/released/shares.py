"""Adapters for the released names that divide a job by a `share`.

A share (i, n) stands for part number i of n, counted from 0. The live code divides a job by a work queue.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from bot.logs.reader import UploadReader
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.survey import tally_events
from bot.scoring.core.tally import Tally
from bot.service.jobs import importing
from bot.service.jobs import warm_up as warming
from bot.service.runtime.workers import Workers
from bot.storage.qsos.logbook import ALWAYS, Logbook
from bot.storage.work_queue import WorkShare


class LogReader(UploadReader):
    """Reads every nth piece of a file, starting with piece i."""

    def __init__(
        self,
        seen: Callable[[bytes], bool] | None = None,
        scratch: Path | None = None,
        share: tuple[int, int] = (0, 1),
        keep: int = 5,
    ) -> None:
        part, parts = share
        super().__init__(seen=seen, scratch=scratch, keep=keep, takes=lambda piece: piece % parts == part)


def by_station(
    self: Logbook, span: tuple[int, int] = ALWAYS, share: tuple[int, int] = (0, 1)
) -> Iterator[list[Qso]]:
    """Yields every nth batch of the QSOs in `span`, starting with batch i. It is a method of `Logbook`."""
    part, parts = share
    return islice(self.batches(span), part, None, parts)


def tally_log(
    log: Logbook, knowledge: Knowledge, events: Sequence[Event], share: tuple[int, int]
) -> list[Tally]:
    """Counts one share of a log, and returns a tally for each event."""
    return tally_events(by_station(log, share=share), knowledge, events)


def stage_share(
    log: Logbook, source: Path | Qso, scratch: Path, large: bool, share: tuple[int, int]
) -> importing.Share:
    """Reads one share of a file, or a single QSO, ready to be stored. The shares meet in one work queue."""
    part, parts = share
    queue = scratch / f"queue-of-{parts}" if parts > 1 else None
    incoming = source if isinstance(source, Path) else importing.Typed(source)
    return importing.stage_share(log, incoming, scratch, large, WorkShare(part, queue))


def warm_up(_: tuple[int, int]) -> None:
    """Prepares a worker process. It is given a share like any divided job, and has no use for it."""
    warming.warm_up(())


async def share_out(self: Workers, size: int, job: Callable[..., Any], *args: Any) -> list[Any]:
    """Runs a job once for each share, which is passed as its last argument. It is a method of `Workers`."""
    parts = self.workers_for(size)
    jobs = [partial(job, *args, (part, parts)) for part in range(parts)]
    return await self.run_together(size, jobs)
