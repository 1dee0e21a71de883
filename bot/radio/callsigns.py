"""A callsign taken apart: the station behind it, and where it says it is."""

import re
from functools import lru_cache
from typing import NamedTuple

from bot.radio.countries import RUSSIA, Country, country_of_prefix, country_table, rests_on_country_file

MAX_LENGTH = 20
LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІØ∅\\", "ABEKMHOPCTYXI00/")
PLAIN_CALL = re.compile(r"(?:[A-Z]{1,2}|[1-9][A-Z]{1,2})[0-9]{1,5}[A-Z](?:[A-Z0-9]{0,8}[A-Z])?")
_LISTENER = re.compile(r"[1-9]?[A-Z]{1,3}(?:[0-9][A-Z]?)?(?:-[0-9]{1,7}){1,2}")
_WITHOUT_SUFFIX = re.compile(r"RAEM|[A-Z]{1,2}[0-9]{3,4}")
_AT_SEA_OR_ALOFT = frozenset({"MM", "AM"})
_RUSSIAN_BLOCK = re.compile(r"[0-9][A-Z]")
_PREFIX = re.compile(r"[1-9]?[A-Z]{1,2}[0-9]?|[A-Z]{1,2}[0-9]{1,2}[A-Z]?")
_US_ISLANDS = re.compile(r"[AKNW][HLP][0-9]")
_DIGITS = re.compile(r"(?<=[A-Z])[0-9]+")


class Callsign(NamedTuple):
    text: str
    base: str
    """The station: RA4PZZ for RA4PZZ/P and DL/RA4PZZ."""
    valid: bool
    prefix: str = ""
    """The prefix of the country operated from, written before or after the call."""
    digit: str = ""
    """The call area signed after a stroke."""
    afloat: bool = False
    block: str = ""
    """The letter of the region that a Russian call signs after its digit, as in /4P."""

    @property
    def located(self) -> str:
        """The call with just those additions that move it: DL/RA4PZZ/P gives DL/RA4PZZ."""
        return "/".join(filter(None, (self.prefix, self.base, self.digit + self.block, "MM" * self.afloat)))

    @property
    def away(self) -> bool:
        return bool(self.prefix or self.digit or self.afloat)


def tidy_call(text: str) -> str:
    """Upper case and Latin letters, with no stray punctuation or spaces."""
    return "".join(text.upper().translate(LOOK_ALIKES).split()).strip(",.;:!?'\"<>()*/\0\u200b")


def is_listener(call: str) -> bool:
    return _LISTENER.fullmatch(call) is not None


def _is_station(part: str) -> bool:
    return bool(PLAIN_CALL.fullmatch(part) or _LISTENER.fullmatch(part) or _WITHOUT_SUFFIX.fullmatch(part))


def _names_country(part: str) -> bool:
    """After a call, letters alone are a country only if they are its usual prefix: /SM is, and /SK is not."""
    if len(part) < 2 or not _PREFIX.fullmatch(part) or (country := country_of_prefix(part)) is None:
        return False
    return not part.isalpha() or (part == country.prefix.rstrip("0123456789") and part != "YL")


@rests_on_country_file
@lru_cache(maxsize=4096)
def parse_call(text: str) -> Callsign:
    """Take apart a call that `tidy_call` has cleaned."""
    if "/" not in text:
        return Callsign(text, text, len(text) <= MAX_LENGTH and _is_station(text))
    parts = [part for part in text.split("/") if part] or [""]
    prefixes = country_table().by_prefix
    at = max(
        range(len(parts)), key=lambda i: (_is_station(parts[i]), parts[i] not in prefixes, len(parts[i]), i)
    )
    before, base, after = parts[:at], parts[at], parts[at + 1 :]
    well_formed = len(text) <= MAX_LENGTH and all(p.isascii() and p.isalnum() for p in before + after)
    prefix = before[0] if before and _PREFIX.fullmatch(before[0]) else ""
    home = country_of_prefix(base)
    if home and home.dxcc in RUSSIA and (block := next(filter(_RUSSIAN_BLOCK.fullmatch, after), "")):
        return Callsign(text, base, well_formed and _is_station(base), prefix, block[0], block=block[1])
    return Callsign(
        text,
        base,
        valid=well_formed and _is_station(base),
        prefix=prefix or next((p for p in after if p not in _AT_SEA_OR_ALOFT and _names_country(p)), ""),
        digit=next((p for p in after if len(p) == 1 and p.isdigit()), ""),
        afloat=not _AT_SEA_OR_ALOFT.isdisjoint(after),
    )


def country_of(call: Callsign) -> Country | None:
    """The country operated from; None at sea, in the air, and for what is no callsign."""
    if call.afloat or not call.valid:
        return None
    table = country_table()
    if exact := table.by_call.get(call.text):
        return exact
    if call.prefix:
        return country_of_prefix(call.prefix + call.digit)
    home = table.by_call.get(call.base) or country_of_prefix(call.base)
    if not call.digit or home is None:
        return home
    if home.dxcc in RUSSIA:
        return country_of_prefix(f"R{call.digit}{call.block}")
    if _US_ISLANDS.match(call.base):
        return country_of_prefix(f"K{call.digit}")
    return country_of_prefix(_DIGITS.split(call.base)[0] + call.digit) or home


def call_area(call: Callsign) -> str:
    """The single digit that a call signs, or an empty string if it has several or none."""
    if call.digit:
        return call.digit
    runs: list[str] = _DIGITS.findall(call.prefix or call.base.partition("-")[0])
    return runs[0] if len(runs) == 1 and len(runs[0]) == 1 else ""
