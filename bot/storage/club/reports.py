"""Stores the reports that an event's owner has received from entrants who do not use the bot."""

import json
from collections.abc import Iterator
from pathlib import Path

from bot.radio.qso import Qso, Setup, Site
from bot.storage.club.limits import MOST_REPORT_QSOS, MOST_REPORTS, LimitError
from bot.storage.db.connection import connect
from bot.storage.db.database import Database

_ONE_REPORT = "event = ? AND entrant = ?"


def qso_of(fields: list[object]) -> Qso:
    qso = Qso._make(fields)
    setup = Setup._make(qso.setup)
    return qso._replace(there=Site._make(qso.there), setup=setup._replace(here=Site._make(setup.here)))


def reports_in(database: Path, event: str) -> Iterator[tuple[str, list[Qso]]]:
    """Yields each entrant's base call with their QSOs. It blocks, so it is for jobs."""
    with connect(database) as db:
        for entrant, body in db.execute("SELECT entrant, body FROM reports WHERE event = ?", (event,)):
            yield entrant, [qso_of(fields) for fields in json.loads(body)]


def store(database: Path, event: str, entrant: str, user: int, now: int, qsos: list[Qso]) -> bool:
    """Stores a report, and returns whether it replaces another. It blocks, and raises LimitError."""
    if len(qsos) > MOST_REPORT_QSOS:
        raise LimitError("report-qsos")
    body = json.dumps(qsos).encode()
    key = (event, entrant)
    with connect(database) as db:
        db.execute("BEGIN IMMEDIATE")
        earlier = db.execute(f"SELECT body FROM reports WHERE {_ONE_REPORT}", key).fetchone()
        if earlier == (body,):
            return False
        [(count,)] = db.execute("SELECT count(*) FROM reports WHERE event = ?", (event,))
        if earlier is None and count >= MOST_REPORTS:
            raise LimitError("reports")
        db.execute(f"REPLACE INTO replaced_reports SELECT * FROM reports WHERE {_ONE_REPORT}", key)
        db.execute("REPLACE INTO reports VALUES (?, ?, ?, ?, ?)", (*key, user, now, body))
        db.execute("COMMIT")
    return earlier is not None


async def times_received(db: Database, event: str) -> dict[str, int]:
    """Returns when each entrant's report was stored, in the order of their calls."""
    return dict(await db.rows("SELECT entrant, time FROM reports WHERE event = ? ORDER BY entrant", event))


async def undo(db: Database, event: str, entrant: str) -> bool:
    """Removes a report, and returns whether an earlier version has come back."""
    key = (event, entrant)
    async with db.transaction() as tx:
        await tx.execute(f"DELETE FROM reports WHERE {_ONE_REPORT}", key)
        restored = await tx.execute(
            f"INSERT INTO reports SELECT * FROM replaced_reports WHERE {_ONE_REPORT}", key
        )
        await tx.execute(f"DELETE FROM replaced_reports WHERE {_ONE_REPORT}", key)
        return restored.rowcount > 0
