"""A plan in words, with classes of stations named as they sound on the air."""

from collections import defaultdict
from collections.abc import Mapping

from markupsafe import Markup, escape

from bot.radio.bands import BANDS
from bot.radio.fact import About, Fact
from bot.radio.units import Unit
from bot.rules.event import Event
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
from bot.wording.texts import bold, joined, lines

_MOST_LINES = 10
_MOST_CALLS = 8


def _class_name(names: Names, prospect: Prospect, events: Mapping[str, Event]) -> Markup:
    t, fact = names.t, prospect.fact
    if fact.about == About.REGION:
        return joined([names.region(fact.value), names.on_air(fact.value)], ": ")
    if fact.about == About.ZONE:
        return t("cq-zone", zone=int(fact.value))
    if fact.about == CALL_DISTRICT:
        return escape(f"{fact.value}…")
    if fact == ANY_DISTRICT:
        return t(
            "new-districts", region=names.region(prospect.site.state), calls=names.on_air(prospect.site.state)
        )
    if fact == ANY_COUNTRY:
        return names.country(prospect.site.dxcc)
    if not prospect.group:
        return t("any-station")
    event = events[prospect.event]
    group, name = event.rules.stations[prospect.group], names.group(event, prospect.group)
    regions = dict.fromkeys([*group.regions, *(city.region for city in group.towns if city.whole_region)])
    clues = [
        *(names.on_air(code) for code in list(regions)[:10]),
        *(
            f"{names.fact(Fact.of(About.CITY, city.id), event)} ({names.on_air(city.region)})"
            for city in group.towns[:7]
            if not city.whole_region
        ),
        *(
            names.pattern(pattern)
            for pattern in group.patterns[:6]
            if not names.is_spelled_out(event, prospect.group)
        ),
        *(["RDA " + ", ".join(group.districts[:10])] if group.districts and group.title else []),
        *(f"R{area}…, UA{area}…" for area in group.call_areas),
        *(["R…, UA–UI…"] if 54 in group.countries else []),
        *([t("list-not-loaded")] if prospect.site.said else []),
    ]
    return joined([name, joined(clues)], ": ")


def _slots(names: Names, steps: list[Step]) -> str:
    modes = defaultdict(list)
    for step in sorted(steps, key=lambda step: BANDS.index(step.qso.band)):
        modes[step.qso.band].append(step.mode_name)
    return ", ".join(names.slot(band, "/".join(dict.fromkeys(found))) for band, found in modes.items())


def plan_text(names: Names, event: Event, plan: Plan, events: Mapping[str, Event], now: int) -> Markup:
    """Steps with the same station or class and the same value share a line."""
    t, groups = names.t, defaultdict(list)
    for step in plan.steps:
        one_of_many = step.prospect.named and step.prospect.fact in (ANY_MEMBER, ANY_OF_PATTERN)
        who = (
            None
            if one_of_many
            else bold(step.qso.call)
            if step.prospect.named
            else _class_name(names, step.prospect, events)
        )
        day = event.day_of(step.qso.time) if step.qso.time > max(now, event.period.start) else None
        groups[
            who, step.prospect.group, step.gain, step.unit, id(step.mandatory), step.also_serves, day
        ].append(step)
    shown = []
    for (who, _, gain, unit, _, serves, day), steps in list(groups.items())[:_MOST_LINES]:
        first, extra = steps[0].prospect, steps[0].mandatory
        required = extra is not None and bool(extra.goal.station) and extra.traits.fills_slots
        if who is None:
            calls = list(dict.fromkeys(step.qso.call for step in steps))
            examples = (
                escape(", ".join(calls[:_MOST_CALLS]) + "…" * (len(calls) > _MOST_CALLS))
                if first.fact == ANY_MEMBER
                else None
            )
            who = joined([names.group(events[first.event], first.group), examples], ": ")
        details = [
            joined([f"{len(steps)} ×" if len(steps) > 1 else None, f"+{t.number(gain)}"], " ")
            if unit == Unit.POINTS
            else names.amount("qsos", len(steps)),
            _slots(names, steps),
            names.path(steps[0].qso.setup.via),
            t("if-contest") if steps[0].qso.setup.contest else None,
            t("for-condition", terms=names.amount(extra.unit, extra.need))
            if extra and not required
            else None,
            t("from-day", date=t.day(day)) if day else None,
            t("also-serves", events=joined(events[other].title(t.lang) for other in serves[:3]))
            if serves
            else None,
        ]
        shown.append(joined([t("must") if required else "•", who, "—", joined(details, " · ")], " "))
    hidden = sum(len(steps) for steps in list(groups.values())[_MOST_LINES:])
    classes = any(not step.prospect.named for step in plan.steps)
    return lines(*shown, t("more-steps", n=hidden) if hidden else None, t("class-note") if classes else None)
