"""Answers /next with what to work to finish an award."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.alerts import on_the_air_for
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Claim
from bot.scoring.results.progress import AwardProgress, Progress
from bot.scoring.what_if.advice import Plan
from bot.service.events.catalogue import key_of
from bot.service.scores.progress import Advice, activator_progress, advice_for
from bot.wording.advice import plan_text
from bot.wording.credits import in_full, uncounted_lines, wanted
from bot.wording.held import held_remark
from bot.wording.progress import activator_summary, award_line, heading, undecided
from bot.wording.rules import best_stations
from bot.wording.texts import blocks, bullets, joined, lines

_MOST_MISSING = 8
_MOST_RULES = 6
_MOST_OTHER_AWARDS = 10


def _who_gives_points(turn: Turn, event: Event) -> Markup:
    return lines(turn.t("next-who-gives"), bullets(best_stations(turn.names, event, _MOST_RULES)))


def _plan_title(turn: Turn, plan: Plan) -> Markup:
    """Says whether the plan reaches the award, goes a part of the way, or has found nothing to work."""
    if plan.complete:
        return turn.t("next-plan", n=len(plan.steps))
    if plan.steps:
        return turn.t("next-partial", n=len(plan.steps))
    return turn.t("next-nothing", n=0)


def _leaves_out_stations(plan: Plan, event: Event) -> bool:
    """Tells whether some rule gives points for groups of stations that the plan does not use."""
    planned_groups = {step.prospect.group for step in plan.steps}
    return any(planned_groups.isdisjoint(rule.station) for rule in event.rules.points if rule.station)


def _plan_block(turn: Turn, advice: Advice, award: AwardProgress) -> Markup | None:
    """Words the plan, or returns None if the award needs no more QSOs.

    If the award counts points and the plan leaves out some who give them, a list of those who do follows.
    """
    plan = advice.plan
    event = advice.progress.event
    if plan.complete and not plan.steps:
        return None
    events_by_id = {served.id: served for served in (event, *advice.others)}
    text = lines(_plan_title(turn, plan), plan_text(turn.names, event, plan, events_by_id, turn.now))
    if award.goal.unit == Unit.POINTS and _leaves_out_stations(plan, event):
        return blocks(text, _who_gives_points(turn, event))
    return text


def _missing_block(turn: Turn, missing: Sequence[Credit], award: AwardProgress) -> Markup | None:
    """Lists the likeliest of the credits that an award of places lacks, or gives a hint if none is listed."""
    t = turn.t
    items = wanted(turn.names, missing)
    if items:
        parts = [t("next-missing"), bullets(items[:_MOST_MISSING])]
        if len(items) > _MOST_MISSING:
            parts.append(t("and-more", n=len(items) - _MOST_MISSING))
        return lines(*parts)

    # Prefixes and squares are too many to list, and each has a message that says so.
    any_new_one = f"next-any-{award.goal.unit}"
    if t.has(any_new_one):
        return t(any_new_one)
    if award.goal.goal.per:
        return t("next-more-slots")
    if not award.goal.have:
        return t("next-nothing")
    return None


def _cards_block(turn: Turn, awaiting: Sequence[Claim]) -> Markup | None:
    """Lists the QSOs whose confirmation would count, or returns None if there are none."""
    if not awaiting:
        return None
    names = turn.names
    items = [joined([in_full(names, claim.credit), names.qso(claim.qso)], " — ") for claim in awaiting]
    return lines(turn.t("next-cards"), bullets(items))


def _why_no_advice(turn: Turn, progress: Progress) -> Markup:
    """Words an event in which the user has no award left to work for."""
    t = turn.t
    if any(award.goal.met for award in progress.open_awards):
        return t("next-all-earned")
    if not progress.awards:
        return _who_gives_points(turn, progress.event)
    if progress.event.rules.points:
        return t("no-award-for-you", n=progress.points)
    return t("next-not-for-you")


def _advice_buttons(turn: Turn, advice: Advice) -> list[Button]:
    """Returns a button for each other award that is still to earn, and one for the rules."""
    t = turn.t
    key = key_of(advice.progress.event)
    all_awards = list(advice.progress.awards.values())
    others = [award for award in advice.unmet if award is not advice.award]
    buttons = []
    for award in others[:_MOST_OTHER_AWARDS]:
        label = t("button-next-for", award=turn.names.award(award.prize))
        buttons.append(button(label, "next-for", key, all_awards.index(award)))
    return [*buttons, button(t("button-rules"), "rules", key)]


def _activator_reply(turn: Turn, progress: Progress) -> Reply:
    """Tells an activator how they stand. The hunter's plan is behind a button."""
    t = turn.t
    key = key_of(progress.event)
    text = blocks(activator_summary(turn.names, progress, turn.now), t("activator-next"))
    buttons = [button(t("button-hunt"), "next-for", key, 0), button(t("button-rules"), "rules", key)]
    return Reply(text, [buttons])


async def _advise(turn: Turn, event: Event, index: int | None = None) -> Reply:
    """Answers `/next EVENT` with advice toward the award number `index`, or else the leading one."""
    t = turn.t
    title = heading(t, event, turn.now)
    details = button(t("button-details"), "progress", key_of(event))
    if event.state(turn.now) == "ended":
        return Reply(lines(title, t("next-ended")), [[details, button(t("button-open-events"), "next?")]])

    if index is None and (activator := await activator_progress(turn, event)):
        return _activator_reply(turn, activator)

    advice = await advice_for(turn, event, index)
    progress = advice.progress
    award = advice.award
    if award is None:
        return Reply(lines(title, _why_no_advice(turn, progress)), [[details]])

    if advice.missing is None:
        what_to_work = _plan_block(turn, advice, award)
    else:
        what_to_work = _missing_block(turn, advice.missing, award)
    text = blocks(
        lines(title, award_line(turn.names, progress, award, turn.now), undecided(turn.names, progress)),
        held_remark(t, progress),
        await on_the_air_for(turn, event),
        what_to_work,
        uncounted_lines(turn.names, event, advice.uncounted),
        _cards_block(turn, advice.awaiting),
        turn.roster_dates([event]),
    )
    return Reply(text, in_rows(_advice_buttons(turn, advice), 2))


NEXT = AboutEvent("next", _advise, current_only=True)


async def advise_for(turn: Turn, key: str, index: str) -> Reply:
    """Answers the button `next-for KEY INDEX`. `index` is the award's place among the event's, from 0."""
    return await _advise(turn, turn.event(key), button_number(index))
