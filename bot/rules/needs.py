"""How much an award needs: a number, `all`, a ladder of steps, or a table of tiers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import PlainValidator, WithJsonSchema

from bot.rules import scalars as s

_MOST_RUNGS = 30
_WORDS = {
    "all": re.compile(r"all|вс[её]"),
    "none": re.compile(r"none|нет"),
    "every": re.compile(r"(?:then |далее )?(?:every|каждые) ([1-9][0-9]{0,5})"),
    "years": re.compile(r"(?:years since|лет с) ((?:1[0-9]|20)[0-9]{2})"),
}


class Rung(NamedTuple):
    kind: Literal["number", "all", "none", "every", "years"]
    value: s.Number = 0


@dataclass(frozen=True)
class Ladder:
    """The first step earns the award, and the others are its endorsements."""

    rungs: tuple[Rung, ...]

    def has(self, kind: str) -> bool:
        return any(rung.kind == kind for rung in self.rungs)

    def steps(self, total: int, year: int) -> Iterator[s.Number]:
        """It may be endless. `total` is what `all` stands for. With no threshold the one step is 0."""
        fixed = [
            {"all": total, "years": max(1, year - rung.value)}.get(rung.kind, rung.value)
            for rung in self.rungs
        ]
        for at, rung in enumerate(self.rungs):
            if rung.kind != "every":
                yield fixed[at]
                continue
            onward = (fixed[at - 1] + rung.value * number for number in count(1))
            yield from takewhile(lambda step: step < fixed[at + 1], onward) if fixed[at + 1 :] else onward  # noqa: B023


Level = s.Number | Ladder


def _rung(item: Any) -> Rung:
    for kind, pattern in _WORDS.items():
        if isinstance(item, str) and (match := pattern.fullmatch(" ".join(item.lower().split()))):
            return Rung(kind, int(match[1]) if match.groups() else 0)  # type: ignore[arg-type]
    return Rung("number", s.amount(item))


def _level(value: Any) -> Level:
    rungs = tuple(map(_rung, s.listed(value)))
    if [rung.kind for rung in rungs] == ["number"]:
        return rungs[0].value
    kinds, numbers = " ".join(rung.kind for rung in rungs), [r.value for r in rungs if r.kind == "number"]
    well_formed = re.fullmatch(r"none|years|all|number( every)?( number( every)?)*( all)?", kinds)
    if not well_formed or numbers != sorted(set(numbers)) or len(rungs) > _MOST_RUNGS:
        raise s.mistake("ladder")
    return Ladder(rungs)


_STEP = {"type": ["string", "number"]}
Amounts = Annotated[
    Level, PlainValidator(_level), WithJsonSchema({"anyOf": [_STEP, {"type": "array", "items": _STEP}]})
]


def steps_of(level: Level, total: int, year: int) -> Iterator[s.Number]:
    return level.steps(total, year) if isinstance(level, Ladder) else iter([level])
