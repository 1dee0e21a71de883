"""QSOs on their way in, gathered in a scratch database that no one else waits for."""

import sqlite3
import zlib
from array import array
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, NOWHERE, Qso, all_cards
from bot.radio.sources import ANY_LOGGER, Origin
from bot.storage.connection import translated
from bot.storage.digests import NewDigests, Recognised, as_number
from bot.storage.rows import setup_text, site_text

STAGED_COLUMNS = "station, time, band, mode, call, freq, rst_sent, rst_rcvd, there, setup, grid, cards, own"
_TYPED_COLUMNS = STAGED_COLUMNS.replace("station", "station TEXT").replace("own", "own TEXT")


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


class Stage:
    def __init__(self, db: sqlite3.Connection, path: Path, callsign: str) -> None:
        self._db, self._callsign, self.staged = db, callsign, Staged(path)

    def add(self, batch: list[tuple[Qso, bytes]], origin: Origin = ANY_LOGGER) -> None:
        staged, number = self.staged, number_of(origin)
        staged.digests.add(batch)
        staged.files.setdefault(origin, Files()).days.update([qso.time // DAY for qso, _ in batch])
        rows, sides, last, own, text = [], [], None, "", ""
        for (station, when, band, mode, call, freq, sent, got, there, setup, grid, cards, _), digest in batch:
            if setup is not last:
                last, own, text = setup, parse_call(setup.own).base or self._callsign, setup_text(setup)
            site = "" if there is NOWHERE else site_text(there)
            rows.append(
                (
                    station,
                    when,
                    band,
                    mode,
                    call,
                    freq,
                    sent,
                    got,
                    site,
                    text,
                    grid,
                    cards,
                    own,
                    as_number(digest),
                )
            )
            sides.append((own, text))
        staged.setups.update(sides)
        self._db.executemany(f"INSERT INTO incoming VALUES ({'?, ' * 14}{number})", rows)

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
            f"CREATE TABLE incoming ({_TYPED_COLUMNS}, digest, origin);"
        )
        yield Stage(db, path, callsign)
        db.commit()
