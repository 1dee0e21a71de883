"""Finds the events that a station may have a part in, without asking each of them.

It is an inverted index. Each group of stations files its event under keys, such as a call, a country, a
region or a club. A station has a dozen keys of its own, and its events are the union of what is filed under
those.

The trick is that the answer may hold too many events, but never too few, because the scorer has the last
word. So the index ignores `except`, bands and dates, and files a city under its whole region.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from bot.radio.callsigns import as_signed, parse_call
from bot.radio.countries import SEVERAL_ZONES
from bot.radio.fact import About, Fact
from bot.radio.places import locate
from bot.radio.qso import Site
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import Goal, Group
from bot.scoring.core.facts import NO_DAYS, Knowledge, Subject, answers_about
from bot.scoring.core.groups import compile_patterns, regions_of
from bot.scoring.core.in_hand import working_on

_Key = tuple[str, str]
"""A kind and a value. The kind is an `About`, or one of the three below."""
_CALL = "call"
_COUNTRY = "country"
_CALL_AREA = "call area"
_ANYONE = ("anyone", "")
_UNPLACED = ("Russian, of no known region", "")
_HAS_QTH = ("with a QTH, which may name a city", "")
_ANY_INITIAL = ""
_MOST_CACHED = 32


def _keys_of_group(group: Group) -> Iterator[_Key]:
    """Yields keys such that any station that may be in the group has one. Patterns have no keys."""
    if group.everyone:
        yield _ANYONE
    yield from ((_CALL, parse_call(call).base) for call in group.calls)
    yield from ((_COUNTRY, str(dxcc)) for dxcc in (*group.countries, *group.subdivision_ids))
    yield from ((_CALL_AREA, area) for area in group.call_areas)
    yield from ((About.CONTINENT, continent) for continent in group.continents)
    yield from ((About.ZONE, str(zone)) for zone in group.cq_zones)
    yield from ((About.MEMBER, name) for name in group.roster)
    yield from ((About.DISTRICT, district) for district in group.districts)
    for town in group.towns:
        yield About.CITY, town.id
        yield _HAS_QTH
        yield from ((About.DISTRICT, district) for district in town.districts)
    for region in regions_of(group):
        yield About.REGION, region
        yield _UNPLACED


def _keys_of_station(subject: Subject) -> list[_Key]:
    """Returns a station's keys, except for those that come from rosters."""
    place = subject.place
    keys: list[_Key] = [
        _ANYONE,
        (_CALL, subject.station),
        (_COUNTRY, str(place.dxcc)),
        (_CALL_AREA, place.area),
        (About.CONTINENT, place.continent),
        (About.REGION, subject.region),
        (About.DISTRICT, subject.district),
    ]
    for zone in (place.cq_zone, *SEVERAL_ZONES.get(place.dxcc, ())):
        keys.append((About.ZONE, str(zone)))
    for fact, answer in subject.answers.items():
        if answer:
            keys.append((Fact(fact).about, Fact(fact).value))
    if place.russian and not subject.region:
        keys.append(_UNPLACED)
    if place.qth:
        keys.append(_HAS_QTH)
    return keys


class _Pattern(NamedTuple):
    calls: re.Pattern[str]
    event: Event


class _PatternIndex:
    """Events, filed by patterns of calls."""

    def __init__(self) -> None:
        self._by_initial: defaultdict[str, list[_Pattern]] = defaultdict(list)
        """Patterns by their first character, or under `_ANY_INITIAL` if that varies."""

    def add(self, event: Event, patterns: Iterable[str]) -> None:
        by_initial = defaultdict(list)
        for pattern in patterns:
            initial = pattern[0] if pattern[0].isalnum() else _ANY_INITIAL
            by_initial[initial].append(pattern)
        for initial, alike in by_initial.items():
            if compiled := compile_patterns(alike):
                self._by_initial[initial].append(_Pattern(compiled, event))

    def find(self, call: str) -> Iterator[Event]:
        """Yields the events that have a pattern which fits the call."""
        for initial in {call[:1], _ANY_INITIAL}:
            for pattern in self._by_initial.get(initial, ()):
                if pattern.calls.match(call):
                    yield pattern.event


