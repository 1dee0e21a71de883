"""Mistakes that only show across keys: unknown groups, dates out of order, awards that ask for nothing."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from bot.radio.bands import parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.lists import US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.modes import DEFAULT_GROUPS, parse_mode
from bot.radio.qso import DAY
from bot.radio.regions import code_in, district_in
from bot.radio.units import Unit
from bot.rules.event import NO_END, Event
from bot.rules.extents import total
from bot.rules.needs import Ladder
from bot.rules.problems import KeyPath
from bot.rules.schema import Condition, EventFile, Example, Goal, Span

Mistake = tuple[str, KeyPath, str, str]
_MAX_GOALS = 100
_MAX_PATTERNS = 50


def nearest(word: str, choices: Iterable[str]) -> str:
    return next(iter(get_close_matches(word, list(choices), 1)), "")


def _nested(condition: Condition, path: KeyPath) -> Iterator[tuple[KeyPath, Condition]]:
    yield path, condition
    if condition.unless:
        yield from _nested(condition.unless, (*path, "not"))
    if isinstance(condition, Goal):
        for key, goals in (("also", condition.also), ("either", condition.either)):
            for at, goal in enumerate(goals):
                yield from _nested(goal, (*path, key, at))


def conditions(rules: EventFile) -> Iterator[tuple[KeyPath, Condition]]:
    """Every condition in the file, with its path."""
    for key in ("points", "multipliers", "bonuses", "exclude", "awards", "rankings"):
        section = getattr(rules, key)
        for at, condition in section.items() if isinstance(section, dict) else enumerate(section):
            yield from _nested(condition, (key, at))


def _groups(
    names: tuple[str, ...], known: list[str], path: KeyPath, kind: str = "group"
) -> Iterator[Mistake]:
    return ((kind, path, name, nearest(name, known)) for name in names if name not in known)


def _modes(names: tuple[str, ...], groups: tuple[str, ...], path: KeyPath) -> Iterator[Mistake]:
    for name in names:
        if name not in groups and parse_mode(name).lower() != name:
            yield "mode", path, name, parse_mode(name).lower() or nearest(name, groups)


def _dates(event: Event, span: Span, path: KeyPath) -> Iterator[Mistake]:
    start, end = event.window(span)
    if end <= start:
        yield "backwards", path, "", ""
    elif end <= event.period.start or start >= event.period.end:
        yield "outside-period", path, "", ""


def _tiers_of(need: object) -> set[str] | None:
    return set(need) if isinstance(need, dict) else None


def _counting(rules: EventFile, goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    """Whether the keys that shape a count suit its unit."""
    unit, need = goal.units[0], goal.need
    if unit == Unit.POINTS and not rules.points:
        yield "no-points", (*path, unit), "", ""
    if not unit.is_place:
        shaping = {"per", "plus", "each_band"} - ({"each_band"} if unit.traits.fills_slots else set())
        yield from (
            ("not-for-unit", (*path, key), unit, "") for key in sorted(shaping & goal.model_fields_set)
        )
    if goal.at_most and not goal.per:
        yield "missing", (*path, "per"), "", ""
    if goal.each_band and goal.per:
        yield "not-for-unit", (*path, "per"), "each_band", ""
    levels = need.values() if isinstance(need, dict) else [need]
    if any(isinstance(level, Ladder) and level.has("all") for level in levels) and not total(rules, goal):
        yield "no-all", (*path, unit), "", ""


def _goal(rules: EventFile, goal: Goal, path: KeyPath) -> Iterator[Mistake]:
    filters = goal.model_fields_set & (Condition.model_fields.keys() - {"applicant"})
    if len(goal.units) > 1:
        yield "two-needs", path, ", ".join(goal.units), ""
    elif goal.units:
        yield from _counting(rules, goal, path)
    elif filters or not (goal.also or goal.either):
        yield "no-need", path, "", ""
    award, tiers = rules.awards[str(path[1])], _tiers_of(goal.need)
    if tiers is not None and not (tiers == _tiers_of(award.need) and 0 < len(tiers) <= 10):
        yield "tiers", (*path, goal.units[0]), "", ""
    if goal is award:
        for at, threshold in enumerate(award.thresholds):
            if goal.need is None or tiers != _tiers_of(threshold.need):
                yield "tiers", (*path, "thresholds", at, "need"), "", ""
        if not award.tiers.keys() <= (tiers or set()):
            yield "tiers", (*path, "tiers"), "", ""


def _example(example: Example, path: KeyPath) -> Iterator[Mistake]:
    for key, kind, fits in (
        ("call", "call", parse_call(tidy_call(example.call)).valid),
        ("applicant", "call", not example.applicant or parse_call(tidy_call(example.applicant)).valid),
        ("band", "band", parse_band(example.band)),
        ("mode", "mode", parse_mode(example.mode)),
        (
            "state",
            "region",
            example.state.upper() in ("", *US_STATES) or code_in(example.state) or district_in(example.state),
        ),
        ("square", "value", not example.square or tidy_locator(example.square)),
    ):
        if not fits:
            yield kind, (*path, key), getattr(example, key), ""
    if example.points is None and example.counts is None:
        yield "missing", (*path, "points"), "", ""


def find_excesses(event: Event) -> Iterator[Mistake]:
    """Limits that release 1.0 let pass, and that a file stored by it is therefore not held to."""
    for name, group in event.rules.stations.items():
        if len(group.patterns) > _MAX_PATTERNS:
            yield "too-many-patterns", ("stations", name, "patterns"), str(_MAX_PATTERNS), ""


def find_mistakes(event: Event) -> Iterator[Mistake]:
    rules, names = event.rules, list(event.rules.stations)
    yield from _dates(event, rules.period, ("period",))
    if not (rules.awards or rules.rankings):
        yield "missing", ("awards",), "", ""
    if rules.activity:
        yield from _dates(event, rules.activity, ("activity",))
        if event.activity.start < event.period.start or event.activity.end > event.period.end:
            yield "outside-period", ("activity",), "", ""
    if rules.yearly and (event.period.end == NO_END or event.period.end - event.period.start > 366 * DAY):
        yield "yearly", ("yearly",), "", ""
    for at, (name, group) in enumerate(rules.stations.items()):
        if group.everyone and not group.but:
            yield "empty", ("stations", name), "", ""
        yield from _groups(group.but, names[:at], ("stations", name, "except"), "group-above")
    for name, modes in rules.modes.items():
        yield from _modes(modes, DEFAULT_GROUPS, ("modes", name))

    for at, example in enumerate(rules.examples):
        yield from _example(example, ("examples", at))

    goals = 0
    for path, condition in conditions(rules):
        yield from _groups(condition.station, names, (*path, "station"))
        yield from _groups(condition.applicant, names, (*path, "applicant"))
        yield from _modes(condition.mode, (*event.mode_groups, *DEFAULT_GROUPS), (*path, "mode"))
        if isinstance(condition.during, Span):
            yield from _dates(event, condition.during, (*path, "during"))
        if (path[0] == "exclude" or path[-1] == "not") and not condition.model_fields_set - {"note"}:
            yield "empty", path, "", ""
        if isinstance(condition, Goal):
            goals += 1
            yield from _goal(rules, condition, path)
    for name, award in rules.awards.items():
        for at, threshold in enumerate(award.thresholds):
            yield from _groups(threshold.applicant, names, ("awards", name, "thresholds", at, "applicant"))
    for name, ranking in rules.rankings.items():
        if ranking.per == "operator" and not ranking.by.traits.is_sum:
            yield "value", ("rankings", name, "by"), ranking.by, "qsos"
        if ranking.by == Unit.POINTS and not rules.points:
            yield "no-points", ("rankings", name, "by"), "", ""
        if ranking.plus and not ranking.by.is_place:
            yield "not-for-unit", ("rankings", name, "plus"), ranking.by, ""
        if name in rules.awards:
            yield "twice", ("rankings", name), "", ""
    if goals > _MAX_GOALS or len(event.prizes) > 40:
        yield "too-complex", ("awards",), "", ""
