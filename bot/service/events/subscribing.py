"""Which chats want which reminders, and which have had them."""

import logging

from bot.rules.event import Event
from bot.scoring.results.progress import Progress
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import Services
from bot.storage import subscriptions
from bot.storage.db.database import persistently
from bot.storage.subscriptions import ALL, Subscriber

__all__ = ["ALL", "Subscriber", "Subscribers"]
log = logging.getLogger(__name__)
_PAGE = 200


class Subscribers:
    def __init__(self, app: Services) -> None:
        self._app, self._db = app, app.db

    async def switches(self, chat: int) -> dict[str, bool]:
        """By event id, and under ALL for the events that have no switch of their own."""
        return await subscriptions.switches(self._db, chat)

    async def switch(self, who: Subscriber, event: str, *, enabled: bool) -> dict[str, bool]:
        """Gives the switches as they are afterwards."""
        if event == ALL and not enabled:
            await self.drop(who.chat)
        else:
            await subscriptions.subscribe(self._db, who, event, self._app.now, enabled=enabled)
        return await self.switches(who.chat)

    async def drop(self, chat: int) -> None:
        await subscriptions.unsubscribe(self._db, chat)

    async def move(self, old: int, new: int) -> None:
        await subscriptions.move(self._db, old, new)
        await self.resume(new, surely=True)

    async def serve_as(self, bot: int) -> None:
        self._app.reach.bot, self._app.reach.paused = bot, await subscriptions.paused_for(self._db, bot)

    async def pause(self, chat: int, why: str) -> None:
        if await subscriptions.pause(self._db, chat, self._app.reach.bot):
            self._app.reach.paused.add(chat)
            log.info("A chat's reminders are paused until it returns: %s", why)

    async def resume(self, chat: int, *, surely: bool = False) -> None:
        reach = self._app.reach
        if surely or chat in reach.paused:
            await subscriptions.resume(self._db, chat)
            reach.paused.discard(chat)
            reach.returns += 1

    async def owed(self, event: Event, reminder: str, due: int, after: int) -> list[Subscriber]:
        """A page of the chats above `after` that had subscribed when it was due, and have not had it."""
        private = event.id not in self._app.library.catalogue.events
        return await subscriptions.owed(
            self._db, event.rules.id, reminder, due, after, _PAGE, holders_only=private
        )

    async def mark_reminded(self, chat: int, reminder: str, expires: int) -> None:
        await persistently(lambda: subscriptions.mark_reminded(self._db, chat, reminder, expires))

    async def progress_of(self, user: int, event: Event) -> Progress:
        scores = self._app.scores
        [progress] = await scores.progress_of(
            await scores.input_for(await profile_of(self._app, user)), [event]
        )
        return progress
