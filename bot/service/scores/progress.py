"""Says where a user stands in the events, and what to work next."""

from collections.abc import Container, Sequence
from enum import IntEnum, auto
from functools import partial
from typing import NamedTuple

from bot.radio.units import PLACE_UNITS
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Claim
from bot.scoring.results.progress import AwardProgress, GoalProgress, Progress
from bot.scoring.results.uncounted import Uncounted
from bot.scoring.what_if.advice import Plan
from bot.service.jobs.reviewing import VerdictPage, advise, awaited_cards, counted_first
from bot.service.runtime.context import RequestContext
from bot.service.scores.activity import with_activity
from bot.service.scores.awards import suited
from bot.service.scores.credits import collected
from bot.service.scores.scoring_input import ScoringInput

_MOST_OTHER_EVENTS = 8
"""The most events that a plan tries to serve besides its own."""
_MOST_AWAITED_CARDS = 6
_MOST_BEGUN_EVENTS = 10
"""A menu looks for this many events with dates that the user has begun, and no further."""
_MOST_SUITED_AWARDS = 3


class Advice(NamedTuple):
    """What a user can do next toward one award of an event."""

    progress: Progress
    unmet: list[AwardProgress]
    """The awards that are open to the user and have further to go. With none, there is no advice."""
    award: AwardProgress | None = None
    """The one of `unmet` that the advice is for."""
    plan: Plan = Plan([], complete=True)
    others: tuple[Event, ...] = ()
    """The events that the plan's steps may serve too."""
    missing: Sequence[Credit] | None = None
    """The missing credits, the likeliest first. An award that counts places has these in place of a plan."""
    awaiting: Sequence[Claim] = ()
    """The latest of the QSOs whose card would count."""
    uncounted: Sequence[Uncounted] = ()
    """The QSOs that do not count, for the credits that are worked only so. `missing` leaves those out."""


class EventMenu(NamedTuple):
    """The events to offer a user who has not said which one they mean."""

    events: list[Event]
    """All of them, the likeliest first."""
    chased: list[Event]
    """Those that the user follows or has scored in."""


class _MenuGroup(IntEnum):
    """The groups of a menu of events, in their order."""

    OPEN_AND_SCORED = auto()
    SUITED_STANDING = auto()
    OPEN = auto()
    ENDED_AND_SCORED = auto()
    OTHER_STANDING = auto()
    ENDED = auto()


async def progress_in(context: RequestContext, event: Event) -> Progress:
    [progress] = await context.app.scores.progress_of(await context.scoring_input(), [event])
    return progress


async def activator_progress(context: RequestContext, event: Event) -> Progress | None:
    """Returns the user's progress with their activity, or None unless they are an activator of the event."""
    if event.standing or not event.rules.points:
        return None
    progress = await with_activity(context, await progress_in(context, event))
    return progress if progress.is_activator else None


def _is_lead_earned(progress: Progress) -> bool:
    return progress.lead is not None and progress.lead.earned


async def _begun_standing_awards(context: RequestContext, events: Sequence[Event]) -> list[Progress]:
    running = [event for event in events if event.standing and event.period.holds(context.now)]
    return await context.app.scores.begun(await context.scoring_input(), running)


async def _begun_with_activity(
    context: RequestContext, events: Sequence[Event], most: int | None = None
) -> list[Progress]:
    scoring_input = await context.scoring_input()
    candidates = await context.app.scores.begun(scoring_input, events, most, or_activated=True)
    progresses = [await with_activity(context, progress) for progress in candidates]
    return [progress for progress in progresses if progress.begun]


async def begun_events(
    context: RequestContext, most: int | None = None, *, only_chased: bool = True
) -> list[Progress]:
    """Returns the progress in the chased events that the user has begun, in the catalogue's order.

    With `most`, it returns that many events with dates, and then the running standing awards. Without
    `only_chased`, it leaves out just the hidden events.
    """
    events = context.unhidden(context.catalogue.ordered(context.now))
    if only_chased:
        events = context.chased(events)
    if most is None:
        return await _begun_with_activity(context, events)
    dated = [event for event in events if not event.standing]
    begun_dated = await _begun_with_activity(context, dated, most)
    return begun_dated + await _begun_standing_awards(context, events)


def _menu_group(event: Event, now: int, scored: Container[Event], suited: Container[Event]) -> _MenuGroup:
    if event in suited:
        return _MenuGroup.SUITED_STANDING
    if event.standing:
        return _MenuGroup.OTHER_STANDING
    if event.period.end > now:
        return _MenuGroup.OPEN_AND_SCORED if event in scored else _MenuGroup.OPEN
    return _MenuGroup.ENDED_AND_SCORED if event in scored else _MenuGroup.ENDED


