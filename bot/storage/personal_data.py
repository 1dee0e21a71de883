"""All that is stored about one user: listed, or erased."""

from typing import Any

from bot.storage.database import Database

USER_TABLES = (
    "users", "aliases", "qsos", "books", "imports", "replaced", "digests", "applied", "words", "earned",
    "entrants", "rosters", "drafts",
)  # fmt: skip
CHAT_TABLES = ("subscriptions", "reminded")


async def describe(db: Database, user: int) -> dict[str, list[dict[str, Any]]]:
    """What is stored about a user beside their QSOs and what is derived from those."""
    columns = {
        "users": "lang, callsign, zone",
        "aliases": "callsign, other",
        "imports": "time, callsign, added, enriched",
        "words": "call, fact, answer",
        "earned": "callsign, event, award",
        "entrants": "event, callsign, removed",
        "rosters": "name, loaded, body",
        "drafts": "kind, token",
        "subscriptions": "event, enabled, since",
        "reminded": "reminder",
    }
    found = {}
    for table, names in columns.items():
        rows = await db.rows(
            f"SELECT {names} FROM {table} WHERE {'chat' if table in CHAT_TABLES else 'user'} = ?", user
        )
        found[table] = [dict(zip(names.split(", "), row, strict=True)) for row in rows]
    return found


async def erase(db: Database, user: int) -> None:
    async with db.transaction() as tx:
        for table in USER_TABLES:
            await tx.execute(f"DELETE FROM {table} WHERE user = ?", (user,))
        for table in CHAT_TABLES:
            await tx.execute(f"DELETE FROM {table} WHERE chat = ?", (user,))
    await db.scrub()
