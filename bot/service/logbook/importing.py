"""Stores a user's QSOs, from a file or one at a time, and takes imports back."""

from bisect import bisect_left
from collections.abc import Callable, Container
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.in_hand import working_on
from bot.scoring.results.progress import Progress, main_count
from bot.scoring.what_if.question import Question, planned_qso
from bot.service.jobs.importing import Imported, Pushed, Typed, read_share, read_so_far, store_saved
from bot.service.jobs.totals import Rescoring, rescored
from bot.service.logbook.history import with_history
from bot.service.runtime.context import ImportProgress, RequestContext
from bot.service.runtime.workers import SMALL
from bot.service.scores.earned import Earned, newly_earned
from bot.service.scores.progress import begun_events
from bot.service.scores.tallies import Tallies
from bot.storage.qsos import undo
from bot.storage.qsos.edits import Missing, missing_qsos
from bot.storage.qsos.undo import Undone
from bot.storage.qsos.undoable import Undoable, find_undoable

__all__ = ["Imported", "Undoable", "Undone"]
_T = TypeVar("_T")
MOST_NAMED = 5
"""The most vanished QSOs that an answer names."""
BYTES_A_QSO = 100
"""A guess at the length of a record, from which the size of a job is estimated."""
_MOST_UNDONE_UNASKED = 5
"""An undo of more QSOs is confirmed first."""
_RESCORED_QSOS_A_STATION = 6
"""A station has about three QSOs, and rescoring it scores them twice: before a change and after."""
_STATIONS_ALWAYS_RESCORED = 100


class Upload(NamedTuple):
    """An import, and where it leaves the user. If `imported.report.read` is 0, nothing was stored."""

    imported: Imported
    touched: list[Progress]
    """The events that the user has begun and that have dates in common with these QSOs."""
    earned: Earned
    missing: Missing
    qso: Qso | None = None
    """The QSO, if it was logged in the chat."""

    def gain(self, progress: Progress) -> Number:
        """Returns what the import has added to the main count of an event."""
        before = self.imported.points_before.get(progress.event.id, 0)
        return progress.count - Fraction(before)


class Undoing(NamedTuple):
    """The outcome of asking for an undo. With neither field, there was nothing to take back."""

    subject: Undoable | None = None
    """What was to be taken back. It is None if the request is being handled again."""
    undone: Undone | None = None
    """What the undo did. It is None if the subject has an obstacle, or the user must first confirm it."""


