"""Compares a staged upload with the user's sources, and stores it as one change.

The data is the view `incoming`, which has the rows of all the workers' scratch databases. The trick is that
most rows need no thought, and those never pass through Python. Each row takes one of three ways:

1. A log that may be a new version of a stored source goes through `matching.versions`, and then the `Change`.
2. Any other row is in the view `direct`. If another copy with its station is near in time, in the upload or
   in the database, that station's rows go through the `Change`, which joins them.
3. All the rest of `direct` is copied into `qsos` by one INSERT ... SELECT.

So of a first upload of 100,000 QSOs, in which one is written twice, only that station's rows are joined.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from bot.matching.comparing import Correction, NewFile, Revision
from bot.matching.copies import BETWEEN_SOURCES, WITHIN_A_FILE, one_per_key
from bot.matching.pushes import revise_by_push
from bot.matching.sources import LOG_KINDS, REPORT_KINDS, Copy, Kind, Origin, State
from bot.matching.versions import revise
from bot.radio.qso import DAY, MINUTE
from bot.storage.db.connection import connect
from bot.storage.qsos.changes import Change
from bot.storage.qsos.columns import setup_text
from bot.storage.qsos.deriving import THIS_IMPORT
from bot.storage.qsos.earlier_sources import EarlierSourceLoader
from bot.storage.qsos.nearness import crowded, sort_key, time_of
from bot.storage.qsos.outcomes import applied, mark_applied
from bot.storage.qsos.rows import (
    ALL_COLUMNS,
    DAYS_BEFORE_1970,
    IN_LIST,
    KEY_COLUMNS,
    copy_columns_with,
    copy_of,
)
from bot.storage.qsos.staging import Files, Staged, origin_number, turn_off_safeguards
from bot.storage.qsos.summaries import OwnCallSetup, move_own_call

MAX_QSOS = 1_000_000
"""The most QSOs that one user may store."""
_MINUTES_A_DAY = DAY // MINUTE
_MINUTE_OF_ROW = f"(time + {DAYS_BEFORE_1970 * DAY}) / {MINUTE} - {DAYS_BEFORE_1970 * _MINUTES_A_DAY}"
_IS_TOUCHED = "EXISTS (SELECT 1 FROM touched t WHERE (t.station, t.own) = (direct.station, direct.own))"
# The window is a day because a credit or a typed QSO with no time can be joined to any copy of its day.
_NEAR_A_STORED_COPY = f"""
    SELECT station, own FROM direct WHERE EXISTS (
        SELECT 1 FROM qsos q
        WHERE (q.user, q.station, q.own) = (?, direct.station, direct.own)
        AND q.minute BETWEEN direct.minute - {_MINUTES_A_DAY} AND direct.minute + {_MINUTES_A_DAY}
    )
