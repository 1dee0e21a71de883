"""Reads a club's member list: one call a line, or the tables of CQRLOG, QLog, N1MM and spreadsheets.

Every list is treated as a table with a column of calls and, perhaps, two columns with the first and the last
day of membership. A heading names the columns if there is one. Otherwise they are guessed from what the first
rows hold. A guessed column may hold anything, so what is no date there is ignored, where under a heading it
is a mistake.
"""

import calendar
import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import chain, islice
from typing import NamedTuple

from bot.encoding import decode_text
from bot.radio.callsigns import PLAIN_CALL, parse_call, tidy_call
from bot.radio.dates import AmbiguousDateError, day_number, parse_date
from bot.radio.locators import SUBSQUARE
from bot.radio.modes import parse_mode
from bot.rules.headings import heads_countries, log_columns
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.sheets import is_sheet, sheet_rows, spreadsheet_day
from bot.rules.text_tables import SPREADSHEET_ERROR, Row, text_rows

# How many rows each question about the table's layout looks at.
_ROWS_READ_AHEAD = 250
_ROWS_SEARCHED_FOR_HEADING = 10
_ROWS_CONFIRMING_HEADING = 20
_ROWS_FOR_GUESSING = 200
_LINES_SEARCHED_FOR_MODES = 50

_MAX_TITLE_ROWS = 3
"""A list may have this many more rows without a call than with one."""
_MAX_CALL_LENGTH = 24
_MAX_QUOTED_DATE = 40

_CALL_HEADING = re.compile(r"call[ _]?(sign)?s?$|позывн")
_JOINED_HEADING = re.compile(
    r"(valid|member|date)?[ _-]?(from|since|start|join(ed)?)|.*вступ|(действует )?с$"
)
_LEFT_HEADING = re.compile(
    r"(valid|date)?[ _-]?(to|until|till|end|left|expir\w+)$|.*(выход|выбы)|(действует )?(по|до)$"
)
_N1MM_HEADING_MARKER = "!!order!!"
"""N1MM starts its heading with this cell, which has no column below it."""

_DATE_LIKE = re.compile(r"[0-9]{8}|[0-9]+[-./][0-9./-]{2,}|[0-9]{1,2}[- ][^\W\d]{3,}[- .]+[0-9]{4}")
_TIME_OF_DAY = re.compile(r"[T ][0-9]{1,2}:[0-9:Z]+$")
_YEAR_OR_MONTH = re.compile(r"(?P<year>[12][0-9]{3})(?:[-./](?P<month>0?[1-9]|1[0-2]))?")
_REAL_YEARS = range(1900, 2201)


class MemberRow(NamedTuple):
    """The members that one row names. Days are counted from 1970, and are None if the row gives none."""

    calls: list[str]
    first_day: int | None = None
    last_day: int | None = None


class _Columns(NamedTuple):
    """Which column holds what, counted from 0."""

    call: int
    joined: int | None
    left: int | None
    guessed: bool
    has_numbers: bool = False
    """Whether the column after the call is known to hold the member's number, whatever that looks like."""


def _base_call(cell: str) -> str:
    """Returns the base call that a cell starts with, or an empty string. `RA3AZZ (SK)` gives RA3AZZ."""
    if PLAIN_CALL.fullmatch(cell):
        return cell
    words = cell.split()
    if not words:
        return ""
    call = parse_call(tidy_call(words[0][:_MAX_CALL_LENGTH]))
    return call.base if call.valid else ""


def _is_surely_a_call(base: str) -> bool:
    """Tells a call from a member's number (N101) or a locator (KO85AA), which also parse as calls."""
    if not base or SUBSQUARE.fullmatch(base):
        return False
    # A listener's number ends in a digit too, but it has a hyphen.
    return "-" in base or not base[-1].isdigit()


def _first_match(heading: re.Pattern[str], names: list[str]) -> int | None:
    for column, name in enumerate(names):
        if heading.match(name):
            return column
    return None


def _named_columns(heading: Row, body: list[Row]) -> _Columns | None:
    """Returns the columns that a row names. It is None unless the row heads a column that has calls in it."""
    names = [cell.lower() for cell in heading.cells if cell.lower() != _N1MM_HEADING_MARKER]
    call = _first_match(_CALL_HEADING, names)
    if call is None:
        return None
    if not any(_base_call(row.cell(call)) for row in body[:_ROWS_CONFIRMING_HEADING]):
        return None
    return _Columns(
        call=call,
        joined=_first_match(_JOINED_HEADING, names),
        left=_first_match(_LEFT_HEADING, names),
        guessed=False,
    )


