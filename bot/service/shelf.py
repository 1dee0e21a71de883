"""The events and shared member lists as they stand at one moment."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import RosterSource
from bot.scoring.index import EventIndex

_STATES = ("running", "coming", "ended")


def key_of(event: Event) -> str:
    """A stand-in for the id that is short enough for button data."""
    return hashlib.blake2s(event.id.encode(), digest_size=4).hexdigest()


def in_order(events: Iterable[Event], now: int) -> list[Event]:
    """Running events by their end, coming ones by their start, standing awards, then ended events."""

    def order(event: Event) -> tuple[bool, bool, int, int, str]:
        state = _STATES.index(event.state(now))
        time = (0 if event.standing else event.period.end, event.period.start, -event.period.end)[state]
        return event.period.end <= now, event.standing, state, time, event.id

    return sorted(events, key=order)


@dataclass(frozen=True)
class Shelf:
    events: dict[str, Event] = field(default_factory=dict)
    sources: dict[str, RosterSource] = field(default_factory=dict)
    rosters: dict[str, Roster] = field(default_factory=dict)

    @cached_property
    def by_key(self) -> dict[str, Event]:
        return {key_of(event): event for event in self.events.values()}

    @cached_property
    def roster_names(self) -> list[str]:
        """The lists that some event uses."""
        return sorted({name for event in self.events.values() for name in event.rosters})

    @cached_property
    def index(self) -> EventIndex:
        return EventIndex(self.events.values())

    def ordered(self, now: int) -> list[Event]:
        return in_order(self.events.values(), now)

    def current(self, now: int) -> list[Event]:
        return [event for event in self.ordered(now) if event.period.end > now]

    def nearest(self, now: int) -> list[Event]:
        """In order, with just one year of each yearly event: the running, the coming or the last."""
        found: dict[str, Event] = {}
        for event in self.ordered(now):
            found.setdefault(event.rules.id, event)
        return list(found.values())

    def dated(self, now: int) -> list[Event]:
        """Without the standing awards."""
        return [event for event in self.nearest(now) if not event.standing]

    def catalogue(self, now: int) -> list[Event]:
        """The awards that can be chased at any time, or every year."""
        found = (event for event in self.nearest(now) if event.standing or event.rules.yearly)
        return sorted(found, key=lambda event: (not event.standing, event.id))

    def find(self, text: str, now: int) -> list[Event]:
        """By id, or by words of the id or title. The id of a yearly event means its nearest year."""
        wanted = text.casefold().replace("ё", "е").strip()
        if wanted in self.events:
            return [self.events[wanted]]
        events = self.ordered(now)
        if yearly := [event for event in events if event.rules.id == wanted]:
            return yearly[:1]
        names = {e: f"{e.id} {e.title('en')} {e.title('ru')}".casefold().replace("ё", "е") for e in events}
        found: dict[str, Event] = {}
        for event in events:
            if all(word in names[event] for word in wanted.split()):
                found.setdefault(event.rules.id, event)
        titled = [e for e in found.values() if wanted in (e.title("en").casefold(), e.title("ru").casefold())]
        if wanted.isdigit():  # a year that an event has in its name, and not every yearly one
            titled = [event for event in found.values() if not event.rules.yearly]
        return titled or list(found.values())
