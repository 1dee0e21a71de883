"""Finds what one undo takes back, and whether a later import stands in its way.

An import can be taken back alone unless a later one builds on it. That one does if it has changed a copy that
the import wrote, or has repeated a source in which the import changed something: a record that is sent again
leaves no mark on its copy, and would be lost with it.
"""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from bot.matching.sources import Kind
from bot.radio.qso import Qso
from bot.storage.db.connection import connect
from bot.storage.qsos.rows import IN_LIST, QSO_COLUMNS, qsos_of

BURST_SECONDS = 30
"""A logger's uploads are undone together if each came no later than this after the one before."""
_MOST_NAMED = 3
SELECT_IMPORTS = (
    "SELECT id, request, callsign, set_callsign, time, added, enriched, kind FROM imports WHERE user = ?"
)
_WRITTEN = f"FROM qsos WHERE user = ? AND import {IN_LIST}"
_REPLACED = f"FROM replaced WHERE user = ? AND by_import {IN_LIST}"


class ImportEntry(NamedTuple):
    """A row of `imports`, in the order in which SELECT_IMPORTS gives it."""

    id: int
    request: str
    callsign: str
    set_callsign: bool
    """Whether the user got their callsign from this import."""
    time: int
    added: int
    enriched: int
    kind: str
    """The `Kind` of source that it came from, or empty if an earlier release made it."""


class Undoable(NamedTuple):
    """What one undo takes back: an import, or a burst of a logger's uploads."""

    entries: list[ImportEntry]
    """The imports, latest first."""
    qsos: list[Qso]
    """The earliest few of the QSOs that they brought or changed."""
    has_more_qsos: bool
    obstacle: ImportEntry | None
    """The latest import that builds on them, and so must be taken back first."""

    @property
    def ids(self) -> list[int]:
        return [entry.id for entry in self.entries]

    @property
    def added(self) -> int:
        """The number of QSOs that the imports brought."""
        return sum(entry.added for entry in self.entries)

    @property
    def enriched(self) -> int:
        """The number of QSOs that they changed or removed."""
        return sum(entry.enriched for entry in self.entries)


def imports_of(db: sqlite3.Connection, user: int, up_to: int | None = None) -> Iterator[ImportEntry]:
    """Yields the user's imports, latest first. With `up_to`, none has a higher id."""
    sql = f"{SELECT_IMPORTS} AND id <= ifnull(?, id) ORDER BY id DESC"
    with closing(db.execute(sql, (user, up_to))) as rows:
        yield from map(ImportEntry._make, rows)


def _are_one_burst(earlier: ImportEntry, later: ImportEntry) -> bool:
    return earlier.kind == later.kind == Kind.PUSHED and later.time - earlier.time <= BURST_SECONDS


def _entries_ending_with(db: sqlite3.Connection, user: int, import_id: int | None) -> list[ImportEntry]:
    """Returns that import or else the last, and the rest of the burst that it ends."""
    entries: list[ImportEntry] = []
    for entry in imports_of(db, user, up_to=import_id):
        if entries and not _are_one_burst(entry, entries[-1]):
            break
        entries.append(entry)
    if entries and import_id not in (None, entries[0].id):
        return []
    return entries


def _obstacle(db: sqlite3.Connection, user: int, ids: list[int]) -> ImportEntry | None:
    """Returns the latest import that builds on those with these ids."""
    sql = "SELECT id, repeated FROM imports WHERE user = ? AND id > ? ORDER BY id DESC"
    later = db.execute(sql, (user, max(ids))).fetchall()
    if not later:
        return None
    args = (user, json.dumps(ids))
    rows = db.execute(f"SELECT source {_WRITTEN} UNION SELECT source {_REPLACED}", (*args, *args))
    changed_sources = {source for (source,) in rows}
    rows = db.execute(f"SELECT DISTINCT by_import FROM replaced WHERE user = ? AND import {IN_LIST}", args)
    replacers = {import_id for (import_id,) in rows}
    for import_id, repeated in later:
        repeated_sources = changed_sources if repeated is None else json.loads(repeated)
        if import_id in replacers or changed_sources.intersection(repeated_sources):
            return next(imports_of(db, user, up_to=import_id))
    return None


def _first_qsos(db: sqlite3.Connection, user: int, ids: list[int]) -> list[Qso]:
    """Returns the earliest QSOs that those imports wrote, or else removed."""
    for rows in (_WRITTEN, _REPLACED):
        earliest = f"SELECT {QSO_COLUMNS} {rows} ORDER BY time, station LIMIT {4 * _MOST_NAMED}"
        qsos = qsos_of(db.execute(earliest, (user, json.dumps(ids))))
        if qsos:
            # Several sources may have a copy of one QSO.
            return list({(qso.station, qso.time, qso.band): qso for qso in qsos}.values())
    return []


def find_undoable(path: Path, user: int, import_id: int | None) -> Undoable | None:
    """Returns what undoing that import, or else the last, would take back. It is None if there is none."""
    with connect(path) as db:
        entries = _entries_ending_with(db, user, import_id)
        if not entries:
            return None
        ids = [entry.id for entry in entries]
        qsos = _first_qsos(db, user, ids)
        return Undoable(
            entries=entries,
            qsos=qsos[:_MOST_NAMED],
            has_more_qsos=len(qsos) > _MOST_NAMED,
            obstacle=_obstacle(db, user, ids),
        )
