"""Reads the words around each amount of a clause: who needs it, and among which QSOs."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from bot.parsing.regulation.amounts import (
    Amount,
)
from bot.parsing.regulation.conditions import (
    CONDITIONS,
    OF_STATIONS,
    read_when,
    without_titles,
)
from bot.parsing.regulation.tokens import Kind, Token, has, index_of, without, words_of
from bot.radio.units import Unit
from bot.rules.draft.terms import Need, When

_OF_TARGETS = (
    Kind.NEED, Kind.ISSUED, Kind.TO_EARN, Kind.AWARD, Kind.TIER, Kind.MANDATORY, Kind.ACTIVATOR, Kind.COUNTED,
    Kind.EACH_OF, Kind.ADDRESS, Kind.CONFIRMED, Kind.CARD, Kind.GIVES, Kind.YEARS_SINCE, Kind.PERIOD,
)  # fmt: skip
OR_WORDS = ("или", "либо", "or")
_ANY_ONE = re.compile(r"\b(?:или|либо|люб\w+|одн\w+ из|or|any|either|one of)\b", re.I)
_APIECE = re.compile(r"\bпо (?:[0-9]+|одно\w+|две|три) (?:qso|\w*связ)", re.I)
_JOINTS = (Kind.COMMA, Kind.AND, Kind.MANDATORY)
_EACH = re.compile(r"(?:со? |из |на |with |on |from )(?:кажд|each\b|every\b)|each of", re.I)


class Phrase(NamedTuple):
    """The tokens around one amount, with the need that they make."""

    tokens: list[Token]
    need: Need
    unplaced: list[Token]


def _joint_before_figure(between: list[Token], joints: list[int]) -> int:
    """Returns where the tokens between two figures part. Places listed before a figure go with it."""
    for earlier, later in reversed(list(pairwise(joints))):
        is_a_listed_place = has(between[earlier + 1 : later][:1], Kind.PLACE)
        if not is_a_listed_place or has(between[:earlier], Kind.WITH):
            return later
    return joints[0] if joints else len(between)


def _start_of_brackets(between: list[Token]) -> int:
    """Returns where the phrase of a figure in brackets begins. In "2nd class (50 QSOs)", it has the tier."""
    bracket = len(between) - 1 - index_of(between[::-1], Kind.OPEN)
    named = without(between[:bracket], Kind.AWARD)[-1:]
    return between.index(named[0]) if has(named, Kind.TIER) else bracket


def _cut_at_amounts(tokens: list[Token], amounts: list[Amount]) -> list[list[Token]]:
    """Parts a clause so that each part has one amount. A part begins at the last joint before its figure."""
    cuts = [0]
    for earlier, amount in pairwise(amounts):
        between = tokens[earlier.at + 1 : amount.at]
        joints = [at for at, token in enumerate(between) if token.kind in _JOINTS]
        if index_of(between[::-1], Kind.OPEN) < index_of(between[::-1], Kind.CLOSE):
            joints = [_start_of_brackets(between)]
        cuts.append(earlier.at + 1 + _joint_before_figure(between, joints))
    return [tokens[start:end] for start, end in zip(cuts, [*cuts[1:], len(tokens)], strict=True)]


def _is_only_of_the_count(token: Token, amount: Amount) -> bool:
    """Returns whether a token is the word for what is counted, and says nothing of the stations."""
    if token.kind in (Kind.NUMBER, Kind.DATES) and str(amount.figure).startswith("years"):
        return True
    if amount.unit == Unit.REGIONS and token.kind == Kind.REGION_WORD:
        return True
    if amount.unit == Unit.DISTRICTS:
        return token.text.lower().startswith("район")
    return token.kind == Kind.UNIT and token.value == amount.unit


def _need(phrase: list[Token], figure: Token, amount: Amount) -> tuple[Need, list[Token]]:
    """Reads one amount with its conditions. What stands before it, unless after "with", is the applicant."""
    at = phrase.index(figure)
    before = without_titles(phrase[:at])
    after = without_titles(phrase[at + 1 :])
    worked = next((place for place, token in enumerate(before) if token.kind == Kind.WITH), len(before))
    applicant = without(before[:worked], *_OF_TARGETS)
    rest = without([*before[worked:], *after], *_OF_TARGETS)
    rest = [token for token in rest if not _is_only_of_the_count(token, amount)]
    if (who := index_of(rest, Kind.FOR)) < len(rest) and not rest[who].text.isascii():
        applicant += rest[who:]
        rest = rest[:who]
    conditions = [token for token in applicant if token.kind in CONDITIONS]
    read = read_when([*conditions, *rest], applicant)
    each = _each(phrase, amount, read.when)
    need = Need(unit=amount.unit, amount=amount.figure, when=read.when, each=each)
    # In "QSOs with R1AA and three members", the figure is not of the stations before it.
    is_a_further_need = has(before[-1:], Kind.AND) and has(before[worked:], *OF_STATIONS)
    misread = before[worked:] if is_a_further_need else []
    return need, read.unplaced + misread + _unmet_words(phrase, need)


def _each(phrase: list[Token], amount: Amount, when: When) -> Literal["", "band", "station"]:
    """Returns with each of what an amount is needed."""
    words = words_of(phrase)
    if amount.figure == "all":
        return ""
    if match := _EACH.search(words):
        if re.match(r"\w* (?:из |of )?(?:the )?(?:диапазон|band|[0-9])", words[match.end() :]):
            return "band" if when.band else ""
        return "station" if when.station.among else ""
    if _ANY_ONE.search(words) or len(when.station.among.keys.get("calls", ())) < 2:
        return ""
    # "QSOs with R1AA and R1BB are mandatory" has no figure, and asks for both.
    return "station" if not has(phrase, Kind.NUMBER) or _APIECE.search(words) else ""


def _unmet_words(phrase: list[Token], need: Need) -> list[Token]:
    """Returns the words "each" and "different bands" where the need does not say what they ask for."""
    unmet = []
    if _EACH.search(words_of(phrase)) and not need.each and need.amount != "all":
        unmet += [token for token in phrase if token.kind in (Kind.ALL, Kind.EACH_OF)]
    for first, second in pairwise(phrase):
        is_about_slots = second.kind in (Kind.BAND_WORD, Kind.MODE_WORD) and need.unit in (
            Unit.QSOS,
            Unit.STATIONS,
        )
        if first.kind == Kind.DIFFERENT and is_about_slots:
            unmet += [first, second]
    return unmet


def phrases_of(tokens: list[Token], amounts: list[Amount]) -> list[Phrase]:
    """Returns a phrase for each amount of a clause."""
    phrases = []
    for part, amount in zip(_cut_at_amounts(tokens, amounts), amounts, strict=True):
        need, unplaced = _need(part, tokens[amount.at], amount)
        phrases.append(Phrase(part, need, unplaced))
    return phrases
