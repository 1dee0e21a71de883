"""Member lists: their text in the database, and an index of each for scoring. None is held in memory."""

import asyncio
import os
import time
from collections.abc import Callable, Container
from contextlib import suppress
from pathlib import Path
from typing import TypeVar, TypeVarTuple

from bot.rules.rosters import Roster, roster_from_text
from bot.service.jobs.rosters import RosterText, digest_of, read_text
from bot.service.workers import Workers
from bot.storage import files
from bot.storage.database import DERIVED_FOLDER, Database
from bot.storage.files import EVERYONE, RosterRow
from bot.storage.roster_index import IndexedRoster, write_index
from bot.storage.shredding import shred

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
        self._folder = db.path.parent / DERIVED_FOLDER / "rosters"

    async def _run(self, size: int, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        if self._workers is None:
            return await asyncio.to_thread(job, *args)
        return await self._workers.run(size // _BYTES_A_QSO, job, *args)

    def _path(self, owner: int, digest: str) -> Path:
        return self._folder / f"{owner}_{digest}.sqlite3"

    async def _index(self, owner: int, digest: str, text: str) -> None:
        if not (path := self._path(owner, digest)).exists():
            await self._run(len(text), write_index, path, text)

    async def read(self, raw: bytes) -> RosterText:
        """Raises FileProblemsError."""
        return await self._run(len(raw), read_text, raw)

    async def get(
        self, owner: int, name: str, digest: str, loaded: int, held: Roster | None = None
    ) -> Roster | None:
        """`held` is given back if it is still this list."""
        path = self._path(owner, digest)
        if not path.exists():
            if self._workers is None:
                same = held and (held.digest, held.loaded) == (digest, loaded)
                return held if same else await stored_roster(self._db, owner, name, loaded)
            text = await files.roster_text(self._db, owner, name)
            if text is None:
                return None
            digest = await asyncio.to_thread(digest_of, text)  # it may have been replaced meanwhile
            await self._index(owner, digest, text)
        elif held and (held.digest, held.loaded) == (digest, loaded):
            return held
        return IndexedRoster(self._path(owner, digest), digest, loaded)

    async def save(self, owner: int, name: str, text: str, loaded: int) -> Roster:
        digest = await asyncio.to_thread(digest_of, text)
        await self._index(owner, digest, text)
        await self._replace(owner, name, RosterRow(digest, loaded, text))
        return IndexedRoster(self._path(owner, digest), digest, loaded)

    async def remove(self, owner: int, name: str) -> None:
        await self._replace(owner, name, None)

    async def _replace(self, owner: int, name: str, row: RosterRow | None) -> None:
        old = (await files.rosters_of(self._db, owner)).get(name)
        await files.put_roster(self._db, owner, name, row)
        if old:  # its age now tells for how long it has been out of use
            with suppress(FileNotFoundError):
                os.utime(self._path(owner, old[0]))
        await self.sweep(owner)

    async def sweep(self, owner: int) -> None:
        """Overwrite the indexes of lists that are gone. A shared one stays while a job may still use it."""
        used = {self._path(owner, digest) for digest, _ in (await files.rosters_of(self._db, owner)).values()}
        await asyncio.to_thread(self._shred_all_but, owner, used)

    def _shred_all_but(self, owner: int, used: Container[Path]) -> None:
        for path in self._folder.glob(f"{owner}_*"):
            with suppress(FileNotFoundError):
                recent = time.time() - path.stat().st_mtime < _LONGEST_JOB_SECONDS
                if path not in used and not (owner == EVERYONE and recent):
                    shred(path)
