"""Works out where a station is, from its callsign and from what the log says.

A `Site` is the log's statement, and a `Place` is the conclusion. The log outranks the callsign, except where
logs are known to be wrong.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from bot.radio import regions
from bot.radio.callsigns import Callsign, call_area, country_of, parse_call
from bot.radio.countries import (
    CANADA,
    FRANZ_JOSEF_LAND,
    RUSSIA,
    UKRAINE,
    US_CALL_ENTITIES,
    Country,
    country_of_prefix,
    country_table,
    rests_on_country_file,
)
from bot.radio.lists import US_STATES
from bot.radio.qso import NOWHERE, Site
from bot.radio.subdivisions import subdivision_id
from bot.radio.zones import zone_abroad, zone_in_russia

PARTS_BY_ADIF_REGION = {"AI": "IG9", "BI": "JW/b", "ET": "TA1", "IV": "4U1V", "SI": "GM/s", "SY": "IT9"}
"""The country file's prefix for each part of an entity that ADIF's REGION can name."""
_WITHOUT_CALL_AREA = re.compile(r"[1-9][A-Z]{3,4}")
"""A call such as 7QAA, whose only digit is that of its country's prefix."""


class Place(NamedTuple):
    """Where a station is. A zero or an empty string means unknown. `qth` and `said` are as in its `Site`."""

    valid: bool = False
    """False if the call is no callsign, which leaves everything else unknown."""
    dxcc: int = 0
    continent: str = ""
    cq_zone: int = 0
    """It is 0 where the callsign leaves several open and the log names none."""
    area: str = ""
    """The Russian call area."""
    region: str = ""
    """The code of the Russian region."""
    region_logged: bool = False
    """True if the region is from the log, and false if it is from the callsign."""
    district: str = ""
    qth: str = ""
    said: str = ""
    part: str = ""
    """The prefix of a part of the entity that some awards count by itself: IT9 for Sicily."""
    subdivision: str = ""
    """The id of the province or state, outside Russia."""

    @property
    def russian(self) -> bool:
        return self.dxcc in RUSSIA


@rests_on_country_file
@lru_cache(maxsize=4096)
def locate(text: str, site: Site = NOWHERE) -> Place:
    """Returns where the station with the call `text` is, if its log says `site`."""
    call = parse_call(text)
    if not call.valid and _log_bears_out_odd_call(call, site):
        call = call._replace(valid=True)
    country = country_of(call)
    if _log_overrules_call(call, country, site):
        country = country_table().by_dxcc.get(site.dxcc, country)
    elif country and site.state and not site.dxcc and not call.away:
        country = _country_of_us_state(site.state, country)
    if country is None:
        return Place(valid=call.valid, said=site.said)
    if country.dxcc not in RUSSIA:
        return _place_abroad(_logged_part(site, country), site, call.away)
    return _place_in_russia(country, site, call_area(call), regions.region_of_call(call))


def _log_bears_out_odd_call(call: Callsign, site: Site) -> bool:
    """Says whether a call of an unusual shape is real, because the log gives the entity of its prefix.

    A logger gives one to a miscopied call too, so most shapes need the station's own confirmation.
    """
    if not site.dxcc or not (call.base.isascii() and call.base.isalnum()):
        return False
    if not site.vouched and not _WITHOUT_CALL_AREA.fullmatch(call.base):
        return False
    country = country_of_prefix(call.prefix or call.base)
    return country is not None and country.dxcc == site.dxcc


def _country_of_us_state(code: str, by_call: Country) -> Country:
    """Returns the entity of a US call's logged state: WL7ZZ in California is not in Alaska."""
    state = US_STATES.get(code)
    if state is None or by_call.dxcc not in US_CALL_ENTITIES or state.dxcc == by_call.dxcc:
        return by_call
    return country_table().by_dxcc.get(state.dxcc, by_call)


def _logged_part(site: Site, country: Country) -> Country:
    """Returns the part of the station's entity that the log names, or else `country` as it is."""
    part = country_table().parts.get(PARTS_BY_ADIF_REGION.get(site.part, ""))
    if part and part.dxcc == country.dxcc:
        return part
    return country


