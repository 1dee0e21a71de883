"""Reads the clauses that say what earns an award, and which QSOs are mandatory."""

import re
from itertools import pairwise
from typing import Literal

from bot.parsing.regulation.amounts import (
    Amount,
    all_amounts,
)
from bot.parsing.regulation.clause import Reading
from bot.parsing.regulation.conditions import (
    cards_in,
    line_of,
    period_line,
)
from bot.parsing.regulation.needs import (
    OR_WORDS,
    Phrase,
    phrases_of,
)
from bot.parsing.regulation.rates import UNSAID_STATIONS, values_in
from bot.parsing.regulation.tokens import Kind, Token, has, index_of, values, without
from bot.radio.units import Unit
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Dates, Mandatory, Need, Setting, Target, Who

_ALSO = ("также", "also")


def _award_of(phrase: list[Token], need: Need) -> Literal["diploma", "plaque", "activator"]:
    is_for_members = has(phrase[: index_of(phrase, Kind.WITH, Kind.NUMBER)], Kind.MEMBER)
    if has(phrase, Kind.ACTIVATOR) or (is_for_members and need.unit == Unit.QSOS):
        return "activator"
    return "plaque" if "plaque" in values(phrase, Kind.AWARD) else "diploma"


def _with_stations(need: Need, stations: Who) -> Need:
    return need.model_copy(update={"when": need.when.with_stations(stations)})


def _target(phrase: list[Token], need: Need) -> Target:
    award = _award_of(phrase, need)
    when = need.when
    if award == "activator" and not when.applicant:
        # Activators are the stations that give points.
        need = need.model_copy(update={"when": when.model_copy(update={"applicant": UNSAID_STATIONS})})
    elif need.unit == Unit.POINTS and not (need.each or when.applicant):
        need = _with_stations(need, Who())  # the lines of points say who gives them
    elif not when.station and not when.applicant and need.unit in (Unit.QSOS, Unit.STATIONS):
        need = _with_stations(need, UNSAID_STATIONS)
    tiers = values(phrase, Kind.TIER)
    opening = [token.text.lower() for token in phrase[: index_of(phrase, Kind.NUMBER)]]
    is_also_issued = has(phrase, Kind.ISSUED) and not set(opening).isdisjoint(_ALSO)
    is_alternative = not when.applicant and (is_also_issued or phrase[0].text.lower() in OR_WORDS)
    return Target(award=award, tier=tiers[0] if tiers else "", need=need, is_alternative=is_alternative)


def _starts_another_target(phrase: list[Token], need: Need, earlier: Target) -> bool:
    if has(phrase, Kind.MANDATORY):
        return False
    return has(phrase, Kind.TIER, Kind.AWARD) or bool(need.when.applicant) or need.unit == earlier.need.unit


def _further_need(need: Need) -> Need:
    """Returns a need that goes with another: for the same applicants, and among the event's stations."""
    need = need.model_copy(update={"when": need.when.model_copy(update={"applicant": Who()})})
    return need if need.when.station else _with_stations(need, UNSAID_STATIONS)


def _says_what_qsos_give(tokens: list[Token], first: Amount) -> bool:
    """Returns whether the first figure is what some stations give, whatever else the clause says of them."""
    before = tokens[: first.at]
    if has(before, Kind.NEED, Kind.TO_EARN, Kind.TIER):
        return False
    if has(before[-2:], Kind.GIVES) and not has(before, Kind.ISSUED):
        return True
    return first.unit == Unit.POINTS and has(before, Kind.CALLS) and not has(before, Kind.AWARD)


def is_a_target(tokens: list[Token], *, is_typed: bool = False) -> bool:
    """Returns whether a clause says what is needed, and not what a QSO gives."""
    amounts = all_amounts(tokens)
    if not amounts or _says_what_qsos_give(tokens, amounts[0]) or has(tokens, Kind.ONCE, Kind.NOT_NEEDED):
        return False
    if has(tokens, Kind.NEED, Kind.TO_EARN, Kind.TIER, Kind.MANDATORY, Kind.YEARS_SINCE):
        return True
    if has(tokens, Kind.GIVES, Kind.FACTOR, Kind.EXTRA, Kind.REPEAT, Kind.SAME_BAND, Kind.PRIZE, Kind.APPLY):
        return False
    at = amounts[0].at
    if has(tokens, Kind.AWARD, Kind.ACTIVATOR):
        is_right_after = has(tokens[max(0, at - 3) : at], Kind.AWARD, Kind.ACTIVATOR)
        return is_right_after or has(tokens, Kind.ISSUED) or amounts[0].unit != Unit.POINTS
    if has(tokens[:at], Kind.ISSUED) and not has(tokens[:at], Kind.WITH):
        return True
    starts_with_a_verb = re.match(r"провести|сработать|make|work", tokens[0].text, re.I) is not None
    is_of_points = bool(values_in(tokens)) or any(amount.unit == Unit.POINTS for amount in amounts)
    return (is_typed or starts_with_a_verb) and not is_of_points


def _mandatory_lines(text: str, tokens: list[Token], phrases: list[Phrase]) -> list[Line]:
    """Returns a line for each need, or one for all of them if "or" joins them."""
    award: Literal["", "plaque"] = "plaque" if "plaque" in values(tokens, Kind.AWARD) else ""
    needs = [_further_need(phrase.need) for phrase in phrases]
    unplaced = [tokens if phrase.need.when.applicant else phrase.unplaced for phrase in phrases]
    joints = [phrase.tokens[0].text.lower() for phrase in phrases[1:]]
    if set(joints).isdisjoint(OR_WORDS):
        terms = [Mandatory(award=award, need=need) for need in needs]
        return [line_of(text, term, odd) for term, odd in zip(terms, unplaced, strict=True)]
    is_only_a_choice = set(joints) <= {*OR_WORDS, ","}
    odd_words = [token for odd in unplaced for token in odd] if is_only_a_choice else tokens
    return [line_of(text, Mandatory(award=award, need=needs[0], instead=tuple(needs[1:])), odd_words)]


