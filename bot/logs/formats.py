"""A file's format, told by its first bytes and never by its name."""

import re

_SIGNATURES = {
    "zip": (b"PK\x03\x04", b"PK\x05\x06"),
    "gzip": (b"\x1f\x8b",),
    "image": (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*"),
    "pdf": (b"%PDF",),
    "office": (b"\xd0\xcf\x11\xe0", b"{\\rtf"),
    "database": (b"SQLite format 3", b"\0\1\0\0Standard", b"ABS0LUTEDATABASE"),
    "archive": (b"Rar!", b"7z\xbc\xaf", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"),
}
_ADI_FIELD = re.compile(rb"<\s*(?:call|qso_date|adif_ver|programid)\s*:\s*\d+[^<>]{0,9}>|<eo[hr]>", re.I)
_ADX = re.compile(rb"<(?:\w+:)?(?:ADX|RECORDS?)[\s>]|<!DOCTYPE\s+ADX", re.I)
_CABRILLO = re.compile(rb"(?:^|\r)\s*(?:START-OF-LOG\s*:|QSO:\s+\S+\s+[A-Z]{2,4}\s+\d)", re.I | re.M)
_EDI = re.compile(rb"^\s*\[(?:REG1TEST|QSORecords);", re.I | re.M)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")


def container_format(head: bytes) -> str | None:
    """The name of a binary format that announces itself."""
    if head[8:12] == b"WEBP" or head[4:12] in (b"ftypheic", b"ftypavif", b"ftypmif1"):
        return "image"
    if head[257:262] == b"ustar":
        return "archive"
    return next((name for name, marks in _SIGNATURES.items() if head.startswith(marks)), None)


def text_format(head: bytes) -> str:
    """`adi`, `adx`, `cabrillo` or `edi`; else `empty`, `binary`, `html`, `table` or `text`."""
    start = head.removeprefix(b"\xef\xbb\xbf").lstrip(b" \t\r\n\0")
    if not start:
        return "empty"
    field, xml = _ADI_FIELD.search(head), _ADX.search(head)
    if xml and not (field and field.start() < xml.start()):
        return "adx"
    if field:
        return "adi"
    if _CABRILLO.search(re.sub(rb"\s*\n", b"\n", start[:8192])):
        return "cabrillo"
    if _EDI.search(re.sub(rb"\s*[\r\n]", b"\n", start[:8192])):
        return "edi"
    if len(_CONTROL.findall(start[:4096])) > 2:
        return "binary"
    if start.startswith(b"<"):
        return "html"
    rows = start.splitlines()[:20]
    wide = sum(max(row.count(separator) for separator in (b",", b";", b"\t")) >= 3 for row in rows)
    return "table" if wide * 2 > len(rows) else "text"


def holds_adif(text: str) -> bool:
    """Whether a chat message is pasted ADIF."""
    return _ADI_FIELD.search(text.encode(errors="replace")) is not None
