"""One ADI record read with suspicion: for records whose tags and lengths do not simply add up.

The text is the file's bytes, one character each, so a length in bytes is a length here.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from bot.logs import limits
from bot.logs.fields import KEPT
from bot.logs.report import Fault

SPACE = " \t\r\n\0\x1a"
_TAG = re.compile(r"< ?([A-Za-z][\w.-]{0,63}) ?(?:: ?([^<>:]{0,40}?) ?(?::[^<>]{0,9})?)?>", re.ASCII)
_END = re.compile(r"<eor(?::0)?>", re.I)
_DATE = re.compile(r"<qso_date:", re.I)
_BOUNDARY = re.compile(r"[ \t\r\n]{0,200}(?:<[A-Za-z]|//|\Z)")
_HEADER = re.compile(
    r"ADIF_VERS?|PROGRAMID|PROGRAMVERSION|CREATED_TIMESTAMP|USERDEF\d*|APP_LOTW_(?:EOF|LASTQS\w+|NUMREC)"
)
_FREE_TEXT = frozenset({"QTH", "MY_CITY"})
_ESSENTIAL = frozenset({"CALL", "QSO_DATE", "TIME_ON", "BAND", "MODE"})
_NO_POINTS = frozenset({"RST_SENT", "RST_RCVD"})


class Repaired(NamedTuple):
    fields: dict[str, str] | None
    """None if the text held no record: a header, a stray <EOR>, closing remarks."""
    faults: tuple[tuple[Fault, str], ...]
    end: int


class _Field(NamedTuple):
    name: str
    start: int
    value: str
    mended: bool = False
    swallowed: bool = False


def is_header_field(name: str) -> bool:
    return _HEADER.fullmatch(name) is not None


def reaches_past(raw: str, length: int) -> bool:
    """Whether `length` goes beyond `raw`, the text up to the next tag, in bytes or else in characters."""
    if length > len(raw) or raw.isascii() or len(raw.rstrip(SPACE)) <= length:
        return length > len(raw)
    return length > len(raw.encode("latin-1").decode("utf-8", "surrogateescape"))


def _as_characters(text: str, start: int, length: int) -> int:
    """Where a value ends if its length counts UTF-8 characters."""
    raw = text[start : start + length * 4].encode("latin-1")
    return start + len(raw.decode("utf-8", "surrogateescape")[:length].encode("utf-8", "surrogateescape"))


def _fit(raw: str, length: int) -> tuple[str, bool]:
    """The value in `raw`, the text up to the next tag, and whether the stated length was wrong."""
    whole = raw.rstrip(SPACE)
    if len(whole) <= length:
        return whole, length > len(raw)
    for end in (length,) if raw.isascii() else (_as_characters(raw, 0, length), length):
        rest = raw[end:]
        if not rest or rest[0] in SPACE + ",;|" or rest.startswith("//"):  # text between fields is legal
            return raw[:end], False
    return re.split(r"[\r\n]|//", whole, maxsplit=1)[0], True


def _names(text: str) -> list[str]:
    return [tag[1].upper() for tag in _TAG.finditer(text)]


def _end_beyond_tags(text: str, start: int, length: int, earlier: list[_Field]) -> int | None:
    """The end of a value that rightly contains tags; None if its length is just too long.

    A length that is too long can end on a tag by chance, so the record must also make sense that way.
    """
    if length > limits.MAX_VALUE or start + length > len(text):
        return None
    end = start + length
    if not _BOUNDARY.match(text, end):
        if length > 2048:  # counting characters costs the length: not for every absurd one
            return None
        end = _as_characters(text, start, length)
        if not _BOUNDARY.match(text, end):
            return None
    if (first := _DATE.search(text, start, end)) and _DATE.search(text, first.end(), end):
        return None  # whole records
    if not _END.search(text, start, end):
        return end
    if (real := _END.search(text, end, end + limits.MAX_VALUE)) is None:
        return None
    before = {field.name for field in earlier[:500]} | ({"QSO_DATE"} if first else set())
    return end if _ESSENTIAL.isdisjoint(before.intersection(_names(text[end : real.start()]))) else None


def _scan(text: str, position: int, final: bool) -> tuple[list[_Field], str, int]:
    """The fields up to the record's end, how it ended (EOR, EOH, next, cut, eof) and where."""
    fields: list[_Field] = []
    counts = {"CALL": 0, "QSO_DATE": 0}
    stop = position + limits.MAX_RECORD
    tag = _TAG.search(text, position, stop)
    while tag:
        name, stated, start = tag[1].upper(), tag[2] or "", tag.end()
        if name in ("EOR", "EOH", "EH"):
            return fields, "EOR" if name == "EOR" else "EOH", start
        following = _TAG.search(text, start, stop)
        raw = text[start : following.start() if following else stop]
        if not (stated.isascii() and stated.isdigit()):
            if name in KEPT:
                fields.append(_Field(name, tag.start(), re.split(r"[<\r\n]|//", raw)[0], mended=True))
        elif (length := int(stated)) > len(raw) and not following and final:
            return [*fields, _Field(name, tag.start(), "")], "cut", len(text)
        elif (
            reaches_past(raw, length)
            and (name not in KEPT or name in _FREE_TEXT)
            and (end := _end_beyond_tags(text, start, length, fields))
        ):
            fields.append(_Field(name, tag.start(), text[start:end], swallowed=True))
            following = _TAG.search(text, end, stop)
        else:
            value, mended = _fit(raw if name in _FREE_TEXT else raw.partition("<")[0], length)
            fields.append(_Field(name, tag.start(), value, mended))
        if name in counts and fields and fields[-1].start == tag.start():
            counts[name] += 1
            if min(counts.values()) > 1:
                at = _second_record(fields)
                return fields[:at], "next", fields[at].start
        if not following and final and stop >= len(text) and re.search(r"<[\w:]{0,70}\Z", raw):
            return fields, "cut", len(text)
        tag = following
    if stop >= len(text):
        return fields, "eof", len(text)
    last = text.rfind("<", stop - 128, stop)  # a tag may straddle the end of the window
    return fields, "eof", last if last > 0 else stop


