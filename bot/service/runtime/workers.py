"""Runs jobs off the event loop: small ones in a thread, and large ones in a worker process.

A thread shares the interpreter's lock with the event loop, so a long job in one would slow every user down.
A job's size is a rough number of QSOs. Any job that may be large must be picklable, with its arguments and
its result.
"""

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
"""The most QSOs that a thread is given. They take a few tens of milliseconds."""
LARGE = 20_000
"""The fewest QSOs that are worth dividing between two processes."""
_PROCESSES_A_LARGE_JOB = 2
_PROCESSES = _PROCESSES_A_LARGE_JOB + 1
"""One process stays free for everyone else while a large job runs."""
_BLOATED_BYTES = 80 * 1024 * 1024
"""A process that stays this large after a job is replaced, because Python seldom gives memory back."""
_ATTEMPTS = 2
_NICENESS = 5
"""Workers run at a lower priority than the process that answers the users."""
_GC_THRESHOLD = 50_000
"""Workers collect garbage rarely, because a log makes millions of short-lived tuples and no cycles."""


class WorkerDiedError(Exception):
    """A job's process died, and so did the one in which the job was tried again."""


def _exit_with_parent() -> None:
    """Waits for the parent process to end and then ends this one, so that a killed bot leaves no workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _prepare_process() -> None:
    """Sets up a new worker process, from inside it."""
    # Ctrl-C reaches the whole process group, but it is for the parent to wind things down.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    gc.set_threshold(_GC_THRESHOLD)


def _run_in_process(parents_country_file: Path, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
    """Runs a job with the parent's country file, which may have changed since this process started."""
    use_country_file(parents_country_file)
    return job(*args)


def _resident_bytes(process: BaseProcess) -> int:
    """Returns the memory that a process holds, or 0 if it is gone or the system has no /proc."""
    try:
        statm = Path(f"/proc/{process.pid}/statm").read_text()
    except OSError:
        return 0
    resident_pages = int(statm.split()[1])
    return resident_pages * mmap.PAGESIZE


class _Worker:
    """One process, started when first needed. It has a pool of its own, so its death fails no other job."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._processes: set[BaseProcess] = set()

    async def run(self, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """Runs a job, and tries it once more in a new process if this one dies. Raises WorkerDiedError."""
        for _ in range(_ATTEMPTS):
            try:
                return await self._submit(partial(_run_in_process, country_file(), job, *args))
            except BrokenProcessPool:
                await self.close()
            finally:
                if any(_resident_bytes(process) > _BLOATED_BYTES for process in self._processes):
                    await self.close()
        raise WorkerDiedError

    def _submit(self, call: Callable[[], _T]) -> asyncio.Future[_T]:
        if self._pool is None:
            self._pool = ProcessPoolExecutor(
                max_workers=1, mp_context=multiprocessing.get_context("spawn"), initializer=_prepare_process
            )
        # A pool does not tell which process is its own. It starts one with its first job, so look for that.
        children_before = set(multiprocessing.active_children())
        result = asyncio.get_running_loop().run_in_executor(self._pool, call)
        self._processes |= set(multiprocessing.active_children()) - children_before
        return result

    async def close(self) -> None:
        """Kills the process at once. What it had not committed is rolled back, and done after a restart."""
        pool = self._pool
        self._pool = None
        while self._processes:
            self._processes.pop().kill()
        if pool:
            await asyncio.to_thread(pool.shutdown, cancel_futures=True)


class Workers:
    """Gives each job a thread or a free process, according to its size."""

    def __init__(self) -> None:
        self._all = [_Worker() for _ in range(_PROCESSES)]
        # The worker that was used last is taken first, because its process is running already.
        self._free: asyncio.LifoQueue[_Worker] = asyncio.LifoQueue()
        for worker in self._all:
            self._free.put_nowait(worker)

    @property
    def has_room(self) -> bool:
        """Whether a background job may start, which it may if one process would still be free."""
        return self._free.qsize() > 1

    async def run(self, size: int, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """Runs a job that handles about `size` QSOs, and returns its result. Raises WorkerDiedError."""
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
        for worker in self._all:
            await worker.close()
