"""Finds the member lists that authors have attached to their events.

Such a list is one of its author's rows in `rosters`. It is attached by its name, which is the event's id, a
hyphen and a number. A row of that name that belongs to anyone else is just that user's own list.
"""

import json
from collections.abc import Iterable
from typing import NamedTuple

from bot.storage.db.database import Database

# A full stop is the character after the hyphen. Unlike GLOB, a range of names can use the table's key.
IS_ATTACHED = """
    rosters.user = user_events.user
    AND rosters.name > user_events.id || '-' AND rosters.name < user_events.id || '.'
"""
"""The condition that joins a row of `user_events` to its lists in `rosters`."""


class AttachedRoster(NamedTuple):
    author: int
    name: str
    digest: str
    loaded: int


async def of_events(db: Database, events: Iterable[str]) -> list[AttachedRoster]:
    """Returns the lists that are attached to saved events, given their ids."""
    sql = f"""
        SELECT rosters.user, rosters.name, digest, loaded
        FROM user_events JOIN rosters ON {IS_ATTACHED} WHERE id IN (SELECT value FROM json_each(?))
    """
    return [AttachedRoster(*row) for row in await db.rows(sql, json.dumps(list(events)))]
