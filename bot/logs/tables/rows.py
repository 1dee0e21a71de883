"""Splits a stream of text into rows of cells. Unlike a member list, a log is never held in memory whole."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator

from bot.encoding import decode_narrow
from bot.logs import limits
from bot.logs.lines import lines_of

Cells = list[str]

_MOST_LINES_IN_ROW = 20
"""A quote that is still open after so many lines is a stray one."""


def text_lines(chunks: Iterator[bytes]) -> Iterator[str]:
    """Yields the lines that are not blank. A chunk is decoded whole, since one line may not show its page."""
    for lines in lines_of(chunks):
        text = decode_narrow(b"\n".join(line[: limits.MAX_VALUE] for line in lines if line))
        for line in text.split("\n"):
            if kept := line.strip(" \ufeff\x1a\0"):
                yield kept


def _quoted_row(waiting: deque[str], delimiter: str) -> Cells:
    """Takes one row from the start of the waiting lines. A quoted cell may run over several of them."""
    lines = (f"{line}\n" for line in waiting)
    reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        # The line is read by itself, so that a stray quote cannot swallow the QSOs after it.
        return [cell.strip('" ') for cell in waiting.popleft().split(delimiter)]
    for _ in range(reader.line_num):
        waiting.popleft()
    return cells


def _next_row(waiting: deque[str], delimiter: str) -> Cells:
    has_quotes = '"' in waiting[0]
    cells = _quoted_row(waiting, delimiter) if has_quotes else waiting.popleft().split(delimiter)
    return [cell.strip() for cell in cells]


def split_rows(lines: Iterable[str], delimiter: str) -> Iterator[Cells]:
    """Yields the cells of each row, without the spaces around them."""
    waiting: deque[str] = deque()
    for line in lines:
        waiting.append(line)
        if len(waiting) >= _MOST_LINES_IN_ROW:
            yield _next_row(waiting, delimiter)
    while waiting:
        yield _next_row(waiting, delimiter)
