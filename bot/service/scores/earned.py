"""Awards that a change has earned. Each is given out once."""

import asyncio
from collections import defaultdict
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.rules.event import Event, Prize
from bot.scoring.results.progress import Progress
from bot.service.jobs.totals import find_deciding
from bot.service.runtime.context import RequestContext
from bot.storage import users

_MOST_EVENTS = 8


class Won(NamedTuple):
    event: Event
    prizes: list[Prize]
    deciding: dict[str, Qso]
    """By prize id."""


class Earned(NamedTuple):
    won: list[Won]
    more_events: int = 0


async def _won(context: RequestContext, progress: Progress, prizes: list[Prize]) -> Won:
    event = progress.event
    if not event.names_deciding_qsos or any(event.cards_of(prize.award) for prize in prizes):
        return Won(event, prizes, {})
    scoring_input, ids = (
        await context.scoring_input(),
        [prize.id for prize in prizes if prize in event.prizes],
    )
    deciding = await context.app.workers.run(
        scoring_input.profile.qsos,
        find_deciding,
        scoring_input.log,
        scoring_input.knowledge,
        event,
        ids,
        progress.firsts,
    )
    return Won(event, prizes, deciding)


async def newly_earned(context: RequestContext, progresses: list[Progress]) -> Earned:
    earned: dict[tuple[str, str], tuple[Event, Prize]] = {}
    unearned = []
    for progress in progresses:
        for award in progress.awards.values():
            if award.earned:
                earned[progress.event.id, award.prize.id] = (progress.event, award.prize)
                if award.goal.reached > award.goal.need:
                    step = f"{float(award.goal.reached):g}"
                    higher = award.prize._replace(id=f"{award.prize.id}@{step}", tier=step)
                    earned[progress.event.id, higher.id] = (progress.event, higher)
            else:
                unearned.append((progress.event.id, award.prize.id))
    if unearned:
        await users.unclaim_earned(context.app.db, context.profile, unearned)
    if not earned or not context.profile.callsign:
        return Earned([])
    fresh = await users.claim_earned(context.app.db, context.profile, context.key, list(earned))
    by_event: defaultdict[Event, list[Prize]] = defaultdict(list)
    for key, (event, prize) in earned.items():
        if key in fresh:
            by_event[event] = [each for each in by_event[event] if each.id != prize.id.partition("@")[0]]
            by_event[event].append(prize)
    shown = list(by_event)[:_MOST_EVENTS]
    progress_in = {progress.event: progress for progress in progresses}
    turns = asyncio.Semaphore(2)  # two at a time leave a worker for other users

    async def in_turn(event: Event) -> Won:
        async with turns:
            return await _won(context, progress_in[event], by_event[event])

    won = await asyncio.gather(*map(in_turn, shown))
    return Earned(won, len(by_event) - len(shown))
