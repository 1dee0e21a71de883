"""QSOs on their way in, gathered in a scratch database that no one else waits for."""

import sqlite3
import zlib
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from bot.matching.sources import ANY_LOGGER, Origin
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, NOWHERE, Qso, Setup, all_cards
from bot.storage.db.connection import translated
from bot.storage.qsos.digests import NewDigests, Recognised
from bot.storage.qsos.nearness import stamp
from bot.storage.qsos.rows import setup_text, site_text

STAGED_COLUMNS = "station, time, band, mode, call, freq, rst_sent, rst_rcvd, there, setup, grid, cards, own"
_DEFAULTS = dict.fromkeys(STAGED_COLUMNS.split(", "), "TEXT DEFAULT ''") | dict.fromkeys(
    ("time", "digest"), "DEFAULT 0"
)
_TABLE = ", ".join(f"{name} {default}" for name, default in _DEFAULTS.items())
_NO_DIGEST = bytes(8)


def number_of(origin: Origin) -> int:
    """The same in every process that reads a share of an upload."""
    return zlib.crc32(" ".join(origin).encode())


@dataclass
class Files:
    """The files of one origin in an upload. They count as one."""

    days: set[int] = field(default_factory=set)
    recognised: Counter[int] = field(default_factory=Counter)
    """Their records that are stored already, by source."""
    cards_stated: str = ""

    def include(self, other: "Files") -> None:
        self.days |= other.days
        self.recognised += other.recognised
        self.cards_stated = all_cards(self.cards_stated, other.cards_stated)


@dataclass
class Staged:
    """What is known of one scratch database beside its rows."""

    path: Path
    setups: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Its rows by own call and setup."""
    digests: NewDigests = field(default_factory=NewDigests)
    files: dict[Origin, Files] = field(default_factory=dict)
    unseen: "array[int] | None" = None
    """The stored digests that its share of the upload does not have; None if they were not looked for."""
    stamps: "array[int]" = field(default_factory=partial(array, "q"))
    """Of its rows."""


class Stage:
    def __init__(self, db: sqlite3.Connection, path: Path, callsign: str) -> None:
        self._db, self._callsign, self.staged = db, callsign, Staged(path)

    def _sides(self, setups: Sequence[Setup]) -> tuple[list[str], list[str]]:
        """The own call and the setup's text for each, counted as they go."""
        owns: list[str] = []
        texts: list[str] = []
        for setup, run in groupby(setups):
            own, text = parse_call(setup.own).base or self._callsign, setup_text(setup)
            length = len(list(run))
            self.staged.setups[own, text] += length
            owns += [own] * length
            texts += [text] * length
        return owns, texts

    def add(self, batch: list[tuple[Qso, bytes]], origin: Origin = ANY_LOGGER) -> None:
        staged = self.staged
        files = staged.files.setdefault(origin, Files())
        if not batch:
            return
        qsos, digests = zip(*batch, strict=True)
        columns: dict[str, Sequence[Any]] = dict(zip(Qso._fields, zip(*qsos, strict=True), strict=True))
        files.days.update([when // DAY for when in columns["time"]])
        staged.stamps.extend(map(stamp, columns["station"], columns["time"]))
        staged.digests.add(batch)

        columns["own"], columns["setup"] = self._sides(columns["setup"])
        columns["there"] = ["" if site is NOWHERE else site_text(site) for site in columns["there"]]
        columns["digest"] = array("q", b"".join([digest or _NO_DIGEST for digest in digests]))
        # Each value takes time to pass to SQLite, so the empty columns are left to their defaults.
        filled = {name: columns[name] for name in _DEFAULTS if any(columns[name])}
        values = "?, " * len(filled) + str(number_of(origin))
        self._db.executemany(
            f"INSERT INTO incoming ({', '.join(filled)}, origin) VALUES ({values})",
            zip(*filled.values(), strict=True),
        )

    def note(self, origin: Origin, recognised: Counter[Recognised], cards_stated: str) -> None:
        files = self.staged.files.setdefault(origin, Files())
        files.cards_stated = cards_stated
        for record, count in recognised.items():
            files.days.add(record.day)
            files.recognised[record.source] += count


@contextmanager
def open_stage(path: Path, callsign: str) -> Iterator[Stage]:
    """QSOs with no own call are filed under `callsign`, the user's base call."""
    path.unlink(missing_ok=True)
    with translated(), closing(sqlite3.connect(path)) as db:
        db.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = OFF;"
            f"CREATE TABLE incoming ({_TABLE}, origin);"
        )
        yield Stage(db, path, callsign)
        db.commit()
