"""Stores the files that people send: added events, member lists, and drafts.

A draft is something that waits for its sender, such as a file to be confirmed. A user has at most one draft
of each kind. Its token says which one that is, so that an old button cannot act on a newer draft.
"""

from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.qsos.rows import NEW_REVISION

EVERYONE = -1
"""Stands in the place of a user for the member lists that all users share."""

RosterVersion = tuple[str, int]
"""The digest of a member list, and the time at which it was obtained."""


class StoredFile(NamedTuple):
    """The last good copy of an added event's file."""

    origin: str
    """Where the file came from. A stored one is from the operator's `folder`, or from the `chat`."""
    name: str
    """The file's name in the folder, or the event's id for one from the chat."""
    body: bytes | None
    """It is None if the event has been withdrawn."""


async def event_files_stamp(db: Database) -> tuple[int, int]:
    """Returns a value that changes whenever `event_files` would return something else."""
    # Every save takes a `seq` that has never been used, so even a replacement changes the sum.
    [(count, sum_of_seqs)] = await db.rows("SELECT count(*), total(seq) FROM event_files")
    return count, sum_of_seqs


async def event_files(db: Database) -> list[StoredFile]:
    """Returns the files of all added events, oldest first."""
    rows = await db.rows("SELECT origin, name, body FROM event_files ORDER BY seq")
    return [StoredFile(*row) for row in rows]


async def save_event_file(db: Database, file: StoredFile) -> None:
    sql = "REPLACE INTO event_files (origin, name, body) VALUES (?, ?, ?)"
    await db.write(sql, file.origin, file.name, file.body)


async def drop_event_file(db: Database, origin: str, name: str) -> None:
    await db.write("DELETE FROM event_files WHERE origin = ? AND name = ?", origin, name)


async def note_published(db: Database, event: str, now: int) -> None:
    """Records when an added event first appeared. A later call for the same event changes nothing."""
    await db.write("INSERT OR IGNORE INTO published (event, time) VALUES (?, ?)", event, now)


async def rosters_of(db: Database, user: int) -> dict[str, RosterVersion]:
    """Returns the version of each member list that a user has stored, by the list's name."""
    rows = await db.rows("SELECT name, digest, loaded FROM rosters WHERE user = ?", user)
    return {name: (digest, loaded) for name, digest, loaded in rows}


async def shared_rosters(db: Database) -> dict[str, RosterVersion]:
    return await rosters_of(db, EVERYONE)


async def roster_text(db: Database, user: int, name: str) -> str | None:
    text: str | None = await db.value("SELECT body FROM rosters WHERE user = ? AND name = ?", user, name)
    return text


async def drop_roster(db: Database, user: int, name: str) -> None:
    """Deletes a member list. A user's own list bears on their scores, so their revision changes with it."""
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM rosters WHERE user = ? AND name = ?", (user, name))
        if user != EVERYONE:
            await tx.execute(NEW_REVISION, (user,))


async def save_draft(db: Database, user: int, kind: str, token: str, body: bytes) -> None:
    """Stores a draft in place of the user's earlier one of that kind."""
    sql = "REPLACE INTO drafts (user, kind, token, body) VALUES (?, ?, ?, ?)"
    await db.write(sql, user, kind, token, body)


async def draft(db: Database, user: int, kind: str, token: str) -> bytes | None:
    """Returns the draft with that token, or None if it has been dropped or replaced."""
    sql = "SELECT body FROM drafts WHERE user = ? AND kind = ? AND token = ?"
    body: bytes | None = await db.value(sql, user, kind, token)
    return body


async def latest_draft(db: Database, user: int, kind: str) -> bytes | None:
    """Returns the user's draft of that kind, whatever its token."""
    body: bytes | None = await db.value("SELECT body FROM drafts WHERE user = ? AND kind = ?", user, kind)
    return body


async def draft_size(db: Database, user: int, kind: str) -> int:
    """Returns the size in bytes of the user's draft of that kind, or 0 if there is none."""
    size = await db.value("SELECT length(body) FROM drafts WHERE user = ? AND kind = ?", user, kind)
    return size or 0


async def drop_draft(db: Database, user: int, kind: str, token: str) -> None:
    await db.write("DELETE FROM drafts WHERE user = ? AND kind = ? AND token = ?", user, kind, token)
