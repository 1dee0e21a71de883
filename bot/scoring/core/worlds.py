"""The ways in which a station's undecided groups can turn out together, so that bounds can happen."""

from collections.abc import Iterable, Mapping
from itertools import product

from bot.rules.schema import Group
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.facts import Finding

_MOST_OPEN = 5
_SINGLE_VALUED = ("cq_zones", "continents", "countries", "regions", "districts", "call_areas")


def _values(group: Group) -> tuple[str, frozenset[object]]:
    """The group's one key and its values, if a station can have just one value of that key."""
    keys = group.model_fields_set - {"title", "but"}
    key = next(iter(keys), "")
    return (
        (key, frozenset(getattr(group, key)))
        if len(keys) == 1 and key in _SINGLE_VALUED
        else ("", frozenset())
    )


def _can_happen(groups: Mapping[str, Group], inside: Mapping[str, bool], zones: Iterable[int]) -> bool:
    values = {name: _values(groups[name]) for name in inside}
    for key in {key for key, _ in values.values()} - {""}:
        alike = [name for name in inside if values[name][0] == key]
        within = [values[name][1] for name in alike if inside[name]]
        within += [frozenset(zones)] if key == "cq_zones" and zones else []
        without = (values[name][1] for name in alike if not inside[name])
        if within and not frozenset.intersection(*within).difference(*without):
            return False
    return True


def worlds(groups: Mapping[str, Group], who: Classification, asked: set[str]) -> list[Classification] | None:
    """`who` with the `asked` groups decided in each possible way; None if there are too many."""
    asked = set(asked)
    for name in reversed(list(groups)):  # an exception names only groups above it
        asked.update(groups[name].but if name in asked else ())
    undecided = [name for name in groups if name in asked and who.findings[name].truth is None]
    unknown = [name for name in undecided if not (groups[name].everyone or who.findings[name].ground)]
    if len(unknown) > _MOST_OPEN:
        return None
    found = []
    for choice in product((False, True), repeat=len(unknown)):
        inside, findings = dict(zip(unknown, choice, strict=True)), dict(who.findings)
        if _can_happen(groups, inside, who.zones):
            for name in undecided:
                excepted = any(findings[other].truth for other in groups[name].but)
                findings[name] = Finding(inside.get(name, True) and not excepted)
            found.append(Classification(findings, who.valid))
    return found
