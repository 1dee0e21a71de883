"""Words an event's rules from the same data that is scored, so that the two cannot drift apart."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from markupsafe import Markup

from bot.radio.bands import HF_BANDS
from bot.radio.units import Unit
from bot.rules.checks import conditions
from bot.rules.event import NO_END, NO_START, Event
from bot.rules.rosters import Roster
from bot.rules.schema import Apply, Bonus, Goal, Ranking, Rule
from bot.wording.authors import organiser_line, own_words, source_line
from bot.wording.made_from import made_from_rules
from bot.wording.names import Names
from bot.wording.progress import heading
from bot.wording.terms import award_terms, cards_needed, ranking_terms
from bot.wording.texts import Texts, blocks, bold, bullets, clipped, first_few, joined, lines

_MOST_CALLS = 8
_STATIONS_IN_ESSENTIALS = 3
_SECTION_ROOM = 12_000
"""A list in the rules ends once it has this many characters, which is about three messages."""
_LONGEST_ESSENTIAL = 1000


def rule_line(names: Names, event: Event, rule: Rule, sign: str = "") -> Markup:
    """Words a rule of points, a multiplier or a bonus. `sign` goes before its value: `160m: ×2`."""
    t = names.t
    condition = names.condition(event, rule) or t("any-station")
    value = bold(sign + t.number(rule.value))
    if isinstance(rule, Bonus) and rule.once:
        value = joined([value, t("bonus-once")], " ")
    return joined([condition, value], ": ")


def how_to_apply(names: Names, event: Event, apply: Apply, now: int | None = None) -> Markup:
    """Says how to apply for an award, and by when. With `now`, it also tells if the deadline has passed."""
    t = names.t
    deadline = None
    if apply.by:
        end = event.end_of(apply.by)
        has_passed = now is not None and now >= end
        deadline = t("deadline-passed" if has_passed else "deadline", time=t.both_times(end - 1))
    return joined([own_words(t, event, apply.how), deadline], " ")


def roster_state(names: Names, name: str, roster: Roster | None, event: Event | None = None) -> Markup:
    """Says when a roster was loaded and how long it is, or that it is missing."""
    t = names.t
    title = names.roster(name, event)
    if roster is None:
        return t("roster-missing", roster=title)
    return t("roster-loaded", roster=title, n=len(roster.members), date=t.day(roster.loaded))


def _roster_with_note(names: Names, event: Event, name: str, roster: Roster | None) -> Markup:
    state = roster_state(names, name, roster, event)
    source = names.sources.get(name)
    if roster and source and source.note:
        return joined([state, source.note.say(names.t.lang)], " ")
    return state


def _next_start_or_end(t: Texts, event: Event, now: int) -> Markup | None:
    """Gives the coming start or end, but only to a user who has a time zone of their own to see it in."""
    if not t.zone or event.state(now) == "ended":
        return None
    if now < event.activity.start:
        return t("rules-starts", time=t.both_times(event.activity.start))
    if event.period.end == NO_END:
        return None
    return t("rules-ends", time=t.both_times(event.period.end - 1))


def _introduction(names: Names, event: Event, now: int, origin: Markup | None) -> Markup:
    """Returns the top of the rules: the title, the organiser and the dates."""
    t = names.t
    shown: list[str | None] = [heading(t, event, now)]
    if event.by_a_user:
        shown.append(origin or t("by-a-user"))
    shown.append(organiser_line(t, event))
    if event.period.start == NO_START and event.period.end == NO_END:
        shown.append(t("rules-any-date"))
    else:
        shown.append(t("rules-period", dates=names.dates(event, event.period)))
    if event.activity != event.period:
        shown.append(t("rules-activity", dates=names.dates(event, event.activity)))
    shown.append(_next_start_or_end(t, event, now))
    if event.rules.yearly:
        shown.append(t("rules-yearly"))
    return lines(*shown)


def _fitted(t: Texts, items: Iterable[str], count: int) -> list[str]:
    """Takes as many of `count` items as a section has room for. The others are never worded."""
    return t.as_many_as_fit(items, count, _SECTION_ROOM)


def _awards_items(names: Names, event: Event) -> list[str]:
    terms = (clipped(award_terms(names, event, prize), _SECTION_ROOM) for prize in event.prizes)
    return _fitted(names.t, terms, len(event.prizes))


def _points_items(names: Names, event: Event) -> list[str]:
    rules = event.rules
    items = []
    for sign, listed in (("", rules.points), ("×", rules.multipliers), ("+", rules.bonuses)):
        worded = (rule_line(names, event, rule, sign) for rule in listed)
        items += _fitted(names.t, worded, len(listed))
    if len(rules.points) > 1:
        items.append(names.t("rules-highest"))
    return items


def _station_item(names: Names, event: Event, name: str) -> Markup:
    line = joined([names.group(event, name), names.group_in_full(event, name)], ": ")
    return clipped(line, _SECTION_ROOM)


def _stations_items(names: Names, event: Event) -> list[str]:
    """Spells out each group of stations that the other sections call by a short name."""
    groups = [name for name in event.rules.stations if not names.is_spelled_out(event, name)]
    return _fitted(names.t, (_station_item(names, event, name) for name in groups), len(groups))


def _has_repeats(event: Event) -> bool:
    """Returns whether an event counts points or QSOs, so that it matters which QSOs are repeats."""
    if event.rules.points:
        return True
    for _, condition in conditions(event.rules):
        if isinstance(condition, Goal) and condition.qsos:
            return True
        if isinstance(condition, Ranking) and condition.by == Unit.QSOS:
            return True
    return False


def _mode_group(name: str, modes: tuple[str, ...]) -> str:
    """Returns `PHONE (SSB, FM)`, or just the name if the group holds nothing but its namesake."""
    if modes == (name,):
        return name.upper()
    return f"{name} ({', '.join(modes)})".upper()


def _repeats_item(t: Texts, event: Event) -> Markup:
    """Says when a station may be worked again."""
    if not event.rules.repeats:
        return t("rules-no-repeats")
    return t("rules-repeats", when=t.either(t(f"repeat-{part}") for part in event.rules.repeats))


def _counting_items(names: Names, event: Event) -> list[str]:
    """Says which QSOs count: the bands, cards, modes, repeats and exclusions, and then the file's notes."""
    t = names.t
    rules = event.rules
    has_repeats = _has_repeats(event)
    items: list[str] = []
    if rules.bands:
        items.append(t("rules-bands", bands=names.bands(rules.bands)))
    some_award_needs_cards = any(award.cards for award in rules.awards.values())
    if rules.cards or (event.standing and not some_award_needs_cards):
        items.append(cards_needed(names, rules.cards))
    elif not some_award_needs_cards:
        items.append(t("rules-counted-without-cards"))  # a club's regulation is often silent on them
    if rules.modes:
        groups = [_mode_group(name, modes) for name, modes in rules.modes.items()]
        items.append(t("rules-modes", modes=", ".join(groups)))
    elif has_repeats:
        items.append(t("rules-default-modes"))
    if has_repeats:
        items.append(_repeats_item(t, event))
    items += [t("rules-exclude", condition=names.condition(event, rule)) for rule in rules.exclude]
    if rules.made_from:
        items += made_from_rules(t, rules.made_from)
    items += [own_words(t, event, note) for note in rules.notes]
    return items


