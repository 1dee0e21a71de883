"""Runs the jobs that score events, and suspends a user's event that is too slow or fails.

All scoring in the service goes through `EventJobs.run`. So the rules that a user wrote are never applied in
the process that answers everybody.
"""

import logging
from collections.abc import Awaitable, Callable, Iterable, Sequence
from functools import partial
from typing import TypeVar

from bot.rules.event import Event
from bot.service.events.library import Library
from bot.service.runtime.budgets import EventFailedError, Suspect
from bot.service.runtime.workers import Workers
from bot.storage import user_events
from bot.storage.db.database import Database, persistently

log = logging.getLogger(__name__)
_T = TypeVar("_T")
_MOST_RETRIES = 40
"""It is more than the events that one user may hold."""


class SuspendedError(Exception):
    """A job was stopped, and the user's event that was to blame is suspended. Without it the job may work."""


async def despite_suspensions(work: Callable[[], Awaitable[_T]]) -> _T:
    """Does some work, and does it again whenever an event is suspended. It must load its events afresh."""
    for _ in range(_MOST_RETRIES):
        try:
            return await work()
        except SuspendedError:
            continue
    return await work()


class EventJobs:
    def __init__(self, db: Database, library: Library, workers: Workers) -> None:
        self._db = db
        self._library = library
        self._workers = workers

    def is_shared(self, event: Event) -> bool:
        """Returns whether the event is everyone's. Those are let in by the operator or an admin."""
        return self._library.catalogue.events.get(event.id) == event

    def unshared(self, events: Iterable[Event]) -> list[Event]:
        return [event for event in events if not self.is_shared(event)]

    async def run(self, qsos: int, events: Sequence[Event], job: Callable[[], _T]) -> _T:
        """Runs a job that scores about `qsos` QSOs in `events`. It must be picklable, and change nothing.

        Raises SuspendedError, or EventFailedError if the event that is to blame is not a stored one.
        """
        unshared = self.unshared(events)
        if not unshared:
            return await self._workers.run(qsos, job)
        suspects = [Suspect(event.rules.id, event.digest) for event in unshared]
        try:
            return await self._workers.budgeted.run(qsos, suspects, job, alone=len(unshared) == len(events))
        except EventFailedError as error:
            if await persistently(partial(self._suspend, error)):
                raise SuspendedError from error
            raise

    async def _suspend(self, error: EventFailedError) -> bool:
        """Suspends the event that has failed, and tells its holders. Returns False if it is not stored."""
        library = self._library
        stored = await user_events.by_id(self._db, error.event.id)
        if stored is None:
            return False
        event = await library.users_files.event_in(stored.body)
        if event.digest != error.event.digest:
            return False
        if await user_events.suspend(self._db, stored, error.failure):
            log.warning(
                "The user's event %s is suspended: %s", stored.id, error.failure, exc_info=error.__cause__
            )
            await library.notices.tell_owner(stored, error.failure)
            await library.notices.tell_holders(stored, "suspended")
        library.users_events_changed()
        await library.refresh()
        return True
