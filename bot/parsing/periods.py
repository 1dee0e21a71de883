"""Reads the dates of an award, whether they are typed alone or stand within a sentence of a regulation."""

import re
from calendar import monthrange
from datetime import date, timedelta
from typing import NamedTuple

from bot.parsing.clocks import with_plain_clocks
from bot.parsing.days import LEAP_YEAR, MONTH, MOSCOW_TIME, MonthDay, WrittenDate, spoken_days, written_dates
from bot.parsing.words import simplified
from bot.radio.dates import month_named
from bot.rules.draft.terms import Days

_STALE = timedelta(120)
"""A period with no year that ended longer ago than this is taken to be next year's."""
_TO = r"\s*(?:[-–—]|(?:и )?по|(?:и )?до|to|till|until|through|thru|and|и(?= [0-9]))\s*"
_DAY = r"([0-3]?[0-9])(?:st|nd|rd|th|d|-?го)?"
_SHARED_MONTH = [
    (re.compile(rf"(?<![\w./:-]){_DAY}{_TO}{_DAY} ({MONTH})\b"), r"\1 \3 - \2 \3"),
    (re.compile(rf"\b({MONTH}) {_DAY}{_TO}{_DAY}\b(?![.:]| {MONTH})"), r"\2 \1 - \3 \1"),
    (re.compile(rf"(?<![\w./:-]){_DAY}{_TO}{_DAY}(\.[01][0-9])\b"), r"\1\3 - \2\3"),
]
_STARTING = (
    r"(?:начиная )?(?:со?|c|после)|не ранее|(?:стартовая дата|дата начала|начало зачета) ?[-–—:]"
    r"|(?:starting |beginning )?(?:from|since)|(?:on or )?after|(?:starting|beginning)(?: on| with)?"
)
_OPEN_END = re.compile(rf"бессроч|без конца|no end|onward|^(?:{_STARTING}) ")
_UNTIL = re.compile(r"^(до|по|не позднее|until|till|to|by|before) ")
_OF_DATES = re.compile(
    rf"{MONTH}е?|со?|c|по|до|и|в|от|гг?|год[ау]?|го|е|ч|включительно|весь|всего|бессрочно|без|конца|не|позднее"
    r"|начиная|после|ранее|между|стартовая|дата|начал[ао]|зачета|течение|сегодня|завтра|время|времени|мск|москве|московск\w+"
    r"|календарно(?:го|м)"
    r"|from|since|after|starting|beginning|with|or|between|and|to|till|until|through|thru|by|before|during"
    r"|the|of|at|on|in|all|inclusive|no|end|onwards?|today|tomorrow|st|nd|rd|th|d|utc|gmt|z|t|msk|moscow|time"
)
_YEAR = r"(?:19|20)[0-9]{2}"
_ZONE = r"(?:utc|gmt|z|мск|msk)\b"
_CLOCK = re.compile(
    rf"(?<![\d.:])(?!{_YEAR})(?P<hour>[01]?[0-9]|2[0-4])"
    # With a dot or with no sign at all, it takes a zone or a round figure to tell a time from a date.
    rf"(?::|\.(?=[0-9]{{2}} ?{_ZONE}|00\b|59\b)|(?=[0-9]{{2}} ?{_ZONE}))"
    r"(?P<minute>[0-5][0-9])(?::[0-5][0-9])?"
)
_CLOCK_WORDS = re.compile(rf"\b(?:{_ZONE}|at\b|в\b|ч\b\.?)|[()]")
_WHOLE_DAY = {"start": ("00:00",), "end": ("23:59", "24:00")}
"""These times say no more than the date does."""

_YEAR_WORD = r"(?: ?(?:(?:календарно(?:го|м) )?год[ау]?|гг?)\b\.?)?"
_DAY_AND_MONTH = r"[0-3]?[0-9]\.(?:0[1-9]|1[0-2])"
_FULL_DATE = (
    rf"(?:[0-9]{{1,2}}[./][0-9]{{1,2}}[./](?:{_YEAR}|[0-9]{{2}})|{_YEAR}-[0-9]{{2}}-[0-9]{{2}}"
    rf"|{_DAY_AND_MONTH} {_YEAR}"
    rf"|{_DAY} ?(?:of )?{MONTH}\b(?:,? {_YEAR})?|{MONTH}[.,]? {_DAY}\b(?:,? {_YEAR})?)"
)
_PART_OF_DATE = rf"(?:[0-3]?[0-9]\.[01][0-9]|{_DAY}(?:,? {_YEAR})?)(?![0-9])"
_HOUR_AND_MINUTE = rf"[0-2]?[0-9][:.][0-5][0-9](?![.0-9]*[0-9])|[0-9]{{4}}(?= ?{_ZONE})"
_TIME = rf"\(?(?:(?:at|в) )?(?:{_HOUR_AND_MINUTE})(?: ?{_ZONE})?\)?"
_FROM = rf"(?:(?:{_STARTING}|between|между) )"
_UNTIL_WORDS = r"(?:до|по|не позднее|until|till|by|before) "


