"""Who wants spot alerts, and which they have had."""

from typing import NamedTuple

from bot.storage.db.database import Database


class AlertRow(NamedTuple):
    user: int
    enabled: bool
    settings: str
    needs: str
    stamp: str
    """The stamp under which `needs` was derived."""


class Alerted(NamedTuple):
    station: str
    band: str
    mode_group: str
    time: int
    merit: float


_ROWS = "SELECT user, enabled, wishes, needs, revision FROM alerts"  # `revision` holds the stamp


async def row_of(db: Database, user: int) -> AlertRow | None:
    return next((AlertRow(*row) for row in await db.rows(f"{_ROWS} WHERE user = ?", user)), None)


async def enabled_rows(db: Database, after: int, most: int) -> list[AlertRow]:
    rows = await db.rows(f"{_ROWS} WHERE enabled AND user > ? ORDER BY user LIMIT ?", after, most)
    return [AlertRow(*row) for row in rows]


async def save_settings(db: Database, user: int, settings: str, *, enabled: bool) -> None:
    sql = "INSERT INTO alerts VALUES (?1, ?2, ?3, '', '') ON CONFLICT DO UPDATE SET enabled = ?2, wishes = ?3"
    await db.write(sql, user, enabled, settings)


async def save_needs(db: Database, user: int, needs: str, stamp: str) -> None:
    await db.write("UPDATE alerts SET needs = ?, revision = ? WHERE user = ?", needs, stamp, user)


async def alerted_since(db: Database, user: int, since: int) -> list[Alerted]:
    sql = (
        "SELECT station, band, mode_group, time, merit FROM alerted WHERE user = ? AND time > ? ORDER BY time"
    )
    return [Alerted(*row) for row in await db.rows(sql, user, since)]


async def mark_alerted(db: Database, user: int, alerted: Alerted) -> None:
    sql = "REPLACE INTO alerted SELECT user, ?2, ?3, ?4, ?5, ?6 FROM alerts WHERE user = ?1"
    await db.write(sql, user, *alerted)


async def forget_alerted(db: Database, before: int) -> None:
    await db.write("DELETE FROM alerted WHERE time < ?", before)
