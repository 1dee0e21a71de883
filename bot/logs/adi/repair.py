"""Reads one ADI record whose tags and lengths do not simply add up.

Loggers state lengths in bytes, in characters or wrongly, leave out <EOR>, and put tags into comments. So the
rule here is that a value runs to the next tag, and its stated length is only a hint. The one exception is
free text, which may *swallow* tags if its length says so and the record makes sense that way.

There are two steps: `_scan` cuts the text into fields, and `repair_record` makes the record's values and
faults of them. The text has one character for each byte of the file, so its positions count bytes.
"""

import re
from collections import Counter
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from bot.encoding import MAX_UTF8_BYTES
from bot.logs import limits
from bot.logs.fields import KEPT, NOTE_FIELDS, TOWN_FIELDS, Remark, districts_in_note
from bot.logs.report import Fault

SPACE = " \t\r\n\0\x1a"
"""What may pad a value. The last is the mark with which DOS programs end a file."""
_TAG = re.compile(
    r"< ?(?P<name>[A-Za-z][\w.-]{0,63}) ?(?:: ?(?P<length>[^<>:]{0,40}?) ?(?::[^<>]{0,9})?)?>", re.ASCII
)
_LONGEST_TAG = 128
_UNFINISHED_TAG = re.compile(r"<[\w:]{0,70}\Z")
_EOR = re.compile(r"<eor(?::0)?>", re.I)
_DATE_TAG = re.compile(r"<qso_date:", re.I)
_AFTER_A_VALUE = re.compile(r"[ \t\r\n]{0,200}(?:<[A-Za-z]|//|\Z)")
"""What follows where a value really ends: a tag, a comment or the end of the text."""
_HEADER_FIELD = re.compile(
    r"ADIF_VERS?|PROGRAMID|PROGRAMVERSION|CREATED_TIMESTAMP|USERDEF\d*|APP_LOTW_(?:EOF|LASTQS\w+|NUMREC)"
)
_MAKE_A_RECORD = frozenset({"CALL", "QSO_DATE"})
"""Text that has both of these fields is taken for a record."""
_ESSENTIAL = frozenset({"CALL", "QSO_DATE", "TIME_ON", "BAND", "MODE"})
_NEVER_REMARKED = frozenset({"RST_SENT", "RST_RCVD"})
"""No points depend on these, so a fault in them is not worth the user's attention."""
# These two keep the time linear in a file that is full of absurd lengths.
_LONGEST_IN_CHARACTERS = 2048
_MOST_FIELDS_COMPARED = 500


class Repaired(NamedTuple):
    """What `repair_record` made of a stretch of text."""

    fields: dict[str, str] | None
    """The kept fields. It is None if the text held no record, but a header, a stray <EOR> or remarks."""
    faults: tuple[Remark, ...]
    end: int
    """The position at which reading goes on."""


class _Field(NamedTuple):
    name: str
    start: int
    """The position of its tag."""
    value: str
    wrong_length: bool = False
    swallowed_tags: bool = False


class _Ending(Enum):
    """What ended a scan."""

    EOR = auto()
    EOH = auto()
    NEXT_RECORD = auto()
    """Another record began, with no <EOR> before it."""
    CUT_OFF = auto()
    """The file ends in the middle of a field."""
    NO_MORE_TAGS = auto()
    """There is no further tag in the file, or within the greatest length of a record."""


_END_TAGS = {"EOR": _Ending.EOR, "EOH": _Ending.EOH, "EH": _Ending.EOH}


class _Scan(NamedTuple):
    fields: list[_Field]
    ending: _Ending
    end: int


def repair_record(text: str, position: int, final: bool, decode: Callable[[str], str]) -> Repaired:
    """Reads the record at `position`. `final` says that `text` runs to the end of the file."""
    scan = _scan(text, position, final)
    fields = scan.fields
    if scan.ending is _Ending.EOH:  # in joined files, the last record of one may run into the next header
        fields = _before_header(fields)
    if not _is_record(fields, scan.ending):
        if scan.ending is _Ending.CUT_OFF:
            return Repaired(fields=None, faults=((Fault.NO_END, ""),), end=scan.end)
        return Repaired(fields=None, faults=(), end=scan.end)

    faults: list[Remark] = []
    if scan.ending is _Ending.CUT_OFF:
        faults.append((Fault.CUT_OFF, ""))
    values = _kept_values(fields, decode, faults)
    for field in fields:
        if field.swallowed_tags:
            _recover_swallowed(field, values, decode, faults)
    return Repaired(fields=values, faults=tuple(faults), end=scan.end)


