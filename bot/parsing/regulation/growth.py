"""Finds the year from which a growing target counts, and puts it right after a YEARS_SINCE token."""

import re
from itertools import pairwise

from bot.parsing.regulation.tokens import Kind, Token, has, index_of, values

YEAR = re.compile(r"\b(?:1[0-9]|20)[0-9]{2}(?![0-9])")
_IN_A_YEAR = re.compile(r"(?:в|in) (20[0-9]{2})(?: ?г\w*\.?)?", re.I)
_OF_AN_OCCASION = (
    Kind.DAY_WORD, Kind.UNKNOWN, Kind.FILLER, Kind.CITY_WORD, Kind.CLUB, Kind.QUOTE, Kind.PLACE, Kind.NAME,
    Kind.REGION_WORD, Kind.OPEN, Kind.DASH,
)  # fmt: skip


def _years_since(year: int | str, place: Token) -> list[Token]:
    return [
        place._replace(kind=Kind.YEARS_SINCE, value=""),
        place._replace(kind=Kind.NUMBER, text=str(year), value=float(year)),
    ]


def _from_examples(tokens: list[Token]) -> list[Token]:
    """Reads "41 points in 2025, 42 in 2026" as the years since 1984."""
    years = {at: match[1] for at, token in enumerate(tokens) if (match := _IN_A_YEAR.fullmatch(token.text))}
    figures = {at: token.value for at, token in enumerate(tokens) if token.kind == Kind.NUMBER}
    if len(years) < 2 or len(years) != len(figures):
        return tokens
    starts = [int(year) - figure for year, figure in zip(years.values(), figures.values(), strict=True)]
    if any(earlier != later for earlier, later in pairwise(starts)) or not YEAR.fullmatch(f"{starts[0]:g}"):
        return tokens
    first = min(*years, *figures)
    last = max(*years, *figures)
    if has(tokens[first:last], Kind.WITH, Kind.BAND, Kind.MODE, Kind.PLACE, Kind.CALLS):
        return tokens
    opening = tokens[: min(first, index_of(tokens, Kind.YEARS_SINCE))]
    return [*opening, *_years_since(int(starts[0]), tokens[first]), *tokens[last + 1 :]]


def _from_an_occasion(tokens: list[Token]) -> list[Token]:
    """Reads "the years since the town was founded (1586)", and an occasion whose year the lexicon has."""
    at = index_of(tokens, Kind.YEARS_SINCE)
    if at == len(tokens) or has(tokens[:at], Kind.NUMBER):
        return tokens
    if known_year := tokens[at].value:
        return [*tokens[:at], *_years_since(known_year, tokens[at]), *tokens[at + 1 :]]
    end = at + 1
    while has(tokens[end : end + 1], *_OF_AN_OCCASION):
        end += 1
    is_dated = has(tokens[end : end + 1], Kind.NUMBER, Kind.DATES) and YEAR.search(tokens[end].text)
    return tokens[: at + 1] + tokens[end:] if is_dated else tokens


def with_growth_spelt_out(tokens: list[Token]) -> list[Token]:
    if "points" not in values(tokens, Kind.UNIT) and not has(tokens, Kind.YEARS_SINCE, Kind.NEED):
        return tokens
    return _from_an_occasion(_from_examples(tokens))
