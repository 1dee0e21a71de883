"""Stores what an owner has chosen and decided for an event's results, and lists who takes part in them.

`event` is the id of one year's edition.
"""

import json
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from bot.radio.qso import Qso
from bot.storage.club.reports import qso_of
from bot.storage.db.connection import connect
from bot.storage.db.database import Database

_DECISIONS = "SELECT call, station, minute, band, accepted, id FROM decisions WHERE event = ?"


class Settings(NamedTuple):
    own_log_suffices: bool = False
    picture: str = ""
    """The digest of the owner's picture. It is empty for the default design."""
    issuing: str = ""
    """It is `earned` or `end`, or empty while no diplomas are issued."""
    issuer: str = ""
    issued_for: str = ""
    """The stamp of the results whose diplomas have all been issued."""


class Decision(NamedTuple):
    """The owner's decision on one QSO that `call` claims."""

    call: str
    station: str
    minute: int
    band: str
    accepted: bool
    id: int = 0


class ReportVersion(NamedTuple):
    row: int
    time: int
    size: int


async def settings_of(db: Database, event: str) -> Settings:
    rows = await db.rows(f"SELECT {', '.join(Settings._fields)} FROM result_settings WHERE event = ?", event)
    if not rows:
        return Settings()
    stored = Settings(*rows[0])
    return stored._replace(own_log_suffices=bool(stored.own_log_suffices))


async def change_settings(db: Database, event: str, **changes: str | bool) -> None:
    """Stores new values for some fields of `Settings`."""
    places = ", ".join("?" for _ in changes)
    updates = ", ".join(f"{name} = excluded.{name}" for name in changes)
    sql = f"INSERT INTO result_settings (event, {', '.join(changes)}) VALUES (?, {places})"
    await db.write(f"{sql} ON CONFLICT DO UPDATE SET {updates}", event, *changes.values())


async def events_issuing(db: Database) -> list[str]:
    return await db.column("SELECT event FROM result_settings WHERE issuing != ''")


async def decisions_in(db: Database, event: str) -> list[Decision]:
    """Returns an event's decisions, the latest first."""
    return [Decision(*row) for row in await db.rows(f"{_DECISIONS} ORDER BY id DESC", event)]


async def decide(db: Database, event: str, decision: Decision) -> int:
    """Stores a decision in place of any other on that QSO, and returns its id."""
    sql = """
        INSERT INTO decisions (event, call, station, minute, band, accepted) VALUES (?, ?, ?, ?, ?, ?)
        ON CONFLICT DO UPDATE SET accepted = excluded.accepted RETURNING id
    """
    qso = (decision.call, decision.station, decision.minute, decision.band)
    [(decision_id,)] = await db.write(sql, event, *qso, decision.accepted)
    return int(decision_id)


async def take_back(db: Database, event: str, decision_id: int) -> None:
    await db.write("DELETE FROM decisions WHERE event = ? AND id = ?", event, decision_id)


async def report_versions(db: Database, event: str) -> dict[str, ReportVersion]:
    """Returns a value for each entrant who has a report. It changes when the report is replaced."""
    rows = await db.rows("SELECT entrant, rowid, time, length(body) FROM reports WHERE event = ?", event)
    return {entrant: ReportVersion(*version) for entrant, *version in rows}


def report_of(database: Path, event: str, entrant: str) -> list[Qso]:
    """Returns the QSOs of one entrant's report. It blocks, so it is for jobs."""
    with connect(database) as db:
        sql = "SELECT body FROM reports WHERE event = ? AND entrant = ?"
        row = db.execute(sql, (event, entrant)).fetchone()
    return [qso_of(fields) for fields in json.loads(row[0])] if row else []


def records_by_call(database: Path, event: str, only: str = "") -> Counter[str]:
    """Counts the records that name each call, or `only` one, on either side. It blocks."""
    counts = Counter[str]()
    with connect(database) as db:
        for side in ("call", "station"):
            sql = f"SELECT {side}, count(*) FROM station_qsos WHERE event = ?"
            if only:
                rows = db.execute(f"{sql} AND {side} = ? GROUP BY {side}", (event, only))
            else:
                rows = db.execute(f"{sql} GROUP BY {side}", (event,))
            counts.update(dict(rows))
    return counts
