"""An event's groups of stations, prepared to test many stations. Nothing here depends on who asks."""

import fnmatch
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from bot.radio.callsigns import as_signed, parse_call
from bot.radio.places import Place
from bot.radio.qso import Qso
from bot.rules.rosters import Roster
from bot.rules.schema import Group
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.facts import (
    NO,
    UNKNOWN_APPLICANT,
    Finding,
    Ground,
    Subject,
    all_of,
    any_of,
    any_rests_on_answers,
    negate,
)
from bot.scoring.core.memo import KEY_BYTES, RULEBOOKS, remember

_ANOTHER_REGION = "--"
"""Stands for all the regions, or all the subdivisions, that no group names."""


def compile_patterns(patterns: Iterable[str]) -> re.Pattern[str] | None:
    """Returns one regular expression for patterns of calls such as `R100*`, or None if there are none."""
    key = tuple(patterns)
    if not key:
        return None
    if known := RULEBOOKS.patterns.get(key):
        return known
    expressions = [fnmatch.translate(pattern.replace("#", "[0-9]")) for pattern in dict.fromkeys(key)]
    return remember(RULEBOOKS.patterns, key, re.compile("|".join(expressions)), KEY_BYTES * len(key))


def fits_as_signed(signs: re.Pattern[str] | None, call: str) -> bool:
    """Returns whether a call, as it is signed, fits some compiled `signs`."""
    if signs is None:
        return False
    signed = as_signed(parse_call(call))
    return bool(signed and signs.match(signed))


def regions_of(group: Group) -> list[str]:
    """Returns the regions that a group names, and those in which its districts and cities lie."""
    regions = list(group.regions)
    regions += [district[:2] for district in group.districts]
    regions += [town.region for town in group.towns]
    return regions


class GroupTest:
    """Tests stations against one group. Whatever it reads of a place, `StationGroups.typical` must keep."""

    def __init__(self, group: Group) -> None:
        self._group = group
        self._towns = group.towns
        self._everyone = group.everyone
        self._calls = frozenset(group.calls)
        self._signed_calls = [frozenset(call.split("/")) for call in group.calls if "/" in call]
        """The parts of each call that is listed with a stroke. K3Y/1 is matched by K3Y/1/QRP too."""

    @cached_property
    def _pattern(self) -> re.Pattern[str] | None:
        return compile_patterns(self._group.patterns)

    @cached_property
    def _signs(self) -> re.Pattern[str] | None:
        return compile_patterns(self._group.signs)

    def _in_subdivisions(self, subject: Subject) -> list[Finding]:
        """Returns the findings on `subdivisions` and `signs`. The call only fills in for a STATE."""
        of_its_country = self._group.subdivision_ids.get(subject.place.dxcc, [])
        findings = [subject.in_subdivision(subdivision) for subdivision in of_its_country]
        is_told = bool(findings) and all(finding.truth is not None for finding in findings)
        if not is_told and fits_as_signed(self._signs, subject.call):
            findings.append(Finding(True, Ground.CALLSIGN))
        return findings

    def _lists(self, subject: Subject) -> bool:
        if self._everyone or subject.station in self._calls:
            return True
        if self._pattern and self._pattern.match(subject.station):
            return True
        return any(parts.issubset(subject.call.split("/")) for parts in self._signed_calls)

    def _has_all_open_zones(self, subject: Subject) -> bool:
        """Returns whether the station's zone is unknown, but every zone that it may be in is the group's."""
        if not self._group.cq_zones:
            return False
        zones = set(subject.open_zones)
        return bool(zones) and zones.issubset(self._group.cq_zones)

    def _findings(self, subject: Subject, rosters: Mapping[str, Roster]) -> Iterator[Finding]:
        """Yields the findings on the group's keys, any one of which can put the station in the group."""
        group = self._group
        place = subject.place
        if self._lists(subject):
            yield Finding(True, Ground.LIST)
        if place.dxcc in group.countries or place.area in group.call_areas:
            yield Finding(True, Ground.CALLSIGN)
        if self._has_all_open_zones(subject):
            yield Finding(True, Ground.CALLSIGN)
        yield from map(subject.in_zone, group.cq_zones)
        if group.subdivisions or group.signs:
            yield from self._in_subdivisions(subject)
        if group.continents:
            yield subject.in_continents(group.continents)
        for name in group.roster:
            yield subject.in_roster(name, rosters.get(name))
        if place.russian or subject.region or subject.answers:
            yield from map(subject.in_region, group.regions)
            yield from map(subject.in_city, self._towns)
            yield from map(subject.in_district, group.districts)

    def test(self, subject: Subject, rosters: Mapping[str, Roster], above: Mapping[str, Finding]) -> Finding:
        """Returns whether a station is in the group.

        `above` has its findings in the groups defined earlier.
        """
        findings = list(self._findings(subject, rosters))
        exceptions = [above[name] for name in self._group.but]
        matches = any_of(finding.truth for finding in findings)
        is_excepted = any_of(finding.truth for finding in exceptions)
        truth = all_of([matches, negate(is_excepted)])
        if truth:
            match = _firmest_match(findings)
            if any_rests_on_answers(exceptions):
                return match._replace(ground=Ground.ANSWER)
            return match
        if truth is None:
            if matches:
                return _undecided_by(exceptions, Ground.EXCEPTION)
            return _undecided_by(findings + exceptions, Ground.NONE)
        if any_rests_on_answers(findings + exceptions):
            return Finding(False, Ground.ANSWER)
        return NO


