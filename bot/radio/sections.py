"""Finds the US state or Canadian province that a contest exchange or an ARRL section names."""

from bot.radio.callsigns import country_of, parse_call
from bot.radio.countries import CANADA, US_CALL_ENTITIES
from bot.radio.lists import US_STATES
from bot.radio.subdivisions import subdivision_id

_SECTIONS_BY_STATE = {
    "CA": "EB LAX ORG SB SCV SDG SF SJV SV",
    "FL": "NFL SFL WCF",
    "MA": "EMA WMA",
    "NJ": "NNJ SNJ",
    "NY": "ENY NLI NNY WNY",
    "ON": "GH GTA ONE ONN ONS",
    "PA": "EPA WPA",
    "TX": "NTX STX WTX",
    "WA": "EWA WWA",
}
"""The states that have several sections. A section that is a whole state has the state's code."""
_STATE_BY_SECTION = {
    section: state for state, names in _SECTIONS_BY_STATE.items() for section in names.split()
}
_TERRITORIES_SECTIONS = ("NT", "NWT")
"""These look like the code of one territory, but as sections they span three."""
_PROVINCE_SPELLINGS = {"LB": "NL", "NF": "NL", "NWT": "NT", "PEI": "PE", "PQ": "QC", "YK": "YT"}


def state_sent(word: str, call: str) -> str:
    """Returns the code of the state or province that `call` means by `word`, or an empty string."""
    country = country_of(parse_call(call))
    if country is None:
        return ""
    if country.dxcc == CANADA:
        code = _PROVINCE_SPELLINGS.get(word, word)
        return code if subdivision_id(CANADA, code) else ""
    if country.dxcc in US_CALL_ENTITIES and word in US_STATES:
        return word
    return ""


def state_of_section(section: str, call: str) -> str:
    """Returns the state or province of a station's section. One that spans several gives none."""
    if section in _TERRITORIES_SECTIONS:
        return ""
    return state_sent(_STATE_BY_SECTION.get(section, section), call)
