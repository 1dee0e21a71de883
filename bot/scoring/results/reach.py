"""Which stations and places a group of stations can hold at all.

Every answer errs on the wide side, so whatever it leaves out is truly impossible. A listed call, a pattern
or a roster may be anywhere, because a station can travel. So may a group with a key that is not known here.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from string import digits

from bot.radio.callsigns import parse_call
from bot.radio.countries import (
    FRANZ_JOSEF_LAND,
    RUSSIA,
    UKRAINE,
    USA,
    Country,
    country_table,
    rests_on_country_file,
)
from bot.radio.lists import CHANGES, DISTRICTS, ENTITIES, US_STATES
from bot.radio.regions import REGIONS
from bot.radio.units import Unit, every
from bot.rules.event import Event
from bot.rules.extents import listed_calls, spelt_out
from bot.rules.schema import Group
from bot.scoring.core.groups import regions_of

_KEYS_OF_REGIONS = {"regions", "cities", "districts"}
_KEYS_OF_ENTITIES = _KEYS_OF_REGIONS | {"call_areas", "countries", "continents"}
_LISTED_UNITS = (Unit.REGIONS, Unit.DISTRICTS, Unit.STATES, Unit.ZONES, Unit.CONTINENTS, Unit.CALL_DISTRICTS)
_ENTITIES_WITH_REGIONS = frozenset({*RUSSIA, UKRAINE})
"""ADIF files some of the regions under Ukraine."""


@rests_on_country_file
@cache
def _records_by_entity() -> dict[int, set[Country]]:
    """Returns the country file's records of each entity. They differ in their zones and continents."""
    table = country_table()
    records = defaultdict(set)
    for index in (table.by_dxcc, table.by_prefix, table.by_call, table.parts):
        for country in index.values():
            records[country.dxcc].add(country)
    return dict(records)


def _records(entities: Iterable[int]) -> list[Country]:
    by_entity = _records_by_entity()
    return [country for dxcc in entities for country in by_entity.get(dxcc, ())]


def _selects_only_by(group: Group, keys: set[str]) -> bool:
    return not group.everyone and group.model_fields_set <= {"title", "but", *keys}


def _own_entities(group: Group) -> set[int]:
    """Returns the entities that a group's own keys allow. Its `except` key is not applied here."""
    everywhere = {*ENTITIES, *_records_by_entity()}
    if not _selects_only_by(group, _KEYS_OF_ENTITIES):
        return everywhere
    entities = set(group.countries)
    if regions_of(group) or group.call_areas:
        entities.update(_ENTITIES_WITH_REGIONS)
    if group.continents:
        entities.update(each.dxcc for each in _records(everywhere) if each.continent in group.continents)
    return entities


def _whole_entities(group: Group) -> set[int]:
    """Returns the entities all of whose stations match a group's own keys."""
    entities = set(group.countries)
    if group.continents:
        for dxcc, records in _records_by_entity().items():
            if all(country.continent in group.continents for country in records):
                entities.add(dxcc)
    return entities


def _regions(group: Group, entities: frozenset[int]) -> set[str]:
    if _selects_only_by(group, _KEYS_OF_REGIONS):
        return set(regions_of(group))
    if UKRAINE in entities or FRANZ_JOSEF_LAND in entities:  # their regions are listed under other entities
        return set(REGIONS)
    return {code for code, region in REGIONS.items() if region.dxcc in entities}


def _districts(group: Group, entities: frozenset[int]) -> set[str]:
    # A deleted district may count both as itself and as its successor.
    are_current = all(code in DISTRICTS and not DISTRICTS[code].deleted for code in group.districts)
    if _selects_only_by(group, {"districts"}) and are_current:
        return set(group.districts)
    regions = _regions(group, entities)
    return {code for code in DISTRICTS if code[:2] in regions}


def _states(entities: frozenset[int]) -> set[str]:
    # A log may give Alaska or Hawaii for a call of the mainland.
    return {state.counts_as for state in US_STATES.values() if USA in entities or state.dxcc in entities}


def _zones(group: Group, entities: frozenset[int]) -> set[str]:
    if _selects_only_by(group, {"cq_zones"}):
        return {str(zone) for zone in group.cq_zones}
    zones = {country.cq_zone for country in _records(entities)}
    if 0 in zones or entities & RUSSIA:  # the calls leave some zones open
        return set(every(Unit.ZONES))
    return {str(zone) for zone in zones}


