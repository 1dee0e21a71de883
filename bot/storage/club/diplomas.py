"""Stores the register of an event's diplomas, and the pictures that they are drawn on.

A row holds all that its diploma says, so the PDF comes out the same whatever becomes of the event's rules.
`event` is the id of one year's edition.
"""

import hashlib
import json
import secrets
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from bot.storage.db.connection import connect
from bot.storage.db.database import Database

MOST_PICTURES = 5
"""An event keeps so many pictures: the present one, and those on which diplomas have been issued."""
_CODE_BYTES = 12


class Wording(NamedTuple):
    """What a diploma says in one language, as plain text."""

    event_title: str
    award: str
    figure: str
    evidence: str


class Earned(NamedTuple):
    """A diploma that is to be issued."""

    call: str
    prize: str
    wording: dict[str, Wording]
    """It is by language."""


class Terms(NamedTuple):
    """What all the diplomas that are issued at one moment share."""

    issued: int
    issuer: str
    kind: str
    picture: str


class Issued(NamedTuple):
    """A diploma in the register."""

    code: str
    event: str
    number: int
    call: str
    prize: str
    issued: int
    issuer: str
    kind: str
    picture: str
    wording: str
    revoked: int
    """When it was revoked, or 0 while it is valid."""

    def says(self, lang: str) -> Wording:
        return Wording(*json.loads(self.wording)[lang])


class Holder(NamedTuple):
    user: int
    callsign: str
    lang: str
    """The language in which they added or entered the event, if that is known."""


_SELECT = f"SELECT {', '.join(Issued._fields)} FROM diplomas"


async def issue(db: Database, event: str, earned: Iterable[Earned], terms: Terms) -> int:
    """Gives the next number to each diploma that has none, in one transaction. Returns how many were new.

    It issues none if the owner has meanwhile stopped the issue, or changed the picture.
    """
    sql = """
        INSERT INTO diplomas (event, code, call, prize, wording, issued, issuer, kind, picture, number)
        SELECT event, ?2, ?3, ?4, ?5, ?6, ?7, ?8, picture,
            (SELECT coalesce(max(number), 0) + 1 FROM diplomas WHERE event = ?1)
        FROM result_settings WHERE event = ?1 AND issuing != '' AND picture = ?9
        ON CONFLICT (event, call, prize) DO NOTHING
    """
    rows = []
    for call, prize, wording in earned:
        code = secrets.token_hex(_CODE_BYTES)
        rows.append((event, code, call, prize, json.dumps(wording, ensure_ascii=False), *terms))
    async with db.transaction() as tx:
        cursor = await tx.executemany(sql, rows)
        return cursor.rowcount


async def _one(db: Database, condition: str, *args: object) -> Issued | None:
    rows = await db.rows(f"{_SELECT} WHERE {condition}", *args)
    return Issued(*rows[0]) if rows else None


async def by_code(db: Database, code: str) -> Issued | None:
    return await _one(db, "code = ?", code)


async def by_number(db: Database, event: str, number: int) -> Issued | None:
    return await _one(db, "event = ? AND number = ?", event, number)


async def of_call(db: Database, event: str, call: str) -> list[Issued]:
    """Returns a callsign's diplomas, revoked ones included, the earliest first."""
    rows = await db.rows(f"{_SELECT} WHERE event = ? AND call = ? ORDER BY number", event, call)
    return [Issued(*row) for row in rows]


async def page_of(db: Database, event: str, first: int, count: int) -> list[Issued]:
    """Returns `count` diplomas in the order of their numbers, after skipping `first` of them."""
    sql = f"{_SELECT} WHERE event = ? AND number > ? ORDER BY number LIMIT ?"
    return [Issued(*row) for row in await db.rows(sql, event, first, count)]


async def count_of(db: Database, event: str) -> int:
    return int(await db.value("SELECT coalesce(max(number), 0) FROM diplomas WHERE event = ?", event))


def register_of(database: Path, event: str) -> list[Issued]:
    """Returns all of an event's diplomas. It blocks, so it is for jobs."""
    with connect(database) as db:
        return [Issued(*row) for row in db.execute(f"{_SELECT} WHERE event = ? ORDER BY number", (event,))]


