"""Reads the clauses that say what earns an award, and which QSOs are mandatory."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from bot.parsing.regulation.conditions import (
    CONDITIONS,
    cards_in,
    line_of,
    period_line,
    read_when,
    without_titles,
)
from bot.parsing.regulation.rates import UNSAID_STATIONS, values_in
from bot.parsing.regulation.tokens import Kind, Token, has, index_of, values, without, words_of
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Dates, Mandatory, Need, Target, When, Who

_OF_TARGETS = (
    Kind.NEED, Kind.ISSUED, Kind.TO_EARN, Kind.AWARD, Kind.TIER, Kind.MANDATORY, Kind.ACTIVATOR, Kind.COUNTED,
    Kind.EACH_OF, Kind.ADDRESS, Kind.CONFIRMED, Kind.CARD, Kind.GIVES, Kind.YEARS_SINCE, Kind.PERIOD,
)  # fmt: skip
_UNIT_BY_KIND = {
    Kind.STATION: "stations", Kind.MEMBER: "stations", Kind.BAND_WORD: "bands", Kind.MODE_WORD: "modes",
    Kind.REGION_WORD: "regions",
}  # fmt: skip
_BEFORE_A_UNIT = (Kind.DIFFERENT, Kind.FILLER, Kind.SPECIAL, Kind.PLACE, Kind.CLUB, Kind.MODE, Kind.BAND)
_OR = ("или", "либо", "or")
_ALSO = ("также", "also")
_EACH = re.compile(r"(?:со? |из |на |with |on |from )(?:кажд|each\b|every\b)|each of", re.I)
_YEAR = re.compile(r"(?:1[0-9]|20)[0-9]{2}")


class Amount(NamedTuple):
    """So many of a unit. `at` is the place of its figure among the tokens."""

    unit: str
    figure: float | str
    at: int


class _Phrase(NamedTuple):
    """The tokens around one amount, with the need that they make."""

    tokens: list[Token]
    need: Need
    unplaced: list[Token]


class Reading(NamedTuple):
    """The lines of a clause, and the stations that it says the award is for working."""

    lines: list[Line]
    scope: Who = Who()


def _are_with_different_stations(tokens: list[Token]) -> bool:
    kinds = [token.kind for token in without(tokens, Kind.FILLER, Kind.OPEN, Kind.CLOSE)]
    after_with = kinds[kinds.index(Kind.WITH) :] if Kind.WITH in kinds else []
    return after_with[1:3] in ([Kind.DIFFERENT, Kind.STATION], [Kind.DIFFERENT, Kind.MEMBER])


def _unit_after(tokens: list[Token]) -> str:
    """Returns the unit with which some tokens begin, past any adjectives, or an empty string."""
    for token in tokens:
        if token.kind == Kind.UNIT:
            return (
                "stations"
                if token.value == "qsos" and _are_with_different_stations(tokens)
                else str(token.value)
            )
        if token.kind in _UNIT_BY_KIND:
            return _UNIT_BY_KIND[token.kind]
        if re.fullmatch(r"район\w+", token.text, re.I):
            return "districts"
        if token.kind not in _BEFORE_A_UNIT:
            break
    return ""


def _growing_amount(tokens: list[Token]) -> Amount | None:
    at = index_of(tokens, Kind.YEARS_SINCE)
    year = _YEAR.search(tokens[at + 1].text) if at + 1 < len(tokens) else None
    return Amount("points", f"years since {year[0]}", at + 1) if year else None


def amounts_in(tokens: list[Token]) -> list[Amount]:
    """Returns the figures of a clause that have a unit."""
    if growing := _growing_amount(tokens):
        return [growing]
    amounts = []
    for at, token in enumerate(tokens):
        unit = _unit_after(tokens[at + 1 :]) if token.kind == Kind.NUMBER and token.value else ""
        if unit:
            amounts.append(Amount(unit, token.value, at))
    return amounts


def _implied_amount(tokens: list[Token]) -> Amount | None:
    """Returns the amount of "a QSO with R100ZZ is mandatory" or "work each of", which have no figure."""
    if has(tokens, Kind.EACH_OF) and has(tokens, Kind.CALLS, Kind.SPECIAL):
        return Amount("stations", "all", index_of(tokens, Kind.EACH_OF))
    if has(tokens, Kind.MANDATORY) and has(tokens, Kind.WITH):
        return Amount("qsos", 1.0, index_of(tokens, Kind.WITH))
    return None


def _with_bare_figures(tokens: list[Token]) -> list[Amount]:
    """Returns the amounts of "Europe 50 points, others 25" or "bronze 50", where a unit is left out."""
    said = {amount.at: amount for amount in amounts_in(tokens)}
    units = [amount.unit for amount in said.values()] or values(tokens, Kind.UNIT)
    if has(tokens, Kind.YEARS_SINCE) or not (has(tokens, Kind.TIER) or said or "points" in units):
        return list(said.values())
    unit = units[0] if units else "points"
    amounts = []
    start = min([index_of(tokens, Kind.NEED, Kind.TIER, Kind.ISSUED, Kind.TO_EARN), *said])
    for at, token in enumerate(tokens[start:], start):
        ends_its_phrase = not without(
            tokens[at + 1 : at + 2], Kind.COMMA, Kind.AND, Kind.DASH, Kind.TIER, Kind.OPEN
        )
        is_in_brackets = has(tokens[at - 2 : at], Kind.OPEN)
        if at in said:
            amounts.append(said[at])
        elif (
            token.kind == Kind.NUMBER
            and token.value
            and token.text[0].isdigit()
            and ends_its_phrase
            and not is_in_brackets
        ):
            amounts.append(Amount(unit, token.value, at))
    return amounts


def _joint_before_figure(between: list[Token], joints: list[int]) -> int:
    """Returns where the tokens between two figures part. Places listed before a figure go with it."""
    while (
        len(joints) > 1
        and has(between[joints[-2] + 1 : joints[-1]][:1], Kind.PLACE)
        and not has(between[: joints[-2]], Kind.WITH)
    ):
        joints = joints[:-1]
    return joints[-1] if joints else len(between)


def _phrases(tokens: list[Token], amounts: list[Amount]) -> list[list[Token]]:
    """Parts a clause so that each part has one amount. A part begins at the last joint before its figure."""
    cuts = [0]
    for earlier, amount in pairwise(amounts):
        between = tokens[earlier.at + 1 : amount.at]
        joints = [
            at for at, token in enumerate(between) if token.kind in (Kind.COMMA, Kind.AND, Kind.MANDATORY)
        ]
        cuts.append(earlier.at + 1 + _joint_before_figure(between, joints))
    return [tokens[start:end] for start, end in zip(cuts, [*cuts[1:], len(tokens)], strict=True)]


def _is_only_of_the_count(token: Token, amount: Amount) -> bool:
    """Returns whether a token is the word for what is counted, and says nothing of the stations."""
    if token.kind in (Kind.NUMBER, Kind.DATES) and str(amount.figure).startswith("years"):
        return True
    if amount.unit == "districts":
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
    return need, read.unplaced + _unmet_words(phrase, need)


def _each(phrase: list[Token], amount: Amount, when: When) -> Literal["", "band", "station"]:
    """Returns with each of what an amount is needed."""
    words = words_of(phrase)
    if amount.figure == "all":
        return ""
    if match := _EACH.search(words):
        if re.match(r"\w* (?:из |of )?(?:the )?(?:диапазон|band|[0-9])", words[match.end() :]):
            return "band" if when.band else ""
        return "station" if when.station.among else ""
    # "QSOs with R1AA and R1BB are mandatory" has no figure, and asks for both.
    joints = [token.text.lower() for token in phrase if token.kind == Kind.AND]
    has_no_figure = not has(phrase, Kind.NUMBER) and not set(joints) & set(_OR)
    return "station" if has_no_figure and len(when.station.among.keys.get("calls", ())) > 1 else ""


def _unmet_words(phrase: list[Token], need: Need) -> list[Token]:
    """Returns the words "each" and "different bands" where the need does not say what they ask for."""
    unmet = []
    if _EACH.search(words_of(phrase)) and not need.each and need.amount != "all":
        unmet += [token for token in phrase if token.kind in (Kind.ALL, Kind.EACH_OF)]
    for first, second in pairwise(phrase):
        is_about_slots = second.kind in (Kind.BAND_WORD, Kind.MODE_WORD) and need.unit in ("qsos", "stations")
        if first.kind == Kind.DIFFERENT and is_about_slots:
            unmet += [first, second]
    return unmet


def _award_of(phrase: list[Token], need: Need) -> Literal["diploma", "plaque", "activator"]:
    is_for_members = has(phrase[: index_of(phrase, Kind.WITH, Kind.NUMBER)], Kind.MEMBER)
    if has(phrase, Kind.ACTIVATOR) or (is_for_members and need.unit == "qsos"):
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
    elif need.unit == "points" and not (need.each or when.applicant):
        need = _with_stations(need, Who())  # the lines of points say who gives them
    elif not when.station and not when.applicant and need.unit in ("qsos", "stations"):
        need = _with_stations(need, UNSAID_STATIONS)
    tiers = values(phrase, Kind.TIER)
    opening = [token.text.lower() for token in phrase[: index_of(phrase, Kind.NUMBER)]]
    is_also_issued = has(phrase, Kind.ISSUED) and not set(opening).isdisjoint(_ALSO)
    is_alternative = not when.applicant and (is_also_issued or phrase[0].text.lower() in _OR)
    return Target(award=award, tier=tiers[0] if tiers else "", need=need, is_alternative=is_alternative)


def _starts_another_target(phrase: list[Token], need: Need, earlier: Target) -> bool:
    if has(phrase, Kind.MANDATORY):
        return False
    return has(phrase, Kind.TIER, Kind.AWARD) or bool(need.when.applicant) or need.unit == earlier.need.unit


def _further_need(need: Need) -> Need:
    """Returns a need that goes with another: for the same applicants, and among the event's stations."""
    need = need.model_copy(update={"when": need.when.model_copy(update={"applicant": Who()})})
    return need if need.when.station else _with_stations(need, UNSAID_STATIONS)


