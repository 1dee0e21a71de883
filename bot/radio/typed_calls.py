"""A callsign as people type it: in Cyrillic, in the wrong keyboard layout, or with a slip."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from bot.radio.callsigns import LOOK_ALIKES, country_of, parse_call, tidy_call
from bot.radio.countries import RUSSIA

OTHER_LAYOUT = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ", "QWERTYUIOPASDFGHJKLZXCVBNM")
# As the letters are spoken or sent in Morse. В may be either of two.
_BY_SOUND = [
    str.maketrans("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЩЫЬЭ", f"AB{v}GDEEVZIJKLMNOPRSTUFHCQYXE") for v in ("W", "V")
]
_KNOWN, _RUSSIAN, _PLACED = 4, 2, 1


def readings(word: str, is_known: Callable[[str], bool] = lambda _: False) -> list[str]:
    """The calls that a word may mean: the likeliest, and any others that are as likely.

    A call that `is_known` beats a Russian one, which beats any other.
    """
    word = word.upper()
    if not re.search("[А-ЯЁ]", word):
        return [call] if parse_call(call := tidy_call(word)).valid else []
    if re.search("[A-Z]", word):
        spellings = [word, word.translate(_BY_SOUND[0])]
    else:
        swapped = word.strip(".,").translate(OTHER_LAYOUT).replace(".", "/")
        spellings = [word.translate(LOOK_ALIKES), *(word.translate(table) for table in _BY_SOUND), swapped]

    def weight(call: str) -> int:
        country = country_of(parse_call(call))
        russian = country is not None and country.dxcc in RUSSIA
        return _KNOWN * is_known(parse_call(call).base) + _RUSSIAN * russian + _PLACED * bool(country)

    weights = {call: weight(call) for call in map(tidy_call, spellings) if parse_call(call).valid}
    return [call for call in weights if weights[call] == max(weights.values())]


def _shortened(call: str) -> set[str]:
    return {call, *(call[:at] + call[at + 1 :] for at in range(len(call)))}


def _one_slip_apart(a: str, b: str) -> bool:
    if len(a) != len(b):
        return a in _shortened(b) or b in _shortened(a)
    apart = [at for at in range(len(a)) if a[at] != b[at]]
    swapped = len(apart) == 2 and apart[1] == apart[0] + 1 and sorted(a) == sorted(b)
    return len(apart) == 1 or swapped


class NearCalls:
    def __init__(self, calls: Iterable[str]) -> None:
        self._by_shortening: defaultdict[str, set[str]] = defaultdict(set)
        for call in calls:
            for key in _shortened(call):
                self._by_shortening[key].add(call)

    def to(self, call: str) -> list[str]:
        """Those with one character changed, added or left out, or two neighbours swapped."""
        found = {other for key in _shortened(call) for other in self._by_shortening.get(key, ())}
        return sorted(other for other in found if other != call and _one_slip_apart(call, other))
