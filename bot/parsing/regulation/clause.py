"""A clause: the words that are read together, with their tokens, and what is read from them."""

from typing import NamedTuple

from bot.parsing.regulation.tokens import Token
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Who


class Clause(NamedTuple):
    text: str
    tokens: list[Token]
    is_in_a_table_of_points: bool = False
    """True if its heading speaks of points, so that a bare figure in it is points."""
    is_a_remark: bool = False

    def part(self, tokens: list[Token]) -> "Clause":
        """Returns the clause that some of its tokens make."""
        start = tokens[0].start
        return self._replace(text=self.text[start : tokens[-1].end], tokens=moved(tokens, -start))


class Reading(NamedTuple):
    """The lines of a clause, and the stations that it says the award is for working."""

    lines: list[Line]
    scope: Who = Who()


def moved(tokens: list[Token], by: int) -> list[Token]:
    return [token._replace(start=token.start + by, end=token.end + by) for token in tokens]
