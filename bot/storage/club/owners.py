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
