"""Which user is to be alerted of which station next.

The index names the users who may need a station. Only as many of them are scored as can be written to.
"""

import asyncio
import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY
from bot.rules.event import Event
from bot.service.alerts.board import FRESH_SECONDS, Sighting
from bot.service.alerts.chances import Chance, chance_for
from bot.service.alerts.watching import settings_in
from bot.service.runtime.context import Profile, RequestContext, profile_of
from bot.service.runtime.services import Services
from bot.storage import alerts
from bot.storage.alerts import Alerted

_HOUR = 3600
_AT_ONCE = 20
_MOST_WAITING = 1000


class Candidate(NamedTuple):
    user: int
    sighting: Sighting


class Alert(NamedTuple):
    chance: Chance
    profile: Profile
    lang: str


@dataclass(slots=True)
class _Waiting:
    sighting: Sighting
    merit: float
    users: int
    """As bits."""


def _one_of(users: int) -> int:
    """A bit from a random place on, so that no user is always the last."""
    start = random.randrange(users.bit_length())
    rest = users >> start
    return start + (rest & -rest).bit_length() - 1


def _was_told(had: list[Alerted], station: str, band: str, mode_group: str) -> bool:
    """A spot with no mode is most likely in a digital one."""
    groups = {each.mode_group or "digi" for each in had if (each.station, each.band) == (station, band)}
    return mode_group in groups if mode_group else bool(groups)


def capped_until(lately: list[Alerted], cap: int) -> int:
    """`lately` is the last hour's alerts. 0 if there is room for another."""
    return lately[-cap].time + _HOUR if len(lately) >= cap else 0


async def next_place(context: RequestContext, cap: int) -> int:
    """When the hourly cap lets the next alert through; 0 if it does now."""
    return capped_until(await alerts.alerted_since(context.app.db, context.user, context.now - _HOUR), cap)


def _deserves_a_place(merit: float, lately: list[Alerted], cap: int) -> bool:
    """The last third of an hour's places is kept for stations as good as the best so far.

    The very last is not spent on one more of the same, so that a better station still finds room.
    """
    if 3 * len(lately) < 2 * cap:
        return True
    merits = [each.merit for each in lately]
    return merit >= max(merits) and (len(lately) < cap - 1 or merit > min(merits))


