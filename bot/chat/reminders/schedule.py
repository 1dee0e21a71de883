"""Says when an event's reminders are due, and for how long each still matters."""

from functools import lru_cache
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.rules.event import NO_END, Event, Window
from bot.service.events.library import END_IS_NEWS_SECONDS
from bot.service.events.subscribing import ReminderRecord

_MOST_SERIES_OF_DEADLINES = 3
"""An event's later deadlines share a series, so that many of them are no way to write to its holders."""


class Reminder(NamedTuple):
    """A reminder that may be sent from the time `due` up to the time `until`."""

    event: Event
    kind: str
    """It is `soon`, `start`, `activity-end`, `end`, `deadline` or `ended`."""
    due: int
    until: int

    @property
    def key(self) -> str:
        """Names the reminder. It has the time, so a changed date makes a new one and no other edit does."""
        return f"{self.event.id} {self.kind} {self.due}"

    @property
    def record(self) -> ReminderRecord:
        """The reminder as storage knows it."""
        series = f"{self.event.rules.id} {self.kind}"
        if self.kind == "deadline":
            number = sorted(self.event.deadlines).index(self.until)
            series += f" {min(number, _MOST_SERIES_OF_DEADLINES - 1)}"
        return ReminderRecord(key=self.key, series=series, due=self.due, until=self.until)

    @property
    def is_of_the_start(self) -> bool:
        return self.kind in ("soon", "start")

    @property
    def is_after_the_end(self) -> bool:
        return self.kind == "ended"

    def is_due(self, now: int) -> bool:
        return self.due <= now < self.until


def _before_the_end(event: Event, kind: str, window: Window) -> Reminder:
    """Returns the reminder that is due a day before a window ends, or halfway through a short one."""
    halfway = (window.start + window.end) // 2
    return Reminder(event, kind, due=max(window.end - DAY, halfway), until=window.end)


@lru_cache(maxsize=1024)
def reminders_of(event: Event) -> tuple[Reminder, ...]:
    """Returns all of an event's reminders, past and future. A standing award has none."""
    if event.standing:
        return ()
    activity = event.activity
    reminders = [
        Reminder(event, "soon", due=activity.start - DAY, until=activity.start),
        Reminder(event, "start", due=activity.start, until=activity.end),
    ]
    if activity.end not in (NO_END, event.period.end):
        reminders.append(_before_the_end(event, "activity-end", activity))
    if event.period.end != NO_END:
        reminders.append(_before_the_end(event, "end", event.period))
    for deadline in event.deadlines:
        reminders.append(Reminder(event, "deadline", due=deadline - DAY, until=deadline))
    return tuple(reminders)


@lru_cache(maxsize=1024)
def broadcasts_of(event: Event) -> tuple[Reminder, ...]:
    """Returns an event's reminders, and the news of its end. That goes only to those who took part."""
    end = event.period.end
    if event.standing or end == NO_END:
        return reminders_of(event)
    return (*reminders_of(event), Reminder(event, "ended", due=end, until=end + END_IS_NEWS_SECONDS))
