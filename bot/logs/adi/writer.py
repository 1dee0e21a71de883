"""Writes QSOs as ADI, through adif-io, such that reading the file back gives the same QSOs.

ADI is ASCII, and some of its fields take only listed values. What does not fit goes into a field of our own.
adif-io leaves out any field whose value is empty.
"""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from urllib.parse import urlencode

import adif_io

from bot.logs.fields import CARD_FIELDS, MY_SITE, THEIR_SITE, SiteFields
from bot.logs.limits import MAX_VALUE_KEPT
from bot.logs.origins import OWN_EXPORT
from bot.radio.cities import in_latin
from bot.radio.countries import RUSSIA
from bot.radio.locators import meet_at_line_or_corner
from bot.radio.modes import ANY_DIGITAL, ANY_PHONE, is_adif_mode, parent_mode
from bot.radio.places import PARTS_BY_ADIF_REGION, Place, locate
from bot.radio.qso import NOWHERE, Card, Qso, Setup, Site, moment
from bot.radio.regions import REGIONS
from bot.radio.subdivisions import SUBDIVISIONS, subdivision_id
from bot.radio.zones import zones_of_entity

_ADIF_PROP_MODES = frozenset(
    "AS AUE AUR BS ECH EME ES F2 FAI GWAVE INTERNET ION IRL LOS MS RPT RS SAT TEP TR".split()
)
_REGIONS_NOT_IN_ADIF = ("RK", "SE")
"""ADIF does not list Crimea and Sevastopol among the subdivisions of Russia."""


def write_adi(qsos: Iterable[Qso], *, export: bool = False) -> Iterator[bytes]:
    """Yields the header, and then a line for each QSO.

    With `export`, the header marks the file as a copy of what the bot holds. If such a file is sent back, it
    gives way to the log that its QSOs came from.
    """
    header = {"ADIF_VER": "3.1.7", "PROGRAMID": "qsobot"}
    if export:
        header[OWN_EXPORT] = "Y"
    header_text = adif_io.headers_to_adif(adif_io.headers_from_dict(header))
    yield f"Exported by qsobot\n{header_text}".encode()
    for qso in qsos:
        yield adif_io.qso_to_adif(adif_io.qso_from_dict(_qso_fields(qso))).encode()


def _qso_fields(qso: Qso) -> dict[str, str]:
    start = moment(qso.time)
    fields = {
        "CALL": qso.call,
        "QSO_DATE": f"{start:%Y%m%d}",
        "TIME_ON": f"{start:%H%M%S}",
        "BAND": qso.band,
        "FREQ": qso.freq,
        "RST_SENT": _ascii(qso.rst_sent),
        "RST_RCVD": _ascii(qso.rst_rcvd),
        "GRIDSQUARE": qso.grid,
        **_mode_fields(qso.mode),
        **_site_fields(qso.there, qso.call, THEIR_SITE),
        **_setup_fields(qso.setup),
    }
    for card in qso.cards:
        fields[CARD_FIELDS[Card(card)]] = "Y"
    return fields


def _mode_fields(mode: str) -> dict[str, str]:
    if is_adif_mode(mode):
        parent = parent_mode(mode)
        if parent == mode:
            return {"MODE": mode}
        return {"MODE": parent, "SUBMODE": mode}
    fields = {"APP_QSOBOT_MODE": mode}
    # ADIF has no mode for "some digital one". LoTW's field for the group is the nearest that programs know.
    if mode in (ANY_DIGITAL, ANY_PHONE):
        fields["APP_LOTW_MODEGROUP"] = mode
    if mode == ANY_PHONE:
        fields["MODE"] = "SSB"
    return fields


def _setup_fields(setup: Setup) -> dict[str, str]:
    return {
        "STATION_CALLSIGN": setup.own,
        "OPERATOR": setup.operator,
        "CONTEST_ID": _ascii(setup.contest),
        "PROP_MODE": setup.via if setup.via in _ADIF_PROP_MODES else "",
        "SAT_NAME": _ascii(setup.satellite),
        "SWL": "Y" if setup.swl else "",
        "MY_GRIDSQUARE": setup.locator,
        **_site_fields(setup.here, setup.own, MY_SITE),
    }


