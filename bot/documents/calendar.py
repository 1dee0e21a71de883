"""Writes events as an iCalendar file: each one's period, its days of activity, and its deadlines."""

from typing import NamedTuple

import icalendar
from markupsafe import Markup

from bot.radio.qso import moment
from bot.rules.event import NO_END, NO_START, Event, Window
from bot.rules.visible import visible
from bot.wording.authors import source_line
from bot.wording.names import Names
from bot.wording.rules import essentials, how_to_apply
from bot.wording.texts import joined, lines, plain

_MARK_SECONDS = 3600
"""The length of an entry that marks a single moment, such as a deadline."""
_ALL_TIME = Window(NO_START, NO_END)
"""A span with neither a start nor an end has nothing to mark in a calendar."""
_START_OF_2026 = 1_767_225_600


class _Entry(NamedTuple):
    """One item in the calendar."""

    kind: str
    """What tells it from the event's other entries: "period", "activity" or "deadline-N"."""
    label: Markup | None
    """What follows the event's title in the entry's own title."""
    window: Window
    description: Markup


def _hour_before(time: int) -> Window:
    return Window(start=time - _MARK_SECONDS, end=time)


def _bounded(names: Names, entry: _Entry) -> _Entry:
    """Makes an entry with no start or no end mark the one bound that it has. A calendar has no "forever"."""
    window = entry.window
    if window.start == NO_START:
        entry = entry._replace(window=_hour_before(window.end))
    if window.end == NO_END:
        start = entry.window.start
        label = joined([entry.label, names.t("calendar-start")])
        entry = entry._replace(label=label, window=Window(start=start, end=start + _MARK_SECONDS))
    return entry


def _entries(names: Names, event: Event) -> list[_Entry]:
    """Returns the entries of one event. Its days of activity get one only if they differ from its period."""
    t = names.t
    period = _Entry(kind="period", label=None, window=event.period, description=essentials(names, event))
    spans = [period]
    if event.activity != event.period:
        spans.append(period._replace(kind="activity", label=t("calendar-activity"), window=event.activity))
    entries = [_bounded(names, span) for span in spans if span.window != _ALL_TIME]

    for number, deadline in enumerate(sorted(event.deadlines)):
        instructions = [how_to_apply(names, event, apply) for apply in event.deadlines[deadline]]
        entry = _Entry(
            kind=f"deadline-{number}",
            label=t("calendar-deadline"),
            window=_hour_before(deadline),
            description=lines(*instructions),
        )
        entries.append(entry)
    return entries


def _description(names: Names, event: Event, entry: _Entry) -> Markup:
    """Returns an entry's text. A user's link goes here, where it can be said whose it is."""
    if not event.by_a_user:
        return entry.description
    return lines(names.t("by-a-user"), entry.description, source_line(names.t, event))


def _component(names: Names, event: Event, entry: _Entry, now: int) -> icalendar.Event:
    """Returns an entry in iCalendar's terms, made so that a later file updates it."""
    component = icalendar.Event()
    # The id is the same in every file, so a second import updates the entry and does not double it.
    component.add("uid", f"{event.id}.{entry.kind}@qsobot")
    component.add("dtstamp", moment(now))
    component.add("last-modified", moment(now))
    # A calendar takes new dates only with a higher SEQUENCE. Seconds since 2026 rise, and fit its 31 bits.
    component.add("sequence", max(0, now - _START_OF_2026))
    component.add("dtstart", moment(entry.window.start))
    component.add("dtend", moment(entry.window.end))
    component.add("summary", plain(joined([event.title(names.t.lang), entry.label], ": ")))
    component.add("description", plain(_description(names, event, entry)))
    component.add("transp", "TRANSPARENT")  # the time does not show as busy
    if event.rules.source and not event.by_a_user:
        component.add("url", visible(event.rules.source))
    return component


def calendar_file(names: Names, events: list[Event], now: int) -> bytes:
    """Returns the content of an .ics file with the entries of all the events."""
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//qsobot//EN")
    calendar.add("version", "2.0")
    for event in events:
        for entry in _entries(names, event):
            calendar.add_component(_component(names, event, entry, now))
    return bytes(calendar.to_ical())
