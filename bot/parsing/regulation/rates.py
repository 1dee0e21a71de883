"""Reads the clauses that give points, multiply them or add to them."""

from itertools import pairwise, zip_longest
from typing import Literal, NamedTuple

from bot.parsing.regulation.alternatives import cases_of, for_each_day, share_a_subject
from bot.parsing.regulation.conditions import (
    CONDITIONS,
    line_of,
    read_when,
    split_off_applicant,
    without_titles,
)
from bot.parsing.regulation.stations import as_prefixes
from bot.parsing.regulation.tokens import (
    PUNCTUATION,
    SMALL_WORDS,
    Kind,
    Token,
    has,
    index_of,
    limits,
    values,
    without,
)
from bot.rules.draft.draft import Doubt, Line
from bot.rules.draft.terms import UNSAID, Mandatory, Need, Rate, Stations, When, Who

UNSAID_STATIONS = Who(among=Stations(names={UNSAID: ""}))
_OF_RATES = (Kind.GIVES, Kind.FACTOR, Kind.EXTRA, Kind.COUNTED, Kind.AFTERWARDS, Kind.AWARD, Kind.ISSUED)
_SAYS_NOTHING = (*SMALL_WORDS, *_OF_RATES, Kind.UNIT)


class Value(NamedTuple):
    """A figure of a clause, in the tokens from `start` up to `end`."""

    kind: Literal["points", "multiplier", "bonus"]
    amount: float
    start: int
    end: int
    is_bare: bool = False
    """True if no word says that the figure is points."""


def _is_points(tokens: list[Token], at: int) -> bool:
    return at < len(tokens) and tokens[at].kind == Kind.UNIT and tokens[at].value == "points"


def _stands_alone(tokens: list[Token], at: int) -> bool:
    """Returns whether a number ends its phrase, as the 25 in "R100ZZ - 25, ..." does."""
    following = without(tokens[at + 1 : at + 2], Kind.COMMA, Kind.AND, Kind.CLOSE, Kind.MANDATORY)
    next_word = following[0].text.lower() if following else ""
    opens_the_clause = not without(tokens[:at], Kind.EXTRA)
    if next_word in ("раза", "раз", "times", "each") or (opens_the_clause and next_word in ("за", "for")):
        return True
    if has(tokens[at - 1 : at], Kind.NUMBER):
        return False  # as in a telephone number
    return at > 0 and (not following or following[0].kind in (Kind.CALLS, *CONDITIONS))


def values_in(tokens: list[Token]) -> list[Value]:
    """Returns the points, factors and bonuses that a clause gives."""
    found: list[Value] = []
    is_factor = False
    for at, token in enumerate(tokens):
        since_last = tokens[found[-1].end if found else 0 : at]
        is_factor |= token.kind == Kind.FACTOR and not token.value
        is_extra = has(since_last, Kind.EXTRA) or has(tokens[at + 1 : at + 3], Kind.EXTRA)
        kind: Literal["points", "bonus"] = "bonus" if is_extra else "points"
        unit_at = at + 1 + has(tokens[at + 1 : at + 2], Kind.EXTRA)
        if token.kind == Kind.FACTOR and token.value:
            found.append(Value("multiplier", float(token.value), at, at + 1))
        elif token.kind != Kind.NUMBER or not token.value:
            continue
        elif _is_points(tokens, unit_at):
            found.append(Value(kind, token.value, at, unit_at + 1))
        elif is_factor and (has(since_last, Kind.FACTOR) or _stands_alone(tokens, at)):
            found.append(Value("multiplier", token.value, at, at + 1))
        elif _stands_alone(tokens, at) and (token.text[0].isdigit() or has(since_last[-2:], Kind.GIVES)):
            found.append(Value(kind, token.value, at, at + 1, is_bare=not is_extra))
    return found


def _cuts(tokens: list[Token], found: list[Value]) -> list[int]:
    """Returns where the phrase of each value but the first begins."""
    values_come_first = not without(tokens[: found[0].start], *_SAYS_NOTHING)
    cuts = []
    for earlier, value in pairwise(found):
        between = tokens[earlier.end : value.start]
        if values_come_first and without(between, *_SAYS_NOTHING):
            cuts.append(value.start - index_of(between[::-1], Kind.COMMA, Kind.AND) % len(between))
            continue
        joint = index_of(between, Kind.COMMA, Kind.AND, Kind.OPEN)
        cuts.append(earlier.end + (joint if joint < len(between) else 0))
    return cuts


def _without_one_qso(tokens: list[Token]) -> list[Token]:
    """Drops the 1 of "for 1 QSO", and the "times" after a factor."""
    kept = []
    for token, following in zip_longest(tokens, tokens[1:]):
        is_one_qso = (
            token.kind == Kind.NUMBER and token.value == 1 and following and following.value == "qsos"
        )
        if not is_one_qso and token.text.lower() not in ("раз", "раза", "times"):
            kept.append(token)
    return kept


def _station_of(value: Value, when: When, earlier: Rate | None) -> Who:
    """Returns the stations of a rate that names none: those of the earlier rate in its sentence, if any."""
    if earlier is None:
        return UNSAID_STATIONS if value.kind == "points" else Who()
    if value.kind == "points" and when.signing:
        return UNSAID_STATIONS
    return earlier.when.station


