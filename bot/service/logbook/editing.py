"""Lists, corrects and deletes a user's stored QSOs, and settles those that have left a log."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.scoring.results.progress import Progress
from bot.service.jobs.reviewing import latest_qsos
from bot.service.logbook.importing import MOST_NAMED, change_log, touched_events
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.storage.qsos import edits
from bot.storage.qsos.edits import Amendment, Edited, Listed, Missing, QsoName
from bot.storage.qsos.logbook import Logbook

__all__ = ["Amendment", "Changed", "Listed", "Missing", "QsoName"]


class NotYetError(Exception):
    """A QSO would be moved into the future."""


class Changed(NamedTuple):
    """An edit, and where it leaves the user."""

    edited: Edited
    touched: list[Progress]
    """The events that the user has begun and that run on the days of the edit."""
    earned: Earned


async def _logbook(context: RequestContext) -> Logbook:
    scoring_input = await context.scoring_input()
    return scoring_input.log


async def stored_qsos(context: RequestContext, station: str, first: int, count: int) -> Listed:
    """Returns a page of the user's QSOs, latest first.

    With a `station` it lists only the QSOs with that one, and includes those that are deleted.
    """
    log = await _logbook(context)
    size = context.profile.qsos
    if station:
        return await context.app.workers.run(size, edits.qsos_with, log, station, first, count)
    qsos = await context.app.workers.run(size, latest_qsos, log, first, count)
    return Listed(qsos=qsos, total=size)


async def stored_qso(context: RequestContext, name: QsoName) -> Joined:
    """Returns the QSO that a button names. Raises OutOfDateError if it is gone."""
    log = await _logbook(context)
    joined = await context.app.workers.run(context.profile.qsos, edits.qso_named, log, name)
    if joined is None:
        raise OutOfDateError
    return joined


async def _edit(context: RequestContext, edit: Callable[..., Edited | None], *args: object) -> Changed:
    """Runs a function of `edits` with its own `args`. Raises OutOfDateError if it finds nothing to do."""
    log = await _logbook(context)
    edited = await change_log(context, partial(edit, log, *args, context.key, context.now))
    if edited is None:
        raise OutOfDateError
    touched = await touched_events(context, edited.days)
    earned = await newly_earned(context, touched)
    return Changed(edited=edited, touched=touched, earned=earned)


async def set_deleted(context: RequestContext, name: QsoName, *, deleted: bool) -> Changed:
    """Deletes or restores a QSO."""
    return await _edit(context, edits.set_deleted, name, deleted)


async def correct(context: RequestContext, name: QsoName, amendment: Amendment) -> Changed:
    """Corrects a QSO. Raises NotYetError if that would move it into the future, or further into it."""
    joined = await stored_qso(context, name)
    latest_allowed = max(context.now, joined.qso.time)
    if amendment.of(joined.qso).time > latest_allowed:
        raise NotYetError
    return await _edit(context, edits.correct, name, amendment)


async def missing(context: RequestContext) -> Missing:
    """Returns the QSOs that have vanished from the user's log and await their decision."""
    return await edits.missing_qsos(context.app.db, context.user, MOST_NAMED)


async def decide(context: RequestContext, asked_by: int, *, keep: bool) -> Changed:
    """Keeps or removes the QSOs that were missing after the import `asked_by`."""
    return await _edit(context, edits.decide, asked_by, keep)
