"""Finds out from a table's first rows whether it is a log, and which column holds which ADIF field."""

import re
from itertools import islice
from typing import NamedTuple

from bot.logs.tables.rows import Cells, split_rows, text_lines
from bot.rules.headings import heads_countries, log_columns
from bot.rules.text_tables import DELIMITERS

# The names of the formats. They are stored, as the programs of the sources that such files fill.
HEADED = "headed-table"
SOTA = "summits-table"
WSJTX = "wsjt-table"
TABLE_LOGS = (HEADED, SOTA, WSJTX)

ROWS_SEARCHED = 20
"""A heading, or the first QSO of a log that has none, is among so many rows."""
_BYTES_SEARCHED = 16 * 1024

_SOTA_COLUMNS = {
    "STATION_CALLSIGN": 1,
    "QSO_DATE": 3,
    "TIME_ON": 4,
    "BAND": 5,
    "MODE": 6,
    "CALL": 7,
    "NOTES": 9,
}
_WSJTX_COLUMNS = {
    "QSO_DATE": 0,
    "TIME_ON": 1,
    "QSO_DATE_OFF": 2,
    "TIME_OFF": 3,
    "CALL": 4,
    "GRIDSQUARE": 5,
    "FREQ": 6,
    "MODE": 7,
    "RST_SENT": 8,
    "RST_RCVD": 9,
    "COMMENT": 11,
    "PROP_MODE": 13,
}
_DATE_AND_TIME = r"[^|]{5,20}\|[0-9]{1,2}:[0-9]{2}[^|]{0,6}\|"
_WSJTX_ROW = re.compile(_DATE_AND_TIME * 2 + r"[^|]+\|[^|]*\|[0-9][^|]*\|")
"""Matches the start of a row of wsjtx.log, with bars between its cells."""


class Layout(NamedTuple):
    """How a table holds its QSOs."""

    name: str
    """One of `TABLE_LOGS`."""
    columns: dict[str, int]
    """The column of each ADIF field, counted from 0."""
    rows_above: int = 0
    """The number of rows that its title and its heading take."""


def _is_sota_row(cells: Cells) -> bool:
    return len(cells) > _SOTA_COLUMNS["CALL"] and cells[0].upper() == "V2"


def layout_of(rows: list[Cells]) -> Layout | None:
    """Returns the layout of the table that starts with these rows, or None if it is no log."""
    for number, cells in enumerate(rows[:ROWS_SEARCHED], 1):
        if columns := log_columns(cells):
            return Layout(name=HEADED, columns=columns, rows_above=number)
        if _is_sota_row(cells):
            return Layout(name=SOTA, columns=_SOTA_COLUMNS)
        if _WSJTX_ROW.match("|".join(cells)):
            return Layout(name=WSJTX, columns=_WSJTX_COLUMNS)
    return None


def first_rows_by_delimiter(head: bytes) -> dict[str, list[Cells]]:
    """Splits the first lines of a text by each delimiter that a table may have."""
    lines = list(islice(text_lines(iter([head[:_BYTES_SEARCHED]])), ROWS_SEARCHED))
    return {delimiter: list(split_rows(lines, delimiter)) for delimiter in DELIMITERS}


def table_format(head: bytes) -> str | None:
    """Returns one of `TABLE_LOGS`, or `countries` for a sheet of countries, or None for any other text."""
    tables = first_rows_by_delimiter(head).values()
    for rows in tables:
        if layout := layout_of(rows):
            return layout.name
    for rows in tables:
        if any(map(heads_countries, rows)):
            return "countries"
    return None
