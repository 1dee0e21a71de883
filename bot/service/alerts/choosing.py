"""The chooser decides which user is to be alerted of which station next.

It keeps a waiting list. For each fresh sighting, that has one `_Match` for each event in which somebody may
need the station, with a rough merit and the mask of those users (see `index` for masks).

The trick is that nobody is scored until there is room to write to them. A rare station may match thousands of
users, while Telegram takes only a few messages a second. Matching is cheap, so `take_in` does it for every
spot. `candidates` then hands out (user, sighting) pairs lazily, the best first, and the sender calls the
costly `alert_for` on only as many as it can send. The rest wait for a later round, or go stale unscored.

Two masks keep work from being done twice: a sighting's `tried` has the users who were considered for it, and
the chooser's own has the users who have reached their hourly cap.
"""

import math
import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, HOUR
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.service.alerts.alert_settings import AlertSettings
from bot.service.alerts.board import AirSlot, Sighting
from bot.service.alerts.chances import Chance, chance_for
from bot.service.alerts.hourly_cap import capped_until, deserves_a_place
from bot.service.alerts.valuing import BackgroundValuing, value_in_shared
from bot.service.alerts.watching import settings_in, watch_of, watched_events
from bot.service.runtime.context import Profile, RequestContext, profile_of
from bot.service.runtime.pausing import with_pauses
from bot.service.runtime.services import Services
from bot.storage import alerts
from bot.storage.alerts import Alerted

_MOST_WAITING = 1000
"""The most sightings on the waiting list."""
_MERIT_OF_A_WATCHED_CALL = math.inf
"""A station that a user asked for by name goes before any that the bot has chosen."""


class Candidate(NamedTuple):
    """A user who may need a sighting according to the index."""

    user: int
    sighting: Sighting


class Alert(NamedTuple):
    """All that is needed to write an alert to one user."""

    chance: Chance
    profile: Profile
    lang: str
    is_watched: bool = False
    """Whether the user asked to hear of this very station."""


@dataclass(slots=True)
class _Match:
    """The users who may need a sighting for one event."""

    sighting: Sighting
    merit: float
    users: int
    """A mask of the alert index."""


def _random_bit(users: int) -> int:
    """Returns the number of a set bit, searching up from a random place so that no user is always last."""
    start = random.randrange(users.bit_length())
    from_start = users >> start
    lowest_set_bit = from_start & -from_start
    return start + lowest_set_bit.bit_length() - 1


def _announced_slot(sighting: Sighting) -> AirSlot:
    """Returns the slot under which an alert is remembered, in which R3LT/P is the same station as R3LT.

    Any district follows the call, as in `R3LT SM-05`, since a station on the move is news in each one.
    """
    station = parse_call(sighting.slot.call).located
    return sighting.slot._replace(call=f"{station} {sighting.spot.district}".rstrip())


def _without_district(station: str) -> str:
    return station.partition(" ")[0]


def _was_announced_anywhere(slot: AirSlot, past_day: list[Alerted]) -> bool:
    """Returns whether that slot was announced from any district, or with none."""
    placeless = [alerted._replace(station=_without_district(alerted.station)) for alerted in past_day]
    return _was_announced(slot._replace(call=_without_district(slot.call)), placeless)


def _gives_a_district(chance: Chance) -> bool:
    return any(credit.unit == Unit.DISTRICTS for gain in chance.gains for credit in gain.credits)


def _was_announced(slot: AirSlot, past_day: list[Alerted]) -> bool:
    """Returns whether one of the past day's alerts was of that slot, or may have been."""
    on_band = [alerted for alerted in past_day if alerted.station == slot.call and alerted.band == slot.band]
    if not slot.mode_group:
        return bool(on_band)
    # An earlier spot that had no mode was most likely in a digital one.
    return slot.mode_group in {alerted.mode_group or "digi" for alerted in on_band}


async def next_alert_time(context: RequestContext, cap: int) -> int:
    """Returns when the hourly cap lets the user's next alert through, or 0 if it does now."""
    past_hour = await alerts.alerted_since(context.app.db, context.user, context.now - HOUR)
    return capped_until(past_hour, cap)


