"""Keeps the outcomes of the requests that have changed a log, so that none takes effect twice.

After a crash a request may be handled again. Its outcome is written in the same transaction as its change,
so the second attempt finds it and gives the same answer.
"""

import json
import sqlite3
from typing import Any

from bot.storage.db.database import Database


def applied(db: sqlite3.Connection, request: str) -> Any:
    """Returns the outcome of a request that has taken effect already, or None if it has not."""
    row = db.execute("SELECT outcome FROM applied WHERE request = ?", (request,)).fetchone()
    if row is None:
        return None
    return json.loads(row[0])


def mark_applied(db: sqlite3.Connection, request: str, user: int, now: int, outcome: Any) -> None:
    """Stores a request's outcome as JSON. The caller commits it together with the change."""
    db.execute(
        "INSERT INTO applied (request, user, time, outcome) VALUES (?, ?, ?, ?)",
        (request, user, now, json.dumps(outcome)),
    )


async def fetch_applied(db: Database, request: str) -> Any:
    """Returns `applied` on the event loop."""
    rows = await db.rows("SELECT outcome FROM applied WHERE request = ?", request)
    if not rows:
        return None
    return json.loads(rows[0][0])
