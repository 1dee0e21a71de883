"""Runs the jobs that involve users' events, whose cost nobody can foretell.

They have processes of their own, so they never take one that other users need. While a job runs, the bot
looks at its process many times a second, and charges the CPU time that it has used to the event in hand.

There are two lanes. A job starts in the quick one. If it is not done within a short time, it is killed and
starts again in the slow lane, and for a while its costly events' jobs of that size go straight there. In the
slow lane each event has a budget, and the job is killed for good when one of them has spent it. So a job here
may be run twice or cut short, and must not change anything.
"""

import asyncio
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from bot.scoring.core.in_hand import NO_EVENT, watch
from bot.service.jobs.warm_up import warm_up
from bot.service.runtime.tasks import Tasks
from bot.service.runtime.worker_process import Worker, WorkerDiedError

_T = TypeVar("_T")
Failure = Literal["slow", "error"]

QUICK_SECONDS = 1.5
"""The CPU time that a whole job may use in the quick lane."""
BUDGET_SECONDS = 5
"""The CPU time that one event, with all its editions, may use in one job, before the QSOs are allowed for."""
BUDGET_SECONDS_A_QSO = 0.0002
MOST_BYTES = 1 << 30
"""The memory that a job's process may hold."""
_MOST_QUICK_QSOS = 100_000
_QUICK_PROCESSES = 2
_SLOW_PROCESSES = 1
_LOOK_SECONDS = 0.05
_REMEMBERED_SECONDS = 600
"""For this long, an event is known to be costly or to have failed."""
_COSTLY_SHARE = 0.05
"""An event that used this share of a job's time in the quick lane is costly."""
_BUDGETS_FOR_THE_REST = 2
"""Reading the log and scoring everyone's events may take as long as so many budgets."""
_BUGS = (
    ArithmeticError, AssertionError, AttributeError, LookupError, MemoryError, RuntimeError, TypeError,
    ValueError,
)  # fmt: skip
"""The errors that an event's rules can cause. A full disk or a busy database is no event's fault."""


class Suspect(NamedTuple):
    """A user's event in a job, with all its editions."""

    id: str
    """The id in its file."""
    digest: str


class EventFailedError(Exception):
    """A user's event has spent its budget, or the work on it has raised an error."""

    def __init__(self, event: Suspect, failure: Failure) -> None:
        super().__init__(f"{event.id}: {failure}")
        self.event = event
        self.failure = failure


class _NotQuickError(Exception):
    """The job belongs in the slow lane."""


class _Costly(NamedTuple):
    time: float
    least_qsos: int
    """Jobs with fewer QSOs than this still start in the quick lane."""


class _Stopped(NamedTuple):
    time: float
    failure: Failure


def _run_watched(numbers: Mapping[str, int], first: int, job: Callable[[], _T]) -> _T:
    watch(numbers, first)
    return job()


@dataclass
class _Account:
    """The CPU time of one run of a job."""

    events: Mapping[int, Suspect]
    """The users' events of the job, by their numbers."""
    seconds: defaultdict[int, float] = field(default_factory=lambda: defaultdict(float))
    """The time that was charged to each number, and to NO_EVENT."""

    @property
    def total(self) -> float:
        return sum(self.seconds.values())

    def costliest(self) -> int:
        """Returns the number of the event that has used the most time."""
        return max(self.events, key=lambda number: self.seconds[number])

    def costly(self) -> list[Suspect]:
        """Returns the events that have used a good share of the time, or all of them if none has."""
        enough = _COSTLY_SHARE * self.total
        costly = [event for number, event in self.events.items() if self.seconds[number] >= enough]
        return costly or list(self.events.values())

    def culprit(self, budget: float) -> Suspect | None:
        """Returns the event that has spent its budget, or most of the job's time, if any has."""
        number = self.costliest()
        if self.seconds[number] > min(budget, self.total / 2):
            return self.events[number]
        return None

    def has_spent(self, budget: float) -> bool:
        """Returns whether one event has spent its budget, or the rest of the job has spent its own."""
        if self.seconds[NO_EVENT] > _BUDGETS_FOR_THE_REST * budget:
            return True
        return self.seconds[self.costliest()] > budget


class _Lane:
    """Some processes, which are started when there is work for them, and handed out once they are ready."""

    def __init__(self, processes: int) -> None:
        self._all = [Worker() for _ in range(processes)]
        self._unused = list(self._all)
        self._ready: asyncio.LifoQueue[Worker] = asyncio.LifoQueue()
        self._starting = Tasks()
        self._is_closed = False

    def start_another(self) -> None:
        if self._unused:
            self._release(self._unused.pop())

    def _release(self, worker: Worker) -> None:
        if worker.is_started:
            self._ready.put_nowait(worker)
        elif not self._is_closed:
            self._starting.spawn(self._start(worker))

    async def _start(self, worker: Worker) -> None:
        try:
            with suppress(WorkerDiedError, OSError):  # the job that gets this worker will report it
                await worker.run(warm_up, [])
        finally:
            self._ready.put_nowait(worker)

    @asynccontextmanager
    async def worker(self) -> AsyncIterator[Worker]:
        """Lends a process. If it is killed meanwhile, a new one is started in its place."""
        if self._ready.empty():
            self.start_another()
        worker = await self._ready.get()
        try:
            yield worker
        finally:
            self._release(worker)

    async def close(self) -> None:
        self._is_closed = True
        await self._starting.stop()
        for worker in self._all:
            await worker.close()