def _all_amounts(tokens: list[Token]) -> list[Amount]:
    amounts = _with_bare_figures(tokens)
    rest_at = amounts[-1].at + 1 if amounts else 0
    if not has(tokens[:rest_at], Kind.MANDATORY) and len(amounts) < 2:
        joint = rest_at + index_of(tokens[rest_at:], Kind.COMMA, Kind.AND, Kind.MANDATORY) if amounts else 0
        if implied := _implied_amount(tokens[joint:]):
            amounts.append(implied._replace(at=joint + implied.at))
    return amounts


def _says_what_qsos_give(tokens: list[Token], first: Amount) -> bool:
    """Returns whether the first figure is what some stations give, whatever else the clause says of them."""
    before = tokens[: first.at]
    if has(before, Kind.NEED, Kind.TO_EARN, Kind.TIER):
        return False
    if has(before[-2:], Kind.GIVES) and not has(before, Kind.ISSUED):
        return True
    return first.unit == "points" and has(before, Kind.CALLS) and not has(before, Kind.AWARD)


def is_a_target(tokens: list[Token], *, is_typed: bool = False) -> bool:
    """Returns whether a clause says what is needed, and not what a QSO gives."""
    amounts = _all_amounts(tokens)
    if not amounts or _says_what_qsos_give(tokens, amounts[0]) or has(tokens, Kind.ONCE, Kind.NOT_NEEDED):
        return False
    if has(tokens, Kind.NEED, Kind.TO_EARN, Kind.TIER, Kind.MANDATORY, Kind.YEARS_SINCE):
        return True
    if has(tokens, Kind.GIVES, Kind.FACTOR, Kind.EXTRA, Kind.REPEAT, Kind.SAME_BAND, Kind.PRIZE, Kind.APPLY):
        return False
    at = amounts[0].at
    if has(tokens, Kind.AWARD, Kind.ACTIVATOR):
        is_right_after = has(tokens[max(0, at - 3) : at], Kind.AWARD, Kind.ACTIVATOR)
        return is_right_after or has(tokens, Kind.ISSUED) or amounts[0].unit != "points"
    if has(tokens[:at], Kind.ISSUED) and not has(tokens[:at], Kind.WITH):
        return True
    starts_with_a_verb = re.match(r"провести|сработать|make|work", tokens[0].text, re.I) is not None
    is_of_points = bool(values_in(tokens)) or any(amount.unit == "points" for amount in amounts)
    return (is_typed or starts_with_a_verb) and not is_of_points


