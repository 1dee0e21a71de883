"""QSOs and copies for the tests of matching. The sample of every field follows the fields by itself."""

from typing import get_type_hints

from bot.matching.sources import Copy
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Setup, Site
from tests.support.samples import at

_MUST_BE_REAL = {
    "station": "RA3AZZ",
    "call": "RA3AZZ/P",
    "time": at("2026-06-01"),
    "band": "20m",
    "mode": "CW",
    "own": "DL5ZZZ",
    "cards": "lp",
    "vanished": False,  # it is derived from a copy's state, and no source says it
}


def _with_every_field(record_type):
    """Returns a record in which no field has its default, and no two texts or numbers are alike."""
    values = {}
    for number, (name, value_type) in enumerate(get_type_hints(record_type).items(), start=1):
        if name in _MUST_BE_REAL:
            values[name] = _MUST_BE_REAL[name]
        elif value_type in (Site, Setup):
            values[name] = _with_every_field(value_type)
        elif value_type is str:
            values[name] = f"{name} я"
        else:
            values[name] = value_type(number)
    return record_type(**values)


FULL = _with_every_field(Qso)
BARE = Qso(station=FULL.station, time=FULL.time, band=FULL.band, mode=FULL.mode, call=FULL.call)


def qso(call, when="2026-06-01 12:00", band="20m", mode="CW", **fields):
    return Qso(station=parse_call(call).base, time=at(when), band=band, mode=mode, call=call, **fields)


def copy(call, when="2026-06-01 12:00", band="20m", mode="CW", **fields):
    """Returns a copy from source 1, which is a log of DL5ZZZ."""
    return Copy(qso(call, when, band, mode, **fields), source=1, own="DL5ZZZ")