@dataclass(frozen=True)
class _Run:
    """A job, and what is known of it before it starts."""

    events: Mapping[int, Suspect]
    first: int
    """The number of the event that is in hand whenever the job names none."""
    qsos: int
    queued: float = field(default_factory=time.monotonic)

    @property
    def numbers(self) -> dict[str, int]:
        return {event.digest: number for number, event in self.events.items()}

    @property
    def budget(self) -> float:
        return BUDGET_SECONDS + BUDGET_SECONDS_A_QSO * self.qsos


class BudgetedWorkers:
    def __init__(self) -> None:
        self._quick = _Lane(_QUICK_PROCESSES)
        self._slow = _Lane(_SLOW_PROCESSES)
        self._costly: dict[str, _Costly] = {}
        """The events that have lately outstayed the quick lane, by the ids in their files."""
        self._stopped: dict[str, _Stopped] = {}
        """When and why each event was last stopped, by its digest."""

    def start(self) -> None:
        """Starts a process ahead of time, so that the first job need not wait for that."""
        self._quick.start_another()

    def is_costly(self, event_id: str, qsos: int) -> bool:
        """Returns whether an event is known to be too slow for the quick lane with so many QSOs."""
        costly = self._costly.get(event_id)
        if costly is None or time.monotonic() - costly.time > _REMEMBERED_SECONDS:
            return False
        return qsos >= costly.least_qsos

    async def run(self, qsos: int, events: Sequence[Suspect], job: Callable[[], _T], *, alone: bool) -> _T:
        """Runs a job on about `qsos` QSOs. Raises EventFailedError for one of `events`, the users' events.

        With `alone`, the job handles no other events. A single one then answers for the whole job.
        Raises WorkerDiedError if the job overruns and none of them is to blame.
        """
        numbered = dict(enumerate(dict.fromkeys(events), NO_EVENT + 1))
        first = next(iter(numbered)) if alone and len(numbered) == 1 else NO_EVENT
        run = _Run(numbered, first=first, qsos=qsos)
        if self._may_be_quick(run):
            with suppress(_NotQuickError):
                async with self._quick.worker() as worker:
                    if self._may_be_quick(run):  # another job may have shown that it is not
                        return await self._run_in(worker, run, job, is_quick=True)
        async with self._slow.worker() as worker:
            return await self._run_in(worker, run, job, is_quick=False)

    def _may_be_quick(self, run: _Run) -> bool:
        has_costly_event = any(self.is_costly(event.id, run.qsos) for event in run.events.values())
        return run.qsos <= _MOST_QUICK_QSOS and not has_costly_event

    async def _run_in(self, worker: Worker, run: _Run, job: Callable[[], _T], *, is_quick: bool) -> _T:
        """Runs a job, and kills its process if the job overruns or the caller is cancelled."""
        self._refuse_if_stopped(run)
        worker.event_in_hand.value = run.first
        account = _Account(run.events)
        charged_until = worker.seconds_worked()
        running = asyncio.ensure_future(worker.run(_run_watched, run.numbers, run.first, job))
        try:
            while True:
                await asyncio.wait([running], timeout=_LOOK_SECONDS)
                if running.done():
                    return self._result_of(running, run.events.get(worker.event_in_hand.value))
                worked = worker.seconds_worked()
                account.seconds[worker.event_in_hand.value] += max(0, worked - charged_until)
                charged_until = worked
                if is_quick and account.total > QUICK_SECONDS:
                    self._note_costly(account.costly(), run.qsos)
                    raise _NotQuickError
                if account.has_spent(run.budget) or worker.resident_bytes() > MOST_BYTES:
                    if culprit := account.culprit(run.budget):
                        raise self._stop(culprit, "slow")
                    raise WorkerDiedError
        finally:
            if not running.done():
                running.cancel()
                await worker.close()

    def _result_of(self, finished: asyncio.Future[_T], in_hand: Suspect | None) -> _T:
        """Returns a job's result. An error is laid to the event that was in hand, if it can be its fault."""
        try:
            return finished.result()
        except (WorkerDiedError, *_BUGS) as error:
            if in_hand is None:
                raise
            raise self._stop(in_hand, "error") from error

    def _refuse_if_stopped(self, run: _Run) -> None:
        """Raises EventFailedError if one of the job's events was stopped while the job waited."""
        for event in run.events.values():
            stopped = self._stopped.get(event.digest)
            if stopped and stopped.time > run.queued:
                raise EventFailedError(event, stopped.failure)

    def _note_costly(self, events: list[Suspect], qsos: int) -> None:
        now = time.monotonic()
        for event_id, costly in list(self._costly.items()):
            if now - costly.time > _REMEMBERED_SECONDS:
                del self._costly[event_id]
        for event in events:
            self._costly[event.id] = _Costly(now, least_qsos=qsos // 2)

    def _stop(self, event: Suspect, failure: Failure) -> EventFailedError:
        """Notes that an event has failed, and returns the error that says so."""
        now = time.monotonic()
        for digest, stopped in list(self._stopped.items()):
            if now - stopped.time > _REMEMBERED_SECONDS:
                del self._stopped[digest]
        self._stopped[event.digest] = _Stopped(now, failure)
        return EventFailedError(event, failure)

    async def close(self) -> None:
        """Kills every process, with any job that it is running."""
        await self._quick.close()
        await self._slow.close()
