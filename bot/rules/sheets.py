"""Reads a spreadsheet that was saved as .xlsx into rows of text."""

import zipfile
from collections.abc import Iterable, Iterator
from datetime import date
from io import BytesIO

from bot.rules.problems import FileProblemsError, Problem, too_large
from bot.rules.text_tables import Row

_MAX_UNPACKED_BYTES = 50 * 1024 * 1024
_MAX_ROWS = 200_000
_MAX_COLUMNS = 50
_ZIP_SIGNATURE = b"PK\x03\x04"
_XLSX_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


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
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return str(value).strip()


def _cells(values: Iterable[object]) -> list[str]:
    """Returns a row's cells as text, without the empty ones at its end."""
    cells = [_cell_text(value) for value in values]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _read_rows(raw: bytes) -> Iterator[Row]:
    import openpyxl  # It is large, so it is imported on first use.

    workbook = openpyxl.load_workbook(BytesIO(raw), read_only=True, data_only=True)
    sheet = workbook.active or workbook.worksheets[0]
    for number, values in enumerate(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), 1):
        if number > _MAX_ROWS:
            raise FileProblemsError(Problem("too-many", line=number, value=str(_MAX_ROWS)))
        cells = _cells(values)
        if cells and not cells[0].startswith("#"):
            yield Row(number, cells)


def sheet_rows(raw: bytes) -> Iterator[Row]:
    """Yields the rows of the sheet that was open when the file was saved, apart from blanks and comments.

    Raises FileProblemsError.
    """
    try:
        _check_archive(raw)
        yield from _read_rows(raw)
    except FileProblemsError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file.
        raise FileProblemsError(Problem("not-roster")) from error
