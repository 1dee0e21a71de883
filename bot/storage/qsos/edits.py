"""A user's own changes to stored QSOs. Each is recorded as an import, so that it can be undone."""

import hashlib
import json
import sqlite3
from collections.abc import Callable
from typing import Any, NamedTuple

from bot.matching.copies import Joined, join
from bot.matching.echoes import removed_echoes
from bot.matching.fields import band_and_mode_agree, filled
from bot.matching.sources import NOTES, Copy, Kind, Origin, State
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, MINUTE, Qso, Setup, Site
from bot.storage.db.connection import connect
from bot.storage.db.database import Database
from bot.storage.qsos.changes import Change, Watcher, sources_of
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.outcomes import applied, mark_applied
from bot.storage.qsos.rows import COPY_COLUMNS, DERIVED, QSO_COLUMNS, copy_of, qso_of_json, qsos_of, row_of
from bot.storage.qsos.undo import last_import

# The index has only the few rows that are not live. SQLite uses it only if the query repeats its condition.
_NOT_LIVE = "FROM qsos INDEXED BY qsos_in_question WHERE user = ?1 AND state != 0"
_OFFERED = f"state IN ({State.OUTSIDE}, {State.DISPUTED}) AND import = ?2"
"""The copies that still count, and whose removal import ?2 has offered."""
_ASKED_ABOUT = f"(state = {State.VANISHED} AND import <= ?2 OR {_OFFERED})"
"""The copies that the question after import ?2 was about. A vanished one stays in question until decided."""
_COPIES_OF_STATION = (
    f"SELECT {COPY_COLUMNS} FROM qsos WHERE user = ? AND station = ? AND own = ? AND source != {DERIVED}"
)
_TAG_BYTES = 4


class QsoName(NamedTuple):
    """Names a stored QSO in few enough letters for a button."""

    station: str
    tag: str
    """A short hash of the minute, band, mode and own call."""

    @classmethod
    def of(cls, qso: Qso) -> "QsoName":
        text = f"{qso.time // MINUTE} {qso.band} {qso.mode} {qso.setup.own}"
        return cls(qso.station, hashlib.blake2s(text.encode(), digest_size=_TAG_BYTES).hexdigest())


class Listed(NamedTuple):
    """One page of a list of QSOs."""

    qsos: list[Joined]
    total: int
    """The number of QSOs on all the pages."""


class Edited(NamedTuple):
    """The outcome of an edit."""

    id: int
    """The id of the import whose undoing takes the edit back."""
    qsos: int
    """The number of QSOs that it was about."""
    days: list[int]
    """The days since 1970 on which the log has changed, in order."""
    before: Qso | None = None
    """The QSO that was deleted or corrected."""
    after: Qso | None = None
    """The QSO that was restored, or the corrected form."""


class Missing(NamedTuple):
    """QSOs that have left a log, and about which the user has not decided."""

    vanished: list[Qso]
    """The earliest few of those that have vanished."""
    total: int
    """The number of all that have vanished."""
    outside: list[Qso]
    """The earliest few of those that still count, and whose removal is offered."""
    asked_by: int
    """The id of the last import that found some."""
    outside_total: int = 0
    """The number of all whose removal is offered."""
    logs_differ: bool = False
    """Whether the offer comes from comparing the logs of two programs."""


async def missing_qsos(db: Database, user: int, most: int, import_id: int = 0) -> Missing:
    """Returns the QSOs that await a decision, naming at most `most` of each sort.

    The offer to remove QSOs is made only by the import that finds them, so those are given only for
    `import_id`.
    """
    [(total, vanished_by)] = await db.rows(
        f"SELECT total(NOT hidden), max(import) {_NOT_LIVE} AND state = {State.VANISHED}", user
    )
    visible = f"SELECT {QSO_COLUMNS} {_NOT_LIVE} AND NOT hidden"
    vanished = await db.rows(f"{visible} AND state = {State.VANISHED} ORDER BY time LIMIT ?2", user, most)
    # Such a copy is hidden if another source has its QSO too, so several may stand for one QSO.
    offered = f"SELECT {QSO_COLUMNS} {_NOT_LIVE} AND {_OFFERED} GROUP BY station, own, minute, band, mode"
    [(outside_total, disputed)] = await db.rows(
        f"SELECT count(*), total(state = {State.DISPUTED}) FROM ({offered})", user, import_id
    )
    outside = await db.rows(f"{offered} ORDER BY time LIMIT ?3", user, import_id, most)
    return Missing(
        vanished=qsos_of(vanished),
        total=int(total),
        outside=qsos_of(outside),
        asked_by=max(vanished_by or 0, import_id),
        outside_total=outside_total,
        logs_differ=bool(disputed),
    )


def _joined_with(db: sqlite3.Connection, log: Logbook, station: str) -> list[Joined]:
    """Returns the QSOs with a station, latest first, with the deleted ones but no old corrected forms."""
    sources = sources_of(db, log.user)
    qsos = []
    for own in log.own_calls:
        rows = db.execute(_COPIES_OF_STATION, (log.user, station, own))
        copies = [copy_of(row, sources) for row in rows]
        qsos += [joined for joined in join(copies) if not joined.edited]
    return sorted(qsos, key=lambda joined: joined.qso.time, reverse=True)


