"""A change to what a user's sources say, and to the QSOs that are derived from it.

It is worked out in temporary tables, so that the write lock, for which everybody else's changes wait, is
held only while finished rows are copied. The copies that it replaces are kept, so that it can be undone.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple, Protocol

from bot.matching.copies import join, one_a_key, restated
from bot.matching.sources import Copy, Kind, Origin, State
from bot.radio.qso import Qso
from bot.storage.qsos.rows import (
    ALL_COLUMNS,
    COPY_COLUMNS,
    DERIVED,
    KEY_COLUMNS,
    NEW_REVISION,
    copy_of,
    copy_row,
    setup_text,
)
from bot.storage.qsos.summaries import adjust_summaries

THIS_IMPORT = -1
"""Stands for the import's id, which is not known until it is written."""
_MARKS = ", ".join("?" * len(COPY_COLUMNS.split()))
_TABLES = f"""
    PRAGMA temp.journal_mode = OFF; PRAGMA temp.secure_delete = OFF;
    CREATE TEMP TABLE put ({COPY_COLUMNS});
    CREATE TEMP TABLE dropped (station TEXT, own TEXT, minute INTEGER, band TEXT, mode TEXT, source INTEGER,
        PRIMARY KEY ({KEY_COLUMNS})) WITHOUT ROWID;
    CREATE TEMP TABLE touched (station TEXT, own TEXT, PRIMARY KEY (station, own)) WITHOUT ROWID;
    CREATE TEMP TABLE written ({COPY_COLUMNS}, hidden);
    CREATE TEMP TABLE removed ({KEY_COLUMNS});
    CREATE TEMP TABLE journal ({COPY_COLUMNS});
"""
_PUT, _STORED, _HIDDEN, _DROPPED = range(4)


class Watcher(Protocol):
    """Whoever needs to see the log before and after a change."""

    most_stations: int

    def around(self, stations: list[str] | None) -> AbstractContextManager[None]: ...


class _Row(NamedTuple):
    copy: Copy
    hidden: bool


@dataclass
class Counts:
    added: int = 0
    """Less those that were removed."""
    changed: int = 0
    """QSOs that are no longer as they were, the removed ones included."""
    confirmed: int = 0
    vanished: int = 0
    superseded: int = 0
    """Old forms of corrected QSOs that a report still holds."""
    left_deleted: int = 0
    """QSOs that came again after the user had deleted them."""


def applied(db: sqlite3.Connection, request: str) -> Any:
    """The outcome of a request that has taken effect already, or None."""
    row = db.execute("SELECT outcome FROM applied WHERE request = ?", (request,)).fetchone()
    return json.loads(row[0]) if row else None


def mark_applied(db: sqlite3.Connection, request: str, user: int, now: int, outcome: Any) -> None:
    db.execute("INSERT INTO applied VALUES (?, ?, ?, ?)", (request, user, now, json.dumps(outcome)))


def sources_of(db: sqlite3.Connection, user: int) -> dict[int, Origin]:
    rows = db.execute("SELECT id, kind, program FROM sources WHERE user = ?", (user,))
    return {number: Origin(Kind(kind), program) for number, kind, program in rows}


def _says_the_same(old: Copy, new: Copy) -> bool:
    return (old.qso, old.state) == (new.qso, new.state) and new.state != State.OUTSIDE


def _shown(rows: Iterable[_Row]) -> set[Qso]:
    return {copy.qso._replace(vanished=copy.state == State.VANISHED) for copy, hidden in rows if not hidden}


