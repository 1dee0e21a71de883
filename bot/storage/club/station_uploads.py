"""Writes the stations' logs. A station's log is the union of its uploads, less what later ones replace.

An upload is written and deleted in short transactions, and counts only while it is marked complete. So
readers see all of it or none, and other writers never wait long. Replacing deletes nothing: a row in
`station_replacements` hides some days of the earlier upload, and an undo removes that row.

The functions that take a path block, so they are for jobs.
"""

import sqlite3
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bot.matching.cross_check import Logged, days_covered
from bot.matching.station_versions import NewLog
from bot.radio.qso import DAY
from bot.storage.club.limits import MOST_EVENT_QSOS, MOST_LOG_QSOS, MOST_STATIONS, MOST_UPLOADS, LimitError
from bot.storage.club.station_logs import IS_CURRENT, IS_REPLACED
from bot.storage.db.connection import connect
from bot.storage.db.database import Database

_ROWS_AT_ONCE = 2000
_PAUSE_SECONDS = 0.02
"""The pause between transactions, in which other writers can get the lock."""
_FROM_A_LOGGER = "logger"
_COLUMNS = "id, event, station, user, time, first, last, qsos, request"
_ROW_KEY = ("event", "station", "time", "call", "band", "mode", "upload")
_INSERT_ROW = (
    f"INSERT OR IGNORE INTO station_qsos ({', '.join(_ROW_KEY)}, operator) VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
)
_DELETE_ROW = f"DELETE FROM station_qsos WHERE ({', '.join(_ROW_KEY)}) = (?, ?, ?, ?, ?, ?, ?)"


class Sender(NamedTuple):
    """Who sends which station's log to which event, and when."""

    event: str
    station: str
    user: int
    now: int
    is_owner: bool = False
    """The owner may correct anyone's upload, and an operator only their own."""


class StationUpload(NamedTuple):
    id: int
    event: str
    station: str
    user: int
    time: int
    first: int
    last: int
    qsos: int
    request: str

    @property
    def is_from_a_logger(self) -> bool:
        return self.request.startswith(_FROM_A_LOGGER)


class Stored(NamedTuple):
    """What an upload has done to its station's log."""

    upload: int
    qsos: int
    replaced: int = 0
    """How many earlier QSOs it takes the place of."""
    beside: int = 0
    """How many QSOs of the same days stay, from the sender's earlier uploads."""


class StationSummary(NamedTuple):
    station: str
    qsos: int
    last: int
    """The log covers the time up to this one."""


def _uploads(db: sqlite3.Connection, condition: str, *args: object) -> list[StationUpload]:
    rows = db.execute(f"SELECT {_COLUMNS} FROM station_uploads WHERE {condition}", args)
    return [StationUpload(*row) for row in rows]


def _rows(event: str, upload: int, records: Sequence[Logged]) -> list[tuple[object, ...]]:
    return [
        (event, each.station, each.time, each.call, each.band, each.mode, upload, each.operator)
        for each in records
    ]


def _in_batches(db: sqlite3.Connection, sql: str, rows: Sequence[tuple[object, ...]]) -> int:
    """Runs a statement for each row, in short transactions. Returns how many rows it has changed."""
    changed = 0
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        if start:
            time.sleep(_PAUSE_SECONDS)
        db.execute("BEGIN IMMEDIATE")
        changed += db.executemany(sql, rows[start : start + _ROWS_AT_ONCE]).rowcount
        db.execute("COMMIT")
    return changed


def _delete_rows(db: sqlite3.Connection, upload: StationUpload, condition: str = "TRUE") -> int:
    sql = f"""
        SELECT {", ".join(_ROW_KEY)} FROM station_qsos
        WHERE event = ? AND station = ? AND upload = ? AND {condition}
    """
    keys = db.execute(sql, (upload.event, upload.station, upload.id)).fetchall()
    return _in_batches(db, _DELETE_ROW, keys)


def _remove(db: sqlite3.Connection, upload: StationUpload) -> None:
    # What this upload replaced stays replaced if a still later version has taken this one's place.
    pass_on = """
        INSERT OR IGNORE INTO station_replacements
        SELECT older.replaced, newer.upload, max(older.first, newer.first), min(older.last, newer.last)
        FROM station_replacements AS older, station_replacements AS newer
        WHERE older.upload = ?1 AND newer.replaced = ?1
    """
    db.execute("BEGIN IMMEDIATE")
    db.execute(pass_on, (upload.id,))
    db.execute("DELETE FROM station_replacements WHERE ? IN (upload, replaced)", (upload.id,))
    db.execute("UPDATE station_uploads SET is_complete = 0 WHERE id = ?", (upload.id,))
    db.execute("COMMIT")
    _delete_rows(db, upload)
    db.execute("DELETE FROM station_uploads WHERE id = ?", (upload.id,))


