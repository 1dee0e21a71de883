"""Stores rosters so that a running bot holds none of them in memory.

A roster's text is in the database. Scoring looks calls up in an index file, which is named after the owner
and the text's digest, and is built again if it is lost. Throughout, `loaded` is the time when a roster was
stored.

Windows does not delete a file that is open, and a request or a worker may still have an old index open.
Such a file is overwritten at once all the same, and is deleted by a later sweep.
"""

import asyncio
import logging
import os
import time
import zipfile
from collections.abc import AsyncIterator, Callable, Container, Iterable
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import TypeVar, TypeVarTuple

from bot.rules.rosters import MAX_BYTES, Roster, roster_from_text
from bot.service.jobs import rosters as jobs
from bot.service.runtime.workers import Workers
from bot.storage import files
from bot.storage.attached_rosters import AttachedRoster
from bot.storage.db.database import Database
from bot.storage.db.shredding import shred
from bot.storage.files import EVERYONE
from bot.storage.roster_index import IndexedRoster, index_path, indexes_of
from bot.storage.roster_texts import RosterKey

log = logging.getLogger(__name__)

_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
ROSTER_DRAFT = "roster"
"""The kind of draft that holds a roster."""
_BYTES_A_QSO = 12
"""This much of a roster takes as long to read as one QSO. The workers measure jobs in QSOs."""
_LONGEST_JOB_SECONDS = 3600


async def stored_roster(db: Database, user: int, name: str, loaded: int) -> Roster | None:
    """Reads a whole roster into memory, or returns None if it is not stored."""
    text = await files.roster_text(db, user, name)
    if not text:
        return None
    return await asyncio.to_thread(roster_from_text, text, loaded)


async def _bytes_to_read(source: Path | bytes) -> int:
    """Returns the size of a roster's file. A packed one is assumed to unpack to the most that is allowed."""
    if isinstance(source, bytes):
        return len(source)
    if await asyncio.to_thread(zipfile.is_zipfile, source):
        return MAX_BYTES
    return source.stat().st_size


def _deleted_by(delete: Callable[[Path], None], path: Path) -> bool:
    """Deletes an index in the given way, and returns False if the system refuses to let it go."""
    try:
        with suppress(FileNotFoundError):
            delete(path)
    except PermissionError as error:
        log.info("A member list's index cannot be deleted yet: %s", error.strerror)
        return False
    return True


