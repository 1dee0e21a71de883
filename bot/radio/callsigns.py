"""Takes a callsign apart, into the station behind it and the place that it says it is in.

Strokes divide a call into parts, as in DL/RA4PZZ/P. The part that looks most like a station is the *base*.
The others may name a country, a call area, or a ship or aircraft. Any that do not, such as P, are ignored.
"""

import re
import string
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from bot.radio.countries import RUSSIA, Country, country_of_prefix, country_table, rests_on_country_file

MAX_LENGTH = 20
LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІØ∅\\", "ABEKMHOPCTYXI00/")
"""Gives the plain character for a Cyrillic letter, slashed zero or backslash that stands in for it."""
PLAIN_CALL = re.compile(r"(?:[A-Z]{1,2}|[1-9][A-Z]{1,2})[0-9]{1,5}[A-Z](?:[A-Z0-9]{0,8}[A-Z])?")
"""An ordinary callsign with no strokes."""
_LISTENER = re.compile(r"[1-9]?[A-Z]{1,3}(?:[0-9][A-Z]?)?(?:-[0-9]{1,7}){1,2}")
"""A short-wave listener's number, such as R3A-12."""
_WITHOUT_SUFFIX = re.compile(r"RAEM|[A-Z]{1,2}[0-9]{3,4}")
"""The special calls that have no letters after a digit."""
_AT_SEA_OR_ALOFT = frozenset({"MM", "AM"})
SIGNINGS = ("P", "M", "MM", "AM", "A", "QRP")
"""What a station may sign after its call to say how it operates."""
_SUFFIX = re.compile(r"(?<=[0-9])[A-Z]+$")
_RUSSIAN_BLOCK = re.compile(r"[0-9][A-Z]")
_PREFIX = re.compile(r"[1-9]?[A-Z]{1,2}[0-9]?|[A-Z]{1,2}[0-9]{1,2}[A-Z]?")
_US_ISLANDS = re.compile(r"[AKNW][HLP][0-9]")
_DIGITS = re.compile(r"(?<=[A-Z])[0-9]+")
"""The digits of a call area. The digit that starts a prefix such as 4X is not among them."""
_STRAY_PUNCTUATION = ",.;:!?'\"<>()*/\0\u200b"


class Callsign(NamedTuple):
    """The parts of a call."""

    text: str
    base: str
    """The station: RA4PZZ for RA4PZZ/P and DL/RA4PZZ."""
    valid: bool
    """False if the text does not have the form of a callsign."""
    prefix: str = ""
    """The prefix of the country operated from, written before or after the call."""
    digit: str = ""
    """The call area signed after a stroke."""
    afloat: bool = False
    """True if it signs /MM or /AM, and so is at sea or in the air."""
    block: str = ""
    """The letter of the region that a Russian call signs after its digit, as in /4P."""

    @property
    def located(self) -> str:
        """The call with just those additions that move it: DL/RA4PZZ/P gives DL/RA4PZZ."""
        parts = [self.prefix, self.base, self.digit + self.block]
        if self.afloat:
            parts.append("MM")
        return "/".join(filter(None, parts))

    @property
    def away(self) -> bool:
        """True if the call says that the station is not where its base call belongs."""
        return bool(self.prefix or self.digit or self.afloat)


def tidy_call(text: str) -> str:
    """Returns the call in upper case and Latin letters, without spaces or stray punctuation."""
    latin = text.upper().translate(LOOK_ALIKES)
    return "".join(latin.split()).strip(_STRAY_PUNCTUATION)


def is_listener(call: str) -> bool:
    """Says whether `call` is the number of a short-wave listener."""
    return _LISTENER.fullmatch(call) is not None


@rests_on_country_file
@lru_cache(maxsize=4096)
def parse_call(text: str) -> Callsign:
    """Takes apart a call that `tidy_call` has cleaned."""
    fits = len(text) <= MAX_LENGTH
    if "/" not in text:
        return Callsign(text=text, base=text, valid=fits and _is_station(text))
    parts = [part for part in text.split("/") if part] or [""]
    base_index = _index_of_base(parts)
    before = parts[:base_index]
    base = parts[base_index]
    after = parts[base_index + 1 :]
    valid = fits and _is_station(base) and all(part.isascii() and part.isalnum() for part in before + after)
    prefix = before[0] if before and _PREFIX.fullmatch(before[0]) else ""

    signed_block = _first(_RUSSIAN_BLOCK.fullmatch, after)
    if signed_block and _is_russian(base):
        digit = signed_block[0]
        letter = signed_block[1]
        return Callsign(text=text, base=base, valid=valid, prefix=prefix, digit=digit, block=letter)
    return Callsign(
        text=text,
        base=base,
        valid=valid,
        prefix=prefix or _first(_names_country, after),
        digit=_first(_is_one_digit, after),
        afloat=not _AT_SEA_OR_ALOFT.isdisjoint(after),
    )


