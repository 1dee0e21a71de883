"""Where a station is, from its callsign and what the log says."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from bot.radio import regions
from bot.radio.callsigns import call_area, country_of, parse_call
from bot.radio.countries import RUSSIA, UKRAINE, Country, country_table, rests_on_country_file
from bot.radio.qso import NOWHERE, Site
from bot.radio.regions import current_district


class Place(NamedTuple):
    valid: bool = False
    """False if the call is no callsign, which leaves everything else unknown."""
    dxcc: int = 0
    continent: str = ""
    cq_zone: int = 0
    """0 where the callsign leaves several open and the log names none."""
    area: str = ""
    """The Russian call area."""
    region: str = ""
    region_logged: bool = False
    district: str = ""
    qth: str = ""
    said: str = ""
    part: str = ""
    """The prefix of a part of the entity that some awards count by itself: IT9 for Sicily."""

    @property
    def russian(self) -> bool:
        return self.dxcc in RUSSIA


@rests_on_country_file
@lru_cache(maxsize=4096)
def locate(text: str, site: Site = NOWHERE) -> Place:
    call = parse_call(text)
    country = country_of(call)
    # Loggers copy the home country from a callbook even for DL/UA3ZZZ, and ADIF files Crimea under Ukraine.
    crimean = site.dxcc == UKRAINE and country is not None and country.dxcc in RUSSIA
    doubtful = call.afloat or (call.away and not site.vouched)
    if site.dxcc and call.valid and not (doubtful or crimean or (country and country.dxcc == site.dxcc)):
        country = country_table().by_dxcc.get(site.dxcc, country)
    if country is None:
        return Place(call.valid, said=site.said)
    if country.dxcc not in RUSSIA:
        return _abroad(country, site)
    return _in_russia(country, site, call_area(call), regions.region_of_call(call))


@rests_on_country_file
@lru_cache(maxsize=4096)
def _abroad(country: Country, site: Site) -> Place:
    zone = site.cq_zone or country.cq_zone
    region = regions.region_abroad(site.state or site.district[:2], country.dxcc)
    part = country.prefix if country.prefix in country_table().parts else ""
    return Place(
        True, country.dxcc, country.continent, zone, "", region, bool(region), said=site.said, part=part
    )


@rests_on_country_file
@lru_cache(maxsize=4096)
def _in_russia(country: Country, site: Site, area: str, region_of_call: str) -> Place:
    crimean = site.dxcc == UKRAINE
    region = regions.region_abroad(site.state or site.district[:2], UKRAINE if crimean else country.dxcc)
    district = "" if region and crimean else current_district(site.district)
    region = regions.current_region(district[:2]) or region or regions.current_region(site.state)
    if region and country.dxcc not in (61, regions.REGIONS[region].dxcc):  # 61: Franz Josef Land
        country = country_table().by_dxcc[regions.REGIONS[region].dxcc]
    logged, region = bool(region), region or region_of_call
    return Place(
        True,
        country.dxcc,
        country.continent,
        site.cq_zone or regions.ASIAN_ZONES.get(region, country.cq_zone),
        area,
        region,
        logged,
        district,
        site.qth,
        site.said,
    )


def usual_site(callsign: str, seen: Iterable[tuple[str, Site, int]]) -> Site:
    """The most frequent own location among (own call, location, QSOs) made as `callsign`."""
    votes: Counter[Site] = Counter()
    for signed, site, qsos in seen:
        if site != NOWHERE and (not signed or parse_call(signed).located == parse_call(callsign).located):
            votes[site] += qsos
    return max(
        votes, key=lambda site: (bool(site.state or site.district), votes[site], site), default=NOWHERE
    )


def main_own_call(seen: Iterable[tuple[str, int]]) -> str:
    """The most frequent base call among (own call, QSOs), or an empty string."""
    votes: Counter[str] = Counter()
    for signed, qsos in seen:
        votes[parse_call(signed).base] += qsos if signed else 0
    return max(votes, key=lambda call: (votes[call], call), default="")
