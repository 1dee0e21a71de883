"""A user's data erased and overwritten, without keeping anyone else waiting.

The wish is first noted in a file of its own, which no lock can delay and which outlasts a restart.
"""

import asyncio
import logging

from bot.service.events.roster_store import RosterStore
from bot.service.runtime.tasks import Tasks
from bot.service.scores.tallies import Scores
from bot.storage import personal_data
from bot.storage.db.connection import StorageError
from bot.storage.db.database import Database, persistently

log = logging.getLogger(__name__)
PATIENCE_SECONDS = 0.6
_RETRY_SECONDS = 0.1


class Erasures:
    def __init__(self, db: Database, scores: Scores, rosters: RosterStore) -> None:
        self._db, self._scores, self._rosters = db, scores, rosters
        self._deleting: dict[int, asyncio.Task[None]] = {}
        self._tasks = Tasks()

    def __contains__(self, user: int) -> bool:
        return user in self._deleting

    async def wait_for(self, user: int) -> None:
        """Until none of the user's old rows are left, if they are being deleted."""
        if task := self._deleting.get(user):
            await asyncio.shield(task)

    async def erase(self, user: int) -> bool:
        """True if all is overwritten already. Otherwise it will be, as soon as others' work allows."""
        await asyncio.to_thread(personal_data.note_erasure, self._db.path, user)
        done, _ = await asyncio.wait([self._start(user)], timeout=PATIENCE_SECONDS)
        return bool(done) and not done.pop().exception()

    def resume(self) -> None:
        """Finish what a stop has interrupted: rows that were not deleted, or not yet overwritten."""
        for user in personal_data.noted_erasures(self._db.path):
            self._start(user)
        self._tasks.spawn(self._overwrite())

    async def settle(self) -> None:
        await self._tasks.settle()

    async def close(self) -> None:
        await self._tasks.stop()

    def _start(self, user: int) -> asyncio.Task[None]:
        self._deleting[user] = self._tasks.spawn(self._delete(user))
        return self._tasks.spawn(self._overwrite(user))

    async def _delete(self, user: int) -> None:
        async def attempt() -> None:
            await personal_data.delete_rows(self._db, user)
            await self._scores.store.erase(user)
            await self._rosters.sweep(user)

        try:
            await persistently(attempt)
            self._scores.forget(user)
            await asyncio.to_thread(personal_data.drop_note, self._db.path, user)
        finally:
            del self._deleting[user]

    async def _overwrite(self, user: int | None = None) -> None:
        if user is not None:
            await self.wait_for(user)
        try:
            for scrub in (self._db.scrub, self._scores.store.scrub):
                while not await scrub():
                    await asyncio.sleep(_RETRY_SECONDS)
        except StorageError as error:
            log.error("Deleted rows cannot be overwritten until the next start: %s", error)
            raise