class Chooser:
    def __init__(self, app: Services) -> None:
        self._app, self._air = app, app.air
        self._waiting: dict[Sighting, list[_Waiting]] = {}
        self._resting: dict[int, int] = {}
        """By user, until when they have had their fill."""
        self._resting_mask = 0

    def _match(self, sighting: Sighting, now: int) -> None:
        index, common = self._air.index, self._app.library.catalogue.events
        self._waiting.pop(sighting, None)
        if now - sighting.time > FRESH_SECONDS or not (
            listening := index.listening(sighting) & ~sighting.tried
        ):
            return
        for spot_value in self._air.values_of(sighting, now):
            if users := listening & index.needing(sighting.slot, spot_value, common):
                self._waiting.setdefault(sighting, []).append(_Waiting(sighting, spot_value.merit, users))

    async def take_in(self) -> None:
        """What was heard since the last time, and what has changed."""
        air, now = self._air, self._app.now
        air.board.sweep(now)
        await air.keep_up(self._app.library, now)
        heard, air.heard = air.heard, {}
        if reopened := air.reopened:
            air.reopened = 0
            self._wake(
                [
                    user
                    for user in self._resting
                    if user not in air.index.watchers or self._mask(user) & reopened
                ]
            )
            self._resting_mask &= ~reopened
            for sighting in air.board.sightings.values():
                sighting.tried &= ~reopened
                if now - sighting.time <= FRESH_SECONDS:
                    heard[sighting] = None
        for at, sighting in enumerate(heard):
            self._match(sighting, now)
            if at % _AT_ONCE == _AT_ONCE - 1:
                await asyncio.sleep(0)
        self._wake([user for user, until in self._resting.items() if until <= now])
        for sighting in [each for each in self._waiting if now - each.time > FRESH_SECONDS]:
            del self._waiting[sighting]
        if len(self._waiting) > _MOST_WAITING:
            ranked = sorted(
                self._waiting, key=lambda each: (max(w.merit for w in self._waiting[each]), each.time)
            )
            for sighting in ranked[:-_MOST_WAITING]:
                del self._waiting[sighting]

    def _mask(self, user: int) -> int:
        watcher = self._air.index.watchers.get(user)
        return 1 << watcher.bit if watcher else 0

    def _wake(self, users: list[int]) -> None:
        for user in users:
            del self._resting[user]
            self._resting_mask &= ~self._mask(user)

    def candidates(self) -> Iterator[Candidate]:
        """Each user once, with their best. Of equal stations, one that nobody has heard of goes first."""
        index = self._air.index
        free = index.awake(self._app.now) & ~self._resting_mask
        every = sorted((each for its in self._waiting.values() for each in its), key=lambda each: -each.merit)
        for _, equals in groupby(every, lambda each: each.merit):
            turn = sorted(equals, key=lambda each: (bool(each.sighting.tried), -each.sighting.time))
            while turn:
                again = []
                for each in turn:
                    if users := each.users & ~each.sighting.tried & free:
                        bit = _one_of(users)
                        free ^= 1 << bit
                        again.append(each)
                        if (user := index.users[bit]) is not None:
                            yield Candidate(user, each.sighting)
                turn = again

    async def alert_for(self, candidate: Candidate) -> Alert | None:
        """None if this user is not to be told, or not yet."""
        app, (user, sighting), now = self._app, candidate, self._app.now
        mask, slot = self._mask(user), self._slot(sighting)
        row, had = await alerts.row_of(app.db, user), await alerts.alerted_since(app.db, user, now - DAY)
        settings = settings_in(row)
        lately = [each for each in had if each.time > now - _HOUR]
        if until := capped_until(lately, settings.cap):
            self._resting[user] = until
            self._resting_mask |= mask
            return None
        sighting.tried |= mask
        if (
            _was_told(had, *slot)
            or not (row and row.enabled)
            or user in app.reach.paused
            or not self._air.index.listening(sighting) & mask
        ):
            return None
        context = RequestContext(app, await profile_of(app, user), "", now)
        events = self._events_for(mask, sighting)
        chance = await chance_for(context, sighting, events, everything=settings.everything)
        if chance is None or not _deserves_a_place(chance.merit, lately, settings.cap):
            return None
        spot, time = sighting.as_heard_in(settings.continents)
        if parse_call(spot.spotter).base in context.profile.own_calls:
            self.put_back(candidate)
            self._stop_waiting(sighting, mask)
            return None
        return Alert(
            chance._replace(spot=spot, time=time), context.profile, context.profile.lang or settings.lang
        )

    def _events_for(self, mask: int, sighting: Sighting) -> list[Event]:
        """An alert tells all that the station gives, and not just what made it worth an alert."""
        index, common = self._air.index, self._app.library.catalogue.events
        lesser = (each._replace(notable=not each.on_word) for each in sighting.spot_values)
        return [each.event for each in lesser if index.needing(sighting.slot, each, common) & mask]

    def _stop_waiting(self, sighting: Sighting, mask: int) -> None:
        """Until it is spotted again."""
        for each in self._waiting.get(sighting, ()):
            each.users &= ~mask

    @staticmethod
    def _slot(sighting: Sighting) -> tuple[str, str, str]:
        call, band, mode_group = sighting.slot
        return parse_call(call).located, band, mode_group

    async def note_sent(self, candidate: Candidate, alert: Alert) -> None:
        alerted = Alerted(*self._slot(candidate.sighting), self._app.now, alert.chance.merit)
        await alerts.mark_alerted(self._app.db, candidate.user, alerted)

    def put_back(self, candidate: Candidate) -> None:
        """It could not be sent, and is tried again for as long as it is fresh."""
        candidate.sighting.tried &= ~self._mask(candidate.user)

    async def tidy(self) -> None:
        await alerts.forget_alerted(self._app.db, self._app.now - DAY)
