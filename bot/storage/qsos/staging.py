"""Gathers incoming QSOs in a scratch database, for which no one else waits.

Each worker that reads a share of an upload has a `Stage` of its own. The rows go into its table `incoming`,
and what the import needs to know about them goes into a `Staged`.
"""

import sqlite3
import zlib
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from bot.matching.sources import ANY_LOGGER, Origin
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, Qso, all_cards
from bot.storage.db.connection import translated
from bot.storage.qsos.columns import COLUMNS, STATE
from bot.storage.qsos.digests import OwnCallDay, Recognised
from bot.storage.qsos.nearness import sort_key
from bot.storage.qsos.rows import columns_of, placeholders
from bot.storage.qsos.summaries import OwnCallSetup

# An incoming QSO is always live, so its state is not staged.
_TYPES = {column.name: column.sql_type for column in COLUMNS if column != STATE}
_TYPES |= {"own": "TEXT", "digest": "INTEGER"}
_NO_DIGEST = bytes(8)


def origin_number(origin: Origin) -> int:
    """Returns the number that marks an origin's rows. It is the same in every worker."""
    return zlib.crc32(" ".join(origin).encode())


@dataclass
class Files:
    """What is known of the files of one origin in an upload. They count as one file."""

    days: set[int] = field(default_factory=set)
    """The days since 1970 on which they have records."""
    recognised: Counter[int] = field(default_factory=Counter)
    """The number of their records that are stored already, by source."""
    cards_stated: str = ""
    """The kinds of card for which they have a field."""

    def include(self, other: "Files") -> None:
        """Adds what another worker found."""
        self.days |= other.days
        self.recognised += other.recognised
        self.cards_stated = all_cards(self.cards_stated, other.cards_stated)


@dataclass
class Staged:
    """What is known of one scratch database beside its rows."""

    path: Path
    setups: Counter[OwnCallSetup] = field(default_factory=Counter)
    """The number of its rows, by own call and setup."""
    records_by_day: Counter[OwnCallDay] = field(default_factory=Counter)
    """The number of records, staged or recognised, by own call and day.

    For a staged record the own call is the one that it gives, which may be empty or have a suffix.
    """
    files: dict[Origin, Files] = field(default_factory=dict)
    unseen: "array[int] | None" = None
    """The stored digests that its share of the upload does not have, or None if they were not looked for."""
    sort_keys: "array[int]" = field(default_factory=partial(array, "q"))
    """The `nearness.sort_key` of each row."""


class Stage:
    """Fills one scratch database. QSOs with no own call are filed under `callsign`."""

    def __init__(self, db: sqlite3.Connection, path: Path, callsign: str) -> None:
        self._db = db
        self._callsign = callsign
        self.staged = Staged(path)

    def add(self, batch: list[tuple[Qso, bytes]], origin: Origin = ANY_LOGGER) -> None:
        """Stages QSOs. Each comes with the digest of its record, which may be empty."""
        staged = self.staged
        files = staged.files.setdefault(origin, Files())
        if not batch:
            return
        qsos, digests = zip(*batch, strict=True)
        columns = columns_of(qsos)
        given_calls = [qso.setup.own for qso in qsos]
        columns["own"] = self._calls_to_file_under(given_calls)
        columns["digest"] = array("q", b"".join([digest or _NO_DIGEST for digest in digests]))
        self._insert(columns, origin)

        days = [time // DAY for time in columns["time"]]
        files.days.update(days)
        staged.records_by_day.update(zip(given_calls, days, strict=True))
        staged.setups.update(zip(columns["own"], columns["setup"], strict=True))
        staged.sort_keys.extend(map(sort_key, columns["station"], columns["time"]))

    def _calls_to_file_under(self, given_calls: list[str]) -> list[str]:
        """Returns the base of each own call, or the user's callsign where a record gives none."""
        bases = {call: parse_call(call).base or self._callsign for call in set(given_calls)}
        return [bases[call] for call in given_calls]

    def _insert(self, columns: dict[str, Sequence[Any]], origin: Origin) -> None:
        # Each value takes time to pass to SQLite, so the empty columns are left to their defaults.
        used = {name: columns[name] for name in _TYPES if any(columns[name])}
        names = ", ".join(used)
        self._db.executemany(
            f"INSERT INTO incoming ({names}, origin) VALUES ({placeholders(names)}, {origin_number(origin)})",
            zip(*used.values(), strict=True),
        )

    def note(self, origin: Origin, recognised: Counter[Recognised], cards_stated: str) -> None:
        """Notes what a file has beside its staged rows: the recognised records, and its card fields."""
        files = self.staged.files.setdefault(origin, Files())
        files.cards_stated = cards_stated
        for record, count in recognised.items():
            files.days.add(record.day)
            files.recognised[record.source] += count
            self.staged.records_by_day[record.own, record.day] += count


def _create_table(db: sqlite3.Connection) -> None:
    """Creates `incoming`, in which every column is empty by default."""
    definitions = []
    for name, sql_type in _TYPES.items():
        empty = "''" if sql_type == "TEXT" else "0"
        definitions.append(f"{name} {sql_type} DEFAULT {empty}")
    db.execute(f"CREATE TABLE incoming ({', '.join(definitions)}, origin)")


def turn_off_safeguards(db: sqlite3.Connection, schema: str) -> None:
    """Makes a scratch database quick to write. It is thrown away, so it need not survive a crash."""
    for pragma in ("journal_mode", "synchronous", "secure_delete"):
        db.executescript(f"PRAGMA {schema}.{pragma} = OFF")


@contextmanager
def open_stage(path: Path, callsign: str) -> Iterator[Stage]:
    """Makes a scratch database at `path`, in place of any file there. `callsign` is the user's base call."""
    path.unlink(missing_ok=True)
    with translated(), closing(sqlite3.connect(path)) as db:
        turn_off_safeguards(db, "main")
        _create_table(db)
        yield Stage(db, path, callsign)
        db.commit()
