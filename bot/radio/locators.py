"""Maidenhead locators."""

import re
from functools import lru_cache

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
