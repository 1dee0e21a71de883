"""A user's stored QSOs, read in bounded pieces. It can be handed to a worker process."""

import json
import sqlite3
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bot.matching.sources import ANY_LOGGER, Kind, Origin, State
from bot.matching.station_log import StationLog
from bot.radio.qso import Qso
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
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
_BATCH = 2000
_AFTER_ALL = "\U0010ffff"
# A JSON array for each column arrives in two thirds of the time that rows take.
_ARRAYS = {name: f"json_group_array({name})" for name in QSO_COLUMNS.split(", ")}
_BRIEF_ARRAYS = _ARRAYS | dict.fromkeys(("freq", "rst_sent", "rst_rcvd"), "'[]'")
_MINE = f"FROM qsos WHERE user = ? AND NOT hidden AND +own {IN_LIST}"
_IN_SPAN = f"{_MINE} AND time >= ? AND time < ?"
_OF_STATION = f"SELECT {QSO_COLUMNS} {_MINE} AND station = ?"
_ORIGIN = "(SELECT json_array(kind, program) FROM sources s WHERE (s.user, s.id) = (qsos.user, qsos.source))"
_ROWS_OF_STATION = (
    f"SELECT hidden, {_ORIGIN}, {COPY_COLUMNS} FROM qsos WHERE user = ? AND +own {IN_LIST} AND station = ?"
)


def _station_log(rows: Iterable[Sequence[Any]], own: str) -> StationLog:
    """Makes the log of one station from `_ROWS_OF_STATION`."""
    qsos = []
    copies = []
    sources = {}
    for hidden, origin, *values in rows:
        copy = copy_of(values, {})
        if not hidden:
            qsos.append(copy.qso._replace(vanished=copy.state == State.VANISHED))
        if copy.source != DERIVED and copy.own == own:
            kind, program = json.loads(origin) if origin else ANY_LOGGER
            sources[copy.source] = Origin(Kind(kind), program)
            copies.append(copy._replace(kind=Kind(kind)))
    return StationLog(qsos, copies, sources, own)


def _whole_stations(cursor: sqlite3.Cursor) -> Iterator[list[Qso]]:
    held: list[Qso] = []
    while batch := qsos_of(cursor.fetchmany(_BATCH)):
        cut = len(batch)
        while cut and batch[cut - 1].station == batch[-1].station:
            cut -= 1
        if cut:
            yield held + batch[:cut]
            held = []
        held += batch[cut:]
    if held:
        yield held


