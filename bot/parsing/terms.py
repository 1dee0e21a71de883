"""Reads the terms of an award as a user types them: its dates, and who gives how many points."""

import operator
import re
from calendar import monthrange
from datetime import date, timedelta
from typing import NamedTuple

from bot.parsing.clocks import with_plain_clocks
from bot.parsing.days import (
    CLOCK,
    LEAP_YEAR,
    MONTH,
    MOSCOW_TIME,
    MonthDay,
    WrittenDate,
    spoken_days,
    written_dates,
)
from bot.parsing.words import simplified
from bot.radio.callsigns import tidy_call
from bot.radio.cities import CITIES
from bot.radio.countries import RUSSIAN_NAMES, find_countries
from bot.radio.dates import month_named
from bot.radio.lists import DISTRICTS
from bot.radio.regions import REGIONS, district_in
from bot.radio.typed_calls import readings
from bot.rules.outline import PointsRule

_TO = r"\s*(?:[-–—]|по|до|to|till|until|through)\s*"
_DAY = r"([0-3]?[0-9])(?:st|nd|rd|th)?"
_SHARED_MONTH = [
    (re.compile(rf"(?<![\w./:-]){_DAY}{_TO}{_DAY} ({MONTH})\b"), r"\1 \3 - \2 \3"),
    (re.compile(rf"\b({MONTH}) {_DAY}{_TO}{_DAY}\b(?![.:]| {MONTH})"), r"\2 \1 - \3 \1"),
    (re.compile(rf"(?<![\w./:-]){_DAY}{_TO}{_DAY}(\.[01][0-9])\b"), r"\1\3 - \2\3"),
]
_OPEN_END = re.compile(r"бессроч|без конца|no end|onward|^(с|from|since) ")
_UNTIL = re.compile(r"^(до|по|until|till|to) ")
_OF_DATES = re.compile(
    rf"{MONTH}е?|со?|по|до|в|от|г|года?|го|е|включительно|весь|всего|бессрочно|без|конца"
    r"|сегодня|завтра|время|времени"
    r"|мск|москве|московск\w+|from|since|to|till|until|through"
    r"|the|of|at|on|in|all|inclusive"
    r"|no|end|onwards?|today|tomorrow|st|nd|rd|th|utc|gmt|z|t|msk|moscow|time"
)
_RANGE = re.compile(r"\b(\w+[0-9]\w*)([A-Z])(?:\s*[-–—]\s*|\.\.+| (?:through|to|по|до) )\1([A-Z])\b", re.I)
_EVERYDAY_PLACES = {
    "питер": "санкт-петербург", "спб": "санкт-петербург", "подмосковье": "московская область", "рф": "россия",
    "us": "usa", "uk": "england, scotland, wales, northern ireland",
}  # fmt: skip
_STALE = timedelta(120)
"""A period with no year that ended longer ago than this is taken to be next year's."""
_LONGEST_QUOTED_TEXT = 60
_VALUE = re.compile(
    r"(?<![\w/*#?.-])(?:(?<=[A-Za-zА-я])-)?([0-9]{1,6}(?:[.,][0-9]{1,2})?)(?![\w/*#?-])"
    r"(?:\s*(?:очк\w*|балл\w*|points?|pts?)\b)?",
    re.I,
)
_FILLERS = re.compile(
    r"\b(за|по|со?|из|и|qso|связ[ьи]|дае?ю?т|радио\w+|станци\w+|позывн\w+|спец\w+|кажд\w+|член\w*|клуба?"
    r"|for|with|from|in|of|and|the|gives?|each|stations?|calls?|special|members?|club)\b"
)
_ANYONE = re.compile(r"(все|остальн\w+|проч\w+|люб\w+|друг\w+|all|any\w*|every\w*|others?|else|rest|\s)+")
_KINDS = frozenset("област обл респуб край края oblast region republ krai автоно округ округа".split())
_CONDITION = re.compile(
    r"\b(cw|ssb|ft[48]|digi|[0-9]+ ?(?:m|м|метр\w*)|телеграф\w*|телефон\w*|цифр\w*|укв|vhf|кроме|except)\b",
    re.I,
)
_PATTERN = re.compile(r"(?=.*[0-9#])(?=.*[*#?])[A-Z0-9*#?]{3,12}")
_CONTINENTS = {"европ": "EU", "europe": "EU", "ази": "AS", "asia": "AS", "африк": "AF", "africa": "AF"}


class NotUnderstoodError(Exception):
    """A text could not be read. `kind` names the message that says why: `new-not-KIND`."""

    def __init__(self, kind: str, text: str = "") -> None:
        super().__init__(kind, text)
        self.kind = kind
        self.text = text.strip()[:_LONGEST_QUOTED_TEXT]


