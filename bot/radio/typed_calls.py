"""Understands a callsign as people type it: in Cyrillic, in the wrong keyboard layout, or with a slip."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from bot.radio.callsigns import LOOK_ALIKES, country_of, parse_call, tidy_call
from bot.radio.countries import RUSSIA

OTHER_LAYOUT = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ", "QWERTYUIOPASDFGHJKLZXCVBNM")
"""Gives the Latin letter that is on the same key as a Russian one."""
# These spell the letters as they are spoken or sent in Morse. В may be either W or V.
_BY_SOUND = str.maketrans("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЩЫЬЭ", "ABWGDEEVZIJKLMNOPRSTUFHCQYXE")
_BY_SOUND_WITH_V = _BY_SOUND | str.maketrans("В", "V")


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


class NearCalls:
    """An index of calls, which finds those that are one slip away from a given call.

    Two calls that are one slip apart become equal when at most one character is left out of each. So every
    call is filed under all its shortenings, and only the calls that share one need to be compared.
    """

    def __init__(self, calls: Iterable[str]) -> None:
        self._by_shortening: defaultdict[str, set[str]] = defaultdict(set)
        for call in calls:
            for shortening in _shortenings(call):
                self._by_shortening[shortening].add(call)

    def to(self, call: str) -> list[str]:
        """Returns the calls with one character changed, added or left out, or two neighbours swapped."""
        candidates: set[str] = set()
        for shortening in _shortenings(call):
            candidates.update(self._by_shortening.get(shortening, ()))
        return sorted(other for other in candidates if other != call and _one_slip_apart(call, other))


def _shortenings(call: str) -> set[str]:
    """Returns the call itself, and the call without each one of its characters."""
    return {call} | {call[:index] + call[index + 1 :] for index in range(len(call))}


def _one_slip_apart(first: str, second: str) -> bool:
    if len(first) != len(second):
        return first in _shortenings(second) or second in _shortenings(first)
    differing = [index for index in range(len(first)) if first[index] != second[index]]
    if len(differing) == 2:
        left, right = differing
        return right == left + 1 and first[left] == second[right] and first[right] == second[left]
    return len(differing) == 1
