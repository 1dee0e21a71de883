"""The events and shared member lists as they stand at one moment."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from bot.radio.callsigns import parse_call
from bot.radio.typed_calls import NearCalls
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.rules.schema import RosterSource
from bot.scoring.core.event_index import EventIndex

_STATES = ("running", "coming", "ended")
_COMMON_WORDS = frozenset(
    "the all and for day days award awards diploma mixed phone лет день дни всех диплом имени".split()
)
_IN_LATIN = {"рда": "rda", "дхсс": "dxcc", "ваз": "waz", "вае": "wae"}


def _telling_words(text: str) -> set[str]:
    words = re.findall(r"\w+", text.casefold().replace("ё", "е"))
    return {_IN_LATIN.get(word, word) for word in words if len(word) > 2} - _COMMON_WORDS


def _same_word(a: str, b: str) -> bool:
    """Apart from a Russian ending."""
    stem = max(4, min(len(a), len(b)) - 2)
    return a == b or (not a.isascii() and a[:stem] == b[:stem])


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
class Catalogue:
    events: dict[str, Event] = field(default_factory=dict)
    sources: dict[str, RosterSource] = field(default_factory=dict)
    rosters: dict[str, Roster] = field(default_factory=dict)
    common: "Catalogue | None" = field(default=None, compare=False)
    """Everyone's shelf, if this one has a user's own events too."""

    def with_own(self, events: Iterable[Event]) -> "Catalogue":
        return replace(self, events={event.id: event for event in events} | self.events, common=self)

    @cached_property
    def _added(self) -> list[Event]:
        return [
            event for key, event in self.events.items() if not (self.common and key in self.common.events)
        ]

    @cached_property
    def by_key(self) -> dict[str, Event]:
        return {key_of(event): event for event in self.events.values()}

    @cached_property
    def roster_names(self) -> list[str]:
        """The lists that some event uses."""
        return sorted({name for event in self.events.values() for name in event.rosters})

    @cached_property
    def index(self) -> EventIndex:
        return EventIndex(self._added, self.common.index if self.common else None)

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

    def year_round(self, now: int) -> list[Event]:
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
        return titled or list(found.values()) or self.mentioned(text, now)

    def mentioned(self, text: str, now: int) -> list[Event]:
        """The events that most words of a sentence name, in whatever grammatical case."""
        said = _telling_words(text)
        hits = {}
        for event in self.nearest(now):
            own = _telling_words(f"{event.rules.id} {event.rules.title.en} {event.rules.title.ru}")
            awards = (award.title.en.lower() for award in event.rules.awards.values() if award.title)
            named = {word for word in said if any(_same_word(word, other) for other in own)}
            named |= said.intersection(awards)
            if any(not word.isdigit() for word in named):
                hits[event] = len(named), -len(own) if event.standing else 0
        return [event for event, hit in hits.items() if hit == max(hits.values())]

    @cached_property
    def listed(self) -> dict[str, list[Event]]:
        """The events that name each base call."""
        found = defaultdict(list)
        for event in self._added:
            calls = (call for group in event.rules.stations.values() for call in group.calls)
            for station in {parse_call(call).base for call in calls}:
                found[station].append(event)
        common = self.common.listed if self.common else {}
        return common | {station: [*common.get(station, ()), *events] for station, events in found.items()}

    @cached_property
    def _near(self) -> NearCalls:
        return NearCalls(self.listed.keys() - (self.common.listed.keys() if self.common else set()))

    def meant_by(self, station: str, when: int) -> list[str]:
        """The listed calls of open events that an unlisted one may be a slip for."""
        if station in self.listed:
            return []
        near = self._near.to(station) + (self.common._near.to(station) if self.common else [])
        return [call for call in near if any(event.period.end > when for event in self.listed[call])]
