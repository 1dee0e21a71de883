"""Stores who has asked to be in an event's standings.

An entry belongs to a user, not to a callsign. An entry that an admin has removed stays in the table with its
`removed` flag set, which is what stops that user from entering under that callsign again.
"""

from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.editions import IS_AN_EDITION


class Entrant(NamedTuple):
    user: int
    callsign: str
    revision: str
    """The user's present revision, which changes whenever their score may have."""
    stamp: str
    """The stamp under which `figures` were computed."""
    figures: str
    """The entrant's figures in the event's rankings, as JSON."""
    shows_qsos: bool = False
    """Whether they have agreed that the event's owner may see their QSOs in it that need a decision."""


_ENTRANT_COLUMNS = "user, entrants.callsign, revision, stamp, figures, shows_qsos"
_PRESENT_ENTRANTS = "entrants JOIN users USING (user) WHERE NOT removed"
_LEAVE = "DELETE FROM entrants WHERE event = ? AND user = ? AND NOT removed"


async def entrants(db: Database, event: str) -> list[Entrant]:
    sql = f"SELECT {_ENTRANT_COLUMNS} FROM {_PRESENT_ENTRANTS} AND event = ?"
    return [Entrant(*row) for row in await db.rows(sql, event)]


async def entries_of(db: Database, user: int) -> dict[str, Entrant]:
    """Returns a user's entries, by the id of the event."""
    sql = f"SELECT event, {_ENTRANT_COLUMNS} FROM {_PRESENT_ENTRANTS} AND user = ?"
    return {event: Entrant(*columns) for event, *columns in await db.rows(sql, user)}


async def users_entered(db: Database) -> list[int]:
    """Returns the users who are in the standings of any event."""
    return await db.column("SELECT DISTINCT user FROM entrants WHERE NOT removed")


async def join(db: Database, event: str, user: int, callsign: str, *, now: int = 0, lang: str = "") -> str:
    """Enters a user under a callsign, in place of any other entry that they have in the event.

    Returns `joined`, or the reason for refusing: `removed` if an admin took this entry out, and `taken` if
    another user has entered under the callsign.
    """
    async with db.transaction() as tx:
        sql = "SELECT user, removed FROM entrants WHERE event = ? AND callsign = ?"
        entries = await tx.execute_fetchall(sql, (event, callsign))
        if any(holder == user and removed for holder, removed in entries):
            return "removed"
        if any(holder != user and not removed for holder, removed in entries):
            return "taken"
        await tx.execute(f"{_LEAVE} AND callsign != ?", (event, user, callsign))
        sql = "INSERT OR IGNORE INTO entrants (event, user, callsign, since, lang) VALUES (?, ?, ?, ?, ?)"
        await tx.execute(sql, (event, user, callsign, now, lang))
    return "joined"


async def show_qsos(db: Database, event: str, user: int) -> bool:
    """Records that an entrant lets the event's owner see their QSOs. Returns False if they have no entry."""
    sql = "UPDATE entrants SET shows_qsos = 1 WHERE event = ? AND user = ? AND NOT removed"
    return await db.change(sql, event, user) > 0


async def hide_qsos(db: Database, file_id: str) -> list[int]:
    """Takes back the entrants' consent in all an event's editions, and returns those who had given it."""
    async with db.transaction() as tx:
        sql = f"UPDATE entrants SET shows_qsos = 0 WHERE shows_qsos AND {IS_AN_EDITION} RETURNING user"
        return [user for (user,) in await tx.execute_fetchall(sql, (file_id,))]


async def count(db: Database, event: str) -> int:
    return int(await db.value("SELECT count(*) FROM entrants WHERE event = ? AND NOT removed", event))


async def leave(db: Database, event: str, user: int) -> None:
    await db.write(_LEAVE, event, user)


async def remove(db: Database, event: str, callsign: str) -> bool:
    """Takes a callsign out of the standings for the event's owner, and returns whether it was in them.

    The callsign becomes free for others, and stays barred to the user who held it.
    """
    sql = "UPDATE entrants SET removed = 1, figures = '[]' WHERE event = ? AND callsign = ? AND NOT removed"
    return await db.change(sql, event, callsign) > 0


async def save_figures(db: Database, event: str, updated: list[Entrant]) -> None:
    """Stores the entrants' figures and stamps. An entry that has gone meanwhile is not brought back."""
    sql = """
        UPDATE entrants SET stamp = ?, figures = ?
        WHERE event = ? AND user = ? AND callsign = ? AND NOT removed
    """
    rows = [(entrant.stamp, entrant.figures, event, entrant.user, entrant.callsign) for entrant in updated]
    async with db.transaction() as tx:
        await tx.executemany(sql, rows)
