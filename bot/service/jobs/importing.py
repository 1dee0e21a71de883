"""An upload read and stored."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from bot.logs.reader import LogReader, Piece, whole_report
from bot.logs.report import Fault, Note, Report, UnreadableError
from bot.radio.callsigns import parse_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.storage.digests import KnownDigests, Mark
from bot.storage.imports import TooManyQsosError, begin_import
from bot.storage.logbook import Logbook
from bot.storage.staging import Staged, open_stage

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


class Outcome(NamedTuple):
    imported: Imported
    change: tuple[list[Qso], list[Qso]] | None
    """The QSOs of the stations that changed, before and after, if they are few."""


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


def store_shares(
    log: Logbook, request: str, shares: list[Share], now: int, points_before: dict[str, str]
) -> Outcome:
    """Raises UnreadableError, with nothing stored. A request that was applied before gives its old result."""
    callsign, report = log.own_calls[0], whole_report([piece for share in shares for piece in share.pieces])
    if not report.read:
        return Outcome(Imported(0, 0, 0, report, callsign, False, {}, [], {}), None)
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
            return Outcome(_from_json(earlier), None)
        if adopted:
            work.adopt(adopted)
        work.merge()
        stations = work.few_stations()
        old = work.qsos_with(stations or [], counted)
        try:
            stored = work.write(now)
        except TooManyQsosError:
            raise UnreadableError("too-many-qsos") from None
        change = None if stations is None else (old, work.qsos_with(stations, counted))
        imported = Imported(*stored, report, callsign, bool(adopted), own_calls, sorted(days), points_before)
        work.commit(now, _as_json(imported))
    return Outcome(imported, change)
