"""Tallies and progress."""

from collections.abc import Sequence
from contextlib import closing

from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.facts import Knowledge
from bot.scoring.progress import Progress, deciding_qsos, progress
from bot.scoring.scorer import Scorer
from bot.scoring.tally import Tally
from bot.storage.logbook import Logbook


def tally_log(
    log: Logbook, knowledge: Knowledge, events: Sequence[Event], share: tuple[int, int]
) -> list[Tally]:
    """All the events in one pass over the log."""
    work = [(Scorer(event, knowledge), Tally()) for event in events]
    span = min(event.period.start for event in events), max(event.period.end for event in events)
    for batch in log.by_station(span, share):
        for scorer, tally in work:
            tally.include(scorer.tally(batch))
    return [tally for _, tally in work]


def tally_changes(
    knowledge: Knowledge, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
) -> list[Tally]:
    scorers = {event: Scorer(event, knowledge) for event in tallies}
    return [tallies[event].changed(scorer.tally(old), scorer.tally(new)) for event, scorer in scorers.items()]


def progress_of(knowledge: Knowledge, tallies: dict[Event, Tally]) -> list[Progress]:
    return [progress(Scorer(event, knowledge), tally) for event, tally in tallies.items()]


def find_deciding(log: Logbook, knowledge: Knowledge, event: Event, awards: list[str]) -> dict[str, Qso]:
    with closing(log.by_time(event.period)) as qsos:
        return deciding_qsos(Scorer(event, knowledge), qsos, awards)
