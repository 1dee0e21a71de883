"""Counts activators' QSOs, in their own logs and in the stations' logs. `event` is an edition's id."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from bot.radio.fact import Fact
from bot.storage.club.station_logs import IS_CURRENT
from bot.storage.db.database import Database
from bot.storage.qsos.rows import IN_LIST


class Counts(NamedTuple):
    qsos: int
    calls: int
    bands: tuple[str, ...]


class Rival(NamedTuple):
    """An entrant of the event, who may be an activator."""

    user: int
    callsign: str
    answers: dict[Fact, bool]
    """What they have said about their own call."""


def _counts(qsos: int, calls: int, bands: str) -> Counts:
    return Counts(qsos=qsos, calls=calls, bands=tuple(band for band in json.loads(bands) if band))


async def in_own_log(db: Database, user: int, own_calls: Sequence[str], span: tuple[int, int]) -> Counts:
    """Counts a user's QSOs under those own calls in a span of time, repeats included."""
    sql = f"""
        SELECT count(*), count(DISTINCT station), json_group_array(DISTINCT band) FROM qsos
        WHERE user = ? AND +own {IN_LIST} AND NOT hidden AND time >= ? AND time < ?
    """
    [row] = await db.slow_rows(sql, user, json.dumps(own_calls), *span)
    return _counts(*row)


async def in_station_logs(db: Database, event: str) -> dict[str, Counts]:
    """Counts the QSOs of each station that has sent a log."""
    sql = f"""
        SELECT station, count(*), count(DISTINCT call), json_group_array(DISTINCT band)
        FROM (
            SELECT DISTINCT station, time, call, band, mode FROM station_qsos
            WHERE event = ? AND {IS_CURRENT}
        )
        GROUP BY station
    """
    return {station: _counts(*row) for station, *row in await db.slow_rows(sql, event)}


async def rivals(db: Database, event: str, user: int) -> list[Rival]:
    """Returns the event's entrants other than `user`."""
    sql = """
        SELECT user, callsign, (
            SELECT json_group_object(fact, answer) FROM words
            WHERE words.user = entrants.user AND call = entrants.callsign
        )
        FROM entrants WHERE event = ? AND user != ? AND NOT removed
    """
    entrants = []
    for entrant, callsign, said in await db.rows(sql, event, user):
        answers = {Fact(fact): bool(answer) for fact, answer in json.loads(said).items()}
        entrants.append(Rival(user=entrant, callsign=callsign, answers=answers))
    return entrants
