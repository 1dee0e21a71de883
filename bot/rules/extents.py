"""What `all` stands for in a goal, and the calls that a pattern can be spelt out to."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from math import prod
from string import ascii_uppercase, digits

from bot.radio.lists import ENTITIES
from bot.radio.modes import DEFAULT_GROUPS
from bot.radio.regions import REGIONS
from bot.radio.units import Unit, every
from bot.rules.schema import EventFile, Goal, Group

_TOKEN = re.compile(r"\[[^]]*\]|.")
_MOST_SPELT = 40


def _letters(token: str) -> str:
    if token in "#?":
        return digits if token == "#" else ascii_uppercase + digits
    ranges = re.findall(r"(.)(?:-(.))?", token.strip("[]"))
    return "".join(chr(code) for low, high in ranges for code in range(ord(low), ord(high or low) + 1))


@cache
def spelt_out(pattern: str) -> tuple[str, ...]:
    """Every call that fits; nothing if there are many."""
    choices = [_letters(token) for token in _TOKEN.findall(pattern)]
    if "*" in pattern or "?" in pattern or prod(map(len, choices)) > _MOST_SPELT:
        return ()
    return tuple(dict.fromkeys("".join(letters) for letters in product(*choices)))


def listed_calls(group: Group) -> list[str]:
    return [*group.calls, *(call for pattern in group.patterns for call in spelt_out(pattern))]


def _within(group: Group, unit: Unit) -> Iterator[str]:
    """The things of a unit that the group's stations can give."""
    regions = {*group.regions, *(code for code, region in REGIONS.items() if region.dxcc in group.countries)}
    districts = {*group.districts, *(district for town in group.towns for district in town.districts)}
    if unit == Unit.STATIONS:
        yield from listed_calls(group)
    elif unit == Unit.REGIONS:
        yield from sorted(regions | {district[:2] for district in districts})
    elif unit == Unit.DISTRICTS:
        yield from (code for code in every(unit) if code in districts or code[:2] in regions)
    elif unit == Unit.ZONES:
        yield from map(str, group.cq_zones)
    elif unit == Unit.CONTINENTS:
        yield from group.continents
    elif unit in (Unit.COUNTRIES, Unit.CURRENT_COUNTRIES):
        for dxcc in map(int, every(unit)):
            if dxcc in group.countries or ENTITIES[dxcc].continent in group.continents:
                yield str(dxcc)
    else:
        yield from every(unit)


def extent(rules: EventFile, goal: Goal) -> tuple[str, ...]:
    """The things that a goal can count, before bands and modes; nothing if they cannot be listed."""
    unit = goal.units[0]
    if unit == Unit.BANDS:
        return goal.band or rules.bands
    if unit == Unit.MODES:
        return goal.mode or tuple(rules.modes) or DEFAULT_GROUPS
    groups = [rules.stations[name] for name in goal.station if name in rules.stations]
    if unit == Unit.STATIONS and not all(
        group.is_a_list and all(map(spelt_out, group.patterns)) for group in groups
    ):
        return ()
    found: dict[str, None] = {}
    for group in groups:
        others = {
            credit
            for name in group.but
            if name in rules.stations
            for credit in _within(rules.stations[name], unit)
        }
        credits = every(unit) if group.everyone else _within(group, unit)
        found |= dict.fromkeys(credit for credit in credits if credit not in others)
    return tuple(found) if groups else every(unit)


def total(rules: EventFile, goal: Goal) -> int:
    """What `all` stands for; 0 if it cannot be told."""
    sizes = {"band": len(goal.band or rules.bands), "mode": len(goal.mode or rules.modes) or 3}
    factors = [sizes[part] for part in goal.per]
    if goal.at_most and factors:
        factors[-1] = min(factors[-1] or goal.at_most, goal.at_most)
    return 0 if goal.plus else len(extent(rules, goal)) * prod(factors)
