"""The alert index says which users may need a spotted station, without looking at any one user.

Each user who wants alerts is given one bit, and a set of users is an int with those bits set, called a mask.
The index is a handful of tables from a key to a mask: who listens on each band, who has muted each station,
who already holds each credit of an award, and so on.

The trick is that `&` and `|` then work on all users at once. Say that three users have the bits 001, 010 and
100, and Japan is spotted on 20 m:

    listen on 20 m       011
    chase DXCC           111
    hold Japan           001
    may need the spot    011 & 111 & ~001 = 010

So a spot costs the same few steps for ten users as for ten thousand. The answer may name a user too many,
because each is scored properly before an alert is sent.
"""

from collections.abc import Container, Hashable, Iterable
from typing import Any, Generic, NamedTuple, TypeVar

from bot.radio.band_plan import is_planned
from bot.radio.callsigns import parse_call
from bot.radio.qso import moment
from bot.rules.event import Event
from bot.scoring.what_if.spot_value import SpotValue
from bot.service.alerts.alert_settings import AlertSettings, Needs
from bot.service.alerts.board import AirSlot, Sighting
from bot.wording.texts import zone_of

_Key = TypeVar("_Key", bound=Hashable)
_ANY = ""
"""The key of the users who have not narrowed down their bands, their modes or their continents."""
_HOURS_A_DAY = 24


class QuietHours(NamedTuple):
    """The local hours from `start` up to but not including `end`. They may run past midnight."""

    zone: str
    start: int
    end: int

    def cover(self, now: int) -> bool:
        hour = moment(now).astimezone(zone_of(self.zone)).hour
        length = (self.end - self.start) % _HOURS_A_DAY
        hours_since_start = (hour - self.start) % _HOURS_A_DAY
        return hours_since_start < length


def slot_name(call: str, band: str, mode_group: str) -> str:
    """Spells a slot as `Needs.has` holds it."""
    return f"{call} {band} {mode_group}"


def is_chased_by_default(event: Event, shared_ids: Container[str]) -> bool:
    """Returns whether an event gives alerts unless `Needs.done` names it, as a shared one with dates does."""
    return event.id in shared_ids and not event.standing


class _Table(Generic[_Key]):
    """Maps each key to a mask of users. A key that nobody has takes no room."""

    def __init__(self) -> None:
        self.masks: dict[_Key, int] = {}

    def __getitem__(self, key: _Key) -> int:
        return self.masks.get(key, 0)

    def add(self, user_mask: int, keys: Iterable[_Key]) -> None:
        for key in keys:
            self.masks[key] = self.masks.get(key, 0) | user_mask

    def remove(self, user_mask: int) -> None:
        keys = [key for key, mask in self.masks.items() if mask & user_mask]
        for key in keys:
            self.masks[key] &= ~user_mask
            if not self.masks[key]:
                del self.masks[key]


