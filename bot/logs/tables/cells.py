"""Turns a row of a table into ADIF fields, undoing what people and spreadsheets do to dates and times.

What cannot be put right is passed on as it was written, and `values` names it to the user.
"""

import re
import unicodedata
from collections.abc import Iterable
from enum import Enum, auto

from bot.logs.fields import CARD_FIELDS, NOTE_FIELDS, districts_in_note
from bot.logs.limits import MAX_VALUE_KEPT
from bot.logs.tables.layouts import WSJTX, Layout
from bot.logs.tables.rows import Cells
from bot.radio.qso import DAY, moment
from bot.rules.sheets import spreadsheet_day

_DATE_WITH_TIME = re.compile(r"(?P<date>.{6,}?)(?:T|,? +)(?P<time>[0-9]{1,2}:[0-9]{2}.*)")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-./]?([0-9]{2})[-./]?([0-9]{2})")
_YEAR_LAST = re.compile(
    r"(?P<first>[0-9]{1,2})(?P<gap>[-./])(?P<second>[0-9]{1,2})(?P=gap)(?P<year>[0-9]{4}|[0-9]{2})"
)
_NAMED_MONTH_SHORT_YEAR = re.compile(r"(?P<start>[0-9]{1,2}[- ][^\W\d]{3,}\.?[- ])(?P<year>[0-9]{2})")
_TWELVE_HOUR_CLOCK = re.compile(r"(?P<hour>0?[1-9]|1[0-2])(?P<rest>(:[0-9]{2}){1,2})\s*(?P<half>[AP])M", re.I)
_FORMATTED_NUMBER = re.compile(r"(?P<digits>[0-9]{3,})[.,]0|(?P<groups>[0-9]{1,2}([ ,.][0-9]{3})+)")
"""Matches a date or a time that a spreadsheet took for an amount, such as `1829.0` or `1,829`."""
_LAST_MONTH = 12
_FIRST_YEAR_OF_1900S = 45
"""A year of two digits is taken to lie between 1945 and 2044."""
_YES = frozenset({"yes", "да", "д", "+", "true", "истина"})
_PROPAGATION_MODES = frozenset(
    "AS AUE AUR BS ECH EME ES F2 FAI GWAVE INTERNET ION IRL LOS MS RPT RS SAT TEP TR".split()
)


class DateOrder(Enum):
    """Which number comes first in a table's dates, if they are written like 05/06/2022."""

    DAY_FIRST = auto()
    MONTH_FIRST = auto()


def _first_line(cell: str) -> str:
    """Returns what a cell holds before any line break or tab, with its wide characters made plain."""
    text = unicodedata.normalize("NFKC", cell[:MAX_VALUE_KEPT])
    return text.partition("\n")[0].partition("\t")[0]


def _without_number_format(text: str) -> str:
    match = _FORMATTED_NUMBER.fullmatch(text)
    if not match:
        return text
    return match["digits"] or re.sub("[^0-9]", "", match["groups"])


def _date_and_time(cell: str) -> tuple[str, str]:
    """Parts a cell into its date and its time, which is empty if it has none."""
    if both := _DATE_WITH_TIME.fullmatch(cell):
        return both["date"], both["time"]
    return cell, ""


def orders_shown(dates: Iterable[str]) -> set[DateOrder]:
    """Returns the orders that the dates prove, as 29/10/2021 proves that the day comes first."""
    orders = set()
    for cell in dates:
        date, _ = _date_and_time(cell)
        match = _YEAR_LAST.fullmatch(date)
        if not match or match["gap"] == ".":
            continue
        if int(match["first"]) > _LAST_MONTH:
            orders.add(DateOrder.DAY_FIRST)
        if int(match["second"]) > _LAST_MONTH:
            orders.add(DateOrder.MONTH_FIRST)
    return orders


def _whole_year(year: str) -> str:
    if len(year) == len("YYYY"):
        return year
    century = "19" if int(year) >= _FIRST_YEAR_OF_1900S else "20"
    return century + year


def _date_with_year_last(match: re.Match[str], order: DateOrder | None) -> str:
    first, gap, second, written_year = match.groups()
    if gap == "-" and len(written_year) == len("YY"):  # in 21-02-15 the year may as well come first
        return match[0]
    year = _whole_year(written_year)
    if gap == "." or order == DateOrder.DAY_FIRST:
        return f"{first}.{second}.{year}"
    if order == DateOrder.MONTH_FIRST:
        return f"{second}.{first}.{year}"
    return gap.join([first, second, year])


def _plain_date(text: str, order: DateOrder | None) -> str:
    """Returns a date in a form that `parse_date` reads."""
    if match := _YEAR_FIRST.fullmatch(text):
        return "".join(match.groups())
    if match := _YEAR_LAST.fullmatch(text):
        return _date_with_year_last(match, order)
    if match := _NAMED_MONTH_SHORT_YEAR.fullmatch(text):
        return match["start"] + _whole_year(match["year"])
    day = spreadsheet_day(text)
    if day is not None:
        return f"{moment(day * DAY):%Y%m%d}"
    return text


def _plain_time(cell: str) -> str:
    """Returns a time in a form that `parse_time` reads."""
    _, time_after_date = _date_and_time(cell)
    text = time_after_date or _without_number_format(cell)
    if text.isdecimal() and len(text) < len("HMM"):  # a spreadsheet has made 11 of 0011
        return text.zfill(len("HHMM"))
    if clock := _TWELVE_HOUR_CLOCK.fullmatch(text):
        hour = int(clock["hour"]) % 12
        if clock["half"].upper() == "P":
            hour += 12
        return f"{hour}{clock['rest']}"
    return text


def _tidy_moment(fields: dict[str, str], date_name: str, time_name: str, order: DateOrder | None) -> None:
    """Rewrites a date and its time. The date's cell may hold both."""
    date, time_after_date = _date_and_time(fields.get(date_name, ""))
    fields[date_name] = _plain_date(_without_number_format(date), order)
    fields[time_name] = _plain_time(fields.get(time_name) or time_after_date)


def fields_of(cells: Cells, layout: Layout, order: DateOrder | None) -> dict[str, str]:
    """Returns the ADIF fields of one row."""
    fields = {}
    for name, column in layout.columns.items():
        cell = cells[column] if column < len(cells) else ""
        fields[name] = districts_in_note(cell) if cell and name in NOTE_FIELDS else _first_line(cell)
    _tidy_moment(fields, "QSO_DATE", "TIME_ON", order)
    if "QSO_DATE_OFF" in fields or "TIME_OFF" in fields:
        _tidy_moment(fields, "QSO_DATE_OFF", "TIME_OFF", order)
    if band := fields.get("BAND"):
        fields["BAND"] = band.replace("GHz", "g")  # `parse_band` knows 2.3GHz as 2.3g
    for name in CARD_FIELDS.values():
        if fields.get(name, "").lower() in _YES:
            fields[name] = "Y"
    # WSJT-X does not quote a comment, so a comma in one moves the operator's name into this column.
    if layout.name == WSJTX and fields["PROP_MODE"] not in _PROPAGATION_MODES:
        del fields["PROP_MODE"]
    return fields
