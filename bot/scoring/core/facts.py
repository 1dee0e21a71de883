"""Whether a station belongs to each of an event's groups: yes, no or undecided, and on what ground."""

import fnmatch
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.cities import CITIES, City, qth_names
from bot.radio.countries import SEVERAL_ZONES
from bot.radio.fact import NO_FACT, About, Fact
from bot.radio.lists import successor
from bot.radio.places import Place
from bot.radio.qso import NOWHERE, Site
from bot.rules.rosters import Roster
from bot.rules.schema import Group

Truth = bool | None
"""None is undecided."""
UserAnswers = Mapping[Fact, bool]
"""What a user has said about one station, by fact."""


@dataclass(frozen=True)
class Knowledge:
    """What is known beyond the QSOs themselves."""

    callsign: str = ""
    """The applicant. If empty, everything about the applicant is undecided."""
    home: Site = NOWHERE
    rosters: Mapping[str, Roster] = field(default_factory=dict)
    answers: Mapping[str, UserAnswers] = field(default_factory=dict)
    """By base call for memberships, and by the call as located (UA3ZZZ/9) for places."""

    @cached_property
    def answered_stations(self) -> frozenset[str]:
        """The stations about which the user has said something."""
        return frozenset(parse_call(call).base for call in self.answers)


class Finding(NamedTuple):
    truth: Truth
    ground: str = ""
    """`list`, `roster`, `callsign`, `log` or `answers`; `except` if only an exception is undecided."""
    fact: Fact = NO_FACT
    """The fact that makes it true, if it is a place or a membership."""
    doubts: tuple[Fact, ...] = ()
    """The facts that would settle it."""


NO = Finding(False)
UNKNOWN_APPLICANT = Fact("applicant")
VANISHED = Fact("vanished")
NOT_OF_THE_STATION = frozenset({UNKNOWN_APPLICANT, VANISHED})
"""The doubts that no answer about the station would settle."""


def all_of(truths: Iterable[Truth]) -> Truth:
    seen = set(truths)
    return False if False in seen else None if None in seen else True


def any_of(truths: Iterable[Truth]) -> Truth:
    seen = set(truths)
    return True if True in seen else None if None in seen else False


def negate(truth: Truth) -> Truth:
    return None if truth is None else not truth


def parse_answers(said: str) -> dict[Fact, bool]:
    return {Fact(fact.lstrip("!")): not fact.startswith("!") for fact in said.split()}


def format_answers(answers: UserAnswers) -> str:
    return " ".join(sorted(fact if answer else f"!{fact}" for fact, answer in answers.items()))


def affirmed(answers: UserAnswers) -> dict[str, str]:
    """What the user said yes to, by what it is about: their word on the region, the city and so on."""
    facts = [Fact(fact) for fact, answer in sorted(answers.items()) if answer]
    return {fact.about: fact.value for fact in facts}


def compile_patterns(patterns: Iterable[str]) -> re.Pattern[str] | None:
    parts = [fnmatch.translate(pattern.replace("#", "[0-9]")) for pattern in patterns]
    return re.compile("|".join(parts)) if parts else None


