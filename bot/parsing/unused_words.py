"""Picks the words of a question that were not used and may matter, so that the answer can own up to them.

Most unused words are small talk, reports or names of rigs. Those that may matter look like a band, a mode, a
time or a place that the parser could not read.
"""

import re
from collections.abc import Sequence

from bot.parsing.bands_and_modes import is_counted_noun
from bot.parsing.days import MONTH
from bot.parsing.whereabouts import district_named, states_a_detail
from bot.scoring.what_if.question import Details

_LONGEST_WORD = 20
_LIKE_A_PART = re.compile(
    r"[0-9]+(?:[.,][0-9]+)?(?:m|м|cm|см|mhz|khz|мгц|кгц|метр\w*|met\w+)"  # 41m
    r"|[0-9]+(?:[.:/-][0-9]+)+|[0-9]{4,6}"  # 25:70, 31.02 or 7500
    r"|(?:ft|фт|jt|psk)[0-9]*|sbb|ssd|sb|cww|wc|rty|rtt|rrty"
    r"|[a-z]{2}-[0-9]{2}"  # SM-99
    rf"|(?!may$){MONTH}|(?:январ|феврал|март|апрел|ма|июн|июл|август|сентябр|октябр|ноябр|декабр)е"
    r"|weeks?|weekend|months?|years?|недел[еиюь]|выходны[ех]|месяц[еа]?|году?|летом|зимой|весной|осенью"
    r"|local|местному|[ecmp][sd]t|ces?t|bst",
    re.I,
)
_REPORT = re.compile(r"[1-5][1-9]9?(?:[/-][1-5][1-9]9?)?|73|88")
_GOOD_REPORT = re.compile(r"5[1-9]9?")
PREPOSITIONS = ("on", "на", "at", "в")
_ADJECTIVE = re.compile(r"last|next|прошл\w+|следующ\w+", re.I)


def _may_matter(word: str, before: str, after: str) -> bool:
    if is_counted_noun(after.lower()) and word.isdigit():
        return False
    if word.isdigit() and before.lower() in PREPOSITIONS:
        return not _GOOD_REPORT.fullmatch(word)
    if _REPORT.fullmatch(word):
        return False
    return bool(_LIKE_A_PART.fullmatch(word) or district_named(word))


def words_that_may_matter(words: Sequence[str], details: Details) -> list[str]:
    """Returns those of a station's other words that may matter, and that did not give its `details`."""
    found = []
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        if states_a_detail(word, details) or not _may_matter(word, before, after):
            continue
        phrase = f"{before} {word}" if _ADJECTIVE.fullmatch(before) else word
        found.append(phrase[:_LONGEST_WORD])
    return found
