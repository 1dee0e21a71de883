"""Finds an RDA district in free text, such as a log's comment or a spot's.

Such text is full of codes that look like districts: squares, satellites, and the writer's own district. So a
code is believed only if it is in the list, and lies where the station's call says that it is.
"""

import re

from bot.radio import regions
from bot.radio.callsigns import LOOK_ALIKES, Callsign, call_area, country_of, parse_call, signing_of
from bot.radio.countries import RUSSIA
from bot.radio.lists import DISTRICTS, successor

_CODE = re.compile(
    r"""
    (?<![\w-])
    (?P<mine>(?:MY|MOЙ|MOЯ)[ _]?(?:RDA|PДA|QTH)?\W{0,3})?  # Cyrillic look-alikes are Latin by now
    (?:(?P<label>RDA|PДA)\W{0,3})?
    (?P<letters>[A-Z]{2})(?P<dash>[-–—])?(?(dash)|\ ?)(?P<number>[0-9]{2})
    (?!\w|-[0-9])
    """,
    re.VERBOSE,
)
_TWO_DIGITS = re.compile(r"[0-9]{2}")
_ON_THE_MOVE = frozenset({"P", "M", "A"})
_DIGITS_OF_ONE_AREA = ("235", "67", "89")
"""The call areas that have several digits."""


def district_in_text(text: str, call: str, own_district: str = "") -> str:
    """Returns the district that `text` gives for the station `call`, as `KR-32`, or an empty string.

    Of several, it takes the first that fits. It never takes `own_district`, which is the writer's.
    """
    for district in districts_named(text):
        if district != own_district and _fits(district, parse_call(call)):
            return district
    return ""


def districts_named(text: str) -> list[str]:
    """Returns the listed districts that a text names, except one that the writer calls "my"."""
    if not _TWO_DIGITS.search(text):
        return []
    named = []
    for match in _CODE.finditer(text.upper().translate(LOOK_ALIKES)):
        if match["mine"] or not (match["dash"] or match["label"]):  # a bare MO94 is a locator's square
            continue
        district = f"{match['letters']}-{match['number']}"
        if district in DISTRICTS:
            named.append(district)
    return named


def _fits(district: str, call: Callsign) -> bool:
    """Says whether a station that signs `call` can be in a district."""
    country = country_of(call)
    if country is None or country.dxcc not in RUSSIA:
        return False
    region = regions.current_region(regions.region_code_of(successor(district)))
    if not region:
        return False
    region_of_call = regions.region_of_call(call)
    on_the_move = not _ON_THE_MOVE.isdisjoint(signing_of(call.text))
    if region_of_call and not on_the_move:
        return region_of_call in (region, regions.region_code_of(district))
    return _is_in_area(regions.REGIONS[region], call_area(call))


def _is_in_area(region: regions.Region, digit: str) -> bool:
    """Says whether a region is in the call area of a digit. A call with no single digit can be anywhere."""
    if not digit:
        return True
    digits = next((area for area in _DIGITS_OF_ONE_AREA if digit in area), digit)
    return any(block[0] in digits for block in region.blocks)
