"""The awards that count different things, and which awards a user cares about."""

import asyncio
from collections.abc import Callable
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.counting import Credit
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.collection import Collection, collection
from bot.scoring.results.progress import AwardProgress, Progress, progress
from bot.scoring.what_if.novelty import How, how_new
from bot.service.runtime.context import RequestContext
from bot.storage import users

_MOST_FOLLOWED = 8
_SMALL_AWARD = 10


class Collected(NamedTuple):
    progress: Progress
    award: AwardProgress | None
    credits: Collection


async def year_round_progress(context: RequestContext) -> list[Progress]:
    """With the open events, which can be followed or hidden as well."""
    always = context.catalogue.year_round(context.now)
    others = [
        event
        for event in context.catalogue.dated(context.now)
        if event.period.end > context.now and event not in always
    ]
    return await context.app.scores.progress_of(await context.scoring_input(), [*always, *others])


async def follow(context: RequestContext, event: Event, followed: bool | None) -> None:
    """False hides it, and None leaves it to the bot."""
    await users.set_followed(context.app.db, context.user, event.rules.id, followed)
    await context.reload()


def suited(
    context: RequestContext, begun: list[Progress], count: int, gain: Callable[[Progress], Number]
) -> list[Progress]:
    """The standing awards that the user follows, made up to `count` with those nearest to a next step."""

    def nearness(each: Progress) -> tuple[bool, float]:
        goal = each.lead.goal if each.lead else None
        if goal is None or goal.valid >= goal.target:
            return False, 0
        share = min(goal.have, goal.target) / goal.target
        return gain(each) > 0, float(share) / (4 if goal.target < _SMALL_AWARD else 1)

    running = [each for each in begun if each.event.standing and each.event.period.holds(context.now)]
    running.sort(key=nearness, reverse=True)
    followed = [each for each in running if context.follows(each.event)]
    others = [each for each in running if context.follows(each.event) is None and nearness(each)[1]]
    return followed[:_MOST_FOLLOWED] + others[: max(0, count - len(followed))]


async def collected(
    context: RequestContext, event: Event, prize_id: str = "", *, by_band: bool = False
) -> Collected:
    """For that award, or else the leading one."""
    scoring_input = await context.scoring_input()
    tally = (await context.app.scores.tallies_of(scoring_input, [event]))[event]

    def look() -> Collected:
        scorer = Scorer(event, scoring_input.knowledge)
        found = progress(scorer, tally)
        award = found.awards.get(prize_id) or found.lead
        return Collected(
            found,
            award,
            collection(scorer, tally, award.goal, by_band=by_band) if award else Collection([], []),
        )

    return await asyncio.to_thread(look)


async def holdings(context: RequestContext, credit: Credit) -> dict[Event, How | None]:
    """In the open awards whose main count is of its kind: new, unconfirmed, or None if it counts already."""

    def is_counted(event: Event) -> bool:
        rulebook = rulebook_of(event)
        measure = rulebook.measures[rulebook.main]
        return measure.unit == credit.unit and not measure.parts

    events = [
        each for each in context.unhidden(context.catalogue.current(context.now)) if each.counts_places_only
    ]
    tallies = await context.app.scores.tallies_of(
        await context.scoring_input(), list(filter(is_counted, events))
    )
    return {event: how_new(event, tally, credit.name) for event, tally in tallies.items()}
