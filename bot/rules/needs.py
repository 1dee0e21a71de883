"""How much an award needs: a number, or a ladder of steps.

A ladder is written as a list of rungs, such as `[100, every 50, 250, all]`. A rung may stand for many steps,
or for a figure that is not known when the file is read, so `Ladder.steps` works out the figures on demand.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import PlainValidator, WithJsonSchema

from bot.rules.scalars import Number, amount, listed, mistake

RungKind = Literal["number", "all", "none", "every", "years"]

_MAX_RUNGS = 30
_WORDED_RUNGS: dict[RungKind, re.Pattern[str]] = {
    "all": re.compile(r"all|вс[её]"),
    "none": re.compile(r"none|нет"),
    "every": re.compile(r"(?:then |далее )?(?:every|каждые) ([1-9][0-9]{0,5})"),
    "years": re.compile(r"(?:years since|лет с) ((?:1[0-9]|20)[0-9]{2})"),
}
_LADDER_GRAMMAR = re.compile(r"none|years|all|number( every)?( number( every)?)*( all)?")
"""Matches the kinds of a valid ladder's rungs, joined with spaces."""


class Rung(NamedTuple):
    """One item of a ladder as it is written."""

    kind: RungKind
    value: Number = 0
    """The number itself, the interval of `every 50`, or the year of `years since 1944`."""

    def figure(self, total: int, year: int) -> Number:
        """Returns the one step that the rung stands for. An `every` rung has no such figure."""
        if self.kind == "all":
            return total
        if self.kind == "years":
            return max(1, year - self.value)
        return self.value


@dataclass(frozen=True)
class Ladder:
    """A series of steps. The first earns the award, and the others are its endorsements."""

    rungs: tuple[Rung, ...]

    def has(self, kind: str) -> bool:
        return any(rung.kind == kind for rung in self.rungs)

    def steps(self, total: int, year: int) -> Iterator[Number]:
        """Yields the steps in order, without end if the last rung is an `every`.

        `total` is what `all` stands for, and `year` is the year that `years since` counts to. An award with
        no threshold has the one step 0.
        """
        for index, rung in enumerate(self.rungs):
            if rung.kind != "every":
                yield rung.figure(total, year)
                continue
            # An `every` rung fills the gap between the rungs on either side of it.
            is_last = index == len(self.rungs) - 1
            limit = None if is_last else self.rungs[index + 1].figure(total, year)
            step = self.rungs[index - 1].value + rung.value
            while limit is None or step < limit:
                yield step
                step += rung.value


Level = Number | Ladder
"""What an award, or one tier of it, needs."""


def steps_of(level: Level, total: int, year: int) -> Iterator[Number]:
    """Returns a level's steps, as `Ladder.steps` does. A plain number is a single step."""
    if isinstance(level, Ladder):
        return level.steps(total, year)
    return iter([level])


def has_rung(need: Level | dict[str, Level] | None, kind: RungKind) -> bool:
    """Returns whether a need, or any of its tiers, is a ladder with a rung of that kind."""
    if isinstance(need, dict):
        return any(has_rung(level, kind) for level in need.values())
    return isinstance(need, Ladder) and need.has(kind)


def _parse_rung(item: Any) -> Rung:
    if isinstance(item, str):
        text = " ".join(item.lower().split())
        for kind, pattern in _WORDED_RUNGS.items():
            if match := pattern.fullmatch(text):
                value = int(match[1]) if match.groups() else 0
                return Rung(kind, value)
    return Rung("number", amount(item))


def _parse_level(value: Any) -> Level:
    """Reads a need from a file. The numbers of a ladder must rise."""
    rungs = tuple(_parse_rung(item) for item in listed(value))
    kinds = " ".join(rung.kind for rung in rungs)
    if kinds == "number":
        return rungs[0].value
    numbers = [rung.value for rung in rungs if rung.kind == "number"]
    numbers_rise = numbers == sorted(set(numbers))
    if not _LADDER_GRAMMAR.fullmatch(kinds) or not numbers_rise or len(rungs) > _MAX_RUNGS:
        raise mistake("ladder")
    return Ladder(rungs)


_RUNG_SCHEMA = {"type": ["string", "number"]}
_LEVEL_SCHEMA = {"anyOf": [_RUNG_SCHEMA, {"type": "array", "items": _RUNG_SCHEMA}]}
Amounts = Annotated[Level, PlainValidator(_parse_level), WithJsonSchema(_LEVEL_SCHEMA)]
"""The type of a key that holds a `Level`."""
