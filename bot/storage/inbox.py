"""Updates, from before Telegram is told that they arrived until they have been answered.

The inbox is a file of its own, so that a long import never holds up the recording of other users' messages.
"""

import json
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import StorageError
from bot.storage.db.database import Database, open_database
from bot.storage.db.opening import blaming

FILE_NAME = "inbox.sqlite3"
_MIGRATIONS = (
    """
    CREATE TABLE updates (
        seq INTEGER PRIMARY KEY,
        key TEXT NOT NULL UNIQUE,
        received INTEGER NOT NULL,
        attempts INTEGER NOT NULL,
        payload TEXT  -- NULL once answered: the key stays a while to recognise a second delivery
    ) STRICT;
    """,
    # Keyed hashes of which message it is and what it said, to tell an edit from a reaction.
    """
    ALTER TABLE updates ADD COLUMN message TEXT;
    ALTER TABLE updates ADD COLUMN said TEXT;
    CREATE INDEX updates_by_message ON updates (message) WHERE message IS NOT NULL;
    """,
)
REMEMBERED_SECONDS = 2 * 86_400  # Telegram keeps an update for a day


class Waiting(NamedTuple):
    key: str
    attempts: int
    payload: str


class Version(NamedTuple):
    key: str
    said: str


class Inbox:
    def __init__(self, db: Database) -> None:
        self._db, self._answered = db, True

    async def record(self, update: Waiting, now: int, message: str | None = None, said: str = "") -> bool:
        """False if the update has been here before."""
        sql = (
            "INSERT OR IGNORE INTO updates (key, attempts, payload, received, message, said) "
            "VALUES (?, ?, ?, ?, ?, ?) RETURNING 1"
        )
        return bool(await self._db.write(sql, *update, now, message, said))

    async def versions(self, message: str) -> list[Version]:
        """The oldest first."""
        rows = await self._db.rows("SELECT key, said FROM updates WHERE message = ? ORDER BY seq", message)
        return [Version(*row) for row in rows]

    async def waiting(self) -> list[Waiting]:
        sql = "SELECT key, attempts, payload FROM updates WHERE payload IS NOT NULL ORDER BY seq"
        return [Waiting(*row) for row in await self._db.rows(sql)]

    async def set_attempts(self, key: str, attempts: int) -> None:
        await self._db.write_lightly("UPDATE updates SET attempts = ? WHERE key = ?", attempts, key)

    async def finish(self, key: str, *more: str) -> None:
        sql = "UPDATE updates SET payload = NULL WHERE key IN (SELECT value FROM json_each(?))"
        await self._db.write(sql, json.dumps([key, *more]))
        self._answered = True

    async def scrub(self) -> None:
        """Overwrite the updates that have been answered since the last time."""
        if self._answered:
            self._answered = False
            if not await self._db.scrub():
                self._answered = True

    async def tidy(self, now: int) -> None:
        await self._db.write(
            "DELETE FROM updates WHERE payload IS NULL AND received < ?", now - REMEMBERED_SECONDS
        )
        await self.scrub()


@asynccontextmanager
async def open_inbox(folder: Path, name: str = FILE_NAME) -> AsyncIterator[Inbox]:
    async with AsyncExitStack() as stack:
        with blaming(folder / name, "delete it, which loses only the messages that were not yet answered"):
            db = await stack.enter_async_context(open_database(folder / name, _MIGRATIONS))
            if await db.rows("PRAGMA quick_check") != [("ok",)]:
                raise StorageError("damaged", "it fails SQLite's check")
        yield Inbox(db)
