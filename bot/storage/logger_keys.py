"""The hashes of the keys with which loggers upload."""

from typing import NamedTuple

from bot.storage.db.database import Database


class KeyOwner(NamedTuple):
    user: int
    lang: str


async def set_key(db: Database, owner: KeyOwner, key_hash: str) -> bool:
    """Whether it replaces another."""
    had = await db.rows("SELECT 1 FROM logger_keys WHERE user = ?", owner.user)
    await db.write("REPLACE INTO logger_keys VALUES (?, ?, ?)", owner.user, key_hash, owner.lang)
    return bool(had)


async def drop_key(db: Database, user: int) -> None:
    await db.write("DELETE FROM logger_keys WHERE user = ?", user)


async def owner_of(db: Database, key_hash: str) -> KeyOwner | None:
    rows = await db.rows("SELECT user, lang FROM logger_keys WHERE hash = ?", key_hash)
    return KeyOwner(*rows[0]) if rows else None
