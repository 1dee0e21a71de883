"""Keeps each update from before Telegram is told that it arrived until it has been answered.

The inbox is a file of its own, so that a long import never holds up the recording of other users' messages.
"""

import json
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.storage.db.database import Database, open_database
from bot.storage.db.opening import naming_file, require_passed

FILE_NAME = "inbox.sqlite3"
PUSHES_FILE_NAME = "pushes.sqlite3"
"""The uploads from loggers wait in an inbox of their own."""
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
    # These are keyed hashes of which message it is and of what it said. They tell an edit from a reaction.
    """
    ALTER TABLE updates ADD COLUMN message TEXT;
    ALTER TABLE updates ADD COLUMN said TEXT;
    CREATE INDEX updates_by_message ON updates (message) WHERE message IS NOT NULL;
    """,
)
REMEMBERED_SECONDS = 2 * DAY
"""How long the key of an answered update is kept. Telegram may deliver an update again for a day."""
_WAY_OUT = "delete it, which loses only the messages that were not yet answered"


class Waiting(NamedTuple):
    """An update that has not been answered yet."""

    key: str
    attempts: int
    """How often its handling has begun and not ended, which after a restart is its number of crashes."""
    payload: str


class Version(NamedTuple):
    """A message as it was sent, or as one edit left it."""

    key: str
    """The key of the update that brought this version."""
    said: str
    """The keyed hash of its content."""


class Inbox:
    def __init__(self, db: Database) -> None:
        self._db = db
        # An earlier run may have stopped between answering an update and scrubbing it.
        self._needs_scrub = True

    async def record(self, update: Waiting, now: int, message: str | None = None, said: str = "") -> bool:
        """Stores an update, and returns False if it has been here before.

        `message` and `said` are keyed hashes of which message the update is about and of its content.
        """
        sql = """
            INSERT OR IGNORE INTO updates (key, attempts, payload, received, message, said)
            VALUES (?, ?, ?, ?, ?, ?) RETURNING 1
        """
        inserted = await self._db.write(sql, update.key, update.attempts, update.payload, now, message, said)
        return bool(inserted)

    async def versions(self, message: str) -> list[Version]:
        """Returns the remembered versions of the message with that hash, oldest first."""
        rows = await self._db.rows("SELECT key, said FROM updates WHERE message = ? ORDER BY seq", message)
        return [Version(*row) for row in rows]

    async def waiting(self) -> list[Waiting]:
        """Returns the unanswered updates in the order in which they arrived."""
        sql = "SELECT key, attempts, payload FROM updates WHERE payload IS NOT NULL ORDER BY seq"
        return [Waiting(*row) for row in await self._db.rows(sql)]

    async def is_waiting(self, key: str) -> bool:
        return await self._db.exists("SELECT 1 FROM updates WHERE key = ? AND payload IS NOT NULL", key)

    async def set_attempts(self, key: str, attempts: int) -> None:
        # The count is there to catch an update that crashes the bot, so it need not outlive a power cut.
        await self._db.write_lightly("UPDATE updates SET attempts = ? WHERE key = ?", attempts, key)

    async def finish(self, key: str, *more: str) -> None:
        """Marks the updates with these keys as answered, and drops their payloads."""
        sql = "UPDATE updates SET payload = NULL WHERE key IN (SELECT value FROM json_each(?))"
        await self._db.write(sql, json.dumps([key, *more]))
        self._needs_scrub = True

    async def scrub(self) -> None:
        """Removes from the write-ahead log the payloads that have been dropped since the last scrub."""
        if not self._needs_scrub:
            return
        # The flag is cleared first, so that an update that is finished meanwhile sets it again.
        self._needs_scrub = False
        if not await self._db.scrub():
            self._needs_scrub = True

    async def tidy(self, now: int) -> None:
        """Forgets the answered updates that are too old to be delivered again, and scrubs the file."""
        sql = "DELETE FROM updates WHERE payload IS NULL AND received < ?"
        await self._db.write(sql, now - REMEMBERED_SECONDS)
        await self.scrub()


@asynccontextmanager
async def open_inbox(folder: Path, name: str = FILE_NAME) -> AsyncIterator[Inbox]:
    """Opens or creates an inbox. Raises StorageError if its file is damaged."""
    path = folder / name
    async with AsyncExitStack() as stack:
        with naming_file(path, _WAY_OUT):
            db = await stack.enter_async_context(open_database(path, _MIGRATIONS, light_writes=True))
            require_passed(await db.rows("PRAGMA quick_check"))
        yield Inbox(db)
