"""Knows the rosters that belong to one user's event. Such a name is the event's id, a hyphen and a number."""

import hashlib
import re
import zlib
from collections.abc import Iterable
from dataclasses import replace

from bot.rules.event import USERS_ID, Event
from bot.rules.schema import RosterSource, Translated
from bot.wording.texts import Texts, plain

_NAME = re.compile(rf"(?P<event>{USERS_ID.pattern})-[0-9]+")


def event_id_in(name: str) -> str | None:
    """Returns the id of the event that a roster belongs to, or None if any event may use the roster."""
    match = _NAME.fullmatch(name)
    return match["event"] if match else None


def attachable_names(event: Event) -> list[str]:
    """Returns the names of the rosters that an event uses, and that belong to it."""
    return [name for name in event.rosters if event_id_in(name) == event.rules.id]


def _own_name(name: str, event_id: str) -> str:
    if event_id_in(name) in (None, event_id):
        return name
    return f"{event_id}-{zlib.crc32(name.encode())}"


def without_others_rosters(event: Event) -> Event:
    """Returns the event with a roster of its own in the place of each that belongs to another event.

    Scoring finds a roster by its name alone, so this is what keeps one event from reading another's list.
    """
    event_id = event.rules.id
    if all(_own_name(name, event_id) == name for name in event.rosters):
        return event
    groups = {}
    for key, group in event.rules.stations.items():
        names = tuple(_own_name(name, event_id) for name in group.roster)
        groups[key] = group.model_copy(update={"roster": names})
    rules = event.rules.model_copy(update={"stations": groups})
    # Events are shared by their digest, so other rules need another one.
    digest = hashlib.sha256(event.digest.encode()).hexdigest()
    return replace(event, digest=digest, rules=rules).shared()


def _title_in(lang: str, event: Event, name: str) -> str:
    """Returns the title of the first group that has one and uses the roster, or else names the event."""
    for group in event.rules.stations.values():
        if group.title and name in group.roster:
            return group.title.say(lang)
    return plain(Texts(lang)("roster-of-event", event=event.title(lang)))


def _source(event: Event, name: str) -> RosterSource:
    titles = {lang: _title_in(lang, event, name) for lang in ("en", "ru")}
    members = {lang: plain(Texts(lang)("roster-listed", roster=title)) for lang, title in titles.items()}
    # Validation is skipped, because the wording around a title may make it longer than a file's may be.
    return RosterSource.model_construct(
        title=Translated.model_construct(None, **titles), member=Translated.model_construct(None, **members)
    )


def sources_of(events: Iterable[Event]) -> dict[str, RosterSource]:
    """Returns what to call each roster that belongs to one of the events, by its name."""
    sources = {}
    for event in events:
        for name in attachable_names(event):
            sources[name] = _source(event, name)
    return sources
