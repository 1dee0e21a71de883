"""An import, as one transaction that can be taken back exactly.

QSOs are merged in their scratch databases first, so that the write lock, for which everybody
else's changes wait, is held only while finished rows are copied.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

from bot.radio.copies import fold_minute
from bot.radio.qso import DAY
from bot.storage.books import adjust_books, move_book
from bot.storage.connection import connect
from bot.storage.rows import ALL_COLUMNS, NEW_REVISION, QSO_COLUMNS, qsos_of, row_of
from bot.storage.staging import Staged

MAX_QSOS = 1_000_000
_KEY = "station, own, minute"
_WORK = f"""
    CREATE TABLE stage0.shared (station TEXT, own TEXT, minute INTEGER, PRIMARY KEY ({_KEY})) WITHOUT ROWID;
    CREATE TABLE stage0.merged ({QSO_COLUMNS}, own TEXT, minute INTEGER, hidden);
"""
_VALUES = "station, own, minute, band, mode, time, call, freq, rst_sent, rst_rcvd, there, setup"
_NOT_SHARED = (
    "NOT EXISTS (SELECT 1 FROM shared s WHERE (s.station, s.own, s.minute) = (i.station, i.own, i.minute))"
)


class TooManyQsosError(Exception):
    pass


class Stored(NamedTuple):
    id: int
    added: int
    enriched: int


class _Copy(NamedTuple):
    """A row of the scratch table `merged`."""

    station: str
    time: int
    band: str
    mode: str
    call: str
    freq: str
    rst_sent: str
    rst_rcvd: str
    there: str
    setup: str
    own: str
    minute: int
    hidden: bool | None
    """None for an incoming one."""


def applied(db: sqlite3.Connection, request: str) -> Any:
    """The outcome of a request that has taken effect already, or None."""
    row = db.execute("SELECT outcome FROM applied WHERE request = ?", (request,)).fetchone()
    return json.loads(row[0]) if row else None


def mark_applied(db: sqlite3.Connection, request: str, user: int, now: int, outcome: Any) -> None:
    db.execute("INSERT INTO applied VALUES (?, ?, ?, ?)", (request, user, now, json.dumps(outcome)))


class Import:
    """Use as: `merge`, `write`, `commit`."""

    def __init__(
        self, db: sqlite3.Connection, user: int, request: str, callsign: str, staged: list[Staged]
    ) -> None:
        self._db, self._user, self._request, self._callsign, self._staged = (
            db,
            user,
            request,
            callsign,
            staged,
        )
        self._sets_callsign = False
        self._change = sum((part.setups for part in staged), Counter[tuple[str, str]]())
        self._enriched = 0

    def earlier_outcome(self) -> Any:
        return applied(self._db, self._request)

    def adopt(self, callsign: str) -> None:
        """Give a user with no callsign this one, along with the QSOs that have waited for it."""
        db, self._callsign, self._sets_callsign = self._db, callsign, True
        if unsigned := [key for key in self._change if not key[0]]:
            for own, setup in unsigned:
                self._change[callsign, setup] += self._change.pop((own, setup))
            for at in range(len(self._staged)):
                db.execute(f"UPDATE stage{at}.incoming SET own = ? WHERE own = ''", (callsign,))
        if db.execute("SELECT 1 FROM books WHERE user = ?", (self._user,)).fetchone():
            db.execute("BEGIN IMMEDIATE")
            for statement in move_book(self._user, "", callsign):
                db.execute(*statement)

    def merge(self) -> None:
        """Fold the copies in each minute that has more than one row. All other rows go in as they are."""
        db = self._db
        db.execute("SAVEPOINT merging")
        db.execute(
            f"INSERT INTO shared SELECT {_KEY} FROM incoming i GROUP BY {_KEY} HAVING count(*) > 1 OR EXISTS "
            "(SELECT 1 FROM qsos q WHERE user = ? "
            "AND (q.station, q.own, q.minute) = (i.station, i.own, i.minute))",
            (self._user,),
        )
        rows = db.execute(
            f"SELECT {QSO_COLUMNS}, own, minute, NULL "
            f"FROM incoming CROSS JOIN shared USING ({_KEY}) UNION ALL "
            f"SELECT {QSO_COLUMNS}, own, minute, hidden "
            f"FROM shared CROSS JOIN qsos USING ({_KEY}) WHERE user = ? "
            f"ORDER BY {_KEY}",
            (self._user,),
        )
        db.executemany(f"INSERT INTO merged VALUES ({', '.join('?' * 13)})", self._folded(rows))
        db.execute("RELEASE merging")

    def _folded(self, rows: Iterator[Any]) -> Iterator[_Copy]:
        """The rows that change."""
        for (_, own, minute), group in groupby(
            map(_Copy._make, rows), attrgetter("station", "own", "minute")
        ):
            copies = Counter(group)
            stored = {copy for copy in copies if copy.hidden is not None}
            folded = {
                _Copy._make((*row_of(qso), own, minute, hidden))
                for qso, hidden in fold_minute(qsos_of(copies))
            }
            for copy, count in copies.items():
                self._change[own, copy.setup] -= 0 if copy.hidden else count
            self._change.update((own, copy.setup) for copy in folded if not copy.hidden)
            self._enriched += sum(not copy.hidden for copy in stored - folded)
            yield from folded - stored

    def changed_stations(self, most: int) -> list[str] | None:
        """After `merge`. None if there are more than `most`."""
        sql = (
            "SELECT DISTINCT station FROM (SELECT station FROM merged "
            f"UNION ALL SELECT station FROM incoming i WHERE {_NOT_SHARED}) LIMIT ?"
        )
        stations = [station for (station,) in self._db.execute(sql, (most + 1,))]
        return stations if len(stations) <= most else None

    def write(self, now: int) -> Stored:
        db, user, added = self._db, self._user, self._change.total()
        days = [day for part in self._staged for _, day in part.digests.marks] or [0]
        total = added + db.execute("SELECT total(qsos) FROM books WHERE user = ?", (user,)).fetchone()[0]
        if added > 0 and total > MAX_QSOS:
            raise TooManyQsosError
        if not db.in_transaction:
            db.execute("BEGIN IMMEDIATE")
        about = (user, self._request, now, self._callsign, self._sets_callsign, added, self._enriched)
        new_id = db.execute("INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", about).lastrowid or 0
        db.execute(
            "INSERT INTO replaced SELECT ?, q.* "
            f"FROM merged CROSS JOIN qsos q USING ({_KEY}, band, mode) WHERE user = ?",
            (new_id, user),
        )
        db.execute(
            f"REPLACE INTO qsos ({ALL_COLUMNS}) SELECT ?, {_VALUES}, hidden, ? FROM merged", (user, new_id)
        )
        db.execute(
            f"INSERT INTO qsos ({ALL_COLUMNS}) SELECT ?, {_VALUES}, 0, ? FROM incoming i "
            f"WHERE {_NOT_SHARED} ORDER BY {_KEY}",
            (user, new_id),
        )
        adjust_books(db, user, self._change, min(days) * DAY, (max(days) + 1) * DAY - 1)
        for part in self._staged:
            part.digests.save(db, user, new_id, int(total))
        db.execute(NEW_REVISION, (user,))
        if self._sets_callsign:
            db.execute("UPDATE users SET callsign = ? WHERE user = ?", (self._callsign, user))
        return Stored(new_id, added, self._enriched)

    def commit(self, now: int, outcome: Any) -> None:
        mark_applied(self._db, self._request, self._user, now, outcome)
        self._db.execute("COMMIT")


@contextmanager
def begin_import(
    path: Path, user: int, request: str, callsign: str, staged: list[Staged]
) -> Iterator[Import]:
    """`callsign` is the user's base call. Nothing is stored unless `commit` is reached."""
    with connect(path) as db:
        for at, part in enumerate(staged):
            db.execute(f"ATTACH ? AS stage{at}", (str(part.path),))
            db.executescript(
                "".join(
                    f"PRAGMA stage{at}.{name} = OFF;"
                    for name in ("journal_mode", "synchronous", "secure_delete")
                )
            )
        tables = " UNION ALL ".join(f"SELECT * FROM stage{at}.incoming" for at in range(len(staged)))
        db.executescript(
            f"DROP TABLE IF EXISTS shared; DROP TABLE IF EXISTS merged; {_WORK} CREATE TEMP VIEW "
            f"incoming AS {tables};"
        )
        yield Import(db, user, request, callsign, staged)
