"""Member lists: their text in the database, and an index of each for scoring. None is held in memory."""

import asyncio
import os
import time
import zipfile
from collections.abc import AsyncIterator, Callable, Container
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import TypeVar, TypeVarTuple

from bot.rules.rosters import MAX_BYTES, Roster, roster_from_text
from bot.service.jobs import rosters as jobs
from bot.service.runtime.workers import Workers
from bot.storage import files
from bot.storage.db.database import Database
from bot.storage.db.shredding import shred
from bot.storage.files import EVERYONE
from bot.storage.roster_index import IndexedRoster, index_path, indexes_of
from bot.storage.roster_texts import RosterKey

_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
_BYTES_A_QSO = 12
"""So much of a list takes as long to read as a QSO."""
_LONGEST_JOB_SECONDS = 3600


async def stored_roster(db: Database, user: int, name: str, loaded: int) -> Roster | None:
    """The whole list, in memory."""
    text = await files.roster_text(db, user, name)
    return await asyncio.to_thread(roster_from_text, text, loaded) if text else None


class RosterStore:
    def __init__(self, db: Database, workers: Workers | None = None) -> None:
        """With no `workers` it builds no index unasked, and reads a list that has none into memory."""
        self._db, self._workers = db, workers

    async def _run(self, size: int, job: Callable[[Path, *_Args], _T], *args: *_Args) -> _T:
        if self._workers is None:
            return await asyncio.to_thread(job, self._db.path, *args)
        return await self._workers.run(size // _BYTES_A_QSO, job, self._db.path, *args)

    def _indexed(self, owner: int, digest: str, loaded: int) -> IndexedRoster:
        return IndexedRoster(index_path(self._db.path, owner, digest), digest, loaded)

    async def get(
        self, key: RosterKey, digest: str, loaded: int, held: Roster | None = None
    ) -> Roster | None:
        """`held` is given back if it is still this list."""
        if held and (held.digest, held.loaded) != (digest, loaded):
            held = None
        if index_path(self._db.path, key.owner, digest).exists():
            if held:
                return held
            if (found := self._indexed(key.owner, digest, loaded)).is_sound():
                return found
        if self._workers is None:
            return held or await stored_roster(self._db, *key, loaded)
        present = await self._run(MAX_BYTES, jobs.index_again, key)
        return self._indexed(key.owner, present, loaded) if present else None

    async def make_draft(self, user: int, source: Path | bytes, least: int) -> jobs.RosterDraft | None:
        """None if it has fewer than `least` members. Raises FileProblemsError."""
        size = len(source) if isinstance(source, bytes) else source.stat().st_size
        packed = isinstance(source, Path) and await asyncio.to_thread(zipfile.is_zipfile, source)
        return await self._run(MAX_BYTES if packed else size, jobs.make_draft, user, source, least)

    async def store_draft(self, user: int, token: str, key: RosterKey, loaded: int) -> Roster | None:
        """None if the draft is gone."""
        size = await files.draft_size(self._db, user, "roster")
        async with self._replacing(key):
            digest = await self._run(size, jobs.store_draft, user, token, key, loaded)
        return self._indexed(key.owner, digest, loaded) if digest else None

    async def store_download(self, name: str, raw: bytes, least: float, loaded: int) -> Roster:
        """Raises FileProblemsError and RosterShrankError."""
        async with self._replacing(key := RosterKey(EVERYONE, name)):
            digest = await self._run(len(raw), jobs.store_download, key, raw, least, loaded)
        return self._indexed(EVERYONE, digest, loaded)

    async def remove(self, key: RosterKey) -> None:
        async with self._replacing(key):
            await files.drop_roster(self._db, *key)

    @asynccontextmanager
    async def _replacing(self, key: RosterKey) -> AsyncIterator[None]:
        old_digest, _ = (await files.rosters_of(self._db, key.owner)).get(key.name, ("", 0))
        yield
        with suppress(FileNotFoundError):  # its age now tells for how long it has been out of use
            os.utime(index_path(self._db.path, key.owner, old_digest))
        await self.sweep(key.owner)

    async def sweep(self, owner: int) -> None:
        """Overwrite the indexes of lists that are gone. A shared one stays while a job may still use it."""
        stored = await files.rosters_of(self._db, owner)
        used = {index_path(self._db.path, owner, digest) for digest, _ in stored.values()}
        await asyncio.to_thread(self._shred_all_but, owner, used)

    def _shred_all_but(self, owner: int, used: Container[Path]) -> None:
        for path in indexes_of(self._db.path, owner):
            with suppress(FileNotFoundError):
                recent = time.time() - path.stat().st_mtime < _LONGEST_JOB_SECONDS
                if path not in used and not (owner == EVERYONE and recent):
                    shred(path)
