"""The two jobs of an import: reading an upload, and storing it.

One or two workers each read a share of the upload into a scratch database (`read_share`). A single job then
stores all the shares as one change (`store_saved`).
"""

import pickle
from collections import Counter
from dataclasses import dataclass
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
from bot.storage.qsos.digests import KnownDigests, OwnCallDay
from bot.storage.qsos.imports import Import, Stored, TooManyQsosError, begin_import
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import qso_of_json, row_of
from bot.storage.qsos.staging import Stage, Staged, open_stage
from bot.storage.work_queue import WHOLE_JOB, WorkShare, open_work_queue

_PROGRESS_SUFFIX = ".progress"
"""Each worker writes the number of records that it has read into a file with this suffix."""
_MOST_CORRECTIONS = 5


@dataclass(frozen=True)
class Imported:
    """The outcome of an import. It is stored as JSON, so that a request that is handled again can give it."""

    id: int
    """The id of the import, or 0 if nothing was stored."""
    added: int
    enriched: int
    """The number of known QSOs that have changed without being corrected."""
    report: Report
    callsign: str
    new_callsign: bool
    """Whether the user had no callsign, and has got `callsign` from this log."""
    own_calls: dict[str, int]
    """The number of records under each own base call."""
    days: list[int]
    """The days since 1970 of the QSOs that count for the user, in order."""
    points_before: dict[str, str]
    """The user's main count in each event before the import, as the text of a fraction."""
    corrected: int = 0
    corrections: tuple[Correction, ...] = ()
    """The first few of the corrections."""
    confirmed: int = 0
    """The number of QSOs that have got their first card."""
    left_deleted: int = 0
    """The number of QSOs that came again after the user had deleted them."""
    reports_only: bool = False
    """Whether the upload had nothing but LoTW or eQSL reports."""


def _as_json(imported: Imported) -> dict[str, Any]:
    corrections = [[row_of(correction.old), row_of(correction.new)] for correction in imported.corrections]
    return vars(imported) | {"report": vars(imported.report), "corrections": corrections}


def _note_from_json(values: list[Any]) -> Note:
    note = Note(*values)
    return note._replace(fault=Fault(note.fault))


def _report_from_json(data: dict[str, Any]) -> Report:
    fields = dict(data)
    for name in ("skips", "doubts"):
        fields[name] = Counter({Fault(fault): count for fault, count in data[name].items()})
    for name in ("skipped", "warnings"):
        fields[name] = [_note_from_json(values) for values in data[name]]
    return Report(**fields)


def _from_json(data: dict[str, Any]) -> Imported:
    stored_corrections = data.get("corrections", ())  # release 1.0 stored none
    fields = dict(data)
    fields["report"] = _report_from_json(data["report"])
    fields["corrections"] = tuple(
        Correction(qso_of_json(old), qso_of_json(new)) for old, new in stored_corrections
    )
    return Imported(**fields)


# Reading


class Typed(NamedTuple):
    """A QSO that is logged in the chat."""

    qso: Qso
    date_only: bool = False


class Pushed(NamedTuple):
    """QSOs that a logger has uploaded."""

    qsos: list[Qso]


class Share(NamedTuple):
    """What one worker made of its share of an upload."""

    staged: Staged
    pieces: list[Piece]
    """The reader's report on each piece of the upload that it took."""
    records_by_day: Counter[OwnCallDay]
    """The number of records that it read or recognised, by own call and day."""


def _stage_qsos(stage: Stage, qsos: list[Qso], origin: Origin) -> list[Piece]:
    """Stages QSOs that came in no file, and so have no digests. They are reported as one piece."""
    stage.add([(qso, b"") for qso in qsos], origin)
    return [Piece(order=0, starts_file=True, report=Report(read=len(qsos)))]


def _stage_file(
    stage: Stage, path: Path, known: KnownDigests, scratch: Path, share: WorkShare
) -> list[Piece]:
    """Stages this worker's pieces of a file, without the records that are `known`."""
    progress_file = scratch / f"{share.worker}{_PROGRESS_SUFFIX}"
    with path.open("rb") as file, open_work_queue(share) as queue:
        reader = UploadReader(
            seen=known.seen if known else None,
            seen_run=known.seen_run if known else None,
            scratch=scratch,
            takes=queue.takes,
            version=reader_stamp(),
        )
        for batch in reader.batches(file):
            stage.add(batch, reader.origin)
            stage.note(reader.origin, known.take_recognised(), reader.cards_stated[reader.origin])
            if batch:
                progress_file.write_text(str(reader.read))
    return reader.pieces