def _is_only_mandatory(tokens: list[Token], amounts: list[Amount]) -> bool:
    if amounts[0].unit in (Unit.BANDS, Unit.MODES) and not has(tokens, Kind.TIER):
        return True
    if amounts[0].unit == Unit.POINTS or not has(tokens, Kind.MANDATORY):
        return False
    return len(amounts) == 1 or index_of(tokens, Kind.MANDATORY) < amounts[0].at


def _like_the_first(target: Target, phrase: list[Token], earlier: list[Target]) -> Target:
    """Fills in what a later target of a clause leaves unsaid from the first one."""
    first = earlier[0]
    when = target.need.when
    said: dict[str, Who] = {}
    if not has(phrase, Kind.WITH) and target.need.unit == first.need.unit:
        said["station"] = first.need.when.station
    names_no_applicant = not when.applicant and not has(phrase, Kind.ANYONE)
    is_another_award = target.tier or has(phrase, Kind.AWARD) or when.band
    if names_no_applicant and is_another_award:
        said["applicant"] = first.need.when.applicant
    if when.applicant.among and has(phrase, Kind.ANYONE):  # "other European stations"
        said["applicant"] = Who(among=when.applicant.among, without=first.need.when.applicant.among)
    need = target.need.model_copy(update={"when": when.model_copy(update=said)})
    award = target.award if has(phrase, Kind.AWARD) else first.award
    tier = target.tier or ("" if has(phrase, Kind.AWARD) else earlier[-1].tier)
    return target.model_copy(update={"need": need, "award": award, "tier": tier})


def _targets(text: str, phrases: list[Phrase]) -> list[Line]:
    """Makes a target of each phrase, unless it is a further need of the target before it."""
    targets: list[Target] = []
    unplaced: list[list[Token]] = []
    for tokens, need, odd_words in phrases:
        is_alternative = tokens[0].text.lower() in OR_WORDS
        if targets and not is_alternative and not _starts_another_target(tokens, need, targets[-1]):
            targets[-1] = targets[-1].model_copy(update={"also": (*targets[-1].also, _further_need(need))})
            is_a_rate = need.unit == Unit.POINTS  # as in "100 stations (1 point each)"
            unplaced[-1] += tokens if is_a_rate else odd_words
            continue
        target = _target(tokens, need)
        is_told_apart = has(tokens, Kind.TIER, Kind.AWARD, Kind.ANYONE) or need.when or is_alternative
        unplaced.append(list(odd_words if is_told_apart or not targets else tokens))
        targets.append(_like_the_first(target, tokens, targets) if targets else target)
    return [line_of(text, target, odd_words) for target, odd_words in zip(targets, unplaced, strict=True)]


def _period_among(clause: list[Token]) -> list[Token]:
    """Returns the dates that are the event's period. A plaque, a norm or a mandatory QSO keeps its own."""
    is_for_some = has(clause, Kind.ACTIVATOR, Kind.MANDATORY) or "plaque" in values(clause, Kind.AWARD)
    is_for_some = is_for_some or has(clause[: index_of(clause, Kind.WITH, Kind.NUMBER)], Kind.MEMBER)
    is_the_hunters_diploma = (
        "points" in values(clause, Kind.UNIT)[:1] and "plaque" not in values(clause, Kind.AWARD)[:1]
    )
    if is_for_some and not is_the_hunters_diploma:
        return []
    after_years_since = clause[index_of(clause, Kind.YEARS_SINCE) + 1 :][:1]
    all_dates = [token for token in clause if token.kind == Kind.DATES and token not in after_years_since]
    # In "in 2024 (from 1 June to 31 May)", the year only introduces the days.
    return [token for token in all_dates if not token.text.lower().startswith(("в ", "in "))][:1] or all_dates


def targets_in(text: str, clause: list[Token]) -> Reading:
    """Returns the lines of a clause for which `is_a_target` holds."""
    period = _period_among(clause)
    tokens = [token for token in clause if token not in period]
    if period:
        tokens = without(tokens, Kind.ACTIVITY)
    lines = [period_line(text, Dates(days=token.value)) for token in period]
    for word, following in pairwise(clause):
        if word.kind == Kind.DAY_WORD and following in period and word.text.lower() in ("days", "дни"):
            tokens.remove(word)
        if word.kind == Kind.YEARLY and following.value == "diploma":
            tokens.remove(word)
            lines.append(Line(text=text, term=Setting(kind="yearly")))
    amounts = all_amounts(tokens)
    if not amounts:
        return Reading([])
    phrases = phrases_of(tokens, amounts)
    if _is_only_mandatory(tokens, amounts):
        return Reading(lines + _mandatory_lines(text, tokens, phrases))

    if has(tokens, Kind.CONFIRMED, Kind.CARD):
        lines.append(Line(text=text, term=cards_in(tokens)))
    targets = _targets(text, phrases)
    first = targets[0].term
    is_general = isinstance(first, Target) and first.award == "diploma" and not first.is_alternative
    is_for_all = is_general and not targets[0].doubt and not phrases[0].need.when.applicant
    return Reading(lines + targets, scope=phrases[0].need.when.station if is_for_all else Who())
