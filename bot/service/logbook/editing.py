"""A user's stored QSOs: listed, corrected, deleted, and decided on after they have left a log."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.scoring.results.progress import Progress
from bot.service.jobs.reviewing import latest_qsos
from bot.service.logbook.importing import change_log, touched_events
from bot.service.runtime.context import OutOfDateError, RequestContext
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


async def stored_qsos(context: RequestContext, station: str, first: int, count: int) -> Listed:
    """Latest first. With a `station`, just those with it, the deleted ones included."""
    log, size = (await context.scoring_input()).log, context.profile.qsos
    if station:
        return Listed(*await context.app.workers.run(size, edits.qsos_with, log, station, first, count))
    return Listed(await context.app.workers.run(size, latest_qsos, log, first, count), size)


async def stored_qso(context: RequestContext, name: QsoName) -> Joined:
    found = await context.app.workers.run(
        context.profile.qsos, edits.qso_named, (await context.scoring_input()).log, name
    )
    if found is None:
        raise OutOfDateError
    return found


async def _edit(context: RequestContext, job: Callable[..., Edited | None], *args: object) -> Changed:
    log = (await context.scoring_input()).log
    edited = await change_log(context, partial(job, log, *args, context.key, context.now))
    if edited is None:
        raise OutOfDateError
    touched = await touched_events(context, edited.days)
    return Changed(edited, touched, await newly_earned(context, touched))


async def set_deleted(context: RequestContext, name: QsoName, *, deleted: bool) -> Changed:
    return await _edit(context, edits.set_deleted, name, deleted)


async def correct(context: RequestContext, name: QsoName, amendment: Amendment) -> Changed:
    """Raises NotYetError."""
    old = (await stored_qso(context, name)).qso
    if amendment.of(old).time > max(context.now, old.time):
        raise NotYetError
    return await _edit(context, edits.correct, name, amendment)


async def missing(context: RequestContext) -> Missing:
    return await edits.missing_qsos(context.app.db, context.user, MOST_NAMED)


async def decide(context: RequestContext, asked_by: int, *, keep: bool) -> Changed:
    return await _edit(context, edits.decide, asked_by, keep)
