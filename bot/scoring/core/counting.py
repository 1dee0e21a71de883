"""Counts of different credits: how a tally spells a credit, and the figure that a measure makes of them.

A tally holds a credit as one string. That is its name, and then whichever of band and mode group the measure
tells apart: `230`, `230|20m` or `TA|40m|cw`. A credit in a unit that is added with `plus` starts with that
unit: `zones:14`.

The trick for long logs is the `QsoGroup`. The rules are asked once about a group, and its QSOs' credits are
then counted in bulk. Awards that take the same groups share the count.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from bot.radio.credits import UNKNOWN, Location
from bot.radio.lists import ENTITIES
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import Appraisal, Measure
from bot.scoring.core.spelling import stations_used
from bot.scoring.core.tally import CONFIRMED, NOTES, POSSIBLE, SURE, Tally, sum_or_count

LACKING = "lacking"
"""The note that counts the QSOs whose district, state or square the log should give, and does not."""
BY_TODAYS_PREFIX = "old-prefix"
"""The note that counts the old QSOs with no DXCC field, in a count of countries."""
OLD_BEFORE = max(entity.start for entity in ENTITIES.values())
"""A QSO is old if it was made before the newest country joined the list."""
_COUNTRY_UNITS = (Unit.COUNTRIES, Unit.CURRENT_COUNTRIES, Unit.CQ_COUNTRIES, Unit.WAE_COUNTRIES)


class Credit(NamedTuple):
    """One of what an award counts. The band and mode group are empty unless the award tells them apart."""

    unit: Unit
    name: str
    band: str = ""
    mode_group: str = ""


@dataclass(eq=False)
class QsoGroup:
    """QSOs that no rule can tell apart. They differ only in the credits that they give."""

    cards: str
    qsos: list[Qso] = field(default_factory=list)
    locations: list[Location] = field(default_factory=list)
    """The location of each QSO."""


AppraisedGroup = tuple[Appraisal, QsoGroup]


def _ending(measure: Measure, appraisal: Appraisal) -> str | None:
    """Returns what follows a credit's name, or None if the log lacks a band or mode that is needed there."""
    ending = ""
    for part in measure.parts:
        value = appraisal.case.band if part == "band" else appraisal.mode_group
        if not value:
            return None
        ending += f"|{value}"
    return ending


def _beginning(measure: Measure, unit: Unit) -> str:
    return "" if unit == measure.unit else f"{unit}:"


def spelt_credits(measure: Measure, qso: Qso, location: Location, appraisal: Appraisal) -> list[str]:
    """Returns what one QSO adds to a measure of places, if it meets the measure's condition."""
    ending = _ending(measure, appraisal)
    if ending is None:
        return []
    found = []
    for unit in measure.units:
        for name in unit.credits_of(qso, location):
            if name not in ("", UNKNOWN):
                found.append(_beginning(measure, unit) + name + ending)
    return found


def read_credit(measure: Measure, text: str) -> Credit:
    """Takes apart a credit as a tally spells it."""
    head, *values = text.split("|")
    added_unit, _, name = head.rpartition(":")
    parts = dict(zip(measure.parts, values, strict=False))
    unit = Unit(added_unit) if added_unit else measure.unit
    return Credit(unit, name, band=parts.get("band", ""), mode_group=parts.get("mode", ""))


def has_card(measure: Measure, cards: str) -> bool:
    """Returns whether any of a QSO's cards is of a kind that the measure takes."""
    return any(card in measure.cards for card in cards)


def _credits_of_qsos(unit: Unit, qsos: list[Qso]) -> list[str]:
    """Returns the credits that QSOs give by their own fields."""
    if all_of_qso := unit.traits.all_of_qso:
        return list(chain.from_iterable(map(all_of_qso, qsos)))
    if of_qso := unit.traits.of_qso:
        return list(map(of_qso, qsos))
    return []


