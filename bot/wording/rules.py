"""An event's rules, worded from the same data that is scored, so the two cannot drift apart."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from bot.radio.bands import HF_BANDS
from bot.radio.qso import Card
from bot.rules.checks import conditions
from bot.rules.event import NO_END, Event, Prize
from bot.rules.needs import Ladder, Level
from bot.rules.rosters import Roster
from bot.rules.schema import Apply, Bonus, Goal, Rule, at_tier
from bot.wording.names import Names
from bot.wording.progress import heading
from bot.wording.texts import blocks, bold, bullets, joined, lines


def _section(title: Markup, items: Iterable[str | None]) -> Markup | None:
    body = bullets(item for item in items if item)
    return lines(bold(title), body) if body else None


def _level(names: Names, event: Event, goal: Goal, level: Level) -> Markup:
    """The figure that earns it."""
    t, first = names.t, next(event.steps(goal, level))
    kind = level.rungs[0].kind if isinstance(level, Ladder) else "number"
    if kind == "none":
        return t("no-threshold")
    if kind == "years" and isinstance(level, Ladder):
        return t("years-since", figure=names.figure(goal, first), year=str(level.rungs[0].value))
    return t("all-of", figure=names.figure(goal, first)) if kind == "all" else names.figure(goal, first)


def _further_steps(names: Names, level: Level) -> Markup | None:
    t, rungs = names.t, level.rungs[1:] if isinstance(level, Ladder) else ()
    steps: list[Markup] = []
    for at, (kind, value) in enumerate(rungs):
        step = t(f"step-{kind}", n=value)
        if at and rungs[at - 1].kind == "every":
            step = t("step-up-to-all" if kind == "all" else "step-up-to", every=steps.pop(), step=step)
        steps.append(step)
    return t("further-steps", steps=joined(steps)) if steps else None


def _counting(names: Names, goal: Goal) -> list[Markup | None]:
    """How a combination or a sum is counted."""
    t, units = names.t, (goal.units[0], *goal.plus)
    parts = (t(f"each-{part}") for part in (*units, *goal.per))
    return [
        t("one-for-each", each=joined(parts, " + " if goal.plus else " × "))
        if goal.per or goal.plus
        else None,
        t(f"at-most-{goal.per[-1]}", n=goal.at_most) if goal.at_most else None,
        t("on-each-band", bands=", ".join(map(names.band, goal.each_band))) if goal.each_band else None,
    ]


def goal_terms(names: Names, event: Event, goal: Goal, tier: str = "", *, inner: bool = False) -> Markup:
    """Whatever joins several terms inside another is in square brackets."""
    t, own = names.t, None
    if goal.units:
        amount = _level(names, event, goal, at_tier(goal.need, tier))
        condition = joined([*_counting(names, goal), names.condition(event, goal)], "; ")
        own = Markup("{} ({})").format(amount, condition) if condition else amount
    also, options = (
        [goal_terms(names, event, part, tier, inner=True) for part in parts]
        for parts in (goal.also, goal.either)
    )
    either = joined(options, f" {t('goal-either')} ")
    if options[1:] and (own or also):
        either = Markup("[{}]").format(either)
    terms = joined([own, *also, either], f" {t('goal-also')} ")
    return Markup("[{}]").format(terms) if inner and bool(own) + len(also) + len(options) > 1 else terms


def _cards(names: Names, cards: str) -> Markup:
    kinds = (names.t(f"card-{Card(card).name.lower()}") for card in reversed(cards))
    return names.t("rules-cards", cards=joined(kinds)) if cards else names.t("rules-no-cards")


def _award(names: Names, event: Event, prize: Prize) -> Markup:
    t, award = names.t, prize.award
    further = _further_steps(names, at_tier(award.need, prize.tier)) if award.units else None
    terms = [goal_terms(names, event, award, prize.tier), further]
    for threshold in award.thresholds:
        need = _level(names, event, award, at_tier(threshold.need, prize.tier))
        terms.append(t("threshold", group=names.groups(event, threshold.applicant), need=need))
    if award.applicant:
        terms.append(t("only-for", group=names.groups(event, award.applicant)))
    line = joined([names.award(prize), joined(terms, "; ")], ": ")
    return line if award.cards is None else joined([line, _cards(names, award.cards)], ". ")


def _ranking(names: Names, event: Event, name: str) -> Markup:
    t, ranking = names.t, event.rankings[name]
    parts = [
        t("one-for-each", each=joined((t(f"each-{unit}") for unit in (ranking.by, *ranking.plus)), " + "))
        if ranking.plus or not t.has(f"by-{ranking.by}")
        else t(f"by-{ranking.by}"),
        names.condition(event, ranking),
        t("prizes", n=ranking.prizes) if ranking.prizes else None,
    ]
    if ranking.applicant and not ranking.title:
        parts.append(t("only-for", group=names.groups(event, ranking.applicant)))
    return joined([names.ranking(event, name), joined(parts, " · ")], ": ")


def rule_line(names: Names, event: Event, rule: Rule, sign: str = "") -> Markup:
    condition = names.condition(event, rule) or names.t("any-station")
    once = names.t("bonus-once") if isinstance(rule, Bonus) and rule.once else None
    return joined([condition, joined([bold(sign + names.t.number(rule.value)), once], " ")], ": ")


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
    by_qsos = any(
        getattr(goal, "qsos", None) or getattr(goal, "by", "") == "qsos" for _, goal in conditions(rules)
    )
    needs_none = event.standing and not any(award.cards for award in rules.awards.values())
    applies = [
        rules.apply,
        *(a.apply for a in rules.awards.values()),
        *(r.apply for r in rules.rankings.values()),
    ]
    return blocks(
        lines(
            heading(t, event, now),
            t("by-a-user") if event.by_a_user else None,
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
                _cards(names, rules.cards) if rules.cards or needs_none else None,
                t("rules-modes", modes=", ".join(modes)) if modes else None,
                t("rules-default-modes") if not modes and (rules.points or by_qsos) else None,
                (t("rules-repeats", when=repeats) if repeats else t("rules-no-repeats"))
                if rules.points or by_qsos
                else None,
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


def _breadth(rule: Rule) -> tuple[bool, bool, int]:
    return (
        not (rule.during or rule.applicant or rule.via),
        not rule.mode,
        len(set(rule.band or HF_BANDS) & set(HF_BANDS)),
    )


def best_stations(names: Names, event: Event, count: int) -> list[Markup]:
    """Who gives what, the most first. Each kind of station has its most general rule."""
    best: dict[tuple[str, ...], Rule] = {}
    for rule in sorted(event.rules.points, key=lambda rule: -rule.value):
        held = best.setdefault(rule.station, rule)
        best[rule.station] = max(held, rule, key=_breadth)
    stations = []
    for groups, rule in list(best.items())[:count]:
        calls = [
            c
            for name in groups
            if not names.is_spelled_out(event, name)
            for c in event.rules.stations[name].calls
        ]
        listed = f"({', '.join(calls[:8])}{'…' * (len(calls) > 8)})" if calls else None
        stations.append(joined([rule_line(names, event, rule), listed], " "))
    return stations


def essentials(names: Names, event: Event) -> Markup:
    """The target and the stations that give the most."""
    listed = [names.group_in_full(event, name) for name in list(event.rules.stations)[:1]]
    target = names.t("target", award=_award(names, event, event.prizes[0])) if event.prizes else None
    return lines(target, bullets(best_stations(names, event, 3) or listed))
