"""A log's amounts in all the measures of one event.

A `Tally` maps a measure's index and a side to amounts by credit. For 120 points and two countries it may be

    {(POINTS, SURE): {"": 120}, (1, SURE): {"230": 5, "291": 1}}

The trick is that tallies add up. Repeats never cross stations, so the tally of a log is the sum of its
stations' tallies. That lets a log be scored in pieces, and a change be scored by taking out and putting back
only the stations that it touches. It is also why a credit keeps its number of QSOs: the credit goes when its
last QSO does.
"""

from collections.abc import Iterable, Mapping
from operator import attrgetter

from bot.radio.qso import Qso
from bot.rules.scalars import Number, simplest

SURE = 0
"""The side that holds whichever way the undecided facts turn out."""
POSSIBLE = 1
"""The side that holds if the undecided facts turn out well."""
CONFIRMED = 2
"""The side of the sure QSOs that have a card. It is counted only where cards are needed."""

POINTS = 0
"""The index of the measure that every event has."""
NOTES = -1
"""The index under which remarks on the log are counted, as `tallying` describes."""
PLAIN_SUM = ""
"""The credit under which a measure that tells no credits apart keeps its amount."""

Key = tuple[int, int, str]
"""A measure's index, a side, and the credit: a region, an operator, or `PLAIN_SUM`."""

_MOST_FIRSTS = 300
_IN_ORDER = attrgetter("time", "band", "mode", "station")


class Tally:
    def __init__(self, counts: Mapping[Key, Number] | None = None) -> None:
        self.parts: dict[tuple[int, int], dict[str, Number]] = {}
        """The amounts by measure and side, and then by credit. No part is empty, and no amount is 0."""
        self.firsts: list[Qso] = []
        """The earliest counted QSOs, used to name the deciding one. Empty if the tally came from a cache."""
        if counts:
            for key, amount in counts.items():
                self.add(key, amount)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tally) and self.parts == other.parts

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"Tally({self.counts})"

    @property
    def counts(self) -> dict[Key, Number]:
        """All the amounts in one flat dictionary, as the constructor takes them."""
        counts: dict[Key, Number] = {}
        for (measure, side), amounts in self.parts.items():
            for credit, amount in amounts.items():
                counts[measure, side, credit] = amount
        return counts

    def add(self, key: Key, amount: Number) -> None:
        if amount:
            measure, side, credit = key
            self.add_all(measure, side, {credit: simplest(amount)})

    def add_all(self, measure: int, side: int, amounts: Mapping[str, Number], sign: int = 1) -> None:
        """Adds amounts to one side of a measure, or subtracts them if `sign` is -1. No amount may be 0."""
        if not amounts:
            return
        held = self.parts.get((measure, side))
        if held is None:
            self.parts[measure, side] = _signed(amounts, sign)
            return
        for credit, amount in amounts.items():
            total = held.get(credit, 0) + sign * amount
            if not total:
                del held[credit]
            elif isinstance(total, int):
                held[credit] = total
            else:
                held[credit] = simplest(total)
        if not held:
            del self.parts[measure, side]

    def include(self, other: "Tally", sign: int = 1) -> None:
        """Adds another tally to this one, or subtracts it if `sign` is -1."""
        for (measure, side), amounts in other.parts.items():
            self.add_all(measure, side, amounts, sign)

    def note_firsts(self, qsos: Iterable[Qso]) -> None:
        """Merges QSOs into `firsts`, which keeps only the earliest few hundred."""
        if len(self.firsts) == _MOST_FIRSTS:
            latest = self.firsts[-1].time
            qsos = [qso for qso in qsos if qso.time <= latest]
        self.firsts = sorted([*self.firsts, *qsos], key=_IN_ORDER)[:_MOST_FIRSTS]

    def changed(self, before: "Tally", after: "Tally") -> "Tally":
        """Returns a copy in which some stations' tally is `after` instead of `before`."""
        result = Tally()
        result.include(self)
        result.include(after)
        result.include(before, -1)
        return result

    def credits(self, measure: int, side: int = SURE) -> Mapping[str, Number]:
        """Returns one side of a measure by credit, `PLAIN_SUM` included. It is not a copy."""
        return self.parts.get((measure, side), {})

    def items(self, measure: int, side: int = SURE) -> dict[str, Number]:
        """Returns a copy of one side of a measure by credit, without `PLAIN_SUM`."""
        amounts = dict(self.credits(measure, side))
        amounts.pop(PLAIN_SUM, None)
        return amounts

    def amount(self, measure: int, side: int = SURE) -> Number:
        """Returns a measure's sum, or its number of different credits."""
        return sum_or_count(self.credits(measure, side))


def sum_or_count(credits: Mapping[str, Number]) -> Number:
    """Returns the plain sum in a part of a tally, or else its number of different credits."""
    return credits.get(PLAIN_SUM) or len(credits)


def _signed(amounts: Mapping[str, Number], sign: int) -> dict[str, Number]:
    if sign == 1:
        return dict(amounts)
    return {credit: sign * amount for credit, amount in amounts.items()}
