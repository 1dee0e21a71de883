"""Decides a station's CQ zone.

A log's CQZ is often an ITU zone, or a logger's guess from the call area. So it is believed only if it is
among the zones that the station can have. Those are its state's or province's, and otherwise its entity's.
"""

from collections.abc import Collection

from bot.radio.countries import CANADA, USA, Country
from bot.radio.lists import ENTITIES
from bot.radio.qso import Site
from bot.radio.regions import ASIAN_ZONES
from bot.radio.subdivisions import SUBDIVISIONS

_OUTLYING_ZONES = {54: (17,), 492: (37,)}
"""The zones that the list of entities omits: Perm and Komi in European Russia, and Socotra in Yemen."""
_NUNAVUT = "1-NU"
_NUNAVUT_ZONES = (1, 2, 4)
"""ADIF lists only zone 2, but the territory's west and some of its islands lie outside it."""
_CANADIAN_ZONES_BY_PREFIX_ZONE = {2: _NUNAVUT_ZONES, 5: (2, 5)}
"""A Canadian prefix names a province, which has one zone unless it is Nunavut or Quebec."""
_TUVA_ZONE = ASIAN_ZONES["TU"]


def zones_of_entity(dxcc: int) -> tuple[int, ...]:
    """Returns the CQ zones in which an entity lies. There are none for an unknown number."""
    if dxcc not in ENTITIES:
        return ()
    return ENTITIES[dxcc].cq_zones + _OUTLYING_ZONES.get(dxcc, ())


def zone_abroad(country: Country, site: Site, subdivision: str) -> int:
    """Returns the zone of a station outside Russia, or 0 if several are open."""
    possible = _zones_of_state(subdivision) or _zones_of_country(country, site)
    return _first_possible(possible, logged=site.cq_zone, by_call=country.cq_zone)


def zone_in_russia(country: Country, site: Site, region: str) -> int:
    """Returns the zone of a Russian station, or 0 if several are open."""
    by_call = ASIAN_ZONES.get(region, country.cq_zone)
    possible = {*_zones_of_country(country, site), by_call}
    if region in ASIAN_ZONES and by_call != _TUVA_ZONE:  # 23 is also the ITU zone of a part of Siberia
        possible.discard(_TUVA_ZONE)
    return _first_possible(possible - {0}, logged=site.cq_zone, by_call=by_call)


def _first_possible(possible: Collection[int], *, logged: int, by_call: int) -> int:
    for zone in (logged, by_call):
        if zone in possible:
            return zone
    if len(possible) == 1:
        return next(iter(possible))
    return 0


def _zones_of_state(subdivision: str) -> tuple[int, ...]:
    """Returns the zones of a US state or Canadian province, and none for any other subdivision."""
    if subdivision == _NUNAVUT:
        return _NUNAVUT_ZONES
    listed = SUBDIVISIONS.get(subdivision)
    if listed and listed.dxcc in (USA, CANADA):
        return listed.cq_zones
    return ()


def _zones_of_country(country: Country, site: Site) -> Collection[int]:
    """Returns the zones that a station can have when no state or province is known."""
    if country.dxcc == CANADA and country.cq_zone and not site.vouched:
        return _CANADIAN_ZONES_BY_PREFIX_ZONE.get(country.cq_zone, (country.cq_zone,))
    zones = {*zones_of_entity(country.dxcc), country.cq_zone}
    logged = ENTITIES.get(site.dxcc)
    if logged and logged.deleted:  # its prefix now belongs to another entity, which may lie elsewhere
        zones.update(logged.cq_zones)
    return zones - {0}
