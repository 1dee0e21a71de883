"""Per-user limits, far above real use, so that one user cannot starve the rest."""

from dataclasses import dataclass
from typing import Literal, Protocol

MESSAGES = (300, 60)
UPLOADS = (60, 600)
"""So many in so many seconds."""
_MOST_USERS = 20_000


class Request(Protocol):
    @property
    def user(self) -> int: ...
    @property
    def kind(self) -> str: ...
    @property
    def time(self) -> int: ...


@dataclass
class _Window:
    sent: int
    received: int
    count: int = 0


class Limits:
    def __init__(self) -> None:
        self._windows: dict[tuple[int, bool], _Window] = {}

    def check(self, request: Request, now: int) -> Literal["fine", "tell", "drop"]:
        """The time of sending counts too, so that a backlog after downtime is not taken for a flood."""
        upload = request.kind == "file"
        most, seconds = UPLOADS if upload else MESSAGES
        window = self._windows.pop((request.user, upload), None)
        if window is None or max(abs(request.time - window.sent), now - window.received) >= seconds:
            window = _Window(request.time, now)
        window.count += 1
        self._windows[request.user, upload] = window
        if len(self._windows) > _MOST_USERS:
            del self._windows[next(iter(self._windows))]
        if window.count <= most:
            return "fine"
        # Each refused file gets an answer, or its sender would take it for stored.
        return "tell" if window.count <= (most * 2 if upload else most + 1) else "drop"
