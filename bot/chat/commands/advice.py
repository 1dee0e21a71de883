"""/next: what to work to finish."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.alerts import on_the_air_for
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.progress import AwardProgress
from bot.service.events.catalogue import key_of
from bot.service.scores.progress import Advice, advice_for
from bot.wording import progress as words
from bot.wording.advice import plan_text
from bot.wording.credits import in_full, wanted
from bot.wording.rules import best_stations
from bot.wording.texts import blocks, bullets, joined, lines

_MOST_MISSING, _MOST_RULES = 8, 6


def _who_gives(turn: Turn, event: Event) -> Markup:
    return lines(turn.t("next-who-gives"), bullets(best_stations(turn.names, event, _MOST_RULES)))


def _plan(turn: Turn, advice: Advice) -> Markup | None:
    """With every kind of station that gives points, if the plan leaves some out."""
    plan, event = advice.plan, advice.progress.event
    if plan.complete and not plan.steps:
        return None
    key = "next-plan" if plan.complete else "next-partial" if plan.steps else "next-nothing"
    events = {each.id: each for each in (event, *advice.others)}
    steps = lines(turn.t(key, n=len(plan.steps)), plan_text(turn.names, event, plan, events, turn.now))
    planned = {step.prospect.group for step in plan.steps}
    others = any(planned.isdisjoint(rule.station) for rule in event.rules.points if rule.station)
    by_points = advice.award is not None and advice.award.goal.unit == Unit.POINTS
    return blocks(steps, _who_gives(turn, event) if others and by_points else None)


def _missing(turn: Turn, missing: Sequence[Credit], award: AwardProgress) -> Markup | None:
    t, every = turn.t, wanted(turn.names, missing)
    if not every:
        key = f"next-any-{award.goal.unit}"
        return t(key) if t.has(key) else t("next-more-slots") if award.goal.goal.per else None
    more = t("and-more", n=len(every) - _MOST_MISSING) if every[_MOST_MISSING:] else None
    return lines(t("next-missing"), bullets(every[:_MOST_MISSING]), more)


async def _advise(turn: Turn, event: Event, index: int | None = None) -> Reply:
    t, names, now, key = turn.t, turn.names, turn.now, key_of(event)
    head = words.heading(t, event, now)
    if event.state(now) == "ended":
        buttons = [button(t("button-details"), "progress", key), button(t("button-open-events"), "next?")]
        return Reply(lines(head, t("next-ended")), [buttons])
    advice = await advice_for(turn, event, index)
    progress, unmet, award = advice.progress, advice.unmet, advice.award
    if award is None:
        done = any(award.goal.met for award in progress.open_awards)
        nothing = t("no-award-for-you", n=progress.points) if event.rules.points else t("next-not-for-you")
        text = lines(
            head, t("next-all-earned") if done else nothing if progress.awards else _who_gives(turn, event)
        )
        return Reply(text, [[button(t("button-details"), "progress", key)]])
    awards = list(progress.awards.values())
    awaiting = (joined([in_full(names, credit), names.qso(qso)], " — ") for credit, qso, _ in advice.awaiting)
    text = blocks(
        lines(head, words.award_line(names, progress, award, now), words.undecided(names, progress)),
        await on_the_air_for(turn, event),
        _plan(turn, advice) if advice.missing is None else _missing(turn, advice.missing, award),
        lines(t("next-cards"), bullets(awaiting)) if advice.awaiting else None,
        turn.roster_dates([event]),
    )
    buttons = [
        button(t("button-next-for", award=names.award(a.prize)), "next-for", key, awards.index(a))
        for a in unmet
        if a is not award
    ]
    return Reply(text, in_rows([*buttons[:10], button(t("button-rules"), "rules", key)], 2))


NEXT = AboutEvent("next", _advise, current_only=True)


async def advise_for(turn: Turn, key: str, index: str) -> Reply:
    return await _advise(turn, turn.event(key), button_number(index))
