"""Counts that add up over stations.

Repeats never cross stations, so the tally of a log is the sum of its stations' tallies. That lets a log
be scored in pieces, and a change be scored by taking out and putting back only the stations it touches.
"""

from collections.abc import Iterable, Mapping
from operator import attrgetter

from bot.radio.qso import Qso
from bot.rules.scalars import Number, simplest

SURE, POSSIBLE, CONFIRMED = 0, 1, 2
"""The sides of a measure. The last is counted only where cards are needed."""
POINTS = 0
"""The measure that every event has."""
NOTES = -1
"""The measure that counts remarks: `relevant`, `word`, `lacking`, `excluded:N` and undecided facts."""
Key = tuple[int, int, str]
"""Measure, side, and the thing counted (a region, an operator) or "" for a plain sum."""
_FIRSTS = 300
_IN_ORDER = attrgetter("time", "band", "mode", "station")


class Tally:
    def __init__(self, counts: Mapping[Key, Number] | None = None) -> None:
        self.parts: dict[tuple[int, int], dict[str, Number]] = {}
        """By measure and side. None is empty, and no amount is 0."""
        self.firsts: list[Qso] = []
        """In a count that has just been made, the earliest QSOs that surely add to it. They are not kept."""
        for key, amount in (counts or {}).items():
            self.add(key, amount)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tally) and self.parts == other.parts

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"Tally({self.counts})"

    @property
    def counts(self) -> dict[Key, Number]:
        return {(*part, credit): n for part, credits in self.parts.items() for credit, n in credits.items()}

    def add(self, key: Key, amount: Number) -> None:
        if amount:
            self.add_all(key[0], key[1], {key[2]: simplest(amount)})

    def add_all(self, measure: int, side: int, amounts: Mapping[str, Number], sign: int = 1) -> None:
        """None of the amounts may be 0."""
        held = self.parts.setdefault((measure, side), {})
        if not held and sign == 1:
            held.update(amounts)
        else:
            for credit, amount in amounts.items():
                if total := held.get(credit, 0) + sign * amount:
                    held[credit] = total if isinstance(total, int) else simplest(total)
                else:
                    del held[credit]
        if not held:
            del self.parts[measure, side]

    def include(self, other: "Tally", sign: int = 1) -> None:
        for (measure, side), amounts in other.parts.items():
            self.add_all(measure, side, amounts, sign)

    def note_firsts(self, qsos: Iterable[Qso]) -> None:
        if len(self.firsts) == _FIRSTS:
            last = self.firsts[-1].time
            qsos = [qso for qso in qsos if qso.time <= last]
        self.firsts = sorted([*self.firsts, *qsos], key=_IN_ORDER)[:_FIRSTS]

    def changed(self, before: "Tally", after: "Tally") -> "Tally":
        """A copy in which some stations' tally is `after` instead of `before`."""
        result = Tally()
        result.include(self)
        result.include(after)
        result.include(before, -1)
        return result

    def credits(self, measure: int, side: int = SURE) -> Mapping[str, Number]:
        """Not a copy. A plain sum is under the empty string."""
        return self.parts.get((measure, side), {})

    def items(self, measure: int, side: int = SURE) -> dict[str, Number]:
        return {credit: amount for credit, amount in self.credits(measure, side).items() if credit}

    def amount(self, measure: int, side: int = SURE) -> Number:
        """The measure's sum, or its number of different things."""
        credits = self.credits(measure, side)
        return credits.get("") or len(credits)
