"""Parts what one sentence lists side by side: several rules, or several cases of one rule."""

import re
from itertools import pairwise

from bot.parsing.regulation.clause import Clause
from bot.parsing.regulation.conditions import CONDITIONS, OF_STATIONS
from bot.parsing.regulation.tokens import Kind, Token, has, without

_AND_ALSO = re.compile(r"(?:а )?также|also|as well as", re.I)


def _subjects(tokens: list[Token]) -> set[Kind]:
    """Returns the kinds of condition among some tokens. All kinds of station count as one."""
    subjects = {token.kind for token in tokens if token.kind in CONDITIONS}
    if has(tokens, *OF_STATIONS):
        subjects.add(Kind.STATION)
    return subjects


def _starts_another_case(case: list[Token], following: list[Token]) -> bool:
    """Returns whether the words after "and also" are more than a further item of the list before them."""
    if not _subjects(case) or not _subjects(following):
        return False
    is_for_others = has(following, Kind.FOR, Kind.APPLICANT) and has(case, Kind.WITH)
    is_with_others = has(following[:3], Kind.WITH) and has(case, Kind.FOR, Kind.APPLICANT)
    return _subjects(case) != _subjects(following) or is_for_others or is_with_others


def cases_of(tokens: list[Token]) -> list[list[Token]]:
    """Parts "on 160 m, and also with R1ZZ" into cases, of which any one is enough."""
    joints = [at for at, token in enumerate(tokens) if _AND_ALSO.fullmatch(token.text)]
    pieces = [tokens[start:end] for start, end in pairwise([0, *joints, len(tokens)])]
    cases = pieces[:1]
    for piece in pieces[1:]:
        if _starts_another_case(cases[-1], piece):
            cases.append(piece)
        else:
            cases[-1] = cases[-1] + piece
    return cases


def share_a_subject(cases: list[list[Token]]) -> bool:
    """Returns whether two neighbouring cases both name stations, or bands, or the like."""
    return any(_subjects(first) & _subjects(second) for first, second in pairwise(cases))


def for_each_day(tokens: list[Token]) -> list[list[Token]]:
    """Returns the tokens once for each item of a list of dates, such as "16 and 28 May"."""
    places = [at for at, token in enumerate(tokens) if token.kind == Kind.DATES]
    if len(places) < 2:
        return [tokens]
    listed = tokens[places[0] : places[-1] + 1]
    are_single_days = all(tokens[at].value.start == tokens[at].value.end for at in places)
    if not are_single_days or without(listed, Kind.DATES, Kind.COMMA, Kind.AND):
        return [tokens]
    return [[*tokens[: places[0]], tokens[at], *tokens[places[-1] + 1 :]] for at in places]


def _are_two_rules(first: list[Token], second: list[Token]) -> bool:
    """Returns whether a rule of repeats follows a figure, or what a QSO gives follows what is needed."""
    if not has(first, Kind.NUMBER, Kind.FACTOR) or not has(first, Kind.UNIT) or has(first, Kind.REPEAT):
        return False
    opening = without(second, Kind.FILLER, Kind.AND)[:1]
    if has(opening, Kind.REPEAT):
        return not has(second, Kind.NUMBER, Kind.FACTOR, Kind.GIVES)
    is_a_need = has(first, Kind.NEED) and not has(first, Kind.GIVES, Kind.WITH)
    is_a_rate = has(second, Kind.GIVES) and has(second, Kind.NUMBER) and not has(second, Kind.NEED, Kind.TIER)
    ends_with_its_points = first[-1].value == "points"
    return is_a_need and ends_with_its_points and is_a_rate and not has(opening, Kind.UNKNOWN, Kind.GIVES)


def with_rules_parted(clause: Clause) -> list[Clause]:
    """Returns a clause for each rule, where a comma joins rules of different kinds."""
    tokens = clause.tokens
    is_in_order = all(first.start < second.start for first, second in pairwise(tokens))
    if clause.is_a_remark or not is_in_order:
        return [clause]
    for at, token in enumerate(tokens):
        if token.kind == Kind.COMMA and _are_two_rules(tokens[:at], tokens[at + 1 :]):
            return [clause.part(tokens[:at]), *with_rules_parted(clause.part(tokens[at + 1 :]))]
    return [clause]
