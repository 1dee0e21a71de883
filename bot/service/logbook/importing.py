"""QSOs stored, from a file or one at a time, and taken back."""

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
from bot.scoring.results.progress import Progress, main_count
from bot.scoring.what_if.question import Question, planned_qso
from bot.service.jobs.importing import Imported, Pushed, Typed, read_share, read_so_far, store_parked
from bot.service.jobs.totals import Rescoring, rescored
from bot.service.logbook.history import with_history
from bot.service.runtime.context import Doing, RequestContext
from bot.service.runtime.workers import SMALL
from bot.service.scores.earned import Earned, newly_earned
from bot.service.scores.progress import begun_events
from bot.service.scores.tallies import Tallies
from bot.storage.qsos import undo
from bot.storage.qsos.edits import Missing, missing_qsos
from bot.storage.qsos.undo import Undone

_T = TypeVar("_T")
FEW_QSOS = 5
"""An undo of more is confirmed first."""


class Upload(NamedTuple):
    """An import, and where it leaves the user. If `imported.report.read` is 0, nothing was stored."""

    imported: Imported
    touched: list[Progress]
    """The events that the user has begun and that have dates in common with these QSOs."""
    earned: Earned
    missing: Missing
    qso: Qso | None = None
    """The QSO, if it came alone and not in a file."""

    def gain(self, progress: Progress) -> Number:
        return progress.count - Fraction(self.imported.points_before.get(progress.event.id, 0))


class Unconfirmed(NamedTuple):
    """An undo that waits for the user to say that they mean it."""

    id: int
    would: Undone


def _touches(days: list[int], event: Event) -> bool:
    at = bisect_left(days, event.period.start // DAY)
    return at < len(days) and days[at] * DAY < event.period.end


async def touched_events(context: RequestContext, days: list[int]) -> list[Progress]:
    begun = await begun_events(context)  # one pass over the log serves all the events
    return [progress for progress in begun if _touches(days, progress.event)]


async def change_log(
    context: RequestContext, job: Callable[[Rescoring], _T], incoming: int = 0, tallies: Tallies | None = None
) -> _T:
    """Run a job that changes the user's QSOs, and bring their tallies over the change."""
    app, old = context.app, await context.scoring_input()
    if tallies is None:
        tallies = await app.scores.kept(old, list(context.catalogue.events.values()))
    # A station has about three QSOs, and they are scored twice.
    rescoring = Rescoring(old.log, old.knowledge, list(tallies), max(100, old.profile.qsos // 6))
    result, difference = await app.workers.run(incoming + old.profile.stored_qsos, rescored, job, rescoring)
    new = await context.reload()
    if difference is not None:
        await app.scores.carry(old, new, tallies, difference)
    return result


async def import_log(context: RequestContext, source: Path | Typed | Pushed, size: int) -> Upload:
    """`size` is a guess at the number of QSOs. Raises UnreadableError, with nothing stored."""
    app, scoring_input, scratch = context.app, await context.scoring_input(), context.scratch
    tallies = await app.scores.tallies_of(
        scoring_input, context.unhidden(context.catalogue.ordered(context.now))
    )
    before = {e.id: str(main_count(e, tally)) for e, tally in tallies.items() if tally.parts}

    context.doing = lambda: Doing("reading", read_so_far(scratch))
    read = partial(read_share, scoring_input.log, source, scratch, size > SMALL)
    parked = await app.workers.run_shared(size, read, scratch)
    store = partial(store_parked, scoring_input.log, context.key, parked, context.now, before)
    imported = await change_log(context, store, sum(share.qsos for share in parked), tallies)

    context.doing = lambda: Doing("scoring", imported.report.read)
    touched = await touched_events(context, imported.days)
    missing = await missing_qsos(app.db, context.user, FEW_QSOS, imported.id)
    qso = source.qso if isinstance(source, Typed) else None
    return Upload(imported, touched, await newly_earned(context, touched), missing, qso)


def _plan_qso(question: Question, when: int, own: str, history: StationLog) -> Qso:
    return planned_qso(question, when, own, history.qsos)


async def log_qso(context: RequestContext, question: Question, when: int) -> Upload:
    """Store the QSO that a question was about. Raises UnreadableError if the user may store no more."""
    plan = partial(_plan_qso, question, when, context.profile.callsign)
    qso = await with_history(context, parse_call(question.call).base, plan)
    return await import_log(context, Typed(qso, question.date_only), 1)


async def retract(context: RequestContext, requests: Container[str]) -> bool:
    """Take back the user's last import, if one of those requests made it."""
    if number := await undo.last_made_by(context.app.db, context.user, requests):
        key = f"{context.key} retracts"
        await change_log(
            context, partial(undo.undo_last, context.app.db.path, context.user, key, context.now, number)
        )
    return bool(number)


async def undo_import(
    context: RequestContext, only: int | None = None, *, confirmed: bool
) -> Undone | Unconfirmed | None:
    """Take back the last import. None if there is none, or if it is not `only`."""
    db = context.app.db
    if (
        not confirmed
        and (last := await undo.last_import(db, context.user))
        and not await undo.was_applied(db, context.key)
    ):
        number, would = last
        if only in (None, number) and would.added + would.enriched > FEW_QSOS:
            return Unconfirmed(number, would)
    return await change_log(
        context, partial(undo.undo_last, db.path, context.user, context.key, context.now, only)
    )
