"""Reads a spreadsheet that was saved as .xlsx into rows of text."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time
from io import BytesIO
from typing import Any, NamedTuple

from bot.rules.problems import FileProblemsError, Problem, too_large
from bot.rules.text_tables import Row, is_comment

_MAX_UNPACKED_BYTES = 50 * 1024 * 1024
_MAX_ROWS = 200_000
_MAX_COLUMNS = 50
_ZIP_SIGNATURE = b"PK\x03\x04"
_XLSX_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAY_NUMBER = re.compile("[1-7][0-9]{4}")
_DAY_NUMBER_OF_1970 = 25_569


class SheetRow(NamedTuple):
    sheet: str
    """The title of the sheet that the row is on."""
    row: Row


def is_sheet(head: bytes) -> bool:
    """Returns whether the bytes start an .xlsx file, which is a ZIP archive with a workbook in it."""
    return head.startswith(_ZIP_SIGNATURE) and b"xl/workbook" in head


def _check_archive(raw: bytes) -> None:
    """Refuses an archive that unpacks to too much, or is compressed in a way that no spreadsheet is."""
    with zipfile.ZipFile(BytesIO(raw)) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > _MAX_UNPACKED_BYTES:
        raise too_large(_MAX_UNPACKED_BYTES)
    if any(member.compress_type not in _XLSX_COMPRESSIONS for member in members):
        raise FileProblemsError(Problem("not-roster"))


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, time):
        return f"{value:%H:%M:%S}"
    if isinstance(value, datetime) and value.time() != time.min:
        return f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return str(value).strip()


def _cells(values: Iterable[object]) -> list[str]:
    """Returns a row's cells as text, without the empty ones at its end."""
    cells = [_cell_text(value) for value in values]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _worksheets(raw: bytes, *, every: bool) -> list[Any]:
    """Returns every sheet of a workbook, or only the one that was open when the file was saved."""
    import openpyxl  # It is large, so it is imported on first use.

    _check_archive(raw)
    workbook = openpyxl.load_workbook(BytesIO(raw), read_only=True, data_only=True)
    if every:
        return list(workbook.worksheets)
    return [workbook.active or workbook.worksheets[0]]


def _read_rows(raw: bytes, *, every: bool) -> Iterator[SheetRow]:
    rows_so_far = 0
    for sheet in _worksheets(raw, every=every):
        sheet.reset_dimensions()  # Some programs state too small a size, and the rest would be left out.
        for number, values in enumerate(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), 1):
            rows_so_far += 1
            if rows_so_far > _MAX_ROWS:
                raise FileProblemsError(Problem("too-many", line=number, value=str(_MAX_ROWS)))
            if cells := _cells(values):
                yield SheetRow(sheet=sheet.title, row=Row(number, cells))


def workbook_rows(raw: bytes, *, every: bool) -> Iterator[SheetRow]:
    """Yields the rows that are not blank, of every sheet or of the open one. Raises FileProblemsError."""
    try:
        yield from _read_rows(raw, every=every)
    except FileProblemsError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise FileProblemsError(Problem("not-roster")) from error


def sheet_rows(raw: bytes) -> Iterator[Row]:
    """Yields the rows of the sheet that was open when the file was saved, apart from blanks and comments.

    Raises FileProblemsError.
    """
    for _sheet, row in workbook_rows(raw, every=False):
        if not is_comment("\t".join(row.cells)):
            yield row


def spreadsheet_day(text: str) -> int | None:
    """Returns the day since 1970 if the text is a spreadsheet's own number for a date, and otherwise None."""
    if not _DAY_NUMBER.fullmatch(text):
        return None
    return int(text) - _DAY_NUMBER_OF_1970
