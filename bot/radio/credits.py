"""The credit that a QSO gives in each count of places: its country, zone, prefix and so on.

Each function here is named in one row of `units`. It returns the credit's name, an empty string if the QSO
gives none, or `UNKNOWN`. Most credits follow from the station's `Location`, which many QSOs share.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache
from sys import intern

from bot.radio.callsigns import before_area, call_area, parse_call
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
from bot.radio.qso import Qso
from bot.radio.subdivisions import DIVIDED_COUNTRIES, SUBDIVISIONS

UNKNOWN = "?"
"""Stands for a credit that the station has, and that the log does not give."""
INHABITED_CONTINENTS = tuple(continent for continent in CONTINENTS if continent != "AN")

_STATES_BY_ENTITY = {state.dxcc: code for code, state in US_STATES.items() if state.dxcc != USA}
_USUAL_CALL = re.compile(r"([1-9]?[A-Z]{1,2}[0-9])[A-Z]{1,4}")
_UP_TO_DIGITS = re.compile(r"[0-9]?[A-Z]+[0-9]+")


@dataclass(frozen=True, eq=False)
class Location:
    """Where a station was, in one edition of the official lists.

    QSOs from the same location share one object. It hashes by identity, so a log's are quick to count.
    """

    place: Place
    logged_dxcc: int
    logged_state: str
    since: int
    """The time of the last change to the lists before the QSO."""
    credits: dict[str, str] = field(default_factory=dict)
    """The credits that have been worked out for it so far, by unit."""


_shared_location = lru_cache(maxsize=8192)(Location)


def location_of(qso: Qso, place: Place) -> Location:
    """Returns the location of a QSO whose station is in `place`."""
    changes = CHANGES if place.district else CHANGES_BUT_DISTRICTS
    since = changes[bisect_right(changes, qso.time) - 1]
    return _shared_location(place, qso.there.dxcc, qso.there.state, since)


def country(location: Location) -> str:
    """Returns the number of the DXCC entity, which may be a deleted one."""
    dxcc = location.place.dxcc
    if not dxcc:
        return ""
    # Only the log can tell of a deleted entity, because its prefix now belongs to another.
    logged = ENTITIES.get(location.logged_dxcc)
    if logged and logged.deleted and logged.existed(location.since):
        return str(location.logged_dxcc)
    if dxcc in ENTITIES and not ENTITIES[dxcc].existed(location.since):
        return ""
    return str(dxcc)


def current_country(location: Location) -> str:
    """Returns the number of the DXCC entity, unless it is a deleted one."""
    number = country(location)
    entity = ENTITIES.get(int(number or 0))
    if entity and entity.deleted:
        return ""
    return number


def cq_country(location: Location) -> str:
    """Returns the current entity, or the prefix of a part of it that counts by itself, such as Sicily."""
    number = current_country(location)
    if number and location.place.part:
        return location.place.part
    return number


def wae_country(location: Location) -> str:
    name = cq_country(location)
    return name if name in WAE_COUNTRIES else ""


def continent(location: Location) -> str:
    name = location.place.continent
    return name if name in INHABITED_CONTINENTS else ""


def zone(location: Location) -> str:
    place = location.place
    if place.cq_zone:
        return str(place.cq_zone)
    return UNKNOWN if place.dxcc else ""


def region(location: Location) -> str:
    place = location.place
    if place.region:
        return place.region
    return UNKNOWN if place.russian else ""


def district(location: Location) -> str:
    place = location.place
    if code := counted_district(place.district, location.since):
        return code
    return UNKNOWN if place.russian else ""


def us_state(location: Location) -> str:
    """Returns the state that the log gives. Alaska and Hawaii are entities, and so follow from the call."""
    dxcc = location.place.dxcc
    code = location.logged_state if dxcc == USA else _STATES_BY_ENTITY.get(dxcc, "")
    state = US_STATES.get(code)
    if state and location.since >= state.start:
        return state.counts_as
    return UNKNOWN if dxcc == USA else ""


def subdivision(location: Location) -> str:
    """Returns the id of the province or state, in a country outside Russia that has a list of them."""
    place = location.place
    if place.subdivision:
        return place.subdivision
    return UNKNOWN if place.dxcc in DIVIDED_COUNTRIES else ""


def prefix(qso: Qso) -> str:
    return _prefix_of_call(qso.call)


def call_district(qso: Qso) -> str:
    """Returns the digit that the station signs."""
    call = parse_call(qso.call)
    if call.afloat or not call.valid:
        return ""
    return call_area(call)


def square(qso: Qso) -> str:
    """Returns the first of the station's squares."""
    return squares(qso)[0]


def squares(qso: Qso) -> list[str]:
    """Returns the station's square, or all those on whose line or corner it stood."""
    return qso.squares or [UNKNOWN]


@rests_on_country_file
@lru_cache(maxsize=16_384)
def _prefix_of_call(text: str) -> str:
    if usual := _USUAL_CALL.fullmatch(text):
        return intern(usual[1])
    return wpx_prefix(text) if parse_call(text).valid else ""


def wpx_prefix(text: str) -> str:
    """Returns a call's prefix by the rules of CQ's WPX award."""
    call = parse_call(text)
    if call.prefix:
        if numbered := _UP_TO_DIGITS.match(call.prefix):
            return numbered[0]
        return call.prefix + (call.digit or "0")
    numbered = _UP_TO_DIGITS.match(call.base)
    if not numbered:
        return call.base[:2] + (call.digit or "0")
    if call.digit:
        return before_area(call.base) + call.digit
    return numbered[0]


def all_countries() -> list[str]:
    return [str(dxcc) for dxcc, entity in ENTITIES.items() if not entity.deleted]


def all_cq_countries() -> list[str]:
    return [*all_countries(), *country_table().parts]


def all_zones() -> list[str]:
    return [str(number) for number in range(1, 41)]


def all_districts() -> list[str]:
    return [code for code, listed in DISTRICTS.items() if not listed.deleted]


def all_us_states() -> list[str]:
    return list(dict.fromkeys(state.counts_as for state in US_STATES.values()))


def all_subdivisions() -> list[str]:
    return [each.id for each in SUBDIVISIONS.values() if not each.deleted]
