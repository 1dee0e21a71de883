"""Modes, with the names of ADIF 3.1.7. A QSO keeps its most exact name: FT4, not MFSK."""

import re
from functools import lru_cache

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
_PARENT = re.compile("|".join(f"(?P<{mode}>{pattern})" for mode, pattern in _SUBMODES.items()))
_MODES = frozenset(_SUBMODES) | frozenset(
    "AM ARDOP ATV CLO CONTESTI CW DATA FAX FM FSK441 FT8 JT44 JT6M MSK144 MT63 PKT PSK2K Q15 RTTYM "
    "SSB SSTV T10 V4 VOI WINMOR WSPR".split()
)
_SPELLINGS = {
    spelling: mode
    for mode, spellings in {
        "CW": "PCW A1A CWR CWL CWU ТЛГ",
        "SSB": "USB LSB PH PHONE FONE ESSB J3E ТЛФ ОБП ССБ",
        "FM": "NFM WFM F3E ЧМ ФМ",
        "AM": "A3E АМ",
        "RTTY": "RY",
        "DATA": "DG DIG DIGI DIGITAL ЦИФРА",
        "DIGITALVOICE": "DV",
        "FT8": "ФТ8",
        "FT4": "ФТ4",
        "PKT": "PACKET",
        "PSK": "BPSK",
    }.items()
    for spelling in spellings.split()
}
ANY_DIGITAL = "DATA"
ANY_PHONE = "PHONE"
"""What LoTW gives if it knows only the group. It is scored as SSB until another copy says more."""
_PHONE = frozenset({ANY_PHONE, "SSB", "AM", "FM", "DIGITALVOICE"})
DEFAULT_GROUPS = ("cw", "phone", "digi")


@lru_cache(maxsize=1024)
def parent_mode(mode: str) -> str:
    """The ADIF MODE under which `mode` is a SUBMODE, or `mode` itself."""
    match = _PARENT.fullmatch(mode)
    return match.lastgroup or mode if match else mode


def parse_mode(text: str) -> str:
    """The mode that `text` spells, or an empty string."""
    text = " ".join(text.upper().split())
    for name in (text, re.sub(r"^B(?=PSK)|[-_ ]", "", text)):
        name = _SPELLINGS.get(name, name)
        if parent_mode(name) in _MODES:
            return name
    return ""


def logged_mode(mode: str, submode: str) -> str:
    """The mode of a MODE and SUBMODE pair. A submode left over from another QSO is ignored."""
    main = ANY_PHONE if mode.upper() == ANY_PHONE else parse_mode(mode)
    sub = parse_mode(submode)
    return sub if sub and (not mode or is_vaguer(main or mode, sub)) else main


def is_adif_mode(mode: str) -> bool:
    return mode != "DATA" and parent_mode(mode) in _MODES


def default_group(mode: str) -> str:
    """`cw`, `phone` or `digi`; an empty string for no mode."""
    if not mode:
        return ""
    return "cw" if mode == "CW" else "phone" if parent_mode(mode) in _PHONE else "digi"


def is_vaguer(mode: str, other: str) -> bool:
    """Whether `mode` could be a less exact record of `other`, as MFSK is of FT4."""
    if mode == other or not other:
        return False
    return mode in ("", parent_mode(other), {"digi": "DATA", "phone": ANY_PHONE}.get(default_group(other)))


def mode_names(mode: str) -> tuple[str, str, str]:
    """The names under which an event file may list `mode`, the most exact first."""
    mode = "SSB" if mode == ANY_PHONE else mode
    return mode.lower(), parent_mode(mode).lower(), default_group(mode)
