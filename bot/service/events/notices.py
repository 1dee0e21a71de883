"""Tells the holders of a user's event what has happened to it. `event_notices` says when they hear it."""

from bot.service.events.users_files import UsersFiles
from bot.storage import event_notices, user_events
from bot.storage.db.database import Database
from bot.storage.event_notices import News, Notice
from bot.storage.user_events import UserEvent
from bot.wording.texts import LANGUAGES

__all__ = ["Notice", "Notices"]
_LAST_KINDS = ("deleted", "barred")


class Notices:
    """Leaves, finds and marks notices. A `stored` argument is the event as its holders have known it."""

    def __init__(self, db: Database, files: UsersFiles) -> None:
        self._db = db
        self._files = files

    async def _news_of(self, stored: UserEvent, kind: str) -> News:
        event = await self._files.event_in(stored.body)
        titles = {lang: event.rules.title.say(lang) for lang in LANGUAGES}
        return News(event=stored.id, kind=kind, titles=titles)

    async def tell_holders(self, stored: UserEvent, kind: str) -> None:
        """Leaves a notice for all holders but the owner."""
        news = await self._news_of(stored, kind)
        await event_notices.tell_others(self._db, news, stored.owner, is_last=kind in _LAST_KINDS)

    async def tell_owner(self, stored: UserEvent, kind: str) -> None:
        await event_notices.tell_owner(self._db, await self._news_of(stored, kind), stored.owner)

    async def tell_of_erasure(self, owner: int) -> None:
        """Tells the holders of a user's events that those are deleted, just before that user is erased."""
        for stored in await user_events.held_by(self._db, owner):
            if stored.owner == owner:
                await self.tell_holders(stored, "deleted")

    async def due(self, now: int, most: int) -> list[Notice]:
        """Returns some of the notices that may be sent unasked now."""
        return await event_notices.due(self._db, now, most)

    async def unheard_by(self, user: int) -> list[Notice]:
        return await event_notices.unheard_by(self._db, user)

    async def mark_heard(self, notice: Notice, now: int) -> None:
        await event_notices.mark_heard(self._db, notice, now)

    async def hold_back(self, notice: Notice, until: int) -> None:
        """Keeps a notice from being sent unasked before that time."""
        await event_notices.hold_back(self._db, notice, until)
