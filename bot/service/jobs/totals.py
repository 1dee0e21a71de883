"""Jobs that count tallies, work out what a change adds to them, and read them as progress."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import TypeVar

from bot.matching.station_log import StationLog
from bot.radio.qso import Qso
from bot.rules.event import Event, Window
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import tally_events
from bot.scoring.core.tally import Tally
from bot.scoring.results.progress import Progress, deciding_qsos, progress
from bot.storage.qsos.logbook import Logbook
from bot.storage.work_queue import WHOLE_JOB, WorkShare

_T = TypeVar("_T")


def _span(events: Sequence[Event]) -> Window:
    """Returns the time from the events' earliest start to their latest end."""
    start = min((event.period.start for event in events), default=0)
    end = max((event.period.end for event in events), default=0)
    return Window(start, end)


def tally_log(
    log: Logbook, knowledge: Knowledge, events: Sequence[Event], share: WorkShare = WHOLE_JOB
) -> list[Tally]:
    """Counts this worker's share of a log, and returns a tally for each event."""
    return tally_events(log.batches(_span(events), share, brief=True), knowledge, events)


def _differences(events: Sequence[Event], before: list[Tally], after: list[Tally]) -> dict[Event, Tally]:
    """Returns `after` minus `before` for each event. The amounts in such a tally may be negative."""
    return {event: Tally().changed(old, new) for event, old, new in zip(events, before, after, strict=True)}


def answer_difference(
    old: Knowledge, new: Knowledge, events: Sequence[Event], history: StationLog
) -> dict[Event, Tally]:
    """Returns what a change in the user's answers about one station adds to each event's tally."""
    before = tally_events([list(history.qsos)], old, events)
    after = tally_events([list(history.qsos)], new, events)
    return _differences(events, before, after)


@dataclass
class Rescoring:
    """Finds what a change to a log adds to each tally, by scoring just the stations that it touches.

    Storage is handed one of these, and commits the change inside `around`.
    """

    log: Logbook
    knowledge: Knowledge
    events: list[Event]
    most_stations: int
    """If a change touches more stations than this, it is quicker to count the whole log again."""
    difference: dict[Event, Tally] | None = None
    """The result. It stays None unless a change was rescored."""

    def _tally(self, stations: list[str]) -> list[Tally]:
        batches = self.log.batches_with(stations, _span(self.events))
        return tally_events(batches, self.knowledge, self.events)

    @contextmanager
    def around(self, stations: list[str] | None) -> Iterator[None]:
        """Scores the stations before and after the block. None stands for too many, and nothing is scored."""
        if stations is None:
            yield
            return
        before = self._tally(stations)
        yield
        self.difference = _differences(self.events, before, self._tally(stations))


def rescored(change: Callable[[Rescoring], _T], rescoring: Rescoring) -> tuple[_T, dict[Event, Tally] | None]:
    """Runs a change to a log, and returns its result and the rescoring's difference.

    A worker process has only a copy of `rescoring`, so the caller could not read the difference from its own.
    """
    result = change(rescoring)
    return result, rescoring.difference


def progress_of(knowledge: Knowledge, tallies: dict[Event, Tally]) -> list[Progress]:
    """Reads each tally against its event's awards."""
    progresses = []
    for event, tally in tallies.items():
        with working_on(event):
            progresses.append(progress(Scorer(event, knowledge), tally))
    return progresses


def find_deciding(
    log: Logbook, knowledge: Knowledge, event: Event, awards: list[str], firsts: Sequence[Qso] = ()
) -> dict[str, Qso]:
    """Returns the QSO that earned each award, by prize id.

    `firsts` are the earliest counted QSOs, if they are known. The log is read only for the awards that they
    do not decide.
    """
    scorer = Scorer(event, knowledge)
    deciding = deciding_qsos(scorer, iter(firsts), awards)
    undecided = [award for award in awards if award not in deciding]
    with closing(log.by_time(event.period)) as qsos:
        return deciding | deciding_qsos(scorer, qsos, undecided)
