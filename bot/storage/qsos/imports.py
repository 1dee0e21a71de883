"""An upload, compared with the user's sources and stored as one change."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from bot.matching.copies import BETWEEN_SOURCES, WITHIN_A_FILE, one_a_key
from bot.matching.sources import OWN_EXPORT, PUSHED, UNRECORDED, Copy, Kind, Origin, State
from bot.matching.versions import MOST_OUTSIDE, Correction, Earlier, NewFile, revise
from bot.radio.qso import DAY
from bot.storage.db.connection import connect
from bot.storage.qsos.changes import THIS_IMPORT, Change, applied, mark_applied
from bot.storage.qsos.nearness import crowded, stamp, time_of
from bot.storage.qsos.rows import ALL_COLUMNS, COPY_COLUMNS, IN_LIST, KEY_COLUMNS, copy_of, setup_text
from bot.storage.qsos.staging import STAGED_COLUMNS, Files, Staged, number_of
from bot.storage.qsos.summaries import move_own_call

MAX_QSOS = 1_000_000
_MINUTE = (
    "(time + 8640000000) / 60 - 144000000"  # shifted, because SQL's division rounds times before 1970 upward
)
_TOUCHED = "EXISTS (SELECT 1 FROM touched t WHERE (t.station, t.own) = (plain.station, plain.own))"


class TooManyQsosError(Exception):
    pass


class Stored(NamedTuple):
    id: int
    added: int
    enriched: int


def _as_copies(source: str) -> str:
    """A selection of COPY_COLUMNS from `incoming`."""
    values = STAGED_COLUMNS.removesuffix(", own")
    return (
        f"SELECT {values}, {State.LIVE} AS state, own, {_MINUTE} AS minute, {source} AS source, digest, "
        f"{THIS_IMPORT} AS import FROM incoming"
    )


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
        self.change = Change(db, user)
        self.corrections: dict[Correction, None] = {}
        self._plain = sum((part.setups for part in staged), Counter[tuple[str, str]]())
        """By own call and setup, the rows that have no other copy and go in as they are."""
        self._files: dict[Origin, Files] = {}
        for part in staged:
            for origin, files in part.files.items():
                self._files.setdefault(origin, Files()).include(files)
        looked = [part.unseen for part in staged if part.unseen is not None]
        self._unseen = set(looked[0]).intersection(*looked[1:]) if looked else None

    @property
    def reports_only(self) -> bool:
        return all(origin.kind == Kind.REPORT for origin in self._files)

    def earlier_outcome(self) -> Any:
        return applied(self._db, self._request)

    def adopt(self, callsign: str) -> None:
        """Give a user with no callsign this one, along with the QSOs that have waited for it."""
        db, self._callsign, self._sets_callsign = self._db, callsign, True
        if unsigned := [(own, setup) for own, setup in self._plain if not own]:
            for own, setup in unsigned:
                self._plain[callsign, setup] += self._plain.pop((own, setup))
            for at in range(len(self._staged)):
                db.execute(f"UPDATE stage{at}.incoming SET own = ? WHERE own = ''", (callsign,))
        if db.execute("SELECT 1 FROM qsos WHERE user = ?", (self._user,)).fetchone():
            db.execute("BEGIN IMMEDIATE")
            for statement in move_own_call(self._user, "", callsign):
                db.execute(*statement)

    def _was_recognised(self, copy: Copy) -> bool:
        looked_for = (
            copy.digest and copy.state == State.LIVE and (copy.own == self._callsign or copy.qso.setup.own)
        )
        return bool(looked_for) and self._unseen is not None and copy.digest not in self._unseen

    def _earlier(self, origin: Origin, files: Files) -> list[Earlier]:
        """The sources from the same program that have QSOs on the files' dates."""
        change, (first, last) = self.change, (min(files.days) * DAY, (max(files.days) + 1) * DAY)
        akin = [
            number
            for number, its in change.sources.items()
            if its in (origin, OWN_EXPORT, PUSHED, Origin(Kind.LOG, UNRECORDED))
        ]
        if not akin:
            return []
        found: dict[int, Earlier] = {}

        def of(source: int) -> Earlier:
            if source not in found:
                its = change.sources[source]
                found[source] = Earlier(source, its == origin, is_export=its in (OWN_EXPORT, PUSHED))
            return found[source]

        condition, args = f"source {IN_LIST} AND time >= ? AND time < ?", [json.dumps(akin), first, last]
        same_program = [
            source for source, _ in files.recognised.most_common() if change.sources[source] == origin
        ]
        if main := next(iter(same_program), 0):
            of(main).recognised = files.recognised[main]
            condition += f" AND (source != {main} OR digest = 0 OR state != {State.LIVE} OR digest {IN_LIST})"
            args.append(json.dumps(list(self._unseen or ())))
        for copy in change.copies(condition, *args):
            earlier = of(copy.source)
            if copy.source != main and not earlier.is_export and self._was_recognised(copy):
                earlier.recognised += 1
                earlier.repeated.append(copy)
            else:
                earlier.others.append(copy)
        self._add_outside(found, first, last)
        return list(found.values())

    def _add_outside(self, found: dict[int, Earlier], first: int, last: int) -> None:
        outside = self.change.copies(
            f"(time < ? OR time >= ?) AND source {IN_LIST} AND state IN ({State.LIVE}, {State.OUTSIDE})",
            *(first, last, json.dumps(list(found))),
        )
        wanted = (MOST_OUTSIDE + 1) * len(found)
        while wanted and (copy := next(outside, None)):
            if len(found[copy.source].outside) <= MOST_OUTSIDE:
                found[copy.source].outside.append(copy)
                wanted -= 1

    def _recognised(self, earlier: list[Earlier]) -> Iterator[Copy]:
        if sources := [each.source for each in earlier if each.recognised]:
            yield from filter(
                self._was_recognised, self.change.copies(f"source {IN_LIST}", json.dumps(sources))
            )

    def _take(self, sql: str, *args: object) -> Iterator[Copy]:
        """Incoming rows, which then no longer go in as they are."""
        for row in self._db.execute(sql, args):
            copy = copy_of(row, self.change.sources)
            self._plain[copy.own, setup_text(copy.qso.setup)] -= 1
            yield copy

    def _revise(self, origin: Origin, files: Files, earlier: list[Earlier]) -> None:
        copies = one_a_key(self._take(f"{_as_copies('0')} WHERE origin = ?", number_of(origin)))
        file = NewFile(copies, partial(self._recognised, earlier), len(files.days) == 1, files.cards_stated)
        revision = revise(file, earlier, partial(self.change.new_source, origin))
        self.change.drop(revision.dropped)
        self.change.put(revision.put)
        self.corrections |= revision.corrections

    def merge(self) -> None:
        change, db, sources = self.change, self._db, {}
        for origin, files in sorted(self._files.items()):
            if not files.days:
                continue
            if origin.kind != Kind.LOG:
                sources[number_of(origin)] = change.source_of(origin)
            elif earlier := self._earlier(origin, files):
                self._revise(origin, files, earlier)
            else:
                sources[number_of(origin)] = change.new_source(origin)
        source = (
            "CASE origin WHEN NULL THEN 0 "
            + "".join(f"WHEN {n} THEN {s} " for n, s in sources.items())
            + "END"
        )
        origins = ", ".join(map(str, sources))
        db.execute(f"CREATE TEMP VIEW plain AS {_as_copies(source)} WHERE origin IN ({origins})")
        if sources:
            self._find_entangled(WITHIN_A_FILE if len(self._files) == 1 else BETWEEN_SOURCES)
        change.derive()

    def _find_entangled(self, window: int) -> None:
        """Hand over the stations of which an incoming row may have another copy."""
        db = self._db
        self.change.touch_changed()
        for near in crowded([part.stamps for part in self._staged], window):
            sql = f"SELECT station, own, time FROM plain WHERE time {IN_LIST}"
            found = db.execute(sql, (json.dumps(list(map(time_of, near))),))
            self.change.touch((station, own) for station, own, time in found if stamp(station, time) in near)
        if db.execute("SELECT 1 FROM qsos WHERE user = ?", (self._user,)).fetchone():
            db.execute(
                "INSERT OR IGNORE INTO touched SELECT station, own FROM plain WHERE EXISTS "
                "(SELECT 1 FROM qsos q WHERE (q.user, q.station, q.own) = (?, plain.station, plain.own) "
                "AND q.minute BETWEEN plain.minute - 1440 AND plain.minute + 1440)",
                (self._user,),
            )
        self.change.put(self._take(f"SELECT * FROM plain WHERE {_TOUCHED}"))

    def changed_stations(self, most: int) -> list[str] | None:
        """After `merge`. None if there are more than `most`."""
        return self.change.changed_stations(most, f"plain WHERE NOT {_TOUCHED}")

    def write(self, now: int) -> Stored:
        change, db, user = self.change, self._db, self._user
        change.summaries.update(self._plain)
        change.counts.added += self._plain.total()
        for files in self._files.values():
            change.times.update(day * DAY + second for day in files.days for second in (0, DAY - 1))
        added = change.counts.added
        [(stored,)] = db.execute("SELECT total(qsos) FROM books WHERE user = ?", (user,))
        if added > 0 and stored + added > MAX_QSOS:
            raise TooManyQsosError
        new_id = change.record(self._request, now, self._callsign, sets_callsign=self._sets_callsign)
        change.write(new_id)
        db.execute(
            f"INSERT INTO qsos ({ALL_COLUMNS}) SELECT ?1, {COPY_COLUMNS.replace('import', '?2')}, 0 "
            f"FROM plain WHERE NOT {_TOUCHED} ORDER BY {KEY_COLUMNS}",
            (user, new_id),
        )
        if self._sets_callsign:
            db.execute("UPDATE users SET callsign = ? WHERE user = ?", (self._callsign, user))
        enriched = change.counts.changed - len(self.corrections) - change.counts.vanished
        return Stored(new_id, max(0, added - change.counts.superseded), max(0, enriched))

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
        db.execute(f"CREATE TEMP VIEW incoming AS {tables}")
        yield Import(db, user, request, callsign, staged)
