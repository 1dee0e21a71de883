"""Finds the awards that a change has earned, so that the user is congratulated on each just once.

Storage keeps the awards that have been announced. An award that is lost again, as by an undo, is taken off
that list, and so is announced anew when it is earned anew.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.rules.event import Event, Prize
from bot.scoring.results.progress import AwardProgress, Progress
from bot.service.jobs.totals import find_deciding
from bot.service.runtime.context import RequestContext
from bot.storage import users

_MOST_EVENTS = 8
_JOBS_AT_ONCE = 2
"""Two jobs at a time leave a worker free for other users."""
_STEP_MARK = "@"
"""A higher step of an award is stored as a prize of its own, with an id such as `mixed@150`."""


class Won(NamedTuple):
    """The prizes that were newly earned in one event."""

    event: Event
    prizes: list[Prize]
    deciding: dict[str, Qso]
    """The QSO that earned each prize, by prize id, where that can be said."""


class Earned(NamedTuple):
    won: list[Won]
    more_events: int = 0
    """How many further events have new prizes, beyond those in `won`."""


class _EventPrize(NamedTuple):
    event: Event
    prize: Prize

    @property
    def key(self) -> tuple[str, str]:
        """The ids of the event and the prize, under which storage keeps it."""
        return self.event.id, self.prize.id


def _prizes_reached(award: AwardProgress) -> Iterator[Prize]:
    """Yields an earned award's prize, and then the highest step beyond it that the user has reached."""
    yield award.prize
    if award.goal.reached > award.goal.need:
        step = float(award.goal.reached)
        yield award.prize._replace(id=f"{award.prize.id}{_STEP_MARK}{step:g}", tier=f"{step:.15g}")


async def _claim_new_prizes(context: RequestContext, progresses: list[Progress]) -> list[_EventPrize]:
    """Brings the stored list of announced prizes up to date, and returns those that are new on it."""
    earned: list[_EventPrize] = []
    unearned: list[_EventPrize] = []
    for progress in progresses:
        for award in progress.awards.values():
            if award.earned:
                earned += [_EventPrize(progress.event, prize) for prize in _prizes_reached(award)]
            else:
                unearned.append(_EventPrize(progress.event, award.prize))

    db = context.app.db
    if unearned:
        await users.unclaim_earned(db, context.profile, [prize.key for prize in unearned])
    if not earned or not context.profile.callsign:
        return []
    new_keys = await users.claim_earned(db, context.profile, context.key, [prize.key for prize in earned])
    return [prize for prize in earned if prize.key in new_keys]


def _by_event(new_prizes: Iterable[_EventPrize]) -> dict[Event, list[Prize]]:
    """Groups prizes by event. If an award and a higher step of it are both new, only the step is kept."""
    by_event: defaultdict[Event, list[Prize]] = defaultdict(list)
    for new in new_prizes:
        award_id = new.prize.id.partition(_STEP_MARK)[0]
        others = [prize for prize in by_event[new.event] if prize.id != award_id]
        by_event[new.event] = [*others, new.prize]
    return by_event


async def _won(context: RequestContext, progress: Progress, prizes: list[Prize]) -> Won:
    """Looks up the QSOs that earned the prizes. An award that needs cards is not earned by a QSO."""
    event = progress.event
    needs_cards = any(event.cards_of(prize.award) for prize in prizes)
    if needs_cards or not event.names_deciding_qsos:
        return Won(event, prizes, deciding={})
    prize_ids = [prize.id for prize in prizes if prize in event.prizes]  # this leaves out the higher steps
    deciding = await context.app.scores.run_on_log(
        await context.scoring_input(), find_deciding, event, prize_ids, progress.firsts
    )
    return Won(event, prizes, deciding)


async def newly_earned(context: RequestContext, progresses: list[Progress]) -> Earned:
    """Returns the earned prizes that no earlier request has announced, and notes them as announced."""
    prizes_by_event = _by_event(await _claim_new_prizes(context, progresses))
    shown_events = list(prizes_by_event)[:_MOST_EVENTS]
    progress_by_event = {progress.event: progress for progress in progresses}
    turns = asyncio.Semaphore(_JOBS_AT_ONCE)

    async def won_in(event: Event) -> Won:
        async with turns:
            return await _won(context, progress_by_event[event], prizes_by_event[event])

    won = await asyncio.gather(*(won_in(event) for event in shown_events))
    return Earned(won=won, more_events=len(prizes_by_event) - len(shown_events))