def _applying_items(names: Names, event: Event, now: int) -> list[Markup]:
    """Lists each different way to apply: the event's own, and those of its awards and rankings."""
    rules = event.rules
    ways = [rules.apply]
    ways += [award.apply for award in rules.awards.values()]
    ways += [ranking.apply for ranking in rules.rankings.values()]
    return list(dict.fromkeys(how_to_apply(names, event, way, now) for way in ways if way))


def _section(title: Markup, items: Iterable[str]) -> Markup | None:
    """Returns a bold title over a bullet list, or None if there is nothing to list."""
    body = bullets(item for item in items if item)
    return lines(bold(title), body) if body else None


def rules_text(
    names: Names, event: Event, rosters: Mapping[str, Roster], now: int, origin: Markup | None = None
) -> Markup:
    """Words all of an event's rules, section by section. `rosters` holds those that are loaded.

    `origin` says who added a user's event, if more is known than that a user did.
    """
    t = names.t
    rules = event.rules
    rankings = [ranking_terms(names, event, name) for name in rules.rankings]
    roster_states = (_roster_with_note(names, event, name, rosters.get(name)) for name in event.rosters)
    readings = [own_words(t, event, reading) for reading in rules.readings]
    return blocks(
        _introduction(names, event, now, origin),
        _section(t("rules-awards"), _awards_items(names, event)),
        _section(t("rules-points"), _points_items(names, event)),
        _section(t("rules-stations"), _stations_items(names, event)),
        _section(t("rules-counting"), _counting_items(names, event)),
        _section(t("rules-rankings"), rankings),
        _section(t("rules-apply"), _applying_items(names, event, now)),
        _section(t("rules-rosters"), _fitted(t, roster_states, len(event.rosters))),
        _section(t("rules-readings"), readings),
        source_line(t, event),
    )


class _Breadth(NamedTuple):
    """How general a rule is. Of two, the more general one compares as the greater."""

    for_any_date_applicant_and_path: bool
    for_any_mode: bool
    hf_band_count: int


def _breadth(rule: Rule) -> _Breadth:
    bands = set(rule.band or HF_BANDS)
    return _Breadth(
        for_any_date_applicant_and_path=not (
            rule.during or rule.applicant or rule.via or rule.satellite or rule.signing
        ),
        for_any_mode=not rule.mode,
        hf_band_count=len(bands & set(HF_BANDS)),
    )


def _rule_with_calls(names: Names, event: Event, rule: Rule) -> Markup:
    """Words a rule, and adds in brackets the first few calls that its groups' names do not show."""
    calls: list[str] = []
    for name in rule.station:
        if not names.is_spelled_out(event, name):
            calls += event.rules.stations[name].calls
    line = rule_line(names, event, rule)
    if not calls:
        return line
    return joined([line, f"({first_few(calls, _MOST_CALLS)})"], " ")


def best_stations(names: Names, event: Event, count: int) -> list[Markup]:
    """Says what the best `count` kinds of station give, the most first. Each has its most general rule."""
    rules_by_stations: dict[tuple[str, ...], list[Rule]] = {}
    for rule in sorted(event.rules.points, key=lambda rule: -rule.value):
        rules_by_stations.setdefault(rule.station, []).append(rule)
    general_rules = [max(rules, key=_breadth) for rules in rules_by_stations.values()]
    return [_rule_with_calls(names, event, rule) for rule in general_rules[:count]]


def essentials(names: Names, event: Event) -> Markup:
    """Gives the terms of an event's first award, and the stations that give the most.

    An event with no points lists its first group of stations instead.
    """
    target = None
    if event.prizes:
        terms = award_terms(names, event, event.prizes[0])
        target = names.t("target", award=clipped(terms, _LONGEST_ESSENTIAL))
    stations = best_stations(names, event, _STATIONS_IN_ESSENTIALS)
    if not stations and event.rules.stations:
        first_group = next(iter(event.rules.stations))
        stations = [clipped(names.group_in_full(event, first_group), _LONGEST_ESSENTIAL)]
    return lines(target, bullets(stations))
