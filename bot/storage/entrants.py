"""Who has asked to be in an event's standings. An entry belongs to a user, not to a callsign."""

from typing import NamedTuple

from bot.storage.db.database import Database


class Entrant(NamedTuple):
    user: int
    callsign: str
    revision: str
    stamp: str
    figures: str


async def entrants(db: Database, event: str) -> list[Entrant]:
    sql = (
        "SELECT user, e.callsign, revision, stamp, figures FROM entrants e JOIN users USING (user) "
        "WHERE event = ? AND NOT removed"
    )
    return [Entrant(*row) for row in await db.rows(sql, event)]


async def entries_of(db: Database, user: int) -> dict[str, Entrant]:
    """By event id."""
    sql = (
        "SELECT event, user, e.callsign, revision, stamp, figures FROM entrants e JOIN users USING (user) "
        "WHERE user = ? AND NOT removed"
    )
    return {event: Entrant(*row) for event, *row in await db.rows(sql, user)}


async def users_entered(db: Database) -> list[int]:
    return [user for (user,) in await db.rows("SELECT DISTINCT user FROM entrants WHERE NOT removed")]


async def join(db: Database, event: str, user: int, callsign: str) -> str:
    """`joined`; `taken` if another user has the callsign here; `removed` if an admin took this one out."""
    async with db.transaction() as tx:
        sql = "SELECT user, removed FROM entrants WHERE event = ? AND callsign = ?"
        others = {row[0]: row[1] for row in await tx.execute_fetchall(sql, (event, callsign))}
        if others.pop(user, False):
            return "removed"
        if not all(others.values()):
            return "taken"
        await tx.execute("DELETE FROM entrants WHERE event = ? AND user = ? AND NOT removed", (event, user))
        await tx.execute(
            "INSERT INTO entrants (event, user, callsign) VALUES (?, ?, ?)", (event, user, callsign)
        )
    return "joined"


async def leave(db: Database, event: str, user: int) -> None:
    await db.write("DELETE FROM entrants WHERE event = ? AND user = ? AND NOT removed", event, user)


async def remove(db: Database, event: str, callsign: str) -> bool:
    """The callsign becomes free for others, and stays barred to the user who held it."""
    sql = (
        "UPDATE entrants SET removed = 1, figures = '[]' WHERE event = ? AND callsign = ? "
        "AND NOT removed RETURNING 1"
    )
    return bool(await db.write(sql, event, callsign))


async def save_figures(db: Database, event: str, updated: list[Entrant]) -> None:
    async with db.transaction() as tx:
        await tx.executemany(
            "UPDATE entrants SET stamp = ?, figures = ? "
            "WHERE (event, user, callsign) = (?, ?, ?) AND NOT removed",
            [(entrant.stamp, entrant.figures, event, entrant.user, entrant.callsign) for entrant in updated],
        )
