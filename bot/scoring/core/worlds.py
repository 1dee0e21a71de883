"""The ways in which a station's undecided groups can turn out together.

A world is a `Classification` in which the groups in question are all decided. Taking each undecided group by
itself would give bounds that cannot happen. With ×2 for zones 4 and 5 and ×4 for all the others, a station in
an unknown zone gets ×2 or ×4, and never ×1 or ×8.

The trick is brute force over very few groups. Every combination of yes and no is tried, those that ask for
two zones or two regions at once are dropped, and the groups that follow from `except` are then worked out.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import product

from bot.rules.schema import Group
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.facts import Finding
from bot.scoring.core.groups import surely_matches

_MOST_OPEN_GROUPS = 5
_SINGLE_VALUED = ("cq_zones", "continents", "countries", "regions", "districts", "call_areas", "subdivisions")
"""The keys of a group of whose values a station can have just one."""


def _single_valued_key(group: Group) -> str | None:
    """Returns a group's key if it has only one, and a station can have just one of that key's values."""
    # A station that is undecided for a group does not fit its `signs`.
    keys = group.model_fields_set - {"title", "but", "signs"}
    if len(keys) == 1 and keys.issubset(_SINGLE_VALUED):
        return keys.pop()
    return None


def _values_under(group: Group, key: str) -> set[object]:
    if key == "subdivisions":
        return set().union(*group.subdivision_ids.values())
    return set(getattr(group, key))


def _can_happen(groups: Mapping[str, Group], matches: Mapping[str, bool], zones: tuple[int, ...]) -> bool:
    """Returns whether a station can match just the groups that `matches` says.

    `zones` are its possible zones.
    """
    required: defaultdict[str, list[set[object]]] = defaultdict(list)
    forbidden: defaultdict[str, set[object]] = defaultdict(set)
    for name, is_match in matches.items():
        key = _single_valued_key(groups[name])
        if key is None:
            continue
        values = _values_under(groups[name], key)
        if is_match:
            required[key].append(values)
        else:
            forbidden[key] |= values
    if zones:
        required["cq_zones"].append(set(zones))
    return all(set.intersection(*sets) - forbidden[key] for key, sets in required.items())


def _with_exceptions(groups: Mapping[str, Group], names: set[str]) -> set[str]:
    """Returns those groups, and all that they depend on through `except`."""
    needed = set(names)
    for name in reversed(list(groups)):  # an exception names only groups above it
        if name in needed:
            needed.update(groups[name].but)
    return needed


def worlds(groups: Mapping[str, Group], station: Classification, asked: set[str]) -> list[Classification]:
    """Returns `station` with the `asked` groups decided in each possible way, or [] if too many are open."""
    needed = _with_exceptions(groups, asked)
    undecided = [name for name in groups if name in needed and station.findings[name].truth is None]
    open_groups = [name for name in undecided if not surely_matches(groups[name], station.findings[name])]
    if len(open_groups) > _MOST_OPEN_GROUPS:
        return []
    possible = []
    for choice in product((False, True), repeat=len(open_groups)):
        matches = dict(zip(open_groups, choice, strict=True))
        if not _can_happen(groups, matches, station.zones):
            continue
        findings = dict(station.findings)
        for name in undecided:
            is_excepted = any(findings[other].truth for other in groups[name].but)
            findings[name] = Finding(matches.get(name, True) and not is_excepted)
        possible.append(Classification(findings, station.valid))
    return possible
