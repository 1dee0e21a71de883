"""Fetches the rosters that have a published address. A bad download never replaces a good copy."""

import logging
from collections.abc import Callable
from typing import NamedTuple

from bot.radio.qso import DAY
from bot.rules.problems import FileProblemsError
from bot.service.events.library import Library
from bot.service.jobs.rosters import RosterShrankError
from bot.service.runtime.downloading import (
    DOWNLOAD_ERRORS,
    LEAST_SHARE,
    RETRY_SECONDS,
    TIMEOUT_SECONDS,
    RefusedError,
    download,
    reason_of,
)
from bot.storage.db.database import Database

log = logging.getLogger(__name__)


class _Address(NamedTuple):
    """Where a roster is fetched from. A roster whose URL is changed is therefore fetched at once."""

    name: str
    url: str


class RosterDownloads:
    def __init__(self, db: Database, library: Library, clock: Callable[[], float]) -> None:
        self._db = db
        self._library = library
        self._clock = clock
        self._next_fetch: dict[_Address, float] = {}

    async def run_due(self) -> None:
        """Fetches each roster after the start and then daily. One that fails is tried again in an hour."""
        for name, source in self._library.catalogue.sources.items():
            if not source.url:
                continue
            address = _Address(name, source.url)
            if self._clock() < self._next_fetch.get(address, 0):
                continue
            self._next_fetch[address] = self._clock() + RETRY_SECONDS
            try:
                await self._update(name, source.url)
            except FileProblemsError:
                log.warning("Roster %s not updated: the answer is not a list of callsigns", name)
            except DOWNLOAD_ERRORS as error:
                log.warning("Roster %s not updated: %s", name, reason_of(error))
            else:
                self._next_fetch[address] = self._clock() + DAY

    async def _update(self, name: str, url: str) -> None:
        """Downloads a roster and stores it, unless it is much shorter than the one in use."""
        raw = await download(url, TIMEOUT_SECONDS)
        in_use = self._library.catalogue.rosters.get(name)
        members_before = len(in_use.members) if in_use else 0
        try:
            roster = await self._library.rosters.store_download(
                name, raw, least=members_before * LEAST_SHARE, loaded=int(self._clock())
            )
        except RosterShrankError as error:
            raise RefusedError(f"it shrank from {members_before} to {error} calls") from None
        await self._library.refresh()
        log.info("Roster %s updated: %d calls", name, len(roster.members))
