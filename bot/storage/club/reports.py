"""Stores the reports that an event's owner has received from entrants who do not use the bot."""

import json
from collections.abc import Iterator
from pathlib import Path

from bot.radio.qso import Qso, Setup, Site
from bot.storage.db.connection import connect


def _qso(fields: list[object]) -> Qso:
    qso = Qso._make(fields)
    setup = Setup._make(qso.setup)
    return qso._replace(there=Site._make(qso.there), setup=setup._replace(here=Site._make(setup.here)))


def reports_in(database: Path, event: str) -> Iterator[tuple[str, list[Qso]]]:
    """Yields each entrant's base call with their QSOs. It blocks, so it is for jobs."""
    with connect(database) as db:
        for entrant, body in db.execute("SELECT entrant, body FROM reports WHERE event = ?", (event,)):
            yield entrant, [_qso(fields) for fields in json.loads(body)]
