"""A Qso as a row of the `qsos` table."""

import json
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from bot.radio.qso import NOWHERE, Qso, Setup, Site

QSO_COLUMNS = "station, time, band, mode, call, freq, rst_sent, rst_rcvd, there, setup"
ALL_COLUMNS = (
    "user, station, own, minute, band, mode, time, call, freq, rst_sent, rst_rcvd, there, setup, "
    "hidden, import"
)
NEW_REVISION = (
    "INSERT INTO users (user, revision) VALUES (?, hex(randomblob(8))) "
    "ON CONFLICT DO UPDATE SET revision = excluded.revision"
)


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


def row_of(qso: Qso) -> tuple[Any, ...]:
    """In the order of QSO_COLUMNS."""
    return (*qso[:8], site_text(qso.there), setup_text(qso.setup))


def qsos_of(rows: Iterable[Any]) -> list[Qso]:
    new = tuple.__new__  # skips the keyword handling of Qso(), which is half the cost of loading a log
    return [new(Qso, (*row[:8], site_of(row[8]), setup_of(row[9]))) for row in rows]
