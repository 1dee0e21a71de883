"""Reads the logs that an event's stations have sent. `event` is always the id of one year's edition."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bot.matching.cross_check import Logged
from bot.storage.db.connection import connect
from bot.storage.db.database import Database

IS_REPLACED = """EXISTS (
    SELECT 1 FROM station_replacements
    WHERE replaced = station_qsos.upload AND station_qsos.time >= first AND station_qsos.time < last
)"""
IS_CURRENT = f"(SELECT is_complete FROM station_uploads WHERE id = station_qsos.upload) AND NOT {IS_REPLACED}"
"""The condition for a row of `station_qsos` to be part of its station's log."""
_CURRENT = f"FROM station_qsos WHERE event = ? AND {IS_CURRENT}"
# Two uploads may hold one QSO, and only one of them name its operator.
_RECORDS = f"SELECT station, call, time, band, mode, max(operator) {_CURRENT}"
_EACH_QSO_ONCE = "GROUP BY station, time, call, band, mode"


class StoredLogs:
    """One event's logs, as `cross_check.StationLogs` asks for them. It blocks, so it is for jobs."""

    def __init__(self, db: sqlite3.Connection, event: str) -> None:
        self._db = db
        self._event = event
        self._spans: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
        sql = "SELECT station, first, last FROM station_uploads WHERE event = ? AND is_complete"
        for station, first, last in db.execute(sql, (event,)):
            self._spans[station].append((first, last))

    def _records(self, condition: str, *args: object) -> list[Logged]:
        sql = f"{_RECORDS} AND {condition} {_EACH_QSO_ONCE}"
        return [Logged(*row) for row in self._db.execute(sql, (self._event, *args))]

    @property
    def stations(self) -> list[str]:
        """The stations that have sent a log."""
        return sorted(self._spans)

    def has_log(self, station: str) -> bool:
        return station in self._spans

    def covers(self, station: str, when: int) -> bool:
        return any(first <= when < last for first, last in self._spans.get(station, ()))

    def with_call(self, call: str) -> list[Logged]:
        return self._records("call = ?", call)

    def between(self, station: str, start: int, end: int) -> list[Logged]:
        return self._records("station = ? AND time BETWEEN ? AND ?", station, start, end)

    def calls(self) -> list[str]:
        """Returns every call that any of the stations has logged."""
        sql = f"SELECT DISTINCT call {_CURRENT}"
        return [call for (call,) in self._db.execute(sql, (self._event,))]


@contextmanager
def open_logs(database: Path, event: str) -> Iterator[StoredLogs]:
    """Opens an event's logs as they stand at one moment."""
    with connect(database) as db:
        db.execute("BEGIN")
        yield StoredLogs(db, event)


async def versions(db: Database) -> dict[str, str]:
    """Returns a value for each event that has any logs. It changes whenever those do."""
    rows = await db.rows("""
        SELECT event, count(*), total(id), total(last), total(revision) FROM station_uploads
        WHERE is_complete GROUP BY event
    """)
    return {event: repr(state) for event, *state in rows}
