"""Says which awards a user cares about."""

from collections.abc import Callable
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.results.progress import GoalProgress, Progress
from bot.service.runtime.context import RequestContext
from bot.storage import users

_MOST_FOLLOWED = 8
_SMALL_TARGET = 10
_SMALL_TARGET_DISCOUNT = 4
"""Nearly any log has most of a small target, such as six continents, so its share is divided by this."""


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


def _next_step(begun_award: Progress) -> GoalProgress | None:
    lead = begun_award.lead
    if lead is None or lead.goal.valid >= lead.goal.target:
        return None
    return lead.goal


def share_done(begun_award: Progress) -> float:
    """Returns how much of the leading award's next step is worked, or 0 if there is no next step."""
    goal = _next_step(begun_award)
    if goal is None:
        return 0
    share = float(min(goal.have, goal.target) / goal.target)
    if goal.target < _SMALL_TARGET:
        share /= _SMALL_TARGET_DISCOUNT
    return share


def _nearness(begun_award: Progress, gain: Callable[[Progress], Number]) -> _Nearness:
    has_just_gained = _next_step(begun_award) is not None and gain(begun_award) > 0
    return _Nearness(has_just_gained=has_just_gained, share_done=share_done(begun_award))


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
