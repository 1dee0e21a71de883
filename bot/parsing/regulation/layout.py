"""Cuts the text of a regulation into sentences and the items of lists, whatever its lines were wrapped at."""

import re
from itertools import pairwise
from typing import NamedTuple

from bot.rules.visible import visible

_BULLET = re.compile(
    r"(?:[-–—−•·*▪●■◦✓✔]+ ?|(?:[0-9]{1,2}(?:\.[0-9])?|[A-Za-zа-я])(?:\)\.?|\.-?)(?![0-9.]) ?)"
)
_NO_BULLET = re.compile(r"[гдсп]\.|[А-ЯA-Z]\. ?[А-ЯA-Z]\.")
"""These start a place or a person's initials."""
_MARKUP = re.compile(r"\*\*|__|^#+ |\|")
_ENDS_A_SENTENCE = re.compile(r"[.!?:;]['\"»”)]?$")
_ENDS_UNFINISHED = re.compile(r"(?:,|\b(?:и|с|со|в|на|за|по|до|для|из|and|of|with|the|to|on|for|in))$")
_STARTS_UNFINISHED = re.compile(r"[a-zа-яё(«\"]|[-–—] ?[0-9]+ ?(?:очк|балл|point)")
_IS_CUT_SHORT = re.compile(r"[.!] [А-ЯA-Z][а-яa-z]+$")
"""A line that ends in the first word of a sentence."""
_STARTS_A_SENTENCE = re.compile(r"(?:Диплом|Для|Заявк|За |Очки|Повтор|Связи|Засчит|The |To |Each )")
_POINTS = re.compile(r"[0-9] ?(?:очк\w*|балл\w*|points?|pts?)\b|[ =–—-][0-9]{1,3}\b(?! ?\w)", re.I)
_FIGURE = re.compile(rf"{_POINTS.pattern}|удваива\w+|doubled|[x×] ?[0-9]\b|[0-9] qsos?\b", re.I)
_ENDS_WITH_A_RATE = re.compile(rf"(?:{_FIGURE.pattern})\W?$", re.I)
_ENDS_WITH_A_VERB = re.compile(r"(?:считаются|тся|20[0-9]{2}|мск|utc)(?<!начисляется)(?<!выдается)$")
_ENDS_WITH_AN_ADDRESS = re.compile(r"(?:://|@)\S+[^/]$|^http\S+$")
_ONLY_CALLS = re.compile(r"(?:[A-Z]{1,2}[0-9]{1,4}[A-Z]{1,5}\b[ ,]*)+")
_WRAPPED_LINES = range(48, 120)
"""A line of such a length that ends in no stop may have been wrapped, and is then no heading."""
_SHORTEST_UNFINISHED = 12
"""A shorter line is more likely a heading or a name than the start of a sentence."""
_LONGEST_BRACKETS = 150
_MORE_CALLS = r"[A-Z]?[0-9]+[A-Z]+[ ,-]+(?:[0-9]|[A-Z]{1,2}[0-9])"
"""A stop before this is more likely a slip for a comma, in a list of calls."""
_SENTENCE_END = re.compile(
    rf"(?<=[.!?]) (?=[«\"*]?[A-ZА-ЯЁ](?!{_MORE_CALLS}))"
    r"|(?<=[^\W\d]{4}\.) (?=[0-9]|[A-Z]{1,2}[0-9])(?<=[a-zа-я]\. )"
    # The space between two sentences may be lost.
    r"|(?<=[а-я]{3}\.)(?=[А-Я][а-я])|(?<=[0-9]г\.)(?=[А-Я][а-я])|(?:(?<=очка)|(?<=очков))(?=[А-Я])"
    r"|(?<=:) (?=[-–—•] ?[^\W\d])|(?<=;) "
)
_LIST_OF_BANDS = re.compile(r"(?:диапазоны|bands) ?[-–—:][0-9 .,;]+;", re.I)
_ABBREVIATION = re.compile(
    r"(?:(?<![\w.])(?:[A-ZА-ЯЁ]\.){1,2}|\b(?i:пос|им|ул|спец|тел|ст|св|st|mr|av|no|доп|art|pr|isl)\.|\b[дсп]\."
    r"|(?<![0-9])(?<![0-9] )\bгг?\.|\bг\. ?о\.)$"
)
_CYRILLIC = "асеорхуАВСЕНКМОРТХ"
_LATIN = "aceopxyABCEHKMOPTX"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_LETTERS = re.compile(r"(?<![\w@./])[^\W\d_]+(?![\w@])")


class Sentence(NamedTuple):
    text: str
    is_item: bool = False
    """True if it is an item of a list, or the rest of one."""
    starts_line: bool = True


