"""Who wants which reminders, and who has had which."""

from typing import NamedTuple

from bot.storage.db.database import Database

ALL = "*"


class Subscriber(NamedTuple):
    chat: int
    lang: str
    zone: str
    topic: int | None = None


async def switches(db: Database, chat: int) -> dict[str, bool]:
    rows = await db.rows("SELECT event, enabled FROM subscriptions WHERE chat = ?", chat)
    return {event: bool(enabled) for event, enabled in rows}


async def subscribe(db: Database, who: Subscriber, event: str, now: int, *, enabled: bool) -> None:
    """Switching on what is on already keeps its date, so a reminder that is owed stays owed."""
    async with db.transaction() as tx:
        if event == ALL:
            await tx.execute("DELETE FROM subscriptions WHERE chat = ? AND event != ?", (who.chat, ALL))
        await tx.execute(
            "INSERT INTO subscriptions VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET "
            "since = iif(enabled, since, excluded.since), enabled = excluded.enabled",
            (who.chat, event, enabled, now, who.lang, who.zone),
        )
        await tx.execute("UPDATE subscriptions SET lang = ?2, zone = ?3 WHERE chat = ?1", who[:3])
        if enabled and who.chat < 0:
            sql = "INSERT INTO chats (chat, topic) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET topic = ?2"
            await tx.execute(sql, (who.chat, who.topic))


async def unsubscribe(db: Database, chat: int) -> None:
    await db.write("DELETE FROM subscriptions WHERE chat = ?", chat)


async def move(db: Database, old: int, new: int) -> None:
    """A group gets a new id when it becomes a supergroup."""
    async with db.transaction() as tx:
        for table in ("subscriptions", "reminded", "chats"):
            await tx.execute(f"UPDATE OR REPLACE {table} SET chat = ? WHERE chat = ?", (new, old))


async def pause(db: Database, chat: int, bot: int) -> bool:
    """False if the chat was paused already, or there is nothing to pause."""
    sql = (
        "INSERT INTO chats (chat, paused) SELECT ?1, ?2 "
        "WHERE EXISTS (SELECT 1 FROM subscriptions WHERE chat = ?1 "
        "UNION SELECT 1 FROM alerts WHERE user = ?1) "
        "ON CONFLICT DO UPDATE SET paused = ?2 WHERE paused != ?2"
    )
    return bool(await db.change(sql, chat, bot))


async def resume(db: Database, chat: int) -> None:
    await db.write("UPDATE chats SET paused = 0 WHERE chat = ?", chat)


async def paused_for(db: Database, bot: int) -> set[int]:
    """What chats said to another bot's token is forgotten."""
    if await db.rows("SELECT 1 FROM chats WHERE paused NOT IN (0, ?) LIMIT 1", bot):
        await db.write("UPDATE chats SET paused = 0 WHERE paused != ?", bot)
    return {chat for (chat,) in await db.rows("SELECT chat FROM chats WHERE paused")}


async def owed(
    db: Database, event: str, reminder: str, due: int, after: int, most: int, *, holders_only: bool = False
) -> list[Subscriber]:
    """The chats above `after` that have not had it, and had subscribed when it was due or published."""
    among = "chat IN (SELECT user FROM held_events WHERE event = ?1) AND" if holders_only else ""
    rows = await db.rows(
        f"SELECT chat, lang, zone, topic FROM subscriptions s LEFT JOIN chats USING (chat) "
        f"WHERE NOT ifnull(paused, 0) AND {among} chat > ?4 AND enabled "
        "AND since <= max(?3, ifnull((SELECT time FROM published WHERE event = ?1), ?3)) "
        "AND (event = ?1 OR event = '*' AND NOT EXISTS (SELECT 1 FROM subscriptions "
        "WHERE chat = s.chat AND event = ?1)) "
        "AND NOT EXISTS (SELECT 1 FROM reminded WHERE chat = s.chat AND reminder = ?2) "
        "ORDER BY chat LIMIT ?5",
        *(event, reminder, due, after, most),
    )
    return [Subscriber(*row) for row in rows]


async def mark_reminded(db: Database, chat: int, reminder: str, expires: int) -> None:
    sql = "REPLACE INTO reminded SELECT ?1, ?2, ?3 WHERE EXISTS (SELECT 1 FROM subscriptions WHERE chat = ?1)"
    await db.write(sql, chat, reminder, expires)
