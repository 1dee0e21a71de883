"""ADI as a stream: split into records, cleaned, and handed to adif-io a batch at a time."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from hashlib import blake2b

import adif_io

from bot.encoding import decode_narrow, legacy_encoding
from bot.logs import limits
from bot.logs.adi_repair import SPACE, is_header_field, repair_record
from bot.logs.fields import KEPT, PER_QSO, Record, Recurring
from bot.logs.report import Fault, Report

DIGEST_SIZE = 8
_READER = b"reader 1"  # change this when reading changes, so that records seen before are read anew
_END = re.compile(r"<[Ee][Oo][Rr]>")
_HEAD = re.compile(r"([A-Za-z]\w{0,63}):([0-9]{1,5})(?::[A-Za-z])?", re.ASCII)
_LOOK_AHEAD = limits.MAX_RECORD + 2 * limits.MAX_VALUE
_MAX_VALUE_KEPT = 200
_LONGEST_QUICK = 8192


@lru_cache(maxsize=4096)
def _read_recurring(text: str) -> Recurring:
    return tuple(adif_io.read_from_string(text + "<EOR>")[0][0].items())


class _Cleaner:
    """The quick way through a record that is in order: drop the fields that are not kept."""

    def __init__(self, decode: Callable[[str], str]) -> None:
        self._decode = decode
        self._heads: dict[str, tuple[str, int, bool]] = {}

    def _learn(self, head: str) -> tuple[str, int, bool] | None:
        match = _HEAD.fullmatch(head)
        if not match or (name := match[1].upper()) in ("EOR", "EOH") or is_header_field(name):
            return None
        if len(self._heads) > 10_000:
            self._heads.clear()
        self._heads[head] = known = (name if name in KEPT else "", int(match[2]), name in PER_QSO)
        return known

    def clean(self, piece: str) -> tuple[str, str] | None:
        """The record's own and recurring fields as ADI text, or None if it needs repair."""
        own: dict[str, str] = {}
        recurring: dict[str, str] = {}
        heads = self._heads
        for token in piece.split("<")[1:]:
            head, closed, raw = token.partition(">")
            known = heads.get(head) or self._learn(head)
            if known is None or not closed:
                return None
            name, length, per_qso = known
            if len(raw) < length:
                return None
            if not name:
                continue
            value = raw.strip(SPACE)
            fields = own if per_qso else recurring
            if len(value) != length or name in fields or length > _MAX_VALUE_KEPT:
                return None
            if value.isascii():
                fields[name] = token
            else:
                value = self._decode(value)
                fields[name] = f"{name}:{len(value)}>{value}"
        if "CALL" not in own:
            return None
        if "TIME_ON" in own:
            own.pop("TIME_OFF", None)
        if "QSO_DATE" in own and "TIME_OFF" not in own:
            own.pop("QSO_DATE_OFF", None)
        return "<" + "<".join(own.values()), "<" + "<".join(recurring.values())


def _as_adi(fields: dict[str, str], per_qso: bool) -> str:
    kept = ((name, value[:_MAX_VALUE_KEPT]) for name, value in fields.items() if (name in PER_QSO) == per_qso)
    return "".join(f"<{name}:{len(value)}>{value}" for name, value in kept)


def _decoder(sample: bytes) -> Callable[[str], str]:
    legacy = b" ".join(line for line in sample.split(b"<") if not _is_utf8(line))
    usual = legacy_encoding(legacy)

    @lru_cache(maxsize=4096)
    def decode(value: str) -> str:
        return decode_narrow(value.encode("latin-1"), usual)

    return lambda value: value if value.isascii() else decode(value[: 4 * _MAX_VALUE_KEPT])


def _is_utf8(raw: bytes) -> bool:
    return raw.isascii() or "\ufffd" not in raw.decode(errors="replace")


def read_adi(
    chunks: Iterator[bytes], report: Report, seen: Callable[[bytes], bool]
) -> Iterator[list[Record]]:
    """Batches of records. Those whose digest is `seen` are counted by the caller and not read again."""
    first = next(chunks, b"")
    decode = _decoder(b"" if first.isascii() else first)
    clean, fresh_hash = _Cleaner(decode).clean, blake2b(_READER, digest_size=DIGEST_SIZE).copy
    text, number, final = first.decode("latin-1"), 0, False
    while not final:
        chunk = next(chunks, None)
        final = chunk is None
        text += (chunk or b"").decode("latin-1")
        stop = len(text) - (0 if final else _LOOK_AHEAD)
        position, close, after = 0, -1, -1
        texts: list[str] = []
        about: list[tuple[int, str, tuple[tuple[Fault, str], ...], bytes]] = []
        while position < stop:
            if close < position:
                end = _END.search(text, position)
                close, after = end.span() if end else (len(text), -1)
            key = b""
            if after > 0 and close - position < _LONGEST_QUICK:
                piece = text[position:close]
                digest = fresh_hash()
                digest.update(piece.encode("latin-1"))
                if seen(key := digest.digest()):
                    number, position = number + 1, after
                    continue
                if cleaned := clean(piece):
                    number, position = number + 1, after
                    texts.append(cleaned[0])
                    about.append((number, cleaned[1], (), key))
                    continue
            fields, faults, position = repair_record(text, position, final, decode)
            if fields is not None:
                number += 1
                texts.append(_as_adi(fields, per_qso=True))
                about.append(
                    (number, _as_adi(fields, per_qso=False), faults, key if position == after else b"")
                )
            elif faults:
                report.warn(faults[0][0], 0)
        text = text[position:]
        records = adif_io.read_from_string("<EOR>".join(texts) + "<EOR>")[0] if texts else []
        yield [
            Record(at, dict(record), _read_recurring(recurring), faults, key)
            for record, (at, recurring, faults, key) in zip(records, about, strict=True)
        ]
