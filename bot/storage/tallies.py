"""Tallies between requests and across restarts.

They are derived, so they have a file of their own, which no import's lock delays. Any trouble with that
file costs time and nothing else.
"""

import json
import logging
from collections.abc import AsyncIterator, Collection
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import Any, NamedTuple

from bot.storage.db.connection import StorageError, parts_of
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


class KeptTally(NamedTuple):
    event: str
    stamp: str
    counts: str


class TallyStore:
    """Until it is opened it keeps nothing."""

    def __init__(self, data_dir: Path) -> None:
        self._path = data_dir / DERIVED_FOLDER / FILE_NAME
        self._stack = AsyncExitStack()
        self._db: Database | None = None

    async def _open(self) -> None:
        self._path.parent.mkdir(mode=0o700, exist_ok=True)
        db = await self._stack.enter_async_context(open_database(self._path, _MIGRATIONS))
        await db.write("PRAGMA synchronous = NORMAL")  # a power cut may lose the last rows, and no more
        self._db = db

    async def _start_afresh(self, cause: StorageError) -> None:
        log.warning("%s cannot be used and is made anew: %s", self._path, cause)
        await self.close()
        for part in parts_of(self._path):
            shred(part)
        await self._open()

    async def open(self) -> None:
        try:
            await self._open()
        except StorageError as error:
            if error.kind not in ("damaged", "newer"):
                raise
            await self._start_afresh(error)

    async def close(self) -> None:
        self._db = None
        await self._stack.aclose()

    async def _run(self, sql: str, *args: object, must: bool = False) -> list[Any]:
        """Unless it `must` be done, a statement that fails gives no rows."""
        db = self._db
        try:
            return await (db.rows if sql.startswith("SELECT") else db.write)(sql, *args) if db else []
        except (StorageError, ValueError) as error:  # ValueError: another request has closed it
            if db is not self._db:
                return []
            if isinstance(error, StorageError) and error.kind == "damaged":
                await self._start_afresh(error)
            elif must:
                raise
            else:
                log.warning("Totals cannot be kept in %s: %s", self._path, error)
            return []

    async def load(self, user: int, callsign: str, events: Collection[str]) -> list[KeptTally]:
        sql = (
            "SELECT event, stamp, counts FROM tallies "
            "WHERE user = ? AND callsign = ? AND event IN (SELECT value FROM json_each(?))"
        )
        return [KeptTally(*row) for row in await self._run(sql, user, callsign, json.dumps(list(events)))]

    async def save(self, user: int, callsign: str, tallies: list[KeptTally]) -> None:
        sql = (
            "REPLACE INTO tallies SELECT ?, ?, json_extract(value, '$[0]'), json_extract(value, '$[1]'), "
            "json_extract(value, '$[2]') FROM json_each(?)"
        )
        await self._run(sql, user, callsign, json.dumps(tallies))

    async def keep_only(self, events: Collection[str]) -> None:
        sql = "DELETE FROM tallies WHERE event NOT IN (SELECT value FROM json_each(?))"
        await self._run(sql, json.dumps(list(events)))

    async def erase(self, user: int) -> None:
        await self._run("DELETE FROM tallies WHERE user = ?", user, must=True)

    async def scrub(self) -> bool:
        return self._db is None or await self._db.scrub()


@asynccontextmanager
async def open_tallies(data_dir: Path) -> AsyncIterator[TallyStore]:
    store = TallyStore(data_dir)
    try:
        await store.open()
        yield store
    finally:
        await store.close()
