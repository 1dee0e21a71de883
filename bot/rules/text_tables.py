"""Splits a text table into rows of cells, whichever delimiter it uses."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import islice
from typing import NamedTuple

DELIMITERS = "\t;,|"
"""Of two delimiters that are equally common in a table, the one that is earlier here is taken."""
_SAMPLE_LINES = 500
_MAX_LINE_LENGTH = 2000
_COMMENT = re.compile(r"\s*\"?(#|//|;\s|sep=)", re.I)
"""Matches the start of a comment, or of the line in which Excel names its delimiter."""
SPREADSHEET_ERROR = re.compile(
    r"\s*\"?#(N/A|Н/Д|NV|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR|ССЫЛКА|ЗНАЧ|ДЕЛ/0|ЧИСЛО|ПУСТО)!|(NAME|ИМЯ)\?)"
    r"(?!\w)"
)
"""Matches what a spreadsheet shows for a formula that failed. It starts like a comment, and is none."""
_NUMBER_HEADING = re.compile(r'"?#"?[\t;,|]"?[^\W\d]')
"""Matches a heading whose first column, that of the rows' numbers, is called `#`."""
_GAP = re.compile(r"[\s,;]+")


class Row(NamedTuple):
    line: int
    """The row's number in its file, counted from 1. A row of several lines has the number of its last."""
    cells: list[str]
    delimiter: str = ""
    """What parted the cells. It is empty for a spreadsheet, and for a text with no regular delimiter."""

    def cell(self, column: int | None) -> str:
        """Returns the text in a column, or an empty string if the row has no such column."""
        if column is None or column >= len(self.cells):
            return ""
        return self.cells[column]


def is_comment(line: str) -> bool:
    """Says whether a line is a comment."""
    if not _COMMENT.match(line):
        return False
    return not SPREADSHEET_ERROR.match(line) and not _NUMBER_HEADING.match(line)


def _numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yields each line with its number, apart from comments and lines whose cells are all empty."""
    for number, whole_line in enumerate(StringIO(text), 1):
        line = whole_line.removesuffix("\n")[:_MAX_LINE_LENGTH]
        if line.strip(' \t,;|"') and not is_comment(line):
            yield number, line


def _find_delimiter(text: str) -> str | None:
    """Returns the delimiter that the most lines have, or None if under a third of the lines have it."""
    sample = [line for _, line in islice(_numbered_lines(text), _SAMPLE_LINES)]

    def lines_with(delimiter: str) -> int:
        return sum(delimiter in line for line in sample)

    commonest = max(DELIMITERS, key=lines_with)
    if lines_with(commonest) * 3 < len(sample):
        return None
    return commonest


def _stripped(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells]


def _csv_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Reads strict CSV, in which a quoted cell may hold line breaks. Raises csv.Error."""
    # The reader cannot number the lines itself, because it never sees the comments and the blank ones.
    last_line_read = 0

    def lines() -> Iterator[str]:
        nonlocal last_line_read
        for number, line in _numbered_lines(text):
            last_line_read = number
            yield f"{line}\n"

    for cells in csv.reader(lines(), delimiter=delimiter, strict=True):
        yield Row(last_line_read, _stripped(cells), delimiter)


def _is_strict_csv(text: str, delimiter: str) -> bool:
    try:
        for _ in _csv_rows(text, delimiter):
            pass
    except csv.Error:
        return False
    return True


def text_rows(text: str) -> Iterator[Row]:
    """Yields the rows of a table. With no regular delimiter, any gap between words parts two cells."""
    delimiter = _find_delimiter(text)
    if delimiter is None:
        for number, line in _numbered_lines(text):
            yield Row(number, _GAP.split(line.strip()))
    elif _is_strict_csv(text, delimiter):
        yield from _csv_rows(text, delimiter)
    else:
        # Each line is read by itself, so that a stray quote cannot swallow the lines after it.
        for number, line in _numbered_lines(text):
            cells = next(csv.reader([line], delimiter=delimiter))
            yield Row(number, _stripped(cells), delimiter)
