"""What a user wants to be alerted of: what they chose, and what follows from their log."""

from pydantic import BaseModel

CAPS = (3, 6, 12, 30)
MOST_MUTED = 100


class AlertSettings(BaseModel):
    lang: str = ""
    """Of the user's app when they last changed these."""
    everything: bool = False
    """Every station that gives points, and not just the listed and high-value ones."""
    bands: list[str] = []
    modes: list[str] = []
    """Groups. With none, as with no bands, those of the log."""
    continents: list[str] = []
    """Of the spotters; any if there are none."""
    cap: int = 6
    """In an hour."""
    quiet: tuple[int, int] = (23, 7)
    """From and to, in local hours. The same twice is never."""
    muted: list[str] = []


class Needs(BaseModel):
    """Events are named by their ids. An open one that is not named is chased, so a new one needs no work."""

    bands: list[str] = []
    modes: list[str] = []
    zone: str = "UTC"
    own_calls: list[str] = []
    done: list[str] = []
    """The common events with dates that are finished, hidden or not for this user."""
    chased: list[str] = []
    """The standing awards and users' events that are chased."""
    has: dict[str, list[str]] = {}
    """For each event, the things that are held, or the slots that are worked with its listed stations."""
    own_lists: list[str] = []
    """The events in which the user's own member list or word places some station."""
