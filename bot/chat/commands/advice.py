"""/next: what to work to finish."""

from bot.chat.commands.choosing import AboutEvent
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.turn import Turn, button_number
from bot.rules.event import Event
from bot.service.progress import advice_for
from bot.service.shelf import key_of
from bot.wording import progress as words
from bot.wording.advice import plan_text
from bot.wording.texts import blocks, lines


async def _advise(turn: Turn, event: Event, index: int | None = None) -> Reply:
    t, names, now, key = turn.t, turn.names, turn.now, key_of(event)
    head = words.heading(t, event, now)
    if event.state(now) == "ended":
        buttons = [button(t("button-details"), "progress", key), button(t("button-open-events"), "next?")]
        return Reply(lines(head, t("next-ended")), [buttons])
    progress, unmet, award, plan, others = await advice_for(turn, event, index)
    if award is None:
        done = any(award.goal.met for award in progress.open_awards)
        text = lines(head, t("next-all-earned") if done else t("no-award-for-you", n=progress.points))
        return Reply(text, [[button(t("button-details"), "progress", key)]])
    awards = list(progress.awards.values())
    text = blocks(
        lines(head, words.award_line(names, progress, award, now), words.undecided(names, progress)),
        lines(
            t(
                "next-plan" if plan.complete else "next-partial" if plan.steps else "next-nothing",
                n=len(plan.steps),
            ),
            plan_text(names, event, plan, {each.id: each for each in (event, *others)}, now),
        ),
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
