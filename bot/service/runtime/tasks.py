"""Background work that is waited for, or stopped, together."""

import asyncio
from collections.abc import Coroutine


class Tasks:
    def __init__(self) -> None:
        self._running: set[asyncio.Task[None]] = set()

    def spawn(self, work: Coroutine[None, None, None]) -> asyncio.Task[None]:
        self._running.add(task := asyncio.create_task(work))
        task.add_done_callback(self._running.discard)
        return task

    async def settle(self) -> None:
        while self._running:
            await asyncio.wait(self._running)

    async def stop(self, grace: float = 0) -> None:
        """Cancels those that have not ended within `grace` seconds."""
        if grace and self._running:
            await asyncio.wait(self._running, timeout=grace)
        for task in self._running:
            task.cancel()
        await self.settle()
