"""What a user wants to be alerted of: the settings that they chose, and the needs that follow from their log.

Both are stored as JSON, so a field must keep its name.
"""

from pydantic import BaseModel

CAPS = (3, 6, 12, 30)
"""The hourly caps that a user can choose from."""
MOST_MUTED = 100
MOST_WATCHED = 20


class AlertSettings(BaseModel):
    """The user's choices of which spots become alerts."""

    lang: str = ""
    """The language of the user's Telegram app when they last changed these settings."""
    everything: bool = False
    """Whether to alert of every station that gives points, and not just the listed and high-value ones."""
    bands: list[str] = []
    """The chosen bands. If there are none, the log's usual bands apply."""
    modes: list[str] = []
    """The chosen mode groups. If there are none, the log's usual groups apply."""
    continents: list[str] = []
    """The continents whose spotters count. If there are none, any spotter does."""
    cap: int = 6
    """The most alerts in an hour."""
    quiet: tuple[int, int] = (23, 7)
    """The local hours at which the quiet time starts and ends. The same hour twice means no quiet time."""
    muted: list[str] = []
    """The base calls of the stations that the user does not want to hear of."""
    watched: list[str] = []
    """The base calls of the stations to announce whatever they give, even with alerts for awards off."""


class Needs(BaseModel):
    """What a user still needs, derived from their log. Events are named by their ids.

    A shared event with dates counts as chased unless it is in `done`. So a newly published one gives alerts
    at once, before anybody's needs have been derived again.
    """

    bands: list[str] = []
    """The usual bands of the log. If there are none, any band will do."""
    modes: list[str] = []
    """The usual mode groups of the log. If there are none, any mode will do."""
    zone: str = "UTC"
    """The time zone of the quiet hours."""
    own_calls: list[str] = []
    done: list[str] = []
    """The shared events with dates that are finished, hidden or not for this user."""
    chased: list[str] = []
    """The standing awards and users' events that the user is chasing."""
    has: dict[str, list[str]] = {}
    """For each event, the credits that the user holds, or the slots used up with its listed stations."""
    own_lists: list[str] = []
    """The events in which the user's own roster or answers may make some station count."""
