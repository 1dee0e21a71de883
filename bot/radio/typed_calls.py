"""Understands a callsign as people type it: in Cyrillic, in the wrong keyboard layout, or with a slip."""

import re
import string
from collections.abc import Callable
from typing import NamedTuple

from bot.radio.callsigns import LOOK_ALIKES, country_of, parse_call, tidy_call
from bot.radio.countries import RUSSIA

OTHER_LAYOUT = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ", "QWERTYUIOPASDFGHJKLZXCVBNM")
"""Gives the Latin letter that is on the same key as a Russian one."""
# These spell the letters as they are spoken or sent in Morse. В may be either W or V.
_BY_SOUND = str.maketrans("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЩЫЬЭ", "ABWGDEEVZIJKLMNOPRSTUFHCQYXE")
_BY_SOUND_WITH_V = _BY_SOUND | str.maketrans("В", "V")
_CALL_CHARACTERS = f"{string.ascii_uppercase}{string.digits}-"


class _Likelihood(NamedTuple):
    """How likely a reading is. In a comparison, each field outweighs all those below it."""

    is_known: bool
    is_russian: bool
    has_country: bool


def readings(word: str, is_known: Callable[[str], bool] = lambda _: False) -> list[str]:
    """Returns the calls that a word may mean: the likeliest, and any others that are as likely.

    A call whose base `is_known` beats a Russian one, which beats any other.
    """
    word = word.upper()
    if not re.search("[А-ЯЁ]", word):
        call = tidy_call(word)
        return [call] if parse_call(call).valid else []
    calls = map(tidy_call, _latin_spellings(word))
    likelihoods = {call: _likelihood(call, is_known) for call in calls if parse_call(call).valid}
    best = max(likelihoods.values(), default=None)
    return [call for call, likelihood in likelihoods.items() if likelihood == best]


def _latin_spellings(word: str) -> list[str]:
    """Returns what a word with Russian letters may stand for: by their look, their sound or their keys."""
    by_look = word.translate(LOOK_ALIKES)
    by_sound = word.translate(_BY_SOUND)
    if re.search("[A-Z]", word):  # with Latin letters in it, it was not typed in the wrong layout
        return [by_look, by_sound]
    # In the Russian layout, the key of the stroke gives a full stop.
    by_keys = word.strip(".,").translate(OTHER_LAYOUT).replace(".", "/")
    return [by_look, by_sound, word.translate(_BY_SOUND_WITH_V), by_keys]


def _likelihood(call: str, is_known: Callable[[str], bool]) -> _Likelihood:
    parsed = parse_call(call)
    country = country_of(parsed)
    return _Likelihood(
        is_known=is_known(parsed.base),
        is_russian=country is not None and country.dxcc in RUSSIA,
        has_country=country is not None,
    )


def slips_of(call: str) -> set[str]:
    """Returns every call that has one character changed, added or left out, or two neighbours swapped."""
    slips = {call + character for character in _CALL_CHARACTERS}
    for index, typed in enumerate(call):
        before = call[:index]
        after = call[index + 1 :]
        slips.add(before + after)
        slips.add(before + after[:1] + typed + after[1:])
        for character in _CALL_CHARACTERS:
            slips.add(before + character + after)
            slips.add(before + character + typed + after)
    return slips - {call}
