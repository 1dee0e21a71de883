"""What a QSO adds to a count of different things: its country, zone, prefix and so on."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from functools import cache, lru_cache
from sys import intern

from bot.radio.callsigns import call_area, parse_call
from bot.radio.countries import CONTINENTS, USA, country_table, rests_on_country_file
from bot.radio.lists import (
    CHANGES,
    CHANGES_BUT_DISTRICTS,
    DISTRICTS,
    ENTITIES,
    US_STATES,
    WAE_COUNTRIES,
    counted_district,
)
from bot.radio.places import Place
from bot.radio.qso import NOWHERE, Qso
from bot.radio.regions import REGIONS

UNKNOWN = "?"
"""In place of a thing that the station has, and that the log does not give."""
_STATES_BY_ENTITY = {state.dxcc: code for code, state in US_STATES.items() if state.dxcc != USA}
_INHABITED = tuple(continent for continent in CONTINENTS if continent != "AN")
_USUAL_CALL = re.compile(r"([1-9]?[A-Z]{1,2}[0-9])[A-Z]{1,4}")
_UP_TO_DIGITS = re.compile(r"[0-9]?[A-Z]+[0-9]+")


@dataclass(frozen=True, eq=False)
class PlaceCredits:
    """What the stations of one place give. They share the object, so it is quick to count."""

    countries: str
    current_countries: str
    """Without deleted entities."""
    cq_countries: str
    """The country file's parts of entities, such as Sicily, count by themselves."""
    wae_countries: str
    continents: str
    zones: str
    regions: str
    districts: str
    states: str


Credits = tuple[PlaceCredits, str, str, str]
"""What a QSO gives: its place's things, and then one for each of `OWN_UNITS`. Any may be empty."""
OWN_UNITS = ("prefixes", "call_districts", "squares")
PLACE_UNITS = (*(field.name for field in fields(PlaceCredits)), *OWN_UNITS)


def credit_in(credits: Credits, unit: str) -> str:
    return str(credits[1 + OWN_UNITS.index(unit)] if unit in OWN_UNITS else getattr(credits[0], unit))


def wpx_prefix(text: str) -> str:
    """By the rules of CQ's WPX award."""
    call = parse_call(text)
    if call.prefix:
        numbered = _UP_TO_DIGITS.match(call.prefix)
        return numbered[0] if numbered else call.prefix + (call.digit or "0")
    own = _own_prefix(call.base)
    return own.rstrip("0123456789") + call.digit if call.digit else own


def _own_prefix(text: str) -> str:
    match = _UP_TO_DIGITS.match(text)
    return match[0] if match else text[:2] + "0"


@rests_on_country_file
@lru_cache(maxsize=4096)
def _of_call(text: str) -> tuple[str, str]:
    if usual := _USUAL_CALL.fullmatch(text):
        return intern(usual[1]), usual[1][-1]
    call = parse_call(text)
    return (wpx_prefix(text), "" if call.afloat else call_area(call)) if call.valid else ("", "")


def _entity(place: Place, logged: int, when: int) -> int:
    """Only the log can tell of a deleted entity, whose prefix now belongs to another."""
    old = ENTITIES.get(logged)
    if old and old.deleted and old.existed(when) and place.dxcc:
        return logged
    known = ENTITIES.get(place.dxcc)
    return place.dxcc if known is None or known.existed(when) else 0


def _state(place: Place, logged: str, when: int) -> str:
    state = US_STATES.get(logged if place.dxcc == USA else _STATES_BY_ENTITY.get(place.dxcc, ""))
    return state.counts_as if state and when >= state.start else ""


@lru_cache(maxsize=8192)
def _of_place(place: Place, logged_dxcc: int, logged_state: str, when: int) -> PlaceCredits:
    dxcc = _entity(place, logged_dxcc, when)
    current = "" if not dxcc or (dxcc in ENTITIES and ENTITIES[dxcc].deleted) else str(dxcc)
    divided = current and (place.part or current)
    return PlaceCredits(
        str(dxcc or ""),
        current,
        divided,
        divided if divided in WAE_COUNTRIES else "",
        place.continent if place.continent in _INHABITED else "",
        str(place.cq_zone or UNKNOWN * bool(place.dxcc)),
        place.region or UNKNOWN * place.russian,
        counted_district(place.district, when) or UNKNOWN * place.russian,
        _state(place, logged_state, when) or UNKNOWN * (place.dxcc == USA),
    )


def credits_of_each(qsos: Iterable[Qso], places: Iterable[Place]) -> Iterator[Credits]:
    """Quickest if the QSOs with each call follow each other."""
    call, there, here, since, until = "", NOWHERE, None, 0, 0
    for qso, place in zip(qsos, places, strict=True):
        if qso.call != call or qso.there is not there or place is not here or not since <= qso.time < until:
            call, there, here = qso.call, qso.there, place
            changes = CHANGES if place.district else CHANGES_BUT_DISTRICTS
            era = bisect_right(changes, qso.time)
            since, until = changes[era - 1], changes[era]
            of_place, (prefix, district) = _of_place(place, there.dxcc, there.state, since), _of_call(call)
        yield of_place, prefix, district, qso.grid[:4] or UNKNOWN


def credits_of(qso: Qso, place: Place) -> Credits:
    return next(credits_of_each([qso], [place]))


@rests_on_country_file
@cache
def every(unit: str) -> tuple[str, ...]:
    """All that there are today of a unit; nothing for one that has no list."""
    current = tuple(str(dxcc) for dxcc, entity in ENTITIES.items() if not entity.deleted)
    if unit == "cq_countries":
        return (*current, *country_table().parts)
    if unit == "districts":
        return tuple(code for code, district in DISTRICTS.items() if not district.deleted)
    return {
        "countries": current,
        "current_countries": current,
        "wae_countries": WAE_COUNTRIES,
        "continents": _INHABITED,
        "zones": tuple(map(str, range(1, 41))),
        "regions": tuple(REGIONS),
        "states": tuple(dict.fromkeys(state.counts_as for state in US_STATES.values())),
    }.get(unit, ())