def qsos_with(log: Logbook, station: str, first: int, count: int) -> Listed:
    """Returns a page of the QSOs with a station, latest first, and with the deleted ones."""
    with connect(log.path) as db:
        qsos = _joined_with(db, log, station)
    return Listed(qsos=qsos[first : first + count], total=len(qsos))


def _find(db: sqlite3.Connection, log: Logbook, name: QsoName) -> Joined | None:
    matches = [joined for joined in _joined_with(db, log, name.station) if QsoName.of(joined.qso) == name]
    return min(matches, key=lambda joined: joined.deleted, default=None)


def qso_named(log: Logbook, name: QsoName) -> Joined | None:
    """Returns the QSO with that name, if there is one. Of two, it prefers one that is not deleted."""
    with connect(log.path) as db:
        return _find(db, log, name)


def notes_source(log: Logbook) -> int | None:
    """Returns the number of the user's source `NOTES`, or None if they have added nothing."""
    with connect(log.path) as db:
        sources = sources_of(db, log.user)
    return next((number for number, origin in sources.items() if origin == NOTES), None)


def _optional_row(qso: Qso | None) -> tuple[Any, ...] | None:
    return row_of(qso) if qso else None


def _optional_qso(row: list[Any] | None) -> Qso | None:
    return qso_of_json(row) if row else None


def _as_json(edited: Edited) -> str:
    before = _optional_row(edited.before)
    after = _optional_row(edited.after)
    return json.dumps([edited.id, edited.qsos, edited.days, before, after])


def _from_json(text: str) -> Edited:
    import_id, qsos, days, before, after = json.loads(text)
    return Edited(
        id=import_id, qsos=qsos, days=days, before=_optional_qso(before), after=_optional_qso(after)
    )


class _Planned(NamedTuple):
    """What an edit has put into a change. The fields are as in `Edited`."""

    qsos: int = 1
    before: Qso | None = None
    after: Qso | None = None
    part_of: int | None = None
    """The import that the edit is to be a part of. With None, it is an import of its own."""


