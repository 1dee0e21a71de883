"""Runs and stops background tasks."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterable

log = logging.getLogger(__name__)

_SECONDS_AFTER_A_FAILURE = 10


class Repeating:
    """A set of background tasks. A chore that fails is logged, and one that repeats goes on repeating."""

    def __init__(self) -> None:
        self._tasks: list[asyncio.Task[object]] = []

    def once(self, chore: Awaitable[object]) -> None:
        self._tasks.append(asyncio.create_task(_succeeds(chore)))

    def every(self, seconds: float, chore: Callable[[], Awaitable[object]]) -> None:
        """Runs a chore now, and again `seconds` after each run has ended."""
        self._tasks.append(asyncio.create_task(_repeat(seconds, chore)))

    async def stop(self) -> None:
        await _cancel(self._tasks)


async def _succeeds(chore: Awaitable[object]) -> bool:
    """Awaits a chore. If it fails, this logs the failure and returns False."""
    try:
        await chore
    except Exception:
        log.exception("A background task failed")
        return False
    return True


async def _repeat(seconds: float, chore: Callable[[], Awaitable[object]]) -> None:
    while True:
        if await _succeeds(chore()):
            await asyncio.sleep(seconds)
        else:  # a chore that keeps failing must not flood the log
            await asyncio.sleep(max(seconds, _SECONDS_AFTER_A_FAILURE))


async def _cancel(tasks: list[asyncio.Task[object]]) -> None:
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


async def finish_or_cancel(tasks: Iterable[asyncio.Task[object]], grace: float) -> None:
    """Gives some tasks `grace` seconds to finish, and then cancels those that have not."""
    running = list(tasks)
    if running:
        await asyncio.wait(running, timeout=grace)
        await _cancel(running)
