"""An upload read and stored."""

import pickle
from collections import Counter
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from bot.logs.reader import LogReader, Piece, whole_report
from bot.logs.report import Fault, Note, Report, UnreadableError
from bot.radio.callsigns import parse_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.tally import Tally
from bot.service.jobs.totals import Rescoring
from bot.storage.digests import KnownDigests, Mark
from bot.storage.imports import TooManyQsosError, begin_import
from bot.storage.logbook import Logbook
from bot.storage.staging import Staged, open_stage
from bot.storage.undo import Undone, stations_of_last, undo_last

_PROGRESS = "progress"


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


class Watcher(Protocol):
    """Whoever needs to see the log before and after a change."""

    most_stations: int

    def around(self, stations: list[str] | None) -> AbstractContextManager[None]: ...


def _as_json(imported: Imported) -> dict[str, Any]:
    return vars(imported) | {"report": vars(imported.report)}


def _from_json(data: dict[str, Any]) -> Imported:
    report = data["report"]
    counts = {key: Counter({Fault(f): n for f, n in report[key].items()}) for key in ("skips", "doubts")}
    notes = {key: [Note(Fault(f), *rest) for f, *rest in report[key]] for key in ("skipped", "warnings")}
    return Imported(**data | {"report": Report(**report | counts | notes)})


class Share(NamedTuple):
    """What one reader made of its share of an upload."""

    staged: Staged
    pieces: list[Piece]
    marks: Counter[Mark]


def stage_share(
    log: Logbook, source: Path | Qso, scratch: Path, large: bool, share: tuple[int, int]
) -> Share:
    """Read share (i, n) of an upload into a scratch database. Raises UnreadableError.

    Only for a `large` one is it worth loading the digests of the records that were sent before.
    """
    with open_stage(scratch / f"stage{share[0]}.sqlite3", log.own_calls[0]) as stage:
        if isinstance(source, Qso):
            stage.add([(source, b"")])
            return Share(stage.staged, [Piece(0, True, Report(read=1))], stage.staged.digests.marks)
        known = KnownDigests()
        if large:
            known.load(log.path, log.user, log.own_calls[0])
        reader = LogReader(known.seen if known else None, scratch, share)
        with source.open("rb") as file:
            for batch in reader.batches(file):
                stage.add(batch)
                (scratch / f"{share[0]}.{_PROGRESS}").write_text(str(reader.read))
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
            imported = Imported(
                *stored, report, callsign, bool(adopted), own_calls, sorted(days), points_before
            )
            work.commit(now, _as_json(imported))
    return imported


class Parked(NamedTuple):
    """A share left in a file for the job that stores it. Its summaries can be as long as the log."""

    path: Path
    qsos: int


def read_share(
    log: Logbook, source: Path | Qso, scratch: Path, large: bool, share: tuple[int, int]
) -> Parked:
    staged, path = stage_share(log, source, scratch, large, share), scratch / f"share{share[0]}"
    path.write_bytes(pickle.dumps(staged))
    return Parked(path, staged.staged.setups.total())


def store_parked(
    rescoring: Rescoring, request: str, parked: list[Parked], now: int, points_before: dict[str, str]
) -> tuple[Imported, dict[Event, Tally] | None]:
    shares = [pickle.loads(each.path.read_bytes()) for each in parked]
    return store(rescoring.log, request, shares, now, points_before, rescoring), rescoring.difference


def undo(
    rescoring: Rescoring, request: str, now: int, only: int | None
) -> tuple[Undone | None, dict[Event, Tally] | None]:
    log = rescoring.log
    with rescoring.around(stations_of_last(log.path, log.user, rescoring.most_stations)):
        undone = undo_last(log.path, log.user, request, now, only)
    return undone, rescoring.difference
