"""QSOs to ADI, through adif-io, such that reading the file back gives the same QSOs."""

from collections.abc import Iterable, Iterator

import adif_io

from bot.radio.modes import parent_mode
from bot.radio.qso import Qso, Site, moment


def _site_fields(site: Site, names: str) -> dict[str, str]:
    return {name: str(value or "") for name, value in zip(names.split(), site, strict=True)}


def _fields(qso: Qso) -> dict[str, str]:
    when, setup, mode = moment(qso.time), qso.setup, parent_mode(qso.mode)
    return {
        "CALL": qso.call,
        "QSO_DATE": f"{when:%Y%m%d}",
        "TIME_ON": f"{when:%H%M%S}",
        "BAND": qso.band,
        "FREQ": qso.freq,
        "MODE": mode,
        "SUBMODE": qso.mode if qso.mode != mode else "",
        "RST_SENT": qso.rst_sent,
        "RST_RCVD": qso.rst_rcvd,
        "STATION_CALLSIGN": setup.own,
        "OPERATOR": setup.operator,
        "CONTEST_ID": setup.contest,
        "PROP_MODE": setup.via,
        "SAT_NAME": setup.satellite,
        "SWL": "Y" if setup.swl else "",
        **_site_fields(qso.there, "DXCC CQZ STATE CNTY QTH APP_QSOBOT_SAID"),
        **_site_fields(setup.here, "MY_DXCC MY_CQ_ZONE MY_STATE MY_CNTY MY_CITY APP_QSOBOT_MY_SAID"),
    }


def write_adi(qsos: Iterable[Qso]) -> Iterator[bytes]:
    """The file's lines, in UTF-8 with lengths in characters."""
    header = adif_io.headers_from_dict({"ADIF_VER": "3.1.7", "PROGRAMID": "qsobot"})
    yield f"Exported by qsobot\n{adif_io.headers_to_adif(header)}".encode()
    for qso in qsos:
        yield adif_io.qso_to_adif(adif_io.qso_from_dict(_fields(qso))).encode()
