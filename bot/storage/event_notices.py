"""Stores what the holders of users' events are still to hear: that one has changed, is suspended or is gone.

A holder has at most one notice about each event, and a newer one replaces it. After they have heard one, the
next is not sent unasked for some days, but waits for their next request. So an event's owner cannot write to
its holders at will by changing it. The exceptions are the owner's own notices and the news that an event is
gone, which comes only once.
"""

import json
from collections.abc import Mapping
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.storage.db.database import Database

QUIET_SECONDS = 6 * DAY
"""It is just under a week, so that an event whose dates move on every week loses no message."""
_COLUMNS = "user, event, kind, titles, lang"

# The parameters are ?1 the event, ?2 the kind, ?3 the titles, ?4 the owner and ?5 whether it is urgent.
_NOTIFY = """
    INSERT INTO event_notices (user, event, kind, titles, lang, quiet_until)
    SELECT user, event, ?2, ?3, lang, 0 FROM held_events WHERE event = ?1 AND user {relation} ?4
    ON CONFLICT DO UPDATE SET kind = ?2, titles = ?3, quiet_until = iif(?5, 0, quiet_until)
"""
_SELECT_DUE = f"""
    SELECT {_COLUMNS} FROM event_notices
    WHERE kind != '' AND quiet_until <= ? AND user NOT IN (SELECT chat FROM chats WHERE paused)
    LIMIT ?
"""


class Notice(NamedTuple):
    user: int
    event: str
    """The id in the event's file."""
    kind: str
    """The owner gets `slow` or `error`, and others `changed`, `suspended`, `deleted` or `barred`.

    `consent` is a change that has also hidden the holder's QSOs from the owner.
    """
    titles: Mapping[str, str]
    """The title under which the holder has known the event, by language."""
    lang: str
    """The language of the holder's app when they added the event."""


class News(NamedTuple):
    """What has happened to an event. The fields are those of a `Notice`."""

    event: str
    kind: str
    titles: Mapping[str, str]


def _notices_in(rows: list[tuple[int, str, str, str, str]]) -> list[Notice]:
    return [
        Notice(user=user, event=event, kind=kind, titles=json.loads(titles), lang=lang)
        for user, event, kind, titles, lang in rows
    ]


async def tell_owner(db: Database, news: News, owner: int) -> None:
    await db.write(_NOTIFY.format(relation="="), news.event, news.kind, json.dumps(news.titles), owner, True)


async def tell_others(db: Database, news: News, owner: int, *, is_last: bool = False) -> None:
    """Leaves a notice for each holder but the owner. The last one that there can be does not wait."""
    sql = _NOTIFY.format(relation="!=")
    await db.write(sql, news.event, news.kind, json.dumps(news.titles), owner, is_last)


async def change_kind(db: Database, event: str, users: list[int], kind: str) -> None:
    """Changes what the notice that waits for some of an event's holders is about."""
    sql = """
        UPDATE event_notices SET kind = ?
        WHERE event = ? AND kind != '' AND user IN (SELECT value FROM json_each(?))
    """
    await db.write(sql, kind, event, json.dumps(users))


async def unheard_by(db: Database, user: int) -> list[Notice]:
    rows = await db.rows(f"SELECT {_COLUMNS} FROM event_notices WHERE user = ? AND kind != ''", user)
    return _notices_in(rows)


async def due(db: Database, now: int, most: int) -> list[Notice]:
    """Returns some of the notices that may be sent unasked now."""
    return _notices_in(await db.rows(_SELECT_DUE, now, most))


async def mark_heard(db: Database, notice: Notice, now: int) -> None:
    """Notes that a holder has heard a notice, unless another has replaced it meanwhile."""
    sql = """
        UPDATE event_notices SET kind = '', titles = '{}', quiet_until = ?
        WHERE user = ? AND event = ? AND kind = ?
    """
    await db.write(sql, now + QUIET_SECONDS, notice.user, notice.event, notice.kind)


async def hold_back(db: Database, notice: Notice, until: int) -> None:
    sql = "UPDATE event_notices SET quiet_until = ? WHERE user = ? AND event = ?"
    await db.write(sql, until, notice.user, notice.event)


async def tidy(db: Database, now: int) -> None:
    """Deletes the notices that were heard, once their quiet days are over."""
    await db.write("DELETE FROM event_notices WHERE kind = '' AND quiet_until < ?", now)
