"""QSOs on their way in, gathered in a scratch database that no one else waits for."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from operator import itemgetter
from pathlib import Path

from bot.radio.callsigns import parse_call
from bot.radio.qso import NOWHERE, Qso
from bot.storage.connection import translated
from bot.storage.digests import NewDigests
from bot.storage.rows import QSO_COLUMNS, setup_text, site_text


@dataclass
class Staged:
    """What is known of one scratch database beside its rows."""

    path: Path
    setups: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Its rows by own call and setup."""
    digests: NewDigests = field(default_factory=NewDigests)


class Stage:
    def __init__(self, db: sqlite3.Connection, path: Path, callsign: str) -> None:
        self._db, self._callsign, self.staged = db, callsign, Staged(path)

    def add(self, batch: list[tuple[Qso, bytes]]) -> None:
        self.staged.digests.add(batch)
        rows, last, side = [], None, ("", "")
        for (station, when, band, mode, call, freq, sent, received, there, setup), _ in batch:
            if setup is not last:
                last, side = setup, (setup_text(setup), parse_call(setup.own).base or self._callsign)
            site = "" if there is NOWHERE else site_text(there)
            rows.append((station, when, band, mode, call, freq, sent, received, site, *side, when // 60))
        self.staged.setups.update(map(itemgetter(10, 9), rows))
        self._db.executemany("INSERT INTO incoming VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)


@contextmanager
def open_stage(path: Path, callsign: str) -> Iterator[Stage]:
    """QSOs with no own call are filed under `callsign`, the user's base call."""
    path.unlink(missing_ok=True)
    with translated(), closing(sqlite3.connect(path)) as db:
        db.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
            f"CREATE TABLE incoming ({QSO_COLUMNS}, own TEXT, minute INTEGER);"
        )
        yield Stage(db, path, callsign)
        db.commit()