class Period(NamedTuple):
    """An award's dates as an event file has them: `span` has `from`, and `to` unless there is no end."""

    span: dict[str, str]
    timezone: str


def _disambiguated(written: list[WrittenDate], text: str) -> list[WrittenDate]:
    """Reads a date such as 12/05 in the same order as one beside it that has only one reading."""
    for sure in written:
        if not sure.is_ambiguous:
            [day] = sure.days(LEAP_YEAR)
            at = sure.readings.index(MonthDay(day.month, day.day))
            return [each._replace(readings=each.readings[at : at + 1] or each.readings) for each in written]
    raise NotUnderstoodError("ambiguous-date", text)


def _days(text: str, today: date) -> list[date]:
    """Returns the days that a text names. With no year, they are in the earliest that is not long past."""
    written = written_dates(text)
    if written[2:]:
        raise NotUnderstoodError("in-dates", text)
    if not written:
        return sorted(spoken.day for spoken in spoken_days(text, today)) or (
            [today] if re.search("сегодня|today", text) else []
        )
    if any(each.is_ambiguous for each in written):
        written = _disambiguated(written, text)
    year = written[-1].year or written[0].year
    for guess in (year,) if year else (today.year - 1, today.year, today.year + 1, today.year + 2):
        days = [day for each in written for day in each.days(guess)]
        if len(days) == 2 and days[0] > days[1] and not all(each.year for each in written):
            first, last = written  # over New Year
            days = [*first.days(guess - 1), days[1]] if last.year else [days[0], *last.days(guess + 1)]
        if len(days) == len(written) and (year or days[-1] > today - _STALE):
            return days
    return []


def _whole_month_or_year(text: str, today: date) -> list[date]:
    """Returns the first and last day of a month or a year that the text names with no day."""
    month = re.search(rf"\b({MONTH})е?\b", text)
    year = re.search(r"\b20[0-9]{2}\b", text)
    if re.search(r"\b[0-9]{1,2}\b", text):
        return []
    if month is None:
        return [date(int(year[0]), 1, 1), date(int(year[0]), 12, 31)] if year else []
    number = month_named(month[1])
    first = date(int(year[0]) if year else today.year + (number < today.month), number, 1)
    return [first, first.replace(day=monthrange(first.year, number)[1])]


def period_in(text: str, today: date) -> Period:
    """Reads an award's dates. Raises NotUnderstoodError.

    A date with no year is the coming one, or one that was lately.
    """
    text = re.sub(r"нового года|new year'?s?", "31 декабря", with_plain_clocks(simplified(text)))
    if odd := next(
        (word for word in re.findall(r"[^\W\d]{1,}", text) if not _OF_DATES.fullmatch(word)), None
    ):
        raise NotUnderstoodError("in-dates", odd)
    for pattern, replacement in _SHARED_MONTH:
        text = pattern.sub(replacement, text)
    text = re.sub(r"(\.[01][0-9](?:\.[0-9]{2,4})?)-(?=[0-9])", r"\1 - ", text)
    if not (days := _days(text, today) or _whole_month_or_year(text, today)):
        raise NotUnderstoodError("dates", text)
    if len(days) == 1 and (_UNTIL.match(text) or (re.search("сегодня|today", text) and days[0] > today)):
        days = [today, days[0]]
    elif len(days) == 1 and not _OPEN_END.search(text):
        days *= 2
    if days[0] > days[-1]:
        raise NotUnderstoodError("backwards", text)
    clocks = [f" {int(match[1]):02}:{match[2] or match[3]}" for match in CLOCK.finditer(text)]
    span = {
        key: f"{day}{clock}" for key, day, clock in zip(("from", "to"), days, [*clocks, "", ""], strict=False)
    }
    return Period(span, "Europe/Moscow" if MOSCOW_TIME.search(text) else "UTC")


def _stems(name: str) -> set[str]:
    """Returns a name's words without their Russian endings, leaving out "region" and the like."""
    words = re.findall(r"[^\W\d]{3,}", simplified(name))
    stems = (
        word if word.isascii() else re.sub("(ая|ой|ую|ий|ого|ии|ия|ью|[аеиуыья])$", "", word)
        for word in words
    )
    return {stem for stem in stems if stem[:6] not in _KINDS and stem not in ("кра", "the")}


def _region_of(stems: set[str], *, is_region: bool) -> str:
    """Returns the code of the one region whose name has just these stems, or else has them among others."""
    for matches in (operator.eq, operator.lt):
        codes = [
            region.code
            for region in REGIONS.values()
            if matches(stems, _stems(region.ru)) or matches(stems, _stems(region.en))
        ]
        if len(codes) > 1 and is_region:
            codes = [code for code in codes if "бласть" in REGIONS[code].ru]
        if stems and len(codes) == 1:
            return codes[0]
    return ""