def _edit(
    log: Logbook, request: str, now: int, watcher: Watcher, plan: Callable[[Change], _Planned | None]
) -> Edited | None:
    """Lets `plan` fill a change, and commits it. Returns None if the plan finds nothing to do.

    A request that was applied before gives its old outcome.
    """
    with connect(log.path) as db:
        if earlier := applied(db, request):
            return _from_json(earlier)
        change = Change(db, log.user)
        planned = plan(change)
        if planned is None:
            return None
        change.derive()
        with watcher.around(change.changed_stations(watcher.most_stations)):
            import_id = planned.part_of or change.record(request, now, log.callsign)
            change.write(import_id)
            days = sorted({time // DAY for time in change.times})
            edited = Edited(
                id=import_id, qsos=planned.qsos, days=days, before=planned.before, after=planned.after
            )
            mark_applied(db, request, log.user, now, _as_json(edited))
            db.execute("COMMIT")
        return edited


def set_deleted(
    log: Logbook, name: QsoName, deleted: bool, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """Deletes or restores a QSO. Returns None if there is no such QSO, or if it is so already."""

    def plan(change: Change) -> _Planned | None:
        joined = _find(change.db, log, name)
        if joined is None or joined.deleted == deleted:
            return None
        if deleted:
            change.set_state(joined.copies, State.DELETED)
            return _Planned(before=joined.qso)
        change.set_state(joined.copies, State.LIVE)
        return _Planned(after=joined.qso)

    return _edit(log, request, now, watcher, plan)


class Amendment(NamedTuple):
    """The values of a QSO that are to change. Those that are empty or None stay as they are."""

    call: str = ""
    band: str = ""
    mode: str = ""
    freq: str = ""
    day: int | None = None
    """In days since 1970."""
    clock: int | None = None
    """In seconds since midnight UTC."""

    def _time(self, old: Qso) -> int:
        day, clock = divmod(old.time, DAY)
        if self.day is not None:
            day = self.day
        if self.clock is not None:
            clock = self.clock
        return day * DAY + clock

    def of(self, old: Qso) -> Qso:
        """Returns the amended QSO, without the frequency, place or cards that no longer fit it."""
        call = self.call or old.call
        new = old._replace(
            station=parse_call(call).base,
            call=call,
            time=self._time(old),
            band=self.band or old.band,
            mode=self.mode or old.mode,
            vanished=False,
        )
        if self.freq or new.band != old.band:
            new = new._replace(freq=self.freq)
        if parse_call(call).located != parse_call(old.call).located:
            new = _without_their_place(new)
        if not _cards_still_apply(old, new):
            new = new._replace(cards="")
        return new


def _without_their_place(qso: Qso) -> Qso:
    """Keeps only the fields that hold for any station. So a field that is added later is dropped too."""
    return Qso(
        station=qso.station,
        time=qso.time,
        band=qso.band,
        mode=qso.mode,
        call=qso.call,
        freq=qso.freq,
        rst_sent=qso.rst_sent,
        rst_rcvd=qso.rst_rcvd,
        setup=qso.setup,
        cards=qso.cards,
    )


def _cards_still_apply(old: Qso, new: Qso) -> bool:
    return new.station == old.station and band_and_mode_agree(old, new) and abs(new.time - old.time) < DAY


def _notes_of(change: Change, joined: Joined) -> list[Copy]:
    return [copy for copy in joined.copies if change.sources[copy.source] == NOTES]


def correct(
    log: Logbook, name: QsoName, amendment: Amendment, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """Corrects a QSO. Returns None if there is no such QSO, or if it is deleted.

    The old copies are struck out and kept, so that a log which still has them does not bring them back.
    """

    def plan(change: Change) -> _Planned | None:
        joined = _find(change.db, log, name)
        if joined is None or joined.deleted:
            return None
        earlier_edits = [copy for copy in joined.copies if copy.kind == Kind.EDIT]
        notes = _notes_of(change, joined)
        originals = [copy for copy in joined.copies if copy.kind != Kind.EDIT and copy not in notes]
        change.drop(earlier_edits + notes)
        change.put(note._replace(qso=amendment.of(note.qso)) for note in notes)
        change.set_state(originals, State.EDITED)
        amended = amendment.of(joined.qso)
        source = change.source_of(Origin(Kind.EDIT))
        change.put([Copy(amended, source=source, kind=Kind.EDIT, own=joined.copies[0].own)])
        return _Planned(before=joined.qso, after=amended)

    return _edit(log, request, now, watcher, plan)


class Addition(NamedTuple):
    """What the user adds to a QSO. Whatever is empty stays as it is."""

    cards: str = ""
    district: str = ""


def _note_on(qso: Qso, addition: Addition, earlier: list[Copy]) -> Qso:
    """Returns a record that names a QSO, and says of it only what the user has added, now and earlier."""
    note = Qso(
        station=qso.station,
        time=qso.time,
        band=qso.band,
        mode=qso.mode,
        call=qso.call,
        setup=Setup(own=qso.setup.own),
        cards=addition.cards,
    )
    for copy in earlier:
        note = filled(note, copy.qso)
    if addition.district:
        # It is vouched for, so that it outranks the district in the log and the region of the call.
        return note._replace(there=Site(district=addition.district, vouched=True))
    return note


def add_to(
    log: Logbook, name: QsoName, addition: Addition, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """Adds a card or a district to a QSO. Returns None if it is gone or deleted."""

    def plan(change: Change) -> _Planned | None:
        joined = _find(change.db, log, name)
        if joined is None or joined.deleted:
            return None
        earlier = _notes_of(change, joined)
        note = _note_on(joined.qso, addition, earlier)
        change.drop(earlier)
        change.put([Copy(note, source=change.source_of(NOTES), kind=NOTES.kind, own=joined.copies[0].own)])
        return _Planned(before=joined.qso, after=filled(joined.qso, note))

    return _edit(log, request, now, watcher, plan)


def _remove(change: Change, copies: list[Copy]) -> None:
    """Removes copies, and strikes out the other sources' copies of the same QSOs."""
    change.drop(copies)
    # Their own log still has the disputed ones, and must not bring them back.
    change.put(copy._replace(state=State.OVERRULED) for copy in copies if copy.state == State.DISPUTED)
    removed_keys = {copy.key for copy in copies}
    for station, own in {(copy.qso.station, copy.own) for copy in copies}:
        stored = list(change.copies("station = ? AND own = ?", station, own))
        echoes = removed_echoes(stored, removed_keys)
        change.drop(echoes)
        change.put(echoes)


def _keep(change: Change, copies: list[Copy]) -> None:
    """Moves copies out of their log. A disputed one stays, since it is not asked about twice anyway."""
    leaving = [copy for copy in copies if copy.state != State.DISPUTED]
    kept = change.source_of(Origin(Kind.KEPT))
    change.drop(leaving)
    change.put(copy._replace(source=kept, state=State.LIVE, digest=0) for copy in leaving)


def decide(
    log: Logbook, asked_by: int, keep: bool, request: str, now: int, watcher: Watcher
) -> Edited | None:
    """Keeps or removes the QSOs that were missing after the import `asked_by`.

    Returns None if none of them is left. A kept QSO moves to a source of its own, so that the next version
    of its log does not raise the question again.
    """

    def plan(change: Change) -> _Planned | None:
        sql = f"SELECT {COPY_COLUMNS} {_NOT_LIVE} AND source != {DERIVED} AND {_ASKED_ABOUT}"
        copies = [copy_of(row, change.sources) for row in change.db.execute(sql, (log.user, asked_by))]
        if not copies:
            return None
        if keep:
            _keep(change, copies)
        else:
            _remove(change, copies)

        qsos = len({copy.record_key for copy in copies})
        last = last_import(change.db, log.user)
        if last is not None and last.id == asked_by:
            # The answer belongs to the upload that asked, so that one undo takes back both.
            return _Planned(qsos=qsos, part_of=asked_by)
        return _Planned(qsos=qsos)

    return _edit(log, request, now, watcher, plan)
