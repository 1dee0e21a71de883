"""The one way in: any upload to QSOs, in time linear in its size and in bounded memory."""

from collections.abc import Callable, Iterator
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import IO

from bot.logs import limits
from bot.logs.adi import read_adi
from bot.logs.adx import read_adx
from bot.logs.archives import Unpacker
from bot.logs.cabrillo import read_cabrillo
from bot.logs.fields import Record
from bot.logs.formats import container_format, text_format
from bot.logs.report import Fault, Report, UnreadableError
from bot.logs.values import to_qso
from bot.radio.qso import Qso

_MAX_SKIPPED = 200_000  # beyond this the file is no log, and reading on would only take time


def _records(
    source: IO[bytes], report: Report, seen: Callable[[bytes], bool], scratch: Path | None
) -> Iterator[list[Record]]:
    logs, other = 0, ""
    for name, chunks in Unpacker(scratch).files(source):
        report.file = name
        head = next(chunks, b"")
        kind, chunks = container_format(head) or text_format(head), chain([head], chunks)
        if kind == "adi":
            yield from read_adi(chunks, report, seen)
        elif kind == "adx":
            yield from read_adx(chunks, report)
        elif kind == "cabrillo":
            yield from read_cabrillo(chunks, report)
        else:
            other = "no-logs" if name else kind
            report.warn(Fault.NOT_A_LOG, 0)
            continue
        logs += 1
    if not logs:
        raise UnreadableError(other or "no-logs")


def stream_log(
    source: IO[bytes],
    report: Report,
    seen: Callable[[bytes], bool] = lambda _: False,
    scratch: Path | None = None,
) -> Iterator[list[tuple[Qso, bytes]]]:
    """Batches of (QSO, digest), with `report` kept up to date. Raises UnreadableError.

    A record read without remark has a digest. If `seen` knows it, the record is counted but not returned.
    """

    def counted(digest: bytes) -> bool:
        if known := seen(digest):
            report.read += 1
        return known

    for records in _records(source, report, counted, scratch):
        batch = []
        for record in records:
            if result := to_qso(record, report):
                batch.append((result[0], record.digest if result[1] else b""))
        report.read += len(batch)
        if report.read > limits.MAX_RECORDS:
            raise UnreadableError("too-many-qsos")
        if report.skips.total() > _MAX_SKIPPED:
            raise UnreadableError("mostly-broken")
        yield batch
    if not report.read and not report.skips:
        raise UnreadableError("cut-off" if report.doubts[Fault.NO_END] else "no-qsos")


def read_log(source: bytes | Path) -> tuple[list[Qso], Report]:
    """A whole log at once, with every note."""
    report = Report(keep=limits.MAX_RECORDS)
    with BytesIO(source) if isinstance(source, bytes) else source.open("rb") as stream:
        return [qso for batch in stream_log(stream, report) for qso, _ in batch], report
