"""What a QSO adds to a count of different things: its country, zone, prefix and so on."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from bot.radio.callsigns import call_area, parse_call
from bot.radio.countries import CONTINENTS, country_table, rests_on_country_file
from bot.radio.lists import CHANGES, DISTRICTS, ENTITIES, US_STATES, WAE_COUNTRIES, counted_district
from bot.radio.places import Place
from bot.radio.qso import Qso
from bot.radio.regions import REGIONS

UNKNOWN = "?"
"""In place of a thing that the station has, and that the log does not give."""
_USA = 291
_STATES_BY_ENTITY = {state.dxcc: code for code, state in US_STATES.items() if state.dxcc != _USA}
_INHABITED = tuple(continent for continent in CONTINENTS if continent != "AN")
_UP_TO_DIGITS = re.compile(r"[0-9]?[A-Z]+[0-9]+")


class Things(NamedTuple):
    """Each is empty if the station has none. A field's name is the unit that counts it."""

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
    prefixes: str
    call_districts: str
    squares: str


PLACE_UNITS = Things._fields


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
    state = US_STATES.get(logged if place.dxcc == _USA else _STATES_BY_ENTITY.get(place.dxcc, ""))
    return state.counts_as if state and when >= state.start else ""


@lru_cache(maxsize=8192)
def _of_place(place: Place, logged_dxcc: int, logged_state: str, era: int) -> tuple[str, ...]:
    when = CHANGES[era - 1]
    dxcc = _entity(place, logged_dxcc, when)
    current = "" if not dxcc or (dxcc in ENTITIES and ENTITIES[dxcc].deleted) else str(dxcc)
    divided = current and (place.part or current)
    return (
        str(dxcc or ""),
        current,
        divided,
        divided if divided in WAE_COUNTRIES else "",
        place.continent if place.continent in _INHABITED else "",
        str(place.cq_zone or UNKNOWN * bool(place.dxcc)),
        place.region or UNKNOWN * place.russian,
        counted_district(place.district, when) or UNKNOWN * place.russian,
        _state(place, logged_state, when) or UNKNOWN * (place.dxcc == _USA),
    )


def things_rows(qsos: Sequence[Qso], place: Place) -> list[tuple[str, ...]]:
    """The fields of `Things` as plain tuples, for QSOs with the same call and logged site."""
    there, of_call = qsos[0].there, _of_call(qsos[0].call)
    rows, known_era = [], -1
    shared: tuple[str, ...] = ()
    for qso in qsos:
        if (era := bisect_right(CHANGES, qso.time)) != known_era:
            known_era, shared = era, _of_place(place, there.dxcc, there.state, era) + of_call
        rows.append((*shared, qso.grid[:4] or UNKNOWN))
    return rows


def things_row(qso: Qso, place: Place) -> tuple[str, ...]:
    return things_rows([qso], place)[0]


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
