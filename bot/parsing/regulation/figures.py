"""Finds the bands, the mode or the number that begins at some place in a clause."""

import re
from typing import Any, NamedTuple

from bot.parsing.bands_and_modes import band_of, is_counted_noun, mode_of
from bot.radio.bands import BANDS
from bot.radio.modes import ANY_DIGITAL

_FIGURE = r"[0-9]{1,5}(?:[.,][0-9]{1,3}(?![0-9]| ?м\b| ?m\b))?"
_METRES = r"метр\w*|см|м|(?:centi)?met(?:er|re)s?|mtrs?|mt|[cs]m|m"
_UNIT = rf" ?-?(?:мгц|мегагерц\w*|mhz|{_METRES})(?![^\W_])\.?"
_AND = r"(?: ?[,/;] ?(?:и |and )?| (?:и|или|and|or|&) )"
_RANGE = re.compile(
    rf"(?:от |from )?({_FIGURE})(?:{_UNIT})?(?: ?[-–—] ?| до | to | through )({_FIGURE})({_UNIT})"
)
_LIST = re.compile(rf"((?:{_FIGURE}{_AND}){{0,15}}{_FIGURE})({_UNIT})")
_ONE = re.compile(rf"({_FIGURE})({_UNIT})")
_BARE_LIST = re.compile(rf"((?:{_FIGURE}{_AND}){{0,15}}{_FIGURE})(?![\w.]*\w)()")
_BEFORE_BARE = re.compile(
    r"(?:\bна|\bon|диапазон\w*:?|bands?:?) $|(?:^диапазоны|^bands) ?[-–—] ?$|(?:диапазонах|bands) \($"
)
_AND_HIGHER = re.compile(r" (?:и выше|and (?:above|higher|up|over))\b")
_CLASS_WORDS = {
    "кв|hf": ("hf",),
    "укв|vhf|above 30 mhz|выше 30 мгц": ("vhf",),
    "дмв|uhf": ("70cm-13cm",),
    "warc": ("30m", "17m", "12m"),
}
_TOP_BAND = re.compile(r"top[ -]?band\b|топ[ -]?б[эе]нд\w*")
_MODE_WORD = re.compile(r"(?:ft|psk|jt)[ -](?:[48]|31|63|65)\b|[^\W_]+", re.I)
_GROUP_WORDS = {
    "phone": r"ph(?:one)?|telephony|телефон\w*|тлф|voice",
    "digi": r"digi\w*|цифр(?:[аеыу]|ой|ов\w+)",
    "cw": "telegraphy",
    "mixed": "mixed|mix",
}
_NO_MODES = re.compile(r"св|dig|ключ\w*|голос\w*")
_NUMBER = re.compile(
    r"([0-9]{1,3}(?:[ ,][0-9]{3})(?= (?:очк|балл|point))|[0-9]{1,6}(?:[.,][0-9]{1,2})?)(?![0-9])"
)
_CASE_ENDING = re.compile(r"-?(?:х|ти|ми|мя|ть?ю|ух|ех)\b(?! ?[0-9])|x(?= qso)")
_GLUED_UNIT = re.compile(r"очк|балл|pts?\b|points?\b|qso")
_NUMBER_WORDS = {
    1: "од(?:ин|на|но|ну|ним|ной|ного|ному)(?! и т| раз)|one(?! time| band)",
    2: "дв(?:а|е|ух|умя)|two(?![ -]way)",
    3: "тр(?:и|ех|емя)|three",
    4: "четыр(?:е|ех|ьмя)|four",
    5: "пят(?:ь|и|ью)|five",
    6: "шест(?:ь|и|ью)|six",
    7: "сем(?:ь|и|ью)|seven",
    8: "вос(?:емь|ьми)|eight",
    9: "девят(?:ь|и|ью)|nine",
    10: "десят(?:ь|и|ью)|ten",
    11: "одиннадцат(?:ь|и|ью)|eleven",
    12: "двенадцат(?:ь|и|ью)|twelve",
    13: "тринадцат(?:ь|и|ью)|thirteen",
    14: "четырнадцат(?:ь|и|ью)|fourteen",
    15: "пятнадцат(?:ь|и|ью)|fifteen",
    16: "шестнадцат(?:ь|и|ью)|sixteen",
    17: "семнадцат(?:ь|и|ью)|seventeen",
    18: "восемнадцат(?:ь|и|ью)|eighteen",
    19: "девятнадцат(?:ь|и|ью)|nineteen",
    20: "двадцат(?:ь|и|ью)|twenty",
    30: "тридцат(?:ь|и|ью)|thirty",
    40: "сорока?|forty",
    50: "пят[ьи]десяти?|fifty",
    60: "шест[ьи]десяти?|sixty",
    70: "сем[ьи]десяти?|seventy",
    80: "восемьдесят|восьмидесяти|eighty",
    90: "девяност[оа]|ninety",
    100: "ст[оа]|(?:one |a )?hundred",
    200: "двести|двухсот|two hundred",
    300: "триста|трехсот|three hundred",
    400: "четыреста|four hundred",
    500: "пят[ьи]сот|five hundred",
}
_FROM_LARGEST = sorted(_NUMBER_WORDS, reverse=True)
_NUMBER_IN_WORDS = re.compile("|".join(rf"((?:{_NUMBER_WORDS[number]})\b)" for number in _FROM_LARGEST))
_BETWEEN_NUMBER_WORDS = re.compile(r"(?<=hundred) and |[ -]")
_LARGER_NUMBERS = "[а-я]*(?:дцат|десят)[а-я]*|сорок|ст[оа](?: [а-я]+)?|fifty|twenty"
_SPELT_AGAIN = re.compile(rf" ?\((?:{_LARGER_NUMBERS}|{'|'.join(_NUMBER_WORDS.values())})\)")
"""A regulation may repeat a figure in words, in brackets."""
_LONGEST_LOOK_BACK = 14


