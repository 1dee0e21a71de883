"""A verdict in words that can be checked against the regulation."""

from markupsafe import Markup

from bot.rules.event import Event
from bot.rules.schema import Rule
from bot.scoring.core.appraisal import Status
from bot.scoring.core.facts import NOT_OF_THE_STATION, UNKNOWN_APPLICANT, VANISHED
from bot.scoring.results.verdicts import Verdict
from bot.wording.changes import cards
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.texts import bold, joined, lines

_ICONS = {Status.COUNTED: "✅", Status.UNDECIDED: "❔", Status.REPEAT: "🔁"}
_MOST_DOUBTS = 4


def _reason(names: Names, event: Event, rule: Rule, verdict: Verdict) -> Markup:
    """Of a rule's condition, the part that this QSO meets."""
    facts = [f.fact for name in rule.applicant if (f := verdict.applicant[name]).truth and f.fact]
    narrowed = rule.model_copy(
        update={"band": (verdict.qso.band,) * bool(rule.band), "applicant": () if facts else rule.applicant}
    )
    return joined([names.condition(event, narrowed), *(names.fact(fact, event) for fact in facts[:1])], " · ")


def arithmetic(names: Names, event: Event, verdict: Verdict) -> Markup | None:
    """`100 × 2 (160m) × 5 (North America) = 1000`, or nothing if there is only the base value."""
    base, multipliers, bonuses = verdict.sum
    if base is None or not (multipliers or bonuses):
        return None
    number = names.t.number
    steps = [
        Markup("{} {} ({})").format(sign, number(rule.value), _reason(names, event, rule, verdict))
        for sign, rules in (("×", multipliers), ("+", bonuses))
        for rule in rules
    ]
    return joined([number(base.value), *steps, "=", number(verdict.sum.value)], " ")


def ground(names: Names, event: Event, verdict: Verdict) -> Markup | None:
    """What the station gives points as, and what that rests on."""
    finding = verdict.finding
    if finding is None or not finding.truth:
        return None
    what = names.fact(finding.fact, event) if finding.fact else names.group(event, verdict.group)
    return names.t(f"ground-{finding.ground}", what=what)


def doubts(names: Names, event: Event, verdict: Verdict) -> Markup:
    """What would have to be true for the possible points."""
    t, facts = names.t, [doubt for doubt in verdict.doubts if doubt not in NOT_OF_THE_STATION]
    parts = [t("if-kept")] if VANISHED in verdict.doubts else []
    for key, member in (("if-member", True), ("if-place", False)):
        if found := [names.fact(fact, event) for fact in facts if fact.is_membership == member]:
            shown = [*found[:_MOST_DOUBTS], "…" if found[_MOST_DOUBTS:] else None]
            parts.append(t(key, call=verdict.qso.call, facts=joined(shown, f" {t('goal-either')} ")))
    return joined([*parts, t("if-you") if UNKNOWN_APPLICANT in verdict.doubts else None], "; ")


def why_nothing(names: Names, event: Event, verdict: Verdict) -> Markup:
    t, rule = names.t, verdict.exclusion
    if verdict.status == Status.REPEAT and verdict.repeat_of:
        return t("why-repeat", qso=names.qso(verdict.repeat_of))
    if verdict.status == Status.EXCLUDED and rule:
        return t("why-excluded", why=rule.note.say(t.lang) if rule.note else names.condition(event, rule))
    if verdict.status == Status.NO_POINTS and not event.rules.points:
        return t("why-not-counted")
    return t(f"why-{verdict.status.replace('_', '-')}")


def explanation(names: Names, event: Event, verdict: Verdict) -> Markup:
    if verdict.credit:
        return joined(
            [in_full(names, verdict.credit), cards(names, verdict.qso), doubts(names, event, verdict)], "; "
        )
    if not verdict.possible_points:
        return why_nothing(names, event, verdict)
    up_to = None
    if verdict.possible_points > verdict.points:
        up_to = joined([names.t("up-to", n=verdict.possible_points), doubts(names, event, verdict)])
    return joined([arithmetic(names, event, verdict), ground(names, event, verdict), up_to], "; ")


def verdict_lines(names: Names, event: Event, verdict: Verdict) -> Markup:
    head = joined([_ICONS.get(verdict.status, "▫️"), names.qso(verdict.qso)], " ")
    points = bold(names.t.number(verdict.points)) if event.rules.points else None
    return lines(head, joined([points, explanation(names, event, verdict)], " — "))
