"""A change to what a user's sources say, and to the QSOs that are derived from it.

The data is seven temporary tables. The caller fills the first three, and `derive` the others:

    put       the copies to add              written   the rows to write into `qsos`
    dropped   the keys of copies to remove   removed   the keys of the rows to delete from it
    touched   the stations to join anew      journal   the copies as they were, for an undo
                                             given_way the single QSOs that a log has already, for its undo

The trick is that temporary tables need no write lock. All the comparing and joining is done in them, and the
lock, for which everybody else's changes wait, is held only while finished rows are copied. To delete a QSO:

    change = Change(db, user)
    change.set_state(copies, State.DELETED)
    change.derive()                                       # slow, and holds up no one
    change.write(change.record(request, now, callsign))   # quick, and takes the lock
    db.execute("COMMIT")

The user's rows must not change between `derive` and `write`, so a user's changes are made one at a time.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby
from typing import NamedTuple, Protocol

from bot.matching.sources import Copy, Kind, Origin, State
from bot.radio.qso import MINUTE, Qso
from bot.storage.qsos.columns import setup_text
from bot.storage.qsos.deriving import THIS_IMPORT, Row, Rows, StationChange, derive_station
from bot.storage.qsos.rows import (
    ALL_COLUMNS,
    COPY_COLUMNS,
    DERIVED,
    IN_LIST,
    KEY_COLUMNS,
    NEW_REVISION,
    copy_columns_with,
    copy_of,
    copy_row,
    placeholders,
)
from bot.storage.qsos.summaries import OwnCallSetup, adjust_summaries

_COPY_VALUES = placeholders(COPY_COLUMNS)
_KEY_VALUES = placeholders(KEY_COLUMNS)
_CREATE_TABLES = f"""
    PRAGMA temp.journal_mode = OFF;
    PRAGMA temp.secure_delete = OFF;
    CREATE TEMP TABLE put ({COPY_COLUMNS});
    CREATE TEMP TABLE dropped (
        station TEXT, own TEXT, minute INTEGER, band TEXT, mode TEXT, source INTEGER,
        PRIMARY KEY ({KEY_COLUMNS})
    ) WITHOUT ROWID;
    CREATE TEMP TABLE touched (station TEXT, own TEXT, PRIMARY KEY (station, own)) WITHOUT ROWID;
    CREATE TEMP TABLE written ({COPY_COLUMNS}, hidden);
    CREATE TEMP TABLE removed ({KEY_COLUMNS});
    CREATE TEMP TABLE journal ({COPY_COLUMNS});
    CREATE TEMP TABLE given_way (to_import, {COPY_COLUMNS});
"""


class _Role(IntEnum):
    """Why a copy is in the result of `_ALL_TOUCHED`."""

    PUT = 0
    VISIBLE = 1
    HIDDEN = 2
    DROPPED = 3


# One sorted query brings all that concerns a station together, so only one station is in memory at a time.
# CROSS JOIN makes SQLite start from the temporary table, and not from all the user's QSOs.
_ALL_TOUCHED = f"""
    SELECT {COPY_COLUMNS}, {_Role.PUT} FROM put
    UNION ALL
    SELECT {COPY_COLUMNS}, iif(hidden, {_Role.HIDDEN}, {_Role.VISIBLE})
    FROM touched CROSS JOIN qsos USING (station, own) WHERE user = :user
    UNION ALL
    SELECT {COPY_COLUMNS}, {_Role.DROPPED}
    FROM dropped CROSS JOIN qsos USING ({KEY_COLUMNS}) WHERE user = :user
    ORDER BY station, own
