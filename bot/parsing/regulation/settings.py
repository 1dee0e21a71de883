"""Reads the clauses that hold for a whole event: its dates, bands, modes, repeats and exclusions."""

from itertools import pairwise

from bot.parsing.regulation.clause import Reading
from bot.parsing.regulation.conditions import (
    CONDITIONS,
    OF_STATIONS,
    cards_in,
    line_of,
    read_when,
)
from bot.parsing.regulation.dates import (
    dates_in,
    is_about_days_on_air,
    is_about_the_dates,
    on_air_in,
    start_and_end_in,
)
from bot.parsing.regulation.exclusions import exclusions_in
from bot.parsing.regulation.modes import OF_ANY_SETTING, by_mode_in, modes_and_bands_in, one_mode_in
from bot.parsing.regulation.repeats import is_about_repeats, repeats_in
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, limits, values, without
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Applying, Setting, Usual, Who

_OF_THE_DATES = (
    Kind.DATES, Kind.PERIOD, Kind.DEADLINE, Kind.YEARLY, Kind.ENDLESS, Kind.OTHER_ZONE, Kind.TIMEZONE,
    Kind.ACTIVITY,
)  # fmt: skip
_OF_ANOTHER_RULE = (Kind.MANDATORY, Kind.GIVES, Kind.FACTOR, Kind.EXTRA, Kind.YEARS_SINCE)
_LONGEST_WAY_TO_APPLY = 400


def _cards(text: str, tokens: list[Token]) -> list[Line]:
    """Reads whether QSOs must be confirmed. Not having to send the cards says nothing against that."""
    if has(tokens, Kind.NOT_NEEDED):
        return [] if has(tokens, Kind.APPLY) else [Line(text=text, term=Usual())]
    if not has(tokens, Kind.CONFIRMED) or not has(tokens, Kind.NEED, Kind.ONLY, Kind.MANDATORY):
        return []
    unplaced = without(tokens, *OF_ANY_SETTING, Kind.CARD, Kind.CONFIRMED, Kind.NEED, Kind.MANDATORY)
    return [line_of(text, cards_in(tokens), unplaced)]


def _applying(text: str, tokens: list[Token]) -> list[Line]:
    deadlines = [days.end for days in values(tokens, Kind.DATES) if not days.start]
    is_about_getting_it = has(tokens, Kind.APPLY) or (has(tokens, Kind.AWARD) and has(tokens, Kind.ISSUED))
    says_where_or_when = has(tokens, Kind.ADDRESS) or (bool(deadlines) and has(tokens, Kind.APPLY))
    if not is_about_getting_it or not says_where_or_when:
        return []
    if has(tokens, Kind.PRIZE) or len(text) > _LONGEST_WAY_TO_APPLY:
        return []
    return [Line(text=text, term=Applying(how=text, by=deadlines[0] if deadlines else ""))]


def _only_allows(tokens: list[Token]) -> bool:
    """Returns whether the tokens only name contests or paths, whose QSOs count anyway."""
    telling = without(tokens, *SMALL_WORDS, Kind.UNIT)
    return bool(telling) and not without(telling, Kind.CONTEST, Kind.VIA)


def _names_an_award(first: Token, second: Token) -> bool:
    """Returns whether two tokens are like "VHF diploma", whose bands and modes may not be the event's."""
    return first.kind in (Kind.BAND, Kind.MODE) and second.kind == Kind.AWARD


def _what_counts(text: str, tokens: list[Token]) -> Reading:
    """Reads a clause such as "QSOs with Tatarstan on HF count". What else it says is shown as not used."""
    rest = without(tokens, *_OF_THE_DATES, Kind.COUNTED, Kind.AWARD, Kind.ISSUED, Kind.TO_EARN, Kind.NEED)
    if not has(tokens, Kind.ONLY, Kind.DATES) and _only_allows(rest):
        return Reading([Line(text=text, term=Usual())])
    worked = index_of(rest, Kind.WITH)
    read = read_when(rest[worked:])
    unplaced = without(
        rest[:worked], *OF_ANY_SETTING, Kind.BAND, Kind.MODE, Kind.QUOTE, Kind.SPECIAL, Kind.NAME
    )
    unplaced += read.unplaced
    unplaced += [token for token in rest[worked:] if token.kind in (Kind.VIA, Kind.CONTEST, Kind.SIGNING)]
    negations = [token for token in unplaced if token.kind in (Kind.EXCEPT, Kind.WITHOUT, Kind.OUTSIDE)]
    of_one_award = [first for first, second in pairwise(tokens) if _names_an_award(first, second)]
    lines = modes_and_bands_in(text, rest, negations + limits(rest) + of_one_award)
    if unplaced:
        first = min(unplaced, key=lambda token: token.start)
        words = text[first.start : max(token.end for token in unplaced)]
        is_part = bool(lines) or is_about_the_dates(tokens)
        lines.append(
            Line(text=words if is_part else text, looks_like_a_rule="qsos" in values(tokens, Kind.UNIT))
        )
    return Reading(lines or [Line(text=text, term=Usual())], Who() if read.unplaced else read.when.station)


