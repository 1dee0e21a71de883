"""The jobs that divide an upload into the logs of its own calls, and store each as its sender has decided."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from bot.logs.adi.writer import write_adi
from bot.logs.archives import Unpacker
from bot.logs.reader import UploadReader, whole_report
from bot.logs.report import Report
from bot.radio.callsigns import PLAIN_CALL, parse_call, tidy_call
from bot.radio.qso import Qso
from bot.rules.event import Window
from bot.service.club.station_logs import as_records
from bot.storage.club import reports, station_uploads
from bot.storage.club.limits import MOST_EVENT_QSOS, LimitError
from bot.storage.club.station_uploads import Sender, Stored

_WORD = re.compile(r"[^\W_]+")


class Role(StrEnum):
    """What the sender says that a log is."""

    STATION = "station"
    BOTH = "both"
    """It is the station's log and the sender's own."""
    REPORT = "report"
    OWN = "own"
    SKIP = "skip"


@dataclass
class Section:
    """The QSOs that one file of an upload has under one own call."""

    file: int
    """The file's place in the upload, counted from 0."""
    name: str
    own: str
    """The base of the own call. It is empty if the records give none."""
    may_be_operator: bool = True
    """True if `own` is every record's OPERATOR, so that the station's call may be another."""
    qsos: int = 0
    qsos_by_event: dict[str, int] = field(default_factory=dict)
    """How many of the QSOs are within the dates of each event that has any."""


class Order(NamedTuple):
    """Says to store some sections as one station's log, or as one entrant's report."""

    sender: Sender
    """For a report, its `station` is the entrant."""
    is_report: bool
    sections: list[Section]
    request: str


class Outcome(NamedTuple):
    """What has come of an order."""

    call: str
    is_report: bool
    taken: int = 0
    outside: int = 0
    """How many QSOs were outside the event's dates."""
    repeated: int = 0
    """How many records were exact copies of others."""
    stored: Stored | None = None
    replaces_report: bool = False
    limit: str = ""
    """The kind of the limit for which it was refused, if it was."""


def call_in_name(name: str) -> str:
    """Returns the callsign in a file's name, or an empty string unless it has exactly one."""
    words = {tidy_call(word) for word in _WORD.findall(PurePosixPath(name).stem)}
    calls = [word for word in words if PLAIN_CALL.fullmatch(word)]
    return calls[0] if len(calls) == 1 else ""


def _qsos_in(path: Path, reader: UploadReader) -> Iterator[tuple[int, str, Qso]]:
    """Yields each QSO with the number of its file and the base of its own call."""
    with path.open("rb") as stream:
        for batch in reader.batches(stream):
            file = sum(piece.starts_file for piece in reader.pieces) - 1
            for qso, _ in batch:
                yield file, parse_call(qso.setup.own).base, qso


def survey(path: Path, name: str, scratch: Path, periods: Mapping[str, Window]) -> list[Section]:
    """Returns an upload's sections. `periods` has each event's dates. Raises UnreadableError."""
    reader = UploadReader(scratch=scratch)
    sections: dict[tuple[int, str], Section] = {}
    times = defaultdict(list)
    for file, own, qso in _qsos_in(path, reader):
        if (file, own) not in sections:
            sections[file, own] = Section(file=file, name=reader.pieces[-1].report.file or name, own=own)
        if qso.setup.own != qso.setup.operator:
            sections[file, own].may_be_operator = False
        times[file, own].append(qso.time)
    for key, section in sections.items():
        section.qsos = len(times[key])
        first = min(times[key])
        last = max(times[key])
        for event, period in periods.items():
            if period.start <= last and first < period.end and (count := sum(map(period.holds, times[key]))):
                section.qsos_by_event[event] = count
    return list(sections.values())


def _carry_out(database: Path, order: Order, qsos: list[Qso]) -> Outcome:
    sender = order.sender
    outside = sum(section.qsos for section in order.sections) - len(qsos)
    outcome = Outcome(call=sender.station, is_report=order.is_report, outside=outside)
    if not qsos:
        return outcome
    try:
        if order.is_report:
            replaces = reports.store(database, sender.event, sender.station, sender.user, sender.now, qsos)
            return outcome._replace(taken=len(qsos), replaces_report=replaces)
        stored = station_uploads.store_file(database, sender, order.request, as_records(sender.station, qsos))
    except LimitError as error:
        return outcome._replace(limit=error.kind)
    return outcome._replace(taken=stored.qsos, repeated=len(qsos) - stored.qsos, stored=stored)


def store(
    database: Path, path: Path, scratch: Path, period: Window, orders: list[Order]
) -> tuple[list[Outcome], Report]:
    """Carries out the orders, and returns their outcomes with the report on the file. Raises LimitError."""
    order_of = {}
    for number, order in enumerate(orders):
        for section in order.sections:
            order_of[section.file, section.own] = number
    reader = UploadReader(scratch=scratch)
    qsos: list[list[Qso]] = [[] for _ in orders]
    count = 0
    for file, own, qso in _qsos_in(path, reader):
        if (file, own) in order_of and period.holds(qso.time):
            qsos[order_of[file, own]].append(qso)
            count += 1
            if count > MOST_EVENT_QSOS:
                raise LimitError("event-qsos")
    outcomes = [_carry_out(database, order, its) for order, its in zip(orders, qsos, strict=True)]
    return outcomes, whole_report(reader.pieces)


def extract(path: Path, wanted: list[Section], others: list[Section], scratch: Path) -> Path:
    """Returns a new archive that has only the wanted sections of an upload.

    A file that is wanted whole is copied, so that it is still known as a version of its earlier uploads.
    """
    divided = {section.file for section in others}
    whole = {section.file for section in wanted} - divided
    picked = {(section.file, section.own) for section in wanted if section.file in divided}
    target = scratch / "own.zip"
    with path.open("rb") as source, zipfile.ZipFile(target, "w") as archive:
        for number, (name, chunks) in enumerate(Unpacker(scratch).files(source)):
            if number in whole:
                with archive.open(f"{number}/{name or 'log'}", "w") as member:
                    member.writelines(chunks)
        if picked:
            every = _qsos_in(path, UploadReader(scratch=scratch))
            with archive.open("own.adi", "w") as member:
                member.writelines(write_adi(qso for file, own, qso in every if (file, own) in picked))
    return target
