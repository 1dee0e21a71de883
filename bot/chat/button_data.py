"""The arguments of a pressed button, checked before they are believed."""

from bot.radio.callsigns import parse_call
from bot.service.runtime.context import OutOfDateError


def button_number(text: str, least: int = 0, most: int = 2**33) -> int:
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit() and least <= int(text) <= most):
        raise OutOfDateError
    return int(text)


def button_call(text: str) -> str:
    if not parse_call(text).valid:
        raise OutOfDateError
    return text
