"""Member lists: one call a line, or the tables of CQRLOG, QLog, N1MM and spreadsheets."""

import calendar
import csv
import hashlib
import re
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping
from datetime import date
from functools import cached_property
from io import StringIO
from itertools import chain, groupby, islice
from operator import itemgetter

from bot.encoding import decode_text
from bot.radio.callsigns import PLAIN_CALL, parse_call, tidy_call
from bot.radio.dates import AmbiguousDateError, day_number, parse_date
from bot.radio.locators import SUBSQUARE
from bot.radio.modes import parse_mode
from bot.radio.qso import DAY, moment
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.sheets import is_sheet, sheet_rows

MAX_BYTES = 5 * 1024 * 1024
_EVER = (-(10**6), 10**6)
_SPREADSHEET_1970 = 25_569
_COMMENT = re.compile(r"\s*\"?(#|//|;\s|sep=)", re.I)
_GAP = re.compile(r"[\s,;]+")
_MONTH = re.compile(r"([12][0-9]{3})(?:[-./](0?[1-9]|1[0-2]))?")
_DATE_LIKE = re.compile(r"[0-9]{8}|[0-9]+[-./][0-9./-]{2,}|[0-9]{1,2}[- ][^\W\d]{3,}[- .]+[0-9]{4}")
_HEADINGS = {
    "call": re.compile(r"call[ _]?(sign)?s?$|позывн"),
    "from": re.compile(r"(valid|member|date)?[ _-]?(from|since|start|join(ed)?)|.*вступ|(действует )?с$"),
    "to": re.compile(
        r"(valid|date)?[ _-]?(to|until|till|end|left|expir\w+)$|.*(выход|выбы)|(действует )?(по|до)$"
    ),
}
_Row = tuple[int, list[str]]

Spans = tuple[tuple[int, int], ...]
"""The first and last day, since 1970, of each time of membership."""
ALWAYS_A_MEMBER: Spans = (_EVER,)


def covers(spans: Spans, first_day: int, last_day: int) -> bool:
    return any(start <= last_day and first_day <= end for start, end in spans)


class Roster:
    """A club's members, by base call."""

    def __init__(self, members: Mapping[str, Spans], loaded: int = 0, skipped: tuple[int, ...] = ()) -> None:
        self.members = members
        self.loaded = loaded
        """When the list was obtained, if that is known."""
        self.skipped = skipped
        """Lines among the members that hold no callsign, or a date that cannot be read."""

    @cached_property
    def text(self) -> str:
        """Calls and dates alone, as they are stored."""
        text = StringIO()
        for call in sorted(self.members):
            for span in self.members[call]:
                text.write(f"{call}\n" if span == _EVER else f"{call} {_iso(span[0])} {_iso(span[1])}\n")
        return text.getvalue()

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        """Those of `stations` that are or were members."""
        return {station: self.members[station] for station in stations if station in self.members}

    def lists(self, station: str, first_day: int, last_day: int) -> bool:
        return covers(self.members.get(station, ()), first_day, last_day)


def _iso(day: int) -> str:
    return "-" if day in _EVER else moment(day * DAY).date().isoformat()


def _span(first: str = "-", last: str = "-") -> tuple[int, int]:
    return (
        _EVER[0] if first == "-" else day_number(date.fromisoformat(first)),
        _EVER[1] if last == "-" else day_number(date.fromisoformat(last)),
    )


def members_in(text: str) -> Iterator[tuple[str, Spans]]:
    """The members of a `Roster.text`, one at a time."""
    for call, lines in groupby(map(str.split, StringIO(text)), itemgetter(0)):
        yield call, tuple([_span(*days) if days else _EVER for _, *days in lines])


def roster_from_text(text: str, loaded: int) -> Roster:
    """The inverse of `Roster.text`."""
    return Roster(dict(members_in(text)), loaded)


def _base(cell: str) -> str:
    """The base call that a cell starts with: `RA3AZZ (SK)` gives RA3AZZ."""
    if PLAIN_CALL.fullmatch(cell):
        return cell
    call = parse_call(tidy_call(next(iter(cell.split()), "")[:24]))
    return call.base if call.valid else ""


def _surely_a_call(base: str) -> bool:
    """Beside a call, N101 is a member's number and KO85AA a locator, though either could be a call."""
    return bool(base) and not (base[-1].isdigit() and "-" not in base) and not SUBSQUARE.fullmatch(base)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(StringIO(text), 1):
        line = line.removesuffix("\n")[:2000]
        if line.strip(' \t,;|"') and not _COMMENT.match(line):
            yield number, line


def _quoted_rows(text: str, mark: str) -> Iterator[_Row]:
    """A spreadsheet's cell may hold line breaks. Raises csv.Error."""
    reached = 0

    def lines() -> Iterator[str]:
        nonlocal reached
        for number, line in _lines(text):
            reached = number
            yield f"{line}\n"

    for cells in csv.reader(lines(), delimiter=mark, strict=True):
        yield reached, cells


def _rows(text: str) -> Iterator[_Row]:
    sample = [line for _, line in islice(_lines(text), 500)]
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;,|"}
    mark = max(counts, key=counts.__getitem__)
    if counts[mark] * 3 < len(sample):
        return ((number, _GAP.split(line.strip())) for number, line in _lines(text))
    try:
        deque(_quoted_rows(text, mark), 0)
        rows = _quoted_rows(text, mark)
    except csv.Error:  # a stray quote must not swallow the lines after it
        rows = ((number, next(csv.reader([line], delimiter=mark))) for number, line in _lines(text))
    return ((number, [cell.strip() for cell in cells]) for number, cells in rows)


