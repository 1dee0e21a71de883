"""Words a plan of QSOs. A class of stations is named with how its calls sound on the air.

A plan has one step for each QSO, and may have hundreds. Steps that would read the same except for their
bands and modes have an equal `_LineKey`, and share a line.
"""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from markupsafe import Markup, escape

from bot.radio.bands import BANDS
from bot.radio.fact import About
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Condition
from bot.scoring.what_if.advice import Plan, Step
from bot.scoring.what_if.prospects import (
    ANY_COUNTRY,
    ANY_DISTRICT,
    ANY_MEMBER,
    ANY_OF_PATTERN,
    CALL_DISTRICT,
    Prospect,
)
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, first_few, joined, lines

_MOST_LINES = 10
_MOST_CALLS = 8
_MOST_REGIONS = 10
_MOST_TOWNS = 7
_MOST_PATTERNS = 6
_MOST_DISTRICTS = 10
_MOST_OTHER_EVENTS = 3
_EUROPEAN_RUSSIA = 54
"""A DXCC number."""


class _LineKey(NamedTuple):
    """What the steps on one line have in common."""

    who: Markup | None
    """The call or the class of stations. It is None for real calls that are merely some of a large group."""
    group: str
    gain: Number
    unit: str
    condition_id: int
    """The `id` of the further condition that the steps are for. The condition itself cannot be hashed."""
    also_serves: tuple[str, ...]
    day: date | None
    """The day for the QSOs, if they have to wait for a later one."""


def _hints(names: Names, event: Event, group_name: str) -> list[str]:
    """Returns the ways in which the stations of a group can be recognised on the air."""
    group = event.rules.stations[group_name]
    regions_of_cities = [city.region for city in group.towns if city.whole_region]
    regions = list(dict.fromkeys([*group.regions, *regions_of_cities]))
    hints = [names.on_air(region) for region in regions[:_MOST_REGIONS]]
    for city in group.towns[:_MOST_TOWNS]:
        if not city.whole_region:
            hints.append(f"{names.city(city.id, event)} ({names.on_air(city.region)})")
    # The name of a group that is spelled out shows its patterns already.
    if not names.is_spelled_out(event, group_name):
        hints += [names.pattern(pattern) for pattern in (*group.patterns, *group.signs)[:_MOST_PATTERNS]]
    if group.districts and group.title:
        hints.append("RDA " + ", ".join(group.districts[:_MOST_DISTRICTS]))
    hints += [f"R{area}…, UA{area}…" for area in group.call_areas]
    if _EUROPEAN_RUSSIA in group.countries:
        hints.append("R…, UA–UI…")
    if group.but and not names.is_spelled_out(event, group_name):
        hints.append(names.t("class-except", others=names.groups(event, group.but)))
    return hints


def _class_name(names: Names, prospect: Prospect, events: Mapping[str, Event]) -> Markup:
    """Names the class of stations that a prospect stands for, with how their calls begin."""
    t = names.t
    fact = prospect.fact
    if fact.about == About.REGION:
        return joined([names.region(fact.value), names.on_air(fact.value)], ": ")
    if fact.about == About.ZONE:
        return names.zone(int(fact.value))
    if fact.about == CALL_DISTRICT:
        return escape(f"{fact.value}…")
    if fact == ANY_DISTRICT:
        region = prospect.site.state
        return t("new-districts", region=names.region(region), calls=names.on_air(region))
    if fact == ANY_COUNTRY:
        return names.country(prospect.site.dxcc)
    if not prospect.group:
        return t("any-station")
    event = events[prospect.event]
    hints = _hints(names, event, prospect.group)
    if prospect.site.said:
        # The planner has had to assume the membership, because the roster is not loaded.
        hints.append(t("list-not-loaded"))
    return joined([names.group(event, prospect.group), joined(hints)], ": ")


def _suffix_wanted(t: Texts, step: Step) -> Markup | None:
    """Says which letter the suffix of a class must have, in a step toward a word."""
    if not (step.prospect.letter and step.goal and step.goal.spell):
        return None
    return t(f"suffix-{step.goal.spell.letter}", letter=step.prospect.letter)


def _who(names: Names, step: Step, events: Mapping[str, Event]) -> Markup | None:
    """Names the station or class of a step. Returns None for a call that is one of many in its group."""
    if not step.prospect.named:
        return joined([_class_name(names, step.prospect, events), _suffix_wanted(names.t, step)], " · ")
    if step.prospect.fact in (ANY_MEMBER, ANY_OF_PATTERN):
        return None
    return bold(step.qso.call)