def _are_only_continents(tokens: list[Token]) -> bool:
    """Returns whether a phrase is like "NA, SA x3", which is said of distant applicants."""
    telling = without(tokens, *PUNCTUATION, Kind.FILLER, Kind.AND, Kind.GIVES, Kind.FACTOR, Kind.EXCEPT)
    return bool(telling) and not without(telling, Kind.PLACE) and "continents" in telling[0].value


def _rate(text: str, tokens: list[Token], value: Value, earlier: Rate | None) -> Line:
    """Reads the phrase of one value, whose figure has been taken out."""
    in_english_too = value.kind == "multiplier" or has(tokens, Kind.APPLICANT)
    applicant, rest = split_off_applicant(tokens, in_english_too=in_english_too)
    if value.kind == "multiplier" and not applicant and _are_only_continents(rest):
        applicant = without(rest, *_OF_RATES)
        rest = []
    rest = without(_without_one_qso(without_titles(rest)), *_OF_RATES, Kind.MANDATORY)
    read = read_when(_without_occasion(rest), applicant, must_name_some=value.kind == "points")
    when = read.when
    if not when.station and not read.is_anyone:
        when = when.with_stations(_station_of(value, when, earlier))
    unplaced = read.unplaced
    if value.kind != "points" and not when:
        unplaced = tokens  # a multiplier for every QSO is no rule, so its condition was missed
    line = line_of(text, Rate(kind=value.kind, when=when, value=value.amount), unplaced)
    if value.kind == "multiplier" and _may_be_of_applicants(rest):
        return _unsure(line)
    return line


def _unsure(line: Line) -> Line:
    return line.doubted(Doubt(kind="unsure")) if line.term and not line.doubt else line


def _may_be_of_applicants(tokens: list[Token]) -> bool:
    """Returns whether some tokens have prefixes, and do not say that these are of the stations worked."""
    prefixes = [keys for keys in values(as_prefixes(tokens), Kind.CALLS) if "patterns" in keys]
    return bool(prefixes) and not has(tokens[: index_of(tokens, Kind.CALLS)], Kind.WITH)


def _rates(text: str, phrase: list[Token], value: Value, earlier: Rate | None) -> list[Line]:
    """Returns a line for each case and each day that the phrase of one value lists."""
    cases = cases_of(phrase)
    if value.kind == "points" and share_a_subject(cases):
        cases = [phrase]  # in "members, and also R1ZZ, on VHF", the band is said of both
    lines: list[Line] = []
    for case in cases:
        of_case = [_rate(text, tokens, value, earlier) for tokens in for_each_day(case)]
        # A QSO that fits two cases gets both lines, which the sentence may not mean.
        lines += map(_unsure, of_case) if lines else of_case
    return lines


def _without_occasion(tokens: list[Token]) -> list[Token]:
    """Drops the name of a day whose date is given too, as in "on 12 August, the day of the city"."""
    start = index_of(tokens, Kind.DAY_WORD)
    if not has(tokens, Kind.DATES) or start == len(tokens):
        return tokens
    of_the_name = (Kind.UNKNOWN, Kind.CITY_WORD, Kind.CLUB, Kind.QUOTE, Kind.PLACE)
    end = start + 1
    while end < len(tokens) and tokens[end].kind in of_the_name and not limits(tokens[end : end + 1]):
        end += 1
    return tokens[:start] + tokens[end:]


def _mandatory_with(line: Line) -> list[Line]:
    """Returns the line for "and is mandatory", said of the stations in a line of points."""
    if not isinstance(line.term, Rate):
        return []
    need = Need(unit="qsos", amount=1.0, when=When(station=line.term.when.station))
    is_one_station = len(need.when.station.among.keys.get("calls", ())) == 1
    doubt = None if is_one_station else Doubt(kind="unsure")
    return [Line(text=line.text, term=Mandatory(need=need), doubt=line.doubt or doubt)]


def _with_stray_figures_doubted(lines: list[Line], found: list[Value]) -> list[Line]:
    """Doubts the bare figures that are about nothing, in a clause that was not understood in full."""
    if not any(line.doubt for line in lines):
        return lines
    about_nothing = When(station=UNSAID_STATIONS)
    stray = [Rate(when=about_nothing, value=value.amount) for value in found if value.is_bare]
    unsure = Doubt(kind="unsure")
    return [line.doubted(line.doubt or unsure) if line.term in stray else line for line in lines]


def rates_in(text: str, tokens: list[Token], earlier: Rate | None = None) -> list[Line]:
    """Returns a line for each value in a clause. `earlier` is the last rate of the clause before it."""
    found = values_in(tokens)
    if not has(tokens, Kind.AFTERWARDS):
        earlier = None
    cuts = [0, *_cuts(tokens, found), len(tokens)]
    lines = []
    for value, (start, end) in zip(found, pairwise(cuts), strict=True):
        # The figure gives way to a word that ends a phrase such as "for stations in Asia" as it did.
        in_its_place = tokens[value.start]._replace(kind=Kind.GIVES, value=None)
        phrase = [*tokens[start : value.start], in_its_place, *tokens[value.start + 1 : end]]
        lines += _rates(text, phrase, value, earlier)
        line = lines[-1]
        if has(phrase, Kind.MANDATORY):
            lines += _mandatory_with(line)
        if isinstance(line.term, Rate) and line.term.kind == "points":
            earlier = line.term
    return _with_stray_figures_doubted(lines, found)
