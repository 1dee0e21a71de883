"""Reads where a message says that a station is, and by what path it is worked."""

import re
from collections.abc import Callable, Sequence
from itertools import takewhile

from bot.radio.countries import USA
from bot.radio.lists import DISTRICTS, US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.places import locate
from bot.radio.regions import district_in
from bot.scoring.what_if.question import Details

_PATHS = {"SAT": r"спутник|satellite|\bsat\b|qo-?100", "ECH": "echolink|эхолинк", "RPT": "репит|repeater"}
_WORDS_BEFORE_A_PATH = ("через", "по", "via", "on", "by", "through", "a", "the")
_DENIAL = re.compile(rf"\b(не|без|not|no|without)( ({'|'.join(_WORDS_BEFORE_A_PATH)}))* $", re.I)
_FIRST_PERSON = frozenset("my me мой моя моего моём моем меня я".split())
_STATES_BY_NAME = {state.name.lower(): code for code, state in US_STATES.items() if state.dxcc == USA}
_STATE_NAME = re.compile(rf"\b({'|'.join(_STATES_BY_NAME)})\b")
_STATE_CODES = frozenset(_STATES_BY_NAME.values())
_STATE_CODES_IN_A_SENTENCE = _STATE_CODES - {"DE", "IN", "ME", "OK", "OR"}
"""The codes that are left out are also words, so a sentence must name those states in full."""


def path_in(line: str) -> str:
    """Returns the path that a line names, as ADIF's PROP_MODE. It is empty for a direct QSO."""
    for code, pattern in _PATHS.items():
        match = re.search(pattern, line, re.I)
        if match and not _DENIAL.search(line[: match.start()]):
            return code
    return ""


def district_named(word: str) -> str:
    """Returns the RDA district that a word names, or an empty string. MO05 with no hyphen is a square."""
    if len(word) > len("MO-05") or tidy_locator(word):
        return ""
    code = district_in(word)
    return code if code in DISTRICTS else ""


def _first_reading(words: Sequence[str], read: Callable[[str], str]) -> str:
    for word in words:
        if value := read(word):
            return value
    return ""


def _state_in(words: Sequence[str], codes: frozenset[str]) -> str:
    """Returns the state that the words give by one of `codes`, or else by its name."""
    for word in words:
        if word in codes:
            return word
    match = _STATE_NAME.search(" ".join(words).lower())
    return _STATES_BY_NAME[match[1]] if match else ""


def _details(words: Sequence[str], call: str, via: str, state_codes: frozenset[str]) -> Details:
    """Only a Russian station has a district, and only one in the USA has a state."""
    place = locate(call)
    return Details(
        district=_first_reading(words, district_named) if place.russian else "",
        state=_state_in(words, state_codes) if place.dxcc == USA else "",
        grid=_first_reading(words, tidy_locator),
        via=via,
    )


def details_in(words: Sequence[str], call: str, via: str = "") -> Details:
    """Reads the details from the words that follow a call, up to any that turn to the user's own place."""
    about_the_station = list(takewhile(lambda word: word.lower() not in _FIRST_PERSON, words))
    return _details(about_the_station, call, via, _STATE_CODES_IN_A_SENTENCE)


def terse_details_in(words: Sequence[str], call: str) -> Details:
    """Reads the details from words with no small talk among them, where `tx` and `OK` are states too."""
    capitals = [word.upper() for word in words]
    return _details(capitals, call, path_in(" ".join(words)), _STATE_CODES)


def states_a_detail(word: str, details: Details) -> bool:
    """Says whether a word is one of those that give these details."""
    if details.district and district_named(word) == details.district:
        return True
    if details.grid and tidy_locator(word) == details.grid:
        return True
    if details.via and (path_in(word) == details.via or word.lower() in _WORDS_BEFORE_A_PATH):
        return True
    if not details.state:
        return False
    name = US_STATES[details.state].name
    return word.upper() in (details.state, *name.upper().split())
