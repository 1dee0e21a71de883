"""An upload read and stored."""

import pickle
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from bot.logs.reader import Piece, UploadReader, whole_report
from bot.logs.report import Fault, Note, Report, UnreadableError
from bot.matching.sources import PUSHED, Origin
from bot.matching.station_log import typed_origin
from bot.matching.versions import Correction
from bot.radio.callsigns import parse_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.service.scores.stamps import reader_stamp
from bot.storage.qsos.changes import Watcher
from bot.storage.qsos.digests import KnownDigests, Mark
from bot.storage.qsos.imports import TooManyQsosError, begin_import
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import qsos_of, row_of
from bot.storage.qsos.staging import Staged, open_stage
from bot.storage.work_queue import WHOLE_JOB, WorkShare, open_work_queue

_PROGRESS = "progress"
_MOST_CORRECTIONS = 5


@dataclass(frozen=True)
class Imported:
    id: int
    added: int
    enriched: int
    report: Report
    callsign: str
    new_callsign: bool
    own_calls: dict[str, int]
    """QSOs by own base call."""
    days: list[int]
    """The days, since 1970, of the QSOs that count for the user."""
    points_before: dict[str, str]
    corrected: int = 0
    corrections: tuple[Correction, ...] = ()
    """The first few."""
    confirmed: int = 0
    left_deleted: int = 0
    reports_only: bool = False


class Typed(NamedTuple):
    """A QSO that is logged in the chat."""

    qso: Qso
    date_only: bool = False


class Pushed(NamedTuple):
    """QSOs that a logger has uploaded."""

    qsos: list[Qso]


def _as_json(imported: Imported) -> dict[str, Any]:
    corrections = [[row_of(qso) for qso in each] for each in imported.corrections]
    return vars(imported) | {"report": vars(imported.report), "corrections": corrections}


def _from_json(data: dict[str, Any]) -> Imported:
    report = data["report"]
    counts = {key: Counter({Fault(f): n for f, n in report[key].items()}) for key in ("skips", "doubts")}
    notes = {key: [Note(Fault(f), *rest) for f, *rest in report[key]] for key in ("skipped", "warnings")}
    corrections = tuple(Correction(*qsos_of(rows)) for rows in data.get("corrections", ()))
    return Imported(**data | {"report": Report(**report | counts | notes), "corrections": corrections})


class Share(NamedTuple):
    """What one reader made of its share of an upload."""

    staged: Staged
    pieces: list[Piece]
    marks: Counter[Mark]


def _without_a_file(source: Typed | Pushed) -> tuple[list[Qso], Origin]:
    if isinstance(source, Pushed):
        return source.qsos, PUSHED
    qso, date_only = source
    return [qso], typed_origin(date_only=date_only)


def stage_share(
    log: Logbook,
    source: Path | Typed | Pushed,
    scratch: Path,
    large: bool,
    share: WorkShare = WHOLE_JOB,
) -> Share:
    """Reads this worker's share of an upload into a scratch database. Raises UnreadableError.

    Only for a `large` one is it worth loading the digests of the records that were sent before.
    """
    with open_stage(scratch / f"stage{share.worker}.sqlite3", log.own_calls[0]) as stage:
        if not isinstance(source, Path):
            qsos, origin = _without_a_file(source)
            stage.add([(qso, b"") for qso in qsos], origin)
            return Share(stage.staged, [Piece(0, True, Report(read=len(qsos)))], stage.staged.digests.marks)
        known = KnownDigests()
        if large:
            known.load(log.path, log.user, log.own_calls[0])
        seen, seen_run = (known.seen, known.seen_run) if known else (None, None)
        with source.open("rb") as file, open_work_queue(share) as pieces:
            reader = UploadReader(
                seen, scratch, seen_run=seen_run, takes=pieces.takes, version=reader_stamp()
            )
            for batch in reader.batches(file):
                stage.add(batch, reader.origin)
                stage.note(reader.origin, known.take_recognised(), reader.cards_stated[reader.origin])
                if batch:
                    (scratch / f"{share.worker}.{_PROGRESS}").write_text(str(reader.read))
        stage.staged.unseen = known.unseen() if large else None
    return Share(stage.staged, reader.pieces, known.marks + stage.staged.digests.marks)


def read_so_far(scratch: Path) -> int:
    return sum(int(path.read_text() or 0) for path in scratch.glob(f"*.{_PROGRESS}"))


def store(
    log: Logbook, request: str, shares: list[Share], now: int, points_before: dict[str, str], watcher: Watcher
) -> Imported:
    """Raises UnreadableError, with nothing stored. A request that was applied before gives its old result."""
    callsign, report = log.own_calls[0], whole_report([piece for share in shares for piece in share.pieces])
    if not report.read:
        return Imported(0, 0, 0, report, callsign, False, {}, [], {})
    marks = sum((share.marks for share in shares), Counter[Mark]())
    adopted = "" if callsign else main_own_call((own, count) for (own, _), count in marks.items())
    callsign = callsign or adopted
    own_calls, days, counted = Counter[str](), set(), (callsign, *log.own_calls[1:])
    for (own, day), count in marks.items():
        base = parse_call(own).base or callsign
        own_calls[base] += count
        days.update([day] if base in counted else [])

    with begin_import(log.path, log.user, request, callsign, [share.staged for share in shares]) as work:
        if earlier := work.earlier_outcome():
            return _from_json(earlier)
        if adopted:
            work.adopt(adopted)
        work.merge()
        with watcher.around(None if adopted else work.changed_stations(watcher.most_stations)):
            try:
                stored = work.write(now)
            except TooManyQsosError:
                raise UnreadableError("too-many-qsos") from None
            counts, named = work.change.counts, tuple(islice(work.corrections, _MOST_CORRECTIONS))
            imported = Imported(
                *(*stored, report, callsign, bool(adopted), own_calls, sorted(days), points_before),
                *(len(work.corrections), named, counts.confirmed, counts.left_deleted, work.reports_only),
            )
            work.commit(now, _as_json(imported))
    return imported


class Parked(NamedTuple):
    """A share left in a file for the job that stores it. Its summaries can be as long as the log."""

    path: Path
    qsos: int


def read_share(
    log: Logbook, source: Path | Typed | Pushed, scratch: Path, large: bool, share: WorkShare
) -> Parked:
    staged = stage_share(log, source, scratch, large, share)
    path = scratch / f"share{share.worker}"
    path.write_bytes(pickle.dumps(staged))
    return Parked(path, staged.staged.setups.total())


def store_parked(
    log: Logbook,
    request: str,
    parked: list[Parked],
    now: int,
    points_before: dict[str, str],
    watcher: Watcher,
) -> Imported:
    shares = [pickle.loads(each.path.read_bytes()) for each in parked]
    return store(log, request, shares, now, points_before, watcher)
