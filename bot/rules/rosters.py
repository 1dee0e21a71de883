"""A roster says who is a member of a club, and on which days.

It is stored as text, sorted by call, with one line for each time of membership. A dash is an open end, and a
call with no dates has always been a member:

    RA3AZZ
    RA4PZZ 2020-03-01 -

The lists that clubs publish come in many other shapes, which `member_tables` reads.
"""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from datetime import date
from functools import cached_property
from io import StringIO
from itertools import groupby

from bot.radio.dates import day_number
from bot.radio.qso import DAY, moment
from bot.rules.member_tables import MemberRow, MemberTable
from bot.rules.problems import too_large

MAX_BYTES = 5 * 1024 * 1024
_MAX_EARLIER_SPANS = 20
"""A call that is listed again and again keeps this many of its first spans, and its last."""

DaySpan = tuple[int, int]
"""The first and the last day of one time of membership, counted from 1970."""
Spans = tuple[DaySpan, ...]
"""All the times of one station's membership."""

# These days are thousands of years away, so an open end needs no special case in a comparison.
_NO_FIRST_DAY = -1_000_000
_NO_LAST_DAY = 1_000_000
_ALWAYS: DaySpan = (_NO_FIRST_DAY, _NO_LAST_DAY)
ALWAYS_A_MEMBER: Spans = (_ALWAYS,)
_OPEN_END = "-"


def covers(spans: Spans, first_day: int, last_day: int) -> bool:
    """Returns whether the spans include any day from `first_day` to `last_day`."""
    return any(start <= last_day and first_day <= end for start, end in spans)


class Roster:
    """A club's members, by base call."""

    def __init__(self, members: Mapping[str, Spans], loaded: int = 0, skipped: tuple[int, ...] = ()) -> None:
        self.members = members
        self.loaded = loaded
        """When the list was obtained, or 0 if that is not known."""
        self.skipped = skipped
        """The lines among the members that hold no callsign, or a date that cannot be read."""

    @cached_property
    def text(self) -> str:
        """The roster as it is stored: calls and dates, and nothing else that the club's list held."""
        text = StringIO()
        for call in sorted(self.members):
            for span in self.members[call]:
                text.write(_write_line(call, span))
        return text.getvalue()

    @cached_property
    def digest(self) -> str:
        """A hash that changes only when the members or their dates do."""
        return hashlib.sha256(self.text.encode()).hexdigest()

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        """Returns the spans of those of `stations` that have ever been members."""
        return {station: self.members[station] for station in stations if station in self.members}

    def lists(self, station: str, first_day: int, last_day: int) -> bool:
        """Returns whether the station was a member on any day from `first_day` to `last_day`."""
        return covers(self.members.get(station, ()), first_day, last_day)


def _write_day(day: int) -> str:
    if day in (_NO_FIRST_DAY, _NO_LAST_DAY):
        return _OPEN_END
    return moment(day * DAY).date().isoformat()


def _write_line(call: str, span: DaySpan) -> str:
    if span == _ALWAYS:
        return f"{call}\n"
    first_day, last_day = span
    return f"{call} {_write_day(first_day)} {_write_day(last_day)}\n"


def _read_day(text: str, if_open: int) -> int:
    if text == _OPEN_END:
        return if_open
    return day_number(date.fromisoformat(text))


def _read_span(words: list[str]) -> DaySpan:
    """Returns the span on a stored line, given the line's words."""
    if len(words) == 1:
        return _ALWAYS
    _call, first_day, last_day = words
    return _read_day(first_day, _NO_FIRST_DAY), _read_day(last_day, _NO_LAST_DAY)


def members_in(text: str) -> Iterator[tuple[str, Spans]]:
    """Yields each call of a `Roster.text` with its spans, without holding all of them in memory."""
    lines = (line.split() for line in StringIO(text))
    for call, lines_of_call in groupby(lines, key=lambda words: words[0]):
        yield call, tuple(map(_read_span, lines_of_call))


def roster_from_text(text: str, loaded: int) -> Roster:
    """Rebuilds a roster from its `Roster.text`."""
    return Roster(dict(members_in(text)), loaded)


def _span_of(row: MemberRow) -> DaySpan:
    first_day = _NO_FIRST_DAY if row.first_day is None else row.first_day
    last_day = _NO_LAST_DAY if row.last_day is None else row.last_day
    return first_day, last_day


def _with_span(earlier: Spans, span: DaySpan) -> Spans:
    """Returns a member's spans with one more, unless it is among them already."""
    if span == _ALWAYS and not earlier:
        # Most members have no dates, and sharing one tuple between them keeps a long list small.
        return ALWAYS_A_MEMBER
    earlier = earlier[:_MAX_EARLIER_SPANS]
    if span in earlier:
        return earlier
    return (*earlier, span)


def read_roster(raw: bytes, loaded: int = 0) -> Roster:
    """Reads a club's member list.

    Raises FileProblemsError if the file is too large, is no list of callsigns, or has too many dates that
    cannot be read.
    """
    if len(raw) > MAX_BYTES:
        raise too_large(MAX_BYTES)
    table = MemberTable(raw)
    members: dict[str, Spans] = {}
    for row in table.member_rows():
        span = _span_of(row)
        for call in row.calls:
            members[call] = _with_span(members.get(call, ()), span)
    return Roster(members, loaded, skipped=tuple(table.skipped_lines))