def remove(database: Path, condition: str, *args: object) -> None:
    """Removes the uploads that an SQL condition selects, and so brings back what they replaced."""
    with connect(database) as db:
        for upload in _uploads(db, condition, *args):
            _remove(db, upload)


def undo(database: Path, upload: int) -> None:
    remove(database, "id = ?", upload)


def remove_unfinished(database: Path, now: int) -> None:
    """Removes what a crash has left of uploads that were being written or deleted."""
    remove(database, "NOT is_complete AND time < ?", now - DAY)


def _has_room(db: sqlite3.Connection, event: str, incoming: int) -> bool:
    [(stored,)] = db.execute("SELECT total(qsos) FROM station_uploads WHERE event = ?", (event,))
    return bool(stored + incoming <= MOST_EVENT_QSOS)


def _make_room(db: sqlite3.Connection, event: str, incoming: int) -> None:
    """Deletes replaced QSOs, the oldest first, for as long as the event has no room for the new ones."""
    condition = "event = ? AND id IN (SELECT replaced FROM station_replacements) ORDER BY id"
    for upload in _uploads(db, condition, event):
        if _has_room(db, event, incoming):
            return
        deleted = _delete_rows(db, upload, IS_REPLACED)
        db.execute("UPDATE station_uploads SET qsos = qsos - ? WHERE id = ?", (deleted, upload.id))


def _begin_upload(
    db: sqlite3.Connection, sender: Sender, request: str, span: tuple[int, int], qsos: int
) -> int:
    """Adds an incomplete upload within the caller's transaction, and returns its id. Raises LimitError."""
    sql = "SELECT count(*), count(DISTINCT nullif(station, ?)) FROM station_uploads WHERE event = ?"
    [(uploads, other_stations)] = db.execute(sql, (sender.station, sender.event))
    if other_stations >= MOST_STATIONS:
        raise LimitError("stations")
    if uploads >= MOST_UPLOADS or not _has_room(db, sender.event, qsos):
        raise LimitError("event-qsos")
    sql = """
        INSERT INTO station_uploads (event, station, user, time, first, last, qsos, request, is_complete)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0) RETURNING id
    """
    [(upload,)] = db.execute(
        sql, (sender.event, sender.station, sender.user, sender.now, *span, qsos, request)
    )
    return int(upload)


def _earlier_records(
    db: sqlite3.Connection, sender: Sender, days: tuple[int, int]
) -> dict[int, list[Logged]]:
    """Returns the station's current records of those days, by their upload."""
    sql = f"""
        SELECT upload, station, call, time, band, mode FROM station_qsos
        WHERE event = ? AND station = ? AND time >= ? AND time < ? AND {IS_CURRENT}
    """
    by_upload = defaultdict(list)
    for upload, *fields in db.execute(sql, (sender.event, sender.station, *days)):
        by_upload[upload].append(Logged(*fields))
    return by_upload


def _note_replaced(db: sqlite3.Connection, upload: int, earlier: list[int], days: tuple[int, int]) -> None:
    rows = [(replaced, upload, *days) for replaced in earlier]
    db.executemany("INSERT OR IGNORE INTO station_replacements VALUES (?, ?, ?, ?)", rows)


def _distinct(records: Sequence[Logged]) -> list[Logged]:
    by_qso = {record._replace(operator=""): record for record in records}
    return sorted(by_qso.values(), key=lambda record: record.time)


def store_file(database: Path, sender: Sender, request: str, records: Sequence[Logged]) -> Stored:
    """Adds a file's records to a station's log, once for each `request`. Raises LimitError."""
    records = _distinct(records)
    if len(records) > MOST_LOG_QSOS:
        raise LimitError("log-qsos")
    days = days_covered(record.time for record in records)
    start, end = days
    with connect(database) as db:
        for begun in _uploads(db, "event = ? AND request = ? AND NOT is_complete", sender.event, request):
            _remove(db, begun)
        if done := _uploads(db, "event = ? AND request = ?", sender.event, request):
            return Stored(upload=done[0].id, qsos=done[0].qsos)

        earlier = _earlier_records(db, sender, days)
        own = {each.id for each in _uploads(db, "event = ? AND user = ?", sender.event, sender.user)}
        new_log = NewLog(records)
        replaceable = [each for each in earlier if sender.is_owner or each in own]
        corrected = [each for each in replaceable if new_log.corrects(earlier[each])]
        kept = [each for each in earlier if each in own and each not in corrected]

        _make_room(db, sender.event, len(records))
        db.execute("BEGIN IMMEDIATE")
        upload = _begin_upload(db, sender, request, (start, min(end, sender.now)), len(records))
        db.execute("COMMIT")
        _in_batches(db, _INSERT_ROW, _rows(sender.event, upload, records))
        db.execute("BEGIN IMMEDIATE")
        _note_replaced(db, upload, corrected, days)
        db.execute("UPDATE station_uploads SET is_complete = 1 WHERE id = ?", (upload,))
        db.execute("COMMIT")
    return Stored(
        upload=upload,
        qsos=len(records),
        replaced=sum(len(earlier[each]) for each in corrected),
        beside=sum(len(earlier[each]) for each in kept),
    )


