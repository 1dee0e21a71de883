"""Finds the title of an award in its regulation."""

import re
from collections import Counter

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.tokens import Kind, has, values
from bot.rules.draft.draft import LONGEST_TITLE

_LINES_FOR_A_HEADING = 3
_HEADING = re.compile(
    r"(?:rules (?:of|for) (?:the )?|положение о дипломе |диплом )(.{3,})"
    r"|(.{3,} (?:award|diploma)(?: [0-9]{4})?)",
    re.I,
)


def _quoted_titles(clause: Clause) -> list[str]:
    """Returns what stands in quotes beside the word "diploma" or "activity days"."""
    titles = []
    for at, token in enumerate(clause.tokens):
        neighbours = clause.tokens[max(0, at - 1) : at + 2]
        if token.kind == Kind.QUOTE and has(neighbours, Kind.AWARD, Kind.ACTIVITY):
            titles.append(token.value.rstrip("."))
    return titles


def _heading(clauses: list[Clause]) -> str:
    """Returns the name in a heading such as "Rules of the Owl Award" at the top of the text."""
    for clause in clauses[:_LINES_FOR_A_HEADING]:
        match = _HEADING.fullmatch(clause.text)
        is_a_sentence = has(clause.tokens, Kind.ISSUED, Kind.NEED) or clause.text.endswith((".", ":"))
        if match and not is_a_sentence:
            return (
                match[1] or match[2] if clause.text.isascii() else re.sub(" award$", "", match[1] or match[2])
            )
        if len(clause.tokens) == 1 and (quoted := values(clause.tokens, Kind.QUOTE)):
            return str(quoted[0])
    return ""


def title_in(clauses: list[Clause]) -> str:
    """Returns the name that the text most often gives the award, or an empty string."""
    quoted = Counter(title for clause in clauses for title in _quoted_titles(clause))
    title = quoted.most_common(1)[0][0] if quoted else _heading(clauses)
    return title if len(title) <= LONGEST_TITLE else ""
