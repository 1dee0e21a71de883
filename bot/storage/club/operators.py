"""Stores the operators of an event's stations. An operator's row begins as a link that nobody has opened."""

from typing import NamedTuple

from bot.radio.qso import DAY
from bot.storage.club.limits import LINK_DAYS, MOST_OPERATORS, LimitError
from bot.storage.db.database import Database

_SELECT = """
    SELECT id, event, file_id, station, time, user, station_operators.lang, ifnull(callsign, '')
    FROM station_operators LEFT JOIN users USING (user)
"""


class Operator(NamedTuple):
    id: int
    event: str
    file_id: str
    station: str
    time: int
    """When the link was made."""
    user: int | None
    """It is None until the link is opened."""
    lang: str
    callsign: str
    """The user's own callsign, if they have given one."""


async def _select(db: Database, condition: str, *args: object) -> list[Operator]:
    return [Operator(*row) for row in await db.rows(f"{_SELECT} WHERE {condition}", *args)]


async def of_event(db: Database, event: str) -> list[Operator]:
    return await _select(db, "event = ? ORDER BY station, id", event)


async def by_link(db: Database, link: str, now: int) -> Operator | None:
    """Returns the row of a link, unless it has expired unopened."""
    found = await _select(db, "link = ? AND (user IS NOT NULL OR time > ?)", link, now - LINK_DAYS * DAY)
    return found[0] if found else None


async def add_link(db: Database, event: str, file_id: str, station: str, link: str, now: int) -> None:
    """Stores a new link. Raises LimitError."""
    sql = """
        INSERT INTO station_operators (event, file_id, station, link, time) SELECT ?1, ?2, ?3, ?4, ?5
        WHERE (SELECT count(*) FROM station_operators WHERE event = ?1) < ?6
    """
    if not await db.change(sql, event, file_id, station, link, now, MOST_OPERATORS):
        raise LimitError("operators")


async def claim(db: Database, operator: int, user: int, lang: str) -> bool:
    """Gives a link to a user. Returns False if it is revoked, or someone else has opened it."""
    sql = "UPDATE station_operators SET user = ?1, lang = ?2 WHERE id = ?3 AND ifnull(user, ?1) = ?1"
    return await db.change(sql, user, lang, operator) > 0


async def revoke(db: Database, operator: int) -> None:
    await db.write("DELETE FROM station_operators WHERE id = ?", operator)


async def count_pushes(
    db: Database, user: int, event: str, station: str, *, counts: bool, is_refused: bool = False
) -> None:
    """Sets whether a logger's uploads count. `is_refused` notes that a limit has stopped them."""
    sql = """
        UPDATE station_operators SET counts_pushes = ?, is_refused = ?
        WHERE user = ? AND event = ? AND station = ?
    """
    await db.write(sql, counts, is_refused, user, event, station)


async def refused(db: Database) -> list[Operator]:
    """Returns the operators who are still to hear that a limit has stopped their logger's uploads."""
    return await _select(db, "is_refused")


async def mark_told(db: Database, operator: int) -> None:
    await db.write("UPDATE station_operators SET is_refused = 0 WHERE id = ?", operator)


async def drop_expired_links(db: Database, now: int) -> None:
    await db.write("DELETE FROM station_operators WHERE user IS NULL AND time <= ?", now - LINK_DAYS * DAY)
