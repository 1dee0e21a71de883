"""Finds dates and times of day within a sentence."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from bot.radio.dates import month_named

MOSCOW_HOURS = 3
"""How far Moscow time is ahead of UTC."""
LEAP_YEAR = 2024
"""A year in which to try a date that has none, so that 29 February passes."""
_FUTURE_PENALTY = 4
"""A day in the future counts as this many times further off than one in the past."""

MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
    r"|янв(?:ар[ья])?|фев(?:р|рал[ья])?|мар(?:та?)?|апр(?:ел[ья])?|ма[йя]|июн[ья]?|июл[ья]?|авг(?:уста?)?"
    r"|сен(?:т|тябр[ья])?|окт(?:ябр[ья])?|ноя(?:б|бр[ья])?|дек(?:абр[ья])?)"
)
_DAY = r"(?P<day>[0-3]?[0-9])(?:st|nd|rd|th|-?го|-?е)?"
_YEAR = r"(?P<year>(?:19|20)[0-9]{2})(?: ?г(?:ода)?\b\.?)?"
_DATE_SHAPES = (
    # 2026-12-15
    r"(?P<year>(?:19|20)[0-9]{2})(?P<mark>[-./])(?P<month>[01]?[0-9])(?P=mark)(?P<day>[0-3]?[0-9])",
    # 20261215
    r"(?P<year>20[0-9]{2})(?P<month>[01][0-9])(?P<day>[0-3][0-9])",
    # 15.12.2026 or 12/15/2026
    r"(?P<day>[0-3]?[0-9])(?P<mark>[-./])(?P<month>[0-3]?[0-9])(?P=mark)(?P<year>(?:19|20)[0-9]{2})г?",
    # 15.12.26
    r"(?P<day>[0-3]?[0-9])(?P<mark>[./])(?P<month>[0-3]?[0-9])(?P=mark)(?P<year>[0-9]{2})",
    # 15th of December 2026
    rf"{_DAY}[ -]?(?:of )?(?P<month>{MONTH})\.?(?:[ ,-]+{_YEAR})?",
    # Dec 15, 2026
    rf"(?P<month>{MONTH})\.? {_DAY}(?:,? {_YEAR})?",
    # 15.12
    r"(?P<day>[0-3]?[0-9])(?P<mark>\.)(?P<month>[01][0-9])",
    # 15/12 or 12/15
    r"(?P<day>[0-3]?[0-9])(?P<mark>/)(?P<month>[0-3]?[0-9])",
)
"""Where two shapes overlap in a text, the one that is listed first wins."""
_DATE_PATTERNS = [re.compile(rf"(?<![\w./:]){shape}(?![\w/:]|\.[0-9])") for shape in _DATE_SHAPES]

_DAYS_FROM_TODAY = {
    "позавчера": -2, "day before yesterday": -2, "вчера": -1, "yesterday": -1, "last night": -1,
    "послезавтра": 2, "завтра": 1, "tomorrow": 1, "неделю назад": -7, "a week ago": -7,
    "прошлой ночью": -1, "this morning": 0, "this afternoon": 0, "earlier today": 0, "сегодня утром": 0,
    "сегодня ночью": 0, "сегодня дн[её]м": 0,
}  # fmt: skip
_WEEKDAYS = (
    "monday|понедельник", "tuesday|вторник", "wednesday|среду", "thursday|четверг", "friday|пятницу",
    "saturday|субботу", "sunday|воскресенье",
)  # fmt: skip
_DAYS_AGO = re.compile(r"\b([0-9]{1,3}) (?:days? ago|(?:день|дня|дней) назад)\b")
_ABOUT_THE_FUTURE = re.compile(r"\b(next|will|будет|даст|следующ\w+)\b")

CLOCK = re.compile(
    r"(?<![\w.:])([01]?[0-9]|2[0-3])(?::([0-5][0-9])(?::[0-5][0-9])?|([0-5][0-9])(?= ?(?:z|utc)\b))"
)
"""Matches `17:34`, `17:34:20`, and the digits of `1734z`. The minutes are in group 2 or in group 3."""
MOSCOW_TIME = re.compile(r"\b(мск|msk|по москве|московск\w+ врем\w+|moscow time)\b")


class MonthDay(NamedTuple):
    month: int
    day: int


class WrittenDate(NamedTuple):
    """A date as it stands in a text, from `start` to `end`."""

    start: int
    end: int
    readings: list[MonthDay]
    """What it may mean. 05/06 and 12/31 each have two readings, although one of the latter is no date."""
    year: int | None

    def days(self, year: int) -> list[date]:
        """Returns the readings that are real days in its own year, or in `year` if it has none."""
        days = []
        for reading in self.readings:
            with suppress(ValueError):
                days.append(date(self.year or year, reading.month, reading.day))
        return days

    @property
    def is_ambiguous(self) -> bool:
        return len(self.days(LEAP_YEAR)) > 1

    def likeliest(self, today: date) -> list[date]:
        """Returns the days that a question most likely means by it.

        With a year, these are the readings that are not in the future, or else all of them. With none, it
        is the one day that is nearest to today, where the past counts as nearer.
        """
        if self.year:
            days = self.days(self.year)
            past = [day for day in days if day <= today]
            return past or days
        days = []
        for year in (today.year - 1, today.year, today.year + 1):
            days += self.days(year)
        days.sort(key=lambda day: _distance(today, day))
        return days[:1]


def _distance(today: date, day: date) -> int:
    if day > today:
        return _FUTURE_PENALTY * (day - today).days
    return (today - day).days


def _year_of(digits: str | None) -> int | None:
    if not digits:
        return None
    if len(digits) == 2:
        return 2000 + int(digits)
    return int(digits)


def _written_date(match: re.Match[str]) -> WrittenDate:
    groups = match.groupdict()
    day = int(groups["day"])
    month = int(groups["month"]) if groups["month"].isdigit() else month_named(groups["month"])
    readings = [MonthDay(month=month, day=day)]
    # Americans put the month first, but they do not write dates with dots.
    may_be_american = groups.get("mark") in ("/", "-") and match.start("day") == match.start()
    if may_be_american and day != month:
        readings.append(MonthDay(month=day, day=month))
    year = _year_of(groups.get("year"))
    return WrittenDate(start=match.start(), end=match.end(), readings=readings, year=year)


def written_dates(text: str) -> list[WrittenDate]:
    """Returns the dates that are written in a lower-case text, in their order there."""
    dates: list[WrittenDate] = []
    for pattern in _DATE_PATTERNS:
        for match in pattern.finditer(text):
            written = _written_date(match)
            overlaps = any(other.start < written.end and written.start < other.end for other in dates)
            if not overlaps and written.days(LEAP_YEAR):
                dates.append(written)
    return sorted(dates, key=lambda written: written.start)


class SpokenDay(NamedTuple):
    """A day that a text names in words, from `start` to `end`."""

    start: int
    end: int
    day: date


def spoken_days(text: str, today: date) -> Iterator[SpokenDay]:
    """Yields the days that a lower-case text names as "yesterday", "3 days ago", "Saturday" and the like.

    A weekday is the last such day, unless the text speaks of the future.
    """
    for words, days in _DAYS_FROM_TODAY.items():
        if match := re.search(rf"\b{words}(шн\w+)?\b", text):
            yield SpokenDay(match.start(), match.end(), today + timedelta(days))
    if match := _DAYS_AGO.search(text):
        yield SpokenDay(match.start(), match.end(), today - timedelta(int(match[1])))
    for weekday, names in enumerate(_WEEKDAYS):
        if match := re.search(rf"\b({names})\b", text):
            days = (weekday - today.weekday()) % len(_WEEKDAYS)
            if days and not _ABOUT_THE_FUTURE.search(text):
                days -= len(_WEEKDAYS)
            yield SpokenDay(match.start(), match.end(), today + timedelta(days))
