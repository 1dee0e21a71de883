"""Adapters that keep the names of release 1.0 in storage and member lists working."""

import asyncio
import sqlite3
from collections import Counter

from bot.released.keywords import class_with_old_keywords, function_with_old_keywords
from bot.rules.rosters import ALWAYS_A_MEMBER, Roster
from bot.storage import profiles, roster_texts, users
from bot.storage.db.database import Database
from bot.storage.files import drop_roster
from bot.storage.personal_data import delete_rows
from bot.storage.qsos.summaries import adjust_summaries

Profile = class_with_old_keywords(profiles.Profile, books="summaries", words="answers")
set_word = function_with_old_keywords(users.set_answers, word="answers")


async def save_roster(db: Database, user: int, name: str, roster: Roster | None) -> None:
    """Stores a member list, or deletes the stored one if `roster` is None."""
    if roster is None:
        await drop_roster(db, user, name)
    else:
        key = roster_texts.RosterKey(owner=user, name=name)
        await asyncio.to_thread(roster_texts.save, db.path, key, roster.digest, roster.loaded, roster.text)


async def erase(db: Database, user: int) -> None:
    """Deletes all of a user's rows, and tries once to clear them from the write-ahead log."""
    await delete_rows(db, user)
    await db.scrub()


def _dated(self: Roster) -> frozenset[str]:
    """Returns the members of a roster whose membership has dates."""
    return frozenset(call for call, spans in self.members.items() if spans != ALWAYS_A_MEMBER)


dated = property(_dated)


def recount_books(db: sqlite3.Connection, user: int) -> None:
    """Rebuilds the summaries of a user's own calls from their QSOs."""
    db.execute("DELETE FROM books WHERE user = ?", (user,))
    sql = (
        "SELECT own, setup, count(*), min(time), max(time) FROM qsos "
        "WHERE user = ? AND NOT hidden GROUP BY own, setup"
    )
    for own, setup, count, first, last in db.execute(sql, (user,)).fetchall():
        adjust_summaries(db, user, Counter({(own, setup): count}), first, last)
