"""Stations that could be worked for an event: those it names, and stand-ins for its classes.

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
from bot.radio.units import PLACE_UNITS, Unit
from bot.rules.extents import spelt_out
from bot.rules.schema import Group
from bot.scoring.core.scorer import Scorer

_NAMED = 40
ANY_MEMBER, ANY_DISTRICT = Fact.of(About.MEMBER, ""), Fact.of(About.DISTRICT, "")
CALL_DISTRICT = "a"
ANY_COUNTRY, ANY_OF_PATTERN = Fact("x:"), Fact("p:")


class Prospect(NamedTuple):
    group: str
    """Empty for "anybody"."""
    call: str
    """A real call, or the stand-ins' shape, in which `*` is filled with letters."""
    site: Site = NOWHERE
    fact: Fact = NO_FACT
    """The region or zone that sets it apart, or one of the ANY_ marks if it is merely one of many."""
    one_place: bool = False
    """Whether the whole class shares the stand-in's region and district."""
    event: str = ""
    """The id of the event that `group` belongs to."""

    @property
    def named(self) -> bool:
        return "*" not in self.call

    def stand_in(self, number: int) -> str:
        """A call of this class that no log is likely to hold."""
        letters = "".join(ascii_uppercase[number // 26**power % 26] for power in (3, 2, 1, 0))
        return self.call.replace("*", f"Q{letters}Z", 1).replace("*", "")


def _in_region(group: str, code: str, district: str = "", fact: Fact = NO_FACT) -> Prospect:
    return Prospect(
        group,
        f"RZ{REGIONS[code].blocks[0]}*",
        Site(state=code, district=district),
        fact,
        fact.about == About.REGION,
    )


def _in_country(group: str, country: Country, zone: int = 0, fact: Fact = NO_FACT) -> Prospect:
    return Prospect(group, "RZ3A*" if country.dxcc in RUSSIA else "Q1*", Site(country.dxcc, zone), fact)


def _of_pattern(group: str, pattern: str) -> Iterator[Prospect]:
    if calls := spelt_out(pattern):
        yield from (Prospect(group, call) for call in calls)
        return
    shape = re.sub(r"\[(.)[^]]*\]", r"\1", pattern).replace("#", "1")
    if not re.search("[0-9]", shape):
        shape = re.sub(r"(?<=[A-Z])([?*])", lambda m: "1*" if m[1] == "*" else "1", shape, count=1)
    shape = "R1" + shape if shape.startswith("*") else shape
    for letter in ascii_uppercase if "?" in shape and "*" not in shape else "Z":
        yield Prospect(group, shape.replace("?", letter), fact=ANY_OF_PATTERN)


def _of_group(name: str, group: Group, scorer: Scorer, worked: set[str]) -> Iterator[Prospect]:
    yield from (Prospect(name, call) for call in group.calls[: _NAMED * 3])
    for pattern in group.patterns:
        yield from _of_pattern(name, pattern)
    for roster in group.roster:
        if loaded := scorer.knowledge.rosters.get(roster):
            known = sorted(loaded.among(worked))[:_NAMED]
            fresh = islice((call for call in loaded.members if call not in worked), 400)
            yield from (Prospect(name, call) for call in known)
            yield from (Prospect(name, call, fact=ANY_MEMBER) for call in fresh)
        else:
            yield Prospect(name, "RZ100*", Site(said=Fact.of(About.MEMBER, roster)))
    yield from (_in_region(name, code) for code in group.regions[:1])
    yield from (_in_region(name, city.region, city.districts[0]) for city in group.towns[:1])
    yield from (_in_region(name, district[:2], district) for district in group.districts[:1])
    yield from (Prospect(name, f"RZ{area}A*") for area in group.call_areas[:1])
    countries = country_table().by_dxcc
    yield from (_in_country(name, countries[dxcc]) for dxcc in group.countries[:1])
    yield from (_in_country(name, countries[230], zone) for zone in group.cq_zones[:1])
    for continent in group.continents[:1]:
        yield _in_country(name, next(c for c in countries.values() if c.continent == continent))


def _varied(unit: Unit, scorer: Scorer) -> Iterator[Prospect]:
    """One class for every region, district, country or zone, for awards that count different ones."""
    groups = scorer.event.rules.stations.values()
    countries = country_table().by_dxcc
    if unit == Unit.REGIONS:
        yield from (_in_region("", code, fact=Fact.of(About.REGION, code)) for code in REGIONS)
    elif unit == Unit.DISTRICTS:
        listed = [d for g in groups for d in (*g.districts, *(d for city in g.towns for d in city.districts))]
        named = [f"{code}-{n:02}" for group in groups for code in group.regions for n in range(1, 61)]
        others = [f"{code}-{n:02}" for code in REGIONS for n in range(1, 4)]
        for district in dict.fromkeys([*listed, *named[:600], *others]):
            yield _in_region("", district[:2], district, ANY_DISTRICT)
    elif unit == Unit.CALL_DISTRICTS:
        for country in (countries[dxcc] for group in groups for dxcc in group.countries[:1]):
            for start in (country.prefix.rstrip(digits) + digit for digit in digits[1:] + "0"):
                yield Prospect("", f"{start}*", fact=Fact(f"{CALL_DISTRICT}:{start}"))
    elif unit.traits.is_country or unit == Unit.CONTINENTS:
        yield from (_in_country("", country, fact=ANY_COUNTRY) for country in countries.values())
    elif unit == Unit.ZONES:
        yield from (_in_country("", countries[230], zone, Fact.of(About.ZONE, zone)) for zone in range(1, 41))


def _of_event(scorer: Scorer, worked: set[str]) -> Iterator[Prospect]:
    for name, group in scorer.event.rules.stations.items():
        single = len(group.regions) + len(group.cities) + len(group.districts) == 1
        for prospect in _of_group(name, group, scorer, worked):
            yield prospect._replace(one_place=single, event=scorer.event.id)


def prospects(scorer: Scorer, unit: str, worked: set[str], others: Sequence[Scorer]) -> list[Prospect]:
    """Whom to consider for a goal that counts `unit`. The scorer decides which of them help.

    The stations of `others` are among them, because one QSO may serve two events.
    """
    found = list(_of_event(scorer, worked))
    found += (
        prospect
        for other in others
        for prospect in _of_event(other, worked)
        if (prospect.named and not prospect.fact) or (prospect.site.state and prospect.one_place)
    )
    anybody = _in_country("", country_table().by_dxcc[230])
    if unit in PLACE_UNITS:
        found = [*_varied(Unit(unit), scorer), *(prospect for prospect in found if prospect.named)]
    else:
        found = [*found, anybody] if unit == Unit.POINTS else [anybody, *found]
    own = parse_call(scorer.knowledge.callsign).base
    return [prospect for prospect in dict.fromkeys(found) if prospect.call != own]