def _in_one_alphabet(word: re.Match[str]) -> str:
    """Mends a Russian word in which some letters are Latin ones that look the same."""
    text = word[0]
    is_mixed = re.search("[А-я]", text) and re.search("[A-Za-z]", text)
    if is_mixed or text == "CPP":
        return text.translate(_TO_CYRILLIC)
    return text


def _clean(line: str) -> str:
    line = _MARKUP.sub(" ", line)
    if not any(character.isalnum() for character in line):
        return ""
    return _LETTERS.sub(_in_one_alphabet, visible(line))


def _bullet_of(line: str) -> str:
    bullet = _BULLET.match(line)
    return bullet[0] if bullet and not _NO_BULLET.match(line) else ""


def _continues(earlier: str, line: str, *, is_typed: bool, may_be_wrapped: bool) -> bool:
    """Returns whether a line is the rest of the sentence that the earlier one leaves unfinished."""
    if _bullet_of(line) and not (line[0] in "-–—" and _STARTS_UNFINISHED.match(line)):
        return False
    if _ENDS_WITH_AN_ADDRESS.search(earlier[-_LONGEST_BRACKETS:]):
        return False
    if _ENDS_UNFINISHED.search(earlier) or (_ONLY_CALLS.fullmatch(earlier) and _ONLY_CALLS.match(line)):
        return True
    if is_typed or (_ENDS_WITH_A_RATE.search(earlier[-_LONGEST_BRACKETS:]) and _FIGURE.search(line)):
        return False
    if _ENDS_A_SENTENCE.search(earlier):
        is_abbreviation = re.search(r"(?:[0-9 ][мг]|обл)\.$", earlier) is not None
        return is_abbreviation and line[0].islower()
    if _ENDS_WITH_A_VERB.search(earlier) and _FIGURE.search(line):
        return False
    if _STARTS_UNFINISHED.match(line):
        return len(earlier) > _SHORTEST_UNFINISHED or not line[0].islower()
    if _IS_CUT_SHORT.search(earlier) and not _STARTS_A_SENTENCE.match(line):
        return True
    return may_be_wrapped and len(earlier) in _WRAPPED_LINES and not _STARTS_A_SENTENCE.match(line)


def _paragraphs(text: str, *, is_typed: bool) -> list[str]:
    lines = [_clean(line) for line in text.splitlines()]
    is_wrapped = any(
        len(first) in _WRAPPED_LINES and second[:1].islower() for first, second in pairwise(lines)
    )
    paragraphs: list[str] = []
    earlier = ""
    is_after_a_gap = False
    for line in lines:
        if not line:
            is_after_a_gap = True
            continue
        if earlier and _continues(
            earlier, line, is_typed=is_typed, may_be_wrapped=is_wrapped and not is_after_a_gap
        ):
            is_hyphenated = re.search(r"[а-яa-z]-$", earlier) and line[0].islower()
            paragraphs[-1] = paragraphs[-1][:-1] + line if is_hyphenated else f"{paragraphs[-1]} {line}"
        else:
            paragraphs.append(line)
        earlier = line
        is_after_a_gap = False
    return paragraphs


def _goes_on(sentence: str) -> bool:
    """Returns whether the stop at the end of a sentence is no real end."""
    end = sentence[-_LONGEST_BRACKETS:]
    if end.rfind("(") > end.rfind(")") or end.rfind("«") > end.rfind("»"):
        return True
    if _LIST_OF_BANDS.fullmatch(sentence):
        return True
    if end.endswith(";"):
        return not _POINTS.search(end)  # it may only part the items of a list
    return _ABBREVIATION.search(end) is not None


def _split(paragraph: str) -> list[str]:
    sentences: list[str] = []
    for piece in _SENTENCE_END.split(paragraph):
        if sentences and _goes_on(sentences[-1]):
            sentences[-1] += f" {piece}"
        else:
            sentences.append(piece)
    return [sentence.strip() for sentence in sentences]


def sentences_of(text: str, *, is_typed: bool = False) -> list[Sentence]:
    """Returns the sentences of a text, without their bullets and numbers. A typed one is never wrapped."""
    sentences = []
    for paragraph in _paragraphs(text, is_typed=is_typed):
        bullet = _bullet_of(paragraph)
        for number, piece in enumerate(_split(paragraph.removeprefix(bullet))):
            inner_bullet = re.match("[-–—•] ?", piece)
            words = piece[inner_bullet.end() :] if inner_bullet else piece
            if words:
                is_item = bool(bullet or inner_bullet)
                sentences.append(
                    Sentence(words, is_item=is_item, starts_line=number == 0 or bool(inner_bullet))
                )
    return sentences
