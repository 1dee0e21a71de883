"""Work off the event loop: small jobs in a thread, large ones in a process that cannot hold it up."""

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar, TypeVarTuple

_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
SMALL = 1500
"""The most QSOs that a thread is given: a few tens of milliseconds."""
LARGE = 20_000
"""The fewest QSOs that are worth sharing out between two processes."""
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


class Workers:
    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._busy = 0

    async def run(self, size: int, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """`size` is about how many QSOs the job handles. A job whose process dies is tried once more."""
        if size <= SMALL:
            return await asyncio.to_thread(job, *args)
        for _ in range(2):
            pool = self._pool = self._pool or ProcessPoolExecutor(
                _PROCESSES, multiprocessing.get_context("spawn"), _prepare
            )
            self._busy += 1
            try:
                return await asyncio.get_running_loop().run_in_executor(pool, job, *args)
            except BrokenProcessPool:
                pool.shutdown(wait=False)
                self._pool = None if self._pool is pool else self._pool
            finally:
                self._busy -= 1
        raise WorkerDiedError

    async def share_out(
        self, size: int, job: Callable[[*_Args, tuple[int, int]], _T], *args: *_Args
    ) -> list[_T]:
        """Run a job that takes a share (i, n) last: in two halves if it is large and nothing else runs."""
        count = 2 if size >= LARGE and not self._busy and (os.cpu_count() or 1) > 1 else 1
        halves = [asyncio.ensure_future(self.run(size, job, *args, (at, count))) for at in range(count)]
        await asyncio.gather(*halves, return_exceptions=True)  # neither is left running if the other fails
        return [half.result() for half in halves]

    async def close(self) -> None:
        """End the processes at once: what they had not committed is rolled back, and done after a restart."""
        if pool := self._pool:
            for process in multiprocessing.active_children():
                process.kill()
            await asyncio.to_thread(pool.shutdown, cancel_futures=True)
            self._pool = None
