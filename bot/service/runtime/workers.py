"""Runs jobs off the event loop: small ones in a thread, and large ones in a worker process.

A thread shares the interpreter's lock with the event loop, so a long job in one would slow every user down.
A job's size is a rough number of QSOs. Any job that may be large must be picklable, with its arguments and
its result. The larger a job is, the fewer of the processes it may have, so a short one finds a process free.

The size foretells a job's cost only if its events are everyone's. Jobs with users' events go to `budgeted`.
"""

import asyncio
import os
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack
from functools import partial
from pathlib import Path
from typing import TypeVar, TypeVarTuple
from uuid import uuid4

from bot.service.runtime.budgets import BudgetedWorkers
from bot.service.runtime.worker_process import Worker, WorkerDiedError
from bot.storage.work_queue import WHOLE_JOB, WorkShare

__all__ = ["LARGE", "SMALL", "WorkerDiedError", "Workers"]
_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
SMALL = 1500
"""The most QSOs that a thread is given. They take a few tens of milliseconds."""
LARGE = 20_000
"""The fewest QSOs that are worth dividing between two processes."""
_HUGE = 100_000
"""The fewest QSOs that take seconds."""
_PROCESSES_A_LARGE_JOB = 2
_PROCESSES = 4
_MOST_PROCESSES_FROM_SIZE = {_HUGE: 2, LARGE: 3}
"""How many processes the jobs of at least each size may have between them."""


class Workers:
    """Gives each job a thread or a free process, according to its size."""

    def __init__(self) -> None:
        self._all = [Worker() for _ in range(_PROCESSES)]
        # The worker that was used last is taken first, because its process is running already.
        self._free: asyncio.LifoQueue[Worker] = asyncio.LifoQueue()
        for worker in self._all:
            self._free.put_nowait(worker)
        self._places = {size: asyncio.Semaphore(most) for size, most in _MOST_PROCESSES_FROM_SIZE.items()}
        self.budgeted = BudgetedWorkers()

    @property
    def has_room(self) -> bool:
        """Whether a background job may start, which it may if two processes would still be free."""
        return self._free.qsize() > 2

    async def run(self, size: int, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """Runs a job that handles about `size` QSOs, and returns its result. Raises WorkerDiedError."""
        if size <= SMALL:
            return await asyncio.to_thread(job, *args)
        async with AsyncExitStack() as taken:
            for least_size, places in self._places.items():
                if size >= least_size:
                    await taken.enter_async_context(places)
            worker = await self._free.get()
            taken.callback(self._free.put_nowait, worker)
            return await worker.run(job, *args)

    def workers_for(self, size: int) -> int:
        """Returns how many processes a job of `size` QSOs may take: two if it is large and no other runs."""
        all_free = self._free.qsize() == _PROCESSES
        if size >= LARGE and all_free and (os.cpu_count() or 1) > 1:
            return _PROCESSES_A_LARGE_JOB
        return 1

    async def run_together(self, size: int, jobs: Sequence[Callable[[], _T]]) -> list[_T]:
        """Runs the jobs side by side. If one fails, the others end before its error is raised."""
        tasks = [asyncio.ensure_future(self.run(size, job)) for job in jobs]
        await asyncio.gather(*tasks, return_exceptions=True)
        return [task.result() for task in tasks]

    async def run_shared(self, size: int, job: Callable[[WorkShare], _T], scratch: Path) -> list[_T]:
        """Runs a job that can be divided, and returns each worker's result. Their queue is in `scratch`."""
        count = self.workers_for(size)
        if count == 1:
            return [await self.run(size, job, WHOLE_JOB)]
        queue = scratch / f"queue-{uuid4()}"
        try:
            jobs = [partial(job, WorkShare(worker, queue)) for worker in range(count)]
            return await self.run_together(size, jobs)
        finally:
            queue.unlink(missing_ok=True)

    async def close(self) -> None:
        """Kills every worker process, with any job that it is running."""
        await self.budgeted.close()
        for worker in self._all:
            await worker.close()
