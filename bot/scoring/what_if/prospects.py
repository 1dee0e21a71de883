"""Stations that could be worked for an event: those that it names, and stand-ins for whole classes of them.

A stand-in is a made-up callsign that lets the scoring core value "any station of Tatarstan". It is never
shown to anyone.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from string import ascii_uppercase, digits
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.countries import RUSSIA, Country, country_table
from bot.radio.fact import NO_FACT, About, Fact
from bot.radio.qso import NOWHERE, Site
from bot.radio.regions import REGIONS
from bot.radio.units import PLACE_UNITS, Unit, every
from bot.rules.extents import spelt_out
from bot.rules.schema import Group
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

    @property
    def named(self) -> bool:
        """Whether it is one real station, and no class."""
        return "*" not in self.call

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


def _anybody(group: str = NO_GROUP, zone: int = 0, fact: Fact = NO_FACT) -> Prospect:
    return _in_country(group, country_table().by_dxcc[_ORDINARY_COUNTRY], zone, fact)


def _call_shape(pattern: str) -> str:
    """Narrows a pattern to one with only `?` and `*`, which gives valid calls when those become letters."""
    shape = re.sub(r"\[(.)[^]]*\]", r"\1", pattern)  # [A-C] becomes A
    shape = shape.replace("#", "1")
    if not re.search("[0-9]", shape):
        # A call needs a digit, which goes in at the first wildcard after a letter.
        shape = re.sub(r"(?<=[A-Z])(?:\?|(\*))", r"1\1", shape, count=1)
    if shape.startswith("*"):
        return "R1" + shape
    return shape


def _of_pattern(group: str, pattern: str) -> list[Prospect]:
    if calls := spelt_out(pattern):
        return [Prospect(group, call) for call in calls]
    shape = _call_shape(pattern)
    # With no `*` there can be no stand-ins, so different calls have to come from the `?`.
    letters = ascii_uppercase if "?" in shape and "*" not in shape else "Z"
    return [Prospect(group, shape.replace("?", letter), fact=ANY_OF_PATTERN) for letter in letters]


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


def _of_places(name: str, group: Group) -> Iterator[Prospect]:
    """Yields a class for the first place under each of a group's keys. The others are worth the same."""
    countries = country_table().by_dxcc
    if group.regions:
        yield _in_region(name, group.regions[0])
    if group.towns:
        city = group.towns[0]
        yield _in_region(name, city.region, city.districts[0])
    if group.districts:
        district = group.districts[0]
        yield _in_region(name, district[:2], district)
    if group.call_areas:
        yield Prospect(name, f"RZ{group.call_areas[0]}A*")
    if group.countries:
        yield _in_country(name, countries[group.countries[0]])
    if group.cq_zones:
        yield _anybody(name, zone=group.cq_zones[0])
    if group.continents:
        country = next(country for country in countries.values() if country.continent == group.continents[0])
        yield _in_country(name, country)


def _of_group(name: str, group: Group, scorer: Scorer, worked: set[str]) -> Iterator[Prospect]:
    for call in group.calls[:_MOST_LISTED_CALLS]:
        yield Prospect(name, call)
    # Each pattern gives its share, so that those which come last are not crowded out.
    for pattern in group.patterns:
        yield from _of_pattern(name, pattern)[: max(1, _MOST_LISTED_CALLS // len(group.patterns))]
    for roster in group.roster[:_MOST_ROSTERS]:
        yield from _of_roster(name, roster, scorer, worked)
    yield from _of_places(name, group)


def _of_event(scorer: Scorer, worked: set[str]) -> Iterator[Prospect]:
    for name, group in scorer.event.rules.stations.items():
        is_one_place = len(group.regions) + len(group.cities) + len(group.districts) == 1
        for prospect in _of_group(name, group, scorer, worked):
            yield prospect._replace(one_place=is_one_place, event=scorer.event.id)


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
        return [_anybody(zone=int(zone), fact=Fact.of(About.ZONE, zone)) for zone in every(Unit.ZONES)]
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
    elif unit == Unit.POINTS:
        candidates.append(_anybody())
    else:
        candidates.insert(0, _anybody())
    own = parse_call(scorer.knowledge.callsign).base
    return [prospect for prospect in dict.fromkeys(candidates) if prospect.call != own]
