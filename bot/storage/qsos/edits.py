"""A user's own changes to stored QSOs. Each is recorded as an import, so that it can be undone."""

import hashlib
import json
import sqlite3
from collections.abc import Callable
from typing import NamedTuple

from bot.matching.copies import Joined, join, same_slot
from bot.matching.sources import Copy, Kind, Origin, State
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, NOWHERE, Qso
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.changes import Change, Watcher, applied, mark_applied, sources_of
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import COPY_COLUMNS, DERIVED, QSO_COLUMNS, copy_of, qsos_of, row_of

_IN_QUESTION = "FROM qsos INDEXED BY qsos_in_question WHERE user = ?1 AND state != 0"
_ASKED = f"(state = {State.VANISHED} AND import <= ?2 OR state = {State.OUTSIDE} AND import = ?2)"


class QsoName(NamedTuple):
    """Names a stored QSO in few enough letters for a button."""

    station: str
    tag: str

    @classmethod
    def of(cls, qso: Qso) -> "QsoName":
        text = f"{qso.time // 60} {qso.band} {qso.mode} {qso.setup.own}"
        return cls(qso.station, hashlib.blake2s(text.encode(), digest_size=4).hexdigest())


class Edited(NamedTuple):
    id: int
    """Of the import that takes it back."""
    qsos: int
    days: list[int]
    before: Qso | None = None
    after: Qso | None = None


class Missing(NamedTuple):
    """QSOs that have left a log, and about which the user has not decided."""

    vanished: list[Qso]
    total: int
    outside: list[Qso]
    asked_by: int
    """The last import that found some."""


async def missing_qsos(db: Database, user: int, most: int, import_id: int = 0) -> Missing:
    """Those that lie outside a new version's dates are given only for `import_id`."""
    shown = f"SELECT {QSO_COLUMNS} {_IN_QUESTION} AND NOT hidden"
    sql = f"SELECT total(NOT hidden), max(import) {_IN_QUESTION} AND state = {State.VANISHED}"
    [(total, asked_by)] = await db.rows(sql, user)
    vanished = await db.rows(f"{shown} AND state = {State.VANISHED} ORDER BY time LIMIT ?2", user, most)
    outside = await db.rows(f"{shown} AND state = {State.OUTSIDE} AND import = ?2", user, import_id)
    return Missing(qsos_of(vanished), int(total), qsos_of(outside), max(asked_by or 0, import_id))


def _joined(db: sqlite3.Connection, log: Logbook, station: str) -> list[Joined]:
    sources, found = sources_of(db, log.user), []
    sql = (
        f"SELECT {COPY_COLUMNS} FROM qsos WHERE user = ? AND station = ? AND own = ? AND source != {DERIVED}"
    )
    for own in log.own_calls:
        found += join([copy_of(row, sources) for row in db.execute(sql, (log.user, station, own))])
    return sorted((each for each in found if not each.edited), key=lambda each: each.qso.time, reverse=True)


def qsos_with(log: Logbook, station: str, first: int, count: int) -> tuple[list[Joined], int]:
    """A page of them, latest first and the deleted ones included, and their number."""
    with connect(log.path) as db:
        found = _joined(db, log, station)
    return found[first : first + count], len(found)


def _named(db: sqlite3.Connection, log: Logbook, name: QsoName) -> Joined | None:
    found = [each for each in _joined(db, log, name.station) if QsoName.of(each.qso) == name]
    return min(found, key=lambda each: each.deleted, default=None)


def qso_named(log: Logbook, name: QsoName) -> Joined | None:
    with connect(log.path) as db:
        return _named(db, log, name)


def _dumped(edited: Edited) -> str:
    qsos = [row_of(qso) if qso else None for qso in (edited.before, edited.after)]
    return json.dumps([edited.id, edited.qsos, edited.days, *qsos])


def _loaded(text: str) -> Edited:
    number, count, days, *rows = json.loads(text)
    before, after = (qsos_of([row])[0] if row else None for row in rows)
    return Edited(number, count, days, before, after)


