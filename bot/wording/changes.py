"""What has changed in a user's stored QSOs."""

from markupsafe import Markup

from bot.matching.versions import Correction
from bot.radio.qso import Card, Qso, moment
from bot.wording.names import Names
from bot.wording.texts import joined


def cards(names: Names, qso: Qso) -> Markup:
    return joined(names.t(f"card-{Card(card).name.lower()}") for card in qso.cards)


def _values(names: Names, qso: Qso, *, with_day: bool) -> dict[str, str]:
    there = qso.there
    return {
        "call": qso.call,
        "band": names.band(qso.band),
        "mode": qso.mode,
        "time": names.t.utc(qso.time) if with_day else f"{moment(qso.time):%H:%M}",
        "STATE": there.state,
        "RDA": there.district,
        "DXCC": str(there.dxcc or ""),
        "CQZ": str(there.cq_zone or ""),
        "QTH": there.qth,
        "GRID": qso.grid[:4],
        "CONTEST": qso.setup.contest,
        "PROP_MODE": qso.setup.via,
        "QSL": cards(names, qso),
    }


def correction(names: Names, corrected: Correction) -> Markup:
    """`RY3LAF → RY3LAD (1 Jun)`, or `RY3LAD (1 Jun): 80m → 40m`."""
    old, new = corrected
    with_day = moment(old.time).date() != moment(new.time).date()
    was, now = (_values(names, qso, with_day=with_day) for qso in corrected)
    day, parts = names.t.day(old.time), []
    for name, value in was.items():
        # With another station, its place and cards are different too, which goes without saying.
        if name != "call" and value and value != now[name] and (name.islower() or old.station == new.station):
            parts.append(joined([name if name.isupper() else None, value, "→", now[name] or "—"], " "))
    calls = joined(dict.fromkeys([old.call, new.call]), " → ")
    return joined([calls if with_day else Markup("{} ({})").format(calls, day), joined(parts)], ": ")