"""


class TooManyQsosError(Exception):
    """The import would take the user over MAX_QSOS."""


class Stored(NamedTuple):
    """What an import has stored."""

    id: int
    added: int
    """The number of new QSOs."""
    enriched: int
    """The number of known QSOs that have changed without being corrected and without vanishing."""


def _select_incoming(source: str) -> str:
    """Returns a query for the incoming rows as COPY_COLUMNS. `source` is an SQL expression."""
    columns = copy_columns_with(
        {"state": State.LIVE, "minute": _MINUTE_OF_ROW, "source": source, "import": THIS_IMPORT}
    )
    return f"SELECT {columns} FROM incoming"


def _files_by_origin(staged: list[Staged]) -> dict[Origin, Files]:
    """Combines what the workers found out about the files of each origin."""
    combined: dict[Origin, Files] = {}
    for share in staged:
        for origin, files in share.files.items():
            combined.setdefault(origin, Files()).include(files)
    return combined


def _unseen_by_all(staged: list[Staged]) -> set[int] | None:
    """Returns the stored digests that no worker met in the upload, or None if none looked for them."""
    unseen = [share.unseen for share in staged if share.unseen is not None]
    if not unseen:
        return None
    first, *others = unseen
    return set(first).intersection(*others)


class Import:
    """One upload on its way into the database. Call `merge`, then `write`, and then `commit`."""

    def __init__(
        self, db: sqlite3.Connection, user: int, request: str, callsign: str, staged: list[Staged]
    ) -> None:
        self._db = db
        self._user = user
        self._request = request
        self._callsign = callsign
        self._sets_callsign = False
        self._staged = staged
        self._files = _files_by_origin(staged)
        self._unseen = _unseen_by_all(staged)
        self._direct_counts: Counter[OwnCallSetup] = Counter()
        """Counts the rows that have no other copy and go in as they are. At first that is all of them."""
        for share in staged:
            self._direct_counts += share.setups
        self.change = Change(db, user)
        self._corrections: list[Correction] = []

    @property
    def corrections(self) -> list[Correction]:
        """The distinct corrections that `merge` has found."""
        return list(dict.fromkeys(self._corrections))

    @property
    def reports_only(self) -> bool:
        """Whether the upload has nothing but LoTW or eQSL reports."""
        return all(origin.kind in REPORT_KINDS for origin in self._files)

    def earlier_outcome(self) -> Any:
        """Returns what was given to `commit` if this request has taken effect already, or else None."""
        return applied(self._db, self._request)

    def _user_has_qsos(self) -> bool:
        return bool(self._db.execute("SELECT 1 FROM qsos WHERE user = ?", (self._user,)).fetchone())

    def adopt(self, callsign: str) -> None:
        """Gives a user with no callsign this one, along with the QSOs that have waited for it."""
        self._callsign = callsign
        self._sets_callsign = True
        unsigned_setups = [setup for own, setup in self._direct_counts if not own]
        for setup in unsigned_setups:
            self._direct_counts[callsign, setup] += self._direct_counts.pop(("", setup))
        if unsigned_setups:
            for schema in _schemas(self._staged):
                self._db.execute(f"UPDATE {schema}.incoming SET own = ? WHERE own = ''", (callsign,))
        if self._user_has_qsos():
            # The stored rows must be under the callsign before they are compared, so the lock is taken early.
            self._db.execute("BEGIN IMMEDIATE")
            for sql, args in move_own_call(self._user, "", callsign):
                self._db.execute(sql, args)

    def merge(self) -> None:
        """Works out what the upload changes, without writing any of it."""
        direct_sources: dict[Origin, int] = {}
        for origin, files in sorted(self._files.items()):
            if not files.days:
                continue
            self.change.kind = Kind.REPORT if origin.kind in REPORT_KINDS else origin.kind
            if origin.kind != Kind.LOG:
                direct_sources[origin] = self.change.source_of(origin)
                self._note_direct_source(origin, direct_sources[origin])
            elif not self._revise_earlier_sources(origin, files):
                direct_sources[origin] = self.change.new_source(origin)
            self._note_repeated(files.recognised)
        self._create_direct_view(direct_sources)
        if direct_sources:
            self._hand_over_near_copies()
        self.change.derive()

    def _note_repeated(self, sources: Iterable[int]) -> None:
        if self.change.repeated_sources is not None:
            self.change.repeated_sources.update(sources)

    def _note_direct_source(self, origin: Origin, source: int) -> None:
        """Works out how an upload that is no log bears on the copies that are stored already."""
        if origin.kind in REPORT_KINDS:
            self._note_repeated([source])
        elif origin.kind == Kind.KEPT:
            self.change.repeated_sources = None  # the bot's own export gives way to any log
        elif origin.kind == Kind.PUSHED:
            self._revise_by_push(source)

    def _revise_by_push(self, source: int) -> None:
        """Hands the change the stored QSOs that a logger has uploaded again in a corrected form."""
        sources = self.change.sources
        pushed = [copy_of(row, sources) for row in self._db.execute(_select_incoming(source=str(source)))]
        logs = [number for number, origin in sources.items() if origin.kind in LOG_KINDS]
        stored = self.change.copies(
            f"time {IN_LIST} AND source {IN_LIST} AND state = {State.LIVE}",
            json.dumps([copy.qso.time for copy in pushed]),
            json.dumps([source, *logs]),
        )
        self._apply(revise_by_push(pushed, list(stored)))

    def _apply(self, revision: Revision) -> None:
        self.change.drop(revision.dropped)
        self.change.put(revision.put)
        self.change.current_sources |= revision.current_sources
        self._note_repeated(revision.repeated_sources)
        self._corrections += revision.corrections

    def _take(self, query: str, *args: object) -> Iterator[Copy]:
        """Yields the incoming copies that a query selects, and counts them as not going in directly."""
        for row in self._db.execute(query, args):
            copy = copy_of(row, self.change.sources)
            self._direct_counts[copy.own, setup_text(copy.qso.setup)] -= 1
            yield copy

    def _revise_earlier_sources(self, origin: Origin, files: Files) -> bool:
        """Hands a log to the change as a possible new version. Returns False if it has no earlier source."""
        loader = EarlierSourceLoader(self.change, origin, files, self._callsign, self._unseen)
        sources = loader.load()
        if not sources:
            return False
        query = _select_incoming(source="0") + " WHERE origin = ?"  # `revise` chooses the source
        file = NewFile(
            copies=one_per_key(self._take(query, origin_number(origin))),
            load_recognised=loader.recognised_copies,
            one_day=len(files.days) == 1,
            cards_stated=files.cards_stated,
            last_day=max(files.days),
        )
        new_source = partial(self.change.new_source, origin)
        new_branch = partial(self.change.new_source, origin._replace(kind=Kind.BRANCH))
        self._apply(revise(file, sources, new_source, new_branch))
        return True

    def _create_direct_view(self, sources: dict[Origin, int]) -> None:
        """Creates the view `direct`: the incoming rows of those origins, each under its origin's source."""
        by_number = {origin_number(origin): source for origin, source in sources.items()}
        cases = " ".join(f"WHEN {number} THEN {source}" for number, source in by_number.items())
        # The first WHEN never matches. It keeps the SQL valid if there is no other.
        query = _select_incoming(source=f"CASE origin WHEN NULL THEN 0 {cases} END")
        numbers = ", ".join(map(str, by_number))
        self._db.execute(f"CREATE TEMP VIEW direct AS {query} WHERE origin IN ({numbers})")

    def _hand_over_near_copies(self) -> None:
        """Hands the change the direct rows of every station for which one of them may have another copy."""
        self.change.touch_changed()
        self.change.touch(self._stations_repeated_in_the_upload())
        if self._user_has_qsos():
            self.change.touch_selected(_NEAR_A_STORED_COPY, self._user)
        self.change.put(self._take(f"SELECT * FROM direct WHERE {_IS_TOUCHED}"))

    def _stations_repeated_in_the_upload(self) -> Iterator[tuple[str, str]]:
        """Yields the station and own call of each direct row that has a near neighbour in the upload."""
        window = WITHIN_A_FILE if len(self._files) == 1 else BETWEEN_SOURCES
        if any(origin.kind == Kind.CREDITS for origin in self._files):
            window = DAY  # a credit has no time, and can be joined to any copy of its day
        query = f"SELECT station, own, time FROM direct WHERE time {IN_LIST}"
        for keys in crowded([share.sort_keys for share in self._staged], window):
            # A key has only a hash of its station, so the rows are found by their times and then checked.
            times = json.dumps([time_of(key) for key in keys])
            for station, own, time in self._db.execute(query, (times,)):
                if sort_key(station, time) in keys:
                    yield station, own

    def changed_stations(self, most: int) -> list[str] | None:
        """Returns the stations that `merge` found to change, or None if there are more than `most`."""
        return self.change.changed_stations(most, also=f"SELECT station FROM direct WHERE NOT {_IS_TOUCHED}")

    def write(self, now: int) -> Stored:
        """Takes the write lock and writes the rows. Raises TooManyQsosError."""
        self._count_direct_rows()
        self._check_room()
        import_id = self.change.record(self._request, now, self._callsign, sets_callsign=self._sets_callsign)
        self.change.write(import_id)
        self._insert_direct_rows(import_id)
        if self._sets_callsign:
            self._db.execute("UPDATE users SET callsign = ? WHERE user = ?", (self._callsign, self._user))

        counts = self.change.counts
        # A corrected QSO whose old form stays beside it is one more row, but it is not new.
        added = counts.added - counts.superseded
        enriched = counts.changed - len(self.corrections) - counts.vanished
        return Stored(id=import_id, added=max(0, added), enriched=max(0, enriched))

    def _count_direct_rows(self) -> None:
        """Adds the rows that the change never sees to its figures, which it writes for the whole import."""
        self.change.summaries.update(self._direct_counts)
        self.change.counts.added += self._direct_counts.total()
        for files in self._files.values():
            for day in files.days:
                self.change.times.add(day * DAY)
                self.change.times.add((day + 1) * DAY - 1)

    def _check_room(self) -> None:
        added = self.change.counts.added
        [(stored,)] = self._db.execute("SELECT total(qsos) FROM books WHERE user = ?", (self._user,))
        if added > 0 and stored + added > MAX_QSOS:
            raise TooManyQsosError

    def _insert_direct_rows(self, import_id: int) -> None:
        columns = copy_columns_with({"import": ":id"})
        # Rows go in quickest in the order of the table's key.
        self._db.execute(
            f"INSERT INTO qsos ({ALL_COLUMNS}) SELECT :user, {columns}, 0 AS hidden "
            f"FROM direct WHERE NOT {_IS_TOUCHED} ORDER BY {KEY_COLUMNS}",
            {"user": self._user, "id": import_id},
        )

    def commit(self, now: int, outcome: Any) -> None:
        """Commits the import together with its outcome, which must be fit for JSON."""
        mark_applied(self._db, self._request, self._user, now, outcome)
        self._db.execute("COMMIT")


def _schemas(staged: list[Staged]) -> list[str]:
    """Returns the names under which the scratch databases are attached."""
    return [f"stage{number}" for number in range(len(staged))]


@contextmanager
def begin_import(
    path: Path, user: int, request: str, callsign: str, staged: list[Staged]
) -> Iterator[Import]:
    """Opens the database with the scratch databases attached. Nothing is stored unless `commit` is reached.

    `callsign` is the user's base call.
    """
    schemas = _schemas(staged)
    with connect(path) as db:
        for schema, share in zip(schemas, staged, strict=True):
            db.execute(f"ATTACH ? AS {schema}", (str(share.path),))
            turn_off_safeguards(db, schema)
        all_rows = " UNION ALL ".join(f"SELECT * FROM {schema}.incoming" for schema in schemas)
        db.execute(f"CREATE TEMP VIEW incoming AS {all_rows}")
        yield Import(db, user, request, callsign, staged)
