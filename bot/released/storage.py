"""Released names of storage and member lists."""

from bot.rules.rosters import ALWAYS_A_MEMBER, Roster
from bot.storage.database import Database
from bot.storage.files import RosterRow, put_roster
from bot.storage.personal_data import delete_rows


async def save_roster(db: Database, user: int, name: str, roster: Roster | None) -> None:
    await put_roster(db, user, name, RosterRow(roster.digest, roster.loaded, roster.text) if roster else None)


async def erase(db: Database, user: int) -> None:
    await delete_rows(db, user)
    await db.scrub()


def _dated(self: Roster) -> frozenset[str]:
    return frozenset(call for call, spans in self.members.items() if spans != ALWAYS_A_MEMBER)


dated = property(_dated)
