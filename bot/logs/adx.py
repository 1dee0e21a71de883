"""Reads ADX, the XML form of ADIF.

The file is not parsed as one document. A pattern finds where each <RECORD> starts and ends, and each record
is parsed by itself. So a broken record costs no others, and memory stays bounded.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from bot.encoding import USUAL_PAGE, decode_narrow
from bot.logs import limits
from bot.logs.fields import KEPT, NOTE_FIELDS, TOWN_FIELDS, Record, districts_in_note, record_of
from bot.logs.report import WHOLE_FILE, Fault, Report, UnreadableError

_MARKUP = re.compile(
    rb"<(?:(?P<open>RECORD(?:\s[^<>]{0,200}?)?/?>)|(?P<close>/RECORD\s*>)|(?P<close_all>/RECORDS\s*>)"
    rb"|(?P<comment>!--)|(?P<cdata>!\[CDATA\[)|(?P<entity>!ENTITY))",
    re.I,
)
_LONGEST_MARKUP = 256
_SECTION_ENDS = {"comment": b"-->", "cdata": b"]]>"}
"""What ends each kind of section in which a <RECORD> is mere text."""
_DECLARATION = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"']([\w-]{1,20})")
_DECLARATION_WITHIN = 200
_DECLARED_PAGES = {b"koi8-r": "koi8-r", b"ibm866": "cp866", b"cp866": "cp866"}
_BARE_AMPERSAND = re.compile(r"&(?!#?\w{1,10};)")


def read_adx(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    """Yields the records that end in each chunk. Raises UnreadableError if the file declares entities."""
    splitter = _Splitter()
    for chunk in chunks:
        yield splitter.feed(chunk)
    if splitter.record_start is not None:
        yield [record_of(splitter.count + 1, {}, (Fault.CUT_OFF, ""))]
    elif not splitter.closed:
        report.warn(Fault.NO_END, WHOLE_FILE)


class _Splitter:
    """Finds the records in a stream, and holds on only to the part of it that is still needed."""

    def __init__(self) -> None:
        self.count = 0
        """The number of records so far."""
        self.record_start: int | None = None
        """Where in `_data` the content of the open record starts, if one is open."""
        self.closed = False
        """True if the latest tag was </RECORDS>."""
        self._data = b""
        self._position = 0
        self._section_end = b""
        """Inside a comment or a CDATA section, this is what will end it."""
        self._usual_page = ""

    def feed(self, chunk: bytes) -> list[Record]:
        """Takes the next chunk, and returns the records that end in it."""
        self._data += chunk
        if not self._usual_page:
            self._usual_page = _declared_page(self._data)
        records = []
        while tag := self._next_tag():
            if self.record_start is not None:  # any of the three tags ends an open record
                self.count += 1
                content = self._data[self.record_start : tag.start()]
                records.append(_parse_record(self.count, content, self._usual_page))
            opens_record = tag.lastgroup == "open" and not tag[0].endswith(b"/>")
            self.record_start = tag.end() if opens_record else None
            self.closed = tag.lastgroup == "close_all"

        # All has been searched, but the next chunk may complete markup that starts at the very end.
        self._position = max(self._position, len(self._data) - _LONGEST_MARKUP)
        if self.record_start is not None and self._position - self.record_start > limits.MAX_RECORD:
            self.count += 1
            self.record_start = None
            records.append(record_of(self.count, {}, (Fault.BROKEN, "")))
        self._drop_what_is_read()
        return records

    def _next_tag(self) -> re.Match[bytes] | None:
        """Moves past the next <RECORD>, </RECORD> or </RECORDS>, and returns it if the data holds one."""
        while self._leave_section():
            markup = _MARKUP.search(self._data, self._position)
            if markup is None:
                return None
            self._position = markup.end()
            if markup.lastgroup == "entity":  # entities can expand without limit, and no logger writes them
                raise UnreadableError("entities")
            self._section_end = _SECTION_ENDS.get(markup.lastgroup or "", b"")
            if not self._section_end:
                return markup
        return None

    def _leave_section(self) -> bool:
        """Moves past the end of the open comment or CDATA section. Returns False if it has not come yet."""
        if not self._section_end:
            return True
        end = self._data.find(self._section_end, self._position)
        if end < 0:
            return False
        self._position = end + len(self._section_end)
        self._section_end = b""
        return True

    def _drop_what_is_read(self) -> None:
        needed_from = self._position
        if self.record_start is not None:
            needed_from = self.record_start
            self.record_start = 0
        self._data = self._data[needed_from:]
        self._position -= needed_from


def _declared_page(head: bytes) -> str:
    """Returns the code page to prefer for text that is not UTF-8."""
    declaration = _DECLARATION.search(head[:_DECLARATION_WITHIN])
    if not declaration:
        return USUAL_PAGE
    return _DECLARED_PAGES.get(declaration[1].lower(), USUAL_PAGE)


def _parse_record(number: int, content: bytes, usual_page: str) -> Record:
    """Parses what stands between <RECORD> and </RECORD>. Of a field that occurs twice, the first counts."""
    try:
        text = _BARE_AMPERSAND.sub("&amp;", decode_narrow(content, usual_page))
        record = fromstring(f"<RECORD>{text}</RECORD>", forbid_dtd=True)
    except (ParseError, DefusedXmlException):
        return record_of(number, {}, (Fault.BROKEN, ""))
    fields: dict[str, str] = {}
    faults = []
    for element in record:
        name = _field_name(element)
        if name in NOTE_FIELDS and (districts := districts_in_note(element.text or "")):
            fields.setdefault(name, districts)
        value = (element.text or "").strip()[: limits.MAX_VALUE_KEPT]
        if name not in KEPT or not value:
            continue
        first = fields.setdefault(name, value)
        if first != value and name not in TOWN_FIELDS:  # QTH and QTH_INTL rightly differ
            faults.append((Fault.TWO_VALUES, f"{name} {first} / {value}"))
    return record_of(number, fields, *faults)


def _field_name(element: Element) -> str:
    """Returns the name that the field has in ADI."""
    name = element.tag.upper().removesuffix("_INTL")
    if name == "APP":
        return f"APP_{element.get('PROGRAMID')}_{element.get('FIELDNAME')}".upper()
    return name
