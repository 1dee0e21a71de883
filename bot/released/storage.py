"""Released names of storage and member lists."""

import asyncio

from bot.rules.rosters import ALWAYS_A_MEMBER, Roster
from bot.storage import roster_texts
from bot.storage.database import Database
from bot.storage.files import drop_roster
from bot.storage.personal_data import delete_rows


async def save_roster(db: Database, user: int, name: str, roster: Roster | None) -> None:
    if roster is None:
        await drop_roster(db, user, name)
    else:
        key = roster_texts.RosterKey(user, name)
        await asyncio.to_thread(roster_texts.save, db.path, key, roster.digest, roster.loaded, roster.text)


async def erase(db: Database, user: int) -> None:
    await delete_rows(db, user)
    await db.scrub()


def _dated(self: Roster) -> frozenset[str]:
    return frozenset(call for call, spans in self.members.items() if spans != ALWAYS_A_MEMBER)


dated = property(_dated)
