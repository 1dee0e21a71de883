"""Running and coming events as an iCalendar file."""

from collections.abc import Iterator

from icalendar import Calendar
from icalendar import Event as Entry
from markupsafe import Markup

from bot.radio.qso import moment
from bot.rules.event import NO_END, NO_START, Event, Window
from bot.wording.names import Names
from bot.wording.rules import essentials, how_to_apply
from bot.wording.texts import joined, lines, plain

_MARK = 3600
_FIRST_SEQUENCE = 1_767_225_600
"""A calendar takes new dates only with a higher SEQUENCE. Seconds since 2026 rise, and fit its 31 bits."""


def _entries(names: Names, event: Event) -> Iterator[tuple[str, Markup | None, Window, Markup]]:
    t, about = names.t, essentials(names, event)
    for kind, window in {"period": event.period, "activity": event.activity}.items():
        if kind == "activity" and window == event.period:
            continue
        label = t("calendar-activity") if kind == "activity" else None
        if window.start == NO_START:
            window = Window(window.end - _MARK, window.end)
        if window.end == NO_END:  # a calendar cannot show "forever", so the start is marked
            label, window = joined([label, t("calendar-start")]), Window(window.start, window.start + _MARK)
        yield kind, label, window, about
    for number, (end, applies) in enumerate(sorted(event.deadlines.items())):
        how = lines(*(how_to_apply(names, event, apply) for apply in applies))
        yield f"deadline-{number}", t("calendar-deadline"), Window(end - _MARK, end), how


def calendar_file(names: Names, events: list[Event], now: int) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//qsobot//EN")
    calendar.add("version", "2.0")
    for event in events:
        for kind, label, window, about in _entries(names, event):
            entry = Entry()
            entry.add("uid", f"{event.id}.{kind}@qsobot")  # the same each time: a second import updates it
            entry.add("dtstamp", moment(now))
            entry.add("last-modified", moment(now))
            entry.add("sequence", max(0, now - _FIRST_SEQUENCE))
            entry.add("dtstart", moment(window.start))
            entry.add("dtend", moment(window.end))
            entry.add("summary", plain(joined([event.title(names.t.lang), label], ": ")))
            entry.add("description", plain(about))
            entry.add("transp", "TRANSPARENT")
            if event.rules.source:
                entry.add("url", event.rules.source)
            calendar.add_component(entry)
    return bytes(calendar.to_ical())