def _place(name: str) -> tuple[str, str]:
    """Returns the key and the item that stand for a place in a station group, such as `regions` and `MO`."""
    stems = _stems(name)
    is_region = re.search("обл|кра[йя]|oblast|region|krai", name) is not None
    if stems and stems <= {"росс", "российск", "федерац", "russia", "russian"}:
        return "countries", "Russia"
    cities = [city.id for city in CITIES.values() if stems in (_stems(city.ru), _stems(city.en))]
    if cities and not is_region:
        return "cities", cities[0]
    if region := _region_of(stems, is_region=is_region):
        return "regions", region
    named = [
        dxcc
        for dxcc, russian in RUSSIAN_NAMES.items()
        if _stems(russian) == stems and find_countries(russian)
    ]
    if stems and named:
        return "countries", RUSSIAN_NAMES[named[0]]
    if len(name) > 2 and find_countries(name):
        return "countries", name.title()
    if continent := next((code for stem, code in _CONTINENTS.items() if stems == {stem}), ""):
        return "continents", continent
    if name.upper() in REGIONS:
        return "regions", name.upper()
    raise NotUnderstoodError("place", name)


def _group(text: str) -> dict[str, list[str]]:
    """Returns the station group of the calls, patterns and places in a text. It is empty for "anyone"."""
    found: list[tuple[str, str]] = []
    names = []
    text = re.sub(r"\w+", lambda word: _EVERYDAY_PLACES.get(word[0].lower(), word[0]), text)
    for part in re.split(r"[,;:]|\s(?:и|and|[-–—])\s", text):
        rest = []
        for word in part.split():
            word = word.strip('()«»"=–—-.')
            if _PATTERN.fullmatch(tidy_call(f"_{word}_")[1:-1]):
                found.append(("patterns", tidy_call(f"_{word}_")[1:-1]))
            elif len(word) == 5 and district_in(word) in DISTRICTS:
                found.append(("districts", district_in(word)))
            elif calls := readings(word):
                found.append(("calls", calls[0]))
            else:
                rest.append(word)
        names.append(" ".join(_FILLERS.sub(" ", simplified(" ".join(rest))).split()))
    listed = bool(found)
    for name in filter(None, names):
        if not _ANYONE.fullmatch(name):
            try:
                found.append(_place(re.sub(r"^(все|остальн\w+|проч\w+|люб\w+|all|any|other) ", "", name)))
            except NotUnderstoodError:
                # Beside calls, other words only say what those stations are called.
                if not listed or re.search("[0-9]", name):
                    raise
    if not found and not any(names):
        raise NotUnderstoodError("no-station", text)
    group: dict[str, list[str]] = {}
    for key, item in dict.fromkeys(found):
        group.setdefault(key, []).append(item)
    return group


def _spelt_out(run: re.Match[str]) -> str:
    """Lists every call of a range such as `K2A through K2C`."""
    first, last = sorted(ord(letter.upper()) for letter in run.group(2, 3))
    return " ".join(run[1] + chr(letter) for letter in range(first, last + 1))


def givings_in(text: str) -> list[PointsRule]:
    """Reads who gives how many points: `R100ZZ 25`, or `25 points for R100ZZ`. Raises NotUnderstoodError.

    A line may have several of these.
    """
    found = []
    waiting = ""  # stations whose value is on a later line
    text = re.sub(r"(?<=[0-9])(?=(pts?|points?|очк\w*|балл\w*)\b)", " ", _RANGE.sub(_spelt_out, text))
    for line in filter(str.strip, text.splitlines()):
        line = re.sub(
            r"^\s*([0-9]{1,2}[.)]|[•*-])\s+|(?<=[A-Za-zА-я])[-=](?=[0-9]+\s*$)(?<!\b[A-Z]{2}-)", " ", line
        )
        if condition := _CONDITION.search(line):
            raise NotUnderstoodError("condition", condition[0])
        first, *rest = _VALUE.split(f"{waiting} {line}")
        values = rest[::2]
        after = rest[1::2]
        subjects = [first, *after] if first.strip(" +") else after
        waiting = "" if values else first
        for subject, value in zip(subjects, values, strict=False):
            if not (number := float(value.replace(",", "."))):
                raise NotUnderstoodError("no-value", line)
            found.append(PointsRule(group=_group(subject), value=number))
        if values and first.strip(" +") and any(map(readings, after[-1].split())):
            waiting = after[-1]
    if waiting.strip() or not found:
        raise NotUnderstoodError("no-value", waiting)
    return found


def number_in(text: str) -> float | None:
    """Returns the number in a text, if there is just one and it is above 0."""
    numbers = _VALUE.findall(re.sub(r"(?<=[0-9])[ ,](?=[0-9]{3}\b)", "", text))
    if len(numbers) != 1:
        return None
    return float(numbers[0].replace(",", ".")) or None