class _GroupIndex:
    """Events, filed by some of their groups."""

    def __init__(self) -> None:
        self._events_by_key: defaultdict[_Key, set[Event]] = defaultdict(set)
        self._patterns = _PatternIndex()
        self._signs = _PatternIndex()
        self._roster_names: set[str] = set()

    def add(self, event: Event, group_names: tuple[str, ...]) -> None:
        """Files an event by those of its groups. No groups stand for anyone, as they do in a condition."""
        if not group_names:
            self._events_by_key[_ANYONE].add(event)
        for name in group_names:
            group = event.rules.stations[name]
            for key in _keys_of_group(group):
                self._events_by_key[key].add(event)
            self._roster_names.update(group.roster)
            self._patterns.add(event, group.patterns)
            self._signs.add(event, group.signs)

    def find(self, subject: Subject, rosters: Mapping[str, Roster]) -> set[Event]:
        """Returns the events that are filed by a group that the station may be in."""
        keys = _keys_of_station(subject)
        for name in self._roster_names:
            if _may_be_member(subject, rosters.get(name)):
                keys.append((About.MEMBER, name))
        events: set[Event] = set()
        for key in keys:
            if key in self._events_by_key:
                events |= self._events_by_key[key]
        events.update(self._patterns.find(subject.station))
        events.update(self._signs.find(as_signed(parse_call(subject.call))))
        return events


def _may_be_member(subject: Subject, roster: Roster | None) -> bool:
    """Returns whether a roster has the station on any day. One that is not loaded may have any Russian."""
    if roster is None:
        return subject.place.russian
    return subject.station in roster.members


def _subject(call: str, site: Site, knowledge: Knowledge) -> Subject:
    answers = answers_about(call, site.said, knowledge)
    return Subject(parse_call(call).base, locate(call, site), answers, NO_DAYS, own=False, call=call)


class EventIndex:
    def __init__(self, events: Iterable[Event]) -> None:
        self._giving_points = _GroupIndex()
        """The events with points, by the groups that give them."""
        self._with_quotas = _GroupIndex()
        """The events with points, by the applicants who earn an award by QSOs with anyone."""
        self._counting = _GroupIndex()
        """The events with no points, by the groups whose stations they count."""
        editions_by_digest = defaultdict(list)
        for event in events:
            editions_by_digest[event.digest].append(event)
        self._editions = {editions[0]: editions for editions in editions_by_digest.values()}
        """All the editions of each file, by the one that is filed for them all."""
        for event in self._editions:
            with working_on(event):
                if event.rules.points:
                    self._add_with_points(event)
                else:
                    self._add_without_points(event)

    def _add_with_points(self, event: Event) -> None:
        for group_names in {rule.station for rule in event.rules.points}:
            self._giving_points.add(event, group_names)
        for award in event.rules.awards.values():
            if is_quota(award):
                self._with_quotas.add(event, award.applicant)

    def _add_without_points(self, event: Event) -> None:
        for _, goal in conditions(event.rules):
            if isinstance(goal, Goal) and goal.units:
                self._counting.add(event, goal.station)

    def concerning(self, call: str, site: Site, knowledge: Knowledge) -> set[Event]:
        """Returns the events in which that station may give points, or the applicant may have a quota."""
        station = _subject(call, site, knowledge)
        applicant = _subject(knowledge.callsign, knowledge.home, knowledge)
        events = self._giving_points.find(station, knowledge.rosters)
        return self._with_all_editions(events | self._with_quotas.find(applicant, knowledge.rosters))

    def counting(self, call: str, site: Site, knowledge: Knowledge) -> set[Event]:
        """Returns the events with no points to whose counts that station may add."""
        station = _subject(call, site, knowledge)
        return self._with_all_editions(self._counting.find(station, knowledge.rosters))

    def _with_all_editions(self, filed: set[Event]) -> set[Event]:
        return {edition for event in filed for edition in self._editions[event]}


@lru_cache(maxsize=_MOST_CACHED)
def index_of(events: tuple[Event, ...]) -> EventIndex:
    """Returns the index of some events. A worker is sent the same ones again and again, so it is cached."""
    return EventIndex(events)


def is_quota(award: Goal) -> bool:
    """Returns whether an award asks for a number of QSOs with anyone, as an activator's does."""
    return bool(award.qsos) and not award.station
