"""Stations that could be worked for an event: those that it names, and stand-ins for whole classes of them.

A stand-in is a made-up callsign that lets the scoring core value "any station of Tatarstan". It is never
shown to anyone. What it gives is promised for its whole class, so it must be an ordinary member: not one that
the group leaves out, and not one that a better group has too. `_Sampler` picks it from several.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from string import ascii_uppercase, digits
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.countries import RUSSIA, Country, country_table
from bot.radio.fact import NO_FACT, About, Fact
from bot.radio.qso import NOWHERE, Qso, Site
from bot.radio.regions import REGIONS
from bot.radio.subdivisions import SUBDIVISIONS
from bot.radio.units import PLACE_UNITS, Unit, every
from bot.rules.checks import conditions
from bot.rules.extents import spelt_out
from bot.rules.scalars import Number
from bot.rules.schema import Group, Spelling
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer

# These take the place of a fact in a prospect that is merely one of many.
ANY_MEMBER = Fact.of(About.MEMBER, "")
ANY_DISTRICT = Fact.of(About.DISTRICT, "")
ANY_COUNTRY = Fact("x:")
ANY_OF_PATTERN = Fact("p:")
CALL_DISTRICT = "a"
"""What a prospect's fact is about if it names a call district, as `a:EA1` does."""
NO_GROUP = ""

# These bound the work of making a plan.
_MOST_LISTED_CALLS = 120
_MOST_ROSTERS = 20
_MOST_WORKED_MEMBERS = 40
_MOST_NEW_MEMBERS = 400
_DISTRICTS_OF_A_NAMED_REGION = 60
_MOST_OF_NAMED_REGIONS = 600
_DISTRICTS_OF_ANY_REGION = 3
_MOST_TRIALS = 600
_MOST_TRIALS_OF_A_CLASS = 100
_CALLS_OF_A_PATTERN = 26

_ORDINARY_COUNTRY = 230
"""Germany stands for anybody at all."""
_SERIAL_LETTERS = 4


class Prospect(NamedTuple):
    """A station that could be worked, or a class of stations that are all worth the same."""

    group: str
    """The group of stations that it is from, or `NO_GROUP` for anybody."""
    call: str
    """A real call, or the stand-ins' shape, in which `*` is filled with letters."""
    site: Site = NOWHERE
    fact: Fact = NO_FACT
    """The region or zone that sets it apart, or one of the ANY_ values if it is merely one of many."""
    one_place: bool = False
    """Whether the whole class shares the stand-in's region and district."""
    event: str = ""
    """The id of the event that `group` belongs to."""
    letter: str = ""
    """The letter that the class is narrowed to by its suffix, for a goal that spells a word."""

    @property
    def named(self) -> bool:
        """Whether it is one real station, and no class."""
        return "*" not in self.call

    @property
    def is_anybody(self) -> bool:
        """Whether it stands for any station at all."""
        return self.group == NO_GROUP and not self.fact

    def stand_in(self, number: int) -> str:
        """Returns a call of this class that no log is likely to hold. Each number gives another."""
        serial = ""
        for _ in range(_SERIAL_LETTERS):
            number, letter = divmod(number, len(ascii_uppercase))
            serial = ascii_uppercase[letter] + serial
        return self.call.replace("*", f"Q{serial}Z", 1).replace("*", "")


def _in_region(group: str, code: str, district: str = "", fact: Fact = NO_FACT) -> Prospect:
    return Prospect(
        group=group,
        call=f"RZ{REGIONS[code].blocks[0]}*",
        site=Site(state=code, district=district),
        fact=fact,
        one_place=fact.about == About.REGION,
    )


def _in_country(group: str, country: Country, zone: int = 0, fact: Fact = NO_FACT) -> Prospect:
    # No country has the prefix Q, so the site alone says where such a call is.
    call = "RZ3A*" if country.dxcc in RUSSIA else "Q1*"
    return Prospect(group, call, Site(dxcc=country.dxcc, cq_zone=zone), fact)


def _in_subdivision(group: str, subdivision_id: str) -> Prospect:
    subdivision = SUBDIVISIONS[subdivision_id]
    return Prospect(group, "Q1*", Site(dxcc=subdivision.dxcc, state=subdivision.code))


