"""A Qso, or a source's copy of one, as a row of the `qsos` table."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import repeat, zip_longest
from typing import Any

from bot.matching.sources import Copy, Kind, Origin, State
from bot.radio.qso import NOWHERE, Qso, Setup, Site

QSO_COLUMNS = "station, time, band, mode, call, freq, rst_sent, rst_rcvd, there, setup, grid, cards, state"
COPY_COLUMNS = f"{QSO_COLUMNS}, own, minute, source, digest, import"
ALL_COLUMNS = f"user, {COPY_COLUMNS}, hidden"
KEY_COLUMNS = "station, own, minute, band, mode, source"
"""In the order of `Copy.key`."""
IN_LIST = "IN (SELECT value FROM json_each(?))"
"""A condition whose one argument is a JSON array."""
DERIVED = 0
"""The source of a row that is joined from several copies."""
NEW_REVISION = (
    "INSERT INTO users (user, revision) VALUES (?, hex(randomblob(8))) "
    "ON CONFLICT DO UPDATE SET revision = excluded.revision"
)
_VANISHED = int(State.VANISHED)


def _dump(values: Sequence[Any], defaults: Sequence[Any]) -> str:
    """JSON without the trailing defaults, so that a field can be added later with no migration."""
    kept = len(values)
    while kept and values[kept - 1] == defaults[kept - 1]:
        kept -= 1
    return json.dumps(values[:kept], ensure_ascii=False, separators=(",", ":")) if kept else ""


@lru_cache(maxsize=4096)
def site_text(site: Site) -> str:
    return _dump(site, NOWHERE)


@lru_cache(maxsize=4096)
def setup_text(setup: Setup) -> str:
    return _dump(setup, Setup())


@lru_cache(maxsize=4096)
def site_of(text: str) -> Site:
    return Site(*json.loads(text)) if text else NOWHERE


@lru_cache(maxsize=4096)
def setup_of(text: str) -> Setup:
    values = json.loads(text or "[]")
    return Setup._make([Site(*v) if isinstance(v, list) else v for v in (*values, *Setup()[len(values) :])])


def _values(qso: Qso, state: int) -> tuple[Any, ...]:
    *plain, there, setup, grid, cards, _ = qso
    return *plain, site_text(there), setup_text(setup), grid, cards, state


def row_of(qso: Qso) -> tuple[Any, ...]:
    """In the order of QSO_COLUMNS."""
    return _values(qso, _VANISHED if qso.vanished else 0)


def qsos_of(rows: Iterable[Any]) -> list[Qso]:
    """From rows of QSO_COLUMNS."""
    new = tuple.__new__  # skips the keyword handling of Qso(), which is half the cost of loading a log
    return [
        new(Qso, (station, time, band, mode, call, freq, sent, got, site_of(there), setup_of(setup), grid,
                  cards, state == _VANISHED))
        for station, time, band, mode, call, freq, sent, got, there, setup, grid, cards, state in rows
    ]  # fmt: skip


def qsos_of_columns(columns: Sequence[Sequence[Any]]) -> list[Qso]:
    """From the values of each of QSO_COLUMNS. A column that is left empty gives empty strings."""
    *plain, there, setup, grid, cards, state = columns
    vanished = map(_VANISHED.__eq__, state)
    values = zip_longest(
        *plain, map(site_of, there), map(setup_of, setup), grid, cards, vanished, fillvalue=""
    )
    return list(map(tuple.__new__, repeat(Qso), values))


def copy_row(copy: Copy) -> tuple[Any, ...]:
    """In the order of COPY_COLUMNS."""
    qso = copy.qso
    return *_values(qso, int(copy.state)), copy.own, qso.time // 60, copy.source, copy.digest, copy.changed_by


def copy_of(row: Sequence[Any], sources: Mapping[int, Origin]) -> Copy:
    """From a row of COPY_COLUMNS."""
    *plain, there, setup, grid, cards, state, own, _, source, digest, changed_by = row
    qso = Qso._make((*plain, site_of(there), setup_of(setup), grid, cards, False))
    kind = sources[source].kind if source in sources else Kind.LOG
    return Copy(qso, source, kind, State(state), own, digest, changed_by)
