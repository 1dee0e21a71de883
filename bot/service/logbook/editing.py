"""Lists, corrects, adds to and deletes a user's stored QSOs, and settles those that have left a log."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bot.matching.copies import Joined
from bot.matching.sources import Kind
from bot.scoring.results.progress import Progress
from bot.service.jobs.reviewing import latest_qsos
from bot.service.logbook.importing import MOST_NAMED, change_log, touched_events
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.service.scores.earned import Earned, newly_earned
from bot.storage.qsos import edits
from bot.storage.qsos.edits import Addition, Amendment, Edited, Listed, Missing, QsoName
from bot.storage.qsos.logbook import Logbook

__all__ = ["Addition", "Amendment", "Changed", "Listed", "Missing", "QsoName"]


class NotYetError(Exception):
    """A QSO would be moved into the future."""


class NoTimeError(Exception):
    """A QSO has only a date, so what is added to it could not be matched with the log's copy later."""


class OutrankedError(Exception):
    """The station's own confirmation gives another district than the user does."""

    def __init__(self, district: str) -> None:
        super().__init__(district)
        self.district = district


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


async def notes_source(context: RequestContext) -> int | None:
    """Returns the number of the source that holds what the user has added to QSOs, if there is one."""
    return await context.app.workers.run(0, edits.notes_source, await _logbook(context))


def _confirmed_district(joined: Joined, notes: int | None) -> str:
    """Returns the district that the station's own confirmation gives, or an empty string."""
    for copy in joined.copies:
        site = copy.qso.there
        if copy.kind == Kind.REPORT and copy.source != notes and site.vouched and site.district:
            return site.district
    return ""


async def add_to(context: RequestContext, name: QsoName, addition: Addition) -> Changed:
    """Adds a card or a district to a QSO. Raises NoTimeError and OutrankedError."""
    joined = await stored_qso(context, name)
    if all(copy.kind == Kind.DATED for copy in joined.copies):
        raise NoTimeError
    if addition.district:
        confirmed = _confirmed_district(joined, await notes_source(context))
        if confirmed not in ("", addition.district):
            raise OutrankedError(confirmed)
    return await _edit(context, edits.add_to, name, addition)


async def missing(context: RequestContext) -> Missing:
    """Returns the QSOs that have vanished from the user's log and await their decision."""
    return await edits.missing_qsos(context.app.db, context.user, MOST_NAMED)


async def decide(context: RequestContext, asked_by: int, *, keep: bool) -> Changed:
    """Keeps or removes the QSOs that were missing after the import `asked_by`."""
    return await _edit(context, edits.decide, asked_by, keep)
