"""Jobs that look through a user's log: for verdicts, open doubts, awaited cards and advice."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.core.appraisal import Status
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import Claim, claims
from bot.scoring.results.doubts import Doubt, doubts_about, open_stations, own_doubts
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.advice import Habits, Plan, Planner
from bot.storage.qsos.logbook import ALWAYS, Logbook


class VerdictPage(NamedTuple):
    verdicts: list[Verdict]
    counted: int
    """How many of all the user's QSOs count, or may."""


class Doubts(NamedTuple):
    best: list[Doubt]
    total: int
    """About how many there are in all. A station that was not looked into counts as one."""


def latest_qsos(log: Logbook, first: int, count: int) -> list[Joined]:
    """Returns a page of the user's QSOs, the newest first, without the copies that each was joined from."""
    return [Joined(qso, []) for qso in log.latest(first, count)]


def _may_count(verdict: Verdict) -> bool:
    return verdict.status in (Status.COUNTED, Status.UNDECIDED)


def _listing_order(verdict: Verdict) -> tuple[int, ...]:
    """Returns the sort key of `counted_first`. False sorts before True."""
    return (
        verdict.status != Status.COUNTED,
        not _may_count(verdict),
        verdict.status == Status.OUTSIDE_DATES,
        not verdict.relevant,
        -verdict.qso.time,
    )


def _verdict_page(log: Logbook, scorer: Scorer, span: tuple[int, int], first: int, count: int) -> VerdictPage:
    """Returns a page of the verdicts on the QSOs in `span`. Only those up to the page's end are kept."""
    leading: list[Verdict] = []
    counted = 0
    for batch in log.batches(span):
        batch_verdicts = verdicts(scorer, batch)
        counted += sum(1 for verdict in batch_verdicts if _may_count(verdict))
        leading = heapq.nsmallest(first + count, [*leading, *batch_verdicts], key=_listing_order)
    return VerdictPage(verdicts=leading[first:], counted=counted)


def counted_first(log: Logbook, knowledge: Knowledge, event: Event, first: int, count: int) -> VerdictPage:
    """Returns a page of the verdicts on the user's QSOs in an event.

    Those that count come first, then the undecided, then others with the event's stations, and then the rest.
    Each group has the newest first.
    """
    scorer = Scorer(event, knowledge)
    # QSOs outside the event's dates come last, so they are read only if the others do not fill the page.
    page = _verdict_page(log, scorer, event.period, first, count)
    if len(page.verdicts) == count:
        return page
    return _verdict_page(log, scorer, ALWAYS, first, count)


def open_doubts(log: Logbook, knowledge: Knowledge, event: Event, count: int) -> Doubts:
    """Returns the first `count` doubts: those about the applicant, then about stations by points at stake."""
    scorer = Scorer(event, knowledge)
    stakes = []
    for batch in log.batches(event.period):
        stakes += open_stations(scorer, batch)
    highest_stakes = heapq.nlargest(count, stakes)

    station_doubts = []
    for _, station in highest_stakes:
        station_doubts += doubts_about(scorer, log.with_station(station))
    station_doubts.sort(key=lambda doubt: -doubt.gain)
    doubts = [*own_doubts(scorer), *station_doubts]
    stations_left_out = len(stakes) - len(highest_stakes)
    return Doubts(best=doubts[:count], total=len(doubts) + stations_left_out)


def awaited_cards(log: Logbook, knowledge: Knowledge, event: Event, measure: int, count: int) -> list[Claim]:
    """Returns the latest `count` QSOs whose confirmation would add to the event's measure of that number."""
    all_claims = claims(Scorer(event, knowledge), log.batches(event.period), measure)
    unconfirmed = (claim for claim in all_claims if not claim.confirmed)
    return heapq.nlargest(count, unconfirmed, key=lambda claim: claim.qso.time)


def _rosters_of(events: Sequence[Event], knowledge: Knowledge) -> list[Roster]:
    """Returns the loaded rosters that some of the events use."""
    names: set[str] = set()
    for event in events:
        names.update(event.rosters)
    return [roster for name, roster in knowledge.rosters.items() if name in names]


def _habits(log: Logbook, rosters: list[Roster]) -> Habits:
    """Counts a whole log's bands and modes, and notes which members of those rosters it has worked."""
    habits = Habits()
    for batch in log.batches():
        habits.bands.update(qso.band for qso in batch)
        habits.modes.update(qso.mode for qso in batch)
        for roster in rosters:
            habits.worked.update(roster.among({qso.station for qso in batch}))
    return habits


def advise(
    log: Logbook,
    knowledge: Knowledge,
    event: Event,
    tally: Tally,
    award: str,
    others: Sequence[Event],
    now: int,
) -> Plan:
    """Plans the QSOs that would earn the prize whose id is `award`. They may serve the `others` too."""
    habits = _habits(log, _rosters_of([event, *others], knowledge))
    other_scorers = [Scorer(other, knowledge) for other in others]
    planner = Planner(Scorer(event, knowledge), tally, log.station_log, habits, now, other_scorers)
    return planner.plan(award)
