"""A line from a DX cluster."""

import re
from typing import NamedTuple

from bot.radio.band_plan import planned_mode
from bot.radio.bands import band_of_mhz
from bot.radio.modes import parse_mode

_SPOT = re.compile(
    r"DX de ([A-Z0-9/#-]{3,20}):?\s*([0-9]{3,9}(?:\.[0-9]{1,3})?)\s+([A-Z0-9/-]{3,20})(.*)", re.I
)
_TIME = re.compile(r"(.*)\b([01][0-9]|2[0-3])([0-5][0-9])Z(?:\s+[A-Z0-9]{1,6}){0,3}", re.I)
_MODE = re.compile(r"\b(CW|[SUL]SB|FM|RTTY|FT[48]|B?PSK[0-9]*|JT9|JT65|JS8|MSK144|Q65|SSTV|OLIVIA)\b", re.I)
_OTHER_MODE = re.compile(r"\b(?:not?|pse|pls|please|не|нет)\s+(?:(?:on|in|qsy|в)\s+)?\w+", re.I)
_GONE = re.compile(r"\b(QRT(?!\s*(?:soon|in\b|at\b|@|[0-9]|скоро|через|в\b))|PIRATE|пират)\b", re.I)
_BEACON = re.compile(r"\b(BEACON|BCN|NCDXF)\b", re.I)
_MOST_COMMENT = 60


class Spot(NamedTuple):
    spotter: str
    """Without its SSID or skimmer's mark."""
    skimmer: bool
    khz: float
    call: str
    band: str
    mode: str
    """The comment's, or else the frequency's; empty if neither tells."""
    comment: str
    minute: int | None
    """Of the day, in UTC."""
    beacon: bool
    gone: bool = False
    """The spotter says that it has closed down, or is a pirate."""


def parse_spot(line: str) -> Spot | None:
    """None for any other line, such as an announcement that quotes a spot."""
    if not (match := _SPOT.match(line.strip())):
        return None
    spotter, khz, call = match[1].upper(), float(match[2]), match[3].upper()
    comment, minute = "".join(c for c in match[4] if c.isprintable() and c != "\ufffd").strip(), None
    if timed := _TIME.fullmatch(comment):
        comment, minute = timed[1], int(timed[2]) * 60 + int(timed[3])
    band, named = band_of_mhz(khz / 1000), _MODE.search(_OTHER_MODE.sub("", comment))
    planned = planned_mode(band, khz)
    # The Russian word also means a lighthouse, from which stations do make QSOs.
    is_beacon = _BEACON.search(comment) is not None or ("маяк" in comment.lower() and not planned)
    return Spot(
        spotter.partition("-")[0],
        spotter.endswith("#"),
        khz,
        call,
        band,
        (named and parse_mode(named[1])) or planned,
        " ".join(comment.split())[:_MOST_COMMENT],
        minute,
        call.endswith(("/B", "/BCN")) or is_beacon,
        _GONE.search(comment) is not None,
    )