def _second_record(fields: list[_Field]) -> int:
    """Where the next record starts, in fields that run on for want of an <EOR>."""
    names = [field.name for field in fields]
    whole = max(names.index("CALL"), names.index("QSO_DATE")) + 1
    first = next(name for name in names if not is_header_field(name))
    if first in names[whole:]:
        return names.index(first, whole)
    seen = set(names[:whole])
    for at in range(whole, len(names)):
        if names[at] in seen:
            return at
        seen.add(names[at])
    return whole


def repair_record(text: str, position: int, final: bool, decode: Callable[[str], str]) -> Repaired:
    """Read the record at `position`. `final` says that `text` runs to the end of the file."""
    fields, ending, end = _scan(text, position, final)
    if ending == "EOH":  # joined files: the last record of one may run into the header of the next
        fields = fields[: next((i for i, f in enumerate(fields) if is_header_field(f.name)), len(fields))]
        if not {"CALL", "QSO_DATE"} <= {field.name for field in fields}:
            return Repaired(None, (), end)
    if ending == "cut" and not any(field.name in KEPT for field in fields):
        return Repaired(None, ((Fault.NO_END, ""),), end)
    if not any(
        field.name in KEPT if ending == "eof" else not is_header_field(field.name) for field in fields
    ):
        return Repaired(None, (), end)

    values: dict[str, str] = {}
    faults = [(Fault.CUT_OFF, "")] if ending == "cut" else []
    for field in fields:
        if field.name not in KEPT or not (value := decode(field.value).strip()):
            continue
        first = values.setdefault(field.name, value)
        if field.name in _NO_POINTS:
            continue
        if first.upper() != value.upper():
            faults.append((Fault.TWO_VALUES, f"{field.name} {first} / {value}"))
        elif field.mended:
            faults.append((Fault.WRONG_LENGTH, f"{field.name} {value}"))
    # What a value swallowed may yet be a field that the QSO lacks, or another QSO.
    for field in (field for field in fields if field.swallowed):
        if {"CALL", "QSO_DATE"} <= values.keys() & _names(field.value):
            faults.append((Fault.INNER_RECORD, field.name))
        for tag in _TAG.finditer(field.value):
            if (name := tag[1].upper()) in _ESSENTIAL and name not in values:
                values[name] = decode(field.value[tag.end() :].partition("<")[0]).strip()
                faults.append((Fault.WRONG_LENGTH, f"{name} {values[name]}"))
    return Repaired(values, tuple(faults), end)
