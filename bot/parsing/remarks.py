"""Reads what a message about a station says besides the QSO: that it was made, or that it was otherwise."""

import re

_WORKED = re.compile(
    r"\b(?:(?:с|от|по)работал[аи]?|сработан[аоы]?|пров[её]л|провел[аи]|связал(?:ся|ась)|взял[аи]?|дозвался"
    r"|запиши(?:те)?|записать|добавь(?:те)?|внеси(?:те)?|занеси(?:те)?|залогируй|есть связь|была связь"
    r"|worked|wkd|bagged|snagged|contacted|just got|put(?= \S+ in)|(?:had|made) (?:an? )?(?:qso|contact)s?"
    r"|(?:log|add|record|save)(?= (?:it|this|that|them|both|a qso|qsos?|\w*[0-9]))"
    r")\b|^(?:got|qso with|qso с|связь с) ",
    re.I,
)
_NOT_A_STATEMENT = re.compile(
    r"\?|\b(?:ли|если|бы|когда|не (?:\w+л[аи]?|сработан\w*)|ещ[её] не|if|never|ever|before|(?:have|did|had) i"
    r"|\w+n'?t (?:\w+ )?worked|not (?:yet )?worked)\b",
    re.I,
)
_QUESTION = re.compile(
    r"\?[\s!)]*$|^(?:а |и |and |so )?(?:как(?:ой|ая|ое|ие|их|ую)?|что|кто|где|когда|зачем|почему|сколько"
    r"|можно|покажи|скажи|подскажи|what'?s?|which|who|where|when|why|how|can|do|does|is|are|show|tell)\s",
    re.I,
)
DENIAL = re.compile(
    r"\b(?:не|not|вместо|instead of) (?:(?:на|в|с|on|in|at|with) )?"
    r"(?P<denied>[\w/:-]+(?:\.[0-9]+)*(?: (?:м|m|метр\w*|met(?:er|re)s|mhz|мгц)\b)?)",
    re.I,
)
"""Matches "not on 80 m". The group `denied` may also be a word that says nothing of a QSO."""

CORRECTING_WORDS = frozenset(
    "нет не ой упс стоп точнее вернее ошибся ошиблась опечатка опечатался извини извините прости сорри пардон"
    " перепутал перепутала имел имела виду вместо исправь поправь"
    " no nope not oops sorry wait actually meant mean typo correction rather instead mistake bad".split()
)
TODAY_WORDS = frozenset("сегодня сейчас today now".split())
_LINKING_WORDS = frozenset(
    "а и на в во с по из если тогда теперь что как там или это то есть был была было были он она оно его ее"
    " их я же ну да все оба обе обоих только тоже еще так связь qso район штат квадрат локатор диапазон"
    " утром днем вечером ночью мск utc z пожалуйста"
    " and on in at by from what about how if then or it its s was were is that this i he she him her them"
    " they we a the of my both all just too also make with please pls band mode state grid district morning"
    " afternoon evening tonight msk".split()
)


def says_worked(text: str) -> bool:
    """Says whether a message tells of QSOs that were made, or asks to log them."""
    return _WORKED.search(text) is not None and not _NOT_A_STATEMENT.search(text)


def without_worked(text: str) -> str:
    """Returns the text without the words for which `says_worked` looks."""
    return _WORKED.sub(" ", text)


def is_a_question(text: str) -> bool:
    """Says whether a message has the form of a question or a request, whatever it is about."""
    return _QUESTION.search(text.strip()) is not None


def has_correcting_word(text: str) -> bool:
    """Says whether a message has a word such as "no" or "sorry", with which a correction is made."""
    return not CORRECTING_WORDS.isdisjoint(re.findall(r"\w+", text.lower()))


def is_small_talk(word: str) -> bool:
    """Says whether a follow-up may have this word besides its band, mode, time and place."""
    lower = word.lower()
    return lower in _LINKING_WORDS or lower in CORRECTING_WORDS or lower in TODAY_WORDS