def _without_cqrlog_title(rows: list[Row]) -> list[Row]:
    """Drops the two lines that start a CQRLOG list, because the club's short name may look like a call."""
    if len(rows) < 3:
        return rows
    short_name, full_name, first_member = rows[:3]
    has_title = len(short_name.cells) == 1 and len(full_name.cells) == 1 and len(first_member.cells) > 1
    if has_title and not _base_call(full_name.cell(0)):
        return rows[2:]
    return rows


def _guess_call_column(rows: list[Row]) -> int:
    """Returns the leftmost column that has at least half as many calls as the column with the most."""
    calls_in_column: Counter[int] = Counter()
    for row in rows:
        for column, cell in enumerate(row.cells):
            if _is_surely_a_call(_base_call(cell)):
                calls_in_column[column] += 1
    if not calls_in_column:
        return 0
    most = max(calls_in_column.values())
    return min(column for column, calls in calls_in_column.items() if calls * 2 >= most)


def _guess_columns(rows: list[Row]) -> _Columns:
    """Guesses the layout of a table with no heading. The dates follow the call, or the member's number."""
    call = _guess_call_column(rows)
    dates_follow_call = any(_DATE_LIKE.fullmatch(_TIME_OF_DAY.sub("", row.cell(call + 1))) for row in rows)
    joined = call + 1 if dates_follow_call else call + 2
    return _Columns(call=call, joined=joined, left=joined + 1, guessed=True)


def _has_cqrlog_columns(rows: list[Row]) -> bool:
    """Says whether the rows below a two-line title are CQRLOG's: a call, a number and perhaps two dates."""
    return all(row.delimiter == ";" and not _is_surely_a_call(_base_call(row.cell(2))) for row in rows)


def _find_columns(rows: list[Row]) -> tuple[_Columns, list[Row]]:
    """Returns the columns of a table that starts with `rows`, and the rows below its heading or title.

    Raises FileProblemsError if the heading is that of a log or of a sheet of countries.
    """
    for index, heading in enumerate(rows[:_ROWS_SEARCHED_FOR_HEADING]):
        if log_columns(heading.cells) or heads_countries(heading.cells):
            raise FileProblemsError(Problem("not-roster"))
        body = rows[index + 1 :]
        if columns := _named_columns(heading, body):
            return columns, body
    body = _without_cqrlog_title(rows)
    guessed = _guess_columns(body[:_ROWS_FOR_GUESSING])
    has_title = len(body) < len(rows)
    return guessed._replace(has_numbers=has_title and _has_cqrlog_columns(body)), body


def _edge_of_period(year_or_month: re.Match[str], *, is_end: bool) -> int | None:
    """Returns the first or the last day of a year or a month, or None if the year is only a placeholder."""
    year = int(year_or_month["year"])
    if year not in _REAL_YEARS:
        return None
    if not is_end:
        return day_number(date(year, int(year_or_month["month"] or 1), 1))
    month = int(year_or_month["month"] or 12)
    _, days_in_month = calendar.monthrange(year, month)
    return day_number(date(year, month, days_in_month))


def _is_placeholder(text: str) -> bool:
    """Returns whether a cell stands for no date, as `-`, `0000-00-00` and `9999-12-31` do."""
    return not re.search("[1-9]", text) or text.startswith("9999")


def _read_day(cell: str, line: int, *, is_end: bool, guessed: bool) -> int | None:
    """Returns the day that a cell gives, or None. A month or a year counts whole.

    Raises FileProblemsError for a date that can be read in two ways, and under a heading for one that cannot
    be read at all.
    """
    if not cell:
        return None
    text = _TIME_OF_DAY.sub("", cell)
    # In a guessed column a bare number may be a member's number, so it is neither a day nor a year there.
    numbered_day = spreadsheet_day(text)
    if numbered_day is not None and not guessed:
        return numbered_day
    year_or_month = _YEAR_OR_MONTH.fullmatch(text)
    if year_or_month and (year_or_month["month"] or not guessed):
        return _edge_of_period(year_or_month, is_end=is_end)
    try:
        return day_number(parse_date(text))
    except AmbiguousDateError:
        raise FileProblemsError(Problem("ambiguous-date", line=line, value=text)) from None
    except ValueError:
        if guessed or _is_placeholder(text):
            return None
        raise FileProblemsError(Problem("date", line=line, value=text[:_MAX_QUOTED_DATE])) from None


