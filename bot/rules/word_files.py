"""Reads the text of a document that was saved as .docx."""

import zipfile
from pathlib import Path
from typing import TYPE_CHECKING

from bot.rules.problems import FileProblemsError, Problem, too_large

if TYPE_CHECKING:
    from docx.table import Table
    from docx.text.paragraph import Paragraph

_ZIP_SIGNATURE = b"PK\x03\x04"
_MAX_UNPACKED_BYTES = 40 * 1024 * 1024
_MAX_MARKUP_BYTES = 4 * 1024 * 1024
"""The pictures of a document may be large, but they are not parsed."""


def is_word_file(head_and_tail: bytes) -> bool:
    """Returns whether the bytes are of a .docx file, which is a ZIP archive with a document in it."""
    return head_and_tail.startswith(_ZIP_SIGNATURE) and b"word/document" in head_and_tail


def _check_sizes(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
    markup = [member for member in members if member.filename.endswith((".xml", ".rels"))]
    for some, most in ((members, _MAX_UNPACKED_BYTES), (markup, _MAX_MARKUP_BYTES)):
        if sum(member.file_size for member in some) > most:
            raise too_large(most)


def _paragraph_text(paragraph: "Paragraph") -> str:
    """Returns a paragraph's text. Word keeps the bullets and numbers of a list apart, so a dash is put in."""
    is_item = bool(paragraph.paragraph_format.element.xpath("./w:pPr/w:numPr"))
    return f"- {paragraph.text}" if is_item else paragraph.text


def _rows(table: "Table") -> list[str]:
    """Writes each row of a table as an item of a list, with dashes between its cells."""
    rows = []
    for row in table.rows:
        cells = dict.fromkeys(" ".join(cell.text.split()) for cell in row.cells)  # merged cells come twice
        rows.append("- " + " – ".join(filter(None, cells)))
    return rows


def _text(path: Path) -> str:
    # The library is large, so it is imported on first use.
    from docx import Document
    from docx.table import Table

    lines = []
    for block in Document(str(path)).iter_inner_content():
        lines += _rows(block) if isinstance(block, Table) else [_paragraph_text(block)]
    return "\n".join(lines)


def word_text(path: Path) -> str:
    """Returns the paragraphs and tables of a document, a line for each. Raises FileProblemsError."""
    try:
        _check_sizes(path)
        return _text(path)
    except FileProblemsError:
        raise
    except Exception as error:  # python-docx has no error of its own for a damaged file.
        raise FileProblemsError(Problem("unreadable")) from error
