"""Stores the events that users made, and who holds each.

Only a user who holds such an event sees it. Its owner holds it from the start, and others come to hold it by
opening its link.
"""

from typing import NamedTuple

from bot.storage.attached_rosters import IS_ATTACHED
from bot.storage.club import forgetting, groups
from bot.storage.db.database import Database
from bot.storage.files import EVERYONE

_COLUMNS = "id, user, name, body, answers, link, barred, first, last, suspended"
_HOLDER_COLUMNS = {
    "held_events": "user",
    "group_events": "chat",
    "subscriptions": "chat",
    "follows": "user",
    "entrants": "user",
    "earned": "user",
}
"""The tables in which a holder has rows about an event, each with the column that names the holder."""
_HOLD = "REPLACE INTO held_events (user, event, lang) VALUES (?, ?, ?)"
_DROP_NOTICE = "DELETE FROM event_notices WHERE user = ? AND event = ?"
_ATTACHED_ROWS = f"SELECT rosters.rowid FROM user_events JOIN rosters ON {IS_ATTACHED} WHERE id = ?"


class UserEvent(NamedTuple):
    id: str
    owner: int
    name: str
    """The id that the event's file had when it was first sent."""
    body: bytes
    answers: str
    """What the owner told /newevent, as JSON. It is empty for an event that was sent as a file."""
    link: str | None
    """The secret with which others add the event. It is None while the event is not shared."""
    barred: bool
    """True if an admin has taken the event down."""
    first: int
    """The event runs, and its reminders fall, between `first` and `last`."""
    last: int
    suspended: str = ""
    """Why the event is not scored until its owner saves it again: `slow` or `error`. It is usually empty."""


async def _select(db: Database, condition: str, *args: object) -> list[UserEvent]:
    rows = await db.rows(f"SELECT {_COLUMNS} FROM user_events WHERE {condition}", *args)
    return [UserEvent(*row) for row in rows]


async def held_by(db: Database, user: int) -> list[UserEvent]:
    """Returns the events that a user holds, oldest first."""
    return await _select(db, "id IN (SELECT event FROM held_events WHERE user = ?) ORDER BY rowid", user)


async def by_id(db: Database, event: str) -> UserEvent | None:
    events = await _select(db, "id = ?", event)
    return events[0] if events else None


async def by_link(db: Database, link: str) -> UserEvent | None:
    events = await _select(db, "link = ?", link)
    return events[0] if events else None


async def published_by_link(db: Database, link: str) -> str | None:
    """Returns the id of the event that had this link until it was published."""
    ids: list[str] = await db.column("SELECT event FROM published_links WHERE link = ?", link)
    return ids[0] if ids else None


async def shared(db: Database, first: int, count: int) -> list[UserEvent]:
    """Returns `count` of the events that have a link, newest first, after skipping `first` of them."""
    return await _select(db, "link IS NOT NULL ORDER BY rowid DESC LIMIT ? OFFSET ?", count, first)


async def reminding(db: Database, start: int, end: int) -> list[UserEvent]:
    """Returns the events that may run, or have a reminder, between those times."""
    return await _select(db, "first < ? AND last > ? AND suspended = ''", end, start)


async def exist(db: Database) -> bool:
    return await db.exists("SELECT 1 FROM user_events LIMIT 1")


async def holders(db: Database, event: str) -> int:
    """Returns how many users hold an event, including its owner."""
    return int(await db.value("SELECT count(*) FROM held_events WHERE event = ?", event))


async def holders_of(db: Database, event: str) -> list[int]:
    return await db.column("SELECT user FROM held_events WHERE event = ?", event)


async def save(db: Database, event: UserEvent, lang: str) -> None:
    """Stores an event and lets its owner hold it. A new version keeps the owner, name, link and bar."""
    sql = f"""
        INSERT INTO user_events ({_COLUMNS})
        VALUES (:id, :owner, :name, :body, :answers, :link, :barred, :first, :last, :suspended)
        ON CONFLICT (id) DO UPDATE
        SET body = :body, answers = :answers, first = :first, last = :last, suspended = :suspended
    """
    async with db.transaction() as tx:
        await tx.execute(sql, event._asdict())
        await tx.execute(_HOLD, (event.owner, event.id, lang))
        await tx.execute(_DROP_NOTICE, (event.owner, event.id))


