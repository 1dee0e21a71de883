"""The one table that says how each field of a `Qso` is stored.

Every list of columns, and every conversion between a QSO and a row, is derived from `COLUMNS`.

To add a field to `Qso`:

1. Add it at the end of `Qso`, with an empty default.
2. Add its `Column` at the end of `COLUMNS`.
3. Write a migration that adds the column, with that default, to both `qsos` and `replaced`.
4. Say in `bot.matching.fields.QSO_CORRECTIONS` whether a change to it is a correction.

A field of `Site` or `Setup` needs no column and no migration, since each is stored as a JSON array. Add it at
the end with an empty default, and name a field of `Setup` in `SETUP_CORRECTIONS`.

A field always goes at the end because rows are also stored as JSON arrays, which outlive a release.
tests/storage/test_qso_fields.py fails if a step is left out.
"""

import json
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from bot.matching.sources import State
from bot.radio.qso import NOWHERE, Setup, Site

_CACHE_SIZE = 4096
"""Logs repeat their sites and setups, so this many of each are remembered with their texts."""
_LIVE = int(State.LIVE)
_VANISHED = int(State.VANISHED)


def _short_json(record: Site | Setup) -> str:
    """Returns a JSON array without the trailing defaults, so that adding a field changes no stored text."""
    values = list(record)
    defaults = type(record)()
    while values and values[-1] == defaults[len(values) - 1]:
        values.pop()
    if not values:
        return ""
    return json.dumps(values, ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=_CACHE_SIZE)
def site_text(site: Site) -> str:
    """Returns the text as which a site is stored. It is empty for NOWHERE."""
    return _short_json(site)


@lru_cache(maxsize=_CACHE_SIZE)
def setup_text(setup: Setup) -> str:
    """Returns the text as which a setup is stored. It is empty if the setup is."""
    return _short_json(setup)


@lru_cache(maxsize=_CACHE_SIZE)
def site_of(text: str) -> Site:
    """Returns the site that is stored as that text. The fields that it stops short of get their defaults."""
    if not text:
        return NOWHERE
    return Site(*json.loads(text))


@lru_cache(maxsize=_CACHE_SIZE)
def setup_of(text: str) -> Setup:
    """Returns the setup that is stored as that text. The fields that it stops short of get their defaults."""
    values: list[Any] = []
    for value in json.loads(text or "[]"):
        is_site = isinstance(value, list)
        values.append(Site(*value) if is_site else value)
    return Setup(*values)


def _state_of(vanished: bool) -> int:
    return _VANISHED if vanished else _LIVE


class Column(NamedTuple):
    """How one field of `Qso` is stored. A column is never NULL."""

    field: str
    name: str
    sql_type: str = "TEXT"
    encode: Callable[[Any], Any] | None = None
    """Turns the field's value into the column's. With None, it is stored as it is."""
    decode: Callable[[Any], Any] | None = None
    """Turns the column's value back into the field's."""
    scored: bool = True
    """Whether a score can depend on it. The other columns are not loaded for counting a log."""


STATE = Column("vanished", "state", "INTEGER", encode=_state_of, decode=_VANISHED.__eq__)
"""This column holds the `State` of a copy. All that a QSO shows of it is whether it has vanished."""

COLUMNS = (
    Column("station", "station"),
    Column("time", "time", "INTEGER"),
    Column("band", "band"),
    Column("mode", "mode"),
    Column("call", "call"),
    Column("freq", "freq", scored=False),
    Column("rst_sent", "rst_sent", scored=False),
    Column("rst_rcvd", "rst_rcvd", scored=False),
    Column("there", "there", encode=site_text, decode=site_of),
    Column("setup", "setup", encode=setup_text, decode=setup_of),
    Column("grid", "grid"),
    Column("cards", "cards"),
    STATE,
)
"""One column for each field of `Qso`, in the order of the fields."""
