"""The catalogue holds the events and the shared rosters as they stand at one moment.

It never changes, so it can cache its look-up tables; the library makes a new one instead. A user who has
events of their own gets a catalogue on top of the shared one, which indexes only the added events.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.typed_calls import NearCalls
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import RosterSource
from bot.scoring.core.event_index import EventIndex
from bot.service.events import searching


def key_of(event: Event) -> str:
    """Returns a stand-in for the event's id that is short enough for button data."""
    return hashlib.blake2s(event.id.encode(), digest_size=4).hexdigest()


class _SortKey(NamedTuple):
    has_ended: bool
    is_standing: bool
    is_coming: bool
    time: int
    id: str


def _sort_key(event: Event, now: int) -> _SortKey:
    state = event.state(now)
    if state == "coming":
        time = event.period.start
    elif state == "ended":
        time = -event.period.end  # the latest first
    elif event.standing:
        time = 0  # running standing awards go by their ids
    else:
        time = event.period.end
    return _SortKey(
        has_ended=state == "ended",
        is_standing=event.standing,
        is_coming=state == "coming",
        time=time,
        id=event.id,
    )


def in_order(events: Iterable[Event], now: int) -> list[Event]:
    """Sorts events: running ones by their end, coming ones by their start, standing awards, ended ones."""
    return sorted(events, key=lambda event: _sort_key(event, now))


def _listed_stations(event: Event) -> set[str]:
    """Returns the base calls that an event's file names."""
    stations: set[str] = set()
    for group in event.rules.stations.values():
        stations.update(parse_call(call).base for call in group.calls)
    return stations


@dataclass(frozen=True)
class Catalogue:
    events: dict[str, Event] = field(default_factory=dict)
    """The events by id. Each edition of a yearly event is one of them."""
    sources: dict[str, RosterSource] = field(default_factory=dict)
    """The title and the address of each roster, by its name."""
    rosters: dict[str, Roster] = field(default_factory=dict)
    """The shared rosters that have been loaded, by name."""
    shared: "Catalogue | None" = field(default=None, compare=False)
    """Everyone's catalogue, if this one adds a user's own events to it."""

    def with_own(self, events: Iterable[Event]) -> "Catalogue":
        """Returns this catalogue with a user's events added. If an id is in both, the shared event wins."""
        own = {event.id: event for event in events}
        return replace(self, events=own | self.events, shared=self)

    @cached_property
    def _added(self) -> list[Event]:
        """The events that the shared catalogue lacks. In the shared catalogue itself, that is all of them."""
        if self.shared is None:
            return list(self.events.values())
        return [event for event_id, event in self.events.items() if event_id not in self.shared.events]

    @cached_property
    def by_key(self) -> dict[str, Event]:
        """The events by their `key_of`."""
        return {key_of(event): event for event in self.events.values()}

    @cached_property
    def roster_names(self) -> list[str]:
        """The names of the rosters that some event uses, sorted."""
        names: set[str] = set()
        for event in self.events.values():
            names.update(event.rosters)
        return sorted(names)

    @cached_property
    def index(self) -> EventIndex:
        """The index that says which events can concern a station."""
        shared_index = self.shared.index if self.shared else None
        return EventIndex(self._added, shared_index)

    def ordered(self, now: int) -> list[Event]:
        """Returns all the events, sorted by `in_order`."""
        return in_order(self.events.values(), now)

    def current(self, now: int) -> list[Event]:
        """Returns the running and the coming events, in order."""
        return [event for event in self.ordered(now) if event.period.end > now]

    def nearest(self, now: int) -> list[Event]:
        """Returns the events in order, each yearly one in just its running, coming or last edition."""
        return searching.one_edition_each(self.ordered(now))

    def dated(self, now: int) -> list[Event]:
        """Returns the `nearest` events without the standing awards."""
        return [event for event in self.nearest(now) if not event.standing]

    def year_round(self, now: int) -> list[Event]:
        """Returns the awards that can be chased at any time, and then those that come back every year."""
        events = [event for event in self.nearest(now) if event.standing or event.rules.yearly]
        return sorted(events, key=lambda event: (not event.standing, event.id))

    def find(self, text: str, now: int) -> list[Event]:
        """Returns the events that `text` names, or else mentions, each in its nearest edition."""
        return searching.named_by(text, self.ordered(now)) or self.mentioned(text, now)

    def mentioned(self, text: str, now: int) -> list[Event]:
        """Returns the events that a free sentence is most likely about."""
        return searching.mentioned_in(text, self.nearest(now))

    @cached_property
    def listed(self) -> dict[str, list[Event]]:
        """For each base call, the events whose files name it."""
        added = defaultdict(list)
        for event in self._added:
            for station in _listed_stations(event):
                added[station].append(event)
        listed = dict(self.shared.listed) if self.shared else {}
        for station, events in added.items():
            # The list is a new one, because the old one belongs to the shared catalogue.
            listed[station] = [*listed.get(station, ()), *events]
        return listed

    @cached_property
    def _near_calls(self) -> NearCalls:
        """The index of near misses for the listed calls that the shared catalogue lacks."""
        stations = set(self.listed)
        if self.shared:
            stations -= self.shared.listed.keys()
        return NearCalls(stations)

    def meant_by(self, station: str, when: int) -> list[str]:
        """Returns the listed calls of open events for which an unlisted `station` may be a typing slip."""
        if station in self.listed:
            return []
        near_calls = self._near_calls.to(station)
        if self.shared:
            near_calls = near_calls + self.shared._near_calls.to(station)
        return [call for call in near_calls if self._is_listed_in_open_event(call, when)]

    def _is_listed_in_open_event(self, station: str, when: int) -> bool:
        return any(event.period.end > when for event in self.listed[station])