class Subject:
    """One station at one time, to be asked about."""

    def __init__(
        self,
        station: str,
        place: Place,
        answers: UserAnswers,
        days: tuple[int, int],
        own: bool,
        call: str = "",
    ) -> None:
        self.call = call or station
        self.station, self.place, self.answers, self._days, self._own = station, place, answers, days, own
        self._said = said = affirmed(answers)
        city = CITIES.get(said.get(About.CITY, ""))
        region = said.get(About.REGION) or said.get(About.DISTRICT, "")[:2] or (city.region if city else "")
        denied = answers.get(Fact.of(About.REGION, place.region)) is False
        self.region = region or ("" if denied else place.region)
        self._ground = "word" if self.region != place.region else "log" if place.region_logged else "callsign"
        self.district = said.get(About.DISTRICT) or (place.district if self.region == place.region else "")

    def in_region(self, code: str) -> Finding:
        fact = Fact.of(About.REGION, code)
        if self.region:
            return Finding(self.region == code, self._ground, fact)
        if fact in self.answers:
            return Finding(False, "word")
        return Finding(None, doubts=(fact,)) if self.place.russian else NO

    def _within(self, region: str, fact: Fact) -> Finding:
        """For part of a region, when nothing names the part."""
        outer = self.in_region(region)
        return outer if outer.truth is False else Finding(None, doubts=(fact,))

    def in_district(self, district: str) -> Finding:
        fact = Fact.of(About.DISTRICT, district)
        if fact in self.answers or About.DISTRICT in self._said:
            return Finding(self.answers.get(fact, False), "word", fact)
        if self.district:
            return Finding(successor(self.district) == successor(district), "log", fact)
        return self._within(district[:2], fact)

    def in_city(self, city: City) -> Finding:
        fact = Fact.of(About.CITY, city.id)
        if city.whole_region:
            return self.in_region(city.region)
        if fact in self.answers or About.CITY in self._said:
            return Finding(self.answers.get(fact, False), "word", fact)
        if self.district:
            return Finding(
                self.district in city.districts, "word" if About.DISTRICT in self._said else "log", fact
            )
        if self.place.qth and self._ground != "word" and qth_names(self.place.qth, city):
            return Finding(True, "log", fact)
        return self._within(city.region, fact)

    def in_continents(self, continents: tuple[str, ...]) -> Finding:
        continent = self._said.get(About.CONTINENT, self.place.continent)
        ground = "callsign" if continent == self.place.continent else "word"
        return Finding(continent in continents, ground, Fact.of(About.CONTINENT, continent))

    def in_zone(self, zone: int) -> Finding:
        fact = Fact.of(About.ZONE, zone)
        if fact in self.answers or About.ZONE in self._said:
            return Finding(self.answers.get(fact, False), "word", fact)
        if not self.place.cq_zone and zone in SEVERAL_ZONES.get(self.place.dxcc, ()):
            return Finding(None, doubts=(fact,))
        return Finding(zone == self.place.cq_zone, "list", fact)

    @property
    def open_zones(self) -> tuple[int, ...]:
        """Those that it may be in, if its zone is not known."""
        return tuple(
            zone for zone in SEVERAL_ZONES.get(self.place.dxcc, ()) if self.in_zone(zone).truth is None
        )

    def settled(self) -> Place:
        """The place, with the user's word in it."""
        zone = self._said.get(About.ZONE, "")
        return self.place._replace(
            region=self.region,
            district=self.district,
            cq_zone=int(zone) if zone.isdigit() else self.place.cq_zone,
            continent=self._said.get(About.CONTINENT, self.place.continent),
        )

    def in_roster(self, name: str, roster: Roster | None) -> Finding:
        fact = Fact.of(About.MEMBER, name)
        listed = roster.lists(self.station, *self._days) if roster else None
        # A loaded list outranks the user's word about others, but people know their own clubs.
        if fact in self.answers and self.answers[fact] != listed and (roster is None or self._own):
            return Finding(self.answers[fact], "word", fact)
        if roster:
            return Finding(listed, "roster", fact)
        return Finding(None, doubts=(fact,)) if self.place.russian else NO


class GroupTest:
    """One group of an event, prepared for many stations. `Rulebook.typical` keeps all that it reads."""

    def __init__(self, group: Group) -> None:
        self._group, self._towns, self._everyone = group, group.towns, group.everyone
        self._calls, self._pattern = frozenset(group.calls), compile_patterns(group.patterns)
        self._signed = [frozenset(call.split("/")) for call in group.calls if "/" in call]

    def _findings(self, subject: Subject, rosters: Mapping[str, Roster]) -> Iterator[Finding]:
        group, place = self._group, subject.place
        if self._everyone or subject.station in self._calls:
            yield Finding(True, "list")
        signs = any(parts.issubset(subject.call.split("/")) for parts in self._signed)
        if signs or (self._pattern and self._pattern.match(subject.station)):
            yield Finding(True, "list")
        if place.dxcc in group.countries or place.area in group.call_areas:
            yield Finding(True, "callsign")
        if group.cq_zones and (zones := subject.open_zones) and set(zones) <= set(group.cq_zones):
            yield Finding(True, "callsign")
        yield from map(subject.in_zone, group.cq_zones)
        if group.continents:
            yield subject.in_continents(group.continents)
        yield from (subject.in_roster(name, rosters.get(name)) for name in group.roster)
        if place.russian or subject.region or subject.answers:
            yield from map(subject.in_region, group.regions)
            yield from map(subject.in_city, self._towns)
            yield from map(subject.in_district, group.districts)

    def test(self, subject: Subject, rosters: Mapping[str, Roster], above: Mapping[str, Finding]) -> Finding:
        findings = list(self._findings(subject, rosters))
        own = min((f for f in findings if f.truth), key=lambda f: f.ground == "word", default=None)
        others = [above[name] for name in self._group.but]
        truth = all_of([any_of(f.truth for f in findings), *(negate(f.truth) for f in others)])
        if truth is None:
            doubts = (doubt for f in (*([] if own else findings), *others) for doubt in f.doubts)
            return Finding(None, "except" if own else "", doubts=tuple(dict.fromkeys(doubts)))
        if own and truth:
            return own._replace(ground="word") if any(f.ground == "word" for f in others) else own
        return Finding(False, "word") if any(f.ground == "word" for f in (*findings, *others)) else NO
