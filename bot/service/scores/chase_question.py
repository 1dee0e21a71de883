"""Prepares the question of which awards a user chases, and stores their answer."""

from typing import NamedTuple

from bot.radio.places import locate
from bot.rules.event import Event
from bot.scoring.results.progress import Progress
from bot.service.runtime.context import RequestContext
from bot.service.scores.awards import share_done
from bot.service.scores.chasing import is_activity_days
from bot.storage import users

_SUITING_SHARE = 0.25
"""An award suits a log that has so much of its next step."""
_FEWEST_SUGGESTED = 2
_MOST_SUGGESTED = 6


class Ticks(NamedTuple):
    """An answer to the question, whether it is suggested, half made or stored."""

    awards: frozenset[Event]
    activity_days: bool


def tickable_awards(context: RequestContext) -> list[Event]:
    """Returns everyone's awards that have a tick of their own, in an order that does not change with time."""
    events = context.app.library.catalogue.nearest(context.now)
    awards = [event for event in events if not is_activity_days(event) and event.period.end > context.now]
    return sorted(awards, key=lambda event: event.rules.id)


def _is_well_begun(progress: Progress) -> bool:
    lead = progress.lead
    return share_done(progress) >= _SUITING_SHARE or (lead is not None and lead.earned)


def _suiting_awards(begun: list[Progress]) -> list[Event]:
    """Returns the standing awards that are well begun, or the nearest few if the log is too short for that.

    A count that starts afresh each year is never suggested, since nearly every station would be new for it.
    """
    lasting = [progress for progress in begun if progress.event.standing and not progress.event.rules.yearly]
    nearest = sorted(filter(share_done, lasting), key=share_done, reverse=True)
    well_begun = [progress for progress in nearest if _is_well_begun(progress)]
    if len(well_begun) < _FEWEST_SUGGESTED:
        well_begun = nearest[:_FEWEST_SUGGESTED]
    return [progress.event for progress in well_begun[:_MOST_SUGGESTED]]


async def first_ticks(context: RequestContext) -> Ticks:
    """Returns the user's stored answer, or else the awards that they follow and those that suit their log."""
    awards = tickable_awards(context)
    followed = frozenset(event for event in awards if context.follows(event))
    if context.chasing.has_answered:
        return Ticks(awards=followed, activity_days=context.chasing.activity_days)

    events = context.unhidden(context.app.library.catalogue.ordered(context.now))
    begun = await context.app.scores.begun(await context.scoring_input(), events)
    suiting = _suiting_awards([progress for progress in begun if progress.event in awards])
    dated = [progress for progress in begun if is_activity_days(progress.event)]
    # Nearly all activity days are held by Russian clubs, so they suit any Russian station.
    is_russian = locate(context.profile.callsign, context.profile.home).russian
    activity_days = any(map(_is_well_begun, dated)) or is_russian
    return Ticks(awards=followed.union(suiting), activity_days=activity_days)


async def note_asked(context: RequestContext) -> None:
    """Notes that the user has seen the question, so that the bot never puts it again by itself."""
    if not context.profile.chasing.asked:
        await users.note_asked_what_chased(context.app.db, context.user)


async def save_answer(context: RequestContext, offered: list[Event], ticks: Ticks) -> None:
    """Follows just the ticked ones among the `offered` awards. One that is hidden and not ticked stays so."""
    await users.set_chased(
        context.app.db,
        context.user,
        ticked=[event.rules.id for event in offered if event in ticks.awards],
        unticked=[event.rules.id for event in offered if event not in ticks.awards],
        activity_days=ticks.activity_days,
    )
    await context.reload()
