"""ADI as a stream: split into records, cleaned, and handed to adif-io a batch at a time.

adif-io takes time for every field, and most fields of a log repeat: the band, the mode, the date. So it
is given each record's call, time and frequency, and every other field the first time that it occurs.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

import adif_io

from bot.encoding import decode_narrow, legacy_encoding
from bot.logs import limits
from bot.logs.adi_repair import SPACE, is_header_field, reaches_past, repair_record
from bot.logs.fields import KEPT, RECURRING, Field, Record
from bot.logs.origins import origin_of
from bot.logs.report import Fault, Report

_DIGEST_SIZE = 8
_READER = b"reader 2"  # change this when reading changes, so that records seen before are read anew
_END = re.compile(r"<[Ee][Oo][Rr]>")
_END_IN_BYTES = re.compile(_END.pattern.encode())
_HEAD = re.compile(r"([A-Za-z]\w{0,63}):([0-9]{1,5})(?::[A-Za-z])?", re.ASCII)
_UNIQUE = frozenset({"CALL", "TIME_ON", "TIME_OFF", "FREQ", "QTH", "SRX_STRING"})
_LOOK_AHEAD = limits.MAX_RECORD + 2 * limits.MAX_VALUE
_MAX_VALUE_KEPT = 200
_LONGEST_QUICK = 8192
_MEMORY = 20_000
_DROPPED: Field = ("", "")

SeenRun = Callable[[list[bytes]], int]
"""Gives how many of the first digests were seen before."""
_Cleaned = tuple[str, dict[str, str], frozenset[Field]]
"""A record as ADI text for adif-io, its fields that are read already, and the recurring ones."""


class _Head(NamedTuple):
    name: str
    """Empty for a field that is not kept."""
    length: int
    unique: bool


class _Cleaner:
    """The quick way through a record whose tags and lengths are in order."""

    def __init__(self, decode: Callable[[str], str]) -> None:
        self._decode = decode
        self._heads: dict[str, _Head] = {}
        self._fields: dict[str, Field] = {}

    def _learn(self, head: str) -> _Head | None:
        match = _HEAD.fullmatch(head)
        if not match or (name := match[1].upper()) in ("EOR", "EOH") or is_header_field(name):
            return None
        if len(self._heads) > _MEMORY:
            self._heads.clear()
        self._heads[head] = known = _Head(name if name in KEPT else "", int(match[2]), name in _UNIQUE)
        return known

    def _remember(self, token: str, field: Field) -> Field:
        if len(self._fields) > _MEMORY:
            self._fields.clear()
        self._fields[token] = field
        return field

    def clean(self, piece: str) -> _Cleaned | None:
        """None if the record needs repair."""
        own: dict[str, str] = {}
        read: list[Field] = []
        recurring: list[Field] = []
        heads, remembered = self._heads.get, self._fields.get
        for token in piece.split("<")[1:]:
            field = remembered(token)
            if field is _DROPPED:
                continue
            if field is None:
                head, closed, raw = token.partition(">")
                if (known := heads(head) or self._learn(head)) is None or not closed:
                    return None
                name, length, unique = known
                if not name:
                    if len(raw) < length or (not raw.isascii() and reaches_past(raw, length)):
                        return None
                    if len(raw) < 6:
                        self._remember(token, _DROPPED)
                    continue
                value = raw.strip(SPACE)
                if len(value) != length or name in own or len(raw) > _MAX_VALUE_KEPT:
                    return None
                text = (
                    token if raw.isascii() and raw.startswith(value) else _as_adi(name, self._decode(value))
                )
                if unique:
                    own[name] = text
                    continue
                first = adif_io.read_from_string(f"<{text}<EOR>")[0][0]
                field = self._remember(token, (name, first.get(name, "")))
            (recurring if field[0] in RECURRING else read).append(field)
        fields = dict(read)
        if "CALL" not in own or len(fields) != len(read) or len(dict(recurring)) != len(recurring):
            return None
        if len(own.get("TIME_ON", "")) > len("TIME_ON:4>123"):
            own.pop("TIME_OFF", None)
        return "<" + "<".join(own.values()), fields, frozenset(recurring)


def _as_adi(name: str, value: str) -> str:
    """A field without its opening bracket."""
    return f"{name}:{len(value)}>{value}"


def _repaired(fields: dict[str, str]) -> _Cleaned:
    text = "".join("<" + _as_adi(name, value[:_MAX_VALUE_KEPT]) for name, value in fields.items())
    return (
        text,
        {},
        frozenset((name, value[:_MAX_VALUE_KEPT]) for name, value in fields.items() if name in RECURRING),
    )


def _decoder(sample: bytes) -> Callable[[str], str]:
    usual = legacy_encoding(b" ".join(part for part in sample.split(b"<") if not _is_utf8(part)))

    @lru_cache(maxsize=4096)
    def decode(value: str) -> str:
        return decode_narrow(value.encode("latin-1"), usual)

    return lambda value: value if value.isascii() else decode(value[: 4 * _MAX_VALUE_KEPT])


def _is_utf8(raw: bytes) -> bool:
    return raw.isascii() or "\ufffd" not in raw.decode(errors="replace")


def _finish(texts: list[str], records: list[Record]) -> list[Record]:
    if texts:
        for record, read in zip(
            records, adif_io.read_from_string("<EOR>".join(texts) + "<EOR>")[0], strict=True
        ):
            fields = record[1]
            for name in read:
                fields[name] = read[name]
    return records


class AdiReader:
    """For one file, whose start is `head`."""

    def __init__(
        self, head: bytes, seen: Callable[[bytes], bool] | None, seen_run: SeenRun | None = None
    ) -> None:
        self._seen_run = seen_run
        self._decode, self._seen = _decoder(b"" if head.isascii() else head), seen
        self._cleaner = _Cleaner(self._decode)
        origin = " ".join(origin_of(head, "adi"))  # the header changes what a record means
        self._salt = _READER + origin.encode()

    def _pass_seen(self, text: str) -> tuple[int, int]:
        """The number of records at its start that were seen, and their end. A daily upload is little else."""
        if self._seen_run is None:
            return 0, 0
        pieces, digests = _END_IN_BYTES.split(text.encode("latin-1"))[:-1], []
        fresh_hash = blake2b(self._salt, digest_size=_DIGEST_SIZE).copy
        for piece in pieces:
            digest = fresh_hash()
            digest.update(piece)
            digests.append(digest.digest())
        count = self._seen_run(digests)
        return count, sum(map(len, pieces[:count])) + count * len("<EOR>")

    def read(self, chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
        """Batches of records. Those whose digest is `seen` are counted as read, and not read again."""
        decode, seen, clean, new = self._decode, self._seen, self._cleaner.clean, tuple.__new__
        fresh_hash = blake2b(self._salt, digest_size=_DIGEST_SIZE).copy
        text, number, final = "", 0, False
        while not final:
            chunk = next(chunks, None)
            final = chunk is None
            text += (chunk or b"").decode("latin-1")  # one character for each byte
            stop = len(text) - (0 if final else _LOOK_AHEAD)
            passed, position = self._pass_seen(text)
            number, close, after = number + passed, -1, -1
            report.read += passed
            texts: list[str] = []
            records: list[Record] = []
            while position < stop:
                if close < position:
                    end = _END.search(text, position)
                    close, after = end.span() if end else (len(text), -1)
                key, cleaned = b"", None
                faults: tuple[tuple[Fault, str], ...] = ()
                if after > 0 and close - position < _LONGEST_QUICK:
                    piece, digest = text[position:close], fresh_hash()
                    digest.update(piece.encode("latin-1"))
                    key = digest.digest()
                    if seen and seen(key):
                        number, position = number + 1, after
                        report.read += 1
                        continue
                    cleaned = clean(piece)
                if cleaned:
                    position = after
                else:
                    fields, faults, position = repair_record(text, position, final, decode)
                    if fields is None:
                        if faults:
                            report.warn(Fault.NO_END, 0)
                        continue
                    cleaned, key = _repaired(fields), key if position == after else b""
                number += 1
                texts.append(cleaned[0])
                records.append(new(Record, (number, cleaned[1], cleaned[2], faults, key)))
            text = text[position:]
            yield _finish(texts, records)