"""


class _CopyInRole(NamedTuple):
    copy: Copy
    role: int


class Watcher(Protocol):
    """Whoever needs to see the log before and after a change, as the rescoring of tallies does."""

    most_stations: int
    """The most changed stations that it wants to be given."""

    def around(self, stations: list[str] | None) -> AbstractContextManager[None]:
        """Returns the context in which the change is written and committed.

        `stations` are those whose rows change, or None if they are too many.
        """


@dataclass
class Counts:
    """What a change does to the QSOs that the user sees."""

    added: int = 0
    """The QSOs that come, less those that go."""
    changed: int = 0
    """The QSOs that are no longer as they were, the removed ones included."""
    confirmed: int = 0
    """The QSOs that get their first card."""
    vanished: int = 0
    superseded: int = 0
    """The old forms of corrected QSOs that a report still holds."""
    left_deleted: int = 0
    """The QSOs that came again after the user had deleted them."""


def sources_of(db: sqlite3.Connection, user: int) -> dict[int, Origin]:
    """Returns the origin of each of the user's sources, by its number."""
    rows = db.execute("SELECT id, kind, program FROM sources WHERE user = ?", (user,))
    return {number: Origin(Kind(kind), program) for number, kind, program in rows}


class Change:
    """One change to a user's log. Call `put` and `drop`, then `derive`, and then `write`.

    A connection can make only one. A `restoring` change keeps copies as they are given, and cannot be undone.
    """

    def __init__(self, db: sqlite3.Connection, user: int, *, restoring: bool = False) -> None:
        self.db = db
        self.user = user
        self._restoring = restoring
        self.sources = sources_of(db, user)
        """The user's sources, with those that this change adds."""
        self._new_sources: list[int] = []
        self.counts = Counts()
        self.summaries: Counter[OwnCallSetup] = Counter()
        """The change in the number of QSOs, by own call and setup."""
        self.times: set[int] = set()
        """Times that span all the QSOs that come or go. `derive` adds the time of each."""
        self.kind = Kind.EDIT
        """The kind of source that the change came from."""
        self.current_sources: set[int] = set()
        """The sources that say just what the uploaded file says."""
        self.repeated_sources: set[int] | None = set()
        """The sources whose earlier copies stand for records of the upload, or None if any may."""
        db.executescript(_CREATE_TABLES)

    # Saying what is to change

    def new_source(self, origin: Origin) -> int:
        """Adds a source, and returns its number."""
        number = max(self.sources, default=0) + 1
        self.sources[number] = origin
        self._new_sources.append(number)
        return number

    def source_of(self, origin: Origin) -> int:
        """Returns the source with that origin, and adds it if need be.

        This is for the origins of which a user has only one source, such as LoTW's reports or the chat.
        """
        for number, known in self.sources.items():
            if known == origin:
                return number
        return self.new_source(origin)

    def copies(self, condition: str, *args: object) -> Iterator[Copy]:
        """Returns the user's stored copies that meet an SQL condition. They are read as they are needed."""
        sql = f"SELECT {COPY_COLUMNS} FROM qsos WHERE user = ? AND source != {DERIVED} AND {condition}"
        return (copy_of(row, self.sources) for row in self.db.execute(sql, (self.user, *args)))

    @contextmanager
    def _in_one_transaction(self) -> Iterator[None]:
        """Saves a commit for each row. Unlike BEGIN, a savepoint also works inside a transaction."""
        self.db.execute("SAVEPOINT preparing")
        yield
        self.db.execute("RELEASE preparing")

    def put(self, copies: Iterable[Copy]) -> None:
        """Adds copies. One with the key of a stored copy restates it, unless that one is dropped."""
        with self._in_one_transaction():
            self.db.executemany(f"INSERT INTO put VALUES ({_COPY_VALUES})", map(copy_row, copies))

    def drop(self, copies: Iterable[Copy]) -> None:
        """Removes the stored copies that have the keys of these."""
        keys = (copy.key for copy in copies)
        with self._in_one_transaction():
            self.db.executemany(f"INSERT OR IGNORE INTO dropped VALUES ({_KEY_VALUES})", keys)

    def set_state(self, copies: list[Copy], state: State) -> None:
        self.drop(copies)
        self.put(copy._replace(state=state) for copy in copies)

    def revert(self, *import_ids: int) -> None:
        """Drops the copies that some imports wrote, and puts back those that they replaced."""
        ids = json.dumps(import_ids)
        self.db.execute(
            f"INSERT INTO dropped SELECT {KEY_COLUMNS} FROM qsos WHERE user = ? AND import {IN_LIST}",
            (self.user, ids),
        )
        self.db.execute(
            f"INSERT INTO put SELECT {COPY_COLUMNS} FROM replaced "
            f"WHERE user = ? AND by_import {IN_LIST} AND import NOT {IN_LIST}",
            (self.user, ids, ids),
        )

    def touch(self, stations: Iterable[tuple[str, str]]) -> None:
        """Has stations joined anew. Each is given with an own call."""
        with self._in_one_transaction():
            self.db.executemany("INSERT OR IGNORE INTO touched VALUES (?, ?)", stations)

    def touch_selected(self, query: str, *args: object) -> None:
        """Has the stations joined anew that an SQL query selects, each with an own call."""
        self.db.execute(f"INSERT OR IGNORE INTO touched {query}", args)

    def touch_changed(self) -> None:
        """Has the stations joined anew of which a copy is put or dropped."""
        self.touch_selected("SELECT station, own FROM put")
        self.touch_selected("SELECT station, own FROM dropped")

    # Working out the rows

    def derive(self) -> None:
        """Joins the copies of each station that is touched, and notes the rows that change."""
        with self._in_one_transaction():
            self.touch_changed()
            for station in self._touched_stations():
                derived = derive_station(station, restoring=self._restoring)
                self.counts.superseded += derived.superseded
                self.counts.left_deleted += derived.left_deleted
                for copy, to_import in derived.given_way:
                    row = (to_import, *copy_row(copy))
                    self.db.execute(f"INSERT INTO given_way VALUES (?, {_COPY_VALUES})", row)
                if derived.rows != station.stored:
                    self._note_rows(station.stored, derived.rows)
                    self._count(station.stored, derived.rows)

    def _touched_stations(self) -> Iterator[StationChange]:
        rows = self.db.execute(_ALL_TOUCHED, {"user": self.user})
        entries = (_CopyInRole(copy_of(values, self.sources), role) for *values, role in rows)
        for _, group in groupby(entries, lambda entry: (entry.copy.qso.station, entry.copy.own)):
            station = StationChange(current_sources=self.current_sources)
            for copy, role in group:
                if role == _Role.PUT:
                    station.put.append(copy)
                elif role == _Role.DROPPED:
                    station.dropped.add(copy.key)
                else:
                    station.stored[copy.key] = Row(copy, hidden=role == _Role.HIDDEN)
            yield station

    def _note_rows(self, old: Rows, new: Rows) -> None:
        """Enters the difference between a station's old and new rows into the temporary tables."""
        written = [(*copy_row(row.copy), row.hidden) for key, row in new.items() if old.get(key) != row]
        self.db.executemany(f"INSERT INTO written VALUES ({_COPY_VALUES}, ?)", written)
        self.db.executemany(f"INSERT INTO removed VALUES ({_KEY_VALUES})", old.keys() - new.keys())
        if self._restoring:
            return
        for key, row in old.items():
            is_replaced = key not in new or new[key].copy.changed_by == THIS_IMPORT
            if is_replaced and row.copy.source != DERIVED:  # an undo derives those anew
                self.db.execute(f"INSERT INTO journal VALUES ({_COPY_VALUES})", copy_row(row.copy))

    def _count(self, old: Rows, new: Rows) -> None:
        """Adds the difference between a station's old and new QSOs to `counts`, `summaries` and `times`."""
        visible_before = [row for row in old.values() if not row.hidden]
        visible_after = [row for row in new.values() if not row.hidden]
        self.counts.added += len(visible_after) - len(visible_before)
        for row in visible_before:
            self.summaries[row.copy.own, setup_text(row.copy.qso.setup)] -= 1
        for row in visible_after:
            self.summaries[row.copy.own, setup_text(row.copy.qso.setup)] += 1

        before = {row.qso for row in visible_before}
        after = {row.qso for row in visible_after}
        going = before - after
        coming = after - before
        self.counts.changed += len(going)
        self.counts.confirmed += _count_newly_confirmed(going, coming)
        self.counts.vanished += sum(qso.vanished for qso in coming)
        self.times.update(qso.time for qso in going | coming)

    def changed_stations(self, most: int, also: str = "") -> list[str] | None:
        """Returns the stations whose rows `derive` has changed, or None if there are more than `most`.

        `also` is an SQL query for further stations.
        """
        query = "SELECT station FROM written UNION ALL SELECT station FROM removed"
        if also:
            query += f" UNION ALL {also}"
        rows = self.db.execute(f"SELECT DISTINCT station FROM ({query}) LIMIT ?", (most + 1,)).fetchall()
        if len(rows) > most:
            return None
        return [station for (station,) in rows]

    # Writing

    def _take_write_lock(self) -> None:
        if not self.db.in_transaction:
            self.db.execute("BEGIN IMMEDIATE")

    def record(self, request: str, now: int, callsign: str, *, sets_callsign: bool = False) -> int:
        """Enters the change as an import of its own, which can be undone, and returns the import's id."""
        self._take_write_lock()
        removed = max(0, -self.counts.added)
        repeated = None if self.repeated_sources is None else json.dumps(sorted(self.repeated_sources))
        entry = {
            "user": self.user,
            "request": request,
            "time": now,
            "callsign": callsign,
            "set_callsign": sets_callsign,
            "added": max(0, self.counts.added),  # the QSOs that an undo would remove
            "enriched": max(self.counts.changed, removed),  # those that it would put back as they were
            "kind": self.kind,
            "repeated": repeated,
        }
        cursor = self.db.execute(
            "INSERT INTO imports "
            "(user, request, time, callsign, set_callsign, added, enriched, kind, repeated) "
            "VALUES (:user, :request, :time, :callsign, :set_callsign, :added, :enriched, :kind, :repeated)",
            entry,
        )
        return cursor.lastrowid or 0

    def write(self, import_id: int) -> None:
        """Copies the derived rows into the database, as a part of that import. The caller commits."""
        self._take_write_lock()
        self._write_sources(import_id)
        self._write_rows(import_id)
        first = min(self.times, default=0)
        last = max(self.times, default=0)
        adjust_summaries(self.db, self.user, self.summaries, first, last)
        self.db.execute(NEW_REVISION, (self.user,))

    def _write_sources(self, import_id: int) -> None:
        for number in self._new_sources:
            origin = self.sources[number]
            self.db.execute(
                "INSERT INTO sources (user, id, kind, program, import) VALUES (?, ?, ?, ?, ?)",
                (self.user, number, origin.kind, origin.program, import_id),
            )

    def _write_rows(self, import_id: int) -> None:
        ids = {"user": self.user, "id": import_id}
        # An import that is being added to has already kept the earlier state of the copies that it wrote.
        self.db.execute(
            f"INSERT INTO replaced (user, by_import, {COPY_COLUMNS}) "
            "SELECT :user, :id, * FROM journal WHERE import != :id",
            ids,
        )
        columns = copy_columns_with({"import": ":id"})
        self.db.execute(
            f"INSERT INTO replaced (user, by_import, {COPY_COLUMNS}) "
            f"SELECT :user, to_import, {columns} FROM given_way",
            ids,
        )
        self.db.executemany(
            f"DELETE FROM qsos WHERE (user, {KEY_COLUMNS}) = (?, {_KEY_VALUES})",
            self.db.execute("SELECT :user, * FROM removed", ids),
        )
        columns = copy_columns_with({"import": f"iif(import = {THIS_IMPORT}, :id, import)"})
        self.db.execute(
            f"REPLACE INTO qsos ({ALL_COLUMNS}) SELECT :user, {columns}, hidden FROM written", ids
        )


def _count_newly_confirmed(going: set[Qso], coming: set[Qso]) -> int:
    """Counts the QSOs with a card that take the place of one with none, in the same minute and band."""
    unconfirmed = {(qso.time // MINUTE, qso.band) for qso in going if not qso.cards}
    return sum((qso.time // MINUTE, qso.band) in unconfirmed for qso in coming if qso.cards)
