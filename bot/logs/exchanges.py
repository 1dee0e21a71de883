"""Finds the place that a contest exchange gives: a district, oblast, state, section, zone or locator."""

import re
from functools import lru_cache

from bot.radio.locators import SQUARE_LENGTH, tidy_locator
from bot.radio.regions import code_in, district_in
from bot.radio.sections import state_of_section, state_sent

# The contest's name decides what a word means. Two letters are an oblast only in these contests; in others
# they are a locator's field, a state or initials.
_SENDS_OBLAST = re.compile(r"RDXC|RUS(SIAN)?[-_ ]?(DX|160|WW|RTTY)|RADIO[-_ ]?(160|WW)")
# In these contests MO94 is a locator's square, and in others it is the district MO-94.
_SENDS_LOCATOR = re.compile(r"DIGI|FT[48]|VHF|UHF|MAKROTHEN|STEW|TBDC|GRID|LOC|EDI |RFC|SPRINT|CUP")
# The next three are matched against the name without its spaces and hyphens, on which loggers differ.
_SENDS_SECTION = re.compile(r"^(ARRL)?(SS(CW|SSB|PH)?|FD|WFD)$|ARRL160|SWEEPSTAKES|FIELDDAY")
_SENDS_STATE = re.compile(
    r"QSOPARTY|QP(CW|SSB|RTTY)?$|^(NA|NS|NCCC)?SPRINT|^NCCC|ARRL(DX|10M?$|RTTY|RR)|ROUNDUP|CQ(WW)?160|CQWWRTTY"
    r"|^RAC|CANADA|CWOPS|^CWT|SST$|TARARTTY"
)
_SENDS_CQ_ZONE = re.compile(r"^CQWW(DX)?(CW|SSB|PH|RTTY)?$|CQ(WW)?160|WWSA")
_DISTRICT = re.compile(r"[A-Z]{2}-?[0-9]{2}")
_OBLAST_LENGTH = 2


def place_in(exchange: str, contest: str, call: str, *, vhf: bool) -> dict[str, str]:
    """Returns the place that the exchange of the station `call` names, as ADIF fields.

    Whether the station is Russian, and so whether to believe them, is decided later.
    """
    words = exchange.upper().split()
    fields = {}
    if state := _state_in(words, contest, call):
        fields["STATE"] = state
    if zone := _zone_in(words, contest):
        fields["CQZ"] = zone
    sends_squares = (vhf or _SENDS_LOCATOR.search(contest)) and "RDA" not in contest
    for word in words:
        district = district_in(word) if _DISTRICT.fullmatch(word) else ""
        if district and ("-" in word or not sends_squares):
            fields["CNTY"] = district
        elif tidy_locator(word) and (sends_squares or len(word) > SQUARE_LENGTH):
            fields["GRIDSQUARE"] = word
        elif len(word) == _OBLAST_LENGTH and code_in(word) and _SENDS_OBLAST.search(contest):
            fields["STATE"] = word
    return fields


@lru_cache(maxsize=256)
def _bare_name(contest: str) -> str:
    return re.sub(r"[\W_]", "", contest.removeprefix("CABRILLO "))


def _state_in(words: list[str], contest: str, call: str) -> str:
    """Returns the state or province that an exchange ends with. An earlier word may be a name, such as AL."""
    if not words:
        return ""
    name = _bare_name(contest)
    if _SENDS_SECTION.search(name):
        return state_of_section(words[-1], call)
    if _SENDS_STATE.search(name):
        return state_sent(words[-1], call)
    return ""


def _zone_in(words: list[str], contest: str) -> str:
    """Returns the CQ zone of an exchange as it is written, in a contest that sends one."""
    if not _SENDS_CQ_ZONE.search(_bare_name(contest)):
        return ""
    numbers = [word for word in words if word.isdigit()]
    if len(numbers) > 1:  # the first is the signal report
        return numbers[1]
    return "".join(numbers)