def _all_but(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "all HF bands count, except WARC" as what counts and an exclusion."""
    split = index_of(tokens, Kind.EXCEPT)
    return settings_in(text, tokens[:split]).lines + (
        exclusions_in(text, tokens[split + 1 :]) or [Line(text=text)]
    )


def _is_about_what_counts(tokens: list[Token]) -> bool:
    is_issued_for_qsos = has(tokens, Kind.ISSUED) and has(tokens, Kind.WITH, Kind.UNIT)
    if has(tokens, Kind.COUNTED, Kind.DIGITAL_IS_ONE, Kind.NO_LIMITS):
        return True
    if is_issued_for_qsos and has(tokens, *OF_STATIONS, Kind.BAND, Kind.MODE):
        return True
    if has(tokens, Kind.BAND, Kind.MODE) and is_about_the_dates(tokens):
        return True
    is_a_bare_list = not without(tokens, *OF_ANY_SETTING, *_OF_THE_DATES, Kind.BAND, Kind.MODE)
    opening = without(tokens, Kind.FILLER)[:2]
    return is_a_bare_list and has(
        opening, Kind.BAND_WORD, Kind.MODE_WORD, Kind.ONLY, Kind.ALL, Kind.DIFFERENT
    )


def _dates_and_what_counts(text: str, tokens: list[Token]) -> Reading:
    lines = dates_in(text, tokens) if is_about_the_dates(tokens) else []
    if zones := values(tokens, Kind.TIMEZONE):
        lines.append(Line(text=text, term=Setting(kind="timezone", items=(zones[0],))))
    is_only_yearly = not without(tokens, *SMALL_WORDS, Kind.YEARLY, Kind.AWARD, Kind.QUOTE)
    if has(tokens, Kind.YEARLY) and (is_only_yearly or (lines and not has(tokens, Kind.UNKNOWN))):
        lines.append(Line(text=text, term=Setting(kind="yearly")))
    if not _is_about_what_counts(tokens):
        asks_for_stations = has(tokens, Kind.NEED) and has(tokens, Kind.NUMBER, Kind.WITH)
        says_more = bool(lines) and (asks_for_stations or has(tokens, *_OF_ANOTHER_RULE))
        return Reading([*lines, Line(text=text, looks_like_a_rule=True)] if says_more else lines)
    counted = _what_counts(text, tokens)
    further = [line for line in counted.lines if not (lines and isinstance(line.term, Usual))]
    return Reading(lines + further, counted.scope)


def settings_in(text: str, tokens: list[Token]) -> Reading:
    """Returns the lines of a clause with no points and no target. There are none if it is not understood."""
    if has(tokens, Kind.AS_ONE_MODE):
        return Reading(one_mode_in(text, tokens))
    if is_about_repeats(tokens):
        return Reading(repeats_in(text, tokens))
    if has(tokens, Kind.CARD, Kind.CONFIRMED):
        return Reading(_cards(text, tokens) or _applying(text, tokens))
    is_refusal = has(tokens[:1], Kind.WITHOUT, Kind.EXCEPT) and has(tokens, *CONDITIONS)
    if has(tokens, Kind.NOT_COUNTED) or is_refusal:
        return Reading(exclusions_in(text, without(tokens, Kind.EXCEPT) if is_refusal else tokens))
    exception = tokens[index_of(tokens, Kind.EXCEPT) :]
    if has(exception, *CONDITIONS) and has(tokens, Kind.BAND_WORD, Kind.MODE_WORD):
        return Reading(_all_but(text, tokens))
    if is_about_days_on_air(tokens):
        return Reading(on_air_in(text, tokens))
    if lines := _applying(text, tokens) or by_mode_in(text, tokens) or start_and_end_in(text, tokens):
        return Reading(lines)
    return _dates_and_what_counts(text, tokens)
