"""Stores the lists of credits that users say they hold. Each list can go back by one change."""

from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.qsos.rows import NEW_REVISION


class HeldList(NamedTuple):
    """What a user holds in one award. The fields have the names of the columns."""

    callsign: str
    """The base call that holds them. It is empty, and fits any call, if the user had none at the time."""
    event: str
    award: str
    unit: str
    band: str
    names: str = ""
    """The credits' names, with spaces between them. They stay one string, since every request loads them."""


_SAVE = """
    INSERT INTO held_credits (user, callsign, event, award, unit, band, names, earlier, change)
    VALUES (?, ?, ?, ?, ?, ?, ?, '', ?)
    ON CONFLICT DO UPDATE SET earlier = names, names = excluded.names, change = excluded.change
    WHERE change != excluded.change
"""


async def save(db: Database, user: int, held: HeldList, change: str) -> None:
    """Replaces a list. A change that is made again after a crash takes effect once."""
    async with db.transaction() as tx:
        await tx.execute(NEW_REVISION, (user,))
        await tx.execute(_SAVE, (user, *held, change))


async def undo(db: Database, user: int, change: str) -> bool:
    """Takes back a change if it is still the last to its list, and returns whether it was."""
    if not await db.exists("SELECT 1 FROM held_credits WHERE user = ? AND change = ?", user, change):
        return False
    sql = "UPDATE held_credits SET names = earlier, earlier = '', change = '' WHERE user = ? AND change = ?"
    async with db.transaction() as tx:
        await tx.execute(sql, (user, change))
        await tx.execute("DELETE FROM held_credits WHERE user = ? AND names = '' AND change = ''", (user,))
        await tx.execute(NEW_REVISION, (user,))
    return True
