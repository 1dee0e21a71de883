"""Reads the clauses that give the period, the activity days, or the days on which some calls work."""

from bot.parsing.regulation.conditions import (
    line_of,
    period_line,
)
from bot.parsing.regulation.stations import named_by
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, values, without
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Dates, Days, OnAir, When


def _is_a_day_within(day: Days, days: Days) -> bool:
    """Returns whether one date lies in a range. Its year is passed over, because it may have none."""
    month_and_day = [date[len("2026-") :] for date in (days.dates[0], day.start, days.dates[1])]
    return day.start == day.end and month_and_day == sorted(month_and_day) and days.start != days.end


def dates_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads the period, the activity days, or both. A single day within them is only mentioned."""
    first, *others = [token for token in tokens if token.kind == Kind.DATES]
    others = [token for token in others if not _is_a_day_within(token.value, first.value)]
    unplaced = [token for token in tokens if token.kind == Kind.OTHER_ZONE]
    just_before = without(tokens[: tokens.index(first)], Kind.AND, Kind.COMMA)[-1:]
    unplaced += [token for token in just_before if token.kind == Kind.NUMBER]  # 9-10 and 16-17 May
    activity = index_of(tokens, Kind.ACTIVITY)
    if len(others) == 1 and others[0] in tokens[activity:] and first not in tokens[activity:]:
        both = [Dates(days=first.value), Dates(kind="activity", days=others[0].value)]
        return [line_of(text, dates, unplaced) for dates in both]
    days: Days = first.value
    is_activity = has(tokens, Kind.ACTIVITY) and bool(days.start and days.end)
    return [
        period_line(text, Dates(kind="activity" if is_activity else "period", days=days), unplaced + others)
    ]


def is_about_the_dates(tokens: list[Token]) -> bool:
    all_dates = values(tokens, Kind.DATES)
    if not all_dates or has(tokens, Kind.PRIZE):
        return False
    if not without(tokens, *SMALL_WORDS, Kind.DATES, Kind.YEARLY, Kind.OTHER_ZONE, Kind.TIMEZONE):
        return True
    if has(tokens, Kind.ACTIVITY):
        return all_dates[0].start != all_dates[0].end or has(tokens, Kind.PERIOD)
    is_of_qsos = "qsos" in values(tokens, Kind.UNIT) and has(tokens, Kind.NEED, Kind.ISSUED, Kind.MODE_WORD)
    is_of_qsos = is_of_qsos or (has(tokens, Kind.BAND_WORD) and not has(tokens, Kind.UNKNOWN))
    return is_of_qsos or has(tokens, Kind.COUNTED, Kind.PERIOD, Kind.DEADLINE)


def on_air_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads on which days some calls are on the air."""
    calls = named_by([token for token in tokens if token.kind == Kind.CALLS]).who
    all_dates = values(tokens, Kind.DATES)
    if not calls or len(all_dates) != 1:
        return []
    unplaced = [token for token in tokens if token.kind in (Kind.BAND, Kind.MODE, Kind.VIA)]
    return [line_of(text, OnAir(when=When(station=calls, during=all_dates[0])), unplaced)]
