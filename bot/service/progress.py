"""Where a user stands, and what to work next."""

from typing import NamedTuple

from bot.rules.event import Event
from bot.scoring.advice import Plan
from bot.scoring.progress import AwardProgress, Progress
from bot.scoring.verdicts import Verdict
from bot.service.jobs.reviewing import advise, verdict_page
from bot.service.visit import Visit

_MOST_OTHERS = 8


class Advice(NamedTuple):
    progress: Progress
    unmet: list[AwardProgress]
    award: AwardProgress | None = None
    """The one of `unmet` that the plan is for."""
    plan: Plan = Plan([], complete=True)
    others: tuple[Event, ...] = ()
    """The events that the plan's steps may serve too."""


async def progress_in(visit: Visit, event: Event) -> Progress:
    [progress] = await visit.app.scores.progress(await visit.hunter(), [event])
    return progress


async def begun_events(visit: Visit, most: int | None = None) -> list[Progress]:
    """In the order of the shelf."""
    return await visit.app.scores.begun(await visit.hunter(), visit.shelf.ordered(visit.now), most)


async def verdicts_on(visit: Visit, event: Event, first: int, count: int) -> list[Verdict]:
    hunter = await visit.hunter()
    return await visit.app.workers.run(
        hunter.profile.qsos, verdict_page, hunter.log, hunter.knowledge, event, first, count
    )


async def advice_for(visit: Visit, event: Event, index: int | None = None) -> Advice:
    """Toward the event's award number `index` if that is still to earn, else toward the leading one."""
    app, now, hunter = visit.app, visit.now, await visit.hunter()
    current = [other for other in visit.shelf.current(now) if other != event]
    [progress, *rest] = await app.scores.progress(hunter, [event, *filter(hunter.has_qsos_in, current)])
    awards = list(progress.awards.values())
    unmet = [award for award in awards if award.applies is not False and not award.goal.met]
    if not unmet:
        return Advice(progress, unmet)
    chosen = awards[index] if index is not None and index < len(awards) else progress.lead
    award = chosen if chosen and chosen in unmet else min(unmet, key=lambda award: award.applies is None)

    finished = {other.event for other in rest if other.lead and other.lead.earned}
    others = tuple(other for other in current if other not in finished)[:_MOST_OTHERS]
    tally = (await app.scores.tallies(hunter, [event]))[event]
    plan = await app.workers.run(
        hunter.profile.qsos, advise, hunter.log, hunter.knowledge, event, tally, award.prize.id, others, now
    )
    return Advice(progress, unmet, award, plan, others)
