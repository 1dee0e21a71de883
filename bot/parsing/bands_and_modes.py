"""Reads the words for bands, frequencies and modes.

In a sentence, many words that could be a band or a mode are something else: "20 points", "am I". `band_of`
and `mode_of` are wary of those. `terse_band_of` and `terse_mode_of` are for a text with no small talk in it.
"""

import re
from typing import NamedTuple

from bot.radio.band_plan import planned_mode
from bot.radio.bands import BANDS, parse_band, parse_frequency
from bot.radio.callsigns import LOOK_ALIKES
from bot.radio.modes import parse_mode
from bot.radio.typed_calls import OTHER_LAYOUT, readings

_BAND_NICKNAMES = {
    "160m": r"стошестидесят\w*|топ-?б[эе]нд\w*|topband|топе?",
    "80m": r"вос[еь]м[ьи]десят\w*|восьмерк\w+|eighty",
    "70cm": r"семидесятк\w+",
    "40m": r"сороковк\w+|сорокет\w*|сорока?|forty",
    "30m": r"тридцат\w+|thirty",
    "20m": r"двадцат\w+|twenty",
    "17m": r"семнадцат\w+|семнашк\w+|seventeen",
    "15m": r"пятнадцат\w+|пятнашк\w+|fifteen",
    "12m": r"двенадцат\w+|двенашк\w+|twelve",
    "10m": r"десятк[аеиу]|десяти|ten",
    "6m": r"шестерк\w+|magicband|six",
    "2m": r"двойк\w+",
}
# Some of these, such as сц, are the mode's name typed in the Russian keyboard layout.
_MODE_NICKNAMES = {
    "CW": r"телеграф\w*|морз\w+|ключ(ом|е)|morse|сиви|сц|цв|св",
    "SSB": r"телефон\w*|голос\w*|однополос\w+|voice|sideband|ыыи|сс[бв]",
    "DATA": r"цифр\w+",
    "RTTY": r"рт+[иы]|телетайп\w*|кеен",
    "PSK": r"пск\d*",
    # An ending may follow, but not a Latin suffix: FT8WW is a callsign.
    "FT8": r"ае8|[фf][тt]8(?![a-z]+$)\w*",
    "FT4": r"ае4|[фf][тt]4(?![a-z]+$)\w*",
    "FM": r"аь",
}
_ORDINARY_WORDS = frozenset("am hell tor ros pac pax clo opera chip fax dig thor domino dynamic voi".split())
"""Names of modes that are more often just words, unless they are in capitals."""
_BARE_BANDS = frozenset(
    "160 80 75 60 40 30 20 17 15 12 10 6 2 1.8 3.5 7 14 18 21 24 28 144 145 430 432 433".split()
)
"""Numbers that name a band with no unit, in metres or in megahertz."""
_BANDS_AFTER_ON = frozenset("50 70 4 3 23 1200".split())
"""Numbers that name a band only after "on"."""
_USUAL_BANDS = BANDS[BANDS.index("160m") : BANDS.index("23cm") + 1]
"""The bands in which a number in a sentence is believed to be a frequency."""
_LONGEST_ROUND_NUMBER = 3
"""A bare number of up to so many characters, such as 7 or 3.5, names a band and not a frequency in it."""

_UNIT = r"м|ь|m|mtrs?|met(?:er|re)s?|метр\w*|см|cm|mhz|khz|мгц|кгц|мегагерц\w*|килогерц\w*|-?к[аеиу]"
_NUMBER_WITH_UNIT = re.compile(rf"([0-9][0-9.,]*)-?({_UNIT})")
_FREQUENCY_UNITS = ("mh", "kh", "мг", "кг", "мега", "кило")
_COUNTED_NOUN = re.compile(
    r"очк|балл|раза?$|дн(?!ем)|день|час|мин|связ[ие]|лет$|года?$|вт$|ватт"
    r"|point|pts|qsos?$|times|day|hour|min|year|w$|watt|wpm|db|дб"
)
"""The start of a word that makes the number before it an amount, as in "20 points"."""
_NO_BAND_AFTER = frozenset("up down zone зона зоне зону nr № rst".split())

_JOINING = [
    (re.compile(rf"(?<![\w/])([0-9][0-9.,]*) ({_UNIT})\b", re.I), r"\1\2"),  # 40 m
    (re.compile(r"\b(ft|фт|psk|jt)[ -]([48]|31|63|65)\b", re.I), r"\1\2"),  # FT-8
    (re.compile(r"\b(top|magic|топ) (band|б[эе]нд)", re.I), r"\1\2"),
    (re.compile(r"\bст[оа] шест[ьи]десят", re.I), "стошестидесят"),
]
_PARTING = [
    # on40, but not the callsign ON4M
    (re.compile(r"\b(на|on)([0-9]{1,5}(?:m|м)?)\b(?<!on[0-9]m)", re.I), r"\1 \2"),
    # 40cw
    (re.compile(r"\b([0-9]{1,5}[mм]?)[-/]?(cw|ssb|ft[48]|rtty|fm|тлг|тлф)\b", re.I), r"\1 \2"),
    # 40/20 and cw/ssb
    (re.compile(r"\b([0-9]{2,3}[mм]?|cw|ssb|ft[48])/(?=([0-9]{2,3}[mм]?|cw|ssb|ft[48])\b)", re.I), r"\1 "),
]

