"""Limits each user's rate of requests, far above real use, so that one user cannot starve the rest."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol


class Rate(NamedTuple):
    most: int
    seconds: int


MESSAGES = Rate(most=300, seconds=60)
UPLOADS = Rate(most=60, seconds=600)
_MOST_WINDOWS = 20_000


class Request(Protocol):
    """The part of a chat request that the limits look at."""

    @property
    def user(self) -> int: ...
    @property
    def kind(self) -> str: ...
    @property
    def time(self) -> int:
        """When the user sent it."""


def rate_for(request: Request) -> Rate:
    """Returns the limit that a request counts against."""
    return UPLOADS if request.kind == "file" else MESSAGES


class _WindowKey(NamedTuple):
    """A user's uploads are counted apart from their other messages."""

    user: int
    is_upload: bool


@dataclass
class _Window:
    """Counts requests from a first one on."""

    first_sent: int
    first_received: int
    count: int = 0

    def age(self, request: Request, now: int) -> int:
        """Returns how long the window has been open, by the times of sending or of arrival if that is longer.

        After downtime a backlog arrives all at once. Its times of sending show that it is no flood.
        """
        return max(abs(request.time - self.first_sent), now - self.first_received)


class Limits:
    def __init__(self) -> None:
        self._windows: dict[_WindowKey, _Window] = {}
        """The window that has gone unused the longest comes first."""

    def check(self, request: Request, now: int) -> Literal["fine", "tell", "drop"]:
        """Counts a request, and says whether to serve it, to tell the user to slow down, or to ignore it."""
        is_upload = request.kind == "file"
        most, seconds = rate_for(request)
        count = self._count(_WindowKey(request.user, is_upload), request, now, seconds)
        if count <= most:
            return "fine"
        # One warning will do for messages. A refused file needs its own, or it would be taken for stored.
        most_warnings = most if is_upload else 1
        if count <= most + most_warnings:
            return "tell"
        return "drop"

    def _count(self, key: _WindowKey, request: Request, now: int, seconds: int) -> int:
        """Adds a request to its window, or to a new one after `seconds`, and returns the window's count."""
        window = self._windows.pop(key, None)
        if window is None or window.age(request, now) >= seconds:
            window = _Window(first_sent=request.time, first_received=now)
        window.count += 1
        self._windows[key] = window
        if len(self._windows) > _MOST_WINDOWS:
            longest_unused = next(iter(self._windows))
            del self._windows[longest_unused]
        return window.count
