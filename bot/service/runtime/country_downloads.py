"""Fetches the country file once a week. A bad download never replaces a good copy."""

import asyncio
import logging
import os
from collections.abc import Callable
from pathlib import Path

from bot.radio.countries import country_file, country_table, parse_countries, shipped_country_file
from bot.radio.qso import DAY
from bot.service.runtime.country_choice import downloaded, path_for, use_country_file
from bot.service.runtime.downloading import (
    DOWNLOAD_ERRORS,
    LEAST_SHARE,
    RETRY_SECONDS,
    RefusedError,
    download,
    reason_of,
)

log = logging.getLogger(__name__)
_WEEK = 7 * DAY
_FILES_KEPT = 2
"""The file before the newest is kept too, because a running job may still be using it."""


def _check(raw: bytes) -> None:
    """Raises RefusedError unless a download is a whole country file, judging by the shipped one."""
    try:
        new = parse_countries(raw.decode("latin-1"))
    except ValueError:
        raise RefusedError("the answer is not a country file") from None
    shipped = parse_countries(shipped_country_file().read_text("latin-1"))
    lost_countries = shipped.by_dxcc.keys() - new.by_dxcc.keys()
    has_shrunk = len(new.by_prefix) < len(shipped.by_prefix) * LEAST_SHARE
    is_cut_off = not raw.rstrip().endswith(b";")  # each country's line ends with a semicolon
    if lost_countries or has_shrunk or is_cut_off:
        raise RefusedError("it is cut off, or lacks countries")


def _first_fetch_time() -> float:
    """Returns when the file in use is due to be replaced. The shipped one is due at once."""
    path = country_file()
    if path == shipped_country_file():
        return 0
    return path.stat().st_mtime + _WEEK


class CountryDownloads:
    def __init__(self, data_dir: Path, url: str, clock: Callable[[], float]) -> None:
        self._data_dir = data_dir
        self._url = url
        self._clock = clock
        self._next_fetch: float | None = None

    def _store(self, raw: bytes) -> Path:
        """Checks a download, writes it to the data folder and returns its path. Raises RefusedError."""
        _check(raw)
        path = path_for(self._data_dir, raw)
        path.parent.mkdir(exist_ok=True)
        unfinished = path.with_suffix(".part")
        unfinished.write_bytes(raw)
        now = self._clock()
        os.utime(unfinished, (now, now))  # after a restart, the file's time says when the next is due
        unfinished.replace(path)
        for old in downloaded(self._data_dir)[:-_FILES_KEPT]:
            old.unlink()
        return path

    async def run_due(self) -> None:
        """Fetches the file if it is due, and puts it to use. After a failure it is due again in an hour."""
        if self._next_fetch is None:
            self._next_fetch = await asyncio.to_thread(_first_fetch_time)
        if self._clock() < self._next_fetch:
            return
        self._next_fetch = self._clock() + RETRY_SECONDS
        try:
            raw = await download(self._url)
            path = await asyncio.to_thread(self._store, raw)
        except DOWNLOAD_ERRORS as error:
            log.warning("Country file not updated: %s", reason_of(error))
            return
        self._next_fetch = self._clock() + _WEEK
        use_country_file(path)
        table = await asyncio.to_thread(country_table)
        log.info("Country file updated: %d prefixes, %d calls", len(table.by_prefix), len(table.by_call))
