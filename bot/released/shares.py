"""Release 1.0 divided a job by a `share` (i, n), which stood for one part in n. A work queue does it now."""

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
    def __init__(
        self,
        seen: Callable[[bytes], bool] | None = None,
        scratch: Path | None = None,
        share: tuple[int, int] = (0, 1),
        keep: int = 5,
    ) -> None:
        mine, count = share
        super().__init__(seen=seen, scratch=scratch, keep=keep, takes=lambda piece: piece % count == mine)


def by_station(
    self: Logbook, span: tuple[int, int] = ALWAYS, share: tuple[int, int] = (0, 1)
) -> Iterator[list[Qso]]:
    mine, count = share
    return islice(self.batches(span), mine, None, count)


def tally_log(
    log: Logbook, knowledge: Knowledge, events: Sequence[Event], share: tuple[int, int]
) -> list[Tally]:
    return tally_events(by_station(log, share=share), knowledge, events)


def stage_share(
    log: Logbook, source: Path | Qso, scratch: Path, large: bool, share: tuple[int, int]
) -> importing.Share:
    mine, count = share
    queue = scratch / f"queue-of-{count}" if count > 1 else None
    incoming = source if isinstance(source, Path) else importing.Typed(source)
    return importing.stage_share(log, incoming, scratch, large, WorkShare(mine, queue))


def warm_up(_: tuple[int, int]) -> None:
    warming.warm_up(())


async def share_out(self: Workers, size: int, job: Callable[..., Any], *args: Any) -> list[Any]:
    count = self.workers_for(size)
    return await self.run_together(size, [partial(job, *args, (mine, count)) for mine in range(count)])
