"""Reads the clauses that say what earns an award, and which QSOs are mandatory."""

import re
from itertools import pairwise
from typing import Literal, NamedTuple

from bot.parsing.regulation.conditions import line_of, read_when
from bot.parsing.regulation.rates import UNSAID_STATIONS, values_in
from bot.parsing.regulation.tokens import Kind, Token, has, index_of, values, without
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Dates, Mandatory, Need, Target, When, Who

_OF_TARGETS = (
    Kind.NEED, Kind.ISSUED, Kind.TO_EARN, Kind.AWARD, Kind.TIER, Kind.MANDATORY, Kind.ACTIVATOR, Kind.COUNTED,
    Kind.EACH_OF, Kind.ADDRESS, Kind.YEARS_SINCE, Kind.PERIOD,
)  # fmt: skip
_UNIT_BY_KIND = {
    Kind.STATION: "stations", Kind.MEMBER: "stations", Kind.BAND_WORD: "bands", Kind.MODE_WORD: "modes",
    Kind.DAY_WORD: "days", Kind.REGION_WORD: "regions",
}  # fmt: skip
_BEFORE_A_UNIT = (Kind.DIFFERENT, Kind.FILLER, Kind.SPECIAL, Kind.PLACE, Kind.CLUB, Kind.MODE, Kind.BAND)
_OR = ("или", "либо", "or")
_ALSO = ("также", "also")
_EACH = re.compile(r"(?:со? )?кажд|each|every", re.I)
_YEAR = re.compile(r"(?:1[0-9]|20)[0-9]{2}")


class Amount(NamedTuple):
    """So many of a unit. `at` is the place of its figure among the tokens."""

    unit: str
    figure: float | str
    at: int


class Reading(NamedTuple):
    """The lines of a clause, and the stations that it says the award is for working."""

    lines: list[Line]
    scope: Who = Who()


def _unit_after(tokens: list[Token]) -> str:
    """Returns the unit with which some tokens begin, past any adjectives, or an empty string."""
    for token in tokens:
        if token.kind == Kind.UNIT:
            return str(token.value)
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


def _figures_with_tiers(tokens: list[Token]) -> list[Amount]:
    """Reads "bronze 50, silver 100", where the unit is left out or said once."""
    said = amounts_in(tokens)
    unit = said[0].unit if said else "points"
    figures = [at for at, token in enumerate(tokens) if token.kind == Kind.NUMBER and token.value]
    if len(figures) != len(values(tokens, Kind.TIER)):
        return said
    return [Amount(unit, tokens[at].value, at) for at in figures]


def _phrases(tokens: list[Token], amounts: list[Amount]) -> list[list[Token]]:
    """Parts a clause so that each part has one amount. A part begins at the last joint before its figure."""
    cuts = [0]
    for earlier, amount in pairwise(amounts):
        between = tokens[earlier.at + 1 : amount.at]
        joints = [
            at for at, token in enumerate(between) if token.kind in (Kind.COMMA, Kind.AND, Kind.MANDATORY)
        ]
        cuts.append(earlier.at + 1 + (joints[-1] if joints else len(between)))
    return [tokens[start:end] for start, end in zip(cuts, [*cuts[1:], len(tokens)], strict=True)]


def _without_titles(tokens: list[Token]) -> list[Token]:
    """Drops the award's name in quotes, its issuer, and a word such as "jubilee" before "diploma"."""
    kept = []
    for at, token in enumerate(tokens):
        is_title = token.kind == Kind.QUOTE and has(tokens[max(0, at - 1) : at + 2], Kind.AWARD)
        is_epithet = token.kind == Kind.SPECIAL and has(tokens[at + 1 : at + 2], Kind.AWARD)
        is_issuer = token.kind == Kind.NAME and has(tokens[at - 1 : at], Kind.ISSUED)
        if not (is_title or is_epithet or is_issuer):
            kept.append(token)
    return kept


