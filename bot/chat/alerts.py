"""Sends spot alerts when Telegram's rate has room for them.

The work is done in short rounds. Each takes only as many candidates as can be written to, so alerts never
queue up and go stale, and never hold up an answer.
"""

import asyncio
import logging
import time
from collections.abc import Awaitable
from functools import partial
from typing import Protocol

from bot.chat.commands.alerts import alert_reply
from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError, UnreachableError
from bot.chat.repeating import finish_or_cancel
from bot.service.alerts.board import FRESH_SECONDS
from bot.service.alerts.choosing import Alert, Candidate, Chooser
from bot.service.events.subscribing import Subscribers
from bot.service.runtime.services import Services
from bot.service.scores.event_jobs import despite_suspensions
from bot.wording.names import Names
from bot.wording.texts import Texts

log = logging.getLogger(__name__)

ROUND_SECONDS = 0.5
_MOST_ALERTS_A_ROUND = 6
_MOST_CPU_SECONDS_A_ROUND = 0.1
_MOST_UNDER_WAY = 20
_RETRY_SECONDS = 10
_PATIENCE_SECONDS = 0.2
"""A round waits this long for one user to be scored, and then goes on to the next."""


class Carrier(Protocol):
    """Sends messages that answer no request."""

    @property
    def has_room(self) -> bool:
        """Says whether one more message would hold up no answer or reminder."""

    async def announce(self, chat: int, reply: Reply) -> None:
        """Sends a message, waiting for its turn if need be. Raises UnreachableError and NotSentError."""

    async def announce_once(self, chat: int, reply: Reply) -> None:
        """Sends a message as `announce` does, but with no waiting and no second try."""


class Alerts:
    """Sends the alerts that its `Chooser` picks, with at most one under way for each user."""

    def __init__(self, app: Services, carrier: Carrier) -> None:
        self._app = app
        self._carrier = carrier
        self.chooser = Chooser(app)
        self._under_way: dict[int, asyncio.Task[None]] = {}
        """The tasks that are sending, by user."""
        self._round_lock = asyncio.Lock()

    async def run_round(self) -> int:
        """Takes in new spots and starts sending alerts. Returns the number of users that it looked at."""
        async with self._round_lock:
            await self.chooser.take_in()
            return await self._start_alerts()

    def _can_send(self) -> bool:
        return len(self._under_way) < _MOST_UNDER_WAY and self._carrier.has_room

    async def _start_alerts(self) -> int:
        started = 0
        looked_at = 0
        cpu_deadline = time.process_time() + _MOST_CPU_SECONDS_A_ROUND
        for candidate in self.chooser.candidates():
            if candidate.user in self._under_way:
                continue
            if looked_at and time.process_time() > cpu_deadline:  # even a slow round looks at one user
                break
            if started >= _MOST_ALERTS_A_ROUND or not self._can_send():
                break
            looked_at += 1
            scoring = asyncio.create_task(despite_suspensions(partial(self.chooser.alert_for, candidate)))
            await asyncio.wait([scoring], timeout=_PATIENCE_SECONDS)
            if not scoring.done() or scoring.exception() or scoring.result():
                started += 1
                self._under_way[candidate.user] = asyncio.create_task(self._send(candidate, scoring))
        return looked_at

    async def _send(self, candidate: Candidate, scoring: Awaitable[Alert | None]) -> None:
        """Sends the alert that comes of a scoring, unless by then its spot is stale or alerts are off."""
        app = self._app
        user = candidate.user
        try:
            alert = await scoring
            if alert is None:
                return
            is_fresh = app.now - alert.chance.time <= FRESH_SECONDS
            if is_fresh and user in app.air.index.watchers:
                t = Texts(alert.lang or "en", alert.profile.zone)
                names = Names(t, app.library.catalogue.sources)
                reply = alert_reply(names, alert.chance, app.now, is_watched=alert.is_watched)
                await self._carrier.announce_once(user, reply)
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
        """Waits for the alerts that are under way."""
        await asyncio.gather(*self._under_way.values())

    async def stop(self, grace: float) -> None:
        await self.chooser.users_events.stop()
        await finish_or_cancel(self._under_way.values(), grace)
