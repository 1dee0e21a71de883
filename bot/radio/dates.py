"""Parses dates and times as people and converters write them."""

import re
from datetime import date

from bot.radio.qso import HOUR, MINUTE

_YEAR_FIRST = re.compile(r"(?P<year>[0-9]{4})(?P<gap>[-./]?)(?P<month>[0-9]{1,2})(?P=gap)(?P<day>[0-9]{1,2})")
_YEAR_LAST = re.compile(
    r"(?P<first>[0-9]{1,2})(?P<gap>[-./])(?P<second>[0-9]{1,2})(?P=gap)(?P<year>[0-9]{4})"
)
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_MONTH_NAME = r"(?P<month>[^\W\d]{3,})"
_DAY_THEN_NAME = re.compile(_DAY + r"[-./ ]*" + _MONTH_NAME + r"[-./, ]*(?P<year>[0-9]{4})(?: ?г\.?)?")
_NAME_THEN_DAY = re.compile(_MONTH_NAME + r"[-./ ]*" + _DAY + r"[-./, ]+(?P<year>[0-9]{4})")
_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
)
_SHORTEST_MONTH_NAME = 3
_MONTHS = range(1, 13)
_YEARS = range(1900, 2201)
_EPOCH_DAY = date(1970, 1, 1).toordinal()

_CLOCK = re.compile(r"(?P<hour>[0-9]{1,2})[:.-](?P<minute>[0-9]{2})(?:[:.-](?P<second>[0-9]{2}))?")
# The seconds that each valid HHMM and each valid SS stand for. Looking them up is quicker than arithmetic.
_BY_HHMM = {
    f"{hour:02}{minute:02}": hour * HOUR + minute * MINUTE for hour in range(24) for minute in range(60)
}
_BY_SS = {"": 0} | {f"{second:02}": second for second in range(60)}


class AmbiguousDateError(ValueError):
    """05/06/2022 is in June for most of the world and in May for the United States."""


def month_named(word: str) -> int:
    """Returns the month whose English or Russian name starts with `word`, of three letters or more, or 0."""
    if len(word) < _SHORTEST_MONTH_NAME:
        return 0
    for names in _MONTH_NAMES:
        for number, name in enumerate(names.split(), start=1):
            if name.startswith(word.lower()):
                return number
    return 0


def parse_date(text: str) -> date:
    """Parses a date. Raises ValueError for what is no date, and AmbiguousDateError for what may be two."""
    parsed = _parse_any_year(text.strip())
    if parsed.year not in _YEARS:
        raise ValueError(text)
    return parsed


def _parse_any_year(text: str) -> date:
    match = _YEAR_FIRST.fullmatch(text)
    if match and (match["gap"] or len(text) == len("YYYYMMDD")):
        return date(int(match["year"]), int(match["month"]), int(match["day"]))
    if match := _YEAR_LAST.fullmatch(text):
        return _date_with_year_last(match)
    if match := _DAY_THEN_NAME.fullmatch(text) or _NAME_THEN_DAY.fullmatch(text):
        return date(int(match["year"]), month_named(match["month"]), int(match["day"]))
    raise ValueError(text)


def _date_with_year_last(match: re.Match[str]) -> date:
    """Decides which of the first two numbers is the day. With full stops, it is always the first."""
    first = int(match["first"])
    second = int(match["second"])
    year = int(match["year"])
    may_be_american = match["gap"] != "." and first in _MONTHS and first != second
    if not may_be_american:
        return date(year, month=second, day=first)
    if second in _MONTHS:
        raise AmbiguousDateError(match[0])
    return date(year, month=first, day=second)


def day_number(day: date) -> int:
    """Returns the number of days since 1970."""
    return day.toordinal() - _EPOCH_DAY


def parse_time(text: str) -> int | None:
    """Returns the seconds since midnight of `0930`, `930`, `09:30` or `093015`, or None for anything else."""
    seconds = _seconds_of_adif_time(text)
    if seconds is None:
        return _seconds_of_adif_time(_as_adif_time(text))
    return seconds


def _seconds_of_adif_time(text: str) -> int | None:
    """Parses exactly HHMM or HHMMSS."""
    start_of_minute = _BY_HHMM.get(text[:4])
    second = _BY_SS.get(text[4:])
    if start_of_minute is None or second is None:
        return None
    return start_of_minute + second


def _as_adif_time(text: str) -> str:
    """Drops a time's separators and its `UTC` or `Z`, and gives its hour two digits."""
    text = text.strip().upper().removesuffix("UTC").removesuffix("Z").strip()
    if clock := _CLOCK.fullmatch(text):
        text = clock["hour"] + clock["minute"] + (clock["second"] or "")
    if len(text) in (len("HMM"), len("HMMSS")):
        return "0" + text
    return text