_ROUND_KHZ = 500
_OTHER_BAND_EDGES_KHZ = (1800, 10100)


class Band(NamedTuple):
    """A band, with the exact frequency if one was given."""

    name: str
    mhz: str = ""

    @property
    def planned_mode(self) -> str:
        """The mode that the band plan has at the frequency, or an empty string.

        A round figure or a band's edge, such as 7000, names the band and says nothing of the mode.
        """
        if not self.mhz:
            return ""
        khz = round(float(self.mhz) * 1000, 3)
        if khz % _ROUND_KHZ == 0 or khz in _OTHER_BAND_EDGES_KHZ:
            return ""
        return planned_mode(self.name, khz)


NO_BAND = Band("")


def band_at(frequency: str) -> Band:
    """Returns the band and megahertz of a frequency in any unit, or NO_BAND."""
    name, mhz = parse_frequency(frequency)
    return Band(name, mhz)


def with_names_joined(text: str) -> str:
    """Makes one word of a band or mode that is written as two, such as `40 метров` or `psk 31`."""
    for pattern, replacement in _JOINING:
        text = pattern.sub(replacement, text)
    return text


def with_names_parted(text: str) -> str:
    """Puts a space between bands and modes that are run together, as in `40cw`."""
    for pattern, replacement in _PARTING:
        text = pattern.sub(replacement, text)
    return text


def _nicknamed(nicknames: dict[str, str], word: str) -> str:
    """Returns the band or mode of which the word is a nickname, or an empty string."""
    for name, pattern in nicknames.items():
        if re.fullmatch(pattern, word):
            return name
    return ""


def mode_of(word: str) -> str:
    """Returns the mode that a word of a sentence names, or an empty string."""
    lower = word.lower()
    if lower in _ORDINARY_WORDS and not word.isupper():
        return ""
    return parse_mode(word) or _nicknamed(_MODE_NICKNAMES, lower)


def terse_mode_of(word: str) -> str:
    """Returns the mode that a word can name in any case or keyboard layout, or an empty string."""
    upper = word.upper()
    for spelling in (word, upper.translate(OTHER_LAYOUT), upper.translate(LOOK_ALIKES)):
        if mode := parse_mode(spelling):
            return mode
    if readings(word):
        return ""  # a nickname with an ending may be a callsign too
    return mode_of(word)


def _usual_band_at(frequency: str) -> Band | None:
    band = band_at(frequency)
    return band if band.name in _USUAL_BANDS else None


def _band_with_unit(number: str, unit: str) -> Band | None:
    if unit.startswith(_FREQUENCY_UNITS):
        band = _usual_band_at(number)
        if band and (number in _BARE_BANDS or number in _BANDS_AFTER_ON):
            return Band(band.name)  # 7 MHz is the band's name
        return band
    latin_unit = "cm" if unit in ("см", "cm") else "m"
    name = parse_band(number + latin_unit)
    return Band(name) if name else None


def _band_of_number(number: str, before: str) -> Band | None:
    if before in _NO_BAND_AFTER:
        return None
    if number in _BARE_BANDS or (number in _BANDS_AFTER_ON and before in ("on", "на")):
        return Band(parse_band(number))
    if len(number) <= _LONGEST_ROUND_NUMBER:
        return None
    band = _usual_band_at(number)
    if band and band.name == "23cm" and not number.startswith("129"):
        return None  # stations gather near 1296 MHz, and 1245 is more likely a time
    return band


def is_counted_noun(word: str) -> bool:
    """Says whether a word in lower case makes the number before it an amount. DB1ZZ is no decibels."""
    return word.isalpha() and _COUNTED_NOUN.match(word) is not None


def band_of(word: str, before: str = "", after: str = "") -> Band | None:
    """Returns the band that a word of a sentence names, if it names one.

    `before` and `after` are its neighbours, which tell "on 20" from "20 points". All are in lower case.
    """
    word = word.replace(",", ".")
    if match := _NUMBER_WITH_UNIT.fullmatch(word):
        return _band_with_unit(number=match[1], unit=match[2])
    if is_counted_noun(after):
        return None
    if re.fullmatch(r"[0-9][0-9.]*", word):
        return _band_of_number(word, before)
    name = _nicknamed(_BAND_NICKNAMES, word)
    return Band(name) if name else None


def terse_band_of(word: str) -> Band | None:
    """Returns the band that a word can name, however rare the band or bare the number."""
    if band := band_of(word.lower().replace("ё", "е")):
        return band
    name = parse_band(word) or parse_band(word.upper().translate(OTHER_LAYOUT))
    if not name:
        return None
    if word.isdigit() and name in ("8m", "5m"):
        return None  # 41 is a slip and 59 a report, not megahertz
    if len(word) <= _LONGEST_ROUND_NUMBER:
        return Band(name)
    _, mhz = parse_frequency(word, name)
    return Band(name, mhz)
