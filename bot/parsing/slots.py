"""The words for bands, frequencies and modes."""

import re
from typing import NamedTuple

from bot.radio.bands import BANDS, parse_band, parse_frequency
from bot.radio.modes import parse_mode

_BAND_WORDS = {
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
_MODE_WORDS = {
    "CW": r"телеграф\w*|морз\w+|ключ(ом|е)|morse|сц|цв|св",
    "SSB": r"телефон\w*|голос\w*|однополос\w+|voice|sideband|ыыи|сс[бв]",
    "DATA": r"цифр\w+",
    "RTTY": r"рт+[иы]|телетайп\w*|кеен",
    "PSK": r"пск\d*",
    "FT8": r"ае8|[фf][тt]8(?![a-z]+$)\w*",
    "FT4": r"ае4|[фf][тt]4(?![a-z]+$)\w*",
    "FM": r"аь",
}
_ORDINARY_WORDS = frozenset("am hell tor ros pac pax clo opera chip fax dig thor domino dynamic voi".split())
"""Names of modes that are more often just words, unless they are in capitals."""
_BARE_BANDS = frozenset(
    "160 80 75 60 40 30 20 17 15 12 10 6 2 1.8 3.5 7 14 18 21 24 28 144 145 430 432 433".split()
)
_AFTER_ON = frozenset("50 70 4 3 23 1200".split())
"""Numbers that name a band only after "on"."""
_UNIT = r"м|ь|m|mtrs?|met(?:er|re)s?|метр\w*|см|cm|mhz|khz|мгц|кгц|мегагерц\w*|килогерц\w*|-?к[аеиу]"
_WITH_UNIT = re.compile(rf"([0-9][0-9.,]*)-?({_UNIT})")
_JOINED = [
    (re.compile(rf"(?<![\w/])([0-9][0-9.,]*) ({_UNIT})\b", re.I), r"\1\2"),
    (re.compile(r"\b(ft|фт|psk|jt)[ -]([48]|31|63|65)\b", re.I), r"\1\2"),
    (re.compile(r"\b(top|magic|топ) (band|б[эе]нд)", re.I), r"\1\2"),
    (re.compile(r"\bст[оа] шест[ьи]десят", re.I), "стошестидесят"),
    (re.compile(r"\b(на|on)([0-9]{1,5}(?:m|м)?)\b(?<!on[0-9]m)", re.I), r"\1 \2"),
    (re.compile(r"\b([0-9]{1,5}[mм]?)[-/]?(cw|ssb|ft[48]|rtty|fm|тлг|тлф)\b", re.I), r"\1 \2"),
    (re.compile(r"\b([0-9]{2,3}[mм]?|cw|ssb|ft[48])/(?=([0-9]{2,3}[mм]?|cw|ssb|ft[48])\b)", re.I), r"\1 "),
]
_COUNTED = re.compile(
    r"очк|балл|раз|дн|день|час|мин|связ|лет|год|вт|ватт|point|pts|qsos?$|times|day|hour|min|year|w$|watt|wpm|db|дб"
)
_NOT_A_BAND_AFTER = frozenset("up down zone зона зоне зону nr № rst".split())
_HIGHEST = BANDS.index("23cm")


class Band(NamedTuple):
    name: str
    mhz: str = ""


def respaced(text: str) -> str:
    """With each band and mode as one word: `40 метров` is joined, and `40cw` is parted."""
    for pattern, replacement in _JOINED:
        text = pattern.sub(replacement, text)
    return text


def _among(words: dict[str, str], word: str) -> str:
    return next((name for name, pattern in words.items() if re.fullmatch(pattern, word)), "")


def mode_of(word: str) -> str:
    lower = word.lower()
    if lower in _ORDINARY_WORDS and not word.isupper():
        return ""
    return parse_mode(word) or _among(_MODE_WORDS, lower)


def _frequency(number: str) -> Band | None:
    band, mhz = parse_frequency(number)
    return Band(band, mhz) if band and BANDS.index("160m") <= BANDS.index(band) <= _HIGHEST else None


def band_of(word: str, before: str = "", after: str = "") -> Band | None:
    """`before` and `after` are its neighbours, which tell "on 20" from "20 points". All are in lower case."""
    word = word.replace(",", ".")
    if named := _among(_BAND_WORDS, word):
        return None if _COUNTED.match(after) else Band(named)
    if match := _WITH_UNIT.fullmatch(word):
        number, unit = match.groups()
        if unit.startswith(("mh", "kh", "мг", "кг", "мега", "кило")):
            found = _frequency(number)
            return Band(found.name) if found and len(number) <= 3 else found
        band = parse_band(number + ("cm" if unit in ("см", "cm") else "m"))
        return Band(band) if band else None
    if not re.fullmatch(r"[0-9][0-9.]*", word) or _COUNTED.match(after) or before in _NOT_A_BAND_AFTER:
        return None
    if word in _BARE_BANDS or (word in _AFTER_ON and before in ("on", "на")):
        return Band(parse_band(word))
    found = _frequency(word) if len(word) > 3 else None
    return None if found and found.name == "23cm" and not word.startswith("129") else found
