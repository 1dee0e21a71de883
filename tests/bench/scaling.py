"""Ten times the input should take ten times as long to read, however the file is broken."""

import time
import tracemalloc
from contextlib import suppress
from io import BytesIO

from bot.logs.reader import UploadReader
from bot.logs.report import UnreadableError
from tests.bench.logs import log_bytes
from tests.bench.measuring import report

SHAPES = {
    "a clean log": lambda log: log,
    "a log with no `<EOR>`": lambda log: log.replace(b"<eor>", b""),
    "a log with absurd lengths": lambda log: log.replace(
        b"<gridsquare:4>", b"<gridsquare:99999999999>"
    ).replace(b"<tx_pwr:2>", b"<tx_pwr:60000>"),
    "one endless value": lambda log: (
        b"<call:6>RA4PZZ<qso_date:8>20200615<notes:999999999>" + b"x" * len(log) * 4
    ),
    "nothing but `<`": lambda log: b"<call:6>RA4PZZ" + b"<" * len(log),
}


def _read(content):
    start = time.perf_counter()
    with suppress(UnreadableError):
        for _ in UploadReader().batches(BytesIO(content)):
            pass
    return time.perf_counter() - start


def _peak_mb(content):
    tracemalloc.start()
    _read(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def run():
    logs = log_bytes(5000), log_bytes(50_000)
    for name, shape in SHAPES.items():
        small, large = (min(_read(shape(log)) for _ in range(2)) for log in logs)
        memory = " → ".join(f"{_peak_mb(shape(log)):.0f}" for log in logs)
        report(
            f"Reading ten times as much of {name}",
            f"{large / small:.1f} × the time; {memory} MB allocated",
            "about 10 ×",
            large / small < 13,
        )
