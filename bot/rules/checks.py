"""Finds the mistakes that only show across keys, such as an unknown group or dates out of order.

Each key by itself has passed `schema` by the time that these checks run.
"""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from bot.radio.bands import parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.lists import US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.modes import DEFAULT_GROUPS, parse_mode
from bot.radio.places import locate
from bot.radio.qso import DAY, Site
from bot.radio.regions import code_in, district_in
from bot.radio.units import Unit
from bot.rules.event import NO_END, Event
from bot.rules.extents import total
from bot.rules.needs import has_rung, is_one_step, numbers_in
from bot.rules.problems import KeyPath
from bot.rules.schema import MAX_TIERS, Award, Condition, EventFile, Example, Goal, Need, Ranking, Span

MAX_GOALS = 100
MAX_PRIZES = 40
_MAX_PATTERNS = 50
_LONGEST_YEAR = 366 * DAY
_SECTIONS_WITH_CONDITIONS = ("points", "multipliers", "bonuses", "exclude", "awards", "rankings")


class Mistake(NamedTuple):
    """A `Problem` whose line has not been looked up yet."""

    kind: str
    path: KeyPath
    value: str = ""
    hint: str = ""


def nearest(word: str, choices: Iterable[str]) -> str:
    """Returns the choice that `word` is probably a misspelling of, or an empty string."""
    matches = get_close_matches(word, list(choices), n=1)
    return matches[0] if matches else ""


def _with_nested(condition: Condition, path: KeyPath) -> Iterator[tuple[KeyPath, Condition]]:
    """Yields a condition, and then all those inside it, each with its path."""
    yield path, condition
    if condition.unless:
        yield from _with_nested(condition.unless, (*path, "not"))
    if isinstance(condition, Goal):
        for index, goal in enumerate(condition.written_also):
            yield from _with_nested(goal, (*path, "also", index))
        for index, goal in enumerate(condition.implied_also):
            yield from _with_nested(goal, (*path, "each_of", index))
        for index, goal in enumerate(condition.either):
            yield from _with_nested(goal, (*path, "either", index))


def conditions(rules: EventFile) -> Iterator[tuple[KeyPath, Condition]]:
    """Yields every condition in the file with its path. Rules, goals and rankings are all conditions."""
    for section_name in _SECTIONS_WITH_CONDITIONS:
        section = getattr(rules, section_name)
        items = section.items() if isinstance(section, dict) else enumerate(section)
        for key, condition in items:
            yield from _with_nested(condition, (section_name, key))


def _check_group_names(
    names: Iterable[str], known: Iterable[str], path: KeyPath, kind: str = "group"
) -> Iterator[Mistake]:
    known = list(known)
    for name in names:
        if name not in known:
            yield Mistake(kind, path, value=name, hint=nearest(name, known))


def _check_mode_names(names: Iterable[str], groups: tuple[str, ...], path: KeyPath) -> Iterator[Mistake]:
    """Checks that each name is a mode group, or a mode in its standard spelling."""
    for name in names:
        if name in groups:
            continue
        standard_name = parse_mode(name).lower()
        if standard_name != name:
            yield Mistake("mode", path, value=name, hint=standard_name or nearest(name, groups))


def _check_span(event: Event, span: Span, path: KeyPath) -> Iterator[Mistake]:
    """Checks that a span runs forwards and overlaps the event's period."""
    window = event.window(span)
    if window.end <= window.start:
        yield Mistake("backwards", path)
    elif window.end <= event.period.start or window.start >= event.period.end:
        yield Mistake("outside-period", path)


def _check_activity(event: Event) -> Iterator[Mistake]:
    """Checks that the activity days lie wholly within the period."""
    if not event.rules.activity:
        return
    yield from _check_span(event, event.rules.activity, ("activity",))
    if event.activity.start < event.period.start or event.activity.end > event.period.end:
        yield Mistake("outside-period", ("activity",))


def _check_yearly(event: Event) -> Iterator[Mistake]:
    """Checks that a yearly event's period is no longer than a year."""
    period = event.period
    if event.rules.yearly and (period.end == NO_END or period.end - period.start > _LONGEST_YEAR):
        yield Mistake("yearly", ("yearly",))


def _check_groups(rules: EventFile) -> Iterator[Mistake]:
    """Checks that no group is empty, and that `except` names only groups above, which rules out a cycle."""
    names_above: list[str] = []
    for name, group in rules.stations.items():
        if group.everyone and not group.but:
            yield Mistake("empty", ("stations", name))
        if len(group.signs) > _MAX_PATTERNS:
            yield Mistake("too-many-patterns", ("stations", name, "signs"), value=str(_MAX_PATTERNS))
        yield from _check_group_names(group.but, names_above, ("stations", name, "except"), "group-above")
        names_above.append(name)


def _is_call(text: str) -> bool:
    return parse_call(tidy_call(text)).valid


