"""Words the verdict on a QSO so that a person can check it against the regulation."""

from markupsafe import Markup

from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.schema import Rule
from bot.scoring.core.appraisal import Status
from bot.scoring.core.facts import NOT_OF_THE_STATION, UNKNOWN_APPLICANT, VANISHED
from bot.scoring.results.verdicts import Verdict
from bot.wording.authors import own_words
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, joined, lines

_ICONS = {Status.COUNTED: "✅", Status.UNDECIDED: "❔", Status.REPEAT: "🔁"}
_NOT_COUNTED_ICON = "▫️"
_MOST_DOUBTS = 4


def _applicant_fact(rule: Rule, verdict: Verdict) -> str:
    """Returns the place or membership by which the applicant meets a rule, or an empty string."""
    for group in rule.applicant:
        finding = verdict.applicant[group]
        if finding.truth and finding.fact:
            return finding.fact
    return ""


def _reason(names: Names, event: Event, rule: Rule, verdict: Verdict) -> Markup:
    """Says why a rule applies to a QSO.

    Of all the bands and applicants that the rule lists, only this QSO's band and this applicant's place or
    club are named.
    """
    if rule.band:
        rule = rule.model_copy(update={"band": (verdict.qso.band,)})
    fact = _applicant_fact(rule, verdict)
    if not fact:
        return names.condition(event, rule)
    rule = rule.model_copy(update={"applicant": ()})
    return joined([names.condition(event, rule), names.fact(fact, event)], " · ")


def arithmetic(names: Names, event: Event, verdict: Verdict) -> Markup | None:
    """Shows how a QSO's points come about: `100 × 2 (160m) × 5 (North America) = 1000`.

    Returns None if there is only the base value, or not even that.
    """
    t = names.t
    total = verdict.sum
    if total.base is None or not (total.multipliers or total.bonuses):
        return None

    def term(sign: str, rule: Rule) -> Markup:
        reason = _reason(names, event, rule, verdict)
        if not reason:
            return joined([sign, t.number(rule.value)], " ")
        return Markup("{} {} ({})").format(sign, t.number(rule.value), reason)

    multipliers = [term("×", rule) for rule in total.multipliers]
    bonuses = [term("+", rule) for rule in total.bonuses]
    return joined([t.number(total.base.value), *multipliers, *bonuses, "=", t.number(total.value)], " ")


def ground(names: Names, event: Event, verdict: Verdict) -> Markup | None:
    """Says as what the station gives points, and how that is known: `Tatarstan (by callsign)`.

    Returns None unless the station is surely in a group that gives them.
    """
    finding = verdict.finding
    if finding is None or not finding.truth:
        return None
    what = names.fact(finding.fact, event) if finding.fact else names.group(event, verdict.group)
    return names.t(f"ground-{finding.ground}", what=what)


def _if_any_of(t: Texts, key: str, call: str, facts: list[str]) -> Markup | None:
    """Returns `if R3LT is in A or B`, with an ellipsis if there are many facts, or None if there are none."""
    if not facts:
        return None
    shown = facts[:_MOST_DOUBTS]
    if len(facts) > _MOST_DOUBTS:
        shown.append("…")
    return t(key, call=call, facts=t.either(shown))


def doubts(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Says what would have to be true for a QSO to give its possible points. It is empty with no doubts."""
    t = names.t
    about_station = [doubt for doubt in verdict.doubts if doubt not in NOT_OF_THE_STATION]
    memberships = [names.fact(fact, event) for fact in about_station if fact.is_membership]
    places = [names.fact(fact, event) for fact in about_station if not fact.is_membership]
    parts: list[Markup | None] = []
    if VANISHED in verdict.doubts:
        parts.append(t("if-kept"))
    parts.append(_if_any_of(t, "if-member", verdict.qso.call, memberships))
    parts.append(_if_any_of(t, "if-place", verdict.qso.call, places))
    if UNKNOWN_APPLICANT in verdict.doubts:
        parts.append(t("if-you"))
    return joined(parts, "; ")


def why_nothing(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Says why a QSO gives nothing."""
    t = names.t
    if verdict.status == Status.REPEAT and verdict.repeat_of:
        return t("why-repeat", qso=names.qso(verdict.repeat_of))
    if verdict.status == Status.EXCLUDED and verdict.exclusion:
        rule = verdict.exclusion
        why = own_words(t, event, rule.note) if rule.note else names.condition(event, rule)
        return t("why-excluded", why=why)
    if verdict.status == Status.NO_POINTS and not event.rules.points:
        return t("why-not-counted")
    return t(f"why-{verdict.status.replace('_', '-')}")


def explanation(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Explains a verdict: the credit that the QSO gives, how its points come about, or why it has none."""
    if verdict.credit:
        is_group = verdict.credit.unit == Unit.GROUPS
        credit = names.group(event, verdict.credit.name) if is_group else in_full(names, verdict.credit)
        return joined([credit, names.cards(verdict.qso.cards), doubts(names, event, verdict)], "; ")
    if not verdict.possible_points:
        return why_nothing(names, event, verdict)
    parts = [arithmetic(names, event, verdict), ground(names, event, verdict)]
    if verdict.possible_points > verdict.points:
        up_to = names.t("up-to", n=verdict.possible_points)
        parts.append(joined([up_to, doubts(names, event, verdict)]))
    return joined(parts, "; ")


def verdict_lines(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Returns two lines for a list of QSOs: the QSO, and its points with their explanation."""
    icon = _ICONS.get(verdict.status, _NOT_COUNTED_ICON)
    head = joined([icon, names.qso(verdict.qso)], " ")
    points = bold(names.t.number(verdict.points)) if event.rules.points else None
    return lines(head, joined([points, explanation(names, event, verdict)], " — "))