def _calls_in_row(row: Row, call: str) -> list[str]:
    """Returns all the calls of a row that holds nothing but calls. Any other row gives `call` alone."""
    calls = [_base_call(cell) for cell in row.cells if cell]
    for other in calls:
        # Beside a call, RC-17 is a member's number rather than a listener's.
        if other != call and ("-" in other or not _is_surely_a_call(other)):
            return [call]
    return calls


def _read_row(row: Row, columns: _Columns) -> MemberRow | None:
    """Returns the row's members, or None if it has no call. Raises FileProblemsError for a bad date."""
    call = _base_call(row.cell(columns.call))
    if not call:
        return None
    if len(row.cells) == 1:
        return MemberRow([call])
    may_hold_several = columns.guessed and not columns.has_numbers
    return MemberRow(
        calls=_calls_in_row(row, call) if may_hold_several else [call],
        first_day=_read_day(row.cell(columns.joined), row.line, is_end=False, guessed=columns.guessed),
        last_day=_read_day(row.cell(columns.left), row.line, is_end=True, guessed=columns.guessed),
    )


def _rows_of(raw: bytes) -> Iterator[Row]:
    """Returns the rows of a spreadsheet or a text. Refuses a binary file, a web page and JSON."""
    if is_sheet(raw):
        return sheet_rows(raw)
    text = decode_text(raw)
    if "\0" in text or text.lstrip().startswith(("<", "{")):
        raise FileProblemsError(Problem("not-roster"))
    return text_rows(text)


class MemberTable:
    """A member list that is read once, row by row. Making or reading it may raise FileProblemsError."""

    def __init__(self, raw: bytes) -> None:
        rows = _rows_of(raw)
        first_rows = list(islice(rows, _ROWS_READ_AHEAD))
        self._columns, first_body_rows = _find_columns(first_rows)
        self._body = chain(first_body_rows, rows)
        self.skipped_lines: list[int] = []
        """The lines among the members that hold no callsign, or a date that cannot be read."""
        self._bad_dates: list[Problem] = []
        self._rows = 0
        self._member_rows = 0
        self._rows_with_mode = 0

    def member_rows(self) -> Iterator[MemberRow]:
        """Yields the rows that name members. Only after the last one is the list as a whole judged."""
        for row in self._body:
            self._rows += 1
            try:
                members = _read_row(row, self._columns)
            except FileProblemsError as error:
                self.skipped_lines.append(row.line)
                self._bad_dates += error.problems
                continue
            if members is None:
                # With no heading, whatever comes before the first member is the list's title.
                is_title = self._columns.guessed and self._member_rows == 0
                if not is_title or any(map(SPREADSHEET_ERROR.match, row.cells)):
                    self.skipped_lines.append(row.line)
                continue
            self._member_rows += 1
            if row.line < _LINES_SEARCHED_FOR_MODES and any(parse_mode(cell) for cell in row.cells):
                self._rows_with_mode += 1
            yield members
        self._check_dates()
        self._check_is_member_list()

    def _check_dates(self) -> None:
        """Refuses a list with too many bad dates for them to be slips."""
        # A short list may have two slips. Over one in five is the list's own way of writing dates.
        slips_in_short_list = min(2, self._member_rows)
        slips_in_long_list = self._member_rows // 5
        if len(self._bad_dates) > max(slips_in_short_list, slips_in_long_list):
            raise FileProblemsError(self._bad_dates[0])

    def _check_is_member_list(self) -> None:
        other_rows = self._rows - self._member_rows
        has_few_calls = self._member_rows == 0 or other_rows > self._member_rows + _MAX_TITLE_ROWS
        # A table with a mode in most rows is somebody's log.
        is_log = self._rows_with_mode * 2 > min(self._rows, _LINES_SEARCHED_FOR_MODES)
        if has_few_calls or is_log:
            raise FileProblemsError(Problem("not-roster"))
