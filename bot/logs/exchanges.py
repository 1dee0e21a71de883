"""Finds the place that a contest exchange gives: an RDA district, a Russian oblast or a locator."""

import re

from bot.radio.locators import tidy_locator
from bot.radio.regions import code_in, district_in

# The contest's name decides what a word means. Two letters are an oblast only in these contests; in others
# they are a locator's field, a state or initials.
_SENDS_OBLAST = re.compile(r"RDXC|RUS(SIAN)?[-_ ]?(DX|160|WW|RTTY)|RADIO[-_ ]?(160|WW)")
# In these contests MO94 is a locator's square, and in others it is the district MO-94.
_SENDS_LOCATOR = re.compile(r"DIGI|FT[48]|VHF|UHF|MAKROTHEN|STEW|TBDC|GRID|LOC|EDI |RFC|SPRINT|CUP")
_DISTRICT = re.compile(r"[A-Z]{2}-?[0-9]{2}")
_SQUARE_LENGTH = 4
_OBLAST_LENGTH = 2


def place_in(exchange: str, contest: str, *, vhf: bool) -> dict[str, str]:
    """Returns the place that an exchange names, as ADIF fields.

    Whether the station is Russian, and so whether to believe them, is decided later.
    """
    fields = {}
    sends_squares = (vhf or _SENDS_LOCATOR.search(contest)) and "RDA" not in contest
    for word in exchange.upper().split():
        district = district_in(word) if _DISTRICT.fullmatch(word) else ""
        if district and ("-" in word or not sends_squares):
            fields["CNTY"] = district
        elif tidy_locator(word) and (sends_squares or len(word) > _SQUARE_LENGTH):
            fields["GRIDSQUARE"] = word
        elif len(word) == _OBLAST_LENGTH and code_in(word) and _SENDS_OBLAST.search(contest):
            fields["STATE"] = word
    return fields