def _is_only_of_the_count(token: Token, amount: Amount) -> bool:
    """Returns whether a token is the word for what is counted, and says nothing of the stations."""
    if token.kind in (Kind.NUMBER, Kind.DATES) and str(amount.figure).startswith("years"):
        return True
    if amount.unit == "districts":
        return token.text.lower().startswith("район")
    return token.kind == Kind.DAY_WORD or (token.kind == Kind.UNIT and token.value == amount.unit)


def _need(phrase: list[Token], figure: Token, amount: Amount) -> tuple[Need, list[Token]]:
    """Reads one amount with its conditions. What stands before it, unless after "with", is the applicant."""
    at = phrase.index(figure)
    before = _without_titles(phrase[:at])
    after = _without_titles(phrase[at + 1 :])
    worked = next((place for place, token in enumerate(before) if token.kind == Kind.WITH), len(before))
    applicant = without(before[:worked], *_OF_TARGETS)
    rest = without([*before[worked:], *after], *_OF_TARGETS)
    rest = [token for token in rest if not _is_only_of_the_count(token, amount)]
    if (who := index_of(rest, Kind.FOR)) < len(rest) and not rest[who].text.isascii():
        applicant += rest[who:]
        rest = rest[:who]
    conditions = [
        token for token in applicant if token.kind in (Kind.BAND, Kind.MODE, Kind.VIA, Kind.ACTIVITY)
    ]
    read = read_when([*conditions, *rest], applicant)
    need = Need(unit=amount.unit, amount=amount.figure, when=read.when, each=_each(phrase, amount, read.when))
    return need, read.unplaced


def _each(phrase: list[Token], amount: Amount, when: When) -> Literal["", "band", "station"]:
    """Returns with each of what an amount is needed, if the phrase says "each"."""
    at = next((at for at, token in enumerate(phrase) if _EACH.match(token.text)), None)
    if at is None or amount.figure == "all":
        return ""
    is_of_bands = has(phrase[at + 1 : at + 3], Kind.BAND, Kind.BAND_WORD)
    if is_of_bands:
        return "band" if when.band else ""
    return "station" if when.station.among else ""


def _award_of(phrase: list[Token], need: Need) -> Literal["diploma", "plaque", "activator"]:
    is_for_members = has(phrase[: index_of(phrase, Kind.WITH, Kind.NUMBER)], Kind.MEMBER)
    if has(phrase, Kind.ACTIVATOR) or (is_for_members and need.unit == "qsos"):
        return "activator"
    return "plaque" if "plaque" in values(phrase, Kind.AWARD) else "diploma"


def _with_stations(need: Need, stations: Who) -> Need:
    return need.model_copy(update={"when": need.when.model_copy(update={"station": stations})})


def _target(phrase: list[Token], need: Need) -> Target:
    award = _award_of(phrase, need)
    when = need.when
    if award == "activator" and not when.applicant:
        # Activators are the stations that give points.
        need = need.model_copy(update={"when": when.model_copy(update={"applicant": UNSAID_STATIONS})})
    elif need.unit == "points":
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
    amounts = _figures_with_tiers(tokens) if has(tokens, Kind.TIER) else amounts_in(tokens)
    rest_at = amounts[-1].at + 1 if amounts else 0
    if not has(tokens[:rest_at], Kind.MANDATORY) and len(amounts) < 2:
        joint = rest_at + index_of(tokens[rest_at:], Kind.COMMA, Kind.AND, Kind.MANDATORY) if amounts else 0
        if implied := _implied_amount(tokens[joint:]):
            amounts.append(implied._replace(at=joint + implied.at))
    return amounts


