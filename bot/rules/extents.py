"""Lists the credits that a goal can count, which is what `all` stands for in its need."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import product
from math import prod
from string import digits

from bot.radio.lists import ENTITIES, US_STATES
from bot.radio.modes import DEFAULT_GROUPS
from bot.radio.regions import REGIONS
from bot.radio.subdivisions import SUBDIVISIONS, Subdivision, subdivision_id
from bot.radio.units import Unit, every
from bot.rules.schema import EventFile, Goal, Group

_MAX_SPELT_CALLS = 40
_MOST_CACHED_PATTERNS = 2500
"""A file with the most groups, each with the most patterns, has this many."""
_PATTERN_POSITION = re.compile(r"\[[^]]*\]|.")
"""Matches the part of a pattern that stands for one character of a call."""
_CHARACTER_OR_RANGE = re.compile(r"(.)(?:-(.))?")


def _characters_for(position: str) -> str:
    """Returns the characters that one position of a pattern allows: `[A-C7]` gives ABC7."""
    if position == "#":
        return digits
    characters = ""
    for first, last in _CHARACTER_OR_RANGE.findall(position.strip("[]")):
        for code in range(ord(first), ord(last or first) + 1):
            characters += chr(code)
    return characters


@lru_cache(maxsize=_MOST_CACHED_PATTERNS)
def spelt_out(pattern: str) -> tuple[str, ...]:
    """Returns every call that fits a pattern, or none if there are too many to list."""
    if "*" in pattern or "?" in pattern:
        return ()
    choices = [_characters_for(position) for position in _PATTERN_POSITION.findall(pattern)]
    if prod(len(characters) for characters in choices) > _MAX_SPELT_CALLS:
        return ()
    calls = ("".join(characters) for characters in product(*choices))
    return tuple(dict.fromkeys(calls))


def listed_calls(group: Group) -> list[str]:
    """Returns the calls that a group names, and those that its patterns can be spelt out to."""
    calls = list(group.calls)
    for pattern in group.patterns:
        calls += spelt_out(pattern)
    return calls


def _lists_all_its_calls(group: Group) -> bool:
    return group.lists_calls_only and all(spelt_out(pattern) for pattern in group.patterns)


def _whole_regions(group: Group) -> set[str]:
    """Returns the Russian regions that lie wholly in a group."""
    in_its_countries = {code for code, region in REGIONS.items() if region.dxcc in group.countries}
    return in_its_countries.union(group.regions)


def _named_districts(group: Group) -> set[str]:
    """Returns the RDA districts that a group names, by their codes or by their cities."""
    districts = set(group.districts)
    for town in group.towns:
        districts.update(town.districts)
    return districts


def _region_of(district: str) -> str:
    return district.partition("-")[0]


def _has_country(group: Group, dxcc: int) -> bool:
    return dxcc in group.countries or ENTITIES[dxcc].continent in group.continents


def _has_subdivision(group: Group, subdivision: Subdivision) -> bool:
    is_named = subdivision.id in group.subdivision_ids.get(subdivision.dxcc, ())
    return is_named or _has_country(group, subdivision.dxcc)


def _has_us_state(group: Group, code: str) -> bool:
    dxcc = US_STATES[code].dxcc
    return subdivision_id(dxcc, code) in group.subdivision_ids.get(dxcc, ())


def _credits_within(group: Group, unit: Unit) -> Iterable[str]:
    """Returns the credits that a group's own keys name. Its `except` key is not applied here."""
    if unit == Unit.STATIONS:
        return listed_calls(group)
    if unit == Unit.REGIONS:
        partly_within = {_region_of(district) for district in _named_districts(group)}
        return sorted(_whole_regions(group) | partly_within)
    if unit == Unit.DISTRICTS:
        districts = _named_districts(group)
        regions = _whole_regions(group)
        return [code for code in every(unit) if code in districts or _region_of(code) in regions]
    if unit == Unit.ZONES:
        return [str(zone) for zone in group.cq_zones]
    if unit == Unit.CONTINENTS:
        return group.continents
    if unit in (Unit.COUNTRIES, Unit.CURRENT_COUNTRIES):
        return [dxcc for dxcc in every(unit) if _has_country(group, int(dxcc))]
    if unit == Unit.SUBDIVISIONS:
        return [each for each in every(unit) if _has_subdivision(group, SUBDIVISIONS[each])]
    if unit == Unit.STATES and group.subdivisions and not (group.countries or group.continents):
        return [code for code in every(unit) if _has_us_state(group, code)]
    # No key of a group narrows any other unit.
    return every(unit)


