"""The one place that says whether a user chases an event.

A user may follow or hide any single event, and that always holds. They are also asked once which awards they
chase. Until they answer, the bot decides by their log when to mention the other events. Once they have
answered, it mentions only these:

- the awards that they follow, which are those that they ticked;
- the events that they made or added;
- every event with dates, later ones included, if they ticked the clubs' activity days.

This only governs what the bot names unasked. Any event still answers when it is asked for by name.
"""

from collections.abc import Mapping
from typing import NamedTuple

from bot.rules.event import NO_END, Event
from bot.storage.profiles import Profile


def is_activity_days(event: Event) -> bool:
    """Returns whether the one tick for activity days covers an event. Any other has a tick of its own."""
    return not event.standing and event.period.end != NO_END


class Chasing(NamedTuple):
    """All that a user has said of what they chase. It is small enough to be sent to a worker."""

    choices: Mapping[str, bool]
    """True for an event that the user follows and False for one that they hid, by the id in its file."""
    has_answered: bool
    activity_days: bool
    held_ids: frozenset[str]
    """The ids of the events that the user made or added."""

    @classmethod
    def of(cls, profile: Profile) -> "Chasing":
        return cls(
            choices=profile.follows,
            has_answered=profile.chasing.answered,
            activity_days=profile.chasing.activity_days,
            held_ids=profile.held_ids,
        )

    def choice_for(self, event: Event) -> bool | None:
        """Returns True if the user follows this very event, False if they hid it, and otherwise None."""
        return self.choices.get(event.rules.id)

    def follows(self, event: Event) -> bool | None:
        """Returns True to mention an event always, False never, and None when it suits the user's log."""
        choice = self.choice_for(event)
        if choice is not None or not self.has_answered:
            return choice
        if event.rules.id in self.held_ids:
            return True
        if self.activity_days and is_activity_days(event):
            return None
        return False

    def answer_excludes(self, event: Event) -> bool:
        """Returns whether the user has said what they chase, and this event is no part of it."""
        return self.has_answered and self.follows(event) is False
