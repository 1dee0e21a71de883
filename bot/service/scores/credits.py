"""Says which credits (countries, zones, districts) a user holds in the awards."""

from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.collection import Collection, collection
from bot.scoring.results.progress import AwardProgress, Progress, progress
from bot.scoring.what_if.novelty import How, how_new
from bot.service.runtime.context import RequestContext
from bot.service.scores.tallies import Tallies


class Collected(NamedTuple):
    """The credits that a user holds and lacks for one award of an event."""

    progress: Progress
    award: AwardProgress | None
    """It is None if none of the event's awards is open to the user."""
    credits: Collection


async def collected(
    context: RequestContext, event: Event, prize_id: str = "", *, by_band: bool = False
) -> Collected:
    """Returns the user's credits for the award `prize_id`, or else for the event's leading award."""
    scoring_input = await context.scoring_input()
    tally = await context.app.scores.tally_in(scoring_input, event)
    job = partial(_collect, Scorer(event, scoring_input.knowledge), tally, prize_id, by_band=by_band)
    return await context.app.scores.jobs.run(0, [event], job)


def _collect(scorer: Scorer, tally: Tally, prize_id: str, *, by_band: bool) -> Collected:
    event_progress = progress(scorer, tally)
    award = event_progress.awards.get(prize_id) or event_progress.lead
    if award is None:
        return Collected(event_progress, award=None, credits=Collection([], []))
    return Collected(event_progress, award, collection(scorer, tally, award.goal, by_band=by_band))


def _mainly_counting(events: list[Event], credit: Credit) -> list[Event]:
    """Returns the events whose main count is of that credit's unit, and is not split by band or mode."""
    counting = []
    for event in events:
        with working_on(event):
            rulebook = rulebook_of(event)
        measure = rulebook.measures[rulebook.main]
        if measure.unit == credit.unit and not measure.parts:
            counting.append(event)
    return counting


def _how_new_in_each(tallies: Tallies, credit: Credit) -> dict[Event, How | None]:
    return {event: how_new(event, tally, credit.name) for event, tally in tallies.items()}


async def holdings(context: RequestContext, credit: Credit) -> dict[Event, How | None]:
    """Says how new a credit is in each open award of its kind. None means that it counts there already."""
    scores = context.app.scores
    open_events = context.unhidden(context.catalogue.current(context.now))
    of_places = [event for event in open_events if event.counts_places_only]
    events = await scores.jobs.run(0, of_places, partial(_mainly_counting, of_places, credit))
    tallies = await scores.tallies_of(await context.scoring_input(), events)
    return await scores.jobs.run(0, events, partial(_how_new_in_each, tallies, credit))
