"""Modes, with the names of ADIF 3.1.7.

A mode has up to three names, each vaguer than the last: its submode (FT4), its parent mode (MFSK) and its
group (digi). A QSO keeps the most exact one that its log gives.
"""

import re
from functools import lru_cache

# For each parent mode, a pattern that matches its submodes.
_SUBMODES = {
    "CHIP": r"CHIP\d+",
    "DIGITALVOICE": r"C4FM|DMR|DSTAR|FREEDV|M17",
    "DOMINO": r"DOM(-M|\d+|INOEX|INOF)",
    "DYNAMIC": r"FREEDATA|VARA.*",
    "FSK": r"SCAMP_(FAST|V?SLOW)",
    "HELL": r"(FM|FSK|PSK|SLOW)HELL|FSKH\d+|HELLX?\d+|HFSK",
    "ISCAT": r"ISCAT-[AB]",
    "JT4": r"JT4[A-G]",
    "JT9": r"JT9([A-H]( FAST)?|-\d+)",
    "JT65": r"JT65[ABC]2?",
    "MFSK": r"FSQCALL|FST4W?|FT[24]|JS8|JTMS|MFSK\d+L?|Q65",
    "MTONE": r"SCAMP_OO(_SLW)?",
    "OFDM": r"RIBBIT_\w+",
    "OLIVIA": r"OLIVIA \d+/\d+",
    "OPERA": r"OPERA-\w+",
    "PAC": r"PAC[234]",
    "PAX": r"PAX2",
    "PSK": r"[8Q]?PSK(?!2K)(AM|FEC)?\d+\w*|FSK31|SIM31",
    "QRA64": r"QRA64[A-E]",
    "ROS": r"ROS-\w+",
    "RTTY": r"ASCI",
    "THOR": r"THOR(-M|\d\w*)",
    "THRB": r"THRBX\d?|THROB\d",
    "TOR": r"AMTORFEC|GTOR|NAVTEX|SITORB",
}
_ANY_SUBMODE = re.compile("|".join(f"(?P<{mode}>{pattern})" for mode, pattern in _SUBMODES.items()))
"""Matches every submode, in a group that is named after its parent."""
_MODES = frozenset(_SUBMODES) | frozenset(
    "AM ARDOP ATV CLO CONTESTI CW DATA FAX FM FSK441 FT8 JT44 JT6M MSK144 MT63 PKT PSK2K Q15 RTTYM "
    "SSB SSTV T10 V4 VOI WINMOR WSPR".split()
)
_OTHER_SPELLINGS = {
    "CW": "PCW A1A CWR CWL CWU ТЛГ",
    "SSB": "USB LSB PH PHONE FONE ESSB J3E ТЛФ ОБП ССБ",
    "FM": "NFM WFM F3E ЧМ ФМ",
    "AM": "A3E АМ",
    "RTTY": "RY RTT",
    "DATA": "DG DIG DIGI DIGITAL ЦИФРА",
    "DIGITALVOICE": "DV",
    "FT8": "ФТ8",
    "FT4": "ФТ4",
    "PKT": "PACKET",
    "PSK": "BPSK",
}
_MODE_BY_SPELLING = {
    spelling: mode for mode, spellings in _OTHER_SPELLINGS.items() for spelling in spellings.split()
}
ANY_DIGITAL = "DATA"
"""The mode of a QSO whose log says only that it was digital."""
ANY_PHONE = "PHONE"
"""What LoTW gives if it knows only the group. It is scored as SSB until another copy says more."""
_VAGUEST_OF_GROUP = {"digi": ANY_DIGITAL, "phone": ANY_PHONE}
_PHONE_MODES = frozenset({ANY_PHONE, "SSB", "AM", "FM", "DIGITALVOICE"})
DEFAULT_GROUPS = ("cw", "phone", "digi")


@lru_cache(maxsize=1024)
def parent_mode(mode: str) -> str:
    """Returns the ADIF MODE under which `mode` is a SUBMODE, or `mode` itself."""
    match = _ANY_SUBMODE.fullmatch(mode)
    if match and match.lastgroup:
        return match.lastgroup
    return mode


def parse_mode(text: str) -> str:
    """Returns the mode that `text` spells, or an empty string."""
    as_written = " ".join(text.upper().split())
    squeezed = re.sub(r"^B(?=PSK)|[-_ ]", "", as_written)  # BPSK-31 is PSK31
    for spelling in (as_written, squeezed):
        mode = _MODE_BY_SPELLING.get(spelling, spelling)
        if parent_mode(mode) in _MODES:
            return mode
    return ""


def logged_mode(mode: str, submode: str) -> str:
    """Returns the mode that a record's MODE and SUBMODE give together, or an empty string.

    A submode that does not belong to the mode is left over from another QSO, and is ignored.
    """
    # `parse_mode` would make SSB of PHONE, which is what a person means but more than a log says.
    parsed_mode = ANY_PHONE if mode.upper() == ANY_PHONE else parse_mode(mode)
    parsed_submode = parse_mode(submode)
    if parsed_submode and is_vaguer(parsed_mode or mode, parsed_submode):
        return parsed_submode
    return parsed_mode


def is_adif_mode(mode: str) -> bool:
    """Says whether ADIF lists it, as a mode or as a submode."""
    return mode != ANY_DIGITAL and parent_mode(mode) in _MODES


def default_group(mode: str) -> str:
    """Returns `cw`, `phone` or `digi`, or an empty string for no mode. An unknown mode is digital."""
    if not mode:
        return ""
    if mode == "CW":
        return "cw"
    if parent_mode(mode) in _PHONE_MODES:
        return "phone"
    return "digi"


def is_vaguer(mode: str, other: str) -> bool:
    """Says whether `mode` could be a less exact record of `other`, as MFSK, DATA and no mode are of FT4."""
    if mode == other or not other:
        return False
    return mode in ("", parent_mode(other), _VAGUEST_OF_GROUP.get(default_group(other)))


def mode_names(mode: str) -> tuple[str, str, str]:
    """Returns the names under which an event file may list `mode`: its own, its parent's and its group's."""
    if mode == ANY_PHONE:
        mode = "SSB"
    return mode.lower(), parent_mode(mode).lower(), default_group(mode)
