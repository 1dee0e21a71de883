"""Stores which chats want which reminders, and which reminders each has had.

A chat has a switch for each event that it has turned on or off, and may have one for `ALL`, which covers the
events that have no switch of their own. A private chat has its user's id, and a group has a negative one.
"""

from typing import NamedTuple

from bot.storage.db.database import Database

ALL = "*"
CHAT_TABLES = ("subscriptions", "reminded", "chats")
"""The tables whose rows belong to a chat, and so have a `chat` column."""

_SET_SWITCH = """
    INSERT INTO subscriptions (chat, event, enabled, since, lang, zone) VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET since = iif(enabled, since, excluded.since), enabled = excluded.enabled
"""
_SET_TOPIC = "INSERT INTO chats (chat, topic) VALUES (?, ?) ON CONFLICT DO UPDATE SET topic = excluded.topic"

# The parameters are ?1 the event, ?2 the reminder, ?3 when it was due, ?4 `after`, ?5 `most`.
_SELECT_OWED = """
    SELECT chat, lang, zone, topic FROM subscriptions AS switch LEFT JOIN chats USING (chat)
    WHERE chat > ?4 AND enabled AND NOT ifnull(paused, 0) {only_holders}
        -- The switch was on when the reminder was due, or when the event was published if that is later.
        AND since <= max(?3, ifnull((SELECT time FROM published WHERE event = ?1), ?3))
        -- It is the event's own switch, or the one for all events in a chat that has none for this one.
        AND (
            event = ?1
            OR event = '*'
            AND NOT EXISTS (SELECT 1 FROM subscriptions WHERE chat = switch.chat AND event = ?1)
        )
        AND NOT EXISTS (SELECT 1 FROM reminded WHERE chat = switch.chat AND reminder = ?2)
    ORDER BY chat LIMIT ?5
"""
# ?6 is the reminder's series. The last reminder of a series that a chat had is stored under that name too.
_ONLY_HOLDERS = """
    AND chat IN (
        SELECT user FROM held_events WHERE event = ?1 UNION ALL SELECT chat FROM group_events WHERE event = ?1
    )
    AND (
        chat = (SELECT user FROM user_events WHERE id = ?1)
        OR NOT EXISTS (SELECT 1 FROM reminded WHERE chat = switch.chat AND reminder = ?6 AND expires > ?3)
    )
"""


class Subscriber(NamedTuple):
    """A chat, with the language and the time zone in which its reminders are written."""

    chat: int
    lang: str
    zone: str
    topic: int | None = None
    """The topic of a forum in which reminders were switched on."""


async def switches(db: Database, chat: int) -> dict[str, bool]:
    """Returns whether each of a chat's switches is on, by the event's id or `ALL`."""
    rows = await db.rows("SELECT event, enabled FROM subscriptions WHERE chat = ?", chat)
    return {event: bool(enabled) for event, enabled in rows}


async def subscribe(db: Database, who: Subscriber, event: str, now: int, *, enabled: bool) -> None:
    """Sets a chat's switch for an event. Setting the one for `ALL` removes all the others.

    A switch that is on already keeps its date, so a reminder that is owed stays owed.
    """
    async with db.transaction() as tx:
        if event == ALL:
            await tx.execute("DELETE FROM subscriptions WHERE chat = ? AND event != ?", (who.chat, ALL))
        await tx.execute(_SET_SWITCH, (who.chat, event, enabled, now, who.lang, who.zone))
        sql = "UPDATE subscriptions SET lang = ?, zone = ? WHERE chat = ?"
        await tx.execute(sql, (who.lang, who.zone, who.chat))
        is_group = who.chat < 0
        if enabled and is_group:
            await tx.execute(_SET_TOPIC, (who.chat, who.topic))


async def unsubscribe(db: Database, chat: int) -> None:
    """Switches all of a chat's reminders off, and with them the news that an event it entered has ended."""
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM subscriptions WHERE chat = ?", (chat,))
        await tx.execute("UPDATE entrants SET muted = 1 WHERE user = ?", (chat,))


async def move(db: Database, old: int, new: int) -> None:
    """Moves a group's rows to the new id that it gets when it becomes a supergroup."""
    async with db.transaction() as tx:
        for table in (*CHAT_TABLES, "group_events"):
            await tx.execute(f"UPDATE OR REPLACE {table} SET chat = ? WHERE chat = ?", (new, old))


async def pause(db: Database, chat: int, bot: int) -> bool:
    """Records that a chat has blocked or removed the bot with that id.

    Returns False if the chat is paused already, or has no reminders or alerts to pause.
    """
    sql = """
        INSERT INTO chats (chat, paused) SELECT ?1, ?2
        WHERE EXISTS (SELECT 1 FROM subscriptions WHERE chat = ?1 UNION SELECT 1 FROM alerts WHERE user = ?1)
        ON CONFLICT DO UPDATE SET paused = ?2 WHERE paused != ?2
    """
    return await db.change(sql, chat, bot) > 0


async def resume(db: Database, chat: int) -> None:
    await db.write("UPDATE chats SET paused = 0 WHERE chat = ?", chat)


async def paused_for(db: Database, bot: int) -> set[int]:
    """Returns the chats that have blocked or removed this bot.

    It also resumes the chats that did so to another bot, which matters after the operator changes the token.
    """
    # Looking first avoids a write, which might have to wait for an import.
    if await db.exists("SELECT 1 FROM chats WHERE paused NOT IN (0, ?) LIMIT 1", bot):
        await db.write("UPDATE chats SET paused = 0 WHERE paused != ?", bot)
    return set(await db.column("SELECT chat FROM chats WHERE paused"))


async def owed(
    db: Database, event: str, reminder: str, due: int, after: int, most: int, *, series: str = ""
) -> list[Subscriber]:
    """Returns one page of the chats that are owed a reminder: the first `most` with an id above `after`.

    A `series` is given for a user's event, whose reminders go only to its holders and groups. Its owner can
    make new ones by moving its dates, so the others get none that falls due soon after the last of a series.
    """
    args = (event, reminder, due, after, most)
    if series:
        rows = await db.rows(_SELECT_OWED.format(only_holders=_ONLY_HOLDERS), *args, series)
    else:
        rows = await db.rows(_SELECT_OWED.format(only_holders=""), *args)
    return [Subscriber(*row) for row in rows]


async def mark_reminded(
    db: Database, chat: int, reminder: str, expires: int, *, is_admin: bool = False
) -> None:
    """Records that a chat has had a reminder, unless its subscriptions and entries have been erased since.

    An admin hears that an event has ended without having either.
    """
    sql = """
        REPLACE INTO reminded (chat, reminder, expires) SELECT ?1, ?2, ?3
        WHERE ?4 OR EXISTS (SELECT 1 FROM subscriptions WHERE chat = ?1)
            OR EXISTS (SELECT 1 FROM entrants WHERE user = ?1)
    """
    await db.write(sql, chat, reminder, expires, is_admin)