async def event_menu(context: RequestContext, *, current_only: bool) -> EventMenu:
    """Returns the user's unhidden events for a menu: the followed first, and those not chased last.

    Otherwise they go by `_MenuGroup`. With `current_only`, ended events are left out, and an event that is
    earned no longer counts as chased unless it is followed.
    """
    now = context.now
    events = context.unhidden(context.catalogue.nearest(now))
    if current_only:
        events = [event for event in events if event.period.end > now]
    dated = [event for event in context.chased(events) if not event.standing]
    begun = await context.app.scores.begun(await context.scoring_input(), dated, _MOST_BEGUN_EVENTS)
    scored = {progress.event for progress in begun if progress.count}
    under_way = set(scored)
    if current_only:
        under_way -= {progress.event for progress in begun if _is_lead_earned(progress)}

    standing = await _begun_standing_awards(context, context.chased(events))
    best_standing = suited(context, standing, _MOST_SUITED_AWARDS, gain=lambda _: 0)
    suited_rank = {progress.event: rank for rank, progress in enumerate(best_standing)}

    def menu_order(event: Event) -> tuple[int, ...]:
        group = _menu_group(event, now, scored, suited_rank)
        followed = context.follows(event)
        return not followed, followed is False, group, suited_rank.get(event, 0)

    chased = [event for event in events if context.follows(event) or event in under_way]
    return EventMenu(events=sorted(events, key=menu_order), chased=chased)


async def verdicts_on(context: RequestContext, event: Event, first: int, count: int) -> VerdictPage:
    """Returns a page of the verdicts on the user's QSOs in an event, those that count first."""
    scoring_input = await context.scoring_input()
    return await context.app.scores.run_on_log(scoring_input, counted_first, event, first, count)


def _award_to_advise_on(progress: Progress, unmet: list[AwardProgress], index: int | None) -> AwardProgress:
    """Returns the award of that index, or else the leading one, provided that it is among the unmet.

    Failing that, it returns the first unmet award, preferring one that is surely open to the user.
    """
    awards = list(progress.awards.values())
    wanted = progress.lead
    if index is not None and index < len(awards):
        wanted = awards[index]
    if wanted and wanted in unmet:
        return wanted
    return min(unmet, key=lambda award: award.applies is None)


async def _awaited_cards(
    context: RequestContext, scoring_input: ScoringInput, event: Event, goal: GoalProgress
) -> list[Claim]:
    """Returns the latest QSOs whose cards would add to a goal, or none if it needs no cards."""
    needs_cards = goal.confirmed is not None
    if not needs_cards or goal.measure is None or not goal.have:
        return []
    return await context.app.scores.run_on_log(
        scoring_input, awaited_cards, event, goal.measure, _MOST_AWAITED_CARDS
    )


def _other_open_events(context: RequestContext, event: Event) -> list[Event]:
    """Returns the other open events that have dates and points, which one QSO may serve at the same time."""
    current = context.catalogue.current(context.now)
    chased = [other for other in current if not context.chasing.answer_excludes(other)]
    return [other for other in chased if other != event and other.rules.points and not other.standing]


async def advice_for(context: RequestContext, event: Event, index: int | None = None) -> Advice:
    """Advises the user toward the event's award number `index`, or else toward the leading one."""
    scores = context.app.scores
    scoring_input = await context.scoring_input()
    other_events = _other_open_events(context, event)
    others_with_qsos = [other for other in other_events if scoring_input.has_qsos_in(other)]
    # They are asked for together, so that one pass over the log counts all that are not kept.
    progress, *other_progresses = await scores.progress_of(scoring_input, [event, *others_with_qsos])
    unmet = [award for award in progress.open_awards if award.goal.has_further_to_go]
    if not unmet:
        return Advice(progress, unmet)

    award = _award_to_advise_on(progress, unmet, index)
    awaiting = await _awaited_cards(context, scoring_input, event, award.goal)
    can_be_planned = bool(event.rules.points) and award.goal.traits.plannable
    if award.goal.unit in PLACE_UNITS and not can_be_planned:
        held = await collected(context, event, award.prize.id, by_band=True, thorough=True)
        uncounted = held.credits.uncounted or ()
        worked = {each.credit for each in uncounted}
        missing = [credit for credit in held.credits.missing if credit not in worked]
        return Advice(progress, unmet, award, missing=missing, awaiting=awaiting, uncounted=uncounted)

    finished = {other.event for other in other_progresses if _is_lead_earned(other)}
    unfinished = [other for other in other_events if other not in finished]
    others = tuple(unfinished[:_MOST_OTHER_EVENTS])
    tally = await scores.tally_in(scoring_input, event)
    log = scoring_input.log
    knowledge = scoring_input.knowledge
    job = partial(advise, log, knowledge, event, tally, award=award.prize.id, others=others, now=context.now)
    plan = await scores.jobs.run(context.profile.qsos, [event, *others], job)
    return Advice(progress, unmet, award, plan=plan, others=others, awaiting=awaiting)
