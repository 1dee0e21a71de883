"""ADI as a stream: split into records, which are cut into columns if they are in order, and else repaired."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import blake2b
from itertools import chain

import adif_io

from bot.encoding import decode_narrow, legacy_encoding
from bot.logs import limits
from bot.logs.adi.fields import FieldCutter, Row, as_adi
from bot.logs.adi.repair import repair_record
from bot.logs.fields import Record, record_of
from bot.logs.limits import MAX_VALUE_KEPT
from bot.logs.origins import origin_of
from bot.logs.report import Fault, Report
from bot.logs.table import Table

_DIGEST_SIZE = 8
_END = re.compile(rb"<[Ee][Oo][Rr]>")
_LOOK_AHEAD = limits.MAX_RECORD + 2 * limits.MAX_VALUE
_LONGEST_QUICK = 8192

SeenRun = Callable[[list[bytes]], int]
"""Gives how many of the first digests were seen before."""


def _decoder(sample: bytes) -> Callable[[str], str]:
    usual = legacy_encoding(b" ".join(part for part in sample.split(b"<") if not _is_utf8(part)))

    @lru_cache(maxsize=4096)
    def decode(value: str) -> str:
        return decode_narrow(value.encode("latin-1"), usual)

    return lambda value: value if value.isascii() else decode(value[: 4 * MAX_VALUE_KEPT])


def _is_utf8(raw: bytes) -> bool:
    return raw.isascii() or "\ufffd" not in raw.decode(errors="replace")


def _read_repaired(records: list[Record]) -> list[Record]:
    """With their fields, now in order, as adif-io reads them."""
    texts = [
        "".join("<" + as_adi(name, value[:MAX_VALUE_KEPT]) for name, value in record.fields.items())
        for record in records
    ]
    found = adif_io.read_from_string("<EOR>".join(texts) + "<EOR>")[0] if texts else []
    return [
        record_of(record.number, {name: read[name] for name in read}, *record.faults)._replace(
            digest=record.digest
        )
        for record, read in zip(records, found, strict=True)
    ]


class AdiReader:
    """For one file, whose start is `head`."""

    def __init__(
        self,
        head: bytes,
        seen: Callable[[bytes], bool] | None,
        seen_run: SeenRun | None = None,
        version: str = "",
    ) -> None:
        self._seen_run = seen_run
        self._decode, self._seen = _decoder(b"" if head.isascii() else head), seen
        self._cutter = FieldCutter(self._decode)
        origin = " ".join(origin_of(head, "adi"))  # the header changes what a record means
        self._fresh_hash = blake2b((version + origin).encode(), digest_size=_DIGEST_SIZE).copy

    def _pass_seen(self, raw: bytes) -> tuple[int, int]:
        """The number of records at its start that were seen, and their end. A daily upload is little else."""
        if self._seen_run is None or (end := _END.search(raw)) is None:
            return 0, 0
        pieces, digests = raw.split(end[0])[:-1], []  # an end that is spelt otherwise stops the run
        for piece in pieces:
            digest = self._fresh_hash()
            digest.update(piece)
            digests.append(digest.digest())
        count = self._seen_run(digests)
        return count, sum(map(len, pieces[:count])) + count * len("<EOR>")

    def tables(self, chunks: Iterator[bytes], report: Report) -> Iterator[Table]:
        """Records whose digest is `seen` are counted as read, and not read again."""
        raw, number = b"", 0
        for chunk in chain(chunks, [None]):
            raw += chunk or b""
            if chunk is None or len(raw) > _LOOK_AHEAD:
                passed, position = self._pass_seen(raw)
                report.read += passed
                raw = raw[position:]
                table, position, number = self._table(raw, number + passed, report, final=chunk is None)
                raw = raw[position:]
                yield table

    def _table(self, raw: bytes, number: int, report: Report, *, final: bool) -> tuple[Table, int, int]:
        """The records that surely end within `raw`, where the rest begins, and the last one's number."""
        position, stop = 0, len(raw) - (0 if final else _LOOK_AHEAD)
        seen, cut, fresh_hash = self._seen, self._cutter.cut, self._fresh_hash
        text, find_end = raw.decode("latin-1"), raw.lower().find  # one character for each byte
        table, rows = Table([], []), list[Row]()
        while position < stop:
            close = find_end(b"<eor>", position, position + _LONGEST_QUICK)
            key, row, after = b"", None, close + len("<eor>")
            if close >= 0:
                piece, digest = raw[position:close], fresh_hash()
                digest.update(piece)
                key = digest.digest()
                if seen and seen(key):
                    number, position = number + 1, after
                    report.read += 1
                    continue
                row = cut(piece)
            if row:
                position = after
            else:
                fields, faults, position = repair_record(text, position, final, self._decode)
                if fields is None:
                    if faults:
                        report.warn(Fault.NO_END, 0)
                    continue
                key = key if position == after else b""
                table.apart[len(rows)] = Record(number + 1, fields, frozenset(), faults, key)
            number += 1
            rows.append(row or ())
            table.numbers.append(number)
            table.digests.append(key)
        table.columns = self._cutter.columns(rows)
        table.apart = dict(zip(table.apart, _read_repaired(list(table.apart.values())), strict=True))
        return table, position, number
