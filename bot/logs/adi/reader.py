"""Splits a stream of ADI into records. Each is repaired if it needs that, and is then parsed by adif-io.

The stream passes through a buffer. A record is read only when the buffer holds all that it could possibly
reach, so the result does not depend on where the chunks end, and memory stays bounded.

The trick is the digest, a hash of a record's bytes. People send their whole log again and again, and a record
whose digest has been seen before is only counted.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import blake2b

from bot.encoding import MAX_UTF8_BYTES, decode_narrow, legacy_encoding
from bot.logs import limits
from bot.logs.adi.parser import BatchParser
from bot.logs.adi.repair import repair_record
from bot.logs.fields import Record
from bot.logs.origins import origin_of
from bot.logs.report import WHOLE_FILE, Fault, Report

_DIGEST_SIZE = 8
_EOR = b"<eor>"
_EOR_IN_ANY_CASE = re.compile(rb"<[Ee][Oo][Rr]>")
_LOOK_AHEAD = limits.MAX_RECORD + 2 * limits.MAX_VALUE
"""How far past a record's start `repair_record` may have to look."""
_LONGEST_USUAL_RECORD = 8192
"""A record whose <EOR> is further off than this goes to repair, and gets no digest."""

Seen = Callable[[bytes], bool]
"""Says whether the record with that digest has been read before."""
SeenRun = Callable[[list[bytes]], int]
"""Says how many digests at the start of the list are of records that have been read before."""


class _Buffer:
    """The part of a stream that is being read."""

    def __init__(self, data: bytes, *, final: bool) -> None:
        self.data = data
        self.lower_case = data.lower()
        self.text = data.decode("latin-1")
        """One character for each byte, so that a position means the same in all three."""
        self.final = final
        """True if the stream ends where the buffer does."""
        self.position = 0


class AdiReader:
    """Reads one file, whose first chunk is `head`. See `UploadReader` for the other arguments."""

    def __init__(
        self, head: bytes, seen: Seen | None, seen_run: SeenRun | None = None, version: str = ""
    ) -> None:
        self._seen = seen
        self._seen_run = seen_run
        self._decode = _decoder_for(head)
        self._parser = BatchParser(self._decode)
        # The origin is hashed too, because the same record means more in a file from LoTW than in a log.
        salt = version + " ".join(origin_of(head, "adi"))
        self._salted_hash = blake2b(salt.encode(), digest_size=_DIGEST_SIZE)
        self._number = 0
        """The number of the last record that was read or skipped."""

    def read(self, chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
        """Yields batches of the records of the file, or of one segment of it, numbered from 1.

        A record that has been seen before is left out, and is counted in `report.read`.
        """
        self._number = 0
        unread = b""
        for chunk in chunks:
            unread += chunk
            if len(unread) > _LOOK_AHEAD:
                buffer = _Buffer(self._skip_seen_run(unread, report), final=False)
                yield self._read_buffer(buffer, report)
                unread = buffer.data[buffer.position :]
        buffer = _Buffer(self._skip_seen_run(unread, report), final=True)
        yield self._read_buffer(buffer, report)

    def _digest(self, record: bytes) -> bytes:
        salted = self._salted_hash.copy()
        salted.update(record)
        return salted.digest()

    def _skip_seen_run(self, data: bytes, report: Report) -> bytes:
        """Returns `data` without the seen records at its start. A daily upload is little else."""
        if self._seen_run is None:
            return data
        first_eor = _EOR_IN_ANY_CASE.search(data)
        if first_eor is None:
            return data
        # An <EOR> in another case leaves two records joined. Their digest is unknown, which ends the run.
        records = data.split(first_eor[0])[:-1]
        count = self._seen_run([self._digest(record) for record in records])
        self._count_seen(count, report)
        length = sum(map(len, records[:count])) + count * len(_EOR)
        return data[length:]

    def _count_seen(self, count: int, report: Report) -> None:
        self._number += count
        report.read += count

    def _read_buffer(self, buffer: _Buffer, report: Report) -> list[Record]:
        """Reads the records that surely end within the buffer, and leaves its position after them."""
        stop = len(buffer.data)
        if not buffer.final:
            stop -= _LOOK_AHEAD
        while buffer.position < stop:
            self._take_record(buffer, report)
        return self._parser.parse_batch()

    def _take_record(self, buffer: _Buffer, report: Report) -> None:
        """Moves past the next record, and adds it to the parser's batch unless it has been seen before."""
        start = buffer.position
        eor = buffer.lower_case.find(_EOR, start, start + _LONGEST_USUAL_RECORD)
        if eor < 0:
            self._take_with_repair(buffer, report)
            return
        end = eor + len(_EOR)
        digest = self._digest(buffer.data[start:eor])
        if self._seen and self._seen(digest):
            self._count_seen(1, report)
            buffer.position = end
        elif self._parser.add(buffer.text[start:eor], self._number + 1, digest):
            self._number += 1
            buffer.position = end
        else:
            self._take_with_repair(buffer, report, digest, end)

    def _take_with_repair(self, buffer: _Buffer, report: Report, digest: bytes = b"", end: int = 0) -> None:
        """Moves past text that is not in order, and adds its record to the batch. A header holds none.

        `digest` is that of the text up to `end`. The record gets it only if the repair ends there too.
        """
        repaired = repair_record(buffer.text, buffer.position, buffer.final, self._decode)
        buffer.position = repaired.end
        if repaired.fields is None:
            if repaired.faults:
                report.warn(Fault.NO_END, WHOLE_FILE)
            return
        if repaired.end != end:
            digest = b""
        self._number += 1
        self._parser.add_repaired(repaired.fields, repaired.faults, self._number, digest)


def _decoder_for(head: bytes) -> Callable[[str], str]:
    """Returns a function that turns a value, given as one character for each byte, into real text.

    Each value is decoded by itself, because one log can hold several encodings. The code page that suits
    the start of the file wins a close call.
    """
    usual_page = legacy_encoding(_legacy_fields(head))

    @lru_cache(maxsize=4096)
    def decode_cached(value: str) -> str:
        return decode_narrow(value.encode("latin-1"), usual_page)

    def decode(value: str) -> str:
        if value.isascii():
            return value
        return decode_cached(value[: limits.MAX_VALUE_KEPT * MAX_UTF8_BYTES])

    return decode


def _legacy_fields(head: bytes) -> bytes:
    """Returns the fields that are not UTF-8, joined by spaces."""
    if head.isascii():
        return b""
    return b" ".join(field for field in head.split(b"<") if not _is_utf8(field))


def _is_utf8(raw: bytes) -> bool:
    return raw.isascii() or "\ufffd" not in raw.decode(errors="replace")