def _mandatory_lines(text: str, tokens: list[Token], phrases: list[_Phrase]) -> list[Line]:
    award: Literal["", "plaque"] = "plaque" if "plaque" in values(tokens, Kind.AWARD) else ""
    lines = []
    for _, need, unplaced in phrases:
        if need.when.applicant:
            unplaced = tokens
        lines.append(line_of(text, Mandatory(award=award, need=_further_need(need)), unplaced))
    return lines


def _is_only_mandatory(tokens: list[Token], amounts: list[Amount]) -> bool:
    if amounts[0].unit in ("bands", "modes"):
        return True
    if amounts[0].unit == "points" or not has(tokens, Kind.MANDATORY):
        return False
    return len(amounts) == 1 or index_of(tokens, Kind.MANDATORY) < amounts[0].at


def _like_the_first(target: Target, phrase: list[Token], earlier: list[Target]) -> Target:
    """Fills in what a later target of a clause leaves unsaid from the first one."""
    first = earlier[0]
    when = target.need.when
    said: dict[str, Who] = {}
    if not has(phrase, Kind.WITH) and target.need.unit == first.need.unit:
        said["station"] = first.need.when.station
    if (
        not when.applicant
        and not has(phrase, Kind.ANYONE)
        and (target.tier or has(phrase, Kind.AWARD) or when.band)
    ):
        said["applicant"] = first.need.when.applicant
    if when.applicant.among and has(phrase, Kind.ANYONE):  # "other European stations"
        said["applicant"] = Who(among=when.applicant.among, without=first.need.when.applicant.among)
    need = target.need.model_copy(update={"when": when.model_copy(update=said)})
    award = target.award if has(phrase, Kind.AWARD) else first.award
    tier = target.tier or ("" if has(phrase, Kind.AWARD) else earlier[-1].tier)
    return target.model_copy(update={"need": need, "award": award, "tier": tier})


