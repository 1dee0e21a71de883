"""A user's stored QSOs: listed, corrected, deleted, and decided on after they have left a log."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.scoring.results.progress import Progress
from bot.service.jobs.reviewing import latest_qsos
from bot.service.logbook.importing import change_log, touched_events
from bot.service.runtime.context import OutOfDateError, Visit
from bot.service.scores.earned import Earned, newly_earned
from bot.storage.qsos import edits
from bot.storage.qsos.edits import Amendment, Edited, Missing, QsoName

__all__ = ["Amendment", "Changed", "Listed", "Missing", "QsoName"]
MOST_NAMED = 5


class NotYetError(Exception):
    """A QSO would be moved into the future."""


class Listed(NamedTuple):
    qsos: list[Joined]
    total: int


class Changed(NamedTuple):
    edited: Edited
    touched: list[Progress]
    earned: Earned


async def stored_qsos(visit: Visit, station: str, first: int, count: int) -> Listed:
    """Latest first. With a `station`, just those with it, the deleted ones included."""
    log, size = (await visit.hunter()).log, visit.profile.qsos
    if station:
        return Listed(*await visit.app.workers.run(size, edits.qsos_with, log, station, first, count))
    return Listed(await visit.app.workers.run(size, latest_qsos, log, first, count), size)


async def stored_qso(visit: Visit, name: QsoName) -> Joined:
    found = await visit.app.workers.run(visit.profile.qsos, edits.qso_named, (await visit.hunter()).log, name)
    if found is None:
        raise OutOfDateError
    return found


async def _edit(visit: Visit, job: Callable[..., Edited | None], *args: object) -> Changed:
    log = (await visit.hunter()).log
    edited = await change_log(visit, partial(job, log, *args, visit.key, visit.now))
    if edited is None:
        raise OutOfDateError
    touched = await touched_events(visit, edited.days)
    return Changed(edited, touched, await newly_earned(visit, touched))


async def set_deleted(visit: Visit, name: QsoName, *, deleted: bool) -> Changed:
    return await _edit(visit, edits.set_deleted, name, deleted)


async def correct(visit: Visit, name: QsoName, amendment: Amendment) -> Changed:
    """Raises NotYetError."""
    old = (await stored_qso(visit, name)).qso
    if amendment.of(old).time > max(visit.now, old.time):
        raise NotYetError
    return await _edit(visit, edits.correct, name, amendment)


async def missing(visit: Visit) -> Missing:
    return await edits.missing_qsos(visit.app.db, visit.user, MOST_NAMED)


async def decide(visit: Visit, asked_by: int, *, keep: bool) -> Changed:
    return await _edit(visit, edits.decide, asked_by, keep)