def is_header_field(name: str) -> bool:
    return _HEADER_FIELD.fullmatch(name) is not None


def reaches_past(raw: str, length: int) -> bool:
    """Says whether `length` goes beyond `raw`, which is the text up to the next tag.

    The length is taken in bytes, unless that would leave text over. Then it is taken in UTF-8 characters.
    """
    if length > len(raw):
        return True
    if raw.isascii() or len(raw.rstrip(SPACE)) <= length:
        return False
    return length > len(_as_utf8(raw))


def _before_header(fields: list[_Field]) -> list[_Field]:
    for index, field in enumerate(fields):
        if is_header_field(field.name):
            return fields[:index]
    return fields


def _is_record(fields: list[_Field], ending: _Ending) -> bool:
    """Says whether the fields are a record. Without a proper end, it takes more to believe that."""
    names = {field.name for field in fields}
    if ending is _Ending.EOH:
        return names >= _MAKE_A_RECORD
    if ending in (_Ending.CUT_OFF, _Ending.NO_MORE_TAGS):
        return not KEPT.isdisjoint(names)
    return not all(map(is_header_field, names))


def _kept_values(fields: list[_Field], decode: Callable[[str], str], faults: list[Remark]) -> dict[str, str]:
    """Returns the first value of each kept field, and adds to `faults` what was wrong with them."""
    values: dict[str, str] = {}
    for field in fields:
        if field.name in NOTE_FIELDS and (districts := districts_in_note(decode(field.value))):
            values.setdefault(field.name, districts)
        if field.name not in KEPT:
            continue
        value = decode(field.value).strip()
        if not value:
            continue
        first = values.setdefault(field.name, value)
        if field.name in _NEVER_REMARKED:
            continue
        if first.upper() != value.upper():
            faults.append((Fault.TWO_VALUES, f"{field.name} {first} / {value}"))
        elif field.wrong_length:
            faults.append((Fault.WRONG_LENGTH, f"{field.name} {value}"))
    return values


def _recover_swallowed(
    field: _Field, values: dict[str, str], decode: Callable[[str], str], faults: list[Remark]
) -> None:
    """Adds to `values` the essential fields that the record lacks and `field` has swallowed.

    If it has swallowed what looks like another QSO, that is only noted in `faults`.
    """
    if values.keys() & _tag_names(field.value) >= _MAKE_A_RECORD:
        faults.append((Fault.INNER_RECORD, field.name))
    for tag in _TAG.finditer(field.value):
        name = tag["name"].upper()
        if name in _ESSENTIAL and name not in values:
            raw = field.value[tag.end() :].partition("<")[0]
            values[name] = decode(raw).strip()
            faults.append((Fault.WRONG_LENGTH, f"{name} {values[name]}"))


def _scan(text: str, position: int, final: bool) -> _Scan:
    """Cuts the text from `position` into fields, up to the end of one record."""
    fields: list[_Field] = []
    counts: Counter[str] = Counter()
    stop = position + limits.MAX_RECORD
    tag = _TAG.search(text, position, stop)
    while tag:
        name = tag["name"].upper()
        if name in _END_TAGS:
            return _Scan(fields, _END_TAGS[name], tag.end())
        next_tag = _TAG.search(text, tag.end(), stop)
        raw = text[tag.end() : next_tag.start() if next_tag else stop]
        length = _stated_length(tag)
        if final and not next_tag and length is not None and length > len(raw):
            fields.append(_Field(name=name, start=tag.start(), value=""))
            return _Scan(fields, _Ending.CUT_OFF, len(text))

        if field := _read_field(text, tag, raw, length, fields):
            fields.append(field)
            counts[name] += 1
            if field.swallowed_tags:
                next_tag = _TAG.search(text, tag.end() + len(field.value), stop)
            if counts["CALL"] > 1 and counts["QSO_DATE"] > 1:
                second = _start_of_second_record(fields)
                return _Scan(fields[:second], _Ending.NEXT_RECORD, fields[second].start)
        if final and not next_tag and stop >= len(text) and _UNFINISHED_TAG.search(raw):
            return _Scan(fields, _Ending.CUT_OFF, len(text))
        tag = next_tag
    return _Scan(fields, _Ending.NO_MORE_TAGS, _resume_position(text, stop))


def _stated_length(tag: re.Match[str]) -> int | None:
    stated = tag["length"]
    if stated and stated.isascii() and stated.isdigit():
        return int(stated)
    return None


def _resume_position(text: str, stop: int) -> int:
    """Returns where to go on after a scan that reached `stop`: before a tag that may straddle it."""
    if stop >= len(text):
        return len(text)
    last_bracket = text.rfind("<", stop - _LONGEST_TAG, stop)
    return last_bracket if last_bracket > 0 else stop


