"""An ADI stream cut between records into segments that can be read apart, by different processes."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from bot.logs import limits

_END = re.compile(rb"<eor>", re.I)
_LENGTH = re.compile(rb": ?([0-9]{1,5}) ?(?::[^<>]{0,9})?>")
_LONG_LENGTH = re.compile(rb": ?([0-9]{4,5}) ?(?::[^<>]{0,9})?>")
_NEAR = 4096  # how far a length of three digits can reach, in characters of four bytes
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_CONTINUATIONS = bytes(range(0x80, 0xC0))


def _long_value_reaches(text: bytes) -> bool:
    """Whether a value of 1,000 characters or more may run past the end of `text`."""
    if b":0000" not in text.translate(_AS_ZEROS, b" "):  # many times faster than the pattern
        return False
    return any(tag.end() + 4 * int(tag[1]) > len(text) for tag in _LONG_LENGTH.finditer(text))


def _cut(chunk: bytes) -> int:
    """The end of an <EOR> near the end of `chunk` that no field's length reaches; 0 if there is none."""
    end = _END.search(chunk, max(0, len(chunk) - 2 * _NEAR))
    if end is None or (at := end.start()) < limits.MAX_VALUE + _NEAR:
        return 0
    if _long_value_reaches(chunk[at - limits.MAX_VALUE : at]):
        return 0
    for tag in _LENGTH.finditer(chunk, at - _NEAR, at):
        length, start = int(tag[1]), tag.end()
        if start + 4 * length > at and len(chunk[start:at].translate(None, _CONTINUATIONS)) < length:
            return 0
    return end.end()


def _numbered(chunks: Iterator[bytes]) -> Iterator[tuple[int, bytes]]:
    number = 0
    for chunk in chunks:
        if cut := _cut(chunk):
            yield number, chunk[:cut]
            number += 1
        yield number, chunk[cut:]


def segments(chunks: Iterator[bytes]) -> Iterator[Iterator[bytes]]:
    """Each segment's chunks. One that is not read is passed over."""
    return (map(itemgetter(1), group) for _, group in groupby(_numbered(chunks), itemgetter(0)))