def _runs_on_any(event: Event, days: list[int]) -> bool:
    """Returns whether the event runs on one of the days, which must be sorted."""
    index = bisect_left(days, event.period.start // DAY)
    return index < len(days) and days[index] * DAY < event.period.end


async def touched_events(context: RequestContext, days: list[int]) -> list[Progress]:
    """Returns the progress in the events that the user has begun and that run on one of the sorted days."""
    begun = await begun_events(context)  # one pass over the log serves all the events
    return [progress for progress in begun if _runs_on_any(progress.event, days)]


async def change_log(
    context: RequestContext, job: Callable[[Rescoring], _T], incoming: int = 0, tallies: Tallies | None = None
) -> _T:
    """Runs a job that changes the user's QSOs, and brings their tallies over the change.

    `incoming` is the number of QSOs that the job brings. `tallies` are by default those that are cached. If
    too many stations change, none is brought over, and each is counted again when it is next needed.
    """
    app = context.app
    before = await context.scoring_input()
    if tallies is None:
        tallies = await app.scores.kept(before, list(context.catalogue.events.values()))
    # A job that writes cannot be stopped and run again, so the user's own events are counted afresh.
    tallies = {event: tally for event, tally in tallies.items() if app.scores.jobs.is_shared(event)}
    most_stations = max(_STATIONS_ALWAYS_RESCORED, before.profile.qsos // _RESCORED_QSOS_A_STATION)
    rescoring = Rescoring(before.log, before.knowledge, list(tallies), most_stations)
    size = incoming + before.profile.stored_qsos
    result, difference = await app.workers.run(size, rescored, job, rescoring)
    after = await context.reload()
    if difference is not None:
        await app.scores.carry(before, after, tallies, difference)
    return result


def _main_counts(tallies: Tallies) -> dict[str, str]:
    """Returns the main count of each event in which anything is counted, as `Imported.points_before`."""
    counts = {}
    for event, tally in tallies.items():
        if tally.parts:
            with working_on(event):
                counts[event.id] = str(main_count(event, tally))
    return counts


def _request_key(context: RequestContext, part: str) -> str:
    """Returns the key under which a change is applied once. Each part of a request needs its own."""
    return f"{context.key} {part}" if part else context.key


async def read_and_store(
    context: RequestContext, source: Path | Typed | Pushed, size: int, part: str = ""
) -> Imported:
    """Makes one import. `part` is a word that tells it from any others that the same request makes."""
    scoring_input = await context.scoring_input()
    events = context.unhidden(context.catalogue.ordered(context.now))
    tallies = await context.app.scores.tallies_of(scoring_input, events)
    points_before = await context.app.scores.jobs.run(0, events, partial(_main_counts, tallies))

    scratch = context.scratch / part
    scratch.mkdir(exist_ok=True)
    context.doing = lambda: ImportProgress("reading", read_so_far(scratch))
    is_large = size > SMALL
    read = partial(read_share, scoring_input.log, source, scratch, is_large)
    shares = await context.app.workers.run_shared(size, read, scratch)

    request = _request_key(context, part)
    store = partial(store_saved, scoring_input.log, request, shares, context.now, points_before)
    return await change_log(context, store, incoming=sum(share.qsos for share in shares), tallies=tallies)


async def import_log(context: RequestContext, source: Path | Typed | Pushed, size: int) -> Upload:
    """Stores a file, a typed QSO or pushed QSOs. Raises UnreadableError, with nothing stored.

    `size` is a guess at the number of QSOs.
    """
    imported = await read_and_store(context, source, size)
    qso = source.qso if isinstance(source, Typed) else None
    return await upload_of(context, imported, qso)


async def upload_of(context: RequestContext, imported: Imported, qso: Qso | None) -> Upload:
    """Works out where an import leaves the user."""
    context.doing = lambda: ImportProgress("scoring", imported.report.read)
    touched = await touched_events(context, imported.days)
    missing = await missing_qsos(context.app.db, context.user, MOST_NAMED, imported.id)
    earned = await newly_earned(context, touched)
    return Upload(imported=imported, touched=touched, earned=earned, missing=missing, qso=qso)


def _plan_qso(question: Question, when: int, own: str, history: StationLog) -> Qso:
    return planned_qso(question, when, own, history.qsos)


async def typed_qso(context: RequestContext, question: Question, when: int) -> Typed:
    """Returns the QSO that a question was about, ready to be imported."""
    plan = partial(_plan_qso, question, when, context.profile.callsign)
    qso = await with_history(context, parse_call(question.call).base, plan)
    return Typed(qso, question.date_only)


async def log_qso(context: RequestContext, question: Question, when: int) -> Upload:
    """Stores the QSO that a question was about. Raises UnreadableError if the user may store no more."""
    return await import_log(context, await typed_qso(context, question, when), size=1)


async def retract(context: RequestContext, requests: Container[str]) -> bool:
    """Takes back the user's last import if one of those requests made it, and returns whether it did."""
    import_id = await undo.last_made_by(context.app.db, context.user, requests)
    if import_id is None:
        return False
    # The request goes on to import something else under its own key, so the undo needs another.
    request = f"{context.key} retracts"
    job = partial(undo.undo_last, context.app.db.path, context.user, request, context.now, import_id)
    await change_log(context, job)
    return True


async def undoable(context: RequestContext, import_id: int | None = None) -> Undoable | None:
    """Returns what undoing that import, or else the last, would take back. It changes nothing."""
    app = context.app
    return await app.workers.run(
        context.profile.stored_qsos, find_undoable, app.db.path, context.user, import_id
    )


async def undo_import(
    context: RequestContext, import_id: int | None = None, *, confirmed: bool, part: str = ""
) -> Undoing:
    """Takes back that import, or else the last. A logger's burst goes as a whole.

    Nothing changes if a later import builds on it, or if it is large and the user has not `confirmed` it.
    `part` is as for `read_and_store`.
    """
    app = context.app
    request = _request_key(context, part)
    if undone := await undo.undone_by(app.db, request):
        return Undoing(undone=undone)
    subject = await undoable(context, import_id)
    if subject is None or subject.obstacle:
        return Undoing(subject)
    if not confirmed and subject.added + subject.enriched > _MOST_UNDONE_UNASKED:
        return Undoing(subject)
    job = partial(undo.undo_imports, app.db.path, context.user, request, context.now, subject.entries)
    return Undoing(subject, undone=await change_log(context, job))
