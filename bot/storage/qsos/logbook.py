"""Reads a user's stored QSOs, in pieces of bounded size."""

import json
import sqlite3
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from bot.matching.sources import ANY_LOGGER, NOTES, Kind, Origin
from bot.matching.station_log import StationLog
from bot.radio.qso import Qso
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.columns import COLUMNS
from bot.storage.qsos.deriving import Row
from bot.storage.qsos.rows import (
    COPY_COLUMNS,
    DERIVED,
    IN_LIST,
    QSO_COLUMNS,
    copy_of,
    qsos_of,
    qsos_of_columns,
)
from bot.storage.work_queue import WHOLE_JOB, WorkQueue, WorkShare, open_work_queue

ALWAYS = (-(2**40), 2**40)
"""The span of all times. A span is its start and its end, and does not include the end."""
_BATCH = 2000
"""About so many rows are read at a time."""
_AFTER_ALL_STATIONS = "\U0010ffff"
_NO_LIMIT = -1

# The first two arguments of these are `Logbook._owner`.
# The plus makes `own` a mere filter, so that SQLite searches the key by user and station alone.
_OF_OWNER = f"FROM qsos WHERE user = ? AND +own {IN_LIST}"
_VISIBLE = f"{_OF_OWNER} AND NOT hidden"
_IN_SPAN = f"{_VISIBLE} AND time >= ? AND time < ?"
_QSOS_OF_STATION = f"SELECT {QSO_COLUMNS} {_VISIBLE} AND station = ?"
_ORIGIN = "(SELECT json_array(kind, program) FROM sources s WHERE (s.user, s.id) = (qsos.user, qsos.source))"
_ROWS_OF_STATION = f"SELECT hidden, {_ORIGIN}, {COPY_COLUMNS} {_OF_OWNER} AND station = ?"


class Habit(NamedTuple):
    """How many QSOs a user has on one band in one mode."""

    band: str
    mode: str
    qsos: int


def _origin_of(text: str | None) -> Origin:
    """Returns the origin that `_ORIGIN` has selected. A source with no row is taken for a log."""
    if not text:
        return ANY_LOGGER
    kind, program = json.loads(text)
    return Origin(Kind(kind), program)


def _station_log(rows: Iterable[Sequence[Any]], own: str) -> StationLog:
    """Makes the log of one station from `_ROWS_OF_STATION`."""
    qsos = []
    copies = []
    sources = {}
    for hidden, origin_text, *values in rows:
        copy = copy_of(values, {})
        if not hidden:
            qsos.append(Row(copy, hidden=False).qso)
        if copy.source != DERIVED and copy.own == own:
            origin = _origin_of(origin_text)
            sources[copy.source] = origin
            copies.append(copy._replace(kind=origin.kind))
    return StationLog(qsos=qsos, copies=copies, sources=sources, own=own)


def _start_of_last_station(qsos: list[Qso]) -> int:
    """Returns the index of the first QSO with the last station, in a list that is sorted by station."""
    start = len(qsos)
    while start and qsos[start - 1].station == qsos[-1].station:
        start -= 1
    return start


def _whole_stations(cursor: sqlite3.Cursor) -> Iterator[list[Qso]]:
    """Yields the QSOs of a query that is sorted by station, in batches that never split a station."""
    held_back: list[Qso] = []
    while batch := qsos_of(cursor.fetchmany(_BATCH)):
        # The last station of a batch may go on in the next one.
        cut = _start_of_last_station(batch)
        if cut:
            yield held_back + batch[:cut]
            held_back = []
        held_back += batch[cut:]
    if held_back:
        yield held_back


