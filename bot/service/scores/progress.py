"""Where a user stands, and what to work next."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.radio.units import PLACE_UNITS
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Claim
from bot.scoring.results.progress import AwardProgress, Progress
from bot.scoring.what_if.advice import Plan
from bot.service.jobs.reviewing import VerdictPage, advise, awaited_cards, counted_first
from bot.service.runtime.context import RequestContext
from bot.service.scores.awards import collected, suited

_MOST_OTHERS = 8
_MOST_AWAITED = 6
_MOST_CHASED, _MOST_SUITED = 10, 3


class Advice(NamedTuple):
    progress: Progress
    unmet: list[AwardProgress]
    award: AwardProgress | None = None
    """The one of `unmet` that the plan is for."""
    plan: Plan = Plan([], complete=True)
    others: tuple[Event, ...] = ()
    """The events that the plan's steps may serve too."""
    missing: Sequence[Credit] | None = None
    """In place of a plan, for an award that counts places. The likeliest first."""
    awaiting: Sequence[Claim] = ()
    """The latest of the QSOs whose card would count."""


async def progress_in(context: RequestContext, event: Event) -> Progress:
    [progress] = await context.app.scores.progress_of(await context.scoring_input(), [event])
    return progress


async def _standing_begun(context: RequestContext, events: Sequence[Event]) -> list[Progress]:
    standing = [event for event in events if event.standing and event.period.holds(context.now)]
    return await context.app.scores.begun(await context.scoring_input(), standing)


async def begun_events(context: RequestContext, most: int | None = None) -> list[Progress]:
    """In the order of the shelf. With `most`, that many events, and then the standing awards."""
    scoring_input, events = (
        await context.scoring_input(),
        context.unhidden(context.catalogue.ordered(context.now)),
    )
    if most is None:
        return await context.app.scores.begun(scoring_input, events)
    dated = await context.app.scores.begun(
        scoring_input, [event for event in events if not event.standing], most
    )
    return dated + await _standing_begun(context, events)


async def to_choose_from(context: RequestContext, *, current_only: bool) -> tuple[list[Event], list[Event]]:
    """The events with the followed and open ones first; and those of them that the user is chasing."""
    now, events = context.now, context.unhidden(context.catalogue.nearest(context.now))
    events = [event for event in events if event.period.end > now or not current_only]
    dated = [event for event in events if not event.standing]
    begun = await context.app.scores.begun(await context.scoring_input(), dated, _MOST_CHASED)
    scoring = {each.event for each in begun if each.count}
    finished = {each.event for each in begun if each.lead and each.lead.earned and current_only}

    under_way = await _standing_begun(context, events)
    nearest = [each.event for each in suited(context, under_way, _MOST_SUITED, lambda _: 0)]

    def order(event: Event) -> tuple[bool, int, int]:
        if event in nearest:
            return not context.follows(event), 1, nearest.index(event)
        if event.standing:
            return not context.follows(event), 4, 0
        if event.period.end > now:
            return not context.follows(event), 0 if event in scoring else 2, 0
        return not context.follows(event), 3 if event in scoring else 5, 0

    chased = [event for event in events if context.follows(event) or event in scoring - finished]
    return sorted(events, key=order), chased


async def verdicts_on(context: RequestContext, event: Event, first: int, count: int) -> VerdictPage:
    scoring_input = await context.scoring_input()
    return await context.app.workers.run(
        scoring_input.profile.qsos,
        counted_first,
        scoring_input.log,
        scoring_input.knowledge,
        event,
        first,
        count,
    )


async def advice_for(context: RequestContext, event: Event, index: int | None = None) -> Advice:
    """Toward the event's award number `index` if that is still to earn, else toward the leading one."""
    app, now, scoring_input = context.app, context.now, await context.scoring_input()
    current = [
        other
        for other in context.catalogue.current(now)
        if other != event and other.rules.points and not other.standing
    ]
    [progress, *rest] = await app.scores.progress_of(
        scoring_input, [event, *filter(scoring_input.has_qsos_in, current)]
    )
    awards = list(progress.awards.values())
    unmet = [award for award in awards if award.applies is not False and award.goal.has_further_to_go]
    if not unmet:
        return Advice(progress, unmet)
    chosen = awards[index] if index is not None and index < len(awards) else progress.lead
    award = chosen if chosen and chosen in unmet else min(unmet, key=lambda award: award.applies is None)

    awaiting: list[Claim] = []
    if award.goal.confirmed is not None and award.goal.measure is not None and award.goal.have:
        arguments = (scoring_input.log, scoring_input.knowledge, event, award.goal.measure, _MOST_AWAITED)
        awaiting = await app.workers.run(scoring_input.profile.qsos, awaited_cards, *arguments)
    if award.goal.unit in PLACE_UNITS and not (event.rules.points and award.goal.traits.plannable):
        missing = (await collected(context, event, award.prize.id, by_band=True)).credits.missing
        return Advice(progress, unmet, award, missing=missing, awaiting=awaiting)

    finished = {other.event for other in rest if other.lead and other.lead.earned}
    others = tuple(other for other in current if other not in finished)[:_MOST_OTHERS]
    tally = (await app.scores.tallies_of(scoring_input, [event]))[event]
    plan = await app.workers.run(
        scoring_input.profile.qsos,
        advise,
        scoring_input.log,
        scoring_input.knowledge,
        event,
        tally,
        award.prize.id,
        others,
        now,
    )
    return Advice(progress, unmet, award, plan, others, awaiting=awaiting)
