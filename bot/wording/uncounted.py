"""Says why a QSO does not give the credit that it seems to."""

from markupsafe import Markup

from bot.rules.event import Event
from bot.rules.schema import Condition, Exclusion
from bot.scoring.core.appraisal import Status
from bot.scoring.results.uncounted import Obstacle, Uncounted
from bot.wording.authors import own_words
from bot.wording.names import Names


def _exclusion(names: Names, event: Event, rule: Condition) -> Markup:
    t = names.t
    if isinstance(rule, Exclusion) and rule.note:
        return t("uncounted-excluded", rule=own_words(t, event, rule.note))
    described = names.condition(event, rule)
    if described == names.bands(rule.band):
        return t("uncounted-band", bands=described)
    return t("uncounted-excluded", rule=described)


def reason(names: Names, event: Event, uncounted: Uncounted) -> Markup:
    """Returns the reason as a clause, such as "QSOs on 60m do not count"."""
    t = names.t
    rule = uncounted.rule
    if rule and uncounted.reason == Status.EXCLUDED:
        return _exclusion(names, event, rule)
    if rule and uncounted.reason == Obstacle.CONDITION:
        return t("uncounted-condition", rule=names.condition(event, rule))
    if uncounted.reason == Status.BAND:
        return t("uncounted-band", bands=names.band(uncounted.qso.band))
    if uncounted.reason == Status.OUTSIDE_DATES:
        return t("uncounted-dates", dates=names.dates(event, event.period))
    if isinstance(uncounted.reason, Obstacle):
        return t(f"uncounted-{uncounted.reason}", each=t(f"each-{uncounted.credit.unit}"))
    return t(f"why-{uncounted.reason.replace('_', '-')}")
