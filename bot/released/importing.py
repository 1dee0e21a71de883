"""The released way to bring tallies over an import: by handing over the changed stations' QSOs."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.service.jobs.importing import Imported, Share, store
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.tallies import Scores
from bot.storage.qsos.imports import Import
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.rows import QSO_COLUMNS, qsos_of

_FEW = 2000


class Outcome(NamedTuple):
    imported: Imported
    change: tuple[list[Qso], list[Qso]] | None
    """The QSOs of the stations that changed, before and after, if they are few."""


class _Witness:
    most_stations = _FEW

    def __init__(self, log: Logbook) -> None:
        self._log = log
        self.change: tuple[list[Qso], list[Qso]] | None = None

    def _qsos(self, stations: list[str] | None) -> list[Qso]:
        return [qso for batch in self._log.batches_with(stations or []) for qso in batch]

    @contextmanager
    def around(self, stations: list[str] | None) -> Iterator[None]:
        old = self._qsos(stations)
        yield
        self.change = None if stations is None else (old, self._qsos(stations))


def store_shares(
    log: Logbook, request: str, shares: list[Share], now: int, points_before: dict[str, str]
) -> Outcome:
    witness = _Witness(log)
    return Outcome(store(log, request, shares, now, points_before, witness), witness.change)


def tally_changes(
    knowledge: Knowledge, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
) -> list[Tally]:
    scorers = {event: Scorer(event, knowledge) for event in tallies}
    return [tallies[event].changed(scorer.tally(old), scorer.tally(new)) for event, scorer in scorers.items()]


async def carry_over(
    self: Scores, hunter: ScoringInput, tallies: dict[Event, Tally], old: list[Qso], new: list[Qso]
) -> None:
    await self.keep(
        hunter, dict(zip(tallies, tally_changes(hunter.knowledge, tallies, old, new), strict=True))
    )


def few_stations(self: Import) -> list[str] | None:
    stations = [
        station for (station,) in self._db.execute("SELECT station FROM incoming LIMIT ?", (_FEW + 1,))
    ]
    return list(dict.fromkeys(stations)) if len(stations) <= _FEW else None


def qsos_with(self: Import, stations: list[str], own_calls: tuple[str, ...]) -> list[Qso]:
    sql = (
        f"SELECT {QSO_COLUMNS} FROM qsos WHERE user = ? AND station IN (SELECT value FROM json_each(?)) "
        "AND NOT hidden AND +own IN (SELECT value FROM json_each(?))"
    )
    return qsos_of(self._db.execute(sql, (self._user, json.dumps(stations), json.dumps(own_calls))))