class Change:
    """Use as: `put` and `drop`, `derive`, `write`. A `restoring` one puts back old copies as they were."""

    def __init__(self, db: sqlite3.Connection, user: int, *, restoring: bool = False) -> None:
        self.db, self.user, self._restoring = db, user, restoring
        self.sources, self._new_sources = sources_of(db, user), list[int]()
        self.counts = Counts()
        self.summaries: Counter[tuple[str, str]] = Counter()
        """The change in the number of QSOs, by own call and setup."""
        self.times: set[int] = set()
        """No QSO that comes or goes is earlier or later than all of these."""
        db.executescript(_TABLES)

    def new_source(self, origin: Origin) -> int:
        self._new_sources.append(number := max(self.sources, default=0) + 1)
        self.sources[number] = origin
        return number

    def source_of(self, origin: Origin) -> int:
        """For the origins of which a user has one source: a service's reports, or what they typed."""
        return next((number for number, its in self.sources.items() if its == origin), 0) or self.new_source(
            origin
        )

    def copies(self, condition: str, *args: object) -> Iterator[Copy]:
        sql = f"SELECT {COPY_COLUMNS} FROM qsos WHERE user = ? AND source != {DERIVED} AND {condition}"
        return (copy_of(row, self.sources) for row in self.db.execute(sql, (self.user, *args)))

    def _fill(self, sql: str, rows: Iterable[Any]) -> None:
        self.db.execute("SAVEPOINT filling")
        self.db.executemany(sql, rows)
        self.db.execute("RELEASE filling")

    def put(self, copies: Iterable[Copy]) -> None:
        self._fill(f"INSERT INTO put VALUES ({_MARKS})", map(copy_row, copies))

    def drop(self, copies: Iterable[Copy]) -> None:
        self._fill("INSERT OR IGNORE INTO dropped VALUES (?, ?, ?, ?, ?, ?)", (copy.key for copy in copies))

    def touch_changed(self) -> None:
        for table in ("put", "dropped"):
            self.db.execute(f"INSERT OR IGNORE INTO touched SELECT station, own FROM {table}")

    def touch(self, stations: Iterable[tuple[str, str]]) -> None:
        """Each with an own call."""
        self._fill("INSERT OR IGNORE INTO touched VALUES (?, ?)", stations)

    def derive(self) -> None:
        """Join the copies of each station that is touched, and note the rows that change."""
        db = self.db
        db.execute("SAVEPOINT deriving")
        self.touch_changed()
        rows = db.execute(
            f"SELECT {COPY_COLUMNS}, {_PUT} FROM put UNION ALL "
            f"SELECT {COPY_COLUMNS}, iif(hidden, {_HIDDEN}, {_STORED}) "
            "FROM touched CROSS JOIN qsos USING (station, own) WHERE user = ?1 UNION ALL "
            f"SELECT {COPY_COLUMNS}, {_DROPPED} FROM dropped CROSS JOIN qsos USING ({KEY_COLUMNS}) "
            "WHERE user = ?1 ORDER BY station, own",
            (self.user,),
        )
        tagged = ((copy_of(values, self.sources), role) for *values, role in rows)
        for _, group in groupby(tagged, lambda each: (each[0].qso.station, each[0].own)):
            put, stored, dropped = [], {}, set()
            for copy, role in group:
                if role == _PUT:
                    put.append(copy)
                elif role == _DROPPED:
                    dropped.add(copy.key)
                else:
                    stored[copy.key] = _Row(copy, role == _HIDDEN)
            self._derive_station(stored, dropped, one_a_key(put))
        db.execute("RELEASE deriving")

    def _derive_station(self, stored: dict[Any, _Row], dropped: set[Any], put: list[Copy]) -> None:
        copies = {
            key: copy for key, (copy, _) in stored.items() if copy.source != DERIVED and key not in dropped
        }
        for copy in put:
            copy = restated(copies[copy.key], copy) if copy.key in copies else copy
            if not self._restoring:
                old = stored.get(copy.key)
                same = old is not None and _says_the_same(old.copy, copy)
                copy = copy._replace(changed_by=old.copy.changed_by if old and same else THIS_IMPORT)
            copies[copy.key] = copy

        rows = {key: _Row(copy, hidden=True) for key, copy in copies.items()} if self._restoring else {}
        came = {copy.key for copy in put}
        for each in join(list(copies.values())):
            qso, its_copies, deleted = each
            self.counts.superseded += any(copies[copy.key].state == State.SUPERSEDED for copy in its_copies)
            alone = len(its_copies) == 1
            if not self._restoring:
                its_copies = [
                    copy if copy.state == copies[copy.key].state else copy._replace(changed_by=THIS_IMPORT)
                    for copy in its_copies
                ]
            rows |= {copy.key: _Row(copy, deleted or not alone) for copy in its_copies}
            if deleted:
                self.counts.left_deleted += not each.edited and any(copy.key in came for copy in its_copies)
            elif not alone:
                state = State.VANISHED if qso.vanished else State.LIVE
                derived = Copy(qso._replace(vanished=False), DERIVED, state=state, own=its_copies[0].own)
                rows[derived.key] = _Row(derived, hidden=False)
        self._note_rows(stored, rows)

    def _note_rows(self, old: dict[Any, _Row], new: dict[Any, _Row]) -> None:
        if old == new:
            return
        db = self.db
        written = [(*copy_row(row.copy), row.hidden) for key, row in new.items() if old.get(key) != row]
        db.executemany(f"INSERT INTO written VALUES ({_MARKS}, ?)", written)
        db.executemany("INSERT INTO removed VALUES (?, ?, ?, ?, ?, ?)", old.keys() - new.keys())
        for key, (copy, _) in old.items():
            replaced = key not in new or new[key].copy.changed_by == THIS_IMPORT
            if replaced and copy.source != DERIVED and not self._restoring:
                db.execute(f"INSERT INTO journal VALUES ({_MARKS})", copy_row(copy))
        for rows, sign in ((old, -1), (new, 1)):
            for copy in (copy for copy, hidden in rows.values() if not hidden):
                self.summaries[copy.own, setup_text(copy.qso.setup)] += sign
                self.counts.added += sign
        self._count(_shown(old.values()), _shown(new.values()))

    def _count(self, before: set[Qso], after: set[Qso]) -> None:
        gone, come = before - after, after - before
        unconfirmed = {(qso.time // 60, qso.band) for qso in gone if not qso.cards}
        self.counts.changed += len(gone)
        self.counts.confirmed += sum((qso.time // 60, qso.band) in unconfirmed for qso in come if qso.cards)
        self.counts.vanished += sum(qso.vanished for qso in come)
        self.times.update(qso.time for qso in gone | come)

    def changed_stations(self, most: int, *more_tables: str) -> list[str] | None:
        """After `derive`. None if there are more than `most`."""
        tables = " UNION ALL ".join(
            f"SELECT station FROM {table}" for table in ("written", "removed", *more_tables)
        )
        rows = self.db.execute(f"SELECT DISTINCT station FROM ({tables}) LIMIT ?", (most + 1,)).fetchall()
        return [station for (station,) in rows] if len(rows) <= most else None

    def begin(self) -> None:
        if not self.db.in_transaction:
            self.db.execute("BEGIN IMMEDIATE")

    def record(self, request: str, now: int, callsign: str, *, sets_callsign: bool = False) -> int:
        """Begin to write the change as an import of its own. Gives its id."""
        self.begin()
        removed = max(0, -self.counts.added)
        figures = (self.counts.added + removed, max(self.counts.changed, removed))
        about = (self.user, request, now, callsign, sets_callsign, *figures)
        return self.db.execute("INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", about).lastrowid or 0

    def write(self, import_id: int) -> None:
        """The caller commits."""
        db, ids = self.db, (self.user, import_id)
        self.begin()
        db.executemany(
            "INSERT INTO sources VALUES (?, ?, ?, ?, ?)",
            [(self.user, number, *self.sources[number], import_id) for number in self._new_sources],
        )
        # An import that is being added to has kept its own copies' earlier state already.
        db.execute(
            f"INSERT INTO replaced (user, by_import, {COPY_COLUMNS}) "
            "SELECT ?1, ?2, * FROM journal WHERE import != ?2",
            ids,
        )
        db.executemany(
            f"DELETE FROM qsos WHERE (user, {KEY_COLUMNS}) = ({self.user}, ?, ?, ?, ?, ?, ?)",
            db.execute("SELECT * FROM removed"),
        )
        columns = COPY_COLUMNS.replace("import", f"iif(import = {THIS_IMPORT}, ?2, import)")
        db.execute(f"REPLACE INTO qsos ({ALL_COLUMNS}) SELECT ?1, {columns}, hidden FROM written", ids)
        adjust_summaries(
            db, self.user, self.summaries, min(self.times, default=0), max(self.times, default=0)
        )
        db.execute(NEW_REVISION, (self.user,))
