"""Erases a user's data and overwrites it on disk, without keeping anyone else waiting.

An erasure has three steps:

1. The request is noted in a file of its own, which no lock can delay and which outlasts a restart.
2. The user's rows are deleted as soon as the database is free, and from the files beside it. The note is
   then dropped.
3. What the rows have left behind in the database's files is overwritten, once nobody is reading them.
"""

import asyncio
import logging
from collections.abc import Callable
from typing import NamedTuple

from bot.service.events.notices import Notices
from bot.service.events.roster_store import RosterStore
from bot.service.runtime.tasks import Tasks
from bot.service.scores.tallies import Scores
from bot.storage import personal_data
from bot.storage.db.connection import StorageError
from bot.storage.db.database import Database, persistently
from bot.storage.other_files import erase_from_other_files

log = logging.getLogger(__name__)
PATIENCE_SECONDS = 0.6
"""The answer to the user waits this long for an erasure to finish. The rest is done in the background."""
_RETRY_SECONDS = 0.1


class Erased(NamedTuple):
    """How far an erasure has come when the user is answered."""

    is_overwritten: bool
    """If it is False, the database will be overwritten as soon as other users' work allows."""
    may_be_left: bool
    """True if a file beside the database could not be cleared, as when it is damaged."""


class Erasures:
    """Runs erasures in the background. A user is `in` it while their rows are being deleted."""

    def __init__(self, db: Database, scores: Scores, rosters: RosterStore, notices: Notices) -> None:
        self._db = db
        self._scores = scores
        self._rosters = rosters
        self._notices = notices
        self._deleting: dict[int, asyncio.Task[None]] = {}
        self._tasks = Tasks()
        self._other_files_lock = asyncio.Lock()
        self.listeners: list[Callable[[int], None]] = []
        """Each is called with the user when an erasure begins, and drops what it was going to send them."""

    def __contains__(self, user: int) -> bool:
        return user in self._deleting

    async def wait_for(self, user: int) -> None:
        """Waits until none of the user's old rows are left, if they are being deleted."""
        if task := self._deleting.get(user):
            await asyncio.shield(task)  # a request that is cancelled must not cancel the erasure

    async def erase(self, user: int) -> Erased:
        """Starts to erase a user, and returns how far that has come after a short wait.

        It always waits for the other files, because the user must be told if one cannot be cleared.
        """
        await asyncio.to_thread(personal_data.note_erasure, self._db.path, user)
        for listener in self.listeners:
            listener(user)
        other_files, overwriting = self._start(user)
        await asyncio.wait([overwriting], timeout=PATIENCE_SECONDS)
        are_cleared = await asyncio.shield(other_files)
        is_overwritten = overwriting.done() and overwriting.exception() is None
        return Erased(is_overwritten=is_overwritten, may_be_left=not are_cleared)

    def resume(self) -> None:
        """Finishes what a stop has interrupted: rows that were not deleted, or not yet overwritten."""
        for user in personal_data.noted_erasures(self._db.path):
            self._start(user)
        # An erasure that was stopped in its last step has left no note.
        self._tasks.spawn(self._overwrite())

    async def settle(self) -> None:
        """Waits until every erasure has ended."""
        await self._tasks.settle()

    async def close(self) -> None:
        """Stops the erasures. `resume` finishes them at the next start."""
        await self._tasks.stop()

    def _start(self, user: int) -> tuple[asyncio.Task[bool], asyncio.Task[None]]:
        """Starts an erasure. Returns the task for the other files, and that of the overwriting."""
        other_files = asyncio.create_task(self._erase_from_other_files(user))
        self._deleting[user] = self._tasks.spawn(self._delete(user, other_files))
        return other_files, self._tasks.spawn(self._overwrite_once_deleted(user))

    async def _erase_from_other_files(self, user: int) -> bool:
        async with self._other_files_lock:
            return await asyncio.to_thread(erase_from_other_files, self._db.path.parent, user)

    async def _delete(self, user: int, other_files: asyncio.Task[bool]) -> None:
        """Deletes the user's rows, tallies and roster indexes, trying for as long as the database is busy."""

        async def attempt() -> None:
            await self._notices.tell_of_erasure(user)
            await personal_data.delete_rows(self._db, user)
            await self._scores.store.erase(user)
            await self._rosters.sweep(user)

        try:
            await persistently(attempt)
            self._scores.forget(user)
            await other_files
            await asyncio.to_thread(personal_data.drop_note, self._db.path, user)
        finally:
            other_files.cancel()  # it is still running only if the bot is stopping
            del self._deleting[user]

    async def _overwrite_once_deleted(self, user: int) -> None:
        await self.wait_for(user)
        await self._overwrite()

    async def _overwrite(self) -> None:
        """Overwrites all deleted rows in both databases, trying for as long as a reader is in the way."""
        try:
            for scrub in (self._db.scrub, self._scores.store.scrub):
                while not await scrub():
                    await asyncio.sleep(_RETRY_SECONDS)
        except StorageError as error:
            log.error("Deleted rows cannot be overwritten until the next start: %s", error)
            raise