class NeedsIndex:
    def __init__(self) -> None:
        self.watchers: dict[int, int] = {}
        """The number of each user's bit."""
        self._user_by_bit: dict[int, int] = {}
        self._free_bits: list[int] = []
        """The bits of users who have left. They are used again, so that the masks stay short."""

        self._everyone = 0
        self._want_everything = 0
        self._by_band = _Table[str]()
        self._by_mode_group = _Table[str]()
        self._by_spotters_continent = _Table[str]()
        self._by_muted_station = _Table[str]()
        self._by_watched_station = _Table[str]()
        self._by_quiet_hours = _Table[QuietHours]()
        self._by_done_event = _Table[str]()
        self._by_chased_event = _Table[str]()
        self._by_own_list_event = _Table[str]()
        self._holders: dict[str, _Table[str]] = {}
        """For each event id, the users who hold each credit or have used up each slot."""

    def mask_of(self, user: int) -> int:
        """Returns the mask of that user alone, or 0 if they are not in the index."""
        if user not in self.watchers:
            return 0
        return 1 << self.watchers[user]

    def user_at(self, bit: int) -> int | None:
        """Returns the user who has the bit of that number, or None if it is free."""
        return self._user_by_bit.get(bit)

    def put(self, user: int, settings: AlertSettings, needs: Needs, *, for_awards: bool = True) -> int:
        """Adds a user, or replaces all that the index has of them, and returns their mask.

        Without `for_awards`, they are to hear only of the stations that they watch.
        """
        self.remove(user)
        bit = self._free_bits.pop() if self._free_bits else len(self.watchers)
        self.watchers[user] = bit
        self._user_by_bit[bit] = user
        mask = 1 << bit

        start, end = settings.quiet
        self._by_quiet_hours.add(mask, [QuietHours(needs.zone, start, end)])
        self._by_watched_station.add(mask, set(settings.watched).difference(settings.muted))
        if not for_awards:
            return mask

        self._everyone |= mask
        if settings.everything:
            self._want_everything |= mask
        self._by_band.add(mask, settings.bands or needs.bands or [_ANY])
        self._by_mode_group.add(mask, settings.modes or needs.modes or [_ANY])
        self._by_spotters_continent.add(mask, settings.continents or [_ANY])
        self._by_muted_station.add(mask, [*settings.muted, *needs.own_calls])
        self._by_done_event.add(mask, needs.done)
        self._by_chased_event.add(mask, needs.chased)
        self._by_own_list_event.add(mask, needs.own_lists)
        for event_id, held in needs.has.items():
            self._holders.setdefault(event_id, _Table()).add(mask, held)
        return mask

    def remove(self, user: int) -> None:
        """Clears the user's bit in every mask. A user who is not in the index is ignored."""
        mask = self.mask_of(user)
        if not mask:
            return
        bit = self.watchers.pop(user)
        del self._user_by_bit[bit]
        self._free_bits.append(bit)

        self._everyone &= ~mask
        self._want_everything &= ~mask
        tables: list[_Table[Any]] = [
            self._by_band,
            self._by_mode_group,
            self._by_spotters_continent,
            self._by_muted_station,
            self._by_watched_station,
            self._by_quiet_hours,
            self._by_done_event,
            self._by_chased_event,
            self._by_own_list_event,
            *self._holders.values(),
        ]
        for table in tables:
            table.remove(mask)
        self._holders = {event_id: table for event_id, table in self._holders.items() if table.masks}

    def awake(self, now: int) -> int:
        """Returns the mask of the users who are outside their quiet hours."""
        users = 0
        for quiet_hours, mask in self._by_quiet_hours.masks.items():
            if not quiet_hours.cover(now):
                users |= mask
        return users

    def listening(self, sighting: Sighting) -> int:
        """Returns the mask of the users whose bands, modes, continents and mutes let a sighting through."""
        slot = sighting.slot
        on_band = self._by_band[slot.band] | self._by_band[_ANY]
        in_earshot = self._by_spotters_continent[_ANY]
        for continent in sighting.continents:
            in_earshot |= self._by_spotters_continent[continent]
        muted = self._by_muted_station[parse_call(slot.call).base]
        return on_band & self._using_mode_of(slot) & in_earshot & ~muted

    def waiting_for(self, sighting: Sighting) -> int:
        """Returns the mask of the users who watch a sighting's station, whatever its band and mode."""
        return self._by_watched_station[parse_call(sighting.slot.call).base]

    def _using_mode_of(self, slot: AirSlot) -> int:
        """Returns the mask of the users who use the slot's mode group, or any that it may be."""
        by_group = self._by_mode_group
        if slot.mode_group:
            return by_group[slot.mode_group] | by_group[_ANY]
        if is_planned(slot.band):
            # The band plan would have recognised a phone frequency.
            return by_group["cw"] | by_group["digi"] | by_group[_ANY]
        return self._everyone

    def needing(self, slot: AirSlot, spot_value: SpotValue, shared_ids: Container[str]) -> int:
        """Returns the mask of the users whom a QSO in that slot may advance in the spot value's event.

        `shared_ids` holds the ids of the events that everyone has.
        """
        event = spot_value.event
        users = self._chasing(event, shared_ids)
        if not users:
            return 0
        if spot_value.credits:
            return users & ~self._holding_all(event, spot_value.credits)
        if not spot_value.notable:
            users &= self._wanting_ordinary(spot_value)
        return users & ~self._holding_all(event, [slot_name(slot.call, slot.band, slot.mode_group)])

    def is_chased(self, users_event: Event) -> bool:
        """Returns whether anybody wants alerts for an event that is not everyone's."""
        return bool(self._by_chased_event[users_event.id])

    def _chasing(self, event: Event, shared_ids: Container[str]) -> int:
        """Returns the mask of an event's hunters. Everyone chases a shared event with dates until done."""
        if not is_chased_by_default(event, shared_ids):
            return self._by_chased_event[event.id]
        return self._everyone & ~self._by_done_event[event.id]

    def _holding_all(self, event: Event, names: Iterable[str]) -> int:
        """Returns the mask of the users who have every one of those credits or slots in an event."""
        holders = self._holders.get(event.id)
        if holders is None:
            return 0
        users = self._everyone
        for name in names:
            users &= holders[name]
        return users

    def _wanting_ordinary(self, spot_value: SpotValue) -> int:
        """Returns the mask of the users who may want a station that is neither listed nor of high value."""
        # A user's own roster or answers may make it a member, which is worth more to them than to others.
        users = self._by_own_list_event[spot_value.event.id]
        gives_to_anyone = not spot_value.needs_own_answer
        if gives_to_anyone:
            users |= self._want_everything
        return users
