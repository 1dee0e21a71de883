"""Tallies and progress."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import TypeVar

from bot.matching.station_log import StationLog
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import tally_events
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import Progress, deciding_qsos, progress
from bot.storage.qsos.logbook import Logbook
from bot.storage.work_queue import WHOLE_JOB, WorkShare

_T = TypeVar("_T")


def _span(events: Sequence[Event]) -> tuple[int, int]:
    starts, ends = [event.period.start for event in events], [event.period.end for event in events]
    return min(starts, default=0), max(ends, default=0)


def tally_log(
    log: Logbook, knowledge: Knowledge, events: Sequence[Event], share: WorkShare = WHOLE_JOB
) -> list[Tally]:
    """Counts this worker's share of a log, and returns a tally for each event."""
    return tally_events(log.batches(_span(events), share, brief=True), knowledge, events)


def _differences(events: Sequence[Event], before: list[Tally], after: list[Tally]) -> dict[Event, Tally]:
    return {event: Tally().changed(old, new) for event, old, new in zip(events, before, after, strict=True)}


def answer_difference(
    old: Knowledge, new: Knowledge, events: Sequence[Event], history: StationLog
) -> dict[Event, Tally]:
    """What a user's word about one station adds to each tally."""
    return _differences(
        events, *(tally_events([list(history.qsos)], knowledge, events) for knowledge in (old, new))
    )


@dataclass
class Rescoring:
    """What a change to a log adds to each tally, found by scoring just the stations that it touches."""

    log: Logbook
    knowledge: Knowledge
    events: list[Event]
    most_stations: int
    """With more, it is quicker to count the whole log again."""
    difference: dict[Event, Tally] | None = None

    def _tally(self, stations: list[str]) -> list[Tally]:
        return tally_events(self.log.batches_with(stations, _span(self.events)), self.knowledge, self.events)

    @contextmanager
    def around(self, stations: list[str] | None) -> Iterator[None]:
        """The change is to be committed within. None stands for too many stations."""
        before = None if stations is None else self._tally(stations)
        yield
        if stations is not None and before is not None:
            self.difference = _differences(self.events, before, self._tally(stations))


def rescored(change: Callable[[Rescoring], _T], rescoring: Rescoring) -> tuple[_T, dict[Event, Tally] | None]:
    return change(rescoring), rescoring.difference


def progress_of(knowledge: Knowledge, tallies: dict[Event, Tally]) -> list[Progress]:
    return [progress(Scorer(event, knowledge), tally) for event, tally in tallies.items()]


def find_deciding(
    log: Logbook, knowledge: Knowledge, event: Event, awards: list[str], firsts: Sequence[Qso] = ()
) -> dict[str, Qso]:
    """The log is read only for the awards that a tally's `firsts` do not decide."""
    scorer = Scorer(event, knowledge)
    found = deciding_qsos(scorer, iter(firsts), awards)
    with closing(log.by_time(event.period)) as qsos:
        return found | deciding_qsos(scorer, qsos, [award for award in awards if award not in found])
