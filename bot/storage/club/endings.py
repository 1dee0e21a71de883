"""Finds the chats that are to hear that an event has ended: its groups, its entrants and its owner."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.subscriptions import Subscriber


class Ending(NamedTuple):
    """The end of one edition of an event."""

    file_id: str
    edition: str
    time: int
    reminder: str
    """The name under which a chat is marked as having heard."""
    series: str
    """The name that stays the same if the event's dates are moved."""


# The parameters are ?1 to ?5 the fields of `Ending`, ?6 the admins as JSON, ?7 `after`, ?8 `most`.
# A chat's switch for the event decides, or else its switch for all events. With neither, `unasked` does:
# an entrant or an admin may never have touched reminders, while a group and an author began with them on.
_SELECT_OWED = """
    WITH concerned (chat, unasked, lang) AS (
        SELECT chat, 0, '' FROM group_events WHERE event = ?1
        UNION ALL SELECT user, 0, '' FROM user_events WHERE id = ?1
        UNION ALL SELECT user, NOT muted, lang FROM entrants WHERE event = ?2 AND NOT removed AND since < ?3
        UNION ALL SELECT value, 1, '' FROM json_each(?6)
            WHERE EXISTS (SELECT 1 FROM entrants WHERE event = ?2 AND NOT removed AND since < ?3)
    ),
    listeners AS (
        SELECT chat, max(unasked) AS unasked, max(lang) AS lang FROM concerned WHERE chat > ?7 GROUP BY chat
    )
    SELECT
        listeners.chat,
        coalesce(nullif(users.lang, ''), own.lang, every.lang, nullif(listeners.lang, ''), 'en'),
        coalesce(nullif(users.zone, ''), own.zone, every.zone, ''),
        topic
    FROM listeners
        LEFT JOIN users ON users.user = listeners.chat
        LEFT JOIN chats ON chats.chat = listeners.chat
        LEFT JOIN subscriptions AS own ON own.chat = listeners.chat AND own.event = ?1
        LEFT JOIN subscriptions AS every ON every.chat = listeners.chat AND every.event = '*'
    WHERE NOT ifnull(paused, 0)
        AND coalesce(own.enabled, every.enabled, unasked)
        AND (unasked OR coalesce(own.since, every.since) < ?3)
        AND NOT EXISTS (
            SELECT 1 FROM reminded
            WHERE reminded.chat = listeners.chat AND (reminder = ?4 OR reminder = ?5 AND expires > ?3)
        )
    ORDER BY listeners.chat LIMIT ?8
"""


async def owed(
    db: Database, ending: Ending, admins: Iterable[int], after: int, most: int
) -> list[Subscriber]:
    """Returns the first `most` chats with an id above `after` that are still to hear of an end.

    `admins` are the owners of an event that is everyone's. They hear only if it has entrants.
    """
    rows = await db.rows(_SELECT_OWED, *ending, json.dumps(list(admins)), after, most)
    return [Subscriber(*row) for row in rows]
