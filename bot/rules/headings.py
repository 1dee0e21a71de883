"""Tells by a table's heading whether it is a log or a sheet of countries. Neither is ever a member list.

A member list has calls and dates too. So a log must also say how each QSO was made: it has a column for the
band or the frequency, or else for both the time and the mode.
"""

import re

from bot.radio.bands import BANDS
from bot.radio.modes import parse_mode

# The headings of each ADIF field, as `_bare` leaves them.
_HEADINGS = {
    "CALL": "(their|his|dx|worked)?call(sign)?(worked)?|позывной(корреспондента)?|корреспондент",
    "QSO_DATE": "(qso|start)?date(on|time|andtime)?|дата(qso|связи|и?время)?",
    "TIME_ON": "(qso|start)?time(on)?|utc|gmt|время(qso|связи|начала)?",
    "QSO_DATE_OFF": "(qso)?dateoff|enddate",
    "TIME_OFF": "timeoff|endtime|времяокончания",
    "BAND": "band|диапазон|диап",
    "FREQ": "freq(uency)?|qrg|[mk]hz|частота",
    "MODE": "mode|мода|вид(связи|излучения|работы|модуляции)?|модуляция|режим",
    "SUBMODE": "submode",
    "RST_SENT": "(rst|report)?sent|rst(s|tx)|(rst|рапорт)(пер|отпр)\\w*",
    "RST_RCVD": "(rst|report)(rcvd|received|r|rx)|rcvd|(rst|рапорт)(прин|получ)\\w*",
    "GRIDSQUARE": "grid(square)?|(qth)?loc(ator)?|(qth)?локатор",
    "DXCC": "dxcc",
    "CQZ": "cqz(one)?|зонаcq",
    "STATE": "state|штат|область",
    "CNTY": "cnty|rda|район(rda)?",
    "QTH": "qth|город",
    "COMMENT": "comments?|комментари[йи]",
    "NOTES": "notes?|remarks?|примечани[ея]",
    "STATION_CALLSIGN": "(my|own|station)call(sign)?|(мой|свой)позывной",
    "CONTEST_ID": "contestid",
    "PROP_MODE": "propmode|propagation",
    "SAT_NAME": "satname|satellite|спутник",
    "QSL_RCVD": "qsl(rcvd|received|получена)",
    "LOTW_QSL_RCVD": "lotw(qsl)?(rcvd|received)",
    "EQSL_QSL_RCVD": "eqsl(qsl)?(rcvd|received)",
}
_ANY_HEADING = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _HEADINGS.items()))
_UNIT = re.compile(
    r"(?<=\w)[\s,_(\[]+(utc|gmt|z|[mk]hz|[мк]гц|m|м|[dmyhsдмгч]{2,4}([-./:][dmyhsдмгч]+)+)[)\]]?$"
)
"""Matches the unit or the pattern after a column's name, as in `Time (UTC)` and `Date (dd.mm.yyyy)`."""
_LONGEST_HEADING = 40
_COUNTRY_HEADING = re.compile(r"(dxcc)?(country|entity)(name)?|dxcc|страна|территория")
_PREFIX_HEADING = re.compile(r"(dxcc|main)?(prefix(es)?|pfx)|префиксы?")
_PROGRESS_HEADING = re.compile(r"mixed|worked|confirmed|сработан[оа]|подтвержден[оа]")


def _bare(cell: str) -> str:
    """Returns a heading in lower case, without its unit, spaces and punctuation."""
    name = _UNIT.sub("", cell[:_LONGEST_HEADING].strip().lower())
    return re.sub(r"[\W_]", "", name)


def _columns_named(cells: list[str]) -> dict[str, int]:
    """Returns the first column of each ADIF field that the cells name."""
    columns: dict[str, int] = {}
    for column, cell in enumerate(cells):
        match = _ANY_HEADING.fullmatch(_bare(cell))
        if match and match.lastgroup:
            columns.setdefault(match.lastgroup, column)
    return columns


def log_columns(cells: list[str]) -> dict[str, int] | None:
    """Returns the column of each ADIF field if the row is the heading of a log, and otherwise None."""
    columns = _columns_named(cells)
    if "CALL" not in columns or "QSO_DATE" not in columns:
        return None
    has_band = "BAND" in columns or "FREQ" in columns
    has_time_and_mode = "TIME_ON" in columns and "MODE" in columns
    return columns if has_band or has_time_and_mode else None


def _heads_progress(name: str) -> bool:
    """Says whether a column is one in which a hunter ticks countries off, such as `20m`, `CW` or `Worked`."""
    return name in BANDS or f"{name}m" in BANDS or bool(parse_mode(name) or _PROGRESS_HEADING.fullmatch(name))


def heads_countries(cells: list[str]) -> bool:
    """Says whether the row is the heading of a sheet that has a row for each country."""
    names = [_bare(cell) for cell in cells]
    if not any(map(_COUNTRY_HEADING.fullmatch, names)):
        return False
    # A member list may give each member's country too, but only after the call.
    before_call = names[: _columns_named(cells).get("CALL")]
    return any(_PREFIX_HEADING.fullmatch(name) or _heads_progress(name) for name in before_call)
