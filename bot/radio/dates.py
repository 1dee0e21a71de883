"""Dates and times as people and converters write them."""

import re
from datetime import date

_YEAR_FIRST = re.compile(r"([0-9]{4})([-./]?)([0-9]{1,2})\2([0-9]{1,2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4})")
_DAY_MONTH = re.compile(r"([0-9]{1,2})(?:st|nd|rd|th)?[-./ ]*([^\W\d]{3,})[-./, ]*([0-9]{4})(?: ?г\.?)?")
_MONTH_DAY = re.compile(r"([^\W\d]{3,})[-./ ]*([0-9]{1,2})(?:st|nd|rd|th)?[-./, ]+([0-9]{4})")
_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
)
_CLOCK = re.compile(r"([0-9]{1,2})[:.-]([0-9]{2})(?:[:.-]([0-9]{2}))?")
_MINUTES = {f"{minute // 60:02}{minute % 60:02}": minute * 60 for minute in range(24 * 60)}
_SECONDS = {"": 0} | {f"{second:02}": second for second in range(60)}
_EPOCH_DAY = date(1970, 1, 1).toordinal()


class AmbiguousDateError(ValueError):
    """05/06/2022 is in June for most of the world and in May for the United States."""


def month_named(word: str) -> int:
    """By its English or Russian name, or three or more letters of that; 0 if it is none."""
    for names in _MONTH_NAMES if len(word) >= 3 else ():
        for number, name in enumerate(names.split(), 1):
            if name.startswith(word.lower()):
                return number
    return 0


def parse_date(text: str) -> date:
    """Raises ValueError for what is no date, and AmbiguousDateError for what is two."""
    text = text.strip()
    if (match := _YEAR_FIRST.fullmatch(text)) and (match[2] or len(text) == 8):
        year, month, day = int(match[1]), int(match[3]), int(match[4])
    elif match := _YEAR_LAST.fullmatch(text):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] != "." and day != month and 0 < min(day, month) <= max(day, month) <= 12:
            raise AmbiguousDateError(text)
        if match[2] != "." and month > 12:
            day, month = month, day
    elif match := _DAY_MONTH.fullmatch(text):
        day, month, year = int(match[1]), month_named(match[2]), int(match[3])
    elif match := _MONTH_DAY.fullmatch(text):
        day, month, year = int(match[2]), month_named(match[1]), int(match[3])
    else:
        raise ValueError(text)
    if not 1900 <= year <= 2200:
        raise ValueError(text)
    return date(year, month, day)


def day_number(day: date) -> int:
    """Days since 1970."""
    return day.toordinal() - _EPOCH_DAY


def parse_time(text: str) -> int | None:
    """Seconds since midnight of `0930`, `930`, `09:30` or `093015`; None for anything else."""
    if (minute := _MINUTES.get(text[:4])) is not None and (second := _SECONDS.get(text[4:])) is not None:
        return minute + second
    if not (text.isascii() and text.isdigit()):
        text = text.strip().upper().removesuffix("UTC").removesuffix("Z").strip()
        if match := _CLOCK.fullmatch(text):
            text = match[1].zfill(2) + match[2] + (match[3] or "")
        elif not (text.isascii() and text.isdigit()):
            return None
    if not 3 <= len(text) <= 6:
        return None
    number = int(text) * (100 if len(text) < 5 else 1)
    hour, minute, second = number // 10_000, number // 100 % 100, number % 100
    return hour * 3600 + minute * 60 + second if hour < 24 and minute < 60 and second < 60 else None
