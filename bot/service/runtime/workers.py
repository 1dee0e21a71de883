"""Work off the event loop: small jobs in a thread, large ones in a process that cannot hold it up."""

import asyncio
import gc
import mmap
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import TypeVar, TypeVarTuple
from uuid import uuid4

from bot.radio.countries import country_file
from bot.service.runtime.country_choice import use_country_file
from bot.storage.work_queue import WHOLE_JOB, WorkShare

_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
SMALL = 1500
"""The most QSOs that a thread is given: a few tens of milliseconds."""
LARGE = 20_000
"""The fewest QSOs that are worth sharing out between two processes."""
_BLOATED = 80 << 20
"""A process that stays this large after a job is replaced: Python seldom gives memory back."""
_PROCESSES = 3  # two for one large job, and one that stays free for everyone else


class WorkerDiedError(Exception):
    pass


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent winds down
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(5)
    gc.set_threshold(50_000)  # a log makes millions of short-lived tuples and no cycles


def _run(countries: Path, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
    use_country_file(countries)
    return job(*args)


def _resident_bytes(process: BaseProcess) -> int:
    """0 on a system with no /proc."""
    with suppress(OSError):
        return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * mmap.PAGESIZE
    return 0


class _Worker:
    """A process that is started when first needed. In a pool of its own, its death fails no other job."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._processes: set[BaseProcess] = set()

    async def run(self, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """A job whose process dies is tried once more."""
        for _ in range(2):
            self._pool = self._pool or ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare)
            try:
                others = set(multiprocessing.active_children())
                result = asyncio.get_running_loop().run_in_executor(
                    self._pool, partial(_run, country_file(), job, *args)
                )
                self._processes |= set(multiprocessing.active_children()) - others
                return await result
            except BrokenProcessPool:
                await self.close()
            finally:
                if any(_resident_bytes(process) > _BLOATED for process in self._processes):
                    await self.close()
        raise WorkerDiedError

    async def close(self) -> None:
        """At once: what the process had not committed is rolled back, and done after a restart."""
        pool, self._pool = self._pool, None
        while self._processes:
            self._processes.pop().kill()
        if pool:
            await asyncio.to_thread(pool.shutdown, cancel_futures=True)


class Workers:
    def __init__(self) -> None:
        self._all = [_Worker() for _ in range(_PROCESSES)]
        self._free: asyncio.LifoQueue[_Worker] = asyncio.LifoQueue()  # the last used is running already
        for worker in self._all:
            self._free.put_nowait(worker)

    @property
    def has_room(self) -> bool:
        """Whether a job that nobody waits for may start: one process would still be free."""
        return self._free.qsize() > 1

    async def run(self, size: int, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """`size` is about how many QSOs the job handles. Raises WorkerDiedError."""
        if size <= SMALL:
            return await asyncio.to_thread(job, *args)
        worker = await self._free.get()
        try:
            return await worker.run(job, *args)
        finally:
            self._free.put_nowait(worker)

    def workers_for(self, size: int) -> int:
        """Returns how many processes a job of `size` QSOs may take: two if it is large and no other runs."""
        all_free = self._free.qsize() == _PROCESSES
        if size >= LARGE and all_free and (os.cpu_count() or 1) > 1:
            return 2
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
        for worker in self._all:
            await worker.close()
