"""Cuts an ADI stream between records, into segments that different processes can read.

Each chunk of the stream is cut at most once, at an <EOR> near its end. That <EOR> might be mere text inside a
comment, and the trick is to rule this out without parsing: it is safe if no length stated before it could
reach it. A chunk with no safe cut simply stays in its segment.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from bot.encoding import MAX_UTF8_BYTES
from bot.logs import limits

_EOR = re.compile(rb"<eor>", re.I)
_LENGTH = re.compile(rb": ?([0-9]{1,5}) ?(?::[^<>]{0,9})?>")
_LONG_LENGTH = re.compile(rb": ?([0-9]{4,5}) ?(?::[^<>]{0,9})?>")
_SHORT_REACH = 4096
"""No length of three digits reaches further than this many bytes, even if it counts characters."""
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
_UTF8_CONTINUATIONS = bytes(range(0x80, 0xC0))


class _Part(NamedTuple):
    """A chunk or a part of one, and the number of the segment that it belongs to."""

    segment: int
    data: bytes


def segments(chunks: Iterator[bytes]) -> Iterator[Iterator[bytes]]:
    """Yields each segment as its chunks. Asking for the next segment passes over what is left of this one."""
    for _, parts in groupby(_parts(chunks), key=lambda part: part.segment):
        yield (part.data for part in parts)


def _parts(chunks: Iterator[bytes]) -> Iterator[_Part]:
    segment = 0
    for chunk in chunks:
        cut = _safe_cut(chunk)
        if cut:
            yield _Part(segment=segment, data=chunk[:cut])
            segment += 1
        yield _Part(segment=segment, data=chunk[cut:])


def _safe_cut(chunk: bytes) -> int:
    """Returns the position after an <EOR> near the chunk's end that no length reaches, or else 0."""
    eor = _EOR.search(chunk, max(0, len(chunk) - 2 * _SHORT_REACH))
    if eor is None:
        return 0
    position = eor.start()
    if position < limits.MAX_VALUE + _SHORT_REACH:  # a length in the chunk before might reach it
        return 0
    if _long_value_may_run_past(chunk[position - limits.MAX_VALUE : position]):
        return 0
    if _any_value_runs_past(chunk[position - _SHORT_REACH : position]):
        return 0
    return eor.end()


def _long_value_may_run_past(text: bytes) -> bool:
    """Says whether a value of 1,000 characters or more may run past the end of `text`."""
    # Most logs have no such length, and this finds that out many times faster than the pattern.
    if b":0000" not in text.translate(_DIGITS_TO_ZERO, delete=b" "):
        return False
    return any(tag.end() + MAX_UTF8_BYTES * int(tag[1]) > len(text) for tag in _LONG_LENGTH.finditer(text))


def _any_value_runs_past(text: bytes) -> bool:
    """Says whether any length in `text`, if it counts characters, runs past its end."""
    for tag in _LENGTH.finditer(text):
        length = int(tag[1])
        if tag.end() + MAX_UTF8_BYTES * length <= len(text):
            continue
        characters_left = len(text[tag.end() :].translate(None, delete=_UTF8_CONTINUATIONS))
        if characters_left < length:
            return True
    return False
