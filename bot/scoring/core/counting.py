"""Counts of different things: how a tally spells them, and the figure that a measure makes of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from bot.radio.credits import OWN_UNITS, PLACE_UNITS, UNKNOWN, Credits, credit_in
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import Appraisal, Measure
from bot.scoring.core.tally import CONFIRMED, NOTES, POSSIBLE, SURE, Tally

LACKING = "lacking"
"""The note that counts the QSOs whose district, state or square the log should give, and does not."""


class Alike(NamedTuple):
    """QSOs that differ only in their things."""

    appraisal: Appraisal
    cards: str
    rows: Sequence[Credits]


class Credit(NamedTuple):
    unit: str
    name: str
    band: str = ""
    mode_group: str = ""


def _ending(measure: Measure, band: str, mode_group: str) -> str | None:
    """What follows a thing's name; None if the log lacks a part of it."""
    parts = [band if part == "band" else mode_group for part in measure.parts]
    return "".join(f"|{part}" for part in parts) if all(parts) else None


def _beginning(measure: Measure, unit: str) -> str:
    return "" if unit == measure.unit else f"{unit}:"


def spelt(measure: Measure, credits: Credits, appraisal: Appraisal) -> list[str]:
    """What one QSO adds to a measure of places, if it meets the measure's condition."""
    ending, found = _ending(measure, appraisal.case.band, appraisal.mode_group), []
    for unit in (measure.unit, *measure.plus):
        name = credit_in(credits, unit)
        if name not in ("", UNKNOWN) and ending is not None:
            found.append(_beginning(measure, unit) + name + ending)
    return found


def read_credit(measure: Measure, text: str) -> Credit:
    head, *parts = text.split("|")
    unit, _, name = head.rpartition(":")
    by_part = dict(zip(measure.parts, parts, strict=False))
    return Credit(unit or measure.unit, name, by_part.get("band", ""), by_part.get("mode", ""))


def has_card(measure: Measure, cards: str) -> bool:
    return any(card in measure.cards for card in cards)


class Counts:
    """Awards that count over the same QSOs share the counting. The rows must not change."""

    def __init__(self) -> None:
        self._made: dict[tuple[int, ...], Counter[Any]] = {}
        self._columns: dict[int, list[tuple[Any, ...]]] = {}

    def _column(self, at: int, rows: Sequence[Credits]) -> tuple[Any, ...]:
        if id(rows) not in self._columns:
            self._columns[id(rows)] = list(zip(*rows, strict=True))
        return self._columns[id(rows)][at]

    def _of_part(self, at: int, lists: list[Sequence[Credits]]) -> Counter[Any]:
        key = (at, *map(id, lists))
        if key not in self._made:
            self._made[key] = Counter(chain.from_iterable([self._column(at, rows) for rows in lists]))
        return self._made[key]

    def of(self, unit: str, lists: list[Sequence[Credits]]) -> dict[str, int]:
        if unit in OWN_UNITS:
            return dict(self._of_part(1 + OWN_UNITS.index(unit), lists))
        found: dict[str, int] = {}
        for place, count in self._of_part(0, lists).items():
            name = getattr(place, unit)
            found[name] = found.get(name, 0) + count
        return found


def count_credits(
    tally: Tally, index: int, measure: Measure, groups: Iterable[Alike], counts: Counts, *, main: bool
) -> None:
    """Add every QSO's things. The POSSIBLE side gets only those of the QSOs that are not sure."""
    chosen: defaultdict[tuple[int, str], list[Sequence[Credits]]] = defaultdict(list)
    for appraisal, cards, rows in groups:
        sure, possible = appraisal.weights[index]
        if not possible:
            continue
        ending = _ending(measure, appraisal.case.band, appraisal.mode_group) if measure.parts else ""
        if ending is not None:
            chosen[SURE if sure else POSSIBLE, ending].append(rows)
            if sure and cards and has_card(measure, cards):
                chosen[CONFIRMED, ending].append(rows)
    for unit in (measure.unit, *measure.plus):
        beginning = _beginning(measure, unit)
        for (side, ending), lists in chosen.items():
            names = counts.of(unit, lists)
            names.pop("", None)
            if (lacking := names.pop(UNKNOWN, 0)) and main and side == SURE and not beginning:
                tally.add((NOTES, SURE, LACKING), lacking)
            credits = (
                {beginning + name + ending: n for name, n in names.items()} if beginning or ending else names
            )
            tally.add_all(index, side, credits)


def by_band(measure: Measure, credits: Mapping[str, Number]) -> dict[str, Number]:
    """For a measure that is needed on each of some bands."""
    if measure.unit in PLACE_UNITS:
        credits = Counter(credit.rpartition("|")[2] for credit in credits)
    return {band: credits.get(band, 0) for band in measure.each_band}


def figure(measure: Measure, credits: Mapping[str, Number]) -> Number:
    if measure.each_band:
        return min(by_band(measure, credits).values())
    if measure.at_most:
        repeats = Counter(credit.rpartition("|")[0] for credit in credits)
        return sum(min(count, measure.at_most) for count in repeats.values())
    return credits.get("") or len(credits)


def amount(tally: Tally, index: int, measure: Measure, side: int = SURE) -> Number:
    credits = tally.credits(index, side)
    if side == POSSIBLE and measure.unit in PLACE_UNITS:
        credits = {**tally.credits(index), **credits}
    return figure(measure, credits)
