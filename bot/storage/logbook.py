"""A user's stored QSOs, read in bounded pieces. It can be handed to a worker process."""

import json
from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from bot.radio.qso import Qso
from bot.radio.sources import Kind
from bot.storage.connection import connect
from bot.storage.database import Database
from bot.storage.rows import QSO_COLUMNS, qsos_of

ALWAYS = (-(2**40), 2**40)
_BATCH = 2000
_BRIEF_COLUMNS = QSO_COLUMNS.replace("freq, rst_sent, rst_rcvd", "'', '', ''")
_MINE = "FROM qsos WHERE user = ? AND NOT hidden AND +own IN (SELECT value FROM json_each(?))"
_OF_STATION = f"SELECT {QSO_COLUMNS} {_MINE} AND station = ?"


@dataclass(frozen=True)
class Logbook:
    path: Path
    user: int
    own_calls: tuple[str, ...]

    @property
    def _who(self) -> tuple[int, str]:
        return self.user, json.dumps(self.own_calls)

    def by_station(
        self,
        span: tuple[int, int] = ALWAYS,
        share: tuple[int, int] = (0, 1),
        stations: list[str] | None = None,
        *,
        brief: bool = False,
    ) -> Iterator[list[Qso]]:
        """The QSOs in `span`, in batches that never split a station. `share` (i, n) takes 1 station in n.

        `brief` leaves out the frequency and the reports, which no score needs.
        """
        which = "? = unicode(substr(station, -1)) % ?"
        if stations is not None:
            which += " AND station IN (SELECT value FROM json_each(?))"
        columns = _BRIEF_COLUMNS if brief else QSO_COLUMNS
        sql = f"SELECT {columns} {_MINE} AND time >= ? AND time < ? AND {which} ORDER BY station"
        chosen = [] if stations is None else [json.dumps(stations)]
        with connect(self.path) as db:
            cursor = db.execute(sql, (*self._who, *span, *share, *chosen))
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

    def by_time(self, span: tuple[int, int] = ALWAYS) -> Generator[Qso, None, None]:
        sql = f"SELECT {QSO_COLUMNS} {_MINE} AND time >= ? AND time < ? ORDER BY time, band, mode"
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