def _known_groups(rules: EventFile, names: Iterable[str]) -> list[str]:
    """Returns the names that are groups. A file that is still being checked may name one that it lacks."""
    return [name for name in names if name in rules.stations]


def _credits_of_groups(rules: EventFile, names: list[str], unit: Unit) -> tuple[str, ...]:
    """Returns the credits that each group's stations can give, less those of the groups in its `except`."""

    @cache
    def within(name: str) -> tuple[str, ...]:
        return tuple(_credits_within(rules.stations[name], unit))

    credits: list[str] = []
    for name in names:
        group = rules.stations[name]
        own = every(unit) if group.everyone else within(name)
        left = set(own)
        for other in _known_groups(rules, group.but):
            left.difference_update(within(other))
        credits += [credit for credit in own if credit in left]
    return tuple(dict.fromkeys(credits))


def _bands(rules: EventFile, goal: Goal) -> tuple[str, ...]:
    """Returns the bands that a goal is limited to, or none if it takes any band."""
    return goal.band or rules.bands


def _modes(rules: EventFile, goal: Goal) -> tuple[str, ...]:
    return goal.mode or tuple(rules.modes) or DEFAULT_GROUPS


def extent(rules: EventFile, goal: Goal) -> tuple[str, ...]:
    """Returns the credits that a goal can count, each once whatever its `per` says.

    It returns none if they cannot be listed.
    """
    if goal.unit == Unit.BANDS:
        return _bands(rules, goal)
    if goal.unit == Unit.MODES:
        return _modes(rules, goal)
    if goal.unit == Unit.GROUPS:
        return goal.of
    if goal.unit == Unit.LETTERS:
        return tuple(goal.spell.letters) if goal.spell else ()
    names = _known_groups(rules, goal.station)
    if not names:
        return every(goal.unit)
    if goal.unit == Unit.STATIONS and not all(_lists_all_its_calls(rules.stations[name]) for name in names):
        return ()
    return _credits_of_groups(rules, names, goal.unit)


def extent_size(rules: EventFile, goal: Goal) -> int:
    """Returns the length of a goal's `extent`. It may be slow to list, so this is kept with the rules."""
    if goal.unit in (Unit.BANDS, Unit.MODES, Unit.GROUPS, Unit.LETTERS):
        return len(extent(rules, goal))
    key = (goal.unit, goal.station)
    if key not in rules.credit_counts:
        rules.credit_counts[key] = len(extent(rules, goal))
    return rules.credit_counts[key]


def _times_each_credit_counts(rules: EventFile, goal: Goal) -> int:
    """Returns how often `per` lets one credit count, or 0 if that has no known limit."""
    sizes = {"band": len(_bands(rules, goal)), "mode": len(_modes(rules, goal))}
    factors = [sizes[part] for part in goal.per]
    if goal.at_most and factors:
        # `at_most` limits the last part of `per`, and so gives a size even to "any band".
        last_size = factors[-1] or goal.at_most
        factors[-1] = min(last_size, goal.at_most)
    return prod(factors)


def total(rules: EventFile, goal: Goal) -> int:
    """Returns the number that `all` stands for in a goal, or 0 if it cannot be told."""
    if goal.plus:
        return 0
    return extent_size(rules, goal) * _times_each_credit_counts(rules, goal)
