"""Tallies and progress."""

from collections.abc import Sequence

from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.facts import Knowledge
from bot.scoring.progress import Progress, deciding_qso, progress
from bot.scoring.scorer import Scorer
from bot.scoring.tally import Tally
from bot.storage.logbook import Logbook


def tally_log(log: Logbook, knowledge: Knowledge, events: Sequence[Event]) -> list[Tally]:
    """All the events in one pass over the log."""
    work = [(Scorer(event, knowledge), Tally()) for event in events]
    span = min(event.period.start for event in events), max(event.period.end for event in events)
    for batch in log.by_station(span):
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


def find_deciding(log: Logbook, knowledge: Knowledge, awards: list[tuple[Event, str]]) -> list[Qso | None]:
    """For each (event, award). Only as much of the log is read as the award took."""
    found = []
    held: dict[Event, tuple[Scorer, list[Qso], int]] = {}
    for event, award in awards:
        scorer, qsos, most = held.get(event) or (Scorer(event, knowledge), [], 0)
        while (qso := deciding_qso(scorer, qsos, award)) is None and len(qsos) == most:
            most = max(500, most * 8)
            qsos = list(log.by_time(event.period, most))
        held = {event: (scorer, qsos, most)}
        found.append(qso)
    return found
