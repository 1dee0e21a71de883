"""How much an award needs: a number, or a ladder of steps.

A ladder is written as a list of rungs, such as `[100, every 50, 250, all]`. A rung may stand for many steps,
or for a figure that is not known when the file is read, so `Ladder.steps` works out the figures on demand.
A figure may be any number of steps up, so `Ladder.position` finds its step by division.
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


class Position(NamedTuple):
    """Where a figure stands among the steps of a need."""

    need: Number
    """The first step."""
    reached: Number
    """The highest step that the figure meets, or 0."""
    target: Number
    """The step after that, or the last if all are met."""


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

    def position(self, figure: Number, total: int, year: int) -> Position:
        """Returns the steps on either side of a figure. `total` and `year` are as for `steps`."""
        need = self.rungs[0].figure(total, year)
        reached: Number = 0
        interval: Number = 0
        for rung in self.rungs:
            if rung.kind == "every":
                interval = rung.value
                continue
            step = rung.figure(total, year)
            if figure < step:
                reached = _last_step_within(figure, reached, interval)
                target = min(step, reached + interval) if interval else step
                return Position(need=need, reached=reached, target=target)
            reached = max(reached, step)  # `all` may stand for less than the number before it
            interval = 0
        reached = _last_step_within(figure, reached, interval)
        return Position(need=need, reached=reached, target=reached + interval)


def _last_step_within(figure: Number, start: Number, interval: Number) -> Number:
    """Returns the highest step up to `figure`, going from `start` by `interval`, which is 0 for no steps."""
    if not interval:
        return start
    return start + (figure - start) // interval * interval


Level = Number | Ladder
"""What an award, or one tier of it, needs."""


def steps_of(level: Level, total: int, year: int) -> Iterator[Number]:
    """Returns a level's steps, as `Ladder.steps` does. A plain number is a single step."""
    if isinstance(level, Ladder):
        return level.steps(total, year)
    return iter([level])


def position_in(level: Level, figure: Number, total: int, year: int) -> Position:
    """Returns a figure's position in a level, as `Ladder.position` does. A plain number is a single step."""
    if isinstance(level, Ladder):
        return level.position(figure, total, year)
    return Position(need=level, reached=level if figure >= level else 0, target=level)


def has_rung(need: Level | dict[str, Level] | None, kind: RungKind) -> bool:
    """Returns whether a need, or any of its tiers, is a ladder with a rung of that kind."""
    if isinstance(need, dict):
        return any(has_rung(level, kind) for level in need.values())
    return isinstance(need, Ladder) and need.has(kind)


def _rungs_in(need: Level | dict[str, Level] | None) -> Iterator[tuple[Rung, ...]]:
    """Yields the rungs of a need, or of each of its tiers. A plain number is one rung."""
    if isinstance(need, dict):
        for level in need.values():
            yield from _rungs_in(level)
    elif isinstance(need, Ladder):
        yield need.rungs
    elif need is not None:
        yield (Rung("number", need),)


def numbers_in(need: Level | dict[str, Level] | None) -> Iterator[Number]:
    """Yields the plain numbers that a need has, in any of its tiers."""
    for rungs in _rungs_in(need):
        yield from (rung.value for rung in rungs if rung.kind == "number")


def is_one_step(need: Level | dict[str, Level] | None) -> bool:
    """Returns whether a need, or each of its tiers, has a threshold and no endorsements."""
    return not has_rung(need, "none") and all(len(rungs) == 1 for rungs in _rungs_in(need))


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
