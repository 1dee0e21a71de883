"""Checks the arguments of a pressed button before they are believed."""

from bot.radio.callsigns import parse_call
from bot.service.runtime.context import OutOfDateError


def button_number(text: str, least: int = 0, most: int = 2**33) -> int:
    """Returns a whole number within the bounds. Raises OutOfDateError for any other text."""
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit() and least <= int(text) <= most):
        raise OutOfDateError
    return int(text)


def button_call(text: str) -> str:
    """Returns the text if it is a callsign. Raises OutOfDateError if it is not."""
    if not parse_call(text).valid:
        raise OutOfDateError
    return text
