"""Holds work whose amount an outsider decides, such as parsing a socket's bytes, to a share of the loop.

The work is done in short steps. After each step the event loop is left to others for several times as long
as that step took, so no input can take more than its share, however it is made.
"""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

_REST_FACTOR = 9
"""The steps get a tenth of the event loop's time."""
_SHORTEST_REST_SECONDS = 0.001
"""This covers what a step costs beside its own code, such as reading the socket."""


class Throttle:
    """Lets steps run one at a time, in the order in which they come, with a rest after each."""

    def __init__(self) -> None:
        self._lock = asyncio.Lock()
        self._rested_at = 0.0

    @asynccontextmanager
    async def step(self) -> AsyncIterator[None]:
        """Waits for a turn to run the block, which must not wait for anything itself."""
        async with self._lock:
            await asyncio.sleep(self._rested_at - time.monotonic())
            cpu_before = time.thread_time()
            try:
                yield
            finally:
                worked = time.thread_time() - cpu_before
                self._rested_at = time.monotonic() + max(_SHORTEST_REST_SECONDS, worked * _REST_FACTOR)