def _site_fields(site: Site, call: str, names: SiteFields) -> Mapping[str, str]:
    """Returns the fields that say where the station `call` is. With no call, it is taken to be Russian."""
    if site == NOWHERE:
        return {}
    place = locate(call, site) if call else None
    return _fields_of_known_site(site, place, names)


@lru_cache(maxsize=4096)
def _fields_of_known_site(site: Site, place: Place | None, names: SiteFields) -> Mapping[str, str]:
    """Puts each value into ADIF's field if it is valid there, and otherwise among the extras."""
    russian = place is None or place.russian
    fields = {
        names.dxcc: str(site.dxcc or ""),
        names.cq_zone: _valid_zone(site, place),
        names.state: _valid_state(site, place),
        names.qth: _ascii(site.qth),
        names.said: site.said,
        names.squares: _valid_squares(site),
        names.part: _valid_part(site, place),
    }
    extras = {}
    if site.vouched:
        extras["vouched"] = "Y"
    if site.cq_zone and not fields[names.cq_zone]:
        extras["zone"] = str(site.cq_zone)
    if site.state != fields[names.state]:
        extras["state"] = site.state
    if site.squares and not fields[names.squares]:
        extras["squares"] = site.squares
    if site.part != fields[names.part]:
        extras["part"] = site.part
    if russian:  # ADIF allows an RDA district as the county of a Russian station only
        fields[names.district] = site.district
    elif site.district:
        extras["district"] = site.district
    if not site.qth.isascii():
        with_town = extras | {"qth": site.qth}
        if len(urlencode(with_town)) <= MAX_VALUE_KEPT:  # the reader would cut a longer value short
            extras = with_town
    fields[names.extras] = urlencode(extras)
    return fields


def _valid_zone(site: Site, place: Place | None) -> str:
    """Returns the logged CQ zone, unless the station cannot have it."""
    if place and place.dxcc:
        is_valid = site.cq_zone == place.cq_zone
    else:
        is_valid = not site.dxcc or site.cq_zone in zones_of_entity(site.dxcc)
    return str(site.cq_zone) if site.cq_zone and is_valid else ""


def _valid_state(site: Site, place: Place | None) -> str:
    """Returns the logged state as ADIF spells it, if ADIF lists it for the station's entity."""
    if place is None and site.dxcc not in (0, *RUSSIA):
        return _code_if_logged(subdivision_id(site.dxcc, site.state), site)
    if place and not place.russian:
        return _code_if_logged(place.subdivision, site)
    if site.state not in REGIONS or site.state in _REGIONS_NOT_IN_ADIF:
        return ""
    if site.dxcc in RUSSIA and site.dxcc != REGIONS[site.state].dxcc:
        return ""
    return site.state


def _code_if_logged(subdivision: str, site: Site) -> str:
    """Returns a subdivision's code if the log gave it. Alaska may follow from the call alone."""
    if not subdivision or not site.state:
        return ""
    code = SUBDIVISIONS[subdivision].code
    return code if code.lstrip("0") == site.state.lstrip("0") else ""


def _valid_squares(site: Site) -> str:
    squares = site.squares.split()
    return ",".join(squares) if meet_at_line_or_corner(squares) else ""


def _valid_part(site: Site, place: Place | None) -> str:
    """Returns the logged part of an entity, if it is a part of the station's."""
    if place and place.part == PARTS_BY_ADIF_REGION.get(site.part):
        return site.part
    return ""


def _ascii(text: str) -> str:
    """Spells Russian in Latin letters and drops accents. Any other foreign character becomes `?`."""
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFKD", in_latin(text))
    without_accents = "".join(char for char in decomposed if not unicodedata.combining(char))
    return without_accents.encode("ascii", "replace").decode()