async def suspend(db: Database, event: UserEvent, reason: str) -> bool:
    """Suspends that very text of an event. Returns False if it is suspended already, or has been replaced."""
    sql = "UPDATE user_events SET suspended = ? WHERE id = ? AND body = ? AND suspended = ''"
    return await db.change(sql, reason, event.id, event.body) > 0


async def share(db: Database, event: str, link: str) -> None:
    """Gives an event its link, unless it has one already or is barred."""
    sql = "UPDATE user_events SET link = ? WHERE id = ? AND link IS NULL AND NOT barred"
    await db.write(sql, link, event)


async def hold(db: Database, user: int, event: str, lang: str) -> None:
    await db.write(_HOLD, user, event, lang)


async def is_held(db: Database, user: int, event: str) -> bool:
    return await db.exists("SELECT 1 FROM held_events WHERE user = ? AND event = ?", user, event)


async def _take_from_holders(db: Database, event: str, condition: str, *args: object) -> None:
    """Deletes the rows that some holders have about an event.

    `condition` is the SQL that selects those holders, with `{holder}` in the place of the column.
    """
    async with db.transaction() as tx:
        for table, column in _HOLDER_COLUMNS.items():
            is_selected = condition.format(holder=column)
            await tx.execute(f"DELETE FROM {table} WHERE event = ? AND {is_selected}", (event, *args))
        # An entry in a yearly event names its edition, which is the id, a hyphen and the year.
        is_selected = condition.format(holder="user")
        sql = f"DELETE FROM entrants WHERE event > ? AND event < ? AND {is_selected}"
        await tx.execute(sql, (f"{event}-", f"{event}.", *args))


async def stop_holding(db: Database, user: int, event: str) -> None:
    """Takes an event from one holder, with their reminders, their entry and their earned awards in it."""
    await _take_from_holders(db, event, "{holder} = ?", user)
    await db.write(_DROP_NOTICE, user, event)


async def bar(db: Database, event: UserEvent) -> None:
    """Takes an event from all holders but its owner, and stops it from being shared again."""
    await db.write("UPDATE user_events SET link = NULL, barred = 1 WHERE id = ?", event.id)
    await _take_from_holders(db, event.id, "{holder} != ?", event.owner)
    await groups.forget_event(db, event.id)


async def delete(db: Database, event: str) -> None:
    """Deletes an event, with its member lists, its results and all that anyone has stored about it."""
    await db.write(f"DELETE FROM rosters WHERE rowid IN ({_ATTACHED_ROWS})", event)
    await _take_from_holders(db, event, "TRUE")
    await db.write("UPDATE user_events SET link = NULL WHERE id = ?", event)  # or `hand_over` would keep it
    await forgetting.forget_event(db, event)
    await hand_over(db, event)


async def hand_over(db: Database, event: str) -> None:
    """Forgets an event as a user's own, as when it is published for all.

    Its reminders, entries, groups and link stay, and its member lists become everyone's. Its author's
    callsign goes, since they could no longer take it off.
    """
    share_lists = f"UPDATE OR REPLACE rosters SET user = ? WHERE rowid IN ({_ATTACHED_ROWS})"
    async with db.transaction() as tx:
        await tx.execute(share_lists, (EVERYONE, event))
        keep_link = (
            "REPLACE INTO published_links SELECT link, id FROM user_events WHERE id = ? AND link NOTNULL"
        )
        await tx.execute(keep_link, (event,))
        await tx.execute("UPDATE event_owners SET callsign = '' WHERE event = ?", (event,))
        await tx.execute("DELETE FROM held_events WHERE event = ?", (event,))
        await tx.execute("DELETE FROM user_events WHERE id = ?", (event,))


async def delete_owned(db: Database, user: int) -> None:
    for event in await _select(db, "user = ?", user):
        await delete(db, event.id)
