"""A user's settings and answers."""

from collections.abc import Mapping
from typing import Literal

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.storage import profiles
from bot.storage.db.database import Database
from bot.storage.qsos.rows import NEW_REVISION
from bot.storage.qsos.summaries import move_own_call

MAX_ANSWERS = 20_000


async def set_followed(db: Database, user: int, event: str, followed: bool | None) -> None:
    if followed is None:
        await db.write("DELETE FROM follows WHERE user = ? AND event = ?", user, event)
    else:
        await db.write("REPLACE INTO follows VALUES (?, ?, ?)", user, event, followed)


async def users_pending(db: Database, task: str) -> list[int]:
    return [user for (user,) in await db.rows("SELECT user FROM pending WHERE task = ?", task)]


async def drop_pending(db: Database, user: int, task: str) -> bool:
    return bool(await db.change("DELETE FROM pending WHERE user = ? AND task = ?", user, task))


async def has_own_call(db: Database, user: int, own: str) -> bool:
    return bool(await db.rows("SELECT 1 FROM books WHERE user = ? AND own = ? LIMIT 1", user, own))


async def revision_of(db: Database, user: int) -> str | None:
    rows = await db.rows("SELECT revision FROM users WHERE user = ?", user)
    return rows[0][0] if rows else None


async def with_more_qsos_than(db: Database, qsos: int) -> list[int]:
    return [
        user for (user,) in await db.slow_rows("SELECT user FROM books GROUP BY 1 HAVING sum(qsos) > ?", qsos)
    ]


async def set_preference(db: Database, user: int, name: Literal["lang", "zone", "town"], value: str) -> None:
    async with db.transaction() as tx:
        sql = f"INSERT INTO users (user, {name}) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET {name} = ?2"
        await tx.execute(sql, (user, value))
        if name != "town":
            await tx.execute(f"UPDATE subscriptions SET {name} = ? WHERE chat = ?", (value, user))


async def set_callsign(db: Database, user: int, callsign: str) -> None:
    """QSOs that came with no own call while the user had none become this callsign's."""
    async with db.transaction() as tx:
        await tx.execute(NEW_REVISION, (user,))
        await tx.execute("UPDATE users SET callsign = ? WHERE user = ?", (callsign, user))
        if await tx.execute_fetchall("SELECT 1 FROM books WHERE user = ? AND own = ''", (user,)):
            for statement in move_own_call(user, "", parse_call(callsign).base):
                await tx.execute(*statement)


async def set_alias(db: Database, user: int, callsign: str, other: str, *, counted: bool) -> None:
    async with db.transaction() as tx:
        sql = (
            "REPLACE INTO aliases VALUES (?, ?, ?)"
            if counted
            else "DELETE FROM aliases WHERE (user, callsign, other) = (?, ?, ?)"
        )
        await tx.execute(sql, (user, callsign, other))
        await tx.execute(NEW_REVISION, (user,))


async def set_answers(db: Database, user: int, call: str, answers: Mapping[Fact, bool]) -> None:
    """Replace all that the user has said about `call`."""
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM words WHERE user = ? AND call = ?", (user, call))
        await tx.executemany(
            "INSERT INTO words VALUES (?, ?, ?, ?)", [(user, call, *item) for item in answers.items()]
        )
        await tx.execute(NEW_REVISION, (user,))


async def unclaim_earned(db: Database, profile: profiles.Profile, awards: list[tuple[str, str]]) -> None:
    """These (event, award) pairs are not earned now, so they are announced when they are."""
    who = (profile.user, profile.own_calls[0])
    claimed = await db.rows("SELECT event, award FROM earned WHERE user = ? AND callsign = ?", *who)
    for award in set(awards).intersection(map(tuple, claimed)):
        await db.write("DELETE FROM earned WHERE (user, callsign, event, award) = (?, ?, ?, ?)", *who, *award)


async def claim_earned(
    db: Database, profile: profiles.Profile, request: str, awards: list[tuple[str, str]]
) -> set[tuple[str, str]]:
    """Which of the (event, award) pairs have not been announced by an earlier request."""
    who = (profile.user, profile.own_calls[0])
    sql = "SELECT event, award FROM earned WHERE user = ? AND callsign = ? AND request != ?"
    fresh = set(awards) - {tuple(row) for row in await db.rows(sql, *who, request)}
    if fresh:
        async with db.transaction() as tx:
            await tx.executemany(
                "REPLACE INTO earned VALUES (?, ?, ?, ?, ?)", [(*who, *a, request) for a in fresh]
            )
    return fresh
