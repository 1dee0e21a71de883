"""Stores what is shown of the owner of a user's event. `event` is the id in its file."""

from typing import NamedTuple

from bot.storage.db.database import Database


class ShownOwner(NamedTuple):
    callsign: str = ""
    """It is empty unless the owner has chosen to show it."""
    is_organiser: bool = False
    """True if an admin has marked the event as the organiser's own."""


async def shown_owner(db: Database, event: str) -> ShownOwner:
    rows = await db.rows("SELECT callsign, is_organiser FROM event_owners WHERE event = ?", event)
    if not rows:
        return ShownOwner()
    [(callsign, is_organiser)] = rows
    return ShownOwner(callsign, bool(is_organiser))


async def show_callsign(db: Database, event: str, callsign: str) -> None:
    """Stores the callsign to show on an event. An empty one shows none."""
    sql = "INSERT INTO event_owners (event, callsign) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET callsign = ?2"
    await db.write(sql, event, callsign)


async def mark(db: Database, event: str, *, is_organiser: bool) -> None:
    sql = """
        INSERT INTO event_owners (event, is_organiser) VALUES (?1, ?2)
        ON CONFLICT DO UPDATE SET is_organiser = ?2
    """
    await db.write(sql, event, is_organiser)


async def unmark(db: Database, event: str) -> bool:
    """Takes the organiser's mark off an event, and returns whether it had one."""
    return (
        await db.change("UPDATE event_owners SET is_organiser = 0 WHERE event = ? AND is_organiser", event)
        > 0
    )
