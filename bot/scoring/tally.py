"""Counts that add up over stations.

Repeats never cross stations, so the tally of a log is the sum of its stations' tallies. That lets a log
be scored in pieces, and a change be scored by taking out and putting back only the stations it touches.
"""

from dataclasses import dataclass, field

from bot.rules.scalars import Number, simplest

SURE, POSSIBLE = 0, 1
POINTS = 0
"""The measure that every event has."""
NOTES = -1
"""The measure under which remarks are counted: `relevant`, `word`, `excluded:N` and undecided facts."""
Key = tuple[int, int, str]
"""Measure, SURE or POSSIBLE, and the thing counted (a region, an operator) or "" for a plain sum."""


@dataclass
class Tally:
    counts: dict[Key, Number] = field(default_factory=dict)

    def add(self, key: Key, amount: Number) -> None:
        total = self.counts.get(key, 0) + amount
        if total:
            self.counts[key] = simplest(total)
        else:
            self.counts.pop(key, None)

    def include(self, other: "Tally", sign: int = 1) -> None:
        for key, amount in other.counts.items():
            self.add(key, sign * amount)

    def changed(self, before: "Tally", after: "Tally") -> "Tally":
        """A copy in which some stations' tally is `after` instead of `before`."""
        result = Tally(dict(self.counts))
        result.include(after)
        result.include(before, -1)
        return result

    def items(self, measure: int, side: int = SURE) -> dict[str, Number]:
        found = {}
        for (its_measure, its_side, thing), amount in self.counts.items():
            if thing and its_measure == measure and its_side == side:
                found[thing] = amount
        return found

    def amount(self, measure: int, side: int = SURE) -> Number:
        """The measure's sum, or its number of different things."""
        return self.counts.get((measure, side, "")) or len(self.items(measure, side))
