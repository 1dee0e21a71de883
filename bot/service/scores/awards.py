"""Says which awards a user cares about, and which credits (countries, zones, districts) they hold in them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.scalars import Number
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
from bot.storage import users

_MOST_FOLLOWED = 8
_SMALL_TARGET = 10
_SMALL_TARGET_DISCOUNT = 4
"""Nearly any log has most of a small target, such as six continents, so its share is divided by this."""


class Collected(NamedTuple):
    """The credits that a user holds and lacks for one award of an event."""

    progress: Progress
    award: AwardProgress | None
    """It is None if none of the event's awards is open to the user."""
    credits: Collection


class _Nearness(NamedTuple):
    """How near a user is to an award's next step. The greater of two is the nearer."""

    has_just_gained: bool
    share_done: float


async def year_round_progress(context: RequestContext) -> list[Progress]:
    """Returns the progress in all that can be followed or hidden: year-round awards, then open events."""
    year_round = context.catalogue.year_round(context.now)
    dated = context.catalogue.dated(context.now)
    others = [event for event in dated if event.period.end > context.now and event not in year_round]
    return await context.app.scores.progress_of(await context.scoring_input(), [*year_round, *others])


async def follow(context: RequestContext, event: Event, followed: bool | None) -> None:
    """Follows an event with True or hides it with False. None leaves it to the bot when to show it."""
    await users.set_followed(context.app.db, context.user, event.rules.id, followed)
    await context.reload()


def _nearness(begun_award: Progress, gain: Callable[[Progress], Number]) -> _Nearness:
    lead = begun_award.lead
    if lead is None or lead.goal.valid >= lead.goal.target:
        return _Nearness(has_just_gained=False, share_done=0)  # there is no next step
    goal = lead.goal
    share_done = float(min(goal.have, goal.target) / goal.target)
    if goal.target < _SMALL_TARGET:
        share_done /= _SMALL_TARGET_DISCOUNT
    return _Nearness(has_just_gained=gain(begun_award) > 0, share_done=share_done)


def suited(
    context: RequestContext, begun: list[Progress], count: int, gain: Callable[[Progress], Number]
) -> list[Progress]:
    """Picks the standing awards to show: the followed, filled up to `count` with those nearest a next step.

    `gain` says what an upload has just added to an award. Awards that have gained something come first.
    """
    nearness = {}
    running = []
    for begun_award in begun:
        if begun_award.event.standing and begun_award.event.period.holds(context.now):
            nearness[begun_award.event] = _nearness(begun_award, gain)
            running.append(begun_award)
    running.sort(key=lambda begun_award: nearness[begun_award.event], reverse=True)

    followed = []
    suggested = []
    for begun_award in running:
        is_followed = context.follows(begun_award.event)
        if is_followed:
            followed.append(begun_award)
        elif is_followed is None and nearness[begun_award.event].share_done:
            suggested.append(begun_award)
    places_left = max(0, count - len(followed))
    return followed[:_MOST_FOLLOWED] + suggested[:places_left]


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
