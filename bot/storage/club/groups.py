"""Stores which events have been added to which groups. `event` is the id in the event's file."""

from typing import NamedTuple

from bot.storage.db.database import Database


class GroupEvent(NamedTuple):
    chat: int
    event: str
    body: bytes | None
    """The file of a user's event. It is None for an event that is everyone's, or is suspended."""


async def of_all_groups(db: Database) -> list[GroupEvent]:
    sql = "SELECT chat, event, body FROM group_events LEFT JOIN user_events ON id = event AND suspended = ''"
    return [GroupEvent(*row) for row in await db.rows(sql)]


async def count(db: Database) -> int:
    return int(await db.value("SELECT count(*) FROM group_events"))


async def events_in(db: Database, chat: int) -> list[str]:
    return await db.column("SELECT event FROM group_events WHERE chat = ?", chat)


async def groups_with(db: Database, event: str) -> int:
    """Returns how many groups have an event."""
    return int(await db.value("SELECT count(*) FROM group_events WHERE event = ?", event))


async def add(db: Database, chat: int, event: str, most: int) -> bool:
    """Adds an event to a group. Returns False if the group has `most` others already."""
    sql = """
        REPLACE INTO group_events (chat, event) SELECT ?1, ?2
        WHERE (SELECT count(*) FROM group_events WHERE chat = ?1 AND event != ?2) < ?3
    """
    return await db.change(sql, chat, event, most) > 0


async def take_out(db: Database, chat: int, event: str) -> None:
    """Takes an event out of a group, with the group's switch for its reminders."""
    async with db.transaction() as tx:
        for table in ("group_events", "subscriptions"):
            await tx.execute(f"DELETE FROM {table} WHERE chat = ? AND event = ?", (chat, event))


async def forget_event(db: Database, file_id: str) -> None:
    """Takes an event out of all groups, and forgets what is shown of its owner and its old share link."""
    async with db.transaction() as tx:
        for table in ("group_events", "event_owners", "published_links"):
            await tx.execute(f"DELETE FROM {table} WHERE event = ?", (file_id,))
