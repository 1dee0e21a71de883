"""QSOs to ADI, through adif-io, such that reading the file back gives the same QSOs.

ADI is ASCII, and some of its fields take only listed values. What does not fit goes into a field of our own.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from urllib.parse import urlencode

import adif_io

from bot.logs.fields import MY_SITE_FIELDS, SITE_FIELDS
from bot.logs.limits import MAX_VALUE_KEPT
from bot.logs.origins import OWN_EXPORT
from bot.radio.cities import in_latin
from bot.radio.modes import ANY_PHONE, is_adif_mode, parent_mode
from bot.radio.places import locate
from bot.radio.qso import NOWHERE, Card, Qso, Site, moment
from bot.radio.regions import REGIONS

_PROP_MODES = frozenset(
    "AS AUE AUR BS ECH EME ES F2 FAI GWAVE INTERNET ION IRL LOS MS RPT RS SAT TEP TR".split()
)
_NOT_IN_ADIF = ("RK", "SE")
_CARD_FIELDS = {Card.PAPER: "QSL_RCVD", Card.LOTW: "LOTW_QSL_RCVD", Card.EQSL: "EQSL_QSL_RCVD"}


def _ascii(text: str) -> str:
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", in_latin(text))
    return "".join(c if c.isascii() else "?" for c in letters if not unicodedata.combining(c))


@lru_cache(maxsize=4096)
def _site_values(site: Site, russian: bool) -> tuple[str, ...]:
    listed_state = not russian or (site.state in REGIONS and site.state not in _NOT_IN_ADIF)
    ours = {
        "vouched": "Y" * site.vouched,
        "state": "" if listed_state else site.state,
        "district": "" if russian else site.district,
    }
    exact = urlencode({name: value for name, value in ours.items() if value})
    if not site.qth.isascii():
        with_town = "&".join(filter(None, [exact, urlencode({"qth": site.qth})]))
        exact = with_town if len(with_town) <= MAX_VALUE_KEPT else exact
    state, district = site.state * listed_state, site.district * russian
    return str(site.dxcc or ""), str(site.cq_zone or ""), state, district, _ascii(site.qth), site.said, exact


def _site_fields(site: Site, call: str, names: tuple[str, ...]) -> dict[str, str]:
    if site == NOWHERE:
        return {}
    return dict(zip(names, _site_values(site, not call or locate(call, site).russian), strict=True))


def _mode_fields(mode: str) -> dict[str, str]:
    if is_adif_mode(mode):
        return {"MODE": parent_mode(mode), "SUBMODE": mode if mode != parent_mode(mode) else ""}
    # ADIF has no mode for "some digital one". LoTW's field for the group is the nearest that programs know.
    group = mode if mode in ("DATA", ANY_PHONE) else ""
    return {"MODE": "SSB" * (mode == ANY_PHONE), "APP_LOTW_MODEGROUP": group, "APP_QSOBOT_MODE": mode}


def _fields(qso: Qso) -> dict[str, str]:
    when, setup = moment(qso.time), qso.setup
    return {
        "CALL": qso.call,
        "QSO_DATE": f"{when:%Y%m%d}",
        "TIME_ON": f"{when:%H%M%S}",
        "BAND": qso.band,
        "FREQ": qso.freq,
        **_mode_fields(qso.mode),
        "RST_SENT": _ascii(qso.rst_sent),
        "RST_RCVD": _ascii(qso.rst_rcvd),
        "GRIDSQUARE": qso.grid,
        **{_CARD_FIELDS[Card(card)]: "Y" for card in qso.cards},
        "STATION_CALLSIGN": setup.own,
        "OPERATOR": setup.operator,
        "CONTEST_ID": _ascii(setup.contest),
        "PROP_MODE": setup.via if setup.via in _PROP_MODES else "",
        "SAT_NAME": _ascii(setup.satellite),
        "SWL": "Y" if setup.swl else "",
        **_site_fields(qso.there, qso.call, SITE_FIELDS),
        **_site_fields(setup.here, setup.own, MY_SITE_FIELDS),
    }


def write_adi(qsos: Iterable[Qso], *, export: bool = False) -> Iterator[bytes]:
    """The file's lines. An `export` that is sent back gives way to the log that its QSOs came from."""
    header = adif_io.headers_from_dict({"ADIF_VER": "3.1.7", "PROGRAMID": "qsobot", OWN_EXPORT: "Y" * export})
    yield f"Exported by qsobot\n{adif_io.headers_to_adif(header)}".encode()
    for qso in qsos:
        yield adif_io.qso_to_adif(adif_io.qso_from_dict(_fields(qso))).encode()