def replace_earlier(database: Path, upload: StationUpload) -> None:
    """Lets an upload replace all that its sender had sent before for the same station and days."""
    days = days_covered([upload.first, max(upload.first, upload.last - 1)])
    condition = "event = ? AND station = ? AND user = ? AND id < ?"
    with connect(database) as db:
        db.execute("BEGIN IMMEDIATE")
        earlier = _uploads(db, condition, upload.event, upload.station, upload.user, upload.id)
        if _uploads(db, "id = ? AND is_complete", upload.id):
            _note_replaced(db, upload.id, [each.id for each in earlier], days)
            db.execute("UPDATE station_uploads SET revision = revision + 1 WHERE id = ?", (upload.id,))
        db.execute("COMMIT")


def _add_to_day(db: sqlite3.Connection, sender: Sender, day: int, records: list[Logged]) -> None:
    request = f"{_FROM_A_LOGGER} {day}"
    first = min(record.time for record in records)
    last = min(sender.now, max(record.time for record in records) + 1)
    # An upload that a file has replaced takes no more QSOs, because they would be hidden with it.
    condition = """
        event = ? AND station = ? AND user = ? AND request = ? AND is_complete
        AND id NOT IN (SELECT replaced FROM station_replacements)
    """
    if begun := _uploads(db, condition, sender.event, sender.station, sender.user, request):
        upload = begun[0].id
    else:
        upload = _begin_upload(db, sender, request, (first, last), qsos=0)
    added = db.executemany(_INSERT_ROW, _rows(sender.event, upload, records)).rowcount
    sql = """
        UPDATE station_uploads SET is_complete = 1, time = ?1, first = min(first, ?2), last = max(last, ?3),
        qsos = qsos + ?4, revision = revision + ?4 WHERE id = ?5
    """
    db.execute(sql, (sender.now, first, last, added, upload))


def store_pushed(database: Path, sender: Sender, records: Sequence[Logged]) -> None:
    """Adds a logger's QSOs, as one upload a day that covers its first QSO to its last. Raises LimitError."""
    by_day = defaultdict(list)
    for record in records:
        by_day[record.time // DAY].append(record)
    with connect(database) as db:
        _make_room(db, sender.event, len(records))
        db.execute("BEGIN IMMEDIATE")
        if not _has_room(db, sender.event, len(records)):
            raise LimitError("event-qsos")
        for day, of_day in by_day.items():
            _add_to_day(db, sender, day, of_day)
        db.execute("COMMIT")


async def by_id(db: Database, upload: int) -> StationUpload | None:
    rows = await db.rows(f"SELECT {_COLUMNS} FROM station_uploads WHERE id = ? AND is_complete", upload)
    return StationUpload(*rows[0]) if rows else None


async def sent_by(db: Database, user: int) -> list[StationUpload]:
    rows = await db.rows(f"SELECT {_COLUMNS} FROM station_uploads WHERE user = ? AND is_complete", user)
    return [StationUpload(*row) for row in rows]


async def latest(db: Database, event: str, user: int | None, skip: int, count: int) -> list[StationUpload]:
    """Returns a page of an event's uploads, the latest first. With a `user`, it has only theirs."""
    sql = f"""
        SELECT {_COLUMNS} FROM station_uploads WHERE event = ? AND is_complete AND user = ifnull(?, user)
        ORDER BY id DESC LIMIT ? OFFSET ?
    """
    return [StationUpload(*row) for row in await db.rows(sql, event, user, count, skip)]


async def summaries(db: Database, event: str) -> list[StationSummary]:
    """Returns how many QSOs each station's log has and how far it reaches, in the order of their calls."""
    sql = f"""
        SELECT station, (
            SELECT count(*) FROM (
                SELECT DISTINCT time, call, band, mode FROM station_qsos
                WHERE event = ?1 AND station = sent.station AND {IS_CURRENT}
            )
        ), max(last)
        FROM station_uploads AS sent WHERE event = ?1 AND is_complete GROUP BY station ORDER BY station
    """
    return [StationSummary(*row) for row in await db.slow_rows(sql, event)]


async def stations(db: Database, event: str) -> list[str]:
    return await db.column(
        "SELECT DISTINCT station FROM station_uploads WHERE event = ? AND is_complete", event
    )


async def most_qsos(db: Database, event: str) -> int:
    """Returns the number of QSOs in an event's largest upload."""
    return int(await db.value("SELECT ifnull(max(qsos), 0) FROM station_uploads WHERE event = ?", event))
