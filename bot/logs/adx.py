"""ADX. Each record is parsed by itself, so that a broken one costs no others."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from bot.encoding import decode_narrow
from bot.logs import limits
from bot.logs.fields import KEPT, Record, record_of
from bot.logs.report import Fault, Report, UnreadableError

_MARKUP = re.compile(
    rb"<(?:(?P<open>RECORD(?:\s[^<>]{0,200}?)?/?>)|(?P<close>/RECORD\s*>)|(?P<last>/RECORDS\s*>)"
    rb"|(?P<comment>!--)|(?P<cdata>!\[CDATA\[)|(?P<entity>!ENTITY))",
    re.I,
)
_CLOSERS = {"comment": b"-->", "cdata": b"]]>"}
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"']([\w-]{1,20})")
_DECLARED_PAGES = {b"koi8-r": "koi8-r", b"ibm866": "cp866", b"cp866": "cp866"}
_BARE_AMPERSAND = re.compile(r"&(?!#?\w{1,10};)")


def _parse(number: int, raw: bytes, usual: str) -> Record:
    try:
        text = _BARE_AMPERSAND.sub("&amp;", decode_narrow(raw, usual))
        element = fromstring(f"<RECORD>{text}</RECORD>", forbid_dtd=True)
    except (ParseError, DefusedXmlException):
        return record_of(number, {}, (Fault.BROKEN, ""))
    fields: dict[str, str] = {}
    faults = []
    for child in element:
        name = child.tag.upper().removesuffix("_INTL")
        if name == "APP":
            name = f"APP_{child.get('PROGRAMID')}_{child.get('FIELDNAME')}".upper()
        if name in KEPT and (value := (child.text or "").strip()[:200]):
            first = fields.setdefault(name, value)
            if first != value and name not in ("QTH", "MY_CITY"):
                faults.append((Fault.TWO_VALUES, f"{name} {first} / {value}"))
    return record_of(number, fields, *faults)


def read_adx(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    data, position, number, usual = b"", 0, 0, ""
    start: int | None = None  # of the open record's content
    closer, ended = b"", False
    for chunk in chunks:
        data += chunk
        if not usual:
            declared = _DECLARED.search(data[:200])
            usual = _DECLARED_PAGES.get(declared[1].lower() if declared else b"", "cp1251")
        batch = []
        while True:
            if closer:
                if (at := data.find(closer, position)) < 0:
                    break
                position, closer = at + len(closer), b""
            if (mark := _MARKUP.search(data, position)) is None:
                break
            kind, position = mark.lastgroup or "", mark.end()
            if kind == "entity":
                raise UnreadableError("entities")
            if closer := _CLOSERS.get(kind, b""):
                continue
            if start is not None:  # any of the three marks ends an open record
                number += 1
                batch.append(_parse(number, data[start : mark.start()], usual))
            start = position if kind == "open" and not mark[0].endswith(b"/>") else None
            ended = kind == "last"
        position = max(position, len(data) - 256)
        if start is not None and position - start > limits.MAX_RECORD:
            number, start = number + 1, None
            batch.append(record_of(number, {}, (Fault.BROKEN, "")))
        keep = position if start is None else start
        data, position, start = data[keep:], position - keep, None if start is None else 0
        yield batch
    if start is not None:
        yield [record_of(number + 1, {}, (Fault.CUT_OFF, ""))]
    elif not ended:
        report.warn(Fault.NO_END, 0)