def _log_overrules_call(call: Callsign, country: Country | None, site: Site) -> bool:
    """Says whether the log names another entity than the call's `country`, and is to be believed."""
    if not site.dxcc or not call.valid or call.afloat:
        return False
    if call.away and not site.vouched:  # loggers copy the home country from a callbook even for DL/UA3ZZZ
        return False
    if country is None:
        return True
    if site.dxcc == UKRAINE and country.dxcc in RUSSIA:  # ADIF files Crimea under Ukraine
        return False
    return site.dxcc != country.dxcc


# The next two are cached apart from `locate`, so that the many calls of one place share one object.
@rests_on_country_file
@lru_cache(maxsize=4096)
def _place_abroad(country: Country, site: Site, away: bool) -> Place:
    region = regions.region_abroad(_logged_code(site), country.dxcc)
    # A STATE that is logged with another entity is the home address of a station that has travelled.
    state = site.state if site.dxcc in (0, country.dxcc) else ""
    subdivision = subdivision_id(country.dxcc, state)
    # A Canadian prefix names a province, so that of VE3ZZ/VY0 outranks a callbook's Ontario.
    signs_province = away and country.dxcc == CANADA and not site.vouched
    return Place(
        valid=True,
        dxcc=country.dxcc,
        continent=country.continent,
        cq_zone=zone_abroad(country, site, "" if signs_province else subdivision),
        region=region,
        region_logged=bool(region),
        said=site.said,
        part=country.prefix if country.prefix in country_table().parts else "",
        subdivision=subdivision,
    )


@rests_on_country_file
@lru_cache(maxsize=4096)
def _place_in_russia(country: Country, site: Site, area: str, region_of_call: str) -> Place:
    under_ukraine = site.dxcc == UKRAINE
    region_by_alias = regions.region_abroad(_logged_code(site), UKRAINE if under_ukraine else country.dxcc)
    district = regions.current_district(site.district)
    if under_ukraine and region_by_alias:  # the codes are Ukrainian ones, so this is no RDA district
        district = ""
    logged_region = (
        regions.current_region(regions.region_code_of(district))
        or region_by_alias
        or regions.current_region(site.state)
    )
    if logged_region:
        country = _country_of_region(logged_region, country)
    region = logged_region or region_of_call
    return Place(
        valid=True,
        dxcc=country.dxcc,
        continent=country.continent,
        cq_zone=zone_in_russia(country, site, region),
        area=area,
        region=region,
        region_logged=bool(logged_region),
        district=district,
        qth=site.qth,
        said=site.said,
    )


def _logged_code(site: Site) -> str:
    """Returns the code that the log gives for the region, by itself or as a part of the district."""
    return site.state or regions.region_code_of(site.district)


def _country_of_region(region: str, assumed: Country) -> Country:
    """Returns the entity that a Russian region lies in, which may not be the one `assumed` so far."""
    dxcc = regions.REGIONS[region].dxcc
    # Franz Josef Land is an entity of its own, although it belongs to Arkhangelsk Oblast.
    if assumed.dxcc in (dxcc, FRANZ_JOSEF_LAND):
        return assumed
    return country_table().by_dxcc[dxcc]


def usual_site(callsign: str, seen: Iterable[tuple[str, Site, int]]) -> Site:
    """Returns the site from which most QSOs were made as `callsign`, or `NOWHERE`.

    Each item of `seen` is an own call, an own site and their number of QSOs. An empty call counts as
    `callsign`. A site that names a region or a district beats any that does not.
    """
    home_call = parse_call(callsign).located
    counts: Counter[Site] = Counter()
    for own_call, site, qsos in seen:
        if site != NOWHERE and (not own_call or parse_call(own_call).located == home_call):
            counts[site] += qsos

    def rank(site: Site) -> tuple[bool, int, Site]:
        is_exact = bool(site.state or site.district)
        return is_exact, counts[site], site  # the site itself only breaks a tie

    return max(counts, key=rank, default=NOWHERE)


def main_own_call(seen: Iterable[tuple[str, int]]) -> str:
    """Returns the base call that made the most QSOs, or an empty string.

    Each item of `seen` is an own call and its number of QSOs.
    """
    counts: Counter[str] = Counter()
    for own_call, qsos in seen:
        if own_call:
            counts[parse_call(own_call).base] += qsos
    return max(counts, key=lambda call: (counts[call], call), default="")
