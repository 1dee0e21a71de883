"""When an event's reminders are due, and for how long each still matters."""

from functools import lru_cache
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.rules.event import NO_END, Event, Window


class Reminder(NamedTuple):
    event: Event
    kind: str
    """`soon`, `start`, `activity-end`, `end` or `deadline`."""
    due: int
    until: int

    @property
    def key(self) -> str:
        """Holds the time, so a changed date makes a new reminder and any other edit does not."""
        return f"{self.event.id} {self.kind} {self.due}"


def _last_day(event: Event, kind: str, window: Window) -> list[Reminder]:
    due = max(window.end - DAY, (window.start + window.end) // 2)  # halfway, in an event of a day or so
    return [] if window.end == NO_END else [Reminder(event, kind, due, window.end)]


@lru_cache(maxsize=1024)
def reminders_of(event: Event) -> tuple[Reminder, ...]:
    if event.standing:
        return ()
    start, end = event.activity
    return (
        Reminder(event, "soon", start - DAY, start),
        Reminder(event, "start", start, end),
        *(_last_day(event, "activity-end", event.activity) if end != event.period.end else []),
        *_last_day(event, "end", event.period),
        *(Reminder(event, "deadline", deadline - DAY, deadline) for deadline in event.deadlines),
    )