def _end_of_range(day: str) -> str:
    return rf"(?:the )?(?:{_TIME},? (?:on |of )?)?(?:the )?{day}{_YEAR_WORD}(?:,? {_TIME})?"


_FULL_END = _end_of_range(_FULL_DATE)
_ANY_END = _end_of_range(f"(?:{_FULL_DATE}|{_PART_OF_DATE})")
_SHORT_END = _end_of_range(r"[0-3]?[0-9]\.[01][0-9]")
_RANGE = (
    rf"{_FROM}?(?:{_ANY_END}{_TO}{_FULL_END}|{_FULL_END}{_TO}{_ANY_END}(?! (?:очк|балл|point|qso))"
    rf"|{_SHORT_END}{_TO}{_SHORT_END})"
)
_ONE_DATE = rf"(?:{_FROM}|{_UNTIL_WORDS})?{_FULL_END}"
_YEARS = rf"(?:{_FROM}{_YEAR}{_YEAR_WORD}(?:{_TO}{_YEAR})?|(?:в|в течение|in|during) {_YEAR}){_YEAR_WORD}"
_IN_A_SENTENCE = re.compile(
    rf"(?:{_RANGE}|{_ONE_DATE}|{_YEARS}(?![.0-9]*[0-9]))"
    rf"(?: \(?{_ZONE}\)?)?(?: включительно| inclusive)?(?!\w)"
)
_LISTED_DAY = re.compile(
    rf"(?P<day>{_DAY})(?:, ?{_DAY}){{0,9}} (?:и|and) {_DAY} (?P<month>{MONTH}\b(?: {_YEAR})?)"
)
_LIKE_A_DATE = (
    rf"(?:[0-9]{{1,3}}\.[0-9]{{1,3}}\.[0-9]{{2,5}}|[0-9]{{1,2}} {MONTH}\b(?: [0-9]{{4,5}})?){_YEAR_WORD}"
)
_LIKE_A_RANGE = re.compile(rf"{_FROM}?{_LIKE_A_DATE} ?(?:[-–—]|по|до|to|till|until) ?{_LIKE_A_DATE}")


class NotAPeriodError(Exception):
    """A text is no period. `kind` names the message that says why: `new-not-KIND`."""

    def __init__(self, kind: str, text: str = "") -> None:
        super().__init__(kind, text)
        self.kind = kind
        self.text = text


def _disambiguated(written: list[WrittenDate], text: str) -> list[WrittenDate]:
    """Reads a date such as 12/05 in the same order as one beside it that has only one reading."""
    for sure in written:
        if not sure.is_ambiguous:
            [day] = sure.days(LEAP_YEAR)
            at = sure.readings.index(MonthDay(day.month, day.day))
            return [each._replace(readings=each.readings[at : at + 1] or each.readings) for each in written]
    raise NotAPeriodError("ambiguous-date", text)


def _days_in_year(written: list[WrittenDate], year: int) -> list[date]:
    """Returns the written days, with that year where they have none. A range may run over New Year."""
    days = [day for each in written for day in each.days(year)]
    is_backwards = len(days) == 2 and days[0] > days[1]
    if not is_backwards or all(each.year for each in written):
        return days
    if days[0].month == days[1].month:
        return days  # "from 20 May to 10 May" is far more often a slip than nearly a year
    first, last = written
    if last.year:
        return [*first.days(year - 1), days[1]]
    return [days[0], *last.days(year + 1)]


def _written_days(written: list[WrittenDate], text: str, today: date) -> list[date]:
    """Returns one or two days. With no year, they are in the earliest that is not long past."""
    if written[2:] or re.search("[0-9]", text[: written[0].start]):
        raise NotAPeriodError("in-dates", text)
    if any(each.is_ambiguous for each in written):
        written = _disambiguated(written, text)
    given_year = written[-1].year or written[0].year
    years = [given_year] if given_year else range(today.year - 1, today.year + 3)
    for year in years:
        days = _days_in_year(written, year)
        if len(days) == len(written) and (given_year or days[-1] > today - _STALE):
            return days
    return []


def _whole_months_or_years(text: str, today: date) -> list[date]:
    """Returns the first and the last day of the months or the years that a text names with no day."""
    months = [month_named(name) for name in re.findall(rf"\b({MONTH})е?\b", text)]
    years = [int(year) for year in re.findall(rf"\b{_YEAR}(?![0-9])", text)]
    if re.search(r"\b[0-9]{1,2}\b", text) or not (months or years):
        return []
    if not years:
        years = [today.year + (months[0] < today.month)]
    first_month = months[0] if months else 1
    last_month = months[-1] if months else 12
    first = date(years[0], first_month, 1)
    last = date(years[-1], last_month, monthrange(years[-1], last_month)[1])
    if _OPEN_END.search(text) and len(months) < 2 and len(years) < 2:
        return [first]
    return [first, last]


