"""Jobs that look through a user's log for some places, or for some bands and modes."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import Status
from bot.scoring.core.counting import Credit
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.narrowed import Holdings, Narrowing, PlaceCount, PlaceStatus, place_counts
from bot.scoring.results.uncounted import Uncounted, place_of, uncounted_among
from bot.scoring.results.verdicts import verdicts
from bot.storage.qsos.logbook import Logbook


class Share(NamedTuple):
    """What some of a log's QSOs give in an event."""

    qsos: int
    points: Number


def counts_in(events: Sequence[Event], knowledge: Knowledge, narrowing: Narrowing) -> list[PlaceCount]:
    """Returns the counts of places in those events. Within an event, the best fitting comes first."""
    counts = []
    for event in events:
        with working_on(event):
            counts += place_counts(Scorer(event, knowledge), narrowing)
    return counts


def holdings_in(
    log: Logbook, knowledge: Knowledge, event: Event, count: PlaceCount, narrowing: Narrowing
) -> Holdings:
    """Returns what a part of the log gives in one count."""
    scorer = Scorer(event, knowledge)
    holdings = Holdings(count)
    for batch in log.batches(brief=True):
        holdings.add(scorer, filter(narrowing.admits, batch), narrowing)
    holdings.find_missing(scorer, narrowing)
    return holdings


def _with_places(scorer: Scorer, qsos: list[Qso], places: set[Credit]) -> list[Qso]:
    """Returns the QSOs with any of the places."""
    units = {place.unit for place in places}
    found = []
    for qso in qsos:
        location = scorer.picker.location_of(qso)
        if any(Credit(unit, place_of(unit, qso, location)) in places for unit in units):
            found.append(qso)
    return found


def _statuses_of(place: Credit, all_holdings: list[Holdings]) -> list[PlaceStatus]:
    """Returns a place's status in each event: in the first award that it counts for, or else the first."""
    by_event: dict[Event, PlaceStatus] = {}
    for holdings in all_holdings:
        count = holdings.count
        if not count.has_place(place):
            continue
        credit = Credit(count.measure.unit, place.name)
        status = PlaceStatus(count, holding=holdings.held.get(credit), uncounted=holdings.refused.get(credit))
        earlier = by_event.get(count.event)
        if earlier is None or (status.holding and not earlier.holding):
            by_event[count.event] = status
    return list(by_event.values())


def statuses_of(
    log: Logbook,
    knowledge: Knowledge,
    counts: list[PlaceCount],
    places: Sequence[Credit],
    narrowing: Narrowing,
) -> dict[Credit, list[PlaceStatus]]:
    """Says how each place stands in the events of those counts, of which there must be at least one."""
    scorers = {count.event: Scorer(count.event, knowledge) for count in counts}
    all_holdings = [Holdings(count) for count in counts]
    credits: set[Credit] = set()
    for count in counts:
        credits.update(Credit(count.measure.unit, place.name) for place in places if count.has_place(place))
    for batch in log.batches(brief=True):
        # Where a station is does not depend on the event, so any scorer can tell.
        qsos = _with_places(scorers[counts[0].event], list(filter(narrowing.admits, batch)), credits)
        for holdings in all_holdings:
            with working_on(holdings.count.event):
                holdings.add(scorers[holdings.count.event], qsos, narrowing)
    return {place: _statuses_of(place, all_holdings) for place in places}


def share_of(log: Logbook, knowledge: Knowledge, event: Event, narrowing: Narrowing) -> Share:
    """Returns how many of the QSOs that count in an event are in that part of the log, and their points."""
    scorer = Scorer(event, knowledge)
    qsos = 0
    points: Number = 0
    for batch in log.batches(event.period):
        for verdict in verdicts(scorer, batch):
            if verdict.status == Status.COUNTED and narrowing.admits(verdict.qso):
                qsos += 1
                points += verdict.points
    return Share(qsos=qsos, points=points)


def worked_in_vain(
    log: Logbook, knowledge: Knowledge, event: Event, index: int, missing: list[Credit]
) -> list[Uncounted]:
    """Returns a QSO for each credit that a measure lacks although the log has one with that place."""
    return uncounted_among(Scorer(event, knowledge), index, log.batches(brief=True), missing)
