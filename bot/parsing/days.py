"""Dates and times of day within a sentence."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from bot.radio.dates import month_named

MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
    r"|янв(?:ар[ья])?|фев(?:р|рал[ья])?|мар(?:та?)?|апр(?:ел[ья])?|ма[йя]|июн[ья]?|июл[ья]?|авг(?:уста?)?"
    r"|сен(?:т|тябр[ья])?|окт(?:ябр[ья])?|ноя(?:б|бр[ья])?|дек(?:абр[ья])?)"
)
_DAY = r"(?P<day>[0-3]?[0-9])(?:st|nd|rd|th|-?го|-?е)?"
_YEAR = r"(?P<year>(?:19|20)[0-9]{2})(?: ?г(?:ода)?\b\.?)?"
_SHAPES = [
    re.compile(rf"(?<![\w./:]){shape}(?![\w/:]|\.[0-9])")
    for shape in (
        r"(?P<year>(?:19|20)[0-9]{2})(?P<mark>[-./])(?P<month>[01]?[0-9])(?P=mark)(?P<day>[0-3]?[0-9])",
        r"(?P<year>20[0-9]{2})(?P<month>[01][0-9])(?P<day>[0-3][0-9])",
        r"(?P<day>[0-3]?[0-9])(?P<mark>[-./])(?P<month>[0-3]?[0-9])(?P=mark)(?P<year>(?:19|20)[0-9]{2})г?",
        r"(?P<day>[0-3]?[0-9])(?P<mark>[./])(?P<month>[0-3]?[0-9])(?P=mark)(?P<year>[0-9]{2})",
        rf"{_DAY}[ -]?(?:of )?(?P<month>{MONTH})\.?(?:[ ,-]+{_YEAR})?",
        rf"(?P<month>{MONTH})\.? {_DAY}(?:,? {_YEAR})?",
        r"(?P<day>[0-3]?[0-9])(?P<mark>\.)(?P<month>[01][0-9])",
        r"(?P<day>[0-3]?[0-9])(?P<mark>/)(?P<month>[0-3]?[0-9])",
    )
]
_RELATIVE = {
    "позавчера": -2, "day before yesterday": -2, "вчера": -1, "yesterday": -1, "last night": -1,
    "послезавтра": 2, "завтра": 1, "tomorrow": 1, "неделю назад": -7, "a week ago": -7,
}  # fmt: skip
_WEEKDAYS = (
    "monday|понедельник", "tuesday|вторник", "wednesday|среду", "thursday|четверг", "friday|пятницу",
    "saturday|субботу", "sunday|воскресенье",
)  # fmt: skip
_AGO = re.compile(r"\b([0-9]{1,3}) (?:days? ago|(?:день|дня|дней) назад)\b")
_AHEAD = re.compile(r"\b(next|will|будет|даст|следующ\w+)\b")
CLOCK = re.compile(
    r"(?<![\w.:])([01]?[0-9]|2[0-3])(?::([0-5][0-9])(?::[0-5][0-9])?|([0-5][0-9])(?= ?(?:z|utc)\b))"
)
_HALF_DAY = re.compile(
    r"(?<![\w.:])(1[0-2]|0?[1-9])(?:[:.]([0-5][0-9]))? ?"
    r"(?:час\w* )?(am|pm|PM|утра|вечера|ночи|дня(?! назад))\b"
)
MOSCOW_TIME = re.compile(r"\b(мск|msk|по москве|московск\w+ врем\w+|moscow time)\b")


def _on_the_clock(match: re.Match[str]) -> str:
    hour, part = int(match[1]) % 12, match[3].lower()
    return f"{hour + 12 * (part in ('pm', 'дня', 'вечера'))}:{match[2] or '00'}"


def with_plain_clocks(text: str) -> str:
    """`8pm`, `в 8 вечера` and `в 20.15` as `20:00` and `20:15`. In capitals AM is a mode."""
    text = _HALF_DAY.sub(_on_the_clock, text)
    return re.sub(r"\b(в|at) ([01]?[0-9]|2[0-3])[.-]([0-5][0-9])\b(?![.0-9])", r"\1 \2:\3", text)


class Written(NamedTuple):
    """A date as it stands in a text."""

    start: int
    end: int
    readings: list[tuple[int, int]]
    """(month, day): two for 05/06."""
    year: int | None

    def days(self, year: int) -> list[date]:
        """In its own year, or else in `year`."""
        found = []
        for month, day in self.readings:
            with suppress(ValueError):
                found.append(date(self.year or year, month, day))
        return found

    def nearest(self, today: date) -> list[date]:
        """With no year: the reading that is nearest to today, where the past counts as nearer."""
        if self.year:
            past = [day for day in self.days(self.year) if day <= today]
            return past or self.days(self.year)
        days = [day for year in range(today.year - 1, today.year + 2) for day in self.days(year)]
        return sorted(days, key=lambda day: max((today - day).days, 4 * (day - today).days))[:1]


def written_dates(text: str) -> list[Written]:
    """In the order of a lower-case text."""
    found: list[Written] = []
    for match in (match for shape in _SHAPES for match in shape.finditer(text)):
        parts = match.groupdict()
        month = int(parts["month"]) if parts["month"].isdigit() else month_named(parts["month"])
        readings = [(month, int(parts["day"]))]
        if parts.get("mark") in ("/", "-") and match.start("day") == match.start():
            readings.append((int(parts["day"]), month))
        year = int(parts["year"]) if parts.get("year") else None
        year = year + 2000 if year is not None and year < 100 else year
        written = Written(match.start(), match.end(), list(dict.fromkeys(readings)), year)
        free = all(other.end <= written.start or written.end <= other.start for other in found)
        if free and written.days(2024):
            found.append(written)
    return sorted(found)


def spoken_days(text: str, today: date) -> Iterator[tuple[re.Match[str], date]]:
    """Yesterday, last Saturday and the like."""
    for words, days in _RELATIVE.items():
        if match := re.search(rf"\b{words}(шн\w+)?\b", text):
            yield match, today + timedelta(days)
    if match := _AGO.search(text):
        yield match, today - timedelta(int(match[1]))
    for number, names in enumerate(_WEEKDAYS):
        if match := re.search(rf"\b({names})\b", text):
            ahead = (number - today.weekday()) % 7
            yield match, today + timedelta(ahead if _AHEAD.search(text) or not ahead else ahead - 7)
