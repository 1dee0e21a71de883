"""Finds the QSOs that were made with a place and do not count for it, and says why."""

from collections.abc import Iterable
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from bot.radio.countries import rests_on_country_file
from bot.radio.credits import UNKNOWN, Location
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.schema import Condition
from bot.scoring.core.appraisal import Status
from bot.scoring.core.counting import Credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry

_AFTER_ALL_CHANGES = 2**35
"""A time at which the official lists are as they are today."""


class Obstacle(StrEnum):
    """What keeps a QSO out of one count, although the event's rules do not refuse it."""

    VANISHED = "vanished"
    UNDECIDED = "undecided"
    CONDITION = "condition"
    """It does not meet the award's own condition."""
    UNTOLD = "untold"
    """The log does not give the state, district or square."""
    NOT_YET_LISTED = "not-yet-listed"
    """The place was put on the official list after the QSO."""


class Uncounted(NamedTuple):
    """A QSO that does not give its credit."""

    credit: Credit
    qso: Qso
    reason: Status | Obstacle
    rule: Condition | None = None
    """The exclusion that it meets, or the condition that it fails."""


@rests_on_country_file
@lru_cache(maxsize=8192)
def _as_of_today(location: Location) -> Location:
    return Location(
        location.place, logged_dxcc=0, logged_state=location.logged_state, since=_AFTER_ALL_CHANGES
    )


def place_of(unit: Unit, qso: Qso, location: Location) -> str:
    """Returns the credit that a QSO gives, or would give by today's lists. It is empty if there is none."""
    name = unit.credit_of(qso, location)
    if name in ("", UNKNOWN):
        name = unit.credit_of(qso, _as_of_today(location))
    return "" if name == UNKNOWN else name


def why_uncounted(scorer: Scorer, index: int, entry: Entry, credit: Credit) -> Uncounted | None:
    """Says why a QSO with a place does not give that credit in a measure. Returns None if it does."""
    qso = entry.qso
    appraisal = entry.appraisal
    condition = scorer.rulebook.measures[index].condition
    weight = appraisal.weight(index)
    if not weight.possible:
        if appraisal.refusal:
            return Uncounted(credit, qso, appraisal.refusal, appraisal.exclusion)
        if condition.unless and scorer.rulebook.conditions.holds(condition.unless, appraisal.case):
            return Uncounted(credit, qso, Status.EXCLUDED, condition.unless)
        return Uncounted(credit, qso, Obstacle.CONDITION, condition)
    if not weight.sure:
        return Uncounted(credit, qso, Obstacle.VANISHED if qso.vanished else Obstacle.UNDECIDED)
    if scorer.picker.credit(credit.unit, entry):
        return None
    if place_of(credit.unit, qso, scorer.picker.location_of(qso)):
        return Uncounted(credit, qso, Obstacle.NOT_YET_LISTED)
    return Uncounted(credit, qso, Obstacle.UNTOLD)


def keep_latest(latest: dict[Credit, Uncounted], uncounted: Uncounted) -> None:
    """Files a QSO under its credit, unless a later one is there."""
    known = latest.get(uncounted.credit)
    if known is None or known.qso.time < uncounted.qso.time:
        latest[uncounted.credit] = uncounted


def uncounted_among(
    scorer: Scorer, index: int, batches: Iterable[list[Qso]], missing: Iterable[Credit]
) -> list[Uncounted]:
    """Returns the latest QSO with each missing credit that has one. Only those QSOs are scored."""
    unit = scorer.rulebook.measures[index].unit
    wanted = {(credit.name, credit.band): credit for credit in missing}
    latest: dict[Credit, Uncounted] = {}
    for batch in batches:
        for qso in batch:
            name = place_of(unit, qso, scorer.picker.location_of(qso))
            credit = wanted.get((name, "")) or wanted.get((name, qso.band))
            if credit and (uncounted := why_uncounted(scorer, index, scorer.entry(qso), credit)):
                keep_latest(latest, uncounted)
    return list(latest.values())


def uncounted_with_station(
    scorer: Scorer, index: int, qsos: Iterable[Qso], credit: Credit
) -> Uncounted | None:
    """Says why the latest QSO with a station has not given the credit that a new one would give."""
    for qso in sorted(qsos, key=lambda qso: qso.time, reverse=True):
        location = scorer.picker.location_of(qso)
        is_untold = credit.unit.credit_of(qso, location) == UNKNOWN
        if is_untold or place_of(credit.unit, qso, location) == credit.name:
            return why_uncounted(scorer, index, scorer.entry(qso), credit)
    return None
