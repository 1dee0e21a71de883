"""Adapters for the released way to import a log.

Release 1.0 brought tallies over an import by handing over the changed stations' QSOs, and counted the staged
records in a `NewDigests`.
"""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from bot.radio.qso import DAY, Qso
from bot.released.keywords import class_with_old_keywords
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.service.jobs import importing
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.tallies import Scores
from bot.storage.qsos import staging
from bot.storage.qsos.digests import OwnCallDay
from bot.storage.qsos.imports import Import
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import IN_LIST, QSO_COLUMNS, qsos_of
from bot.storage.qsos.summaries import OwnCallSetup

_FEW = 2000
"""The most stations whose QSOs are handed over."""

Share = class_with_old_keywords(importing.Share, marks="records_by_day")


class NewDigests:
    """Counts records by own call and day."""

    def __init__(self) -> None:
        self.marks: Counter[OwnCallDay] = Counter()

    def add(self, batch: list[tuple[Qso, bytes]]) -> None:
        self.marks.update((qso.setup.own, qso.time // DAY) for qso, _digest in batch)

    def save(self, db: object, user: int, import_id: int, stored_qsos: int) -> None:
        """Does nothing, because each digest is stored with its QSO."""


class Staged(staging.Staged):
    """A `Staged` that takes its counts of records in a `NewDigests`."""

    def __init__(
        self, path: Path, setups: Counter[OwnCallSetup] | None = None, digests: NewDigests | None = None
    ) -> None:
        super().__init__(path)
        if setups is not None:
            self.setups = setups
        if digests is not None:
            self.records_by_day = digests.marks


def _digests_of(self: staging.Staged) -> NewDigests:
    """Returns a `NewDigests` that shares its counts with the `Staged`."""
    digests = NewDigests()
    digests.marks = self.records_by_day
    return digests


digests_of = property(_digests_of)


class Outcome(NamedTuple):
    imported: importing.Imported
    change: tuple[list[Qso], list[Qso]] | None
    """The QSOs of the stations that changed, before and after. It is None if they are many."""


class _ChangeRecorder:
    """A `Watcher` that keeps the changed stations' QSOs from before and after a change."""

    most_stations = _FEW

    def __init__(self, log: Logbook) -> None:
        self._log = log
        self.change: tuple[list[Qso], list[Qso]] | None = None

    def _qsos_with(self, stations: list[str]) -> list[Qso]:
        qsos = []
        for batch in self._log.batches_with(stations):
            qsos += batch
        return qsos

    @contextmanager
    def around(self, stations: list[str] | None) -> Iterator[None]:
        if stations is None:
            yield
            return
        before = self._qsos_with(stations)
        yield
        self.change = (before, self._qsos_with(stations))


def store_shares(
    log: Logbook, request: str, shares: list[importing.Share], now: int, points_before: dict[str, str]
) -> Outcome:
    """Stores an upload, and returns its outcome with the QSOs of the stations that it changed."""
    recorder = _ChangeRecorder(log)
    imported = importing.store(log, request, shares, now, points_before, recorder)
    return Outcome(imported=imported, change=recorder.change)


def tally_changes(
    knowledge: Knowledge, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
) -> list[Tally]:
    """Returns each tally as it is once some stations' `old` QSOs are replaced by their `new` ones."""
    changed = []
    for event, tally in tallies.items():
        scorer = Scorer(event, knowledge)
        changed.append(tally.changed(scorer.tally(old), scorer.tally(new)))
    return changed


async def carry_over(
    self: Scores, hunter: ScoringInput, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
) -> None:
    """Keeps the result of `tally_changes` as the user's tallies."""
    changed = tally_changes(hunter.knowledge, tallies, old, new)
    await self.keep(hunter, dict(zip(tallies, changed, strict=True)))


def few_stations(self: Import) -> list[str] | None:
    """Returns the stations of the incoming rows, or None if there are many rows."""
    rows = self._db.execute("SELECT station FROM incoming LIMIT ?", (_FEW + 1,)).fetchall()
    if len(rows) > _FEW:
        return None
    return list(dict.fromkeys(station for (station,) in rows))


def qsos_with(self: Import, stations: list[str], own_calls: tuple[str, ...]) -> list[Qso]:
    """Returns the user's QSOs with those stations, as the import's own transaction sees them."""
    sql = (
        f"SELECT {QSO_COLUMNS} FROM qsos "
        f"WHERE user = ? AND station {IN_LIST} AND NOT hidden AND +own {IN_LIST}"
    )
    return qsos_of(self._db.execute(sql, (self._user, json.dumps(stations), json.dumps(own_calls))))
