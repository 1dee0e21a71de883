"""Writes numbers, alone and for Fluent. One that is too long to read is rounded and gets a power of ten."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from fluent.runtime.types import fluent_number

from bot.rules.scalars import Number

_GROUPED_FROM = 10_000
"""The smallest number whose digits are written in groups of three."""
_MOST_DECIMALS = 6
_SMALLEST_PLAIN = Fraction(1, 10**_MOST_DECIMALS)
_TOO_LARGE_FOR_PLAIN = 10**15
"""Below this, a float holds every whole number exactly."""
_DECIMALS_BEFORE_A_POWER = 3
_RUSSIAN_SEPARATORS = str.maketrans({",": "\u00a0", ".": ","})
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _needs_a_power(value: Number) -> bool:
    size = max(value, -value)
    return size >= _TOO_LARGE_FOR_PLAIN or 0 < size < _SMALLEST_PLAIN


def _without_final_zeros(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".")


def _in_english(value: Number) -> str:
    if _needs_a_power(value):
        digits, exponent = f"{float(value):.{_DECIMALS_BEFORE_A_POWER}e}".split("e")
        power = str(int(exponent)).translate(_SUPERSCRIPTS)
        return f"{_without_final_zeros(digits)}·10{power}"
    grouping = "," if value >= _GROUPED_FROM else ""
    # A float's own shortest spelling has none of the false digits that a fixed number of decimals may add.
    shortest = Decimal(str(float(value)))
    return _without_final_zeros(f"{shortest:{grouping}.{_MOST_DECIMALS}f}")


def number_text(value: Number, lang: str) -> str:
    """Writes a number with up to six decimals: 2024, but 12,800 and 1.5·10⁶⁰."""
    text = _in_english(value)
    if lang == "ru":
        return text.translate(_RUSSIAN_SEPARATORS)
    return text


class _Many(str):
    """The text of a huge number. It equals `many`, so that Fluent chooses that form of a noun for it."""

    def __eq__(self, other: object) -> bool:
        return other == "many" or super().__eq__(other)

    __hash__ = str.__hash__


@lru_cache(maxsize=1024)
def for_fluent(value: Number, lang: str) -> Any:
    """Wraps a number so that Fluent writes it as `number_text` does.

    It is cached because setting the options is a large part of the cost of a message.
    """
    if value >= _TOO_LARGE_FOR_PLAIN:
        return _Many(number_text(value, lang))
    if _needs_a_power(value):
        return number_text(value, lang)  # a text takes a noun's default form, which is that for fractions
    number = float(value) if isinstance(value, Fraction) else value
    return fluent_number(number, useGrouping=number >= _GROUPED_FROM, maximumFractionDigits=_MOST_DECIMALS)
