"""Added events, member lists, and files that wait for confirmation."""

from typing import NamedTuple

from bot.storage.db.database import Database
from bot.storage.qsos.rows import NEW_REVISION

EVERYONE = -1


class StoredFile(NamedTuple):
    origin: str
    name: str
    body: bytes | None


async def event_files_stamp(db: Database) -> tuple[int, int]:
    """Changes whenever `event_files` would give something else."""
    return tuple((await db.rows("SELECT count(*), total(seq) FROM event_files"))[0])


async def event_files(db: Database) -> list[StoredFile]:
    """Oldest first."""
    return [
        StoredFile(*row) for row in await db.rows("SELECT origin, name, body FROM event_files ORDER BY seq")
    ]


async def save_event_file(db: Database, file: StoredFile) -> None:
    await db.write("REPLACE INTO event_files (origin, name, body) VALUES (?, ?, ?)", *file)


async def drop_event_file(db: Database, origin: str, name: str) -> None:
    await db.write("DELETE FROM event_files WHERE origin = ? AND name = ?", origin, name)


async def rosters_of(db: Database, user: int) -> dict[str, tuple[str, int]]:
    """The digest and date of each list."""
    rows = await db.rows("SELECT name, digest, loaded FROM rosters WHERE user = ?", user)
    return {name: (digest, loaded) for name, digest, loaded in rows}


async def shared_rosters(db: Database) -> dict[str, tuple[str, int]]:
    return await rosters_of(db, EVERYONE)


async def roster_text(db: Database, user: int, name: str) -> str | None:
    rows = await db.rows("SELECT body FROM rosters WHERE user = ? AND name = ?", user, name)
    return rows[0][0] if rows else None


async def drop_roster(db: Database, user: int, name: str) -> None:
    async with db.transaction() as tx:
        await tx.execute("DELETE FROM rosters WHERE user = ? AND name = ?", (user, name))
        if user != EVERYONE:
            await tx.execute(NEW_REVISION, (user,))


async def save_draft(db: Database, user: int, kind: str, token: str, body: bytes) -> None:
    await db.write("REPLACE INTO drafts VALUES (?, ?, ?, ?)", user, kind, token, body)


async def draft(db: Database, user: int, kind: str, token: str) -> bytes | None:
    rows = await db.rows("SELECT body FROM drafts WHERE (user, kind, token) = (?, ?, ?)", user, kind, token)
    return rows[0][0] if rows else None


async def draft_size(db: Database, user: int, kind: str) -> int:
    [(size,)] = await db.rows(
        "SELECT total(length(body)) FROM drafts WHERE (user, kind) = (?, ?)", user, kind
    )
    return int(size)


async def drop_draft(db: Database, user: int, kind: str, token: str) -> None:
    await db.write("DELETE FROM drafts WHERE (user, kind, token) = (?, ?, ?)", user, kind, token)


async def note_published(db: Database, event: str, now: int) -> None:
    await db.write("INSERT OR IGNORE INTO published VALUES (?, ?)", event, now)


async def latest_draft(db: Database, user: int, kind: str) -> bytes | None:
    rows = await db.rows("SELECT body FROM drafts WHERE (user, kind) = (?, ?)", user, kind)
    return rows[0][0] if rows else None
