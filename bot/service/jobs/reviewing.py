"""Looks through a whole log for one event: verdicts, open questions and advice."""

import heapq
from collections.abc import Sequence

from bot.radio.copies import Joined
from bot.rules.event import Event
from bot.scoring.advice import Habits, Plan, Planner
from bot.scoring.appraisal import Status
from bot.scoring.collection import Claim, claims
from bot.scoring.facts import Knowledge
from bot.scoring.questions import Doubt, doubts_about, open_stations, own_doubts
from bot.scoring.scorer import Scorer
from bot.scoring.tally import Tally
from bot.scoring.verdicts import Verdict, verdicts
from bot.storage.logbook import ALWAYS, Logbook


def latest_qsos(log: Logbook, first: int, count: int) -> list[Joined]:
    return [Joined(qso, []) for qso in log.latest(first, count)]


def verdict_page(log: Logbook, knowledge: Knowledge, event: Event, first: int, count: int) -> list[Verdict]:
    """Newest first: the event's stations within its dates, then other QSOs within them, then the rest."""
    scorer = Scorer(event, knowledge)

    def order(verdict: Verdict) -> tuple[bool, bool, int]:
        return verdict.status == Status.OUTSIDE_DATES, not verdict.relevant, -verdict.qso.time

    def page(span: tuple[int, int]) -> list[Verdict]:
        every = (verdict for batch in log.by_station(span) for verdict in verdicts(scorer, batch))
        return heapq.nsmallest(first + count, every, key=order)[first:]

    within = page(event.period)
    return within if len(within) == count else page(ALWAYS)


def best_doubts(log: Logbook, knowledge: Knowledge, event: Event, count: int) -> list[Doubt]:
    """Questions about the applicant, then about stations by the points at stake."""
    scorer = Scorer(event, knowledge)
    stakes = (stake for batch in log.by_station(event.period) for stake in open_stations(scorer, batch))
    stations = [station for _, station in heapq.nlargest(count, stakes)]
    doubts = [doubt for station in stations for doubt in doubts_about(scorer, log.with_station(station))]
    return [*own_doubts(scorer), *sorted(doubts, key=lambda doubt: -doubt.gain)][:count]


def awaited_cards(log: Logbook, knowledge: Knowledge, event: Event, measure: int, count: int) -> list[Claim]:
    found = claims(Scorer(event, knowledge), log.by_station(event.period), measure)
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
    for batch in log.by_station():
        habits.bands.update(qso.band for qso in batch)
        habits.modes.update(qso.mode for qso in batch)
        for roster in rosters:
            habits.worked.update(roster.among({qso.station for qso in batch}))
    scorers = [Scorer(other, knowledge) for other in others]
    return Planner(scorer, tally, log.with_station, habits, now, scorers).plan(award)
