"""One worker process, which can be measured and killed while it runs a job."""

import asyncio
import gc
import multiprocessing
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from ctypes import c_int
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple, TypeVar, TypeVarTuple, cast

from bot.radio.countries import country_file
from bot.scoring.core.in_hand import show_in
from bot.service.runtime.country_choice import use_country_file
from bot.service.runtime.worker_memory import own_bytes, resident_bytes_of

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


class _Outcome(NamedTuple):
    result: object = None
    error: Exception | None = None
    held_bytes: int = 0
    """The memory of the process by its own account, for a system on which the parent cannot measure it."""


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


def _run_job(parents_country_file: Path, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
    """Runs a job with the parent's country file, which may have changed since this process started."""
    use_country_file(parents_country_file)
    return job(*args)


def _outcome_of(pickled_call: bytes) -> bytes:
    """Makes a call, and returns its pickled `_Outcome`."""
    try:
        call = pickle.loads(pickled_call)
        result = call()
        return pickle.dumps(_Outcome(result=result, held_bytes=own_bytes()))
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")  # a traceback is not pickled
        return pickle.dumps(_Outcome(error=error, held_bytes=own_bytes()))


def _serve(pipe: Connection, event_in_hand: c_int) -> None:
    """The whole life of a worker process: it answers calls until the parent closes the pipe."""
    _prepare_process(event_in_hand)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send_bytes(_outcome_of(pipe.recv_bytes()))


class _Child:
    """A running process, with the pipe to it and the thread that waits at that pipe."""

    def __init__(self, event_in_hand: c_int) -> None:
        self._pipe, childs_end = _SPAWNING.Pipe()
        self.process = _SPAWNING.Process(target=_serve, args=(childs_end, event_in_hand), daemon=True)
        # Only the child may hold its end, so that its death ends any wait at ours.
        with childs_end:
            self.process.start()
        self._thread = ThreadPoolExecutor(max_workers=1)

    def _exchange(self, call: Callable[[], object]) -> _Outcome:
        pickled_call = pickle.dumps(call)
        try:
            self._pipe.send_bytes(pickled_call)
            pickled_outcome = self._pipe.recv_bytes()
        except (EOFError, OSError) as error:
            raise WorkerDiedError from error
        outcome: _Outcome = pickle.loads(pickled_outcome)
        return outcome

    async def call(self, call: Callable[[], object]) -> _Outcome:
        """Has the process make a call. Raises WorkerDiedError."""
        return await asyncio.get_running_loop().run_in_executor(self._thread, self._exchange, call)

    async def kill(self) -> None:
        self.process.kill()
        self._thread.submit(self._pipe.close)
        reaped = self._thread.submit(self.process.join)
        self._thread.shutdown(wait=False)
        await asyncio.shield(asyncio.wrap_future(reaped))


class Worker:
    """One process, started when first needed. Its death fails no job but the one that it runs."""

    def __init__(self) -> None:
        self._child: _Child | None = None
        self.event_in_hand: c_int = _SPAWNING.RawValue(c_int)
        """The number of the event that the process is working on. `in_hand` says how it gets there."""

    @property
    def is_started(self) -> bool:
        return self._child is not None

    def _proc_file(self, name: str) -> str:
        """Returns what the system says of the process. It is empty if there is no process, or no /proc."""
        if self._child is None:
            return ""
        try:
            return Path(f"/proc/{self._child.process.pid}/{name}").read_text()
        except OSError:
            return ""

    def resident_bytes(self) -> int:
        """Returns the memory that the process holds, or 0 if that is not known."""
        if self._child is None or self._child.process.pid is None:
            return 0
        return resident_bytes_of(self._child.process.pid)

    def seconds_worked(self) -> float:
        """Returns the CPU time that the process has used. If that is not known, a clock stands in for it."""
        if not _HAS_PROC:
            return time.monotonic()
        stat = self._proc_file("stat")
        if not stat:
            return 0
        _name, _, after_name = stat.rpartition(")")
        user_ticks, system_ticks = after_name.split()[_CPU_FIELDS]
        return (int(user_ticks) + int(system_ticks)) / os.sysconf("SC_CLK_TCK")

    async def run(self, job: Callable[[*_Args], _T], *args: *_Args) -> _T:
        """Runs a job, and tries it once more in a new process if this one dies. Raises WorkerDiedError."""
        for _ in range(_ATTEMPTS):
            child = self._child or _Child(self.event_in_hand)
            self._child = child
            try:
                outcome = await child.call(partial(_run_job, country_file(), job, *args))
            except WorkerDiedError:
                if self._child is not child:  # it was killed on purpose
                    raise
                await self.close()
                continue
            held_bytes = self.resident_bytes() or outcome.held_bytes
            if held_bytes > _BLOATED_BYTES:
                await self.close()
            if outcome.error:
                raise outcome.error
            return cast(_T, outcome.result)
        raise WorkerDiedError

    async def close(self) -> None:
        """Kills the process at once. What it had not committed is rolled back, and done after a restart."""
        child = self._child
        self._child = None
        if child:
            await child.kill()
