"""A job with users' events is stopped when one overruns or fails, and that one is named."""

import asyncio
import multiprocessing
import time
from functools import partial

import pytest

from bot.service.runtime import budgets
from bot.service.runtime.budgets import BudgetedWorkers, EventFailedError, Suspect
from bot.service.runtime.worker_process import Worker, WorkerDiedError
from bot.service.runtime.workers import LARGE, SMALL, Workers
from tests.support.bad_jobs import fill_the_disk, misbehave
from tests.support.nodes import eventually
from tests.support.samples import event


@pytest.fixture
async def workers(monkeypatch):
    monkeypatch.setattr(budgets, "QUICK_SECONDS", 0.5)
    monkeypatch.setattr(budgets, "BUDGET_SECONDS", 0.5)
    budgeted = BudgetedWorkers()
    yield budgeted
    await budgeted.close()


def run(workers, *titles):
    events = [event(id=title.lower(), title=title) for title in titles]
    suspects = [Suspect(each.id, each.digest) for each in events]
    return asyncio.ensure_future(workers.run(0, suspects, partial(misbehave, events), alone=True))


@pytest.mark.parametrize(("title", "failure"), [("Endless", "slow"), ("Broken", "error"), ("Fatal", "error")])
async def test_the_event_that_is_to_blame_is_named_among_others(workers, title, failure):
    with pytest.raises(EventFailedError) as raised:
        await run(workers, "First", title, "Last")
    assert (raised.value.event.id, raised.value.failure) == (title.lower(), failure)
    assert await run(workers, "First", "Last") == 2


async def test_an_event_is_not_blamed_for_time_that_it_did_not_use(workers):
    owls = event(id="owls")
    job = partial(misbehave, [owls, event(title="Endless")])
    with pytest.raises(WorkerDiedError):
        await workers.run(0, [Suspect(owls.id, owls.digest)], job, alone=False)


async def test_one_long_log_does_not_send_an_events_short_jobs_to_the_slow_lane(workers):
    endless = event(title="Endless")
    with pytest.raises(EventFailedError):
        await workers.run(
            1000, [Suspect(endless.id, endless.digest)], partial(misbehave, [endless]), alone=True
        )
    assert [workers.is_costly(endless.id, qsos) for qsos in (10, 1000)] == [False, True]


async def test_a_full_disk_is_no_events_fault(workers):
    rules = event()
    with pytest.raises(OSError, match="No space"):
        await workers.run(0, [Suspect(rules.id, rules.digest)], partial(fill_the_disk, rules), alone=True)


async def test_a_quick_job_does_not_wait_for_those_that_never_end(workers, monkeypatch):
    monkeypatch.setattr(budgets, "BUDGET_SECONDS", 1000)
    endless = [run(workers, "First", "Endless") for _ in range(6)]
    assert await run(workers, "First") == 1
    assert not any(job.done() for job in endless)
    assert (workers.is_costly("endless", 0), workers.is_costly("first", 0)) == (True, False)

    for job in endless:
        job.cancel()
    await asyncio.wait(endless)
    await workers.close()
    await eventually(lambda: not multiprocessing.active_children())


async def test_a_short_job_does_not_wait_for_long_ones():
    workers = Workers()
    long_jobs = [asyncio.ensure_future(workers.run(LARGE, time.sleep, 1000)) for _ in range(5)]
    try:
        assert await workers.run(SMALL + 1, len, "abc") == 3
    finally:
        for job in long_jobs:
            job.cancel()
        await workers.close()


async def test_a_worker_can_be_killed_while_it_sends_a_long_result():
    worker = Worker()
    for pause in (0.005, 0.02, 0.05):
        await worker.run(len, "")
        sending = asyncio.ensure_future(worker.run(bytes, 60_000_000))
        await asyncio.sleep(pause)
        await worker.close()
        await asyncio.gather(sending, return_exceptions=True)
    assert not multiprocessing.active_children()
