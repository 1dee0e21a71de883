"""Background tasks that outlive their own failures."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

log = logging.getLogger(__name__)


class Repeating:
    def __init__(self) -> None:
        self._tasks: list[asyncio.Task[object]] = []

    def once(self, chore: Awaitable[object]) -> None:
        self._tasks.append(asyncio.create_task(_guarded(chore)))

    def every(self, seconds: float, chore: Callable[[], Awaitable[object]]) -> None:
        async def repeat() -> None:
            while True:
                await asyncio.sleep(seconds if await _guarded(chore()) else max(seconds, 10))

        self._tasks.append(asyncio.create_task(repeat()))

    async def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)


async def _guarded(chore: Awaitable[object]) -> bool:
    try:
        await chore
    except Exception:
        log.exception("A background task failed")
        return False
    return True
