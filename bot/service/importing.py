"""QSOs stored, from a file or one at a time, and taken back."""

from bisect import bisect_left
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.progress import Progress
from bot.scoring.tally import POINTS
from bot.scoring.worth import Question, planned_qso
from bot.service.earned import Earned, newly_earned
from bot.service.history import with_history
from bot.service.hunter import Hunter
from bot.service.jobs.importing import Imported, read_share, read_so_far, store_parked, undo
from bot.service.jobs.totals import Rescoring
from bot.service.progress import begun_events
from bot.service.scores import Tallies
from bot.service.visit import Doing, Visit
from bot.service.workers import SMALL
from bot.storage.undo import Undone


class Upload(NamedTuple):
    """An import, and where it leaves the user. If `imported.report.read` is 0, nothing was stored."""

    imported: Imported
    touched: list[Progress]
    """The events that the user has begun and that have dates in common with these QSOs."""
    earned: Earned
    qso: Qso | None = None
    """The QSO, if it came alone and not in a file."""

    def gain(self, progress: Progress) -> Number:
        return progress.points - Fraction(self.imported.points_before.get(progress.event.id, 0))


def _touches(days: list[int], event: Event) -> bool:
    at = bisect_left(days, event.period.start // DAY)
    return at < len(days) and days[at] * DAY < event.period.end


def _rescoring(hunter: Hunter, tallies: Tallies) -> Rescoring:
    # A station has about three QSOs, and they are scored twice.
    return Rescoring(hunter.log, hunter.knowledge, list(tallies), max(100, hunter.profile.qsos // 6))


async def _store(visit: Visit, source: Path | Qso, size: int) -> Imported:
    app, old, scratch = visit.app, await visit.hunter(), visit.scratch
    tallies = await app.scores.tallies(old, visit.shelf.ordered(visit.now))
    before = {event.id: str(points) for event, tally in tallies.items() if (points := tally.amount(POINTS))}

    visit.doing = lambda: Doing("reading", read_so_far(scratch))
    parked = await app.workers.share_out(size, read_share, old.log, source, scratch, size > SMALL)
    size = sum(share.qsos for share in parked) + old.profile.stored_qsos
    imported, difference = await app.workers.run(
        size, store_parked, _rescoring(old, tallies), visit.key, parked, visit.now, before
    )
    visit.doing = lambda: Doing("scoring", imported.report.read)
    new = await visit.reload()
    if difference is not None:
        await app.scores.carry(old, new, tallies, difference)
    return imported


async def import_log(visit: Visit, source: Path | Qso, size: int) -> Upload:
    """`size` is a guess at the number of QSOs. Raises UnreadableError, with nothing stored."""
    imported = await _store(visit, source, size)
    begun = await begun_events(visit)  # one pass over the log serves all the events
    touched = [progress for progress in begun if _touches(imported.days, progress.event)]
    return Upload(
        imported, touched, await newly_earned(visit, touched), source if isinstance(source, Qso) else None
    )


async def log_qso(visit: Visit, question: Question, when: int) -> Upload:
    """Store the QSO that a question was about. Raises UnreadableError if the user may store no more."""
    plan = partial(planned_qso, question, when, visit.profile.callsign)
    return await import_log(visit, await with_history(visit, parse_call(question.call).base, plan), 1)


async def undo_import(visit: Visit, only: int | None = None) -> Undone | None:
    """Take back the last import. None if there is none, or if it is not `only`."""
    app, old = visit.app, await visit.hunter()
    tallies = await app.scores.kept(old, list(visit.shelf.events.values()))
    undone, difference = await app.workers.run(
        old.profile.stored_qsos, undo, _rescoring(old, tallies), visit.key, visit.now, only
    )
    new = await visit.reload()
    if difference is not None:
        await app.scores.carry(old, new, tallies, difference)
    return undone
