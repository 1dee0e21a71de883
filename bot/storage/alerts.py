"""Stores who wants spot alerts, and which alerts they have had."""

from typing import NamedTuple

from bot.storage.db.database import Database


class AlertRow(NamedTuple):
    """What is stored about one user's alerts."""

    user: int
    enabled: bool
    settings: str
    """The user's alert settings, as JSON."""
    needs: str
    """What the user still needs, as JSON. It is derived, and is empty until it has been computed."""
    stamp: str
    """The stamp under which `needs` was derived."""


class Alerted(NamedTuple):
    """The latest alert that a user had about a station on one band and in one mode group."""

    station: str
    band: str
    mode_group: str
    time: int
    merit: float


_SELECT_ALERT_ROWS = "SELECT user, enabled, wishes AS settings, needs, revision AS stamp FROM alerts"


async def row_of(db: Database, user: int) -> AlertRow | None:
    """Returns a user's row, or None if they have never set up alerts."""
    rows = await db.rows(f"{_SELECT_ALERT_ROWS} WHERE user = ?", user)
    return AlertRow(*rows[0]) if rows else None


async def enabled_rows(db: Database, after: int, most: int) -> list[AlertRow]:
    """Returns the first `most` users with an id above `after` whose alerts are on, or who watch a call."""
    sql = f"""
        {_SELECT_ALERT_ROWS} WHERE (enabled OR json_array_length(wishes, '$.watched')) AND user > ?
        ORDER BY user LIMIT ?
    """
    return [AlertRow(*row) for row in await db.rows(sql, after, most)]


async def save_settings(db: Database, user: int, settings: str, *, enabled: bool) -> None:
    """Stores a user's settings, and leaves any stored needs as they are."""
    sql = """
        INSERT INTO alerts (user, enabled, wishes, needs, revision) VALUES (?, ?, ?, '', '')
        ON CONFLICT DO UPDATE SET enabled = excluded.enabled, wishes = excluded.wishes
    """
    await db.write(sql, user, enabled, settings)


async def save_needs(db: Database, user: int, needs: str, stamp: str) -> None:
    await db.write("UPDATE alerts SET needs = ?, revision = ? WHERE user = ?", needs, stamp, user)


async def alerted_since(db: Database, user: int, since: int) -> list[Alerted]:
    """Returns the alerts that a user has had after that time, oldest first."""
    sql = """
        SELECT station, band, mode_group, time, merit FROM alerted
        WHERE user = ? AND time > ? ORDER BY time
    """
    return [Alerted(*row) for row in await db.rows(sql, user, since)]


async def mark_alerted(db: Database, user: int, alerted: Alerted) -> None:
    """Records an alert, unless the user's row in `alerts` has been erased meanwhile."""
    sql = """
        REPLACE INTO alerted (user, station, band, mode_group, time, merit)
        SELECT user, ?, ?, ?, ?, ? FROM alerts WHERE user = ?
    """
    await db.write(sql, alerted.station, alerted.band, alerted.mode_group, alerted.time, alerted.merit, user)


async def forget_alerted(db: Database, before: int) -> None:
    await db.write("DELETE FROM alerted WHERE time < ?", before)
