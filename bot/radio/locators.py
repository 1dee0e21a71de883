"""Maidenhead locators."""

import re
from functools import lru_cache

SUBSQUARE = re.compile(r"[A-R]{2}[0-9]{2}[A-X]{2}")
_LOCATOR = re.compile(r"([A-R]{2}[0-9]{2})(?:([A-X]{2})(?:[0-9]{2}(?:[A-X]{2})?)?)?")


@lru_cache(maxsize=8192)
def tidy_locator(text: str) -> str:
    """At most six characters, since more would point at a house; an empty string for what is no locator."""
    match = _LOCATOR.fullmatch(text.strip().upper())
    # RR73 is FT8's farewell, which programs log as a square in the Arctic Ocean.
    return match[1] + (match[2] or "") if match and match[0] != "RR73" else ""