def _in_any_country(group: str) -> Iterator[Prospect]:
    countries = country_table().by_dxcc
    yield _in_country(group, countries[_ORDINARY_COUNTRY])
    for country in countries.values():
        yield _in_country(group, country)


def _in_zone(group: str, zone: int, fact: Fact = NO_FACT) -> Iterator[Prospect]:
    """Yields a class for each country that the country file has in a zone, or else for an ordinary one."""
    table = country_table()
    records = chain(table.by_dxcc.values(), table.by_prefix.values())
    entities = dict.fromkeys(country.dxcc for country in records if country.cq_zone == zone)
    for dxcc in entities or [_ORDINARY_COUNTRY]:
        yield _in_country(group, table.by_dxcc[dxcc], zone, fact)


class _Sampler:
    """Picks the stand-ins for the classes of one event, in a limited number of trials."""

    def __init__(self, scorer: Scorer) -> None:
        self._scorer = scorer
        self._trials_left = _MOST_TRIALS
        self._telling = {
            name for _, condition in conditions(scorer.event.rules) for name in condition.station
        }
        """The groups that make a difference to a station worked. The others only describe applicants."""

    def groups_of(self, prospect: Prospect) -> set[str]:
        """Returns the groups that surely hold a prospect, among its own and those that make a difference."""
        call = prospect.stand_in(0)
        start = self._scorer.event.period.start
        qso = Qso(station=parse_call(call).base, time=start, band="", mode="", call=call, there=prospect.site)
        findings = self._scorer.entry(qso).appraisal.case.station.findings
        holding = {name for name, finding in findings.items() if finding.truth}
        return holding & {prospect.group, *self._telling}

    def _best_value(self, groups: set[str]) -> Number:
        rules = self._scorer.event.rules.points
        return max((rule.value for rule in rules if not groups.isdisjoint(rule.station)), default=0)

    def plainest(self, candidates: Iterable[Prospect]) -> Prospect:
        """Returns the candidate that is in its own group, and owes the least to others. There must be one."""
        ranked: list[tuple[bool, Number, int, int, Prospect]] = []
        for prospect in islice(candidates, _MOST_TRIALS_OF_A_CLASS):
            if ranked and self._trials_left <= 0:
                break
            self._trials_left -= 1
            groups = self.groups_of(prospect)
            is_left_out = prospect.group != NO_GROUP and prospect.group not in groups
            others = groups - {prospect.group}
            if not is_left_out and not others:
                return prospect
            ranked.append((is_left_out, self._best_value(others), len(others), len(ranked), prospect))
        return min(ranked)[-1]


