"""A count of places looked at in part: for one place, or on some bands and modes.

A tally cannot tell that, so the QSOs themselves are gone through. Each QSO that fits is filed under its
credit in a `Holding`, or else as `Uncounted`.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.radio.countries import Country, country_table
from bot.radio.lists import ENTITIES, Entity
from bot.radio.modes import ANY_DIGITAL, mode_names
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.event import Event, Prize
from bot.rules.extents import extent
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.counting import Credit, has_card
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import by_likelihood
from bot.scoring.results.progress import progress
from bot.scoring.results.reach import Reach
from bot.scoring.results.uncounted import Uncounted, keep_latest, place_of, why_uncounted


class Narrowing(NamedTuple):
    """The part of a log that a question is about. An empty field leaves it open."""

    bands: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()
    area: str = ""
    """The region that districts must lie in, or the continent of countries."""

    @property
    def mode_keys(self) -> set[str]:
        """The modes as an event file would name them."""
        return {"digi" if mode == ANY_DIGITAL else mode.lower() for mode in self.modes}

    def admits(self, qso: Qso) -> bool:
        if self.bands and qso.band not in self.bands:
            return False
        return not self.modes or not self.mode_keys.isdisjoint(mode_names(qso.mode))

    def covers(self, credit: Credit) -> bool:
        """Returns whether a credit lies in the area."""
        if not self.area:
            return True
        if credit.unit == Unit.DISTRICTS:
            return credit.name.startswith(self.area)
        if credit.name.isdigit():
            country: Entity | Country | None = ENTITIES.get(int(credit.name))
        else:
            country = country_table().parts.get(credit.name)
        return country is not None and country.continent == self.area


class PlaceCount(NamedTuple):
    """What one award counts, if that is places."""

    event: Event
    prize: Prize
    measure_index: int
    measure: Measure
    names: tuple[str, ...]
    """All the credits that it can count. It is empty if they cannot be listed."""
    is_first: bool
    """Whether it is the event's first award, which needs no name of its own."""

    def has_place(self, place: Credit) -> bool:
        return is_same_kind(self.measure.unit, place.unit) and (not self.names or place.name in self.names)


def is_same_kind(unit: Unit, other: Unit) -> bool:
    """Returns whether two units are one to a user, who calls the entries of any list of countries so."""
    return unit == other or (unit.traits.is_country and other.traits.is_country)


def _fit(count: PlaceCount, narrowing: Narrowing) -> tuple[bool, bool, bool, int]:
    """Returns a sort key that puts first the award that is made for just those bands and modes."""
    condition = count.measure.condition
    pairs = [(set(condition.band), set(narrowing.bands)), (set(condition.mode), narrowing.mode_keys)]
    matches = sum(1 for required, asked in pairs if required and required == asked)
    is_for_others = any(required and asked and not asked <= required for required, asked in pairs)
    is_special = bool(condition.via or condition.satellite or condition.signing)
    return is_special, is_for_others, bool(count.measure.parts), -matches


def place_counts(scorer: Scorer, narrowing: Narrowing) -> list[PlaceCount]:
    """Returns the event's counts of places that are open to the applicant, the best fitting first."""
    counts: dict[int, PlaceCount] = {}
    for position, award in enumerate(progress(scorer, Tally()).open_awards):
        for goal in reversed(list(award.goal.counted())):  # the main figure, and then the further conditions
            index = goal.measure
            if index is None or index in counts or not scorer.rulebook.measures[index].unit.is_place:
                continue
            listed = extent(scorer.event.rules, goal.goal)
            possible = Reach(scorer.event).possible(goal.goal.station, goal.goal.unit, listed)
            if listed and not possible:
                continue
            counts[index] = PlaceCount(
                event=scorer.event,
                prize=award.prize,
                measure_index=index,
                measure=scorer.rulebook.measures[index],
                names=tuple(possible),
                is_first=position == 0,
            )
    return sorted(counts.values(), key=lambda count: _fit(count, narrowing))


@dataclass
class Holding:
    """The QSOs that count for one credit."""

    best: Qso
    """The latest that is confirmed, or else the latest."""
    is_confirmed: bool = False
    qsos: int = 0
    worked: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """The modes on each band."""
    confirmed: defaultdict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def add(self, qso: Qso, *, is_confirmed: bool) -> None:
        self.qsos += 1
        self.worked[qso.band].add(qso.mode)
        if is_confirmed:
            self.confirmed[qso.band].add(qso.mode)
        if (is_confirmed, qso.time) > (self.is_confirmed, self.best.time):
            self.best = qso
            self.is_confirmed = is_confirmed


@dataclass
class Holdings:
    """What some QSOs give in one count."""

    count: PlaceCount
    held: dict[Credit, Holding] = field(default_factory=dict)
    refused: dict[Credit, Uncounted] = field(default_factory=dict)
    """The latest QSO that does not count, for each credit that has one."""
    missing: list[Credit] = field(default_factory=list)
    """The credits that no QSO gives, the likeliest first."""
    on_word: set[Credit] = field(default_factory=set)
    """The credits that the user says they hold. They are neither missing nor unconfirmed."""

    def add(self, scorer: Scorer, qsos: Iterable[Qso], narrowing: Narrowing) -> None:
        """Files QSOs that the narrowing admits."""
        measure = self.count.measure
        for entry in scorer.entries(qsos):
            qso = entry.qso
            credit = Credit(measure.unit, place_of(measure.unit, qso, scorer.picker.location_of(qso)))
            if not credit.name or not narrowing.covers(credit):
                continue
            if uncounted := why_uncounted(scorer, self.count.measure_index, entry, credit):
                keep_latest(self.refused, uncounted)
                continue
            if credit not in self.held:
                self.held[credit] = Holding(best=qso)
            self.held[credit].add(qso, is_confirmed=has_card(measure, qso.cards))

    @property
    def all_held(self) -> set[Credit]:
        """The credits that QSOs give, and those on the user's word."""
        return self.on_word.union(self.held)

    @property
    def uncounted(self) -> list[Uncounted]:
        """The credits that are worked only in QSOs that do not count."""
        held = self.all_held
        return [uncounted for credit, uncounted in self.refused.items() if credit not in held]

    @property
    def unconfirmed(self) -> list[Credit]:
        if not self.count.measure.cards:
            return []
        without_cards = [credit for credit, holding in self.held.items() if not holding.is_confirmed]
        return [credit for credit in without_cards if credit not in self.on_word]

    def find_missing(self, scorer: Scorer, narrowing: Narrowing) -> None:
        """Fills in `missing`, once all the QSOs are added."""
        credits = [Credit(self.count.measure.unit, name) for name in self.count.names]
        missing = [credit for credit in credits if credit not in self.held and narrowing.covers(credit)]
        self.missing = by_likelihood(missing, scorer.knowledge, worked=set())


class PlaceStatus(NamedTuple):
    """How one place stands in one award. With neither a holding nor an uncounted QSO, it is not worked."""

    place_count: PlaceCount
    holding: Holding | None
    uncounted: Uncounted | None
    is_on_word: bool = False
    """Whether the user says that they hold it."""