def _days(text: str, today: date) -> list[date]:
    says_today = re.search("сегодня|today", text) is not None
    if written := written_dates(text):
        days = _written_days(written, text, today)
    else:
        days = sorted(spoken.day for spoken in spoken_days(text, today))
    if says_today and len(days) < 2:
        return [today, *days]
    return days or _whole_months_or_years(text, today)


class _Clocks(NamedTuple):
    """The times at which a period starts and ends. Each is empty if the text gives none."""

    start: str = ""
    end: str = ""


def _clocks(text: str) -> _Clocks:
    matches = list(_CLOCK.finditer(text))
    times = [f"{int(match['hour']):02}:{match['minute']}" for match in matches]
    if len(times) > 2:
        raise NotAPeriodError("in-dates", text)
    if len(times) != 1:
        return _Clocks(*times)
    before = text[: matches[0].start()]
    if re.search(r"\b(по|до|to|till|until|through)\b| [-–—] ", before):
        return _Clocks(end=times[0])
    return _Clocks(start=times[0])


def _moment(day: date, clock: str, end: str) -> str:
    if not clock or clock in _WHOLE_DAY[end]:
        return str(day)
    return f"{day} {clock}"


def _only_dates(text: str) -> str:
    """Takes the times out of a text, and gives each end of a range its month."""
    text = " ".join(_CLOCK_WORDS.sub(" ", _CLOCK.sub(" ", text)).split())
    text = re.sub(rf"\b({MONTH}),", r"\1", text)
    for pattern, replacement in _SHARED_MONTH:
        text = pattern.sub(replacement, text)
    return re.sub(r"(\.[01][0-9](?:\.[0-9]{2,4})?)-(?=[0-9])", r"\1 - ", text)


def _zone_in(text: str) -> str:
    if MOSCOW_TIME.search(text):
        return "Europe/Moscow"
    return "UTC" if re.search(r"utc|gmt|[0-9]z\b", text) else ""


def period_in(text: str, today: date) -> Days:
    """Reads a text that has nothing but an award's dates. Raises NotAPeriodError.

    A date with no year is the coming one, or one that was lately.
    """
    text = re.sub(r"нового года|new year'?s?", "31 декабря", with_plain_clocks(simplified(text)))
    text = re.sub(r"(?<=[0-9])(?=мск|msk)", " ", text)
    text = re.sub(rf"(?<![0-9.])({_DAY_AND_MONTH}) ({_YEAR})\b", r"\1.\2", text)
    for word in re.findall(r"[^\W\d]+", text):
        if not _OF_DATES.fullmatch(word):
            raise NotAPeriodError("in-dates", word)
    clocks = _clocks(text)
    zone = _zone_in(text)
    days = _days(_only_dates(text), today)
    if not days:
        raise NotAPeriodError("dates", text)
    if days[0] > days[-1]:
        raise NotAPeriodError("backwards", text)

    start = _moment(days[0], clocks.start, "start")
    end = _moment(days[-1], clocks.end, "end")
    if len(days) == 1 and _UNTIL.match(text):
        return Days(end=end, timezone=zone)
    if len(days) == 1 and _OPEN_END.search(text) and not clocks.end:
        return Days(start=start, timezone=zone)
    return Days(start=start, end=end, timezone=zone)


def _are_two_single_days(dates: str) -> bool:
    """Returns whether "and" joins two dates that are no range, as it does without "between"."""
    return re.search(r" (?:и|and) (?!по|до)", dates) is not None and not dates.startswith(
        ("between", "между")
    )


def period_at(text: str, start: int, today: date) -> tuple[Days, int] | None:
    """Returns the dates that begin at that place in a lower-case text, and the place where they end."""
    match = _IN_A_SENTENCE.match(text, start)
    if match is None or _are_two_single_days(match[0]):
        return None
    try:
        return period_in(match[0], today), match.end()
    except NotAPeriodError:
        return None


def listed_day_at(text: str, start: int, today: date) -> tuple[Days, int] | None:
    """Returns a day that shares its month with a later one, as in "16 and 28 May", and where it ends."""
    match = _LISTED_DAY.match(text, start)
    found = period_at(f"{match['day']} {match['month']}", 0, today) if match else None
    return (found[0], match.end("day")) if match and found else None


def end_of_range_at(text: str, start: int) -> int | None:
    """Returns the end of what looks like a range of dates, even if it is impossible or runs backwards."""
    match = _LIKE_A_RANGE.match(text, start)
    return match.end() if match else None
