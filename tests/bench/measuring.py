"""Clocks and memory gauges for the benchmark."""

import asyncio
import itertools
import json
import statistics
import sys
import threading
import time
from contextlib import asynccontextmanager, suppress

import psutil

from tests.support.bots import BotProcess
from tests.support.people import Person
from tests.support.samples import adif, record

# The time leaves out the interpreter's start and the import. Peak memory is the process's own, from /proc.
_READERS = {
    "adif-io": ("import adif_io", "adif_io.read_from_file(sys.argv[1])"),
    "PyADIF-File": ("from adif_file import adi", "adi.load(sys.argv[1])"),
}
_SCRIPT = """
import sys, time, json
{}
start = time.perf_counter()
result = {}
seconds = time.perf_counter() - start
peak = next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(json.dumps([seconds, peak / 1024]))
"""


async def bare_read(reader, path):
    """(seconds, peak MB) of a library reading `path` in a fresh process."""
    script = _SCRIPT.format(*_READERS[reader])
    process = await asyncio.create_subprocess_exec(
        sys.executable, "-c", script, str(path), stdout=asyncio.subprocess.PIPE
    )
    return json.loads((await process.communicate())[0])


def resident_mb(pid):
    """Summed over a process and its children, so pages that they share count more than once."""
    return _resident_mb(_family(pid))


def _family(pid):
    parent = psutil.Process(pid)
    return [parent, *parent.children(recursive=True)]


def _resident_mb(processes):
    total = 0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 2**20


def cpu_seconds(pid):
    """Of a process and its children, those that have ended included."""
    return sum(sum(process.cpu_times()[:4]) for process in _family(pid))


@asynccontextmanager
async def fresh_bot(api, folder, **settings):
    folder.mkdir(exist_ok=True)
    bot = BotProcess(api, folder, **settings)
    try:
        await bot.start()
        await asyncio.sleep(2)  # the workers start
        yield bot
        await bot.stop()
    finally:
        await bot.kill()


async def others_during(work, api, first_user, calls, writes=False):
    """(The work's result, how long others waited). They ask ten times a second; with `writes`, every fifth
    sends a QSO instead."""
    task, asked = asyncio.ensure_future(work), []
    while not task.done():
        person, call = Person(api, first_user + len(asked)), calls[len(asked) % len(calls)]
        text = adif(record(call)) if writes and len(asked) % 5 == 0 else f"{call} 40 cw"
        asked.append(asyncio.create_task(timed(person.say(text))))
        await asyncio.sleep(0.1)
    return task.result(), [seconds for seconds, _ in await asyncio.gather(*asked)]


class PeakMemory:
    def __init__(self, pid):
        self.mb, self._pid, self._done = 0, pid, threading.Event()

    def __enter__(self):
        self._thread = threading.Thread(target=self._watch)
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._done.set()
        self._thread.join()

    def _watch(self):
        for tick in itertools.count():
            if tick % 10 == 0:  # finding the processes takes CPU from the bot, and a new one grows slowly
                processes = _family(self._pid)
            self.mb = max(self.mb, _resident_mb(processes))
            if self._done.wait(0.04):
                return


async def timed(action):
    """(seconds until the bot's first real message reached the server, the answer)."""
    start = time.monotonic()
    answer = await action
    return answer[0].at - start, answer


def p95_ms(seconds):
    return statistics.quantiles(seconds, n=20, method="inclusive")[-1] * 1000


def worst_ms(seconds):
    return f"p95 {p95_ms(seconds):.0f} ms, at worst {max(seconds) * 1000:.0f}"


def report(work, figure, target=None, met=None):
    print(
        f"| {work} | {figure} | {target or ''} | {'' if met is None else 'met' if met else 'MISSED'} |",
        flush=True,
    )
