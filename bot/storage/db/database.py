"""Opens a database for the event loop, through aiosqlite, and brings it up to the present format.

A file's format is the number of migrations that it has had, and is kept in SQLite's `user_version`.
"""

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
from bot.storage.db.connection import StorageError, address_of, logs_of, translated
from bot.storage.db.opening import RESTORE, naming_file, refuse_if_emptied
from bot.storage.db.room import require_room_to_upgrade

log = logging.getLogger(__name__)
_T = TypeVar("_T")
FILE_NAME = "qsobot.sqlite3"
DERIVED_FOLDER = "derived"
"""The name of a folder beside the database. All that is in it can be thrown away and rebuilt."""
_FIRST_RETRY_SECONDS = 0.5
_LONGEST_RETRY_SECONDS = 30


def _read_migrations() -> tuple[str, ...]:
    folder = files("bot.storage.db") / "migrations"
    scripts = sorted(folder.iterdir(), key=lambda script: script.name)
    return tuple(script.read_text(encoding="utf-8") for script in scripts)


MIGRATIONS = _read_migrations()
"""The script at index N takes format N to N + 1. A released script is never edited."""


class Database:
    """An open database. Its methods raise StorageError.

    Reads have a connection of their own, so they never wait behind a write that waits for an import. All
    writes share the other connection, and take turns with it.
    """

    def __init__(
        self,
        path: Path,
        reader: aiosqlite.Connection,
        writer: aiosqlite.Connection,
        light_writer: aiosqlite.Connection | None = None,
    ) -> None:
        self.path = path
        self._reader = reader
        self._writer = writer
        self._light_writer = light_writer or writer
        self._writing = asyncio.Lock()

    async def rows(self, sql: str, *args: Any) -> list[Any]:
        """Runs a quick query, and returns its rows as tuples."""
        with translated():
            return list(await self._reader.execute_fetchall(sql, args))

    async def column(self, sql: str, *args: Any) -> list[Any]:
        """Runs a quick query of one column, and returns its values."""
        return [value for (value,) in await self.rows(sql, *args)]

    async def value(self, sql: str, *args: Any) -> Any:
        """Runs a quick query of one column, and returns its first value, or None if it has no rows."""
        values = await self.column(sql, *args)
        return values[0] if values else None

    async def exists(self, sql: str, *args: Any) -> bool:
        """Runs a quick query, and returns whether it has any rows."""
        return bool(await self.rows(sql, *args))

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[aiosqlite.Connection]:
        """Gives the writing connection for one transaction, which is rolled back if the block raises."""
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
        """Runs one statement as a transaction of its own, and returns the rows of its RETURNING clause."""
        async with self._writing:
            with translated():
                return list(await self._writer.execute_fetchall(sql, args))

    async def write_lightly(self, sql: str, *args: Any) -> None:
        """Writes without waiting for the disk. The change outlives a crash, but perhaps not a power cut."""
        async with self._writing:
            with translated():
                await self._light_writer.execute_fetchall(sql, args)

    async def change(self, sql: str, *args: Any) -> int:
        """Runs one statement as `write` does, and returns the number of rows that it changed."""
        async with self._writing:
            with translated():
                async with self._writer.execute(sql, args) as cursor:
                    return cursor.rowcount

    async def slow_rows(self, sql: str, *args: Any) -> list[Any]:
        """Runs a query that may take long. It gets a connection of its own, so that no other waits for it."""

        def query() -> list[Any]:
            with connection.connect(self.path) as db:
                return db.execute(sql, args).fetchall()

        return await asyncio.to_thread(query)

    async def scrub(self) -> bool:
        """Empties the write-ahead log, which still holds the old copies of deleted rows.

        It waits for nobody, because it would keep all writers waiting meanwhile. So it returns False if a
        reader or a writer was in the way.
        """
        return await asyncio.to_thread(_empty_write_ahead_log, self.path)


def _empty_write_ahead_log(path: Path) -> bool:
    """Copies the log into the database and cuts it to nothing. Returns whether that has succeeded."""
    with connection.connect(path) as db:
        db.execute("PRAGMA busy_timeout = 0")
        # PASSIVE does the copying without holding up writers. TRUNCATE does hold them up, so it runs only
        # when it has nothing left to copy.
        busy, pages_in_log, pages_copied = db.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
        if not busy and pages_copied == pages_in_log:
            busy, pages_in_log, _ = db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        return not busy and not pages_in_log