def _firmest_match(findings: list[Finding]) -> Finding:
    """Returns the first true finding, preferring one that does not rest on the user's answers."""
    matches = [finding for finding in findings if finding.truth]
    return min(matches, key=lambda finding: finding.ground == Ground.ANSWER)


def _undecided_by(findings: list[Finding], ground: Ground) -> Finding:
    """Returns an undecided finding with the doubts of all those findings."""
    doubts = [doubt for finding in findings for doubt in finding.doubts]
    return Finding(None, ground, doubts=tuple(dict.fromkeys(doubts)))


class StationGroups:
    """All the groups under an event's `stations`. It is false if there are none."""

    def __init__(self, groups: Mapping[str, Group]) -> None:
        self._groups = groups
        self._tests = {name: GroupTest(group) for name, group in groups.items()}
        every = groups.values()
        self.calls = frozenset(parse_call(call).base for group in every for call in group.calls)
        """The stations that the groups list by their calls."""
        self._reads_zone = any(group.cq_zones for group in every)
        self._reads_qth = any(not town.whole_region for group in every for town in group.towns)
        self._reads_district = self._reads_qth or any(group.districts for group in every)
        self._reads_subdivision = any(group.subdivisions for group in every)
        self._named_places: set[int | str] = set()
        for group in every:
            self._named_places.update(group.countries, group.continents, group.call_areas, regions_of(group))
            self._named_places.update(group.subdivision_ids.keys(), *group.subdivision_ids.values())
        self._classifications: dict[tuple[object, ...], Classification] = {}

    @cached_property
    def _pattern(self) -> re.Pattern[str] | None:
        return compile_patterns(pattern for group in self._groups.values() for pattern in group.patterns)

    @cached_property
    def _signs(self) -> re.Pattern[str] | None:
        return compile_patterns(pattern for group in self._groups.values() for pattern in group.signs)

    def __bool__(self) -> bool:
        return bool(self._tests)

    def names(self, station: str) -> bool:
        """Returns whether a group lists the station, or has a pattern that fits it."""
        return station in self.calls or bool(self._pattern and self._pattern.match(station))

    def named_among(self, stations: set[str]) -> set[str]:
        """Returns the stations for which `names` is true."""
        named = stations & self.calls
        if self._pattern:
            named.update(filter(self._pattern.match, stations))
        return named

    def reads_call(self, station: str, call: str) -> bool:
        """Returns whether the groups can tell a call from others in the same place."""
        return self.names(station) or fits_as_signed(self._signs, call)

    def signing_among(self, qsos: Iterable[Qso]) -> set[str]:
        """Returns the stations whose call in any of the QSOs fits a group's `signs`."""
        if not self._signs:
            return set()
        return {qso.station for qso in qsos if fits_as_signed(self._signs, qso.call)}

    def visible(self, place: Place) -> Place:
        """Returns a place without the QTH, district and subdivision if no group reads them.

        They may differ in each QSO.
        """
        if place.qth and not self._reads_qth:
            place = place._replace(qth="")
        if place.district and not self._reads_district:
            place = place._replace(district="")
        if place.subdivision and not self._reads_subdivision:
            place = place._replace(subdivision="")
        return place

    def typical(self, place: Place) -> Place:
        """Returns one place for all those that the groups cannot tell apart, if the user has said nothing."""
        place = self.visible(place)
        named = self._named_places
        region = place.region
        if region and region not in named:
            region = _ANOTHER_REGION
        subdivision = place.subdivision
        if subdivision and subdivision not in named:
            subdivision = _ANOTHER_REGION
        # Only a Russian station can have an undecided region or club, and a country bounds an unknown zone.
        reads_country = place.russian or self._reads_zone or place.dxcc in named
        return Place(
            valid=place.valid,
            dxcc=place.dxcc if reads_country else 0,
            continent=place.continent if place.continent in named else "",
            cq_zone=place.cq_zone if self._reads_zone else 0,
            area=place.area if place.area in named else "",
            region=region,
            district=place.district,
            qth=place.qth,
            subdivision=subdivision,
        )

    def classify(self, subject: Subject, rosters: Mapping[str, Roster]) -> Classification:
        """Tests a station against every group."""
        findings: dict[str, Finding] = {}
        for name, group in self._tests.items():
            findings[name] = group.test(subject, rosters, above=findings)
        zones = subject.open_zones if self._reads_zone else ()
        return self.classification(findings, subject.place.valid, zones)

    def classification(
        self, findings: dict[str, Finding], valid: bool = True, zones: tuple[int, ...] = ()
    ) -> Classification:
        """Returns the one object that stands for all the classifications with these values."""
        key = (valid, zones, tuple(findings.values()))
        if known := self._classifications.get(key):
            return known
        size = KEY_BYTES * len(findings)
        return remember(self._classifications, key, Classification(findings, valid, zones), size)

    def unknown_applicant(self) -> Classification:
        """Returns the classification of an applicant of whom nothing is known."""
        undecided = Finding(None, doubts=(UNKNOWN_APPLICANT,))
        return self.classification(dict.fromkeys(self._groups, undecided))

    def decided(self, station: Classification) -> Classification:
        """Takes every undecided fact about a station as false, which puts it among "all the others"."""
        findings: dict[str, Finding] = {}
        for name, group in self._groups.items():
            finding = station.findings[name]
            truth = finding.truth
            if truth is None:
                is_excepted = any(findings[other].truth for other in group.but)
                truth = surely_matches(group, finding) and not is_excepted
            findings[name] = Finding(truth)
        return self.classification(findings)


def surely_matches(group: Group, undecided: Finding) -> bool:
    """Returns whether a station that is undecided for a group is so only because of the group's `except`."""
    return group.everyone or undecided.ground == Ground.EXCEPTION
