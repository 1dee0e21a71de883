"""Looks through a whole log for one event: verdicts, open questions and advice."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.rules.event import Event
from bot.scoring.core.appraisal import Status
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import Claim, claims
from bot.scoring.results.doubts import Doubt, doubts_about, open_stations, own_doubts
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.advice import Habits, Plan, Planner
from bot.storage.qsos.logbook import ALWAYS, Logbook


def latest_qsos(log: Logbook, first: int, count: int) -> list[Joined]:
    return [Joined(qso, []) for qso in log.latest(first, count)]


class VerdictPage(NamedTuple):
    verdicts: list[Verdict]
    counted: int
    """Of all the user's QSOs, those that count or may."""


def counts(verdict: Verdict) -> bool:
    return verdict.status in (Status.COUNTED, Status.UNDECIDED)


def counted_first(log: Logbook, knowledge: Knowledge, event: Event, first: int, count: int) -> VerdictPage:
    """Newest first: those that count, the undecided, the event's other stations, and then the rest."""
    scorer = Scorer(event, knowledge)

    def order(verdict: Verdict) -> tuple[bool, bool, bool, bool, int]:
        sure, outside = verdict.status == Status.COUNTED, verdict.status == Status.OUTSIDE_DATES
        return not sure, not counts(verdict), outside, not verdict.relevant, -verdict.qso.time

    def page(span: tuple[int, int]) -> VerdictPage:
        best, counted = list[Verdict](), 0
        for batch in log.batches(span):
            found = verdicts(scorer, batch)
            counted += sum(map(counts, found))
            best = heapq.nsmallest(first + count, [*best, *found], key=order)
        return VerdictPage(best[first:], counted)

    within = page(event.period)
    return within if len(within.verdicts) == count else page(ALWAYS)


class Doubts(NamedTuple):
    best: list[Doubt]
    total: int


def open_doubts(log: Logbook, knowledge: Knowledge, event: Event, count: int) -> Doubts:
    """Questions about the applicant, then about stations by the points at stake."""
    scorer = Scorer(event, knowledge)
    stakes = [stake for batch in log.batches(event.period) for stake in open_stations(scorer, batch)]
    stations = [station for _, station in heapq.nlargest(count, stakes)]
    doubts = [doubt for station in stations for doubt in doubts_about(scorer, log.with_station(station))]
    found = [*own_doubts(scorer), *sorted(doubts, key=lambda doubt: -doubt.gain)]
    return Doubts(found[:count], len(found) + len(stakes) - len(stations))


def awaited_cards(log: Logbook, knowledge: Knowledge, event: Event, measure: int, count: int) -> list[Claim]:
    found = claims(Scorer(event, knowledge), log.batches(event.period), measure)
    return heapq.nlargest(
        count, (each for each in found if not each.confirmed), key=lambda each: each.qso.time
    )


def advise(
    log: Logbook,
    knowledge: Knowledge,
    event: Event,
    tally: Tally,
    award: str,
    others: Sequence[Event],
    now: int,
) -> Plan:
    habits, scorer = Habits(), Scorer(event, knowledge)
    names = {name for each in (event, *others) for name in each.rosters}
    rosters = [roster for name, roster in knowledge.rosters.items() if name in names]
    for batch in log.batches():
        habits.bands.update(qso.band for qso in batch)
        habits.modes.update(qso.mode for qso in batch)
        for roster in rosters:
            habits.worked.update(roster.among({qso.station for qso in batch}))
    scorers = [Scorer(other, knowledge) for other in others]
    return Planner(scorer, tally, log.station_log, habits, now, scorers).plan(award)
