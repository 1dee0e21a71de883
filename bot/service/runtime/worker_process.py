"""One worker process, which can be measured and killed while it runs a job."""

import asyncio
import gc
import mmap
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from ctypes import c_int
from functools import partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import TypeVar, TypeVarTuple

from bot.radio.countries import country_file
from bot.scoring.core.in_hand import show_in
from bot.service.runtime.country_choice import use_country_file

_T = TypeVar("_T")
_Args = TypeVarTuple("_Args")
_BLOATED_BYTES = 80 * 1024 * 1024
"""A process that stays this large after a job is replaced, because Python seldom gives memory back."""
_ATTEMPTS = 2
_NICENESS = 5
"""Workers run at a lower priority than the process that answers the users."""
_GC_THRESHOLD = 50_000
"""Workers collect garbage rarely, because a log makes millions of short-lived tuples and no cycles."""
_SPAWNING = multiprocessing.get_context("spawn")
_HAS_PROC = Path("/proc/self/stat").exists()
_CPU_FIELDS = slice(11, 13)
"""Where the user and the system time stand in /proc/PID/stat, counting from after the process's name."""


class WorkerDiedError(Exception):
    """A job's process died, and so did the one in which the job was tried again."""


def _exit_with_parent() -> None:
    """Waits for the parent process to end and then ends this one, so that a killed bot leaves no workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _prepare_process(event_in_hand: c_int) -> None:
    """Sets up a new worker process, from inside it."""
    show_in(event_in_hand)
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


def _proc_file(process: BaseProcess, name: str) -> str:
    """Returns what the system says of a process. It is empty if that is gone or the system has no /proc."""
    try:
        return Path(f"/proc/{process.pid}/{name}").read_text()
    except OSError:
        return ""


class Worker:
    """One process, started when first needed. It has a pool of its own, so its death fails no other job."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._process: BaseProcess | None = None
        self.event_in_hand: c_int = _SPAWNING.RawValue(c_int)
        """The number of the event that the process is working on. `in_hand` says how it gets there."""

    @property
    def is_started(self) -> bool:
        return self._pool is not None

    def resident_bytes(self) -> int:
        """Returns the memory that the process holds, or 0 if that is not known."""
        statm = _proc_file(self._process, "statm") if self._process else ""
        if not statm:
            return 0
        resident_pages = int(statm.split()[1])
        return resident_pages * mmap.PAGESIZE

    def seconds_worked(self) -> float:
        """Returns the CPU time that the process has used. If that is not known, a clock stands in for it."""
        if not _HAS_PROC:
            return time.monotonic()
        stat = _proc_file(self._process, "stat") if self._process else ""
        if not stat:
            return 0
        _name, _, after_name = stat.rpartition(")")
        user_ticks, system_ticks = after_name.split()[_CPU_FIELDS]
        return (int(user_ticks) + int(system_ticks)) / os.sysconf("SC_CLK_TCK")

    async def run(self, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """Runs a job, and tries it once more in a new process if this one dies. Raises WorkerDiedError."""
        for _ in range(_ATTEMPTS):
            try:
                return await self._submit(partial(_run_in_process, country_file(), job, *args))
            except BrokenProcessPool:
                await self.close()
            finally:
                if self.resident_bytes() > _BLOATED_BYTES:
                    await self.close()
        raise WorkerDiedError

    def _submit(self, call: Callable[[], _T]) -> asyncio.Future[_T]:
        if self._pool is None:
            self._pool = ProcessPoolExecutor(
                max_workers=1,
                mp_context=_SPAWNING,
                initializer=_prepare_process,
                initargs=(self.event_in_hand,),
            )
        # A pool does not tell which process is its own. It starts one with its first job, so look for that.
        children_before = set(multiprocessing.active_children())
        result = asyncio.get_running_loop().run_in_executor(self._pool, call)
        for child in set(multiprocessing.active_children()) - children_before:
            self._process = child
        return result

    async def close(self) -> None:
        """Kills the process at once. What it had not committed is rolled back, and done after a restart."""
        pool = self._pool
        self._pool = None
        if self._process:
            self._process.kill()
            self._process = None
        if pool:
            await asyncio.to_thread(pool.shutdown, cancel_futures=True)
