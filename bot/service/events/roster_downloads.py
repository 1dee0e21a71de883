"""Member lists fetched from their published addresses. A bad download never replaces a good copy."""

import logging
from collections.abc import Callable

import httpx

from bot.radio.qso import DAY
from bot.rules.problems import FileProblemsError
from bot.service.events.library import Library
from bot.service.jobs.rosters import RosterShrankError
from bot.service.runtime.downloading import TIMEOUT_SECONDS, RefusedError, download
from bot.storage.db.database import Database

log = logging.getLogger(__name__)
_RETRY_SECONDS = 3600
_LEAST_SHARE = 0.7


class RosterDownloads:
    def __init__(self, db: Database, library: Library, clock: Callable[[], float]) -> None:
        self._db, self._library, self._clock = db, library, clock
        self._next: dict[tuple[str, str], float] = {}

    async def run_due(self) -> None:
        """Fetch each list that has not been fetched since the start, or for a day."""
        for name, source in self._library.catalogue.sources.items():
            if source.url and self._next.get((name, source.url), 0) <= self._clock():
                self._next[name, source.url] = self._clock() + _RETRY_SECONDS
                try:
                    await self._update(name, source.url)
                except FileProblemsError:
                    log.warning("Roster %s not updated: the answer is not a list of callsigns", name)
                except (RefusedError, httpx.HTTPError, httpx.InvalidURL, TimeoutError) as error:
                    log.warning("Roster %s not updated: %s", name, str(error) or type(error).__name__)
                else:
                    self._next[name, source.url] = self._clock() + DAY

    async def _update(self, name: str, url: str) -> None:
        raw, held = await download(url, TIMEOUT_SECONDS), self._library.catalogue.rosters.get(name)
        before = len(held.members) if held else 0
        try:
            roster = await self._library.rosters.store_download(
                name, raw, before * _LEAST_SHARE, int(self._clock())
            )
        except RosterShrankError as error:
            raise RefusedError(f"it shrank from {before} to {error} calls") from None
        await self._library.refresh()
        log.info("Roster %s updated: %d calls", name, len(roster.members))
