"""Finds the amounts that a clause asks for, such as 100 points or 5 stations."""

import re
from typing import NamedTuple

from bot.parsing.regulation.growth import YEAR
from bot.parsing.regulation.tokens import Kind, Token, has, index_of, values, without

_UNIT_BY_KIND = {
    Kind.STATION: "stations", Kind.MEMBER: "stations", Kind.BAND_WORD: "bands", Kind.MODE_WORD: "modes",
    Kind.REGION_WORD: "regions",
}  # fmt: skip
_SPECIAL_STATIONS = re.compile(r"спс$|ses$|спец.{0,7}(?:позывн|станци)", re.I)
_BEFORE_A_UNIT = (Kind.DIFFERENT, Kind.FILLER, Kind.SPECIAL, Kind.PLACE, Kind.CLUB, Kind.MODE, Kind.BAND)


class Amount(NamedTuple):
    """So many of a unit. `at` is the place of its figure among the tokens."""

    unit: str
    figure: float | str
    at: int


def _are_with_different_stations(tokens: list[Token]) -> bool:
    kinds = [token.kind for token in without(tokens, Kind.FILLER, Kind.OPEN, Kind.CLOSE)]
    after_with = kinds[kinds.index(Kind.WITH) :] if Kind.WITH in kinds else []
    return after_with[1:3] in ([Kind.DIFFERENT, Kind.STATION], [Kind.DIFFERENT, Kind.MEMBER])


def _unit_after(tokens: list[Token]) -> str:
    """Returns the unit with which some tokens begin, past any adjectives, or an empty string."""
    for token in tokens:
        if token.value == "qsos" and _are_with_different_stations(tokens):
            return "stations"
        if token.kind == Kind.UNIT:
            return str(token.value)
        if token.kind in _UNIT_BY_KIND:
            return _UNIT_BY_KIND[token.kind]
        if _SPECIAL_STATIONS.match(token.text):
            return "stations"
        if re.fullmatch(r"район\w+", token.text, re.I):
            return "districts"
        if token.kind not in _BEFORE_A_UNIT:
            break
    return ""


def _growing_amount(tokens: list[Token]) -> Amount | None:
    at = index_of(tokens, Kind.YEARS_SINCE)
    year = YEAR.search(tokens[at + 1].text) if at + 1 < len(tokens) else None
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


def _is_a_bare_figure(tokens: list[Token], at: int) -> bool:
    """Returns whether a token is a number in figures that ends its phrase and is not in brackets."""
    token = tokens[at]
    if token.kind != Kind.NUMBER or not token.value or not token.text[0].isdigit():
        return False
    following = tokens[at + 1 : at + 2]
    ends_its_phrase = not without(following, Kind.COMMA, Kind.AND, Kind.DASH, Kind.TIER, Kind.OPEN)
    return ends_its_phrase and not has(tokens[at - 2 : at], Kind.OPEN)


def _with_bare_figures(tokens: list[Token]) -> list[Amount]:
    """Returns the amounts of "Europe 50 points, others 25" or "bronze 50", where a unit is left out."""
    said = {amount.at: amount for amount in amounts_in(tokens)}
    units = [amount.unit for amount in said.values()] or values(tokens, Kind.UNIT)
    if has(tokens, Kind.YEARS_SINCE) or not (has(tokens, Kind.TIER) or said or "points" in units):
        return list(said.values())
    # In "gold 250 and five stations", the stations are a further need and not the unit of the tier.
    is_one_tier = len(values(tokens, Kind.TIER)) == 1
    unit = units[0] if units and not (is_one_tier and said) else "points"
    amounts = []
    start = min([index_of(tokens, Kind.NEED, Kind.TIER, Kind.ISSUED, Kind.TO_EARN), *said])
    for at in range(start, len(tokens)):
        if at in said:
            amounts.append(said[at])
            unit = units[0]
        elif _is_a_bare_figure(tokens, at):
            amounts.append(Amount(unit, tokens[at].value, at))
    return amounts


def all_amounts(tokens: list[Token]) -> list[Amount]:
    amounts = _with_bare_figures(tokens)
    rest_at = amounts[-1].at + 1 if amounts else 0
    if not has(tokens[:rest_at], Kind.MANDATORY) and len(amounts) < 2:
        joint = rest_at + index_of(tokens[rest_at:], Kind.COMMA, Kind.AND, Kind.MANDATORY) if amounts else 0
        if implied := _implied_amount(tokens[joint:]):
            amounts.append(implied._replace(at=joint + implied.at))
    return amounts
