"""Keeps tallies between requests and across restarts.

They are derived, so they have a file of their own, which no import's lock delays. Any trouble with that
file costs time and nothing else.
"""

import json
import logging
from collections.abc import AsyncIterator, Collection
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import Any, NamedTuple

from bot.storage.db.connection import StorageError, database_files
from bot.storage.db.database import DERIVED_FOLDER, Database, open_database
from bot.storage.db.shredding import shred

log = logging.getLogger(__name__)
FILE_NAME = "tallies.sqlite3"
_MIGRATIONS = (
    """
    CREATE TABLE tallies (
        user INTEGER, callsign TEXT, event TEXT,
        stamp TEXT NOT NULL,  -- of all that the counts rest on
        counts TEXT NOT NULL,
        PRIMARY KEY (user, callsign, event)
    ) STRICT, WITHOUT ROWID;
    """,
)


class StoredTally(NamedTuple):
    """A user's stored tally in one event."""

    event: str
    stamp: str
    """The stamp of all that the counts were computed from."""
    counts: str


class TallyStore:
    """A cache of tallies on the disk. While it is not open, it stores nothing and finds nothing."""

    def __init__(self, data_dir: Path) -> None:
        self._path = data_dir / DERIVED_FOLDER / FILE_NAME
        self._stack = AsyncExitStack()
        self._db: Database | None = None

    async def _open(self) -> None:
        self._path.parent.mkdir(mode=0o700, exist_ok=True)
        db = await self._stack.enter_async_context(open_database(self._path, _MIGRATIONS))
        # With this setting a power cut may lose the last rows, but it cannot damage the file.
        await db.write("PRAGMA synchronous = NORMAL")
        self._db = db

    async def _start_afresh(self, cause: StorageError) -> None:
        """Replaces the file with an empty one. The old one is shredded, because it holds users' data."""
        log.warning("%s cannot be used and is made anew: %s", self._path, cause)
        await self.close()
        for part in database_files(self._path):
            shred(part)
        await self._open()

    async def open(self) -> None:
        """Opens the file, or replaces it if it is damaged or comes from a later release."""
        try:
            await self._open()
        except StorageError as error:
            if error.kind not in ("damaged", "newer"):
                raise
            await self._start_afresh(error)

    async def close(self) -> None:
        self._db = None
        await self._stack.aclose()

    async def _run(self, sql: str, *args: object, must_succeed: bool = False) -> list[Any]:
        """Runs a statement and returns its rows. One that fails returns none, unless it must succeed.

        A damaged file is replaced with an empty one, and even `must_succeed` does not raise for that.
        """
        db = self._db
        if db is None:
            return []
        try:
            if sql.lstrip().startswith("SELECT"):
                return await db.rows(sql, *args)
            return await db.write(sql, *args)
        except (StorageError, ValueError) as error:  # aiosqlite raises ValueError on a closed connection.
            if db is not self._db:
                # Another request has closed or replaced the file meanwhile.
                return []
            if isinstance(error, StorageError) and error.kind == "damaged":
                await self._start_afresh(error)
            elif must_succeed:
                raise
            else:
                log.warning("Totals cannot be kept in %s: %s", self._path, error)
            return []

    async def load(self, user: int, callsign: str, events: Collection[str]) -> list[StoredTally]:
        """Returns the tallies that are stored for those events. The caller checks their stamps."""
        sql = """
            SELECT event, stamp, counts FROM tallies
            WHERE user = ? AND callsign = ? AND event IN (SELECT value FROM json_each(?))
        """
        rows = await self._run(sql, user, callsign, json.dumps(list(events)))
        return [StoredTally(*row) for row in rows]

    async def save(self, user: int, callsign: str, tallies: list[StoredTally]) -> None:
        # The tallies go in as one JSON array, so that one statement stores them all.
        sql = """
            REPLACE INTO tallies (user, callsign, event, stamp, counts)
            SELECT ?, ?,
                json_extract(value, '$.event'),
                json_extract(value, '$.stamp'),
                json_extract(value, '$.counts')
            FROM json_each(?)
        """
        records = [tally._asdict() for tally in tallies]
        await self._run(sql, user, callsign, json.dumps(records))

    async def keep_only(self, events: Collection[str]) -> None:
        """Deletes all users' tallies in any other event."""
        sql = "DELETE FROM tallies WHERE event NOT IN (SELECT value FROM json_each(?))"
        await self._run(sql, json.dumps(list(events)))

    async def erase(self, user: int) -> None:
        """Deletes a user's tallies. Unlike the other methods it raises on failure, so that it is retried."""
        await self._run("DELETE FROM tallies WHERE user = ?", user, must_succeed=True)

    async def scrub(self) -> bool:
        """Empties the write-ahead log as `Database.scrub` does, and returns whether that has succeeded."""
        if self._db is None:
            return True
        return await self._db.scrub()


@asynccontextmanager
async def open_tallies(data_dir: Path) -> AsyncIterator[TallyStore]:
    store = TallyStore(data_dir)
    try:
        await store.open()
        yield store
    finally:
        await store.close()
