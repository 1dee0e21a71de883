"""A member list as a small database of its own, so that a look-up costs the same in a list of any size.

An index is derived from the list's stored text, and never changes once it is written.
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

_PAGE = 500


def index_path(database: Path, owner: int, digest: str) -> Path:
    return database.parent / DERIVED_FOLDER / "rosters" / f"{owner}_{digest}.sqlite3"


def indexes_of(database: Path, owner: int) -> list[Path]:
    """Half-written ones too."""
    return list(index_path(database, owner, "").parent.glob(f"{owner}_*"))


def write_index(path: Path, text: str) -> None:
    """`text` is a `Roster.text`. The file appears whole or not at all."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, partial = tempfile.mkstemp(".part", path.stem, path.parent)
    os.close(handle)
    rows = ((call, "" if spans == ALWAYS_A_MEMBER else json.dumps(spans)) for call, spans in members_in(text))
    try:
        with translated(), closing(sqlite3.connect(partial)) as db, db:
            db.executescript(
                "PRAGMA journal_mode = OFF; CREATE TABLE size (members INTEGER);"
                "CREATE TABLE members (call TEXT PRIMARY KEY, spans TEXT) WITHOUT ROWID;"
            )
            count = db.executemany("INSERT INTO members VALUES (?, ?)", rows).rowcount
            db.execute("INSERT INTO size VALUES (?)", (count,))
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)


def _spans(text: str) -> Spans:
    return tuple((first, last) for first, last in json.loads(text)) if text else ALWAYS_A_MEMBER


class _Members(Mapping[str, Spans]):
    def __init__(self, path: Path) -> None:
        self._path, self._lock = path, threading.Lock()
        self._db: sqlite3.Connection | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Members, (self._path,)

    def _rows(self, sql: str, *args: object) -> list[Any]:
        try:
            with self._lock, translated():
                if self._db is None:
                    address = address_of(self._path, "immutable=1&mode=ro")
                    self._db = sqlite3.connect(address, uri=True, check_same_thread=False)
                    weakref.finalize(self, self._db.close)
                return self._db.execute(sql, args).fetchall()
        except StorageError as error:
            self._db = None
            self._path.unlink(missing_ok=True)
            raise StorageError(
                "failed", f"{self._path} cannot be read, and will be built again: {error}"
            ) from error

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        sql = "SELECT call, spans FROM json_each(?) CROSS JOIN members ON call = value"
        return {call: _spans(spans) for call, spans in self._rows(sql, json.dumps(list(stations)))}

    def __getitem__(self, call: str) -> Spans:
        return self.among([call])[call]

    def __iter__(self) -> Iterator[str]:
        last = ""
        while page := self._rows(
            "SELECT call FROM members WHERE call > ? ORDER BY call LIMIT ?", last, _PAGE
        ):
            for (last,) in page:
                yield last

    def __len__(self) -> int:
        return int(self._rows("SELECT members FROM size")[0][0])


class IndexedRoster(Roster):
    """It travels to a worker process as a path."""

    members: _Members

    def __init__(self, path: Path, digest: str, loaded: int) -> None:
        super().__init__(_Members(path), loaded)
        self.digest = digest

    def among(self, stations: Collection[str]) -> dict[str, Spans]:
        return self.members.among(stations)

    def is_sound(self) -> bool:
        """An index that is not is removed."""
        try:
            return len(self.members) > 0
        except StorageError:
            return False