class Chooser:
    """In each round the sender calls `take_in`, and then `alert_for` on some of the `candidates`."""

    def __init__(self, app: Services) -> None:
        self._app = app
        self._air = app.air
        self.users_events = BackgroundValuing(app)
        self._waiting: dict[Sighting, list[_Match]] = {}
        self._capped_until: dict[int, int] = {}
        """For each user who has reached their hourly cap, the time when a place comes free."""
        self._capped_mask = 0
        """The same users as a mask."""

    async def take_in(self) -> None:
        """Brings the waiting list up to date with new spots, changed users and the time."""
        air = self._air
        now = self._app.now
        air.board.sweep(now)
        if air.index.watchers:
            await value_in_shared(self._app)
            await self.users_events.keep_up()
        if air.reopened:
            self._reopen(now)

        heard = air.heard
        air.heard = {}
        async for sighting in with_pauses(heard):
            self._match(sighting, now)

        self._lift_cap([user for user, until in self._capped_until.items() if until <= now])
        self._trim_waiting(now)

    def _reopen(self, now: int) -> None:
        """Starts afresh with the users who have new settings or needs, and requeues all fresh sightings."""
        air = self._air
        reopened = air.reopened
        air.reopened = 0
        for user in list(self._capped_until):
            has_left = user not in air.index.watchers
            if has_left or air.index.mask_of(user) & reopened:
                self._lift_cap([user])
        self._capped_mask &= ~reopened  # a newcomer may have been given the bit of a capped user who left
        for sighting in air.board.sightings.values():
            sighting.tried &= ~reopened
            if sighting.is_fresh(now):
                air.heard[sighting] = None

    def _lift_cap(self, users: Iterable[int]) -> None:
        for user in users:
            del self._capped_until[user]
            self._capped_mask &= ~self._air.index.mask_of(user)

    def _match(self, sighting: Sighting, now: int) -> None:
        """Asks the index who may need a sighting, and replaces what the waiting list has of it."""
        self._waiting.pop(sighting, None)
        if not sighting.is_fresh(now):
            return
        index = self._air.index
        if waiting := index.waiting_for(sighting) & ~sighting.tried:
            self._waiting[sighting] = [_Match(sighting, _MERIT_OF_A_WATCHED_CALL, waiting)]
        listening = index.listening(sighting) & ~sighting.tried
        if not listening:
            return
        shared_ids = self._app.library.catalogue.events
        for spot_value in self._air.values_of(sighting):
            users = listening & index.needing(sighting.slot, spot_value, shared_ids)
            if users:
                self._waiting.setdefault(sighting, []).append(_Match(sighting, spot_value.merit, users))

    def _trim_waiting(self, now: int) -> None:
        """Drops the stale sightings from the waiting list, and then the poorest if it is still too long."""
        stale = [sighting for sighting in self._waiting if not sighting.is_fresh(now)]
        for sighting in stale:
            del self._waiting[sighting]
        if len(self._waiting) <= _MOST_WAITING:
            return

        def merit_then_time(sighting: Sighting) -> tuple[float, int]:
            return max(match.merit for match in self._waiting[sighting]), sighting.time

        poorest_first = sorted(self._waiting, key=merit_then_time)
        for sighting in poorest_first[:-_MOST_WAITING]:
            del self._waiting[sighting]

    def _matches_by_merit(self) -> Iterator[list[_Match]]:
        """Yields the waiting matches in groups of equal merit, the best group first.

        Within a group, stations that have been tried for nobody come first, and then the latest spots.
        """
        matches = sorted(chain.from_iterable(self._waiting.values()), key=lambda match: -match.merit)
        for _, equals in groupby(matches, key=lambda match: match.merit):
            yield sorted(equals, key=lambda match: (bool(match.sighting.tried), -match.sighting.time))

    def candidates(self) -> Iterator[Candidate]:
        """Yields each user who can be alerted now at most once, with the best sighting that they may need.

        Sightings of equal merit take turns at getting a user, so that one of them cannot use up a round.
        """
        index = self._air.index
        available = index.awake(self._app.now) & ~self._capped_mask
        for matches in self._matches_by_merit():
            while matches:
                for_next_turn = []
                for match in matches:
                    users = match.users & ~match.sighting.tried & available
                    if not users:
                        continue
                    for_next_turn.append(match)
                    bit = _random_bit(users)
                    available &= ~(1 << bit)
                    user = index.user_at(bit)
                    if user is not None:  # they may have left while the sender was busy with others
                        yield Candidate(user, match.sighting)
                matches = for_next_turn

    async def alert_for(self, candidate: Candidate) -> Alert | None:
        """Checks and scores a candidate. Returns None if the user is not to be told, or not yet."""
        app = self._app
        now = app.now
        user = candidate.user
        sighting = candidate.sighting
        mask = self._air.index.mask_of(user)
        row = await alerts.row_of(app.db, user)
        settings = settings_in(row)
        past_day = await alerts.alerted_since(app.db, user, now - DAY)
        past_hour = [alerted for alerted in past_day if alerted.time > now - HOUR]

        if until := capped_until(past_hour, settings.cap):
            # The sighting stays untried, because it may still be fresh when a place comes free.
            self._capped_until[user] = until
            self._capped_mask |= mask
            return None
        sighting.tried |= mask
        is_watched = bool(self._air.index.waiting_for(sighting) & mask)
        is_enabled = bool(row and row.enabled)
        if not (is_enabled or is_watched) or user in app.reach.paused:
            return None
        slot = _announced_slot(sighting)
        is_repeat = _was_announced_anywhere(slot, past_day)
        if is_repeat and (not sighting.spot.district or _was_announced(slot, past_day)):
            return None
        if not is_watched and not self._air.index.listening(sighting) & mask:
            return None  # the user's settings have changed since the sighting was matched

        context = RequestContext(app, await profile_of(app, user), "", now)
        if is_watched:
            alert = await self._alert_of_watched_call(context, candidate, settings)
        else:
            alert = await self._alert_of_needed_call(context, candidate, settings, past_hour)
        if alert and is_repeat and not _gives_a_district(alert.chance):
            return None
        return alert

    async def _alert_of_needed_call(
        self, context: RequestContext, candidate: Candidate, settings: AlertSettings, past_hour: list[Alerted]
    ) -> Alert | None:
        """Returns the alert of a station that advances the user enough for a place under the hourly cap."""
        sighting = candidate.sighting
        mask = self._air.index.mask_of(candidate.user)
        events = context.chased(self._events_for(mask, sighting))
        chance = await chance_for(context, sighting, events, everything=settings.everything)
        if chance is None or not deserves_a_place(chance.merit, past_hour, settings.cap):
            return None
        return self._alert_of(candidate, chance, context.profile, settings)

    async def _alert_of_watched_call(
        self, context: RequestContext, candidate: Candidate, settings: AlertSettings
    ) -> Alert | None:
        """Returns the alert of a watched station, with what it gives if it gives anything."""
        sighting = candidate.sighting
        watched = watched_events(context, (await watch_of(context)).needs)
        events = [value.event for value in self._air.values_of(sighting) if value.event in watched]
        chance = await chance_for(context, sighting, events, everything=True)
        if chance is None:
            chance = Chance(spot=sighting.spot, time=sighting.time, gains=[], merit=0)
        alert = self._alert_of(candidate, chance, context.profile, settings)
        if alert is None:
            return None
        return alert._replace(is_watched=True)

    def _events_for(self, mask: int, sighting: Sighting) -> list[Event]:
        """Returns the events in which the user of that mask may gain anything from a sighting.

        An alert tells all that a station gives, and not just what made it worth an alert. So the index is
        asked as if the station were notable wherever it gives points to anyone.
        """
        shared_ids = self._app.library.catalogue.events
        events = []
        for spot_value in self._air.values_of(sighting):
            as_notable = spot_value._replace(notable=not spot_value.needs_own_answer)
            if self._air.index.needing(sighting.slot, as_notable, shared_ids) & mask:
                events.append(spot_value.event)
        return events

    def _alert_of(
        self, candidate: Candidate, chance: Chance, profile: Profile, settings: AlertSettings
    ) -> Alert | None:
        """Returns the alert with a spot from the user's chosen continents, or None if they made that spot."""
        heard = candidate.sighting.as_heard_in(settings.continents)
        if parse_call(heard.spot.spotter).base in profile.own_calls:
            self._hold_until_spotted_again(candidate)
            return None
        return Alert(
            chance=chance._replace(spot=heard.spot, time=heard.time),
            profile=profile,
            lang=profile.lang or settings.lang,
        )

    def _hold_until_spotted_again(self, candidate: Candidate) -> None:
        """Takes the user off the sighting's present matches, but leaves the next spot free to match them."""
        self.put_back(candidate)
        mask = self._air.index.mask_of(candidate.user)
        for match in self._waiting.get(candidate.sighting, ()):
            match.users &= ~mask

    async def note_sent(self, candidate: Candidate, alert: Alert) -> None:
        """Stores an alert that was sent, so that it counts toward the cap and is not repeated for a day."""
        slot = _announced_slot(candidate.sighting)
        alerted = Alerted(
            station=slot.call,
            band=slot.band,
            mode_group=slot.mode_group,
            time=self._app.now,
            merit=alert.chance.merit,
        )
        await alerts.mark_alerted(self._app.db, candidate.user, alerted)

    def put_back(self, candidate: Candidate) -> None:
        """Lets a candidate whose alert was not sent be tried again, for as long as the sighting is fresh."""
        candidate.sighting.tried &= ~self._air.index.mask_of(candidate.user)

    async def tidy(self) -> None:
        """Forgets the alerts that are more than a day old."""
        await alerts.forget_alerted(self._app.db, self._app.now - DAY)
