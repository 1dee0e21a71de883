"""Reads any upload into QSOs, in time linear in its size and in bounded memory.

An upload is unpacked into files, and a large ADI file is cut into segments. Each file or segment is a
`Piece`. The reader of its format gives records, and `to_qso` makes a QSO of each.

The trick is that the pieces are the same for everyone who walks the upload. So several processes can each
read some of them, and `whole_report` joins their reports as if one had read them all.
"""

from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple

from bot.encoding import in_asian_code_page
from bot.logs import limits
from bot.logs.adi.reader import AdiReader, Seen, SeenRun
from bot.logs.adi.segments import segments
from bot.logs.adx import read_adx
from bot.logs.archives import Unpacker
from bot.logs.cabrillo import read_cabrillo
from bot.logs.edi import read_edi
from bot.logs.fields import Record
from bot.logs.formats import container_format, text_format
from bot.logs.origins import origin_of
from bot.logs.recurring import cards_stated
from bot.logs.report import WHOLE_FILE, Fault, Report, UnreadableError
from bot.logs.tables.layouts import HEADED, TABLE_LOGS
from bot.logs.tables.reader import read_table
from bot.logs.tables.workbooks import holds_log, read_workbook, whole_workbook
from bot.logs.values import to_qso
from bot.matching.sources import ANY_LOGGER, Origin
from bot.radio.qso import Qso, all_cards

_WHOLE_FILE_READERS = {"adx": read_adx, "cabrillo": read_cabrillo, "edi": read_edi}
"""The readers of the formats that are not cut into segments."""
_WHOLE_FILE_READERS |= dict.fromkeys(TABLE_LOGS, read_table)
_MISTAKEN_FOR_LOGS = ("all-txt", "countries")
"""The refusal of these names the file to send instead, so it is given for a member of an archive too."""

Batch = list[tuple[Qso, bytes]]
"""QSOs, each with the digest of its record. The digest is empty if the record must be read every time."""


class Piece(NamedTuple):
    """A file, or a segment of one, that has been read. Its report numbers the records from 1."""

    order: int
    """Its place among all the pieces of the upload, counted from 0."""
    starts_file: bool
    report: Report


class _File(NamedTuple):
    origin: Origin
    qsos: list[Qso]


class _UnreadPiece(NamedTuple):
    file_name: str
    origin: Origin
    starts_file: bool
    head: bytes
    """The first chunk of the file. It is empty if the file is no log."""
    read: Callable[[Report], Iterator[list[Record]]]


class UploadReader:
    """Reads one upload, or a share of it.

    - `seen` says whether a digest is known. An ADI record that is read without remark has a digest, and a
      known record is counted but not returned.
    - `seen_run` does the same more quickly, for records that follow each other.
    - `version` goes into every digest, so that records seen by another version of the reader are read anew.
    - `takes` is asked about each piece by its `order`, and only the pieces that it accepts are read.
    - `scratch` is the folder for an archive that lies inside an archive.
    - `keep` is how many examples of each fault a report holds.
    """

    def __init__(
        self,
        seen: Seen | None = None,
        scratch: Path | None = None,
        keep: int = 5,
        seen_run: SeenRun | None = None,
        takes: Callable[[int], bool] | None = None,
        version: str = "",
    ) -> None:
        self._seen = seen
        self._scratch = scratch
        self._keep = keep
        self._seen_run = seen_run
        self._takes = takes
        self._version = version
        self.pieces: list[Piece] = []
        """The pieces that this reader has taken so far."""
        self.read = 0
        """The number of QSOs so far, with the known ones."""
        self.origin = ANY_LOGGER
        """The origin of the file that the latest batch came from."""
        self.cards_stated: dict[Origin, str] = {}
        """The kinds of card for which the records that were read have a field."""

    def batches(self, source: IO[bytes]) -> Iterator[Batch]:
        """Yields the upload's QSOs. A batch is from one file, and may be empty. Raises UnreadableError."""
        skipped_before = 0
        for order, piece in enumerate(self._unread_pieces(source)):
            if self._takes and not self._takes(order):
                continue
            report = Report(keep=self._keep, file=piece.file_name)
            self.pieces.append(Piece(order=order, starts_file=piece.starts_file, report=report))
            self.origin = piece.origin
            if piece.starts_file and in_asian_code_page(piece.head):
                report.warn(Fault.CODE_PAGE, WHOLE_FILE)
            read_before = self.read
            for records in piece.read(report):
                self._note_cards_stated(records)
                batch = _qsos_of(records, report, piece.origin)
                report.read += len(batch)
                self.read = read_before + report.read
                _check_counts(self.read, skipped_before + report.skips.total())
                yield batch
            skipped_before += report.skips.total()

    def _unread_pieces(self, source: IO[bytes]) -> Iterator[_UnreadPiece]:
        """Yields every piece of the upload. Raises UnreadableError at the end if none of them was a log."""
        found_log = False
        refusal = "no-logs"
        for name, chunks in Unpacker(self._scratch).files(source):
            head = next(chunks, b"")
            chunks = chain([head], chunks)
            file_format = container_format(head) or text_format(head)
            origin = origin_of(head, file_format)
            piece_of_file = partial(_UnreadPiece, file_name=name, origin=origin)
            if file_format == "adi":
                found_log = True
                reader = AdiReader(head, self._seen, self._seen_run, self._version)
                for index, segment in enumerate(segments(chunks)):
                    yield piece_of_file(starts_file=index == 0, head=head, read=partial(reader.read, segment))
            elif file_format in _WHOLE_FILE_READERS:
                found_log = True
                read = partial(_WHOLE_FILE_READERS[file_format], chunks)
                yield piece_of_file(starts_file=True, head=head, read=read)
            elif file_format == "zip" and holds_log(workbook := whole_workbook(chunks)):
                found_log = True
                # A sheet and the CSV that is saved from it are versions of one log.
                origin = origin_of(head, HEADED)
                yield piece_of_file(
                    origin=origin, starts_file=True, head=b"", read=partial(read_workbook, workbook)
                )
            else:
                refusal = _refusal_of(file_format, name) or refusal
                yield piece_of_file(starts_file=True, head=b"", read=_read_no_log)
        if not found_log:
            raise UnreadableError(refusal)

    def _note_cards_stated(self, records: list[Record]) -> None:
        names: set[str] = set()
        for recurring in {record.recurring for record in records}:
            names.update(name for name, _ in recurring)
        earlier = self.cards_stated.get(self.origin, "")
        self.cards_stated[self.origin] = all_cards(earlier, cards_stated(names, self.origin))


