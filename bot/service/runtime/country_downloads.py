"""The country file, fetched weekly. A bad download never replaces a good copy."""

import asyncio
import logging
import os
from collections.abc import Callable
from pathlib import Path

import httpx

from bot.radio.countries import (
    country_file,
    country_table,
    parse_countries,
    shipped_country_file,
)
from bot.radio.qso import DAY
from bot.service.runtime.country_choice import downloaded, path_for, use_country_file
from bot.service.runtime.downloading import RefusedError, download

log = logging.getLogger(__name__)
_WEEK, _RETRY_SECONDS = 7 * DAY, 3600
_LEAST_SHARE = 0.7


def _check(raw: bytes) -> None:
    try:
        new = parse_countries(raw.decode("latin-1"))
    except ValueError:
        raise RefusedError("the answer is not a country file") from None
    old = parse_countries(shipped_country_file().read_text("latin-1"))
    lost = old.by_dxcc.keys() - new.by_dxcc.keys()
    shrunk = len(new.by_prefix) < len(old.by_prefix) * _LEAST_SHARE
    if lost or shrunk or not raw.rstrip().endswith(b";"):
        raise RefusedError("it is cut off, or lacks countries")


class CountryDownloads:
    def __init__(self, data_dir: Path, url: str, clock: Callable[[], float]) -> None:
        self._folder, self._url, self._clock = data_dir, url, clock
        self._next: float | None = None

    def _store(self, raw: bytes) -> Path:
        """The one before it stays, for a job that has it in hand."""
        _check(raw)
        path, now = path_for(self._folder, raw), self._clock()
        path.parent.mkdir(exist_ok=True)
        (unfinished := path.with_suffix(".part")).write_bytes(raw)
        os.utime(unfinished, (now, now))
        unfinished.replace(path)
        for old in downloaded(self._folder)[:-2]:
            old.unlink()
        return path

    def _due(self) -> float:
        path = country_file()
        return 0 if path == shipped_country_file() else path.stat().st_mtime + _WEEK

    async def run_due(self) -> None:
        if self._next is None:
            self._next = await asyncio.to_thread(self._due)
        if self._clock() < self._next:
            return
        self._next = self._clock() + _RETRY_SECONDS
        try:
            path = await asyncio.to_thread(self._store, await download(self._url))
        except (RefusedError, httpx.HTTPError, httpx.InvalidURL, TimeoutError) as error:
            log.warning("Country file not updated: %s", str(error) or type(error).__name__)
            return
        self._next = self._clock() + _WEEK
        use_country_file(path)
        table = await asyncio.to_thread(country_table)
        log.info("Country file updated: %d prefixes, %d calls", len(table.by_prefix), len(table.by_call))