def _read_field(
    text: str, tag: re.Match[str], raw: str, length: int | None, earlier: list[_Field]
) -> _Field | None:
    """Returns the field that `tag` opens. `raw` is the text from there to the next tag.

    Returns None for an unknown tag with no length, which is more likely markup than a field.
    """
    name = tag["name"].upper()
    if length is None:
        if name not in KEPT:
            return None
        value = re.split(r"[<\r\n]|//", raw)[0]
        return _Field(name=name, start=tag.start(), value=value, wrong_length=True)

    may_hold_tags = name not in KEPT or name in TOWN_FIELDS
    if may_hold_tags and reaches_past(raw, length):
        end = _end_beyond_tags(text, tag.end(), length)
        if end is not None and _may_swallow(text, tag.end(), end, earlier):
            return _Field(name=name, start=tag.start(), value=text[tag.end() : end], swallowed_tags=True)

    if name not in TOWN_FIELDS:
        raw = raw.partition("<")[0]
    value, wrong_length = _fit(raw, length)
    return _Field(name=name, start=tag.start(), value=value, wrong_length=wrong_length)


def _fit(raw: str, length: int) -> tuple[str, bool]:
    """Returns the value in `raw`, the text up to the next tag, and whether the stated length was wrong."""
    whole = raw.rstrip(SPACE)
    if len(whole) <= length:
        return whole, length > len(raw)
    # Text between fields is legal, so the length is right if a word ends there, in characters or in bytes.
    for end in (_end_in_characters(raw, 0, length), length):
        rest = raw[end:]
        if not rest or rest[0] in SPACE + ",;|" or rest.startswith("//"):
            return raw[:end], False
    first_line = re.split(r"[\r\n]|//", whole, maxsplit=1)[0]
    return first_line, True


def _end_beyond_tags(text: str, start: int, length: int) -> int | None:
    """Returns where a length, in bytes or else in characters, ends a value. None means at no likely place."""
    if length > limits.MAX_VALUE or start + length > len(text):
        return None
    if _AFTER_A_VALUE.match(text, start + length):
        return start + length
    if length > _LONGEST_IN_CHARACTERS:
        return None
    end = _end_in_characters(text, start, length)
    return end if _AFTER_A_VALUE.match(text, end) else None


def _may_swallow(text: str, start: int, end: int, earlier: list[_Field]) -> bool:
    """Says whether the record makes sense if `text[start:end]`, with the tags in it, is one value.

    A length that is simply too long can end before a tag by chance, so that alone proves nothing.
    """
    date_inside = _DATE_TAG.search(text, start, end)
    if date_inside and _DATE_TAG.search(text, date_inside.end(), end):
        return False  # it would swallow whole records
    if not _EOR.search(text, start, end):
        return True

    # It swallows an <EOR>. So the record needs a later one, and no essential field may come again before it.
    later_eor = _EOR.search(text, end, end + limits.MAX_VALUE)
    if later_eor is None:
        return False
    names_before = {field.name for field in earlier[:_MOST_FIELDS_COMPARED]}
    if date_inside:
        names_before.add("QSO_DATE")
    names_after = _tag_names(text[end : later_eor.start()])
    return _ESSENTIAL.isdisjoint(names_before & names_after)


def _start_of_second_record(fields: list[_Field]) -> int:
    """Returns the index of the next record's first field, in fields that run on for want of an <EOR>."""
    names = [field.name for field in fields]
    earliest = max(names.index("CALL"), names.index("QSO_DATE")) + 1
    # A logger starts each record with the same field.
    opening = next(name for name in names if not is_header_field(name))
    if opening in names[earliest:]:
        return names.index(opening, earliest)
    # Failing that, the first field that comes again belongs to the next record.
    seen = set(names[:earliest])
    for index in range(earliest, len(names)):
        if names[index] in seen:
            return index
        seen.add(names[index])
    return earliest


def _tag_names(text: str) -> set[str]:
    return {tag["name"].upper() for tag in _TAG.finditer(text)}


def _as_utf8(raw: str) -> str:
    """Decodes the bytes that `raw` stands for. A byte that is not UTF-8 stays one character."""
    return raw.encode("latin-1").decode("utf-8", "surrogateescape")


def _end_in_characters(text: str, start: int, length: int) -> int:
    """Returns where the value at `start` ends if its length counts UTF-8 characters."""
    value = _as_utf8(text[start : start + length * MAX_UTF8_BYTES])[:length]
    return start + len(value.encode("utf-8", "surrogateescape"))
