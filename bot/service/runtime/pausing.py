"""Lets a long loop on the event loop make way for requests."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable
from typing import TypeVar

_T = TypeVar("_T")
_STRETCH_SECONDS = 0.001
"""A request waits for one such stretch at each of its steps, and has a few dozen of those."""


async def with_pauses(items: Iterable[_T]) -> AsyncIterator[_T]:
    """Yields the items, and gives other tasks a turn whenever the work on them has gone on for a moment."""
    pause_at = time.monotonic() + _STRETCH_SECONDS
    for item in items:
        yield item
        if time.monotonic() >= pause_at:
            await asyncio.sleep(0)
            pause_at = time.monotonic() + _STRETCH_SECONDS