def validity_of(database: Path, event: str) -> dict[tuple[str, str], bool]:
    """Returns whether each issued diploma is valid, by its callsign and prize. It blocks."""
    with connect(database) as db:
        rows = db.execute("SELECT call, prize, revoked FROM diplomas WHERE event = ?", (event,))
        return {(call, prize): not revoked for call, prize, revoked in rows}


async def set_revoked(db: Database, event: str, number: int, when: int) -> None:
    """Revokes a diploma, or restores it if `when` is 0. One that is revoked already keeps its date."""
    sql = "UPDATE diplomas SET revoked = ?1 WHERE event = ?2 AND number = ?3 AND (?1 = 0 OR revoked = 0)"
    await db.write(sql, when, event, number)


async def set_picture(db: Database, event: str, picture: bytes | None) -> bool:
    """Chooses a picture, or the default design, and stops the issue until the owner has seen a sample.

    Returns False, and changes nothing, if that would make more than `MOST_PICTURES`.
    """
    digest = hashlib.blake2s(picture, digest_size=6).hexdigest() if picture else ""
    async with db.transaction() as tx:
        sql = "SELECT DISTINCT picture FROM diplomas WHERE event = ? AND picture != ''"
        kept = {used for (used,) in await tx.execute_fetchall(sql, (event,))}
        if picture:
            kept.add(digest)
            if len(kept) > MOST_PICTURES:
                return False
            await tx.execute("REPLACE INTO diploma_pictures VALUES (?, ?, ?)", (event, digest, picture))
        sql = (
            "DELETE FROM diploma_pictures WHERE event = ? AND digest NOT IN (SELECT value FROM json_each(?))"
        )
        await tx.execute(sql, (event, json.dumps(list(kept))))
        sql = """
            INSERT INTO result_settings (event, picture) VALUES (?1, ?2)
            ON CONFLICT DO UPDATE SET picture = ?2, issuing = '' WHERE picture != ?2
        """
        await tx.execute(sql, (event, digest))
    return True


def picture_of(database: Path, event: str, digest: str) -> bytes | None:
    """Returns a stored picture, or None for the default design. It blocks, so it is for jobs."""
    with connect(database) as db:
        sql = "SELECT body FROM diploma_pictures WHERE event = ? AND digest = ?"
        row = db.execute(sql, (event, digest)).fetchone()
    return row[0] if row else None


async def holders_of(db: Database, event: str, file_id: str) -> list[Holder]:
    """Returns the users with a callsign who hold, follow or entered an event, unless they hid or muted it."""
    sql = """
        SELECT user, callsign, coalesce(
            (SELECT lang FROM held_events h WHERE h.user = users.user AND event = ?2),
            (SELECT lang FROM entrants e WHERE e.user = users.user AND event = ?1),
            ''
        )
        FROM users
        WHERE callsign != '' AND user IN (
            SELECT user FROM held_events WHERE event = ?2
            UNION SELECT user FROM entrants WHERE event = ?1 AND NOT removed
            UNION SELECT user FROM follows WHERE event = ?2
            EXCEPT SELECT user FROM follows WHERE event = ?2 AND NOT followed
            EXCEPT SELECT user FROM entrants WHERE event = ?1 AND muted
        )
    """
    return [Holder(*row) for row in await db.slow_rows(sql, event, file_id)]


async def untold(db: Database, event: str, calls: dict[int, str]) -> dict[int, list[int]]:
    """Returns the numbers of the valid diplomas that each user has not heard of, given their base calls."""
    sql = """
        SELECT CAST(holder.key AS INTEGER) AS holder_id, number
        FROM json_each(?2) holder CROSS JOIN diplomas ON event = ?1 AND call = holder.value
        WHERE NOT revoked AND NOT EXISTS (
            SELECT 1 FROM diplomas_told told
            WHERE told.user = holder_id AND told.event = ?1 AND told.number = diplomas.number
        )
        ORDER BY number
    """
    numbers: dict[int, list[int]] = {}
    for user, number in await db.slow_rows(sql, event, json.dumps(calls)):
        numbers.setdefault(user, []).append(number)
    return numbers


async def mark_told(db: Database, event: str, user: int, numbers: list[int]) -> None:
    sql = "INSERT OR IGNORE INTO diplomas_told SELECT ?, ?, value FROM json_each(?)"
    await db.write(sql, user, event, json.dumps(numbers))
