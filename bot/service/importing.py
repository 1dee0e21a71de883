"""QSOs stored, from a file or one at a time, and taken back."""

from bisect import bisect_left
from fractions import Fraction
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
from bot.service.jobs.importing import Imported, read_so_far, stage_share, store_shares
from bot.service.visit import Doing, Visit
from bot.service.workers import SMALL
from bot.storage.undo import Undone, undo_last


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


async def _store(visit: Visit, source: Path | Qso, size: int) -> Imported:
    app, old, scratch = visit.app, await visit.hunter(), visit.scratch
    tallies = await app.scores.tallies(old, visit.shelf.ordered(visit.now))
    before = {event.id: str(points) for event, tally in tallies.items() if (points := tally.amount(POINTS))}

    visit.doing = lambda: Doing("reading", read_so_far(scratch))
    shares = await app.workers.share_out(size, stage_share, old.log, source, scratch, size > SMALL)
    size = sum(share.staged.setups.total() for share in shares)
    imported, change = await app.workers.run(
        size, store_shares, old.log, visit.key, shares, visit.now, before
    )
    visit.doing = lambda: Doing("scoring", imported.report.read)
    new = await visit.reload()
    if change and (new.knowledge, new.log) == (old.knowledge, old.log):
        await app.scores.carry_over(
            new, {e: tally for e, tally in tallies.items() if new.has_qsos_in(e)}, *change
        )
    return imported


async def import_log(visit: Visit, source: Path | Qso, size: int) -> Upload:
    """`size` is a guess at the number of QSOs. Raises UnreadableError, with nothing stored."""
    imported = await _store(visit, source, size)
    events = [event for event in visit.shelf.ordered(visit.now) if _touches(imported.days, event)]
    touched = [each for each in await visit.app.scores.progress(await visit.hunter(), events) if each.begun]
    return Upload(
        imported, touched, await newly_earned(visit, touched), source if isinstance(source, Qso) else None
    )


async def log_qso(visit: Visit, question: Question, when: int) -> Upload:
    """Store the QSO that a question was about. Raises UnreadableError if the user may store no more."""
    hunter = await visit.hunter()
    history = await hunter.log.fetch_station(visit.app.db, parse_call(question.call).base)
    return await import_log(visit, planned_qso(question, when, visit.profile.callsign, history), 1)


async def undo_import(visit: Visit, only: int | None = None) -> Undone | None:
    """Take back the last import. None if there is none, or if it is not `only`."""
    app, size = visit.app, visit.profile.stored_qsos
    undone = await app.workers.run(size, undo_last, app.db.path, visit.user, visit.key, visit.now, only)
    await visit.reload()
    return undone