def _targets(text: str, phrases: list[_Phrase]) -> list[Line]:
    """Makes a target of each phrase, unless it is a further need of the target before it."""
    targets: list[Target] = []
    unplaced: list[list[Token]] = []
    for tokens, need, odd_words in phrases:
        is_alternative = tokens[0].text.lower() in _OR
        if targets and not is_alternative and not _starts_another_target(tokens, need, targets[-1]):
            targets[-1] = targets[-1].model_copy(update={"also": (*targets[-1].also, _further_need(need))})
            is_a_rate = need.unit == "points"  # as in "100 stations (1 point each)"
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
    amounts = _all_amounts(tokens)
    if not amounts:
        return Reading([])
    phrases = []
    for phrase, amount in zip(_phrases(tokens, amounts), amounts, strict=True):
        phrases.append(_Phrase(phrase, *_need(phrase, tokens[amount.at], amount)))
    if _is_only_mandatory(tokens, amounts):
        return Reading(lines + _mandatory_lines(text, tokens, phrases))

    if has(tokens, Kind.CONFIRMED, Kind.CARD):
        lines.append(Line(text=text, term=cards_in(tokens)))
    targets = _targets(text, phrases)
    first = targets[0].term
    is_general = isinstance(first, Target) and first.award == "diploma" and not first.is_alternative
    is_for_all = is_general and not targets[0].doubt and not phrases[0].need.when.applicant
    return Reading(lines + targets, scope=phrases[0].need.when.station if is_for_all else Who())