def _is_state(text: str, call: str) -> bool:
    """Returns whether the text is a US state, a Russian region or district, or fits the call's country."""
    if locate(tidy_call(call), Site(state=text.upper())).subdivision:
        return True
    return bool(text.upper() in US_STATES or code_in(text) or district_in(text))


def _check_example(example: Example, path: KeyPath) -> Iterator[Mistake]:
    """Checks that an example describes a possible QSO and says what it gives."""
    if not _is_call(example.call):
        yield Mistake("call", (*path, "call"), value=example.call)
    if example.applicant and not _is_call(example.applicant):
        yield Mistake("call", (*path, "applicant"), value=example.applicant)
    if not parse_band(example.band):
        yield Mistake("band", (*path, "band"), value=example.band)
    if not parse_mode(example.mode):
        yield Mistake("mode", (*path, "mode"), value=example.mode)
    if example.state and not _is_state(example.state, example.call):
        yield Mistake("region", (*path, "state"), value=example.state)
    if example.square and not tidy_locator(example.square):
        yield Mistake("value", (*path, "square"), value=example.square)
    if example.points is None and example.counts is None:
        yield Mistake("missing", (*path, "points"))


def _keys_unsuited_to(unit: Unit) -> list[str]:
    """Returns the keys that shape a count and that a goal in this unit may not have."""
    if unit.is_place:
        return []
    if unit.traits.fills_slots:
        return ["per", "plus"]
    return ["each_band", "per", "plus"]


