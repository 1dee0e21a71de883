"""The catalogue holds the events and the shared rosters as they stand at one moment.

It never changes, so it can cache its look-up tables; the library makes a new one instead. A user who has
events of their own gets a catalogue on top of the shared one, which never looks into their rules.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from bot.radio.typed_calls import slips_of
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import RosterSource
from bot.scoring.core.event_index import EventIndex
from bot.service.events import searching
from bot.service.events.event_files import listed_stations
from bot.service.events.roster_names import sources_of
from bot.service.events.users_files import UsersFile


def key_of(event: Event) -> str:
    """Returns a stand-in for the event's id that is short enough for button data."""
    return key_of_id(event.id)


def key_of_id(event_id: str) -> str:
    return hashlib.blake2s(event_id.encode(), digest_size=4).hexdigest()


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


@dataclass(frozen=True)
class Catalogue:
    events: dict[str, Event] = field(default_factory=dict)
    """The events by id. Each edition of a yearly event is one of them."""
    sources: dict[str, RosterSource] = field(default_factory=dict)
    """The title and the address of each roster, by its name."""
    rosters: dict[str, Roster] = field(default_factory=dict)
    """The shared rosters that have been loaded, and those attached to the user's events, by name."""
    shared: "Catalogue | None" = field(default=None, compare=False)
    """Everyone's catalogue, if this one adds a user's own events to it."""
    own_files: tuple[UsersFile, ...] = field(default=(), compare=False)
    """The files of the events that it adds."""

    def with_own(
        self, files: Sequence[UsersFile], now: int, attached: Mapping[str, Roster] | None = None
    ) -> "Catalogue":
        """Returns this catalogue with a user's events added, and the lists that are `attached` to them.

        If an id is in both, the shared event wins.
        """
        own = {}
        for file in files:
            for edition in file.event.editions(now):
                own[edition.id] = edition
        return replace(
            self,
            events=own | self.events,
            sources=sources_of(file.event for file in files) | self.sources,
            rosters={**self.rosters, **(attached or {})},
            shared=self,
            own_files=tuple(files),
        )

    @cached_property
    def own(self) -> tuple[Event, ...]:
        """The events that the shared catalogue lacks."""
        if self.shared is None:
            return ()
        return tuple(event for event in self.events.values() if event.id not in self.shared.events)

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
        """The index that says which of the shared events can concern a station."""
        if self.shared:
            return self.shared.index
        return EventIndex(self.events.values())

    @cached_property
    def _file_ids(self) -> frozenset[str]:
        return frozenset(event.rules.id for event in self.events.values())

    def has_event(self, file_id: str) -> bool:
        """Returns whether an event's file has that id."""
        return file_id in self._file_ids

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
    def _shared_by_station(self) -> dict[str, list[Event]]:
        """For each base call, the shared events whose files name it."""
        if self.shared:
            return self.shared._shared_by_station
        by_station = defaultdict(list)
        for event in self.events.values():
            for station in listed_stations(event):
                by_station[station].append(event)
        return dict(by_station)

    def listing(self, station: str) -> list[Event]:
        """Returns the events whose files name a base call."""
        digests = {file.event.digest for file in self.own_files if station in file.stations}
        own = [event for event in self.own if event.digest in digests]
        return [*self._shared_by_station.get(station, ()), *own]

    def meant_by(self, station: str, when: int) -> list[str]:
        """Returns the listed calls of open events for which an unlisted `station` may be a typing slip."""
        if self.listing(station):
            return []
        slips = slips_of(station)
        near_calls = slips & self._shared_by_station.keys()
        for file in self.own_files:
            near_calls |= slips & file.stations
        return [call for call in sorted(near_calls) if self._is_listed_in_open_event(call, when)]

    def _is_listed_in_open_event(self, station: str, when: int) -> bool:
        return any(event.period.end > when for event in self.listing(station))
