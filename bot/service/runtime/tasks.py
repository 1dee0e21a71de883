"""A group of background tasks that are waited for, or stopped, together."""

import asyncio
from collections.abc import Coroutine


class Tasks:
    """Holds tasks for as long as they run. Unlike in a TaskGroup, one that fails does not stop the others."""

    def __init__(self) -> None:
        self._running: set[asyncio.Task[None]] = set()

    def spawn(self, work: Coroutine[None, None, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(work)
        self._running.add(task)
        task.add_done_callback(self._running.discard)
        return task

    async def settle(self) -> None:
        """Waits until no task is running, including those that are spawned meanwhile."""
        while self._running:
            await asyncio.wait(self._running)

    async def stop(self, grace: float = 0) -> None:
        """Gives the tasks `grace` seconds to end, and then cancels the rest and waits for them."""
        if grace and self._running:
            await asyncio.wait(self._running, timeout=grace)
        for task in self._running:
            task.cancel()
        await self.settle()
