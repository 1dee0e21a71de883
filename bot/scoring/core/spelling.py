"""How much of a word the stations in a log can spell.

A station's credit is the letters of the word that its suffix can give, after a star if it is a joker: `R`,
`AD` or `*O`. A tally holds the number of stations with each credit, so it still adds up station by station.

A station gives only one letter, and one that could give A or D must leave the A to another that has nothing
else. So the stations are matched to the word's letters, by augmenting paths, whenever the figure is read.
"""

from collections.abc import Mapping

from bot.radio.callsigns import suffix_of
from bot.rules.scalars import Number
from bot.rules.schema import Spelling

JOKER = "*"
_PART_OF_SUFFIX = {"first": slice(1), "last": slice(-1, None), "any": slice(None)}


def credit_of_call(spelling: Spelling, call: str, *, is_joker: bool) -> str:
    """Returns a station's credit, which is empty if it is of no use for the word."""
    offered = suffix_of(call)[_PART_OF_SUFFIX[spelling.letter]]
    letters = "".join(sorted(set(offered) & set(spelling.letters)))
    return JOKER + letters if is_joker else letters


class _Matching:
    """The credit of the station that gives each letter of a word, by the letter's position."""

    def __init__(self, letters: str) -> None:
        self._letters = letters
        self._givers: dict[int, str] = {}

    def add(self, credit: str) -> bool:
        """Gives one more station a letter, and returns False if that is impossible."""
        return len(self._givers) < len(self._letters) and self._place(credit, tried=set())

    def _place(self, credit: str, tried: set[int]) -> bool:
        for position, letter in enumerate(self._letters):
            if letter not in credit or position in tried:
                continue
            tried.add(position)
            if position not in self._givers or self._place(self._givers[position], tried):
                self._givers[position] = credit
                return True
        return False


def stations_used(spelling: Spelling, stations: Mapping[str, Number]) -> list[str]:
    """Returns the credit of each station in a longest spelling. `stations` has their number by credit."""
    matching = _Matching(spelling.letters)
    length = len(spelling.letters)
    used = []
    spare_jokers = []
    # Jokers come last, so that as many as possible are left to stand for other letters.
    for credit in sorted(stations, key=lambda credit: (JOKER in credit, credit)):
        unused = min(int(stations[credit]), length)
        while unused and matching.add(credit):
            used.append(credit)
            unused -= 1
        if JOKER in credit:
            spare_jokers += [credit] * unused
    used += spare_jokers[: spelling.most_jokers or length]
    return used[:length]
