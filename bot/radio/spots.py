"""Parses a line from a DX cluster, such as

DX de RA3AZZ:    14025.0  R3LT         CW up 2                        1234Z KO85
"""

import re
from typing import NamedTuple

from bot.radio.band_plan import planned_mode
from bot.radio.bands import KHZ_PER_MHZ, band_of_mhz
from bot.radio.modes import parse_mode
from bot.radio.noted_districts import district_in_text

_SPOT = re.compile(
    r"DX de (?P<spotter>[A-Z0-9/#-]{3,20}):?\s*(?P<khz>[0-9]{3,9}(?:\.[0-9]{1,3})?)"
    r"\s+(?P<call>[A-Z0-9/-]{3,20})(?P<rest>.*)",
    re.I,
)
_COMMENT_AND_TIME = re.compile(
    r"(?P<comment>.*)\b(?P<hour>[01][0-9]|2[0-3])(?P<minute>[0-5][0-9])Z(?:\s+[A-Z0-9]{1,6}){0,3}", re.I
)
"""After the time, a cluster may add a few words of its own, such as the spotter's locator."""
_MODE = re.compile(r"\b(CW|[SUL]SB|FM|RTTY?|FT[248]|B?PSK[0-9]*|JT9|JT65|JS8|MSK144|Q65|SSTV|OLIVIA)\b", re.I)
_DENIED_OR_ASKED_FOR = re.compile(r"\b(?:not?|pse|pls|please|не|нет)\s+(?:(?:on|in|qsy|в)\s+)?\w+", re.I)
"""In "not CW" and "pse SSB", the mode is not the one in use."""
_GONE = re.compile(r"\b(QRT(?!\s*(?:soon|in\b|at\b|@|[0-9]|скоро|через|в\b))|PIRATE|пират)\b", re.I)
"""In "QRT soon" and "QRT at 18", the station is still on the air."""
_BEACON = re.compile(r"\b(BEACON|BCN|NCDXF)\b|^DXF\b", re.I)
"""DXSpider writes DXF in the place of the mode for a beacon of the NCDXF."""
_SKIMMER_COUNT = re.compile(r"\bQ:([1-9][0-9]{0,2})")
"""DXSpider merges the skimmers' reports of one signal into one line, and gives their number as `Q:9`."""
_LONGEST_COMMENT = 60
_MINUTES_PER_HOUR = 60


class Spot(NamedTuple):
    """A report that the station `call` is on the air."""

    spotter: str
    """The call of the reporting station, without its SSID or skimmer's mark."""
    skimmer: bool
    """True if the spotter is an automatic receiver."""
    khz: float
    call: str
    band: str
    mode: str
    """The mode that the comment names, or else the frequency suggests. It is empty if neither does."""
    comment: str
    minute: int | None
    """The minute of the UTC day, or None if the line has no time."""
    beacon: bool
    gone: bool = False
    """True if the spotter says that the station has closed down, or is a pirate."""
    reports: int = 1
    """The number of skimmers whose reports the node has merged into this spot."""
    district: str = ""
    """The RDA district that the comment gives, such as `KR-32`."""


def parse_spot(line: str) -> Spot | None:
    """Returns the spot in a line, or None for any other line, such as an announcement that quotes a spot."""
    match = _SPOT.match(line.strip())
    if not match:
        return None
    spotter = match["spotter"].upper()
    khz = float(match["khz"])
    call = match["call"].upper()
    comment, minute = _comment_and_minute(match["rest"])
    band = band_of_mhz(khz / KHZ_PER_MHZ)
    mode_by_plan = planned_mode(band, khz)
    is_skimmer = spotter.endswith("#")
    return Spot(
        spotter=spotter.partition("-")[0],
        skimmer=is_skimmer,
        khz=khz,
        call=call,
        band=band,
        mode=_mode_in(comment) or mode_by_plan,
        comment=" ".join(comment.split())[:_LONGEST_COMMENT],
        minute=minute,
        beacon=_is_beacon(call, comment, mode_by_plan),
        gone=_GONE.search(comment) is not None,
        reports=_skimmer_count(comment) if is_skimmer else 1,
        district="" if is_skimmer else district_in_text(comment, call),
    )


def _skimmer_count(comment: str) -> int:
    match = _SKIMMER_COUNT.search(comment)
    return int(match[1]) if match else 1


def _comment_and_minute(rest: str) -> tuple[str, int | None]:
    """Splits what follows the call into the comment and the minute of the day."""
    text = "".join(char for char in rest if char.isprintable() and char != "\ufffd").strip()
    match = _COMMENT_AND_TIME.fullmatch(text)
    if not match:
        return text, None
    return match["comment"], int(match["hour"]) * _MINUTES_PER_HOUR + int(match["minute"])


def _mode_in(comment: str) -> str:
    """Returns the mode that a comment says is in use, or an empty string."""
    match = _MODE.search(_DENIED_OR_ASKED_FOR.sub("", comment))
    return parse_mode(match[1]) if match else ""


def _is_beacon(call: str, comment: str, mode_by_plan: str) -> bool:
    if call.endswith(("/B", "/BCN")) or _BEACON.search(comment):
        return True
    # The Russian word also means a lighthouse, from which stations do make QSOs on the usual frequencies.
    return "маяк" in comment.lower() and not mode_by_plan