class Found(NamedTuple):
    value: Any
    end: int


def _band(figure: str, unit: str) -> str:
    unit = re.sub(r"^centimet\w+|^sm$", "cm", unit.strip(" -."))
    unit = re.sub("^mt$", "m", unit)
    band = band_of(figure + unit)
    if band is None:
        return ""
    # With a wavelength for its unit, 14 is not the band of 14 MHz.
    is_wavelength = unit and not re.match("mhz|мгц|мега", unit)
    if is_wavelength and not band.name.startswith(figure.replace(",", ".")) and figure != "75":
        return ""
    return band.name


def _listed_bands(match: re.Match[str] | None) -> Found | None:
    if match is None:
        return None
    figures = re.findall(_FIGURE, match[1])
    bands = tuple(_band(figure, match[2]) for figure in figures)
    return Found(bands, match.end()) if all(bands) else None


def _band_range(text: str, at: int) -> Found | None:
    match = _RANGE.match(text, at)
    if match is None:
        return None
    first = _band(match[1], match[3]) or _band(match[1], "m")
    last = _band(match[2], match[3])
    return Found((f"{first}-{last}",), match.end()) if first and last else None


def _bare_bands(text: str, at: int) -> Found | None:
    """Reads bands with no unit, which need a word such as "on" before them."""
    if not _BEFORE_BARE.search(text[max(0, at - _LONGEST_LOOK_BACK) : at]):
        return None
    found = _listed_bands(_BARE_LIST.match(text, at))
    next_word = re.match(r" ?(\w*)", text[found.end :]) if found else None
    if next_word and (
        is_counted_noun(next_word[1]) or re.match("диапазонах|разн|разл|bands|diff", next_word[1])
    ):
        return None
    return found


def _band_class(text: str, at: int) -> Found | None:
    for words, bands in _CLASS_WORDS.items():
        if match := re.compile(rf"(?:{words})\b").match(text, at):
            return Found(bands, match.end())
    match = _TOP_BAND.match(text, at)
    return Found(("160m",), match.end()) if match else None


def bands_at(text: str, at: int, *, may_be_points: bool) -> Found | None:
    """Reads bands from a lower-case text, as the items of an event file's `band`.

    If the first figure `may_be_points`, as in "R100ZZ 20, 160 m", it is a band only with a unit of its own.
    """
    if may_be_points:
        found = _listed_bands(_ONE.match(text, at))
    else:
        found = _band_range(text, at) or _listed_bands(_LIST.match(text, at)) or _bare_bands(text, at)
    if found is None:
        return _band_class(text, at)
    higher = _AND_HIGHER.match(text, found.end)
    is_the_lowest = text.endswith(("от ", "выше ", "above "), 0, at)
    if (higher or is_the_lowest) and "-" not in found.value[-1]:
        end = higher.end() if higher else found.end
        return Found((*found.value[:-1], f"{found.value[-1]}-{BANDS[-1]}"), end)
    return found


def mode_at(text: str, at: int) -> Found | None:
    """Reads a mode or a mode group, as an event file names it."""
    match = _MODE_WORD.match(text, at)
    if match is None or _NO_MODES.fullmatch(match[0].lower()):
        return None
    for group, words in _GROUP_WORDS.items():
        if re.fullmatch(words, match[0].lower()):
            return Found(group, match.end())
    mode = mode_of(match[0])
    if not mode:
        return None
    return Found("digi" if mode == ANY_DIGITAL else mode.lower(), match.end())


def _number_in_words(text: str, at: int, below: int = 1000) -> Found | None:
    """Reads a number such as "twenty-five", in which each word is of a lower order than the one before."""
    match = _NUMBER_IN_WORDS.match(text, at)
    if match is None or match.lastindex is None:
        return None
    number = _FROM_LARGEST[match.lastindex - 1]
    if number >= below:
        return None
    gap = _BETWEEN_NUMBER_WORDS.match(text, match.end())
    if gap and number >= 20 and (rest := _number_in_words(text, gap.end(), 100 if number >= 100 else 10)):
        return Found(number + rest.value, rest.end)
    return Found(float(number), match.end())


def _figure_at(text: str, at: int) -> Found | None:
    if in_words := _number_in_words(text, at):
        return in_words
    match = _NUMBER.match(text, at)
    if match is None:
        return None
    end = match.end()
    if ending := _CASE_ENDING.match(text, end):
        end = ending.end()
    elif text[end : end + 1].isalpha() and not _GLUED_UNIT.match(text, end):
        return None
    digits = re.sub(r"[ ,](?=[0-9]{3})", "", match[1])
    return Found(float(digits.replace(",", ".")), end)


def number_at(text: str, at: int) -> Found | None:
    """Reads a number in figures, or in words, from a lower-case text."""
    found = _figure_at(text, at)
    if found and (again := _SPELT_AGAIN.match(text, found.end)):
        return found._replace(end=again.end())
    return found
