"""Reads the clauses that give the period, the activity days, or the days on which some calls work."""

import re

from bot.parsing.regulation.conditions import (
    line_of,
    period_line,
)
from bot.parsing.regulation.stations import named_by
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, values, without
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Dates, Days, OnAir, When

_MIDNIGHT = re.compile(r"\b00[:.]?00\b")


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
    is_about_applying = has(tokens, Kind.APPLY) and "qsos" not in values(tokens, Kind.UNIT)
    if not all_dates or is_about_applying or has(tokens, Kind.PRIZE):
        return False
    if not without(tokens, *SMALL_WORDS, Kind.DATES, Kind.YEARLY, Kind.OTHER_ZONE, Kind.TIMEZONE):
        return True
    if has(tokens, Kind.ACTIVITY):
        return all_dates[0].start != all_dates[0].end or has(tokens, Kind.PERIOD)
    is_of_qsos = "qsos" in values(tokens, Kind.UNIT) and has(tokens, Kind.NEED, Kind.ISSUED, Kind.MODE_WORD)
    is_of_qsos = is_of_qsos or (has(tokens, Kind.BAND_WORD) and not has(tokens, Kind.UNKNOWN))
    return is_of_qsos or has(tokens, Kind.COUNTED, Kind.PERIOD, Kind.DEADLINE)


def is_about_days_on_air(tokens: list[Token]) -> bool:
    if has(tokens, Kind.ON_AIR):
        return True
    is_of_some_calls = has(tokens, Kind.CALLS) and not has(tokens, Kind.AWARD, Kind.PLACE)
    has_a_last_day = any(days.end for days in values(tokens, Kind.DATES))
    return has(tokens, Kind.COUNTED) and is_of_some_calls and has_a_last_day


def on_air_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads on which days some calls are on the air."""
    calls = named_by([token for token in tokens if token.kind == Kind.CALLS]).who
    all_dates = values(tokens, Kind.DATES)
    if not calls or len(all_dates) != 1:
        return []
    unplaced = [token for token in tokens if token.kind in (Kind.BAND, Kind.MODE, Kind.VIA)]
    return [line_of(text, OnAir(when=When(station=calls, during=all_dates[0])), unplaced)]


def _as_an_end(date: Token) -> str:
    """Returns the moment of a single date, whose time has been read as that of a start."""
    at_midnight = _MIDNIGHT.search(date.text) is not None
    return f"{date.value.start} 00:00" if at_midnight else str(date.value.start).removesuffix(" 23:59")


def start_and_end_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "starts on 1 May", "ends on 9 May" or both, in a clause that says nothing else."""
    telling = without(tokens, *SMALL_WORDS, Kind.AWARD, Kind.ACTIVITY, Kind.COUNTED, Kind.UNIT)
    marks = [token.kind for token in telling[::2]]
    dates = [token for token in telling[1::2] if token.kind == Kind.DATES]
    if marks not in ([Kind.STARTS], [Kind.ENDS], [Kind.STARTS, Kind.ENDS]) or len(dates) != len(marks):
        return []
    if any(len(set(token.value.dates)) > 1 for token in dates):
        return []
    start = dates[0].value.start if Kind.STARTS in marks else ""
    end = _as_an_end(dates[-1]) if Kind.ENDS in marks else ""
    days = Days(start=start, end=end, timezone=dates[0].value.timezone)
    return [Line(text=text, term=Dates(days=days))]
