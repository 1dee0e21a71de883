"""Stores a user's settings, their answers about stations, and which awards they have been told of.

A change that may alter a score also gives the user a new revision, in the same transaction.
"""

from collections.abc import Mapping
from typing import Literal

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.storage import profiles
from bot.storage.db.database import Database
from bot.storage.qsos.rows import NEW_REVISION
from bot.storage.qsos.summaries import move_own_call

MAX_ANSWERS = 20_000
"""The most calls that one user may have answers about."""

EventAward = tuple[str, str]
"""The id of an event, and the id of an award in it."""


async def set_followed(db: Database, user: int, event: str, followed: bool | None) -> None:
    """Follows an event if `followed` is True, hides it if False, and forgets the choice if None."""
    if followed is None:
        await db.write("DELETE FROM follows WHERE user = ? AND event = ?", user, event)
    else:
        await db.write("REPLACE INTO follows (user, event, followed) VALUES (?, ?, ?)", user, event, followed)


async def note_asked_what_chased(db: Database, user: int) -> None:
    await db.write("INSERT OR IGNORE INTO chasing (user) VALUES (?)", user)


async def set_chased(
    db: Database, user: int, *, ticked: list[str], unticked: list[str], activity_days: bool
) -> None:
    """Stores a user's answer on what they chase. An unticked event that is hidden stays hidden."""
    async with db.transaction() as tx:
        sql = "REPLACE INTO chasing (user, answered, activity_days) VALUES (?, 1, ?)"
        await tx.execute(sql, (user, activity_days))
        sql = "REPLACE INTO follows (user, event, followed) VALUES (?, ?, 1)"
        await tx.executemany(sql, [(user, event) for event in ticked])
        sql = "DELETE FROM follows WHERE user = ? AND event = ? AND followed"
        await tx.executemany(sql, [(user, event) for event in unticked])


async def users_pending(db: Database, task: str) -> list[int]:
    """Returns the users for whom a task that a migration left is still to be done."""
    return await db.column("SELECT user FROM pending WHERE task = ?", task)


async def drop_pending(db: Database, user: int, task: str) -> bool:
    """Marks a user's task as done, and returns whether it was still pending."""
    return await db.change("DELETE FROM pending WHERE user = ? AND task = ?", user, task) > 0


async def has_own_call(db: Database, user: int, own: str) -> bool:
    """Returns whether the user has stored any QSO that was made under that base call."""
    return await db.exists("SELECT 1 FROM books WHERE user = ? AND own = ? LIMIT 1", user, own)


async def revision_of(db: Database, user: int) -> str | None:
    """Returns a user's revision, or None for a user who is not stored."""
    revision: str | None = await db.value("SELECT revision FROM users WHERE user = ?", user)
    return revision


async def with_more_qsos_than(db: Database, qsos: int) -> list[int]:
    rows = await db.slow_rows("SELECT user FROM books GROUP BY user HAVING sum(qsos) > ?", qsos)
    return [user for (user,) in rows]


async def set_preference(db: Database, user: int, name: Literal["lang", "zone", "town"], value: str) -> None:
    sql = f"INSERT INTO users (user, {name}) VALUES (?, ?) ON CONFLICT DO UPDATE SET {name} = excluded.{name}"
    async with db.transaction() as tx:
        await tx.execute(sql, (user, value))
        # Subscriptions have their own copy of these two, because a group has no row in `users`.
        if name in ("lang", "zone"):
            await tx.execute(f"UPDATE subscriptions SET {name} = ? WHERE chat = ?", (value, user))


async def set_callsign(db: Database, user: int, callsign: str) -> None:
    """Sets a user's callsign. QSOs that came with no own call while the user had none become its QSOs."""
    async with db.transaction() as tx:
        # This comes first, because it also creates the row of a new user.
        await tx.execute(NEW_REVISION, (user,))
        await tx.execute("UPDATE users SET callsign = ? WHERE user = ?", (callsign, user))
        if await tx.execute_fetchall("SELECT 1 FROM books WHERE user = ? AND own = ''", (user,)):
            for sql, args in move_own_call(user, "", parse_call(callsign).base):
                await tx.execute(sql, args)


async def set_alias(db: Database, user: int, callsign: str, other: str, *, counted: bool) -> None:
    """Sets whether the user's QSOs under the own call `other` count as those of `callsign`."""
    if counted:
        sql = "REPLACE INTO aliases (user, callsign, other) VALUES (?, ?, ?)"
    else:
        sql = "DELETE FROM aliases WHERE user = ? AND callsign = ? AND other = ?"
    async with db.transaction() as tx:
        await tx.execute(sql, (user, callsign, other))
        await tx.execute(NEW_REVISION, (user,))


async def set_answers(db: Database, user: int, call: str, answers: Mapping[Fact, bool]) -> None:
    """Replaces all that the user has said about `call`."""
    rows = [(user, call, fact, answer) for fact, answer in answers.items()]
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM words WHERE user = ? AND call = ?", (user, call))
        await tx.executemany("INSERT INTO words (user, call, fact, answer) VALUES (?, ?, ?, ?)", rows)
        await tx.execute(NEW_REVISION, (user,))


async def claim_earned(
    db: Database, profile: profiles.Profile, request: str, awards: list[EventAward]
) -> set[EventAward]:
    """Records that a request announces these earned awards, and returns those that no other has announced.

    A request that is handled again after a crash gets the same awards again.
    """
    base_call = profile.own_calls[0]
    sql = "SELECT event, award FROM earned WHERE user = ? AND callsign = ? AND request != ?"
    announced = await db.rows(sql, profile.user, base_call, request)
    unannounced = set(awards).difference(announced)
    if unannounced:
        sql = "REPLACE INTO earned (user, callsign, event, award, request) VALUES (?, ?, ?, ?, ?)"
        rows = [(profile.user, base_call, event, award, request) for event, award in unannounced]
        async with db.transaction() as tx:
            await tx.executemany(sql, rows)
    return unannounced


async def unclaim_earned(db: Database, profile: profiles.Profile, awards: list[EventAward]) -> None:
    """Forgets that these awards were announced, so that they are announced again once they are earned."""
    base_call = profile.own_calls[0]
    # Looking first avoids a write for each award that has never been earned.
    sql = "SELECT event, award FROM earned WHERE user = ? AND callsign = ?"
    announced = await db.rows(sql, profile.user, base_call)
    sql = "DELETE FROM earned WHERE user = ? AND callsign = ? AND event = ? AND award = ?"
    for event, award in set(awards).intersection(announced):
        await db.write(sql, profile.user, base_call, event, award)
