"""Keeps a member list as a small database of its own, so that a look-up costs the same in a list of any size.

An index is derived from the list's stored text. Its file is named after the digest of that text, so it never
changes once it is written, and any process may read it without locks.
"""

import json
import os
import sqlite3
import tempfile
import threading
import weakref
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from bot.rules.rosters import ALWAYS_A_MEMBER, Roster, Spans, members_in
from bot.storage.db.connection import StorageError, address_of, translated
from bot.storage.db.database import DERIVED_FOLDER

_CALLS_PER_PAGE = 500
# A failed write leaves only a temporary file, so no journal is needed. `size` saves counting the members.
_CREATE_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE size (members INTEGER);
    CREATE TABLE members (call TEXT PRIMARY KEY, spans TEXT) WITHOUT ROWID;
"""


def _index_folder(database: Path) -> Path:
    return database.parent / DERIVED_FOLDER / "rosters"


def index_path(database: Path, owner: int, digest: str) -> Path:
    return _index_folder(database) / f"{owner}_{digest}.sqlite3"


def indexes_of(database: Path, owner: int) -> list[Path]:
    """Returns the files of all an owner's indexes, including half-written ones."""
    return list(_index_folder(database).glob(f"{owner}_*"))


def _encode_spans(spans: Spans) -> str:
    """Returns spans as JSON. The usual member, who has no dates, gets an empty string."""
    return "" if spans == ALWAYS_A_MEMBER else json.dumps(spans)


def _decode_spans(text: str) -> Spans:
    if not text:
        return ALWAYS_A_MEMBER
    return tuple((first_day, last_day) for first_day, last_day in json.loads(text))


def _fill_index(path: Path, text: str) -> None:
    rows = ((call, _encode_spans(spans)) for call, spans in members_in(text))
    with translated(), closing(sqlite3.connect(path)) as db:
        db.executescript(_CREATE_TABLES)
        count = db.executemany("INSERT INTO members VALUES (?, ?)", rows).rowcount
        db.execute("INSERT INTO size VALUES (?)", (count,))
        db.commit()


def write_index(path: Path, text: str) -> None:
    """Writes the index of a `Roster.text`. The file appears whole or not at all."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(suffix=".part", prefix=path.stem, dir=path.parent)
    os.close(handle)
    partial = Path(name)
    try:
        _fill_index(partial, text)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


class _IndexedMembers(Mapping[str, Spans]):
    """A mapping from calls to spans that reads an index. It opens the file on first use, from any thread."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._db: sqlite3.Connection | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles the path alone, because a lock and a connection cannot go to another process."""
        return _IndexedMembers, (self._path,)

    def _connection(self) -> sqlite3.Connection:
        if self._db is None:
            address = address_of(self._path, "immutable=1&mode=ro")
            self._db = sqlite3.connect(address, uri=True, check_same_thread=False)
            weakref.finalize(self, self._db.close)
        return self._db

    def _rows(self, sql: str, *args: object) -> list[Any]:
        """Runs a query. An index that cannot be read is deleted, so that it will be built again."""
        try:
            with self._lock, translated():
                return self._connection().execute(sql, args).fetchall()
        except StorageError as error:
            self._db = None
            self._path.unlink(missing_ok=True)
            detail = f"{self._path} cannot be read, and will be built again: {error}"
            raise StorageError("failed", detail) from error

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        """Looks up many stations with one query, and returns the spans of those that are members."""
        # CROSS JOIN makes SQLite look each station up, and never scan the members.
        sql = "SELECT call, spans FROM json_each(?) CROSS JOIN members ON call = value"
        rows = self._rows(sql, json.dumps(list(stations)))
        return {call: _decode_spans(spans) for call, spans in rows}

    def __getitem__(self, call: str) -> Spans:
        return self.among([call])[call]

    def __iter__(self) -> Iterator[str]:
        sql = "SELECT call FROM members WHERE call > ? ORDER BY call LIMIT ?"
        last_call = ""
        while rows := self._rows(sql, last_call, _CALLS_PER_PAGE):
            calls = [call for (call,) in rows]
            yield from calls
            last_call = calls[-1]

    def __len__(self) -> int:
        rows = self._rows("SELECT members FROM size")
        return int(rows[0][0])


class IndexedRoster(Roster):
    """A roster whose members stay on the disk. Sending it to a worker process sends a path and no members."""

    members: _IndexedMembers

    def __init__(self, path: Path, digest: str, loaded: int) -> None:
        super().__init__(_IndexedMembers(path), loaded)
        # Without this, `Roster.digest` would read the whole list to compute it.
        self.digest = digest

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        return self.members.among(stations)

    def is_sound(self) -> bool:
        """Returns whether the index can be read and has members. One that cannot be read is deleted."""
        try:
            return len(self.members) > 0
        except StorageError:
            return False
