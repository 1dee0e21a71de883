"""Tells a file's format by its first bytes, and never by its name.

Formats that are no log have names too, so that a refusal can say what the file looks like.
"""

import codecs
import re

from bot.logs.tables.layouts import table_format

OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
"""The start of an old Microsoft Office file."""
_SIGNATURES = {
    "zip": (b"PK\x03\x04", b"PK\x05\x06"),
    "gzip": (b"\x1f\x8b",),
    "image": (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*"),
    "pdf": (b"%PDF",),
    "office": (OLE_SIGNATURE, b"{\\rtf"),
    "database": (b"SQLite format 3", b"\0\1\0\0Standard", b"ABS0LUTEDATABASE"),
    "archive": (b"Rar!", b"7z\xbc\xaf", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"),
}
# These formats have their signature further in.
_WEBP_OFFSET = 8
_HEIF_OFFSET = 4
_TAR_OFFSET = 257

_ADI_TAG = re.compile(rb"<\s*(?:call|qso_date|adif_ver|programid)\s*:\s*\d+[^<>]{0,9}>|<eo[hr]>", re.I)
_ADX_TAG = re.compile(rb"<(?:\w+:)?(?:ADX|RECORDS?)[\s>]|<!DOCTYPE\s+ADX", re.I)
_CABRILLO_LINE = re.compile(rb"(?:^|\r)\s*(?:START-OF-LOG\s*:|QSO:\s+\S+\s+[A-Z]{2,4}\s+\d)", re.I | re.M)
_EDI_LINE = re.compile(rb"^\s*\[(?:REG1TEST|QSORecords);", re.I | re.M)
_DECODED_LINE = re.compile(
    rb"^(?:\d{6,8}_\d{4,6} +[\d.]+ +[RT]x +\w|(?:\d{8}_)?\d{4,6} +-?\d+ +-?\d+\.\d +\d+ +[~#@+$&:] )", re.M
)
"""Matches a line of the ALL.TXT in which WSJT-X and JTDX note every signal that they decode."""
_LINES_SAMPLE = 8192

_CONTROL_CHARACTER = re.compile(rb"[\x00-\x08\x0e-\x19]")
_BINARY_SAMPLE = 4096
_MOST_CONTROLS_IN_TEXT = 2
_TABLE_SAMPLE_ROWS = 20
_FEWEST_SEPARATORS_IN_ROW = 3


def container_format(head: bytes) -> str | None:
    """Returns the name of the binary format whose signature the file has, or None."""
    if head.startswith(b"WEBP", _WEBP_OFFSET):
        return "image"
    if head.startswith((b"ftypheic", b"ftypavif", b"ftypmif1"), _HEIF_OFFSET):
        return "image"
    if head.startswith(b"ustar", _TAR_OFFSET):
        return "archive"
    for name, signatures in _SIGNATURES.items():
        if head.startswith(signatures):
            return name
    return None


def text_format(head: bytes) -> str:
    """Names the format of a file that has no signature.

    A log is `adi`, `adx`, `cabrillo` or `edi`, or one of `TABLE_LOGS`. Anything else is `empty`, `binary`,
    `html`, `all-txt`, `countries`, `table` or `text`.
    """
    start = head.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n\0")
    if not start:
        return "empty"
    if adif_format := _adif_format(head):
        return adif_format
    # Blank lines are squeezed out first, or the patterns would pass over them again from each line's start.
    if _CABRILLO_LINE.search(re.sub(rb"\s*\n", b"\n", start[:_LINES_SAMPLE])):
        return "cabrillo"
    if _EDI_LINE.search(re.sub(rb"\s*[\r\n]", b"\n", start[:_LINES_SAMPLE])):
        return "edi"
    if len(_CONTROL_CHARACTER.findall(start[:_BINARY_SAMPLE])) > _MOST_CONTROLS_IN_TEXT:
        return "binary"
    if start.startswith(b"<"):
        return "html"
    if _DECODED_LINE.search(start[:_LINES_SAMPLE]):
        return "all-txt"
    if known_table := table_format(start):
        return known_table
    return "table" if _is_table(start) else "text"


def holds_adif(text: str) -> bool:
    """Says whether a chat message is pasted ADIF."""
    return _ADI_TAG.search(text.encode(errors="replace")) is not None


def _adif_format(head: bytes) -> str | None:
    """Returns `adi` or `adx`, by whose tag comes first, since a comment may quote the other's."""
    adi_tag = _ADI_TAG.search(head)
    adx_tag = _ADX_TAG.search(head)
    if adi_tag and (not adx_tag or adi_tag.start() < adx_tag.start()):
        return "adi"
    return "adx" if adx_tag else None


def _is_table(text: bytes) -> bool:
    """Says whether most of the first lines have several cells."""
    rows = text.splitlines()[:_TABLE_SAMPLE_ROWS]
    rows_with_cells = 0
    for row in rows:
        separators = max(row.count(b","), row.count(b";"), row.count(b"\t"))
        if separators >= _FEWEST_SEPARATORS_IN_ROW:
            rows_with_cells += 1
    return rows_with_cells > len(rows) / 2
