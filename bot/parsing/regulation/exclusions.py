"""Reads which QSOs do not count."""

from bot.parsing.regulation.conditions import (
    CONDITIONS,
    OF_STATIONS,
    line_of,
    read_when,
)
from bot.parsing.regulation.tokens import Kind, Token, has, without
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Exclusion, Usual, Who


def _listed_conditions(tokens: list[Token]) -> list[list[Token]]:
    """Parts "in FT8, or via repeaters" at each joint between conditions of different kinds."""
    parts: list[list[Token]] = [[]]
    is_after_a_joint = False
    for token in tokens:
        earlier = [each for each in parts[-1] if each.kind in CONDITIONS]
        if token.kind in CONDITIONS:
            if is_after_a_joint and earlier and earlier[-1].kind != token.kind:
                parts.append([])
            is_after_a_joint = False
        is_after_a_joint |= token.kind in (Kind.COMMA, Kind.AND)
        parts[-1].append(token)
    return parts


def _exclusion(text: str, tokens: list[Token]) -> list[Line]:
    when, unplaced, _ = read_when(tokens)
    has_conditions = bool(when.with_stations(Who()))
    if not has_conditions and not has(tokens, *OF_STATIONS):
        return []
    # It is unclear whether "before 1 May" takes in that day.
    unplaced = [*unplaced, *(token for token in tokens if token.kind == Kind.DATES and not token.value.start)]
    if has_conditions and when.station.names:
        # These words are more likely a further case than a kind of station.
        unplaced = [*unplaced, *(token for token in tokens if token.kind == Kind.UNKNOWN)]
        when = when.with_stations(Who())
    return [line_of(text, Exclusion(when=when), unplaced)]


def exclusions_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads which QSOs do not count."""
    rest = without(tokens, Kind.NOT_COUNTED, Kind.COUNTED, Kind.AWARD, Kind.TO_EARN, Kind.WITHOUT)
    if has(rest, Kind.OUTSIDE) and not has(rest, *CONDITIONS, *OF_STATIONS):
        is_about_the_period = any(token.text.lower().startswith("период") for token in rest)
        return [Line(text=text, term=Usual())] if is_about_the_period else []
    # A draft has no line for cross-band QSOs, and the rest of the list holds without them.
    cross_band = [token.text for token in rest if token.kind == Kind.CROSS_BAND]
    rest = without(rest, Kind.CROSS_BAND)
    parts = [rest] if has(rest, *OF_STATIONS) else _listed_conditions(rest)
    lines = [line for part in parts for line in _exclusion(text, part)]
    if not lines:
        return []
    return lines + [Line(text=words, looks_like_a_rule=True) for words in cross_band]
