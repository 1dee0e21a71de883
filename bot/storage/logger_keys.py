"""Stores the hashes of the keys with which logging programs upload QSOs. A user has at most one key."""

from typing import NamedTuple

from bot.storage.db.database import Database


class KeyOwner(NamedTuple):
    user: int
    lang: str
    """The language of the user's Telegram app when the key was made."""


async def has_key(db: Database, user: int) -> bool:
    return await db.exists("SELECT 1 FROM logger_keys WHERE user = ?", user)


async def set_key(db: Database, owner: KeyOwner, key_hash: str) -> bool:
    """Stores a user's key, and returns whether it replaces an earlier one."""
    had_key = await has_key(db, owner.user)
    sql = "REPLACE INTO logger_keys (user, hash, lang) VALUES (?, ?, ?)"
    await db.write(sql, owner.user, key_hash, owner.lang)
    return had_key


async def drop_key(db: Database, user: int) -> None:
    await db.write("DELETE FROM logger_keys WHERE user = ?", user)


async def owner_of(db: Database, key_hash: str) -> KeyOwner | None:
    rows = await db.rows("SELECT user, lang FROM logger_keys WHERE hash = ?", key_hash)
    return KeyOwner(*rows[0]) if rows else None
