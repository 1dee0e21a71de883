"""The one way in: any upload to QSOs, in time linear in its size and in bounded memory."""

from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple

from bot.encoding import in_asian_code_page
from bot.logs import limits
from bot.logs.adi.reader import AdiReader, SeenRun
from bot.logs.adi.segments import segments
from bot.logs.adx import read_adx
from bot.logs.archives import Unpacker
from bot.logs.cabrillo import read_cabrillo
from bot.logs.edi import read_edi
from bot.logs.formats import container_format, text_format
from bot.logs.origins import origin_of
from bot.logs.report import Fault, Report, UnreadableError
from bot.logs.table import Table
from bot.logs.usual import qsos_in
from bot.logs.values import cards_stated
from bot.matching.sources import ANY_LOGGER, Origin
from bot.radio.qso import Qso, all_cards

_Read = Callable[[Report], Iterator[Table]]
_READERS = {"adx": read_adx, "cabrillo": read_cabrillo, "edi": read_edi}


class Piece(NamedTuple):
    """A file, or a segment of one, with its records numbered from 1."""

    order: int
    starts_file: bool
    report: Report


def _by_records(kind: str, chunks: Iterator[bytes], report: Report) -> Iterator[Table]:
    return map(Table.of, _READERS[kind](chunks, report))


def _not_a_log(report: Report) -> Iterator[Table]:
    report.warn(Fault.NOT_A_LOG, 0)
    return iter(())


def _check_counts(read: int, skipped: int) -> None:
    if read > limits.MAX_RECORDS:
        raise UnreadableError("too-many-qsos")
    if skipped > limits.MAX_SKIPPED:
        raise UnreadableError("mostly-broken")


class UploadReader:
    """Reads an upload. With `takes`, it reads only the pieces whose numbers that function accepts.

    A record read without remark has a digest. If `seen` knows it, the record is counted but not returned.
    `seen_run` does the same more quickly, for records that follow each other. `version` goes into every
    digest, so that records which another version of the reader has seen are read anew.
    """

    def __init__(
        self,
        seen: Callable[[bytes], bool] | None = None,
        scratch: Path | None = None,
        keep: int = 5,
        seen_run: SeenRun | None = None,
        takes: Callable[[int], bool] | None = None,
        version: str = "",
    ) -> None:
        self._version = version
        self._takes = takes or (lambda _: True)
        self._seen_run = seen_run
        self._seen, self._scratch, self._keep = seen, scratch, keep
        self.pieces: list[Piece] = []
        self.read = 0
        self.origin = ANY_LOGGER
        """Of the file that is being read."""
        self.cards_stated: dict[Origin, str] = {}
        """The kinds of card for which the records that were read have a field."""
        self._head = b""

    def _parts(self, source: IO[bytes]) -> Iterator[tuple[str, bool, _Read]]:
        logs, other = 0, ""
        for name, chunks in Unpacker(self._scratch).files(source):
            head = next(chunks, b"")
            kind, chunks = container_format(head) or text_format(head), chain([head], chunks)
            self.origin, self._head = origin_of(head, kind), head if kind in ("adi", *_READERS) else b""
            if kind == "adi":
                reader = AdiReader(head, self._seen, self._seen_run, self._version)
                yield from (
                    (name, at == 0, partial(reader.tables, part)) for at, part in enumerate(segments(chunks))
                )
            elif kind in _READERS:
                yield name, True, partial(_by_records, kind, chunks)
            else:
                other = "no-logs" if name else kind
                yield name, True, _not_a_log
                continue
            logs += 1
        if not logs:
            raise UnreadableError(other or "no-logs")

    def batches(self, source: IO[bytes]) -> Iterator[list[tuple[Qso, bytes]]]:
        """Of (QSO, digest). Raises UnreadableError."""
        skipped = 0
        for order, (name, starts_file, read) in enumerate(self._parts(source)):
            if not self._takes(order):
                continue
            report, before = Report(self._keep, file=name), self.read
            self.pieces.append(Piece(order, starts_file, report))
            origin = self.origin
            if starts_file and in_asian_code_page(self._head):
                report.warn(Fault.CODE_PAGE, 0)
            for table in read(report):
                stated = cards_stated(table.field_names(), origin)
                self.cards_stated[origin] = all_cards(self.cards_stated.get(origin, ""), stated)
                batch = qsos_in(table, report, origin)
                report.read += len(batch)
                self.read = before + report.read
                _check_counts(self.read, skipped + report.skips.total())
                yield batch
            skipped += report.skips.total()


def whole_report(pieces: list[Piece]) -> Report:
    """Of all the pieces of an upload. Raises UnreadableError if it held no record, or too many."""
    whole, before = Report(pieces[0].report.keep), 0
    for _, starts_file, part in sorted(pieces, key=lambda piece: piece.order):
        before = 0 if starts_file else before
        whole.include(part, before)
        before += part.read + part.skips.total()
    _check_counts(whole.read, whole.skips.total())  # each reader has seen only its own share
    if not whole.read and not whole.skips:
        raise UnreadableError("cut-off" if whole.doubts[Fault.NO_END] else "no-qsos")
    return whole


def read_sources(source: bytes | Path) -> tuple[list[tuple[Origin, list[Qso]]], Report]:
    """A whole upload at once, with every note: each file's origin and QSOs. Raises UnreadableError."""
    reader, files = UploadReader(keep=limits.MAX_RECORDS), dict[int, tuple[Origin, list[Qso]]]()
    with BytesIO(source) if isinstance(source, bytes) else source.open("rb") as stream:
        for batch in reader.batches(stream):
            number = sum(piece.starts_file for piece in reader.pieces)
            _, qsos = files.setdefault(number, (reader.origin, []))
            qsos += (qso for qso, _ in batch)
    return list(files.values()), whole_report(reader.pieces)


def read_log(source: bytes | Path) -> tuple[list[Qso], Report]:
    """A whole log at once, with every note. Raises UnreadableError."""
    files, report = read_sources(source)
    return [qso for _, qsos in files for qso in qsos], report