class RosterStore:
    """Gets, stores and removes rosters, and keeps their index files in step.

    Without `workers`, as on the command line, `get` builds no missing index and reads the roster into memory.
    """

    def __init__(self, db: Database, workers: Workers | None = None) -> None:
        self._db = db
        self._workers = workers
        self._unswept: set[int] = set()
        """The owners who have an unused index that could not be deleted."""

    async def _run(self, size: int, job: Callable[[Path, *_Args], _T], *args: *_Args) -> _T:
        """Runs a job on `size` bytes of roster off the event loop, passing it the database's path first."""
        if self._workers is None:
            return await asyncio.to_thread(job, self._db.path, *args)
        return await self._workers.run(size // _BYTES_A_QSO, job, self._db.path, *args)

    def _index_path(self, owner: int, digest: str) -> Path:
        return index_path(self._db.path, owner, digest)

    def _indexed(self, owner: int, digest: str, loaded: int) -> IndexedRoster:
        return IndexedRoster(self._index_path(owner, digest), digest, loaded)

    def _if_sound(self, owner: int, digest: str, loaded: int) -> IndexedRoster | None:
        """Returns the roster in an index, or None if the index is damaged. It is then closed again."""
        indexed = self._indexed(owner, digest, loaded)
        with suppress(PermissionError):  # a damaged index tries to delete itself while it is open
            if indexed.is_sound():
                return indexed
        return None

    async def get(
        self, key: RosterKey, digest: str, loaded: int, held: Roster | None = None
    ) -> Roster | None:
        """Returns a stored roster, or None if it is gone. A lost or damaged index is built again.

        `held` is what the caller got last time. It is returned as it is if it is still that roster.
        """
        if held and (held.digest != digest or held.loaded != loaded):
            held = None
        path = self._index_path(key.owner, digest)
        can_build = self._workers is not None
        if path.exists():
            if held:
                return held
            if indexed := self._if_sound(key.owner, digest, loaded):
                return indexed
            # While a damaged index is open elsewhere, the roster is read into memory instead.
            can_build = can_build and _deleted_by(Path.unlink, path)
        if not can_build:
            return held or await stored_roster(self._db, key.owner, key.name, loaded)
        # The size is not known here, so the largest is assumed.
        present_digest = await self._run(MAX_BYTES, jobs.index_again, key)
        if not present_digest:
            return None
        return self._indexed(key.owner, present_digest, loaded)

    async def restore_indexes(self, attached: Iterable[AttachedRoster]) -> None:
        """Builds again those of the lists' indexes that are lost."""
        for roster in attached:
            if not self._index_path(roster.author, roster.digest).exists():
                await self.get(RosterKey(roster.author, roster.name), roster.digest, roster.loaded)

    def unopened(self, attached: Iterable[AttachedRoster]) -> dict[str, Roster]:
        """Returns attached lists by name, without touching their indexes. `restore_indexes` comes first."""
        return {each.name: self._indexed(each.author, each.digest, each.loaded) for each in attached}

    async def make_draft(self, user: int, source: Path | bytes, least: int) -> jobs.RosterDraft | None:
        """Reads a file and stores it as the user's draft, or returns None if it has under `least` members.

        Raises FileProblemsError.
        """
        return await self._run(await _bytes_to_read(source), jobs.make_draft, user, source, least)

    async def store_draft(self, user: int, token: str, key: RosterKey, loaded: int) -> Roster | None:
        """Stores the user's draft as the roster `key` and returns it, or None if the draft is gone."""
        size = await files.draft_size(self._db, user, ROSTER_DRAFT)
        async with self._replacing(key):
            digest = await self._run(size, jobs.store_draft, user, token, key, loaded)
        if not digest:
            return None
        # The index may be an overwritten one, left from when this same text was last stored.
        return await self.get(key, digest, loaded)

    async def store_download(self, name: str, raw: bytes, least: float, loaded: int) -> Roster:
        """Stores a downloaded file as a shared roster.

        Raises FileProblemsError if it is no roster, and RosterShrankError if it has under `least` members.
        """
        key = RosterKey(EVERYONE, name)
        async with self._replacing(key):
            digest = await self._run(len(raw), jobs.store_download, key, raw, least, loaded)
        return await self.get(key, digest, loaded) or self._indexed(EVERYONE, digest, loaded)

    async def remove(self, key: RosterKey) -> None:
        async with self._replacing(key):
            await files.drop_roster(self._db, key.owner, key.name)

    @asynccontextmanager
    async def _replacing(self, key: RosterKey) -> AsyncIterator[None]:
        """Wraps a change to a roster, and retires the old index afterwards."""
        stored = await files.rosters_of(self._db, key.owner)
        yield
        if key.name in stored:
            old_digest, _ = stored[key.name]
            with suppress(FileNotFoundError):
                # Once touched, the file's age tells `sweep` for how long it has been out of use.
                os.utime(self._index_path(key.owner, old_digest))
        await self.sweep(key.owner)

    async def sweep(self, owner: int) -> None:
        """Shreds an owner's unused indexes. A shared one stays for as long as a job may still use it.

        Any owner's indexes that an earlier sweep could not delete are tried again.
        """
        for each in {owner, *self._unswept}:
            self._unswept.discard(each)
            stored = await files.rosters_of(self._db, each)
            in_use = {self._index_path(each, digest) for digest, _ in stored.values()}
            if await asyncio.to_thread(self._shred_all_but, each, in_use):
                self._unswept.add(each)

    def _shred_all_but(self, owner: int, in_use: Container[Path]) -> list[Path]:
        """Shreds an owner's other indexes, and returns those that the system would not delete."""
        left = []
        for path in indexes_of(self._db.path, owner):
            if path in in_use:
                continue
            with suppress(FileNotFoundError):
                idle_seconds = time.time() - path.stat().st_mtime
                job_may_use_it = owner == EVERYONE and idle_seconds < _LONGEST_JOB_SECONDS
                if not job_may_use_it and not _deleted_by(shred, path):
                    left.append(path)
        return left
