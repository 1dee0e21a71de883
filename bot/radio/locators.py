"""Maidenhead locators."""

import re
from collections.abc import Sequence
from functools import lru_cache

SQUARE_LENGTH = 4
SUBSQUARE = re.compile(r"[A-R]{2}[0-9]{2}[A-X]{2}")
"""A locator of exactly six characters."""
_LOCATOR = re.compile(r"(?P<square>[A-R]{2}[0-9]{2})(?:(?P<subsquare>[A-X]{2})(?:[0-9]{2}(?:[A-X]{2})?)?)?")


@lru_cache(maxsize=8192)
def tidy_locator(text: str) -> str:
    """Returns the locator in upper case, or an empty string if `text` is none.

    It is cut to six characters, since more would point at a house.
    """
    match = _LOCATOR.fullmatch(text.strip().upper())
    # RR73 is FT8's farewell, which programs log as a square in the Arctic Ocean.
    if not match or match[0] == "RR73":
        return ""
    return match["square"] + (match["subsquare"] or "")


def squares_in(text: str) -> list[str]:
    """Returns the different squares of a list of locators, sorted. What is no locator is left out."""
    locators = map(tidy_locator, re.split(r"[\s,;/]+", text))
    return sorted({locator[:SQUARE_LENGTH] for locator in locators if locator})


def meet_at_line_or_corner(squares: Sequence[str]) -> bool:
    """Says whether these different squares are the two along a line, or the four around a corner."""
    columns = {_index(square[0], square[2]) for square in squares}
    rows = {_index(square[1], square[3]) for square in squares}
    if len(squares) not in (2, 4) or len(columns) * len(rows) != len(squares):
        return False
    return max(columns) - min(columns) <= 1 and max(rows) - min(rows) <= 1


def _index(letter: str, digit: str) -> int:
    """Returns the number of a square's column or row, counted around the globe."""
    return (ord(letter) - ord("A")) * 10 + int(digit)
