"""The events that a station may have a part in, found without asking each of them.

The answer may hold events too many, never too few: the scorer has the last word.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from bot.radio.callsigns import parse_call
from bot.radio.countries import SEVERAL_ZONES
from bot.radio.fact import About, Fact
from bot.radio.places import locate
from bot.radio.qso import Site
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import Goal, Group
from bot.scoring.core.facts import Knowledge, Subject, compile_patterns
from bot.scoring.core.scorer import answers_about

_Mark = str | tuple[str, object]
"""A fact, or something else that a group asks for and a station has."""
_ANYONE, _UNPLACED, _HAS_QTH = "anyone", "Russian, of no known region", "with a QTH"


def _wanted(group: Group) -> Iterator[_Mark]:
    if group.everyone:
        yield _ANYONE
    yield from (("call", parse_call(call).base) for call in group.calls)
    yield from (("country", dxcc) for dxcc in group.countries)
    yield from (("area", area) for area in group.call_areas)
    yield from (Fact.of(About.CONTINENT, continent) for continent in group.continents)
    yield from (Fact.of(About.ZONE, zone) for zone in group.cq_zones)
    yield from (Fact.of(About.MEMBER, name) for name in group.roster)
    regions = [*group.regions, *(district[:2] for district in group.districts)]
    districts = list(group.districts)
    for town in group.towns:
        yield from (Fact.of(About.CITY, town.id), _HAS_QTH)
        regions.append(town.region)
        districts += town.districts
    yield from (Fact.of(About.REGION, region) for region in regions)
    yield from (Fact.of(About.DISTRICT, district) for district in districts)
    if regions:
        yield _UNPLACED


def _marks(subject: Subject) -> Iterator[_Mark]:
    place = subject.place
    yield from (_ANYONE, ("call", subject.station), ("country", place.dxcc), ("area", place.area))
    yield from (fact for fact, answer in subject.answers.items() if answer)
    yield Fact.of(About.CONTINENT, place.continent)
    yield from (Fact.of(About.ZONE, zone) for zone in (place.cq_zone, *SEVERAL_ZONES.get(place.dxcc, ())))
    yield from (Fact.of(About.REGION, subject.region), Fact.of(About.DISTRICT, subject.district))
    if place.russian and not subject.region:
        yield _UNPLACED
    if place.qth:
        yield _HAS_QTH


class _GroupIndex:
    def __init__(self) -> None:
        self._by_mark: defaultdict[_Mark, set[Event]] = defaultdict(set)
        self._by_initial: defaultdict[str, list[tuple[re.Pattern[str], Event]]] = defaultdict(list)
        """Patterns by their first character, or under an empty string if that varies."""
        self._rosters: set[str] = set()

    def add(self, event: Event, names: tuple[str, ...]) -> None:
        """No names stand for anyone, as in a condition."""
        if not names:
            self._by_mark[_ANYONE].add(event)
        for group in (event.rules.stations[name] for name in names):
            for mark in _wanted(group):
                self._by_mark[mark].add(event)
            self._rosters.update(group.roster)
            by_initial = defaultdict(list)
            for pattern in group.patterns:
                by_initial[pattern[0] if pattern[0].isalnum() else ""].append(pattern)
            for initial, patterns in by_initial.items():
                if compiled := compile_patterns(patterns):
                    self._by_initial[initial].append((compiled, event))

    def find(self, subject: Subject, rosters: Mapping[str, Roster]) -> set[Event]:
        marks, station = list(_marks(subject)), subject.station
        for name in self._rosters:
            if station in rosters[name].members if name in rosters else subject.place.russian:
                marks.append(Fact.of(About.MEMBER, name))
        found = set[Event]().union(*(self._by_mark.get(mark, ()) for mark in marks))
        for initial in {station[:1], ""}:
            found.update(
                event for pattern, event in self._by_initial.get(initial, ()) if pattern.match(station)
            )
        return found


def _subject(call: str, site: Site, knowledge: Knowledge) -> Subject:
    answers = answers_about(call, site.said, knowledge)
    return Subject(parse_call(call).base, locate(call, site), answers, (0, 0), own=False)


class EventIndex:
    def __init__(self, events: Iterable[Event], beneath: "EventIndex | None" = None) -> None:
        """It also finds the events of the index `beneath`."""
        self._beneath = beneath
        self._giving, self._quotas, self._counting = _GroupIndex(), _GroupIndex(), _GroupIndex()
        for event in events:
            for groups in {rule.station for rule in event.rules.points}:
                self._giving.add(event, groups)
            for _, goal in () if event.rules.points else conditions(event.rules):
                if isinstance(goal, Goal) and goal.units:
                    self._counting.add(event, goal.station)
            for award in event.rules.awards.values():
                if award.qsos and not award.station and event.rules.points:
                    self._quotas.add(event, award.applicant)

    def concerning(self, call: str, site: Site, knowledge: Knowledge) -> set[Event]:
        """The events in which that station may give points, or the applicant may have a quota."""
        giving = self._giving.find(_subject(call, site, knowledge), knowledge.rosters)
        giving.update(self._beneath.concerning(call, site, knowledge) if self._beneath else ())
        mine = _subject(knowledge.callsign, knowledge.home, knowledge)
        return giving | self._quotas.find(mine, knowledge.rosters)

    def counting(self, call: str, site: Site, knowledge: Knowledge) -> set[Event]:
        """The events with no points to whose counts that station may add."""
        found = self._counting.find(_subject(call, site, knowledge), knowledge.rosters)
        return found.union(self._beneath.counting(call, site, knowledge) if self._beneath else ())