def is_a_target(tokens: list[Token], *, is_typed: bool = False) -> bool:
    """Returns whether a clause says what is needed, and not what a QSO gives."""
    amounts = _all_amounts(tokens)
    if not amounts:
        return False
    if has(tokens[max(0, amounts[0].at - 2) : amounts[0].at], Kind.GIVES) and not has(
        tokens, Kind.NEED, Kind.TO_EARN
    ):
        return False
    if has(tokens, Kind.NEED, Kind.TO_EARN, Kind.TIER, Kind.MANDATORY, Kind.YEARS_SINCE):
        return True
    if has(tokens, Kind.GIVES, Kind.FACTOR, Kind.EXTRA, Kind.REPEAT, Kind.SAME_BAND, Kind.PRIZE):
        return False
    if has(tokens, Kind.APPLY):
        return False
    if has(tokens, Kind.AWARD, Kind.ACTIVATOR):
        at = amounts[0].at
        is_right_after = has(tokens[max(0, at - 3) : at], Kind.AWARD, Kind.ACTIVATOR)
        return is_right_after or has(tokens, Kind.ISSUED) or amounts[0].unit != "points"
    starts_with_a_verb = re.match(r"провести|сработать|make|work", tokens[0].text, re.I) is not None
    return (
        (is_typed or starts_with_a_verb)
        and not values_in(tokens)
        and all(amount.unit != "points" for amount in amounts)
    )


def _mandatory_lines(text: str, tokens: list[Token], needs: list[tuple[Need, list[Token]]]) -> list[Line]:
    award: Literal["", "plaque"] = "plaque" if "plaque" in values(tokens, Kind.AWARD) else ""
    lines = []
    for need, unplaced in needs:
        if need.when.applicant:
            unplaced = tokens
        lines.append(line_of(text, Mandatory(award=award, need=_further_need(need)), unplaced))
    return lines


def _is_only_mandatory(tokens: list[Token], amounts: list[Amount]) -> bool:
    if amounts[0].unit in ("bands", "modes", "days"):
        return True
    if amounts[0].unit == "points" or not has(tokens, Kind.MANDATORY):
        return False
    return len(amounts) == 1 or index_of(tokens, Kind.MANDATORY) < amounts[0].at


def targets_in(text: str, clause: list[Token]) -> Reading:
    """Returns the lines of a clause for which `is_a_target` holds. Its dates are the event's period."""
    is_growing = _growing_amount(clause) is not None
    year = clause[index_of(clause, Kind.YEARS_SINCE) + 1] if is_growing else None
    all_dates = values([token for token in clause if token != year], Kind.DATES)
    tokens = [token for token in clause if token.kind != Kind.DATES or token == year]
    if all_dates:
        tokens = without(tokens, Kind.ACTIVITY)
    lines = [Line(text=text, term=Dates(days=days)) for days in all_dates]
    amounts = _all_amounts(tokens)
    phrases = _phrases(tokens, amounts)
    needs = [
        _need(phrase, tokens[amount.at], amount) for phrase, amount in zip(phrases, amounts, strict=True)
    ]
    if _is_only_mandatory(tokens, amounts):
        return Reading(lines + _mandatory_lines(text, tokens, needs))

    targets: list[tuple[Target, list[Token]]] = []
    for phrase, (need, unplaced) in zip(phrases, needs, strict=True):
        is_alternative = phrase[0].text.lower() in _OR
        if targets and not is_alternative and not _starts_another_target(phrase, need, targets[-1][0]):
            earlier, earlier_unplaced = targets.pop()
            extended = earlier.model_copy(update={"also": (*earlier.also, _further_need(need))})
            is_a_rate = need.unit == "points"  # as in "100 stations (1 point each)"
            targets.append((extended, earlier_unplaced + (phrase if is_a_rate else unplaced)))
        else:
            target = _target(phrase, need)
            is_told_apart = has(phrase, Kind.TIER, Kind.AWARD, Kind.ANYONE) or need.when or is_alternative
            targets.append((target, unplaced if is_told_apart or not targets else phrase))
    lines += [line_of(text, target, unplaced) for target, unplaced in targets]
    first, unplaced = targets[0]
    is_general = first.award == "diploma" and not first.is_alternative and not first.need.when.applicant
    return Reading(lines, scope=needs[0][0].when.station if is_general and not unplaced else Who())