def _columns(rows: list[_Row]) -> tuple[dict[str, int], list[_Row]]:
    """Which column holds what, and the rows below the heading or title."""
    for at, (_, cells) in enumerate(rows[:10]):
        names = [cell.lower() for cell in cells if cell.lower() != "!!order!!"]
        found = {
            key: i for key, rx in _HEADINGS.items() for i in range(len(names))[::-1] if rx.match(names[i])
        }
        body = rows[at + 1 :]
        if "call" in found and any(_base(_cell(row, found["call"])) for _, row in body[:20]):
            return found, body
    if len(rows) > 2 and len(rows[0][1]) == 1 and not _base(rows[1][1][0]) and len(rows[2][1]) > 1:
        rows = rows[2:] if len(rows[1][1]) == 1 else rows  # CQRLOG: a short name, which may look like a call
    hits = Counter(
        i for _, cells in rows[:200] for i, cell in enumerate(cells) if _surely_a_call(_base(cell))
    )
    call = min((i for i in hits if hits[i] * 2 >= max(hits.values())), default=0)
    dates = any(_DATE_LIKE.fullmatch(_cell(c, call + 1)) for _, c in rows[:200])
    first = call + (1 if dates else 2)
    return {"call": call, "from": first, "to": first + 1, "guessed": 1}, rows


def _cell(cells: list[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def _day(text: str, last: bool, line: int, strict: bool) -> int:
    """A month or a year counts whole. A guessed column may hold anything, so there only dates count."""
    text = re.sub(r"[T ][0-9]{1,2}:[0-9:Z]+$", "", text)
    if strict and re.fullmatch("[1-7][0-9]{4}", text):  # a spreadsheet's own day number
        return int(text) - _SPREADSHEET_1970
    try:
        if (match := _MONTH.fullmatch(text)) and (strict or match[2]):
            year, month = int(match[1]), int(match[2] or (12 if last else 1))
            day = date(year, month, calendar.monthrange(year, month)[1] if last else 1)
            return day_number(day) if 1900 <= year <= 2200 else _EVER[last]
        return day_number(parse_date(text))
    except AmbiguousDateError:
        raise FileProblemsError(Problem("ambiguous-date", line, value=text)) from None
    except ValueError:
        if strict and re.search("[1-9]", text) and not text.startswith("9999"):
            raise FileProblemsError(Problem("date", line, value=text[:40])) from None
        return _EVER[last]


def _table(raw: bytes) -> Iterator[_Row]:
    if len(raw) > MAX_BYTES:
        raise FileProblemsError(Problem("too-large", value=str(MAX_BYTES // 1024)))
    if is_sheet(raw):
        return sheet_rows(raw)
    text = decode_text(raw)
    if "\0" in text or text.lstrip().startswith(("<", "{")):
        raise FileProblemsError(Problem("not-roster"))
    return _rows(text)


def _members_of(line: int, cells: list[str], columns: dict[str, int]) -> tuple[list[str], tuple[int, int]]:
    """The row's calls, and their time of membership. Raises FileProblemsError for a bad date."""
    guessed, call = "guessed" in columns, _base(_cell(cells, columns["call"]))
    if len(cells) == 1 or not call:
        return [call] if call else [], _EVER
    calls = [_base(cell) for cell in cells if cell]
    if (
        not guessed
        or not all(calls)
        or any("-" in each or not _surely_a_call(each) for each in calls if each != call)
    ):
        calls = [call]  # else the line is nothing but calls
    start, end = (_cell(cells, columns.get(key)) for key in ("from", "to"))
    return calls, (
        _day(start, False, line, not guessed),
        _day(end, True, line, not guessed),
    ) if start or end else _EVER


def read_roster(raw: bytes, loaded: int = 0) -> Roster:
    """Raises FileProblemsError for what is no list of callsigns, or has mostly dates that cannot be read."""
    rest = _table(raw)
    columns, first_rows = _columns(list(islice(rest, 250)))
    members: dict[str, Spans] = {}
    skipped: list[int] = []
    bad_dates: list[Problem] = []
    rows = with_call = with_mode = 0
    for line, cells in chain(first_rows, rest):
        rows += 1
        try:
            calls, span = _members_of(line, cells, columns)
        except FileProblemsError as error:
            skipped.append(line)
            bad_dates += error.problems
            continue
        if not calls and (members or "guessed" not in columns):
            skipped.append(line)
        for call in calls:
            held = members.get(call, ())
            members[call] = (
                ALWAYS_A_MEMBER if span == _EVER and not held else tuple(dict.fromkeys((*held[:20], span)))
            )
        with_call += bool(calls)
        with_mode += bool(calls) and line < 50 and any(map(parse_mode, cells))
    # One ambiguous date in five is the list's way of writing them, and no slip.
    if bad_dates and len(bad_dates) > max(min(2, with_call), with_call // 5):
        raise FileProblemsError(bad_dates[0])
    # A table with a mode in most rows is somebody's log.
    if not members or (rows - with_call) > with_call + 3 or with_mode * 2 > min(rows, 50):
        raise FileProblemsError(Problem("not-roster"))
    return Roster(members, loaded, tuple(skipped))