def _edit(
    log: Logbook, request: str, now: int, watcher: Watcher, plan: Callable[[Change], Edited | None]
) -> Edited | None:
    """If the plan gives an id, the change becomes a part of that import."""
    with connect(log.path) as db:
        if earlier := applied(db, request):
            return _loaded(earlier)
        change = Change(db, log.user)
        if (edited := plan(change)) is None:
            return None
        change.derive()
        with watcher.around(change.changed_stations(watcher.most_stations)):
            number = edited.id or change.record(request, now, log.own_calls[0])
            change.write(number)
            edited = edited._replace(id=number, days=sorted({time // DAY for time in change.times}))
            mark_applied(db, request, log.user, now, _dumped(edited))
            db.execute("COMMIT")
        return edited


def _set_state(change: Change, copies: list[Copy], state: State) -> None:
    change.drop(copies)
    change.put(copy._replace(state=state) for copy in copies)


def set_deleted(
    log: Logbook, name: QsoName, deleted: bool, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """None if there is no such QSO, or it is so already."""

    def plan(change: Change) -> Edited | None:
        found = _named(change.db, log, name)
        if found is None or found.deleted == deleted:
            return None
        _set_state(change, found.copies, State.DELETED if deleted else State.LIVE)
        return Edited(0, 1, [], *((found.qso, None) if deleted else (None, found.qso)))

    return _edit(log, request, now, watcher, plan)


class Amendment(NamedTuple):
    """The values that are to change."""

    call: str = ""
    band: str = ""
    mode: str = ""
    freq: str = ""
    day: int | None = None
    clock: int | None = None

    def of(self, old: Qso) -> Qso:
        day, clock = divmod(old.time, DAY)
        time = (day if self.day is None else self.day) * DAY + (clock if self.clock is None else self.clock)
        call, band = self.call or old.call, self.band or old.band
        new = old._replace(station=parse_call(call).base, call=call, time=time, band=band, vanished=False)
        new = new._replace(
            mode=self.mode or old.mode, freq=self.freq or (old.freq if band == old.band else "")
        )
        if parse_call(call).located != parse_call(old.call).located:
            new = new._replace(there=NOWHERE, grid="")
        confirmed = new.station == old.station and same_slot(old, new) and abs(time - old.time) < DAY
        return new if confirmed else new._replace(cards="")


def correct(
    log: Logbook, name: QsoName, amendment: Amendment, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """The old QSO is struck out, so that a log which still has it does not bring it back."""

    def plan(change: Change) -> Edited | None:
        found = _named(change.db, log, name)
        if found is None or found.deleted:
            return None
        new = amendment.of(found.qso)
        change.drop(copy for copy in found.copies if copy.kind == Kind.EDIT)
        _set_state(change, [copy for copy in found.copies if copy.kind != Kind.EDIT], State.EDITED)
        change.put([Copy(new, change.source_of(Origin(Kind.EDIT)), Kind.EDIT, own=found.copies[0].own)])
        return Edited(0, 1, [], found.qso, new)

    return _edit(log, request, now, watcher, plan)


def _echoes(change: Change, copies: list[Copy]) -> list[Copy]:
    """The reports' copies of the same QSOs, where nothing else holds them."""
    keys, found = {copy.key for copy in copies}, []
    for station, own in {(copy.qso.station, copy.own) for copy in copies}:
        for each in join(list(change.copies("station = ? AND own = ?", station, own))):
            others = [copy for copy in each.copies if copy.key not in keys]
            if len(others) < len(each.copies) and all(copy.kind == Kind.REPORT for copy in others):
                found += others
    return found


def decide(
    log: Logbook, asked_by: int, keep: bool, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """On the QSOs that were missing after that import. None if there are none left."""

    def plan(change: Change) -> Edited | None:
        db = change.db
        sql = f"SELECT {COPY_COLUMNS} {_IN_QUESTION} AND source != {DERIVED} AND {_ASKED}"
        copies = [copy_of(row, change.sources) for row in db.execute(sql, (log.user, asked_by))]
        if not copies:
            return None
        change.drop(copies)
        if keep:
            kept = change.source_of(Origin(Kind.KEPT))
            change.put(copy._replace(source=kept, state=State.LIVE, digest=0) for copy in copies)
        else:
            _set_state(change, _echoes(change, copies), State.DELETED)
        # The answer belongs to the upload that asked, so that one undo takes back both.
        [(last,)] = db.execute("SELECT max(id) FROM imports WHERE user = ?", (log.user,))
        return Edited(asked_by if asked_by == last else 0, len({copy.key[:-1] for copy in copies}), [])

    return _edit(log, request, now, watcher, plan)
