"""Says which credits (countries, zones, districts) a user holds in the awards."""

from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import Collection, collection
from bot.scoring.results.progress import AwardProgress, Progress, progress
from bot.service.jobs.narrowing import worked_in_vain
from bot.service.runtime.context import RequestContext

_MOST_QSOS_TO_SEARCH = 5000
"""A longer log is searched for QSOs that do not count only on demand, so that /progress stays quick."""


class Collected(NamedTuple):
    """The credits that a user holds and lacks for one award of an event."""

    progress: Progress
    award: AwardProgress | None
    """It is None if none of the event's awards is open to the user."""
    credits: Collection


async def collected(
    context: RequestContext,
    event: Event,
    prize_id: str = "",
    *,
    by_band: bool = False,
    thorough: bool = False,
) -> Collected:
    """Returns the user's credits for the award `prize_id`, or else for the event's leading award.

    With `thorough`, even a long log is searched for QSOs with the missing credits.
    """
    scoring_input = await context.scoring_input()
    tally = await context.app.scores.tally_in(scoring_input, event)
    job = partial(_collect, Scorer(event, scoring_input.knowledge), tally, prize_id, by_band=by_band)
    held = await context.app.scores.jobs.run(0, [event], job)
    missing = held.credits.missing
    index = held.award.goal.measure if held.award else None
    if index is None or not missing or not missing[0].unit.is_place:
        return held
    uncounted = None
    if thorough or context.profile.qsos <= _MOST_QSOS_TO_SEARCH:
        uncounted = await context.app.scores.run_on_log(scoring_input, worked_in_vain, event, index, missing)
    return held._replace(credits=held.credits._replace(uncounted=uncounted))


def _collect(scorer: Scorer, tally: Tally, prize_id: str, *, by_band: bool) -> Collected:
    event_progress = progress(scorer, tally)
    award = event_progress.awards.get(prize_id) or event_progress.lead
    if award is None:
        return Collected(event_progress, award=None, credits=Collection([], []))
    return Collected(event_progress, award, collection(scorer, tally, award.goal, by_band=by_band))
