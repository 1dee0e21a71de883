"""Stores which calls hunters have looked up in the stations' logs, and what they were told of those logs.

`event` is the id of one year's edition, and `file_id` the id that all the editions share.
"""

import json
from collections.abc import Sequence
from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.qsos.rows import IN_LIST

# The parameters are ?1 the edition, ?2 the file's id, and ?3 whether the event is everyone's.
_SELECT_HUNTERS = """
    WITH audience (user, lang, has_joined) AS (
        SELECT user, lang, 1 FROM held_events WHERE event = ?2
        UNION ALL SELECT user, '', 1 FROM entrants WHERE event = ?1 AND NOT removed
        UNION ALL SELECT chat, lang, 0 FROM subscriptions WHERE ?3 AND enabled AND event IN (?2, '*')
    )
    SELECT user, callsign, max(audience.lang), max(has_joined),
        (SELECT json_group_array(other) FROM aliases WHERE aliases.user = users.user),
        ifnull(digest, ''), ifnull(figures, ''), ifnull(told, 0)
    FROM audience JOIN users USING (user)
    LEFT JOIN (SELECT * FROM found_figures WHERE event = ?1) USING (user)
    WHERE callsign != '' AND user NOT IN found_muted
        AND user NOT IN (SELECT chat FROM subscriptions WHERE event = ?2 AND NOT enabled)
        AND user NOT IN (SELECT user FROM entrants WHERE event = ?1 AND muted)
    GROUP BY user
"""


class Hunter(NamedTuple):
    """A user who is to hear of an event's logs, with what those gave them when the bot last looked."""

    user: int
    callsign: str
    lang: str
    has_joined: bool
    """True for a holder or an entrant, and False for one who only has reminders."""
    aliases: list[str]
    digest: str
    figures: str
    told: int


class Round(NamedTuple):
    """A row of `found_rounds`, whose columns explain the fields."""

    version: str = ""
    changed: int = 0
    again: int = 0


async def with_logs(db: Database, events: Sequence[str]) -> set[str]:
    """Returns those of the events that have any station's log."""
    sql = """
        SELECT value FROM json_each(?)
        WHERE EXISTS (SELECT 1 FROM station_uploads WHERE event = value AND is_complete)
    """
    return set(await db.column(sql, json.dumps(events)))


async def record_count(db: Database, event: str, calls: Sequence[str]) -> int:
    """Returns how many records of those calls the event's logs have."""
    sql = f"SELECT count(*) FROM station_qsos WHERE event = ? AND call {IN_LIST}"
    return int(await db.value(sql, event, json.dumps(calls)))


async def last_upload(db: Database, event: str) -> int:
    return int(await db.value("SELECT ifnull(max(time), 0) FROM station_uploads WHERE event = ?", event))


async def looked_up(db: Database, user: int, event: str, since: int) -> list[str]:
    sql = "SELECT call FROM call_lookups WHERE user = ? AND event = ? AND time > ?"
    return await db.column(sql, user, event, since)


async def note_lookups(db: Database, user: int, event: str, calls: Sequence[str], now: int) -> None:
    rows = [(user, event, call, now) for call in calls]
    async with db.transaction() as tx:
        await tx.executemany("REPLACE INTO call_lookups (user, event, call, time) VALUES (?, ?, ?, ?)", rows)


async def drop_lookups(db: Database, until: int) -> None:
    # Looking first avoids a write, which might have to wait for an import.
    if await db.exists("SELECT 1 FROM call_lookups WHERE time <= ? LIMIT 1", until):
        await db.write("DELETE FROM call_lookups WHERE time <= ?", until)


async def hunters(db: Database, event: str, file_id: str, *, is_shared: bool) -> list[Hunter]:
    """Returns the holders, entrants and subscribers who have a callsign and have not asked for silence."""
    rows = map(Hunter._make, await db.slow_rows(_SELECT_HUNTERS, event, file_id, is_shared))
    return [row._replace(aliases=json.loads(str(row.aliases))) for row in rows]


async def save_figures(db: Database, event: str, hunter: Hunter) -> None:
    """Stores what a hunter now has, unless their data has been erased meanwhile."""
    sql = """
        REPLACE INTO found_figures (event, user, digest, figures, told)
        SELECT ?, user, ?, ?, ? FROM users WHERE user = ?
    """
    await db.write(sql, event, hunter.digest, hunter.figures, hunter.told, hunter.user)


async def rounds(db: Database) -> dict[str, Round]:
    rows = await db.rows("SELECT event, version, changed, again FROM found_rounds")
    return {event: Round(*columns) for event, *columns in rows}


async def save_round(db: Database, event: str, state: Round) -> None:
    await db.write(
        "REPLACE INTO found_rounds (event, version, changed, again) VALUES (?, ?, ?, ?)", event, *state
    )


async def is_muted(db: Database, user: int) -> bool:
    return await db.exists("SELECT 1 FROM found_muted WHERE user = ?", user)


async def set_muted(db: Database, user: int, *, muted: bool) -> None:
    if muted:
        await db.write("REPLACE INTO found_muted (user) VALUES (?)", user)
    else:
        await db.write("DELETE FROM found_muted WHERE user = ?", user)
