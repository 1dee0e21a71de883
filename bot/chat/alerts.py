"""Spot alerts, sent when Telegram's rate has room for them."""

import asyncio
import logging
import time
from typing import Protocol

from bot.chat.commands.alerts import alert_reply
from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.service.alerts.board import FRESH_SECONDS
from bot.service.alerts.choosing import Alert, Candidate, Chooser
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.services import Services
from bot.wording.names import Names
from bot.wording.texts import Texts

log = logging.getLogger(__name__)
ROUND_SECONDS = 0.5
_A_ROUND, _CPU_A_ROUND = 6, 0.1
"""Alerts, and the seconds that may go into finding them."""
_MOST_UNDER_WAY = 20
_RETRY_SECONDS = 10


class Carrier(Protocol):
    @property
    def has_room(self) -> bool:
        """Whether one more message would hold up no answer or reminder."""

    async def announce(self, chat: int, reply: Reply) -> None:
        """Raises UnreachableError and NotSentError."""

    async def announce_once(self, chat: int, reply: Reply) -> None:
        """As `announce`, with no waiting and no second try."""


class Alerts:
    def __init__(self, app: Services, carrier: Carrier) -> None:
        self._app, self._carrier = app, carrier
        self.chooser = Chooser(app)
        self._under_way: dict[int, asyncio.Task[None]] = {}
        self._round = asyncio.Lock()

    async def run_round(self) -> int:
        """Gives the number of users that it looked at."""
        async with self._round:
            await self.chooser.take_in()
            return await self._choose()

    async def _choose(self) -> int:
        sent, looked, begun = 0, 0, time.process_time()
        free = (each for each in self.chooser.candidates() if each.user not in self._under_way)
        for candidate in free:
            if looked and time.process_time() - begun > _CPU_A_ROUND:
                break
            if sent >= _A_ROUND or len(self._under_way) >= _MOST_UNDER_WAY or not self._carrier.has_room:
                break
            looked += 1
            if alert := await self.chooser.alert_for(candidate):
                sent += 1
                self._under_way[candidate.user] = asyncio.create_task(self._send(candidate, alert))
        return looked

    async def _send(self, candidate: Candidate, alert: Alert) -> None:
        app, user = self._app, candidate.user
        try:
            if app.now - alert.chance.time <= FRESH_SECONDS and user in app.air.index.watchers:
                names = Names(Texts(alert.lang or "en", alert.profile.zone), app.library.catalogue.sources)
                await self._carrier.announce_once(user, alert_reply(names, alert.chance, app.now))
                app.counters["alerts"] += 1
                await self.chooser.note_sent(candidate, alert)
        except UnreachableError as error:
            await Subscribers(app).pause(user, str(error))
        except NotSentError:
            await asyncio.sleep(_RETRY_SECONDS)
            self.chooser.put_back(candidate)
        except Exception:
            log.exception("An alert failed")
        finally:
            del self._under_way[user]

    async def settle(self) -> None:
        await asyncio.gather(*self._under_way.values())

    async def stop(self, grace: float) -> None:
        if tasks := list(self._under_way.values()):
            await asyncio.wait(tasks, timeout=grace)
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