def _continents(group: Group, entities: frozenset[int]) -> set[str]:
    continents = {country.continent for country in _records(entities)}
    if _selects_only_by(group, {"continents"}):
        continents.intersection_update(group.continents)
    return continents.intersection(every(Unit.CONTINENTS))


def _current_countries(unit: Unit, entities: frozenset[int]) -> set[str]:
    names = {str(dxcc) for dxcc in entities}
    names.update(prefix for prefix, part in country_table().parts.items() if part.dxcc in entities)
    return names.intersection(every(unit))


class Reach:
    """What the groups of one event can hold. The name None stands for all stations."""

    def __init__(self, event: Event) -> None:
        self._event = event
        self._groups: dict[str | None, Group] = {None: Group()}
        self._groups.update(event.rules.stations.items())
        self._entities = cache(self._find_entities)
        self._credits = cache(self._find_credits)
        self._left_out = cache(self._find_left_out)
        self.calls = cache(self._find_calls)
        """Returns the base calls of a group that is a closed list, or None for any other group."""

    def _plain_exceptions(self, name: str | None) -> list[Group]:
        """Returns the groups that a group leaves out, if they have no exceptions of their own."""
        exceptions = [self._groups[other] for other in self._groups[name].but]
        return [group for group in exceptions if not group.but]

    def _find_entities(self, name: str | None) -> frozenset[int]:
        entities = _own_entities(self._groups[name])
        for exception in self._plain_exceptions(name):
            entities -= _whole_entities(exception)
        return frozenset(entities)

    def _find_left_out(self, name: str | None) -> frozenset[str]:
        return frozenset(call for group in self._plain_exceptions(name) for call in listed_calls(group))

    def _find_calls(self, name: str | None) -> frozenset[str] | None:
        group = self._groups[name]
        if not group.lists_calls_only or not all(spelt_out(pattern) for pattern in group.patterns):
            return None
        return frozenset(parse_call(call).base for call in listed_calls(group)) - self._left_out(name)

    def shared_calls(self, first: str | None, second: str | None) -> frozenset[str] | None:
        """Returns the base calls that may be in both groups, or None if they make no closed list."""
        are_apart = first in self._groups[second].but or second in self._groups[first].but
        if are_apart or self._entities(first).isdisjoint(self._entities(second)):
            return frozenset()
        both = [self._groups[first], self._groups[second]]
        are_regional = all(_selects_only_by(group, _KEYS_OF_REGIONS) for group in both)
        if are_regional and self._credits(first, Unit.REGIONS).isdisjoint(
            self._credits(second, Unit.REGIONS)
        ):
            return frozenset()
        lists = [calls for calls in (self.calls(first), self.calls(second)) if calls is not None]
        if not lists:
            return None
        return frozenset.intersection(*lists) - self._left_out(first) - self._left_out(second)

    def _deleted_countries(self) -> set[str]:
        """Returns the deleted entities that existed during the event. Their calls now belong to others."""
        period = self._event.period
        times = [period.start, *filter(period.holds, CHANGES)]
        deleted = {dxcc: entity for dxcc, entity in ENTITIES.items() if entity.deleted}
        return {str(dxcc) for dxcc, entity in deleted.items() if any(map(entity.existed, times))}

    def _find_credits(self, name: str | None, unit: Unit) -> set[str]:
        group = self._groups[name]
        entities = self._entities(name)
        if unit == Unit.COUNTRIES:
            return _current_countries(unit, entities) | self._deleted_countries()
        if unit.traits.is_country:
            return _current_countries(unit, entities)
        if unit == Unit.REGIONS:
            return _regions(group, entities)
        if unit == Unit.DISTRICTS:
            return _districts(group, entities)
        if unit == Unit.STATES:
            return _states(entities)
        if unit == Unit.ZONES:
            return _zones(group, entities)
        if unit == Unit.CONTINENTS:
            return _continents(group, entities)
        return set(digits)

    def credits(self, names: tuple[str, ...], unit: Unit) -> set[str] | None:
        """Returns the credits that stations in any of the groups can give, or None if there is no such list.

        With no names, it is about all stations.
        """
        if unit not in _LISTED_UNITS and not unit.traits.is_country:
            return None
        return {credit for name in names or (None,) for credit in self._credits(name, unit)}

    def possible(self, names: tuple[str, ...], unit: Unit, credits: Iterable[str]) -> list[str]:
        """Returns those of `credits` that stations in any of the groups can give."""
        within = self.credits(names, unit) if names else None
        return [credit for credit in credits if within is None or credit in within]