@dataclass(frozen=True)
class Logbook:
    path: Path
    user: int
    own_calls: tuple[str, ...]

    @property
    def _who(self) -> tuple[int, str]:
        return self.user, json.dumps(self.own_calls)

    def batches_with(self, stations: list[str], span: tuple[int, int] = ALWAYS) -> Iterator[list[Qso]]:
        """Yields the QSOs with those stations in `span`, in batches that never split a station."""
        sql = f"SELECT {QSO_COLUMNS} {_IN_SPAN} AND station {IN_LIST} ORDER BY station"
        with connect(self.path) as db:
            yield from _whole_stations(db.execute(sql, (*self._who, *span, json.dumps(stations))))

    def batches(
        self, span: tuple[int, int] = ALWAYS, share: WorkShare = WHOLE_JOB, *, brief: bool = False
    ) -> Iterator[list[Qso]]:
        """Yields this worker's share of the QSOs in `span`, in batches that never split a station.

        `brief` leaves out the frequency and the reports, which no score needs.
        """
        with connect(self.path) as db, open_work_queue(share) as pieces:
            db.execute("BEGIN")  # every range is read from the same state of the log
            columns = ", ".join((_BRIEF_ARRAYS if brief else _ARRAYS).values())
            sql = f"SELECT {columns} {_IN_SPAN} AND station > ? AND station <= ?"
            for ends in self._ranges(db, pieces):
                arrays = db.execute(sql, (*self._who, *span, *ends)).fetchone()
                if batch := qsos_of_columns([json.loads(array) for array in arrays]):
                    yield batch

    def _ranges(self, db: sqlite3.Connection, pieces: WorkQueue) -> Iterator[tuple[str, str]]:
        """Of stations, about a batch of rows each. The shares agree on them even if the log changes."""
        sql = "SELECT station FROM qsos WHERE user = ? AND station > ? ORDER BY station LIMIT 1 OFFSET ?"
        number, start = 0, ""
        while start != _AFTER_ALL:
            [end] = db.execute(sql, (self.user, start, _BATCH)).fetchone() or [_AFTER_ALL]
            mine, end = pieces.assign(number, end)
            if mine:
                yield start, end
            number, start = number + 1, end

    def by_time(self, span: tuple[int, int] = ALWAYS) -> Generator[Qso, None, None]:
        sql = f"SELECT {QSO_COLUMNS} {_IN_SPAN} ORDER BY time, band, mode"
        with connect(self.path) as db:
            cursor = db.execute(sql, (*self._who, *span))
            while batch := qsos_of(cursor.fetchmany(_BATCH)):
                yield from batch

    def latest(self, first: int, count: int) -> list[Qso]:
        sql = f"SELECT {QSO_COLUMNS} {_MINE} ORDER BY time DESC, station, band, mode LIMIT ? OFFSET ?"
        with connect(self.path) as db:
            return qsos_of(db.execute(sql, (*self._who, count, first)))

    def habits(self) -> list[tuple[str, str, int]]:
        """The number of QSOs on each band in each mode."""
        with connect(self.path) as db:
            return db.execute(f"SELECT band, mode, count(*) {_MINE} GROUP BY 1, 2", self._who).fetchall()

    def has_a_file(self) -> bool:
        """Whether any of it came in a file, and not one QSO at a time."""
        sql = "SELECT 1 FROM sources WHERE user = ? AND kind IN (?, ?, ?)"
        with connect(self.path) as db:
            return bool(db.execute(sql, (self.user, Kind.LOG, Kind.REPORT, Kind.KEPT)).fetchone())

    def whole(self) -> "Logbook":
        """Under every own call that the user has QSOs for."""
        with connect(self.path) as db:
            rows = db.execute("SELECT DISTINCT own FROM books WHERE user = ? ORDER BY 1", (self.user,))
            return replace(self, own_calls=tuple(own for (own,) in rows))

    def by_own_call(self) -> Iterator[tuple[str, Qso]]:
        """Each own call's QSOs in order of time.

        They are read from a copy: for as long as the database is being read, nothing that other users have
        erased can be overwritten in it.
        """
        with connect(self.path) as db:
            db.execute(f"CREATE TEMP TABLE copy AS SELECT {QSO_COLUMNS}, own {_MINE}", self._who)
            cursor = db.execute("SELECT * FROM copy ORDER BY own, time, band, mode")
            while rows := cursor.fetchmany(_BATCH):
                yield from zip((own for *_, own in rows), qsos_of(values for *values, _ in rows), strict=True)

    def with_station(self, station: str) -> list[Qso]:
        with connect(self.path) as db:
            return qsos_of(db.execute(_OF_STATION, (*self._who, station)))

    async def fetch_station(self, db: Database, station: str, most: int = -1) -> list[Qso]:
        """`with_station`, for the event loop."""
        return qsos_of(await db.rows(f"{_OF_STATION} LIMIT ?", *self._who, station, most))

    def station_log(self, station: str) -> StationLog:
        """Returns the QSOs with a station, together with the copies that they are joined from."""
        with connect(self.path) as db:
            return _station_log(db.execute(_ROWS_OF_STATION, (*self._who, station)), self.own_calls[0])

    async def fetch_station_log(self, db: Database, station: str, most_rows: int) -> StationLog | None:
        """Returns `station_log` on the event loop, or None if that would take over `most_rows` rows."""
        rows = await db.rows(f"{_ROWS_OF_STATION} LIMIT ?", *self._who, station, most_rows + 1)
        if len(rows) > most_rows:
            return None
        return _station_log(rows, self.own_calls[0])
