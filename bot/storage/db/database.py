"""The database as the event loop uses it, through aiosqlite, and its migrations."""

import asyncio
import logging
import os
import tempfile
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

import aiosqlite

from bot.storage.db import connection
from bot.storage.db.connection import StorageError, address_of, parts_of, translated
from bot.storage.db.opening import RESTORE, blaming, refuse_if_emptied

log = logging.getLogger(__name__)
_T = TypeVar("_T")
FILE_NAME = "qsobot.sqlite3"
DERIVED_FOLDER = "derived"
"""Beside the database. All that is in it can be thrown away and rebuilt."""
MIGRATIONS = tuple(
    script.read_text(encoding="utf-8")
    for script in sorted((files("bot.storage.db") / "migrations").iterdir(), key=lambda script: script.name)
)
"""The script at index N takes format N to N + 1. A released script is never edited."""


class Database:
    """Reads have a connection of their own, so they never wait behind a write that waits for an import."""

    def __init__(self, path: Path, reader: aiosqlite.Connection, writer: aiosqlite.Connection) -> None:
        self.path, self._reader, self._writer = path, reader, writer
        self._writing = asyncio.Lock()

    async def rows(self, sql: str, *args: Any) -> list[Any]:
        with translated():
            return list(await self._reader.execute_fetchall(sql, args))

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[aiosqlite.Connection]:
        async with self._writing:
            with translated():
                try:
                    await self._writer.execute("BEGIN IMMEDIATE")
                    yield self._writer
                    await self._writer.commit()
                except BaseException:
                    await self._writer.rollback()
                    raise

    async def write(self, sql: str, *args: Any) -> list[Any]:
        """One statement as a transaction of its own; gives what it returns."""
        async with self._writing:
            with translated():
                return list(await self._writer.execute_fetchall(sql, args))

    async def write_lightly(self, sql: str, *args: Any) -> None:
        """Without waiting for the disk: it outlives a crash of the bot, and may not a power cut."""
        async with self._writing:
            with translated():
                try:
                    await self._writer.execute_fetchall("PRAGMA synchronous = NORMAL")
                    await self._writer.execute_fetchall(sql, args)
                finally:
                    await self._writer.execute_fetchall("PRAGMA synchronous = FULL")

    async def change(self, sql: str, *args: Any) -> int:
        """As `write`, but gives the number of rows that it changed."""
        async with self._writing:
            with translated():
                async with self._writer.execute(sql, args) as cursor:
                    return cursor.rowcount

    async def slow_rows(self, sql: str, *args: Any) -> list[Any]:
        """For a query that may take long: it gets a connection of its own, and others do not wait for it."""

        def query() -> list[Any]:
            with connection.connect(self.path) as db:
                return db.execute(sql, args).fetchall()

        return await asyncio.to_thread(query)

    async def scrub(self) -> bool:
        """Empty the write-ahead log, which still holds the old copies of deleted rows.

        It waits for nobody, because it would keep all writers waiting meanwhile. False if a reader or a
        writer was in the way.
        """

        def checkpoint() -> bool:
            with connection.connect(self.path) as db:
                db.execute("PRAGMA busy_timeout = 0")
                busy, frames, copied = db.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
                if not busy and copied == frames:
                    busy, frames, copied = db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
                return not (busy or frames)

        return await asyncio.to_thread(checkpoint)


def check_version(path: Path, version: int, known: int = 0) -> None:
    known = known or len(MIGRATIONS)
    if version > known:
        detail = (
            f"{path} is from a newer qsobot (format {version}; this one reads up to {known}): upgrade qsobot"
        )
        raise StorageError("newer", detail)


async def _version(db: aiosqlite.Connection, schema: str = "main") -> int:
    return int(next(iter(await db.execute_fetchall(f"PRAGMA {schema}.user_version")))[0])


async def _migrate(db: aiosqlite.Connection, path: Path, migrations: Sequence[str]) -> None:
    version = await _version(db)
    check_version(path, version, len(migrations))
    await db.execute_fetchall("PRAGMA journal_mode = WAL")
    for number, script in enumerate(migrations[version:], version + 1):
        await db.executescript(f"BEGIN IMMEDIATE;\n{script}\nPRAGMA user_version = {number}; COMMIT;")


async def _connect(stack: AsyncExitStack, address: str) -> aiosqlite.Connection:
    db = aiosqlite.connect(address, timeout=connection.BUSY_SECONDS, isolation_level=None, uri=True)
    await stack.enter_async_context(db)
    await db.executescript(connection.PRAGMAS)
    return db


async def _create(path: Path, migrations: Sequence[str]) -> None:
    """Under another name at first, so that a crash never leaves an empty database."""
    handle, name = tempfile.mkstemp(".part", path.stem, path.parent)
    os.close(handle)
    try:
        async with AsyncExitStack() as stack:
            await _migrate(await _connect(stack, address_of(Path(name), "mode=rw")), path, migrations)
        if not path.exists():
            for leftover in parts_of(path)[1:]:  # another database's log would damage this one
                leftover.unlink(missing_ok=True)
            Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)


@asynccontextmanager
async def open_database(path: Path, migrations: Sequence[str] = MIGRATIONS) -> AsyncIterator[Database]:
    """Create or upgrade the file at `path`, and open it."""
    async with AsyncExitStack() as stack:
        with translated():
            if not path.exists():
                await _create(path, migrations)
            writer = await _connect(stack, address_of(path, "mode=rw"))
            await _migrate(writer, path, migrations)
            reader = await _connect(stack, address_of(path, "mode=rw"))
        yield Database(path, reader, writer)


@asynccontextmanager
async def open_events_copy(path: Path) -> AsyncIterator[Database]:
    """A database in memory with the added events and shared rosters of `path`, which is left untouched."""
    refuse_if_emptied(path)
    async with AsyncExitStack() as stack:
        with blaming(path, RESTORE), translated():
            db = await _connect(stack, ":memory:")
            await _migrate(db, path, MIGRATIONS)
            if path.is_file():
                await db.execute("ATTACH ? AS live", (address_of(path, "mode=ro"),))
                check_version(path, version := await _version(db, "live"))
                if version:
                    await db.execute("INSERT INTO event_files SELECT * FROM live.event_files")
                    await db.execute("INSERT INTO rosters SELECT * FROM live.rosters WHERE user = -1")
                await db.execute("DETACH live")
        yield Database(path, db, db)


async def persistently(write: Callable[[], Awaitable[_T]]) -> _T:
    """Wait out a full disk or a lock, for a write that must not be skipped."""
    pause = 0.5
    while True:
        try:
            return await write()
        except StorageError as error:
            log.error("Cannot write to the database, trying again: %s", error)
            await asyncio.sleep(pause)
            pause = min(30, pause * 2)
