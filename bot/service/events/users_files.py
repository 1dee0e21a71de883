"""Loads the stored files of users' events, and keeps those that were lately used."""

import asyncio
from collections import OrderedDict
from collections.abc import Sequence
from typing import NamedTuple

from bot.rules.event import Event
from bot.rules.loading import load_event
from bot.service.events.event_files import BYTES_A_QSO, listed_stations
from bot.service.events.roster_names import without_others_rosters
from bot.service.runtime.workers import Workers

_MOST_KEPT_BYTES = 2 << 20
"""The size of the files that are kept loaded."""
_FILES_A_JOB = 10


class UsersFile(NamedTuple):
    """The loaded file of a user's event."""

    event: Event
    """Its first edition."""
    stations: frozenset[str]
    """The base calls that it names."""


def _load(bodies: Sequence[bytes]) -> list[UsersFile]:
    events = [without_others_rosters(load_event(body, stored=True)) for body in bodies]
    return [UsersFile(event, listed_stations(event)) for event in events]


class UsersFiles:
    """Without `workers`, even large files are loaded in a thread."""

    def __init__(self, workers: Workers | None = None) -> None:
        self._workers = workers
        self._by_body: OrderedDict[bytes, UsersFile] = OrderedDict()
        """The file that was used longest ago comes first."""
        self._kept_bytes = 0

    async def load(self, bodies: Sequence[bytes]) -> list[UsersFile]:
        """Returns the loaded files. Those that are not kept are loaded off the event loop."""
        loaded = {body: self.get(body) for body in bodies if body in self._by_body}
        missing = [body for body in bodies if body not in loaded]
        for first in range(0, len(missing), _FILES_A_JOB):
            batch = missing[first : first + _FILES_A_JOB]
            for body, file in zip(batch, await self._load_apart(batch), strict=True):
                loaded[body] = file
                self._keep(body, file)
        return [loaded[body] for body in bodies]

    async def event_in(self, body: bytes) -> Event:
        """Returns the first edition of the event in one file."""
        [file] = await self.load([body])
        return file.event

    def get(self, body: bytes) -> UsersFile:
        """Returns a file that `load` has just returned. If it has been let go since, it is loaded here."""
        if body not in self._by_body:
            [file] = _load([body])
            self._keep(body, file)
        self._by_body.move_to_end(body)
        return self._by_body[body]

    async def _load_apart(self, bodies: list[bytes]) -> list[UsersFile]:
        if self._workers is None:
            return await asyncio.to_thread(_load, bodies)
        # A stored file has been checked within a budget, so its size is a fair guide to its cost.
        size = sum(map(len, bodies)) // BYTES_A_QSO
        return await self._workers.run(size, _load, bodies)

    def _keep(self, body: bytes, file: UsersFile) -> None:
        if body not in self._by_body:
            self._kept_bytes += len(body)
        self._by_body[body] = file
        while self._kept_bytes > _MOST_KEPT_BYTES:
            oldest, _ = self._by_body.popitem(last=False)
            self._kept_bytes -= len(oldest)
