"""Words the warning that nobody can earn an award."""

from markupsafe import Markup

from bot.rules.event import Event
from bot.scoring.results.unearnable import Cause, Unearnable
from bot.wording.names import Names
from bot.wording.texts import clipped, joined

_LONGEST_CONDITION = 200


def _cause(names: Names, warning: Unearnable) -> Markup:
    if warning.cause != Cause.TOO_FEW:
        return names.t(f"unearnable-{warning.cause}")
    if not warning.most:
        return names.t("unearnable-none")
    return names.t("unearnable-too-few", most=names.figure(warning.goal, warning.most))


def unearnable_line(names: Names, event: Event, warning: Unearnable) -> Markup:
    """Says which award nobody can earn, what it needs, why that is impossible and what to change."""
    t = names.t
    goal = warning.goal
    terms = names.figure(goal, warning.need)
    on_each_band = t("on-each-band", bands=names.bands(goal.each_band)) if goal.each_band else None
    if details := joined([on_each_band, names.condition(event, goal)], "; "):
        terms = Markup("{} ({})").format(terms, clipped(details, _LONGEST_CONDITION))
    opening = t("unearnable", award=names.award(warning.prize))
    need = t("unearnable-option" if warning.is_option else "unearnable-need", terms=terms)
    return joined([opening, need, _cause(names, warning)], " ")
