"""A contest's worth of spots against many users with alerts on."""

import asyncio
import random
import sqlite3
import time
from contextlib import closing
from statistics import median

from bot.service.alerts.watching import set_watch, watch_of
from bot.service.runtime.context import RequestContext, profile_of
from bot.service.runtime.services import open_services
from tests.bench.crowd import LOGS, USERS, store_users
from tests.bench.logs import stations
from tests.bench.measuring import cpu_seconds, fresh_bot, p95_ms, report, resident_mb, timed
from tests.support.nodes import FakeNode, eventually, spot_line
from tests.support.people import Person
from tests.support.samples import event_text

RATE, SECONDS, QUESTIONS = 200, 240, 8
_DIALS = (1825, 3520, 7015, 7074, 10115, 14020, 14074, 14200, 21020, 21074, 28020)
_LISTED = [f"R100Z{letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWX"]


async def _switch_on(folder):
    """Each follows DXCC, and has no quiet hours."""
    async with open_services(folder / "data", folder / "events") as app:
        for user in range(1, LOGS + 1):
            await app.db.write("INSERT INTO follows VALUES (?, 'dxcc', 1)", user)
            context = RequestContext(app, await profile_of(app, user), "", app.now)
            watch = await watch_of(context)
            watch.settings.quiet = (0, 0)
            await set_watch(context, watch._replace(enabled=True))
    with closing(sqlite3.connect(app.db.path)) as db, db:
        for first in range(LOGS, USERS, LOGS):
            for table, rest in (
                ("alerts", "enabled, wishes, needs, revision"),
                ("follows", "event, followed"),
            ):
                db.execute(
                    f"INSERT INTO {table} SELECT user + ?, {rest} FROM {table} WHERE user <= ?", (first, LOGS)
                )


async def _spot(node, rng, wanted):
    """3,000 stations and some rare ones, each heard by many skimmers; now and then, one that all need."""
    rare = [f"{prefix}1ZZ" for prefix in "3B 5H 9M A6 HZ ZP CX TF OX 4J".split()]
    calls, skimmers = stations(3000, rng)[:3000] + rare, stations(100, rng)[:100]
    start = time.monotonic()
    for tick in range(SECONDS * 10):
        await asyncio.sleep(start + tick / 10 - time.monotonic())
        for _ in range(RATE // 10):
            at = rng.randrange(len(calls))
            khz = _DIALS[(at + rng.randrange(2)) % len(_DIALS)]
            node.send(spot_line(calls[at], khz, time.time(), f"{rng.choice(skimmers)}-#", "22 dB  CQ"))
        if tick % 100 == 50:
            wanted[call := _LISTED[tick // 100]] = time.monotonic()
            node.send(spot_line(call, 14020, time.time()))


async def run(api, folder):
    rng, wanted = random.Random(7), {}
    (folder / "events").mkdir()
    groups = str({"club": {"calls": _LISTED}, "russia": {"countries": "Russia"}})
    text = event_text(
        period="{from: 2026-01-01}",
        stations=groups,
        awards="{diploma: {points: 60}}",
        points="{station: club, value: 20}",
    )
    (folder / "events" / "listed.yaml").write_text(text)
    await store_users(folder, int(time.time()))
    await _switch_on(folder)
    calls, askers = stations(2000, rng), iter(range(USERS + 1, 2 * USERS))
    async with FakeNode() as node:
        cluster = {"QSOBOT_CLUSTER": "{}:{}".format(*node.address), "QSOBOT_CLUSTER_CALL": "UA3ZZZ"}
        async with fresh_bot(api, folder, QSOBOT_EVENTS_DIR=str(folder / "events"), **cluster) as bot:
            await eventually(lambda: node.logins)
            await asyncio.sleep(3)
            start, cpu, asked, memory = time.monotonic(), cpu_seconds(bot.process.pid), [], []
            spotting = asyncio.create_task(_spot(node, rng, wanted))
            for number in range(QUESTIONS * SECONDS):
                await asyncio.sleep(start + number / QUESTIONS - time.monotonic())
                asked.append(
                    asyncio.create_task(timed(Person(api, next(askers)).say(f"{rng.choice(calls)} 40 cw")))
                )
                if (number + 1) % (QUESTIONS * 80) == 0:
                    memory.append(resident_mb(bot.process.pid))
            await spotting
            slow = p95_ms([seconds for seconds, _ in await asyncio.gather(*asked)])
            cores = (cpu_seconds(bot.process.pid) - cpu) / (time.monotonic() - start)
    sent = [each for chat in api.sent.values() for each in chat if each.text.startswith("📡")]
    waits = [
        min((s.at for s in sent if f" {call} " in s.text), default=float("inf")) - at
        for call, at in wanted.items()
    ]
    report(
        f"{RATE} spots a second, {USERS:,} users with alerts, {QUESTIONS} questions a second",
        f"{cores:.2f} of a core, {' → '.join(f'{mb:.0f}' for mb in memory)} MB at 80, 160 and 240 s, "
        f"questions p95 {slow:.0f} ms, {len(sent) / SECONDS:.1f} alerts a second, "
        f"{bot.log.count('ERROR')} errors",
        "< 0.5, flat (within 5%), ≤ 50 ms",
        cores < 0.5 and memory[-1] <= memory[0] * 1.05 and slow <= 50,
    )
    report(
        "A listed station's spot to its first user, meanwhile",
        f"median {median(waits):.1f} s, at worst {max(waits):.1f}",
        "≤ 2 s",
        max(waits) <= 2,
    )