def _call_shape(pattern: str, variant: int) -> str:
    """Narrows a pattern to one with no wildcard but `*`, which gives valid calls when that becomes letters.

    Each `variant` takes other characters for the wildcards.
    """

    def one_of(choice: re.Match[str]) -> str:
        characters = spelt_out(choice[0]) or (choice[0][1],)
        return characters[variant % len(characters)]

    shape = re.sub(r"\[[^]]*\]", one_of, pattern)
    digit = str((1 + variant) % 10)
    # The last digit runs faster than the others, so that UE##ZZ gives more than ten calls.
    head, mark, tail = shape.rpartition("#")
    shape = head.replace("#", str((1 + variant + variant // 10) % 10)) + mark.replace("#", digit) + tail
    if not re.search("[0-9]", shape):
        # A call needs a digit, which goes in at the first wildcard after a letter.
        shape = re.sub(r"(?<=[A-Z])(?:\?|(\*))", rf"{digit}\1", shape, count=1)
    shape = shape.replace("?", ascii_uppercase[variant % len(ascii_uppercase)])
    if shape.startswith("*"):
        return f"R{digit}{shape}"
    return shape


def _stand_ins_of_pattern(group: str, pattern: str) -> Iterator[Prospect]:
    """Yields classes whose calls fit a pattern in different ways."""
    for variant, letter in enumerate(ascii_uppercase):
        shape = _call_shape(pattern, variant)
        yield Prospect(group, shape, fact=ANY_OF_PATTERN)
        yield Prospect(group, shape.replace("*", f"{letter}*{letter}", 1), fact=ANY_OF_PATTERN)


def _class_of_pattern(group: str, pattern: str, sampler: _Sampler) -> Prospect:
    prospect = sampler.plainest(_stand_ins_of_pattern(group, pattern))
    if group in sampler.groups_of(prospect):
        return prospect
    # A special call may not show its region, and so cannot show that it is outside an excepted one.
    return sampler.plainest(prospect._replace(site=Site(state=code)) for code in REGIONS)


def _of_pattern(group: str, pattern: str, sampler: _Sampler) -> list[Prospect]:
    if calls := spelt_out(pattern):
        return [Prospect(group, call) for call in calls]
    if "*" in pattern:
        return [_class_of_pattern(group, pattern, sampler)]
    # With no `*` there can be no stand-ins, so different calls have to come from the other wildcards.
    shapes = dict.fromkeys(_call_shape(pattern, variant) for variant in range(_CALLS_OF_A_PATTERN))
    return [Prospect(group, shape, fact=ANY_OF_PATTERN) for shape in shapes]


def _of_roster(group: str, name: str, scorer: Scorer, worked: set[str]) -> list[Prospect]:
    """Returns some worked members and some new ones, or a class if the roster is not loaded."""
    roster = scorer.knowledge.rosters.get(name)
    if not roster:
        return [Prospect(group, "RZ100*", Site(said=Fact.of(About.MEMBER, name)))]
    known = sorted(roster.among(worked))[:_MOST_WORKED_MEMBERS]
    new = islice((call for call in roster.members if call not in worked), _MOST_NEW_MEMBERS)
    members = [Prospect(group, call) for call in known]
    members += [Prospect(group, call, fact=ANY_MEMBER) for call in new]
    return members


def _in_countries(name: str, countries: Iterable[Country]) -> Iterator[Prospect]:
    """Yields a class for each country, and then for each Russian region that lies in them."""
    entities = set()
    for country in countries:
        entities.add(country.dxcc)
        yield _in_country(name, country)
    for code, region in REGIONS.items():
        if region.dxcc in entities:
            yield _in_region(name, code)


def _places_by_key(name: str, group: Group) -> Iterator[Iterable[Prospect]]:
    """Yields, for each of a group's keys, the classes that could stand for all the places under it."""
    countries = country_table().by_dxcc
    if group.regions:
        yield (_in_region(name, code) for code in group.regions)
    if group.towns:
        yield (_in_region(name, city.region, city.districts[0]) for city in group.towns)
    if group.districts:
        yield (_in_region(name, district[:2], district) for district in group.districts)
    if group.call_areas:
        yield (
            Prospect(name, f"RZ{area}{letter}*") for letter in ascii_uppercase for area in group.call_areas
        )
    if group.countries:
        yield _in_countries(name, (countries[dxcc] for dxcc in group.countries))
    if group.subdivisions:
        yield (_in_subdivision(name, each) for listed in group.subdivisions for each in listed.ids)
    if group.cq_zones:
        yield chain.from_iterable(_in_zone(name, zone) for zone in group.cq_zones)
    if group.continents:
        yield _in_countries(name, (each for each in countries.values() if each.continent in group.continents))
    if group.everyone:
        yield _in_any_country(name)


def _of_group(name: str, scorer: Scorer, worked: set[str], sampler: _Sampler) -> Iterator[Prospect]:
    group = scorer.event.rules.stations[name]
    for call in group.calls[:_MOST_LISTED_CALLS]:
        yield Prospect(name, call)
    # Each pattern gives its share, so that those which come last are not crowded out.
    patterns = (*group.patterns, *group.signs)
    for pattern in patterns:
        yield from _of_pattern(name, pattern, sampler)[: max(1, _MOST_LISTED_CALLS // len(patterns))]
    for roster in group.roster[:_MOST_ROSTERS]:
        yield from _of_roster(name, roster, scorer, worked)
    yield from map(sampler.plainest, _places_by_key(name, group))


def _is_one_place(group: Group) -> bool:
    if group.patterns or group.call_areas or group.countries or group.cq_zones or group.continents:
        return False
    if group.subdivisions or group.signs:
        return False
    return len(group.regions) + len(group.cities) + len(group.districts) == 1


def _of_event(scorer: Scorer, worked: set[str]) -> Iterator[Prospect]:
    sampler = _Sampler(scorer)
    for name, group in scorer.event.rules.stations.items():
        for prospect in _of_group(name, scorer, worked, sampler):
            yield prospect._replace(one_place=_is_one_place(group), event=scorer.event.id)


def _first_districts(region: str, count: int) -> list[str]:
    return [f"{region}-{number:02}" for number in range(1, count + 1)]


def _likely_districts(groups: list[Group]) -> list[str]:
    """Returns the districts that the groups list, then those of their regions, then a few of every region."""
    listed: list[str] = []
    of_named_regions: list[str] = []
    for group in groups:
        listed += group.districts
        for city in group.towns:
            listed += city.districts
        for region in group.regions:
            of_named_regions += _first_districts(region, _DISTRICTS_OF_A_NAMED_REGION)
    districts = listed + of_named_regions[:_MOST_OF_NAMED_REGIONS]
    for region in REGIONS:
        districts += _first_districts(region, _DISTRICTS_OF_ANY_REGION)
    return list(dict.fromkeys(districts))


def _in_call_districts(groups: list[Group]) -> Iterator[Prospect]:
    """Yields a class for each digit, in the first country of each group."""
    for group in groups:
        if not group.countries:
            continue
        letters = country_table().by_dxcc[group.countries[0]].prefix.rstrip(digits)
        for digit in "1234567890":
            yield Prospect(NO_GROUP, f"{letters}{digit}*", fact=Fact(f"{CALL_DISTRICT}:{letters}{digit}"))


def _in_each_place(unit: Unit, scorer: Scorer) -> list[Prospect]:
    """Returns one class for every region, district, country or zone, for awards that count different ones."""
    groups = list(scorer.event.rules.stations.values())
    if unit == Unit.REGIONS:
        return [_in_region(NO_GROUP, code, fact=Fact.of(About.REGION, code)) for code in REGIONS]
    if unit == Unit.DISTRICTS:
        return [_in_region(NO_GROUP, code[:2], code, ANY_DISTRICT) for code in _likely_districts(groups)]
    if unit == Unit.CALL_DISTRICTS:
        return list(_in_call_districts(groups))
    if unit.traits.is_country or unit == Unit.CONTINENTS:
        return [
            _in_country(NO_GROUP, country, fact=ANY_COUNTRY) for country in country_table().by_dxcc.values()
        ]
    if unit == Unit.ZONES:
        return [next(_in_zone(NO_GROUP, int(zone), Fact.of(About.ZONE, zone))) for zone in every(Unit.ZONES)]
    return []


def _is_specific(prospect: Prospect) -> bool:
    """Returns whether a prospect is one particular station, or all the stations of one particular place."""
    if prospect.named and not prospect.fact:
        return True
    return bool(prospect.site.state) and prospect.one_place


def prospects(scorer: Scorer, unit: str, worked: set[str], others: Sequence[Scorer]) -> list[Prospect]:
    """Returns whom to consider for a goal that counts `unit`. The scorer decides which of them help.

    `worked` are the stations in the user's log. The stations of the `others` events are considered too,
    because one QSO may serve two events. Of prospects that are equally good, the planner takes the earlier.
    """
    candidates = list(_of_event(scorer, worked))
    for other in others:
        with working_on(other.event):
            candidates += filter(_is_specific, _of_event(other, worked))
    if unit in PLACE_UNITS:
        named = [prospect for prospect in candidates if prospect.named]
        candidates = _in_each_place(Unit(unit), scorer) + named
    else:
        sampler = _Sampler(scorer)
        anybody = sampler.plainest(_in_any_country(NO_GROUP))
        if unit != Unit.POINTS:
            candidates.insert(0, anybody)
        elif not sampler.groups_of(anybody):  # or else its points would be those of its group
            candidates.append(anybody)
    own = parse_call(scorer.knowledge.callsign).base
    return [prospect for prospect in dict.fromkeys(candidates) if prospect.call != own]


def for_word(candidates: list[Prospect], spelling: Spelling) -> list[Prospect]:
    """Narrows each class to one for each letter of a word. Real stations and jokers stay as they are."""
    narrowed = []
    for prospect in candidates:
        is_real = prospect.named and prospect.fact != ANY_OF_PATTERN
        if is_real or (prospect.group in spelling.jokers and not spelling.most_jokers):
            narrowed.append(prospect)
        elif not prospect.named:
            # After one more digit, the letter is the stand-in's whole suffix.
            for letter in dict.fromkeys(spelling.letters):
                narrowed.append(prospect._replace(call=f"{prospect.call}1{letter}", letter=letter))
    return narrowed
