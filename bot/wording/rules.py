"""An event's rules, worded from the same data that is scored, so the two cannot drift apart."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from bot.rules.event import NO_END, Event, Prize
from bot.rules.rosters import Roster
from bot.rules.schema import Apply, Goal, Rule, at_tier
from bot.wording.names import Names
from bot.wording.progress import heading
from bot.wording.texts import blocks, bold, bullets, joined, lines


def _section(title: Markup, items: Iterable[str | None]) -> Markup | None:
    body = bullets(item for item in items if item)
    return lines(bold(title), body) if body else None


def goal_terms(names: Names, event: Event, goal: Goal, tier: str = "") -> Markup:
    t, own = names.t, None
    if goal.units:
        amount = names.amount(goal.units[0], at_tier(goal.need, tier))
        condition = names.condition(event, goal)
        own = Markup("{} ({})").format(amount, condition) if condition else amount
    options = joined((goal_terms(names, event, option) for option in goal.either), f" {t('goal-either')} ")
    either = Markup("[{}]").format(options) if options and (own or goal.also) else options
    return joined(
        [own, *(goal_terms(names, event, part) for part in goal.also), either], f" {t('goal-also')} "
    )


def _award(names: Names, event: Event, prize: Prize) -> Markup:
    t, award = names.t, prize.award
    terms = [goal_terms(names, event, award, prize.tier)]
    for threshold in award.thresholds:
        need = names.amount(award.units[0], at_tier(threshold.need, prize.tier))
        terms.append(t("threshold", group=names.groups(event, threshold.applicant), need=need))
    if award.applicant:
        terms.append(t("only-for", group=names.groups(event, award.applicant)))
    return joined([names.award(prize), joined(terms, "; ")], ": ")


def _ranking(names: Names, event: Event, name: str) -> Markup:
    t, ranking = names.t, event.rankings[name]
    parts = [
        t(f"by-{ranking.by}"),
        names.condition(event, ranking),
        t("prizes", n=ranking.prizes) if ranking.prizes else None,
    ]
    if ranking.applicant and not ranking.title:
        parts.append(t("only-for", group=names.groups(event, ranking.applicant)))
    return joined([names.ranking(event, name), joined(parts, " · ")], ": ")


def rule_line(names: Names, event: Event, rule: Rule, sign: str = "") -> Markup:
    condition = names.condition(event, rule) or names.t("any-station")
    return joined([condition, bold(sign + names.t.number(rule.value))], ": ")


def how_to_apply(names: Names, event: Event, apply: Apply, now: int | None = None) -> Markup:
    t, deadline = names.t, None
    if apply.by:
        end = event.end_of(apply.by)
        deadline = t("deadline-passed" if now and now >= end else "deadline", time=t.both_times(end - 1))
    return joined([apply.how.say(t.lang), deadline], " ")


def roster_state(names: Names, name: str, roster: Roster | None) -> Markup:
    t, title = names.t, names.roster(name)
    if roster is None:
        return t("roster-missing", roster=title)
    return t("roster-loaded", roster=title, n=len(roster.members), date=t.day(roster.loaded))


def _roster(names: Names, name: str, roster: Roster | None) -> Markup:
    source = names.sources.get(name)
    note = source.note.say(names.t.lang) if roster and source and source.note else None
    return joined([roster_state(names, name, roster), note], " ")


def _next_moment(names: Names, event: Event, now: int) -> Markup | None:
    """The coming start or end, for a user who has a zone of their own to see it in."""
    if not names.t.zone or event.state(now) == "ended":
        return None
    if now < event.activity.start:
        return names.t("rules-starts", time=names.t.both_times(event.activity.start))
    return (
        None
        if event.period.end == NO_END
        else names.t("rules-ends", time=names.t.both_times(event.period.end - 1))
    )


def rules_text(names: Names, event: Event, rosters: Mapping[str, Roster], now: int) -> Markup:
    t, rules = names.t, event.rules
    modes = [
        group.upper() if members == (group,) else f"{group.upper()} ({', '.join(members).upper()})"
        for group, members in rules.modes.items()
    ]
    repeats = joined((t(f"repeat-{part}") for part in rules.repeats), f" {t('goal-either')} ")
    applies = [
        rules.apply,
        *(a.apply for a in rules.awards.values()),
        *(r.apply for r in rules.rankings.values()),
    ]
    return blocks(
        lines(
            heading(t, event, now),
            rules.organiser.say(t.lang) if rules.organiser else None,
            t("rules-period", dates=names.dates(event, event.period)),
            t("rules-activity", dates=names.dates(event, event.activity))
            if event.activity != event.period
            else None,
            _next_moment(names, event, now),
            t("rules-yearly") if rules.yearly else None,
        ),
        _section(t("rules-awards"), (_award(names, event, prize) for prize in event.prizes)),
        _section(
            t("rules-points"),
            [
                *(rule_line(names, event, rule) for rule in rules.points),
                *(rule_line(names, event, rule, "×") for rule in rules.multipliers),
                *(rule_line(names, event, rule, "+") for rule in rules.bonuses),
                t("rules-highest") if len(rules.points) > 1 else None,
            ],
        ),
        _section(
            t("rules-stations"),
            (
                joined([names.group(event, name), names.group_in_full(event, name)], ": ")
                for name in rules.stations
                if not names.is_spelled_out(event, name)
            ),
        ),
        _section(
            t("rules-counting"),
            [
                t("rules-bands", bands=names.bands(rules.bands)) if rules.bands else None,
                t("rules-modes", modes=", ".join(modes)) if modes else t("rules-default-modes"),
                t("rules-repeats", when=repeats) if repeats else t("rules-no-repeats"),
                *(t("rules-exclude", condition=names.condition(event, rule)) for rule in rules.exclude),
                *(note.say(t.lang) for note in rules.notes),
            ],
        ),
        _section(t("rules-rankings"), (_ranking(names, event, name) for name in rules.rankings)),
        _section(
            t("rules-apply"),
            dict.fromkeys(how_to_apply(names, event, apply, now) for apply in applies if apply),
        ),
        _section(t("rules-rosters"), (_roster(names, name, rosters.get(name)) for name in event.rosters)),
        _section(t("rules-readings"), (reading.say(t.lang) for reading in rules.readings)),
        t("rules-source", url=rules.source) if rules.source else None,
    )


def essentials(names: Names, event: Event) -> Markup:
    """The target and the stations that give the most."""
    best: dict[tuple[str, ...], Rule] = {}
    for rule in sorted(event.rules.points, key=lambda rule: -rule.value):
        best.setdefault(rule.station, rule)
    stations = []
    for groups, rule in list(best.items())[:3]:
        calls = [
            c
            for name in groups
            if not names.is_spelled_out(event, name)
            for c in event.rules.stations[name].calls
        ]
        listed = f"({', '.join(calls[:8])}{'…' * (len(calls) > 8)})" if calls else None
        stations.append(joined([rule_line(names, event, rule), listed], " "))
    return lines(names.t("target", award=_award(names, event, event.prizes[0])), bullets(stations))