class CreditCounter:
    """Counts the credits in groups of QSOs, and remembers its counts. So the groups must not change."""

    def __init__(self) -> None:
        self._locations: dict[tuple[QsoGroup, ...], Counter[Location]] = {}
        self._credits: dict[tuple[Unit, QsoGroup], list[str]] = {}

    def _count_locations(self, groups: tuple[QsoGroup, ...]) -> Counter[Location]:
        if groups not in self._locations:
            self._locations[groups] = Counter(chain.from_iterable(group.locations for group in groups))
        return self._locations[groups]

    def by_todays_prefix(self, groups: tuple[QsoGroup, ...]) -> int:
        """Returns the number of old QSOs whose log does not give their country."""
        locations = self._count_locations(groups).items()
        return sum(qsos for each, qsos in locations if not each.logged_dxcc and each.since < OLD_BEFORE)

    def count(self, unit: Unit, groups: tuple[QsoGroup, ...]) -> dict[str, int]:
        """Returns the number of QSOs that give each credit. The empty name and `UNKNOWN` are among them."""
        if unit.traits.of_qso:
            for group in groups:
                if (unit, group) not in self._credits:
                    self._credits[unit, group] = _credits_of_qsos(unit, group.qsos)
            return dict(Counter(chain.from_iterable(self._credits[unit, group] for group in groups)))
        found: dict[str, int] = {}
        for location, qsos in self._count_locations(groups).items():
            name = unit.credit_at(location)
            found[name] = found.get(name, 0) + qsos
        return found


def _by_side_and_ending(
    index: int, measure: Measure, groups: Iterable[AppraisedGroup]
) -> dict[tuple[int, str], list[QsoGroup]]:
    """Sorts the groups that a measure counts by the side that they add to, and their credits' ending."""
    found = defaultdict(list)
    for appraisal, group in groups:
        weight = appraisal.weights[index]
        if not weight.possible:
            continue
        ending = _ending(measure, appraisal)
        if ending is None:
            continue
        found[SURE if weight.sure else POSSIBLE, ending].append(group)
        if weight.sure and group.cards and has_card(measure, group.cards):
            found[CONFIRMED, ending].append(group)
    return found


def count_credits(
    tally: Tally,
    index: int,
    measure: Measure,
    groups: Iterable[AppraisedGroup],
    counter: CreditCounter,
    *,
    is_main: bool,
) -> None:
    """Adds every QSO's credits to the tally. The POSSIBLE side gets only those of QSOs that are not sure."""
    for (side, ending), chosen in _by_side_and_ending(index, measure, groups).items():
        for unit in measure.units:
            counts = counter.count(unit, tuple(chosen))
            counts.pop("", None)
            lacking = counts.pop(UNKNOWN, 0)
            if is_main and side == SURE and unit == measure.unit:
                tally.add((NOTES, SURE, LACKING), lacking)
                if unit in _COUNTRY_UNITS:
                    tally.add((NOTES, SURE, BY_TODAYS_PREFIX), counter.by_todays_prefix(tuple(chosen)))
            beginning = _beginning(measure, unit)
            if beginning or ending:
                counts = {beginning + name + ending: qsos for name, qsos in counts.items()}
            tally.add_all(index, side, counts)


def by_band(measure: Measure, credits: Mapping[str, Number]) -> dict[str, Number]:
    """Returns the figure on each band, for a measure that is needed on each of some bands."""
    if measure.unit.is_place:
        credits = Counter(credit.rpartition("|")[2] for credit in credits)
    return {band: credits.get(band, 0) for band in measure.each_band}


def figure(measure: Measure, credits: Mapping[str, Number]) -> Number:
    """Returns the one number that a measure makes of its part of a tally."""
    if measure.spelling:
        return len(stations_used(measure.spelling, credits))
    if measure.each_band:
        return min(by_band(measure, credits).values())
    if measure.at_most:
        times_held = Counter(credit.rpartition("|")[0] for credit in credits)
        return sum(min(times, measure.at_most) for times in times_held.values())
    return sum_or_count(credits)


def amount(tally: Tally, index: int, measure: Measure, side: int = SURE) -> Number:
    """Returns a measure's figure on one side of a tally."""
    credits = tally.credits(index, side)
    if side == POSSIBLE and measure.unit.is_place:
        credits = {**tally.credits(index, SURE), **credits}
    return figure(measure, credits)