def _refusal_of(file_format: str, name: str) -> str | None:
    """Returns the kind of refusal that says what a file is, or None if its archive is just to have no log."""
    # Only a member of an archive has a name.
    if name and file_format not in _MISTAKEN_FOR_LOGS:
        return None
    return "office" if file_format == "zip" else file_format


def _read_no_log(report: Report) -> Iterator[list[Record]]:
    report.warn(Fault.NOT_A_LOG, WHOLE_FILE)
    return iter(())


def _qsos_of(records: list[Record], report: Report, origin: Origin) -> Batch:
    batch = []
    for record in records:
        result = to_qso(record, report, origin)
        if result is None:
            continue
        qso, without_remark = result
        # A record with a remark gets no digest, so that the user hears the remark with every upload.
        batch.append((qso, record.digest if without_remark else b""))
    return batch


def _check_counts(read: int, skipped: int) -> None:
    if read > limits.MAX_RECORDS:
        raise UnreadableError("too-many-qsos")
    if skipped > limits.MAX_SKIPPED:
        raise UnreadableError("mostly-broken")


def whole_report(pieces: list[Piece]) -> Report:
    """Joins the reports on all the pieces of an upload.

    Raises UnreadableError if the upload held no record, or too many.
    """
    whole = Report(keep=pieces[0].report.keep)
    earlier_in_file = 0
    for piece in sorted(pieces, key=lambda piece: piece.order):
        if piece.starts_file:
            earlier_in_file = 0
        whole.include(piece.report, earlier_in_file)
        earlier_in_file += piece.report.read + piece.report.skips.total()
    _check_counts(whole.read, whole.skips.total())  # each reader has checked only its own share
    if not whole.read and not whole.skips:
        raise UnreadableError("cut-off" if whole.doubts[Fault.NO_END] else "no-qsos")
    return whole


def read_sources(source: bytes | Path) -> tuple[list[tuple[Origin, list[Qso]]], Report]:
    """Returns the origin and QSOs of each file of an upload, and every note. Raises UnreadableError."""
    reader = UploadReader(keep=limits.MAX_RECORDS)
    files: dict[int, _File] = {}
    with BytesIO(source) if isinstance(source, bytes) else source.open("rb") as stream:
        for batch in reader.batches(stream):
            file_number = sum(piece.starts_file for piece in reader.pieces)
            file = files.setdefault(file_number, _File(origin=reader.origin, qsos=[]))
            file.qsos.extend(qso for qso, _ in batch)
    return list(files.values()), whole_report(reader.pieces)


def read_log(source: bytes | Path) -> tuple[list[Qso], Report]:
    """Reads a whole upload into one list, with every note. Raises UnreadableError."""
    files, report = read_sources(source)
    qsos = []
    for _origin, of_file in files:
        qsos += of_file
    return qsos, report
