"""The place that a contest exchange gives: an RDA district, a Russian oblast or a locator."""

import re

from bot.radio.locators import tidy_locator
from bot.radio.regions import code_in, district_in

# In other contests two letters are a locator's field, a state or initials, and MO94 is a square.
_SENDS_OBLAST = re.compile(r"RDXC|RUS(SIAN)?[-_ ]?(DX|160|WW|RTTY)|RADIO[-_ ]?(160|WW)")
_SENDS_LOCATOR = re.compile(r"DIGI|FT[48]|VHF|UHF|MAKROTHEN|STEW|TBDC|GRID|LOC|EDI |RFC|SPRINT|CUP")
_DISTRICT = re.compile(r"[A-Z]{2}-?[0-9]{2}")


def place_in(exchange: str, contest: str, *, vhf: bool) -> dict[str, str]:
    """As ADIF fields. Whether the station is Russian, and so whether to believe them, is decided later."""
    found = {}
    squares = (vhf or _SENDS_LOCATOR.search(contest)) and "RDA" not in contest
    for word in exchange.upper().split():
        if _DISTRICT.fullmatch(word) and district_in(word) and ("-" in word or not squares):
            found["CNTY"] = district_in(word)
        elif tidy_locator(word) and (squares or len(word) > 4):
            found["GRIDSQUARE"] = word
        elif len(word) == 2 and code_in(word) and _SENDS_OBLAST.search(contest):
            found["STATE"] = word
    return found