@dataclass(frozen=True)
class Logbook:
    """The QSOs of one user under some own calls. It holds no connection, so it can be sent to a worker."""

    path: Path
    user: int
    own_calls: tuple[str, ...]
    """The user's base call, and then the other own calls that they count as theirs."""

    @property
    def callsign(self) -> str:
        """The user's base call. It is empty until they have one."""
        return self.own_calls[0]

    @property
    def _owner(self) -> tuple[int, str]:
        """The arguments of `_OF_OWNER`."""
        return self.user, json.dumps(self.own_calls)

    def batches_with(self, stations: list[str], span: tuple[int, int] = ALWAYS) -> Iterator[list[Qso]]:
        """Yields the QSOs with those stations in `span`, in batches that never split a station."""
        sql = f"SELECT {QSO_COLUMNS} {_IN_SPAN} AND station {IN_LIST} ORDER BY station"
        with connect(self.path) as db:
            yield from _whole_stations(db.execute(sql, (*self._owner, *span, json.dumps(stations))))

    def batches(
        self, span: tuple[int, int] = ALWAYS, share: WorkShare = WHOLE_JOB, *, brief: bool = False
    ) -> Iterator[list[Qso]]:
        """Yields this worker's share of the QSOs in `span`, in batches that never split a station.

        `brief` leaves out the fields that no score needs, such as the frequency and the reports.
        """
        names = [column.name for column in COLUMNS if column.scored or not brief]
        # A JSON array for each column arrives in two thirds of the time that rows take.
        selection = ", ".join(f"json_group_array({name})" for name in names)
        sql = f"SELECT {selection} {_IN_SPAN} AND station > ? AND station <= ?"
        with connect(self.path) as db, open_work_queue(share) as queue:
            db.execute("BEGIN")  # every range is read from the same state of the log
            for after, up_to in self._station_ranges(db, queue):
                arrays = db.execute(sql, (*self._owner, *span, after, up_to)).fetchone()
                columns = dict(zip(names, map(json.loads, arrays), strict=True))
                if batch := qsos_of_columns(columns):
                    yield batch

    def _station_ranges(self, db: sqlite3.Connection, queue: WorkQueue) -> Iterator[tuple[str, str]]:
        """Yields this worker's ranges of stations, each as the station before it and its last station.

        A range has about a batch of rows. The first worker to reach it says where it ends, so the workers
        agree on the ranges even if the log changes.
        """
        sql = "SELECT station FROM qsos WHERE user = ? AND station > ? ORDER BY station LIMIT 1 OFFSET ?"
        piece = 0
        after = ""
        while after != _AFTER_ALL_STATIONS:
            row = db.execute(sql, (self.user, after, _BATCH)).fetchone()
            proposed_end = row[0] if row else _AFTER_ALL_STATIONS
            assignment = queue.assign(piece, proposed_end)
            if assignment.is_mine:
                yield after, assignment.end
            piece += 1
            after = assignment.end

    def by_time(self, span: tuple[int, int] = ALWAYS) -> Generator[Qso, None, None]:
        """Yields the QSOs in `span`, earliest first."""
        sql = f"SELECT {QSO_COLUMNS} {_IN_SPAN} ORDER BY time, band, mode"
        with connect(self.path) as db:
            cursor = db.execute(sql, (*self._owner, *span))
            while batch := qsos_of(cursor.fetchmany(_BATCH)):
                yield from batch

    def latest(self, first: int, count: int) -> list[Qso]:
        """Returns `count` QSOs, latest first, after skipping `first` of them."""
        sql = f"SELECT {QSO_COLUMNS} {_VISIBLE} ORDER BY time DESC, station, band, mode LIMIT ? OFFSET ?"
        with connect(self.path) as db:
            return qsos_of(db.execute(sql, (*self._owner, count, first)))

    def habits(self) -> list[Habit]:
        """Returns the number of QSOs on each band in each mode."""
        sql = f"SELECT band, mode, count(*) {_VISIBLE} GROUP BY band, mode"
        with connect(self.path) as db:
            return [Habit._make(row) for row in db.execute(sql, self._owner)]

    def has_a_file(self) -> bool:
        """Returns whether any of the log came in a file, and not one QSO at a time."""
        sql = "SELECT 1 FROM sources WHERE user = ? AND kind IN (?, ?, ?, ?) AND program != ?"
        kinds = (Kind.LOG, Kind.REPORT, Kind.CREDITS, Kind.KEPT)
        with connect(self.path) as db:
            return bool(db.execute(sql, (self.user, *kinds, NOTES.program)).fetchone())

    def whole(self) -> "Logbook":
        """Returns the logbook of every own call that the user has QSOs for, in alphabetical order."""
        with connect(self.path) as db:
            rows = db.execute("SELECT DISTINCT own FROM books WHERE user = ? ORDER BY own", (self.user,))
            return replace(self, own_calls=tuple(own for (own,) in rows))

    def by_own_call(self) -> Iterator[tuple[str, Qso]]:
        """Yields each QSO with the own call that it is filed under, in order of own call and then of time.

        They are read from a snapshot: for as long as the database is being read, nothing that other users
        have erased can be overwritten in it.
        """
        with connect(self.path) as db:
            db.execute(f"CREATE TEMP TABLE snapshot AS SELECT own, {QSO_COLUMNS} {_VISIBLE}", self._owner)
            cursor = db.execute("SELECT * FROM snapshot ORDER BY own, time, band, mode")
            while rows := cursor.fetchmany(_BATCH):
                own_calls = [row[0] for row in rows]
                qsos = qsos_of(row[1:] for row in rows)
                yield from zip(own_calls, qsos, strict=True)

    def with_station(self, station: str) -> list[Qso]:
        """Returns the QSOs with a station, which is given by its base call."""
        with connect(self.path) as db:
            return qsos_of(db.execute(_QSOS_OF_STATION, (*self._owner, station)))

    async def fetch_station(self, db: Database, station: str, most: int = _NO_LIMIT) -> list[Qso]:
        """Returns `with_station` on the event loop, cut short at `most` QSOs."""
        return qsos_of(await db.rows(f"{_QSOS_OF_STATION} LIMIT ?", *self._owner, station, most))

    def station_log(self, station: str) -> StationLog:
        """Returns the QSOs with a station, together with the copies that they are joined from."""
        with connect(self.path) as db:
            return _station_log(db.execute(_ROWS_OF_STATION, (*self._owner, station)), self.callsign)

    async def fetch_station_log(self, db: Database, station: str, most_rows: int) -> StationLog | None:
        """Returns `station_log` on the event loop, or None if that would take over `most_rows` rows."""
        rows = await db.rows(f"{_ROWS_OF_STATION} LIMIT ?", *self._owner, station, most_rows + 1)
        if len(rows) > most_rows:
            return None
        return _station_log(rows, self.callsign)
