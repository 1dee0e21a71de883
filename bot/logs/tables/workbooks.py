"""Reads a log that was saved as .xlsx. It may be spread over several sheets, such as one for each year."""

from collections.abc import Iterator
from itertools import chain, groupby, islice
from pathlib import Path
from typing import NamedTuple

from bot.logs.fields import Record
from bot.logs.limits import MB
from bot.logs.report import WHOLE_FILE, Fault, Report, UnreadableError
from bot.logs.tables.layouts import ROWS_SEARCHED, Layout, layout_of
from bot.logs.tables.reader import records_of
from bot.logs.tables.rows import Cells
from bot.rules.problems import FileProblemsError
from bot.rules.sheets import workbook_rows

_MAX_PACKED_BYTES = 50 * MB
"""A workbook is read in memory. No larger one could keep within the limit on what it unpacks to."""


class _Sheet(NamedTuple):
    title: str
    layout: Layout | None
    """It is None for a sheet that is no log."""
    rows: Iterator[Cells]


def whole_workbook(chunks: Iterator[bytes]) -> bytes:
    """Returns the bytes of an .xlsx file. Raises UnreadableError if they are too many."""
    raw = bytearray()
    for chunk in chunks:
        raw += chunk
        if len(raw) > _MAX_PACKED_BYTES:
            raise UnreadableError("large-sheet")
    return bytes(raw)


def _sheets(raw: bytes) -> Iterator[_Sheet]:
    """Yields the sheets that are not empty. Their rows can be read only until the next is asked for."""
    for title, of_sheet in groupby(workbook_rows(raw, every=True), key=lambda found: found.sheet):
        rows = (found.row.cells for found in of_sheet)
        first_rows = list(islice(rows, ROWS_SEARCHED))
        yield _Sheet(title=title, layout=layout_of(first_rows), rows=chain(first_rows, rows))


def _is_too_large(error: FileProblemsError) -> bool:
    return error.problems[0].kind in ("too-large", "too-many")


def holds_log(raw: bytes) -> bool:
    """Says whether any sheet is a log. Raises UnreadableError if the workbook is too large to tell."""
    try:
        return any(sheet.layout for sheet in _sheets(raw))
    except FileProblemsError as error:
        if _is_too_large(error):
            raise UnreadableError("large-sheet") from None
        return False


def is_log_workbook(path: Path) -> bool:
    """Says whether an .xlsx file is for the log reader. One that is too large is, to be refused there."""
    if path.stat().st_size > _MAX_PACKED_BYTES:
        return True
    try:
        return holds_log(path.read_bytes())
    except UnreadableError:
        return True


def read_workbook(raw: bytes, report: Report) -> Iterator[list[Record]]:
    """Yields the records of every sheet that is a log, and names the others. Raises UnreadableError."""
    records = 0
    try:
        for sheet in _sheets(raw):
            if sheet.layout is None:
                report.warn(Fault.NOT_A_LOG, WHOLE_FILE, sheet.title)
                continue
            for batch in records_of(sheet.rows, sheet.layout, records):
                records += len(batch)
                yield batch
    except FileProblemsError as error:
        raise UnreadableError("large-sheet" if _is_too_large(error) else "damaged") from None
