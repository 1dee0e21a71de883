"""Reads lines that are pasted from a program: a cluster's spots, a spot list, or WSJT-X's decodes."""

import re
from collections.abc import Container

from bot.parsing.bands_and_modes import band_at, mode_of
from bot.parsing.tokens import looks_doubtful
from bot.parsing.whereabouts import details_in
from bot.radio.callsigns import parse_call
from bot.radio.noted_districts import district_in_text
from bot.radio.spots import parse_spot
from bot.radio.typed_calls import readings
from bot.scoring.what_if.question import Details, Question

# 120015 -12  0.2 1840 ~  CQ RY3LAD KO64
# 261218_120015    14.074 Rx FT8    -12  0.2 1234 CQ DX JA1ZZZ PM95
DECODE = re.compile(
    r"\s*[0-9_]{4,13}\s+(?:(?P<mhz>[0-9]+\.[0-9]{3})\s+[RT]x\s+(?P<mode>\w+)\s+)?"
    r"[-+]?[0-9]{1,2}\s+-?[0-9]\.[0-9]\s+[0-9]{2,4}\s+(?P<mark>[~+#@&:$]\s)?(?P<message>.*)"
)
_MODES_BY_MARK = {"~": "FT8", "+": "FT4", "#": "JT65", "@": "JT9", "&": "MSK144", ":": "Q65"}
# RA3ZZZ 14025.0 R3LBF up 2 11:26 18 Dec
_WEB_SPOT = re.compile(
    r"\s*\S*[A-Za-z]\S*\s+([0-9]{4,6}\.[0-9]{1,2}\s+[A-Z0-9/]*[0-9][A-Z][A-Z0-9/]*(?:\s.*)?)"
)
# 3573.0 R3LC 18-Dec-2026 2326Z <RA3ZZZ>
_PAST_SPOT = re.compile(r"\s*([0-9]{4,6}\.[0-9]\s+\S+)\s+[0-9]{1,2}-\w{3}-[0-9]{4} [0-9]{4}Z(.*)")


def spot_question(line: str) -> Question | None:
    """Returns the question about the station in a `DX de` line. Other words may come before the spot."""
    start = line.upper().find("DX DE ")
    spot = parse_spot(line[max(0, start) :])
    if spot is None or not parse_call(spot.call).valid:
        return None
    mhz = ""
    if spot.band:
        mhz = band_at(f"{spot.khz / 1000:.6f}").mhz.rstrip("0").rstrip(".")
    details = Details(district=spot.district)
    return Question(call=spot.call, band=spot.band, mode=spot.mode, freq=mhz, details=details)


def is_spot(text: str) -> bool:
    """Says whether a text opens as a cluster's line does, so that its words are the spotter's."""
    return parse_spot(text) is not None or _PAST_SPOT.fullmatch(text) is not None


def listed_spot_as_sentence(line: str) -> str:
    """Cuts a row of a spot list down to its call, frequency, mode and district. Other lines give nothing."""
    match = _PAST_SPOT.fullmatch(line) or _WEB_SPOT.fullmatch(line)
    if match is None:
        return ""
    frequency, call, *comment = " ".join(match.groups()).split()
    modes = [word for word in comment if mode_of(word)]
    district = district_in_text(" ".join(comment), call)
    return " ".join([call, frequency, *modes, district]).rstrip()


def _other_stations(words: list[str], own_calls: Container[str]) -> list[str]:
    calls = []
    for word in words:
        for call in readings(word):
            if not looks_doubtful(call) and parse_call(call).base not in own_calls:
                calls.append(call)
    return calls


def decode_question(decode: re.Match[str], own_calls: Container[str]) -> Question | None:
    """Returns the question about the station in a match of DECODE, if it names any but the user's own."""
    words = decode["message"].replace("<", " ").replace(">", " ").split()
    calls = _other_stations(words, own_calls)
    if not calls:
        return None
    call = calls[-1]  # WSJT-X names the station that is heard after the one that it calls
    # A square belongs to the call just before it, which may be the user's own.
    is_sender = len(words) > 1 and words[-2] == call
    details = details_in(words[-1:] if is_sender else [], call)
    band = band_at(decode["mhz"] or "")
    mark = (decode["mark"] or "~").strip()
    mode = mode_of(decode["mode"] or "") or _MODES_BY_MARK.get(mark, "")
    return Question(call=call, band=band.name, mode=mode, freq=band.mhz, details=details)