def check_version(path: Path, version: int, known: int = 0) -> None:
    """Refuses a file whose format is later than `known`, which by default is that of the main database."""
    known = known or len(MIGRATIONS)
    if version > known:
        detail = (
            f"{path} is from a newer qsobot (format {version}; this one reads up to {known}): upgrade qsobot"
        )
        raise StorageError("newer", detail)


async def _format_of(db: aiosqlite.Connection, schema: str = "main") -> int:
    [(version,)] = await db.execute_fetchall(f"PRAGMA {schema}.user_version")
    return int(version)


async def _migrate(db: aiosqlite.Connection, path: Path, migrations: Sequence[str]) -> None:
    """Runs the scripts that the database has not had. Each is applied whole or not at all."""
    version = await _format_of(db)
    check_version(path, version, len(migrations))
    await db.execute_fetchall("PRAGMA journal_mode = WAL")
    for new_version, script in enumerate(migrations[version:], version + 1):
        await db.executescript(f"BEGIN IMMEDIATE;\n{script}\nPRAGMA user_version = {new_version}; COMMIT;")


async def _connect(stack: AsyncExitStack, address: str) -> aiosqlite.Connection:
    """Opens a connection that is closed with `stack`."""
    db = aiosqlite.connect(address, timeout=connection.BUSY_SECONDS, isolation_level=None, uri=True)
    await stack.enter_async_context(db)
    await db.executescript(connection.PRAGMAS)
    return db


async def _create(path: Path, migrations: Sequence[str]) -> None:
    """Creates a database. It is built under another name, so that a crash never leaves an empty one."""
    handle, name = tempfile.mkstemp(suffix=".part", prefix=path.stem, dir=path.parent)
    os.close(handle)
    partial = Path(name)
    try:
        async with AsyncExitStack() as stack:
            db = await _connect(stack, address_of(partial, "mode=rw"))
            await _migrate(db, path, migrations)
        # Another process may have created the database meanwhile.
        if not path.exists():
            # A log that an earlier database left behind would damage this one.
            for leftover in logs_of(path):
                leftover.unlink(missing_ok=True)
            partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@asynccontextmanager
async def open_database(
    path: Path, migrations: Sequence[str] = MIGRATIONS, *, light_writes: bool = False
) -> AsyncIterator[Database]:
    """Opens the database at `path`, after creating or upgrading it as needed.

    With `light_writes` it gets a third connection, for `write_lightly`. Without, that is a plain write.
    """
    if migrations is MIGRATIONS:  # the other databases are small
        require_room_to_upgrade(path, len(MIGRATIONS))
    async with AsyncExitStack() as stack:
        with translated():
            if not path.exists():
                await _create(path, migrations)
            writer = await _connect(stack, address_of(path, "mode=rw"))
            await _migrate(writer, path, migrations)
            reader = await _connect(stack, address_of(path, "mode=rw"))
            light_writer = None
            if light_writes:
                light_writer = await _connect(stack, address_of(path, "mode=rw"))
                await light_writer.execute_fetchall("PRAGMA synchronous = NORMAL")
        yield Database(path, reader, writer, light_writer)


async def _copy_events_and_rosters(db: aiosqlite.Connection, path: Path) -> None:
    """Copies the added events and the shared member lists from the file at `path` into `db`."""
    await db.execute("ATTACH ? AS live", (address_of(path, "mode=ro"),))
    version = await _format_of(db, "live")
    check_version(path, version)
    if version:
        await db.execute("INSERT INTO event_files SELECT * FROM live.event_files")
        # The user -1 is `files.EVERYONE`.
        await db.execute("INSERT INTO rosters SELECT * FROM live.rosters WHERE user = -1")
    await db.execute("DETACH live")


@asynccontextmanager
async def open_events_copy(path: Path) -> AsyncIterator[Database]:
    """Opens a database in memory with the added events and shared rosters of `path`, which is not changed."""
    refuse_if_emptied(path)
    async with AsyncExitStack() as stack:
        with naming_file(path, RESTORE), translated():
            db = await _connect(stack, ":memory:")
            await _migrate(db, path, MIGRATIONS)
            if path.is_file():
                await _copy_events_and_rosters(db, path)
        yield Database(path, reader=db, writer=db)


async def persistently(write: Callable[[], Awaitable[_T]]) -> _T:
    """Repeats a write that must not be skipped until it succeeds, and so waits out a full disk or a lock."""
    pause = _FIRST_RETRY_SECONDS
    while True:
        try:
            return await write()
        except StorageError as error:
            log.error("Cannot write to the database, trying again: %s", error)
            await asyncio.sleep(pause)
            pause = min(_LONGEST_RETRY_SECONDS, pause * 2)