def stage_share(
    log: Logbook,
    source: Path | Typed | Pushed,
    scratch: Path,
    large: bool,
    share: WorkShare = WHOLE_JOB,
) -> Share:
    """Reads this worker's share of an upload into a scratch database. Raises UnreadableError.

    Only for a `large` file is it worth loading the digests of the records that were sent before.
    """
    with open_stage(scratch / f"stage{share.worker}.sqlite3", log.callsign) as stage:
        if isinstance(source, Typed):
            pieces = _stage_qsos(stage, [source.qso], typed_origin(date_only=source.date_only))
        elif isinstance(source, Pushed):
            pieces = _stage_qsos(stage, source.qsos, PUSHED)
        elif large:
            known = KnownDigests()
            known.load(log.path, log.user, log.callsign)
            pieces = _stage_file(stage, source, known, scratch, share)
            stage.staged.unseen = known.unseen()
        else:
            pieces = _stage_file(stage, source, KnownDigests(), scratch, share)
    return Share(staged=stage.staged, pieces=pieces, records_by_day=stage.staged.records_by_day)


def read_so_far(scratch: Path) -> int:
    """Returns how many records all the workers have read. A file that is just being written counts as 0."""
    return sum(int(path.read_text() or 0) for path in scratch.glob(f"*{_PROGRESS_SUFFIX}"))


class SavedShare(NamedTuple):
    """A share that is left in a file for the job that stores it.

    A `Share` can be as long as the log, so it is kept out of the bot's own process.
    """

    path: Path
    qsos: int
    """The number of QSOs that were staged."""


def read_share(
    log: Logbook, source: Path | Typed | Pushed, scratch: Path, large: bool, share: WorkShare
) -> SavedShare:
    """Runs `stage_share`, and saves its result in `scratch`."""
    result = stage_share(log, source, scratch, large, share)
    path = scratch / f"share{share.worker}"
    path.write_bytes(pickle.dumps(result))
    return SavedShare(path=path, qsos=result.staged.setups.total())


# Storing


class _Overview(NamedTuple):
    """What is known of an upload before it is compared with the stored log. See `Imported` for the fields."""

    report: Report
    callsign: str
    new_callsign: bool
    own_calls: dict[str, int]
    days: list[int]


def _overview(log: Logbook, shares: list[Share]) -> _Overview:
    """Sums up the shares. A user with no callsign is to get the log's main own call."""
    pieces: list[Piece] = []
    records_by_day: Counter[OwnCallDay] = Counter()
    for share in shares:
        pieces += share.pieces
        records_by_day += share.records_by_day
    report = whole_report(pieces)

    callsign = log.callsign
    if not callsign:
        callsign = main_own_call((own, count) for (own, _day), count in records_by_day.items())
    counted_calls = {callsign, *log.own_calls[1:]}
    own_calls: Counter[str] = Counter()
    days = set()
    for (own, day), count in records_by_day.items():
        base = parse_call(own).base or callsign
        own_calls[base] += count
        if base in counted_calls:
            days.add(day)
    return _Overview(
        report=report,
        callsign=callsign,
        new_callsign=callsign != log.callsign,
        own_calls=own_calls,
        days=sorted(days),
    )


def _nothing_stored(overview: _Overview) -> Imported:
    return Imported(
        id=0,
        added=0,
        enriched=0,
        report=overview.report,
        callsign=overview.callsign,
        new_callsign=False,
        own_calls={},
        days=[],
        points_before={},
    )


def _outcome(work: Import, stored: Stored, overview: _Overview, points_before: dict[str, str]) -> Imported:
    corrections = work.corrections
    return Imported(
        id=stored.id,
        added=stored.added,
        enriched=stored.enriched,
        report=overview.report,
        callsign=overview.callsign,
        new_callsign=overview.new_callsign,
        own_calls=overview.own_calls,
        days=overview.days,
        points_before=points_before,
        corrected=len(corrections),
        corrections=tuple(corrections[:_MOST_CORRECTIONS]),
        confirmed=work.change.counts.confirmed,
        left_deleted=work.change.counts.left_deleted,
        reports_only=work.reports_only,
    )


def store(
    log: Logbook, request: str, shares: list[Share], now: int, points_before: dict[str, str], watcher: Watcher
) -> Imported:
    """Stores the shares of an upload as one import. Raises UnreadableError, with nothing stored.

    A request that was applied before gives its old outcome.
    """
    overview = _overview(log, shares)
    if not overview.report.read:
        return _nothing_stored(overview)
    staged = [share.staged for share in shares]
    with begin_import(log.path, log.user, request, overview.callsign, staged) as work:
        if earlier := work.earlier_outcome():
            return _from_json(earlier)
        if overview.new_callsign:
            work.adopt(overview.callsign)
        work.merge()
        # A new callsign can change the score of any QSO, so no list of stations would be complete.
        stations = None if overview.new_callsign else work.changed_stations(watcher.most_stations)
        with watcher.around(stations):
            try:
                stored = work.write(now)
            except TooManyQsosError:
                raise UnreadableError("too-many-qsos") from None
            imported = _outcome(work, stored, overview, points_before)
            work.commit(now, _as_json(imported))
    return imported


def store_saved(
    log: Logbook,
    request: str,
    saved_shares: list[SavedShare],
    now: int,
    points_before: dict[str, str],
    watcher: Watcher,
) -> Imported:
    """Runs `store` on the shares that `read_share` has saved."""
    shares = [pickle.loads(saved.path.read_bytes()) for saved in saved_shares]
    return store(log, request, shares, now, points_before, watcher)
