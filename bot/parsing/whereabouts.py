"""Where a message says that a station is, and by what path it is worked."""

import re
from collections.abc import Sequence

from bot.radio.countries import USA
from bot.radio.lists import DISTRICTS, US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.places import locate
from bot.radio.regions import district_in
from bot.scoring.what_if.question import Details

_PATHS = {"SAT": r"спутник|satellite|\bsat\b|qo-?100", "ECH": "echolink|эхолинк", "RPT": "репит|repeater"}
_DENIAL = re.compile(r"\b(не|без|not|no|without)( (через|по|via|on|by|through|a|the))* $", re.I)
_OWN = frozenset("my me мой моя моего моём моем меня я".split())
_ALSO_WORDS = frozenset({"DE", "IN", "ME", "OK", "OR"})
"""States that must be named in full."""
_STATE_NAMES = {state.name.lower(): code for code, state in US_STATES.items() if state.dxcc == USA}
_STATE_NAME = re.compile(rf"\b({'|'.join(_STATE_NAMES)})\b")


def path_in(line: str) -> str:
    """As ADIF's PROP_MODE; empty for a direct QSO."""
    for code, words in _PATHS.items():
        if (match := re.search(words, line, re.I)) and not _DENIAL.search(line[: match.start()]):
            return code
    return ""


def district_named(word: str) -> str:
    """Without its hyphen, MO05 is a square."""
    code = district_in(word) if len(word) <= len("MO-05") and not tidy_locator(word) else ""
    return code if code in DISTRICTS else ""


def _state_in(words: Sequence[str]) -> str:
    codes = [word for word in words if word in _STATE_NAMES.values() and word not in _ALSO_WORDS]
    named = _STATE_NAME.search(" ".join(words).lower())
    return codes[0] if codes else _STATE_NAMES[named[1]] if named else ""


def details_in(words: Sequence[str], call: str, via: str = "") -> Details:
    """From the words that follow a call, up to any that turn to the user's own place."""
    own = [at for at, word in enumerate(words) if word.lower() in _OWN]
    words, place = words[: min(own, default=len(words))], locate(call)
    return Details(
        district=next(filter(None, map(district_named, words)), "") if place.russian else "",
        state=_state_in(words) if place.dxcc == USA else "",
        grid=next(filter(None, map(tidy_locator, words)), ""),
        via=via,
    )