def _group_with_calls(names: Names, steps: list[Step], events: Mapping[str, Event]) -> Markup:
    """Names the group that the steps' stations are in. If they are on a roster, it lists some of them."""
    prospect = steps[0].prospect
    if prospect.fact != ANY_MEMBER:
        return _class_name(names, prospect, events)
    group = names.group(events[prospect.event], prospect.group)
    calls = list(dict.fromkeys(step.qso.call for step in steps))
    return joined([group, first_few(calls, _MOST_CALLS)], ": ")


def _slots(names: Names, steps: list[Step]) -> str:
    """Lists the steps' bands, each with its modes: `40m CW/PHONE, 20m CW`."""
    modes_by_band: dict[str, list[str]] = defaultdict(list)
    for step in sorted(steps, key=lambda step: BANDS.index(step.qso.band)):
        modes = modes_by_band[step.qso.band]
        if step.mode_name not in modes:
            modes.append(step.mode_name)
    return ", ".join(names.slot(band, "/".join(modes)) for band, modes in modes_by_band.items())


def _amount(names: Names, key: _LineKey, count: int) -> str:
    """Says what the `count` steps of a line give: `+50`, `3 × +50`, or `3 QSOs` if it is not points."""
    if key.unit != Unit.POINTS:
        return names.amount(Unit.QSOS, count)
    gain = f"+{names.t.number(key.gain)}"
    return f"{count} × {gain}" if count > 1 else gain


def _line(names: Names, key: _LineKey, steps: list[Step], events: Mapping[str, Event]) -> Markup:
    """Says whom to work, for how much, on which bands and modes, and on what terms."""
    t = names.t
    setup = steps[0].qso.setup
    condition = steps[0].mandatory
    # A further condition that asks for QSOs with certain stations can be met in no other way.
    is_required = condition is not None and bool(condition.goal.station) and condition.traits.fills_slots

    details: list[str | None] = [_amount(names, key, len(steps)), _slots(names, steps)]
    if not setup.satellite:
        details.append(names.path(setup.via))
    if goal := steps[0].goal:
        details.append(names.special_qso(goal.satellite, goal.signing))
    if setup.contest:
        details.append(t("if-contest"))
    if condition and not is_required:
        details.append(t("for-condition", terms=names.amount(condition.unit, condition.need)))
    if key.day:
        details.append(t("from-day", date=t.day(key.day)))
    if key.also_serves:
        titles = [events[other].title(t.lang) for other in key.also_serves[:_MOST_OTHER_EVENTS]]
        details.append(t("also-serves", events=joined(titles)))

    bullet = t("must") if is_required else "•"
    who = _group_with_calls(names, steps, events) if key.who is None else key.who
    return joined([bullet, who, "—", joined(details, " · ")], " ")


def _exceptions(names: Names, event: Event, plan: Plan) -> Markup | None:
    """Names the groups whose stations may give less than the line of a class says."""
    rules = event.rules
    lowering: list[Condition | None] = [*rules.exclude]
    lowering += [rule for rule in rules.multipliers if rule.value < 1]
    if any(step.unit == Unit.POINTS for step in plan.steps):
        lowering += [rule.unless for rule in (*rules.points, *rules.multipliers, *rules.bonuses)]
    lowering += [step.goal.unless for step in plan.steps if step.goal]
    groups = [name for condition in lowering if condition for name in condition.station]
    if not groups:
        return None
    return names.t("class-exceptions", groups=names.groups(event, list(dict.fromkeys(groups))))


def plan_text(names: Names, event: Event, plan: Plan, events: Mapping[str, Event], now: int) -> Markup:
    """Words a plan for `event`. `events` holds, by id, every event that the steps refer to."""
    start = max(now, event.period.start)
    steps_by_line: dict[_LineKey, list[Step]] = defaultdict(list)
    who_by_prospect: dict[Prospect, Markup | None] = {}
    for step in plan.steps:
        if step.prospect not in who_by_prospect:
            who_by_prospect[step.prospect] = _who(names, step, events)
        key = _LineKey(
            who=who_by_prospect[step.prospect],
            group=step.prospect.group,
            gain=step.gain,
            unit=step.unit,
            condition_id=id(step.mandatory),
            also_serves=step.also_serves,
            day=event.day_of(step.qso.time) if step.qso.time > start else None,
        )
        steps_by_line[key].append(step)

    keys = list(steps_by_line)
    shown = [_line(names, key, steps_by_line[key], events) for key in keys[:_MOST_LINES]]
    steps_left_out = sum(len(steps_by_line[key]) for key in keys[_MOST_LINES:])
    if steps_left_out:
        shown.append(names.t("more-steps", n=steps_left_out))
    if any(not step.prospect.named for step in plan.steps):
        shown.append(names.t("class-note"))
    has_classes = any(not step.prospect.named or step.prospect.fact for step in plan.steps)
    return lines(*shown, _exceptions(names, event, plan) if has_classes else None)
