"""Words how far one goal has come: as a fraction beside a progress bar, and as a phrase elsewhere."""

from markupsafe import Markup

from bot.radio.units import Unit
from bot.rules.scalars import Number
from bot.scoring.results.progress import GoalProgress
from bot.wording.names import Names
from bot.wording.texts import joined


def _spoken_unit(goal: GoalProgress) -> str:
    """Returns the unit that a goal's figures are said in. The award's own name tells whose countries."""
    if goal.goal.per or goal.goal.plus:
        return Unit.POINTS
    if goal.unit == Unit.WAE_COUNTRIES:
        return Unit.COUNTRIES
    return goal.unit


def needed(names: Names, goal: GoalProgress) -> Markup:
    """Writes the step that a goal aims at, with its unit: `40 countries`."""
    return names.amount(_spoken_unit(goal), goal.target)


def _conditions_met(names: Names, goal: GoalProgress) -> Markup:
    """Says how a goal stands that counts nothing itself, and only combines others."""
    if goal.need > 1:
        return names.t("conditions-met", n=goal.have, total=goal.need)
    kind = "choice" if len(goal.either) > 1 else "condition"
    return names.t(f"{kind}-met" if goal.met else f"{kind}-open")


def out_of(names: Names, goal: GoalProgress) -> Markup:
    """Says `37 of 40 countries`, or just `57 countries` if there is no step left to compare them with."""
    have = names.amount(_spoken_unit(goal), goal.valid)
    if not goal.need or goal.valid > goal.target:
        return have
    return names.t("out-of", n=goal.valid, have=have, target=goal.target, need=needed(names, goal))


def phrase(names: Names, goal: GoalProgress, gain: Number = 0) -> Markup:
    """Says how far a goal is: `37 of 40 countries confirmed (57 worked)`. `gain` is what was just worked.

    Plain points are a fraction, as they are beside a bar.
    """
    t = names.t
    if goal.measure is None:
        return _conditions_met(names, goal)
    if goal.unit == Unit.POINTS and goal.confirmed is None:
        return fraction(names, goal, gain)
    text = out_of(names, goal)
    asides = []
    if goal.valid > goal.target > 0:
        asides.append(t("aside-needed", n=goal.target))
    if goal.confirmed is not None and goal.have:
        text = t("figure-confirmed", figure=text, n=goal.confirmed, unit=str(_spoken_unit(goal)))
        if gain or goal.have != goal.confirmed:
            asides.append(t("aside-worked", n=goal.have))
    if gain:
        asides.append(t("aside-gained", n=gain))
    if not asides:
        return text
    return Markup("{} ({})").format(text, joined(asides))


def second_figure(names: Names, goal: GoalProgress) -> Markup:
    """Gives the figure of a further condition, in words that follow those of the main one."""
    if _spoken_unit(goal) == Unit.POINTS:
        return names.t("points-out-of", n=goal.valid, target=goal.target, need=needed(names, goal))
    return out_of(names, goal)


def fraction(names: Names, goal: GoalProgress, gain: Number = 0) -> Markup:
    """Says how far a goal is in the least room: `150 (+50) / 430`, where `gain` is what was just added.

    With no threshold it gives one figure. A goal that needs cards has two, and gets a `phrase`.
    """
    t = names.t
    if goal.measure is None:
        return _conditions_met(names, goal)
    if goal.confirmed is not None and goal.have:
        return phrase(names, goal, gain)
    gained = f"(+{t.number(gain)})" if gain else None
    if not goal.need:
        return joined([names.figure(goal.goal, goal.have), gained], " ")
    worked = joined([t.number(goal.have), gained], " ")
    target = t.number(goal.target) if goal.unit == Unit.POINTS else needed(names, goal)
    return joined([worked, target], " / ")
