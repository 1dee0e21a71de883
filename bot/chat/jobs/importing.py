"""An upload read and stored."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from bot.logs.reader import stream_log
from bot.logs.report import Fault, Note, Report, UnreadableError
from bot.radio.callsigns import parse_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.storage.imports import Import, TooManyQsosError, begin_import
from bot.storage.logbook import Logbook

PROGRESS_FILE = "progress"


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


def _batches(
    source: Path | Qso, report: Report, work: Import, scratch: Path
) -> Iterator[list[tuple[Qso, bytes]]]:
    if isinstance(source, Qso):
        report.read = 1
        yield [(source, b"")]
        return
    with source.open("rb") as file:
        for batch in stream_log(file, report, work.digests.seen, scratch):
            yield batch
            (scratch / PROGRESS_FILE).write_text(str(report.read))


def import_log(
    log: Logbook, request: str, source: Path | Qso, scratch: Path, now: int, points_before: dict[str, str]
) -> Outcome:
    """Raises UnreadableError, with nothing stored. A request that was applied before gives its old result."""
    callsign, report = log.own_calls[0], Report()
    with begin_import(log.path, scratch, log.user, request, callsign) as work:
        if earlier := work.earlier_outcome():
            return Outcome(_from_json(earlier), None)
        for batch in _batches(source, report, work, scratch):
            work.add(batch)
        if not report.read:
            return Outcome(Imported(0, 0, 0, report, callsign, False, {}, [], {}), None)

        marks = work.digests.marks
        adopted = "" if callsign else main_own_call((own, count) for (own, _), count in marks.items())
        if adopted:
            work.adopt(callsign := adopted)
        own_calls, days, counted = Counter[str](), set(), (callsign, *log.own_calls[1:])
        for (own, day), count in marks.items():
            base = parse_call(own).base or callsign
            own_calls[base] += count
            days.update([day] if base in counted else [])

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