def _check_group_count(goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Checks that `groups` and `of` come together, and `letters` and `spell`, and that there are enough."""
    for unit, key in ((Unit.GROUPS, "of"), (Unit.LETTERS, "spell")):
        if goal.unit == unit and key not in goal.model_fields_set:
            yield Mistake("missing", (*path, key))
        elif goal.unit != unit and key in goal.model_fields_set:
            yield Mistake("not-for-unit", (*path, key), value=goal.unit)
    for key in ("of", "each_of"):
        if {key, "station"} <= goal.model_fields_set:
            yield Mistake("not-for-unit", (*path, "station"), value=key)
    most = len(goal.spell.letters) if goal.spell else len(goal.of)
    if most and any(number > most for number in numbers_in(goal.need)):
        yield Mistake("more-than-listed", (*path, goal.unit), value=str(most))


def _check_each_of(goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Checks that a figure which is needed with each of some groups is a single step."""
    if goal.unit in (Unit.GROUPS, Unit.LETTERS):
        yield Mistake("not-for-unit", (*path, "each_of"), value=goal.unit)
    needs = [goal.need]
    if isinstance(goal, Award):
        needs += [threshold.need for threshold in goal.thresholds]
    if not all(map(is_one_step, needs)):
        yield Mistake("each-of-steps", (*path, goal.unit))


def _check_count(rules: EventFile, goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Checks that a goal's unit can be counted, and that the keys that shape the count suit it."""
    if goal.unit == Unit.POINTS and not rules.points:
        yield Mistake("no-points", (*path, goal.unit))
    for key in _keys_unsuited_to(goal.unit):
        if key in goal.model_fields_set:
            yield Mistake("not-for-unit", (*path, key), value=goal.unit)
    yield from _check_group_count(goal, path)
    if goal.each_of:
        yield from _check_each_of(goal, path)
    if goal.at_most and not goal.per:
        yield Mistake("missing", (*path, "per"))
    if goal.each_band and goal.per:
        yield Mistake("not-for-unit", (*path, "per"), value="each_band")
    if has_rung(goal.need, "all") and not total(rules, goal):
        yield Mistake("no-all", (*path, goal.unit))


def _only_combines_goals(goal: Goal) -> bool:
    """Returns whether a goal has subgoals and selects no QSOs itself, so that it needs no figure."""
    keys_that_select_qsos = Condition.model_fields.keys() - {"applicant"} | {"of", "each_of"}
    return bool(goal.subgoals) and goal.model_fields_set.isdisjoint(keys_that_select_qsos)


def _check_need(rules: EventFile, goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Checks that a goal needs exactly one figure, unless it only combines other goals."""
    if len(goal.units) > 1:
        yield Mistake("two-needs", path, value=", ".join(goal.units))
    elif goal.units:
        yield from _check_count(rules, goal, path)
    elif not _only_combines_goals(goal):
        yield Mistake("no-need", path)


def _tier_names(need: Need) -> set[str] | None:
    """Returns the names in a table of tiers, or None for a need that is no table."""
    return set(need) if isinstance(need, dict) else None


def _check_goal_tiers(goal: Goal, award: Award, path: KeyPath) -> Iterator[Mistake]:
    """Checks that a goal with tiers has the same ones as the award that it is part of."""
    tiers = _tier_names(goal.need)
    if tiers is None:
        return
    if tiers != _tier_names(award.need) or not 0 < len(tiers) <= MAX_TIERS:
        yield Mistake("tiers", (*path, goal.unit))


def _check_award_tiers(award: Award, path: KeyPath) -> Iterator[Mistake]:
    """Checks that an award's thresholds and tier titles fit the tiers of its need."""
    tiers = _tier_names(award.need)
    for index, threshold in enumerate(award.thresholds):
        if award.need is None or _tier_names(threshold.need) != tiers:
            yield Mistake("tiers", (*path, "thresholds", index, "need"))
    if not set(award.tiers).issubset(tiers or ()):
        yield Mistake("tiers", (*path, "tiers"))


def _check_goal(rules: EventFile, goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Checks an award, or a goal inside one. The path of either starts with `awards` and the award's name."""
    award = rules.awards[str(path[1])]
    yield from _check_need(rules, goal, path)
    yield from _check_goal_tiers(goal, award, path)
    if goal is award:
        yield from _check_award_tiers(award, path)


def _check_station_groups(rules: EventFile, condition: Condition, path: KeyPath) -> Iterator[Mistake]:
    """Checks the names of the groups of stations worked, under whichever key the file gives them."""
    key = "station"
    jokers: tuple[str, ...] = ()
    if isinstance(condition, Goal):
        key = next((key for key in ("of", "each_of") if getattr(condition, key)), key)
        jokers = condition.spell.jokers if condition.spell else ()
    others = [name for name in condition.station if name not in jokers]
    yield from _check_group_names(others, rules.stations, (*path, key))
    yield from _check_group_names(jokers, rules.stations, (*path, "spell", "jokers"))


def _check_condition(event: Event, condition: Condition, path: KeyPath) -> Iterator[Mistake]:
    """Checks one condition, without those inside it."""
    rules = event.rules
    yield from _check_station_groups(rules, condition, path)
    yield from _check_group_names(condition.applicant, rules.stations, (*path, "applicant"))
    yield from _check_mode_names(condition.mode, (*event.mode_groups, *DEFAULT_GROUPS), (*path, "mode"))
    if isinstance(condition.during, Span):
        yield from _check_span(event, condition.during, (*path, "during"))
    # A condition with no keys holds for every QSO, so here it would rule them all out.
    rules_qsos_out = path[0] == "exclude" or path[-1] == "not"
    if rules_qsos_out and condition.model_fields_set <= {"note"}:
        yield Mistake("empty", path)
    if isinstance(condition, Goal):
        yield from _check_goal(rules, condition, path)


def _check_threshold_groups(rules: EventFile) -> Iterator[Mistake]:
    for name, award in rules.awards.items():
        for index, threshold in enumerate(award.thresholds):
            path = ("awards", name, "thresholds", index, "applicant")
            yield from _check_group_names(threshold.applicant, rules.stations, path)


def _check_ranking(rules: EventFile, name: str, ranking: Ranking) -> Iterator[Mistake]:
    path = ("rankings", name)
    if ranking.per == "operator" and not ranking.by.traits.is_sum:
        yield Mistake("value", (*path, "by"), value=ranking.by, hint="qsos")
    if ranking.by == Unit.POINTS and not rules.points:
        yield Mistake("no-points", (*path, "by"))
    if ranking.plus and not ranking.by.is_place:
        yield Mistake("not-for-unit", (*path, "plus"), value=ranking.by)
    if name in rules.awards:
        yield Mistake("twice", path)


def _check_complexity(event: Event) -> Iterator[Mistake]:
    goals = [condition for _, condition in conditions(event.rules) if isinstance(condition, Goal)]
    if len(goals) > MAX_GOALS or len(event.prizes) > MAX_PRIZES:
        yield Mistake("too-complex", ("awards",))


def find_mistakes(event: Event) -> Iterator[Mistake]:
    """Yields the mistakes for which any event file is refused. One mistake may be yielded twice."""
    rules = event.rules
    yield from _check_span(event, rules.period, ("period",))
    if not (rules.awards or rules.rankings):
        yield Mistake("missing", ("awards",))
    if rules.made_from and not rules.made_from.model_fields_set:
        yield Mistake("empty", ("made_from",))
    yield from _check_activity(event)
    yield from _check_yearly(event)
    yield from _check_groups(rules)
    for name, modes in rules.modes.items():
        yield from _check_mode_names(modes, DEFAULT_GROUPS, ("modes", name))
    for index, example in enumerate(rules.examples):
        yield from _check_example(example, ("examples", index))
    for path, condition in conditions(rules):
        if "each_of" not in path[2:]:  # a goal that is implied has the mistakes of the one that is written
            yield from _check_condition(event, condition, path)
    yield from _check_threshold_groups(rules)
    for name, ranking in rules.rankings.items():
        yield from _check_ranking(rules, name, ranking)
    yield from _check_complexity(event)


def find_excesses(event: Event) -> Iterator[Mistake]:
    """Yields the breaches of limits that only a new file is held to, because release 1.0 let them pass."""
    for name, group in event.rules.stations.items():
        if len(group.patterns) > _MAX_PATTERNS:
            yield Mistake("too-many-patterns", ("stations", name, "patterns"), value=str(_MAX_PATTERNS))
