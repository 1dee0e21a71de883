"""Turns the credits that a user says they hold into a tally, which is then added to their log's.

Each credit counts as one confirmed QSO would. It counts in the award that it was given for, and in those of
the event's other awards that ask no more of a QSO: a country in CW is a country in Mixed too.
"""

from collections.abc import Iterable
from typing import NamedTuple

from bot.radio.units import Unit, every
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.schema import Condition, Goal
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.measures import MeasureTable
from bot.scoring.core.tally import CONFIRMED, NOTES, SURE, Tally

HELD = "held"
"""The note that counts the credits in the user's lists for an event."""
_ANY_QSO = Condition()
_FILTERS = [key for key in Condition.model_fields if key != "applicant"]


class HeldCredits(NamedTuple):
    """The credits that a user holds in one award. The band is empty unless it counts each band apart."""

    award: str
    unit: Unit
    band: str
    names: list[str]


def measure_for(event: Event, table: MeasureTable, award: str, unit: Unit, *, by_band: bool) -> int | None:
    """Returns the index of the measure that a list for that award goes to, if the event has one."""
    parts = ("band",) if by_band else ()
    for path, goal in conditions(event.rules):
        if isinstance(goal, Goal) and goal.units and path[1] == award:
            index = table.index_of(goal)
            measure = table.measures[index]
            if measure.unit == unit and measure.parts == parts:
                return index
    return None


def takes_band(measure: Measure, band: str) -> bool:
    """Returns whether a measure counts QSOs on a band."""
    bands = measure.each_band or measure.condition.band
    return not bands or band in bands


def _asks_no_more(measure: Measure, given: Measure, band: str) -> bool:
    """Returns whether every QSO that counts in `given`, on `band` if there is one, counts in `measure`."""
    if measure.parts not in ((), given.parts):
        return False
    if measure.cards and not (given.cards and set(given.cards) <= set(measure.cards)):
        return False
    for key in _FILTERS:
        if key == "band" and band:
            is_met = takes_band(measure, band)
        else:
            is_met = getattr(measure.condition, key) in (
                getattr(_ANY_QSO, key),
                getattr(given.condition, key),
            )
        if not is_met:
            return False
    return True


def _spellings(measure: Measure, held: HeldCredits) -> list[str]:
    """Returns those of the credits that are in a measure's unit, as a tally spells them."""
    if measure.unit == held.unit:
        names = held.names
    elif measure.unit.traits.is_country and held.unit.traits.is_country:
        names = sorted(set(every(measure.unit)).intersection(held.names))
    else:
        return []
    return [f"{name}|{held.band}" for name in names] if measure.parts else names


def held_tally(event: Event, lists: Iterable[HeldCredits]) -> Tally:
    """Returns what some lists add to an event. One for an award that the event has lost adds nothing."""
    table = MeasureTable(event)
    tally = Tally()
    for held in lists:
        given = measure_for(event, table, held.award, held.unit, by_band=bool(held.band))
        if given is None:
            continue
        tally.add((NOTES, SURE, HELD), len(held.names))
        for index, measure in enumerate(table.measures):
            if _asks_no_more(measure, table.measures[given], held.band):
                amounts = dict.fromkeys(_spellings(measure, held), 1)
                tally.add_all(index, SURE, amounts)
                if measure.cards:
                    tally.add_all(index, CONFIRMED, amounts)
    return tally


def has_held_credits(tally: Tally) -> bool:
    """Returns whether a tally rests partly on the user's lists."""
    return HELD in tally.credits(NOTES)
