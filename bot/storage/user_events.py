"""Events that users made, and who has each."""

from typing import NamedTuple

from bot.storage.db.database import Database

_COLUMNS = "id, user, name, body, answers, link, barred, first, last"
_DEPENDENTS = ("subscriptions", "follows", "entrants", "earned")


class UserEvent(NamedTuple):
    id: str
    owner: int
    name: str
    body: bytes
    answers: str
    link: str | None
    barred: bool
    first: int
    last: int


async def _select(db: Database, condition: str, *args: object) -> list[UserEvent]:
    return [
        UserEvent(*row)
        for row in await db.rows(f"SELECT {_COLUMNS} FROM user_events WHERE {condition}", *args)
    ]


async def held_by(db: Database, user: int) -> list[UserEvent]:
    return await _select(db, "id IN (SELECT event FROM held_events WHERE user = ?) ORDER BY rowid", user)


async def by_id(db: Database, event: str) -> UserEvent | None:
    return next(iter(await _select(db, "id = ?", event)), None)


async def by_link(db: Database, link: str) -> UserEvent | None:
    return next(iter(await _select(db, "link = ?", link)), None)


async def shared(db: Database, first: int, count: int) -> list[UserEvent]:
    """The latest first."""
    return await _select(db, "link IS NOT NULL ORDER BY rowid DESC LIMIT ? OFFSET ?", count, first)


async def reminding(db: Database, start: int, end: int) -> list[UserEvent]:
    return await _select(db, "first < ? AND last > ?", end, start)


async def holders(db: Database, event: str) -> int:
    [(count,)] = await db.rows("SELECT count(*) FROM held_events WHERE event = ?", event)
    return int(count)


async def holders_of(db: Database, event: str) -> list[int]:
    return [user for (user,) in await db.rows("SELECT user FROM held_events WHERE event = ?", event)]


async def save(db: Database, event: UserEvent) -> None:
    async with db.transaction() as tx:
        await tx.execute(
            f"INSERT INTO user_events ({_COLUMNS}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) "
            "ON CONFLICT (id) DO UPDATE SET (body, answers, first, last) = (?4, ?5, ?8, ?9)",
            event,
        )
        await tx.execute("REPLACE INTO held_events VALUES (?, ?)", (event.owner, event.id))


async def share(db: Database, event: str, link: str) -> None:
    await db.write(
        "UPDATE user_events SET link = ? WHERE id = ? AND link IS NULL AND NOT barred", link, event
    )


async def hold(db: Database, user: int, event: str) -> None:
    await db.write("REPLACE INTO held_events VALUES (?, ?)", user, event)


async def _release(db: Database, event: str, whom: str, *args: object) -> None:
    """`whom` is a condition on `{}`, the user."""
    async with db.transaction() as tx:
        for table in ("held_events", *_DEPENDENTS):
            condition = whom.format("chat" if table == "subscriptions" else "user")
            await tx.execute(f"DELETE FROM {table} WHERE event = ? AND {condition}", (event, *args))


async def let_go(db: Database, user: int, event: str) -> None:
    await _release(db, event, "{} = ?", user)


async def bar(db: Database, event: UserEvent) -> None:
    """Its owner keeps it."""
    await db.write("UPDATE user_events SET link = NULL, barred = 1 WHERE id = ?", event.id)
    await _release(db, event.id, "{} != ?", event.owner)


async def delete(db: Database, event: str) -> None:
    await _release(db, event, "1")
    await hand_over(db, event)


async def hand_over(db: Database, event: str) -> None:
    """It is no user's any more. Switches and entries in its standings stay."""
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM held_events WHERE event = ?", (event,))
        await tx.execute("DELETE FROM user_events WHERE id = ?", (event,))


async def delete_owned(db: Database, user: int) -> None:
    for event in await _select(db, "user = ?", user):
        await delete(db, event.id)
