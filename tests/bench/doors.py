"""What bad input at the logger address, at the webhook and from the cluster costs the chat's users."""

import asyncio
import gzip
import json
import re
import time
from contextlib import closing, suppress

from tests.bench.measuring import fresh_bot, others_during, p95_ms, report, worst_ms
from tests.bench.neighbours import CALLS
from tests.support.bots import free_port
from tests.support.nodes import FakeNode, eventually
from tests.support.people import Person
from tests.support.posts import post_bytes, status_of
from tests.support.samples import invented_call, record

MB = 2**20
SECONDS = 4
"""Each kind of input goes on for this long."""
MOST_REPEATS = 2000


async def _repeat(port, request):
    """Sends a request again and again, each time when the last is answered."""
    with suppress(TimeoutError):
        async with asyncio.timeout(SECONDS):
            for _ in range(MOST_REPEATS):
                with suppress(ConnectionError):
                    await status_of(port, request)


async def _flood(port, request, clients):
    await asyncio.gather(*(_repeat(port, request) for _ in range(clients)))


async def _hold(port, start):
    """Sends the start of a request, and no more."""
    _, writer = await asyncio.open_connection("127.0.0.1", port)
    with closing(writer):
        writer.write(start)
        await asyncio.sleep(SECONDS)


async def _hold_many(port, path):
    starts = (b"", f"POST {path} HTTP/1.1\r\nHo".encode(), post_bytes(path, b"x" * 5000)[:-1])
    async with asyncio.TaskGroup() as group:
        for number in range(900):
            group.create_task(_hold(port, starts[number % len(starts)]))
            await asyncio.sleep(0.001)


def _keyless_inputs(port, path):
    """Returns what a stranger may send to either port, by its name in the table."""
    bomb = post_bytes(path, gzip.compress(bytes(900 * MB)), "Content-Encoding: gzip")
    nested = post_bytes(path, b"[" + b"[]," * (MB // 3 - 2) + b"0]")
    head = f"POST {path} HTTP/1.1\r\nHost: bot\r\nTransfer-Encoding: chunked\r\n\r\n".encode()
    crumbs = head + b"1\r\nx\r\n" * 100_000 + b"0\r\n\r\n"
    small = post_bytes(path, b'{"key":"wrong"}')
    return {
        "3 clients repeat a gzip body that unpacks to 900 MB": lambda: _flood(port, bomb, 3),
        "10 clients repeat 1 MB of JSON": lambda: _flood(port, nested, 10),
        "10 clients send a body in one-byte chunks": lambda: _flood(port, crumbs, 10),
        "100 clients repeat a small request": lambda: _flood(port, small, 100),
        "900 connections are idle or half-sent": lambda: _hold_many(port, path),
    }


async def _key_of(person):
    return re.search(r"Key: (\w+)", (await person.say("/connect")).text)[1]


def _upload(key, string, **more):
    return post_bytes("/api/qso", json.dumps({"key": key, "string": string, **more}).encode())


async def _real_upload(port, key):
    """Uploads one QSO in the middle of the bad input, and returns the status and the seconds it took."""
    await asyncio.sleep(SECONDS / 2)
    start = time.monotonic()
    status = await status_of(port, _upload(key, record("R3LT")))
    return status, time.monotonic() - start


def _report(name, others, more="", is_met=True):
    report(name, f"others {worst_ms(others)}{more}", "p95 < 100 ms", is_met and p95_ms(others) < 100)


async def _logger(api, folder):
    port = free_port()
    settings = {"QSOBOT_LOGGER_URL": f"http://127.0.0.1:{port}", "QSOBOT_LOGGER_PORT": str(port)}
    async with fresh_bot(api, folder, **settings):
        real_key = await _key_of(Person(api, 1))
        heavy_key = await _key_of(Person(api, 2))
        inputs = {f"no key: {name}": send for name, send in _keyless_inputs(port, "/api/qso").items()}
        slow = _upload(heavy_key, "<call:1>x<eor>" * 30_000, more=[[]] * 100_000)
        full = _upload(heavy_key, "".join(record(invented_call(number)) for number in range(1000)))
        inputs["one key: 10 clients repeat 0.8 MB of JSON and broken ADIF"] = lambda: _flood(port, slow, 10)
        inputs["one key: 10 clients repeat 1,000 QSOs"] = lambda: _flood(port, full, 10)
        for number, (name, send) in enumerate(inputs.items(), 1):
            work = asyncio.gather(_real_upload(port, real_key), send())
            ((status, seconds), _), others = await others_during(work, api, number * 1000, CALLS)
            # WaveLogGate waits five seconds.
            is_served = status == 201 and seconds < 5
            _report(f"Logger address, {name}", others, f"; a real upload {seconds:.2f} s", is_served)


async def _webhook(api, folder):
    port = free_port()
    settings = {"QSOBOT_WEBHOOK_URL": f"http://127.0.0.1:{port}/hook", "QSOBOT_WEBHOOK_PORT": str(port)}
    async with fresh_bot(api, folder, **settings):
        for number, (name, send) in enumerate(_keyless_inputs(port, "/hook").items(), 21):
            _, others = await others_during(send(), api, number * 1000, CALLS)
            _report(f"Webhook, no secret: {name}", others)


async def _send_lines(node, line):
    node.send(line * (MB // len(line)))
    await asyncio.sleep(SECONDS)


async def _cluster(api, folder):
    lines = {
        "lines of `\\xff\\xfa`": b"\xff\xfa" * 1000 + b"\n",
        "the longest spots": b"DX de RA3ZZZ: 14025.0 R3LT " + b"1200Z no " * 220 + b"\n",
        "empty lines": b"\n",
    }
    async with FakeNode() as node:
        host, port = node.address
        async with fresh_bot(api, folder, QSOBOT_CLUSTER=f"{host}:{port}", QSOBOT_CLUSTER_CALL="UA3ZZZ-7"):
            await eventually(lambda: node.logins)
            for number, (name, line) in enumerate(lines.items(), 41):
                _, others = await others_during(_send_lines(node, line), api, number * 1000, CALLS)
                _report(f"The cluster sends 1 MB of {name}", others)


async def run(api, folder):
    await _logger(api, folder / "logger")
    await _cluster(api, folder / "cluster")
    await _webhook(api, folder / "webhook")
