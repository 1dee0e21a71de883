"""A spreadsheet saved as .xlsx, read as rows of text."""

import zipfile
from collections.abc import Iterator
from datetime import date
from io import BytesIO
from itertools import islice

from bot.rules.problems import FileProblemsError, Problem

_MOST_UNPACKED = 50 << 20
_MOST_ROWS, _MOST_COLUMNS = 200_000, 50


def is_sheet(head: bytes) -> bool:
    return head.startswith(b"PK\x03\x04") and b"xl/workbook" in head


def _text(value: object) -> str:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return "" if value is None else str(value).strip()


def sheet_rows(raw: bytes) -> Iterator[tuple[int, list[str]]]:
    """Of the sheet that was open when it was saved, with their numbers. Raises FileProblemsError."""
    import openpyxl  # imported on first use: it is large

    try:
        with zipfile.ZipFile(BytesIO(raw)) as archive:
            members = archive.infolist()
        if sum(member.file_size for member in members) > _MOST_UNPACKED:
            raise FileProblemsError(Problem("too-large", value=str(_MOST_UNPACKED // 1024)))
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise FileProblemsError(Problem("not-roster"))
        book = openpyxl.load_workbook(BytesIO(raw), read_only=True, data_only=True)
        rows = (book.active or book.worksheets[0]).iter_rows(max_col=_MOST_COLUMNS, values_only=True)
        for number, row in enumerate(islice(rows, _MOST_ROWS + 1), 1):
            if number > _MOST_ROWS:
                raise FileProblemsError(Problem("too-many", number))
            cells = [_text(value) for value in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not cells[0].startswith("#"):
                yield number, cells
    except FileProblemsError:
        raise
    except Exception as error:  # the library has no error of its own for a damaged file
        raise FileProblemsError(Problem("not-roster")) from error