def _index_of_base(parts: list[str]) -> int:
    """Returns which part is the station: one that looks like it, is no known prefix, is longer, is later."""
    prefixes = country_table().by_prefix

    def likelihood(index: int) -> tuple[bool, bool, int, int]:
        part = parts[index]
        return _is_station(part), part not in prefixes, len(part), index

    return max(range(len(parts)), key=likelihood)


def _first(accepts: Callable[[str], object], parts: list[str]) -> str:
    """Returns the first part that is accepted, or an empty string."""
    return next(filter(accepts, parts), "")


def _is_station(part: str) -> bool:
    return bool(PLAIN_CALL.fullmatch(part) or _LISTENER.fullmatch(part) or _WITHOUT_SUFFIX.fullmatch(part))


def _is_russian(base: str) -> bool:
    country = country_of_prefix(base)
    return country is not None and country.dxcc in RUSSIA


def _is_one_digit(part: str) -> bool:
    return len(part) == 1 and part.isdigit()


def _names_country(part: str) -> bool:
    """Says whether a part after the base call is a country's prefix."""
    # Single letters, MM, AM and YL are prefixes too, but after a call they mean something else.
    if len(part) == 1 or part in _AT_SEA_OR_ALOFT or part == "YL" or not _PREFIX.fullmatch(part):
        return False
    country = country_of_prefix(part)
    if country is None:
        return False
    if part.isalpha():  # letters alone count only as the country's usual prefix: /SM does, and /SK does not
        return part == country.prefix.rstrip(string.digits)
    return True


def country_of(call: Callsign) -> Country | None:
    """Returns the country operated from. There is none at sea, in the air, or for what is no callsign."""
    if call.afloat or not call.valid:
        return None
    table = country_table()
    if listed := table.by_call.get(call.text):
        return listed
    if call.prefix:
        return country_of_prefix(call.prefix + call.digit)
    home = table.by_call.get(call.base) or country_of_prefix(call.base)
    if not call.digit or home is None:
        return home

    # The station signs another call area, which may lie in another entity.
    if home.dxcc in RUSSIA:
        return country_of_prefix(f"R{call.digit}{call.block}")
    if _US_ISLANDS.match(call.base):  # KH6ZZZ/4 is on the mainland, and not on KH4
        return country_of_prefix(f"K{call.digit}")
    return country_of_prefix(before_area(call.base) + call.digit) or home


def before_area(base: str) -> str:
    """Returns what stands before the digits of a call area: EA in EA3ZZZ, but A6 in A61ZZ."""
    letters = _DIGITS.split(base)[0]
    if len(letters) == 1 and country_of_prefix(letters) is None:  # it takes the digit to name the country
        return base[:2]
    return letters


def call_area(call: Callsign) -> str:
    """Returns the single digit that a call signs, or an empty string if it has several or none."""
    if call.digit:
        return call.digit
    without_listener_number = call.base.partition("-")[0]
    digits = "".join(_DIGITS.findall(call.prefix or without_listener_number))
    return digits if len(digits) == 1 else ""


def as_signed(call: Callsign) -> str:
    """Returns the part of a call that tells where the station is. It is empty at sea and in the air.

    At home that is the whole base call. Elsewhere the suffix tells nothing, so DL/UN7TCC gives DL, and
    EW7BB/1 gives EW1.
    """
    if call.afloat or not call.valid:
        return ""
    if call.prefix:
        return call.prefix + call.digit
    if not call.digit:
        return call.base
    start = "K" if _US_ISLANDS.match(call.base) else before_area(call.base)
    return start + call.digit + call.block


def signing_of(text: str) -> tuple[str, ...]:
    """Returns those of `SIGNINGS` that follow the base call. The M of M/DL1ZZZ is England's prefix."""
    if "/" not in text:
        return ()
    after_base = text.partition(parse_call(text).base + "/")[2].split("/")
    return tuple(signing for signing in SIGNINGS if signing in after_base)


def suffix_of(text: str) -> str:
    """Returns the letters after the last digit of the base call, or an empty string."""
    match = _SUFFIX.search(parse_call(text).base)
    return match[0] if match else ""
