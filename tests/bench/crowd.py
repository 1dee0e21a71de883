"""Many users and many events, at Telegram's ceiling of 30 messages a second."""

import asyncio
import random
import sqlite3
import time
from contextlib import closing
from statistics import median

from bot.radio.qso import DAY, moment
from bot.radio.regions import REGIONS
from bot.released.importing import store_shares
from bot.rules.loading import event_paths, shipped_folder
from bot.service.jobs.importing import stage_share
from bot.service.runtime.context import profile_of
from bot.service.runtime.services import open_services
from bot.storage import tallies
from bot.storage.db.database import DERIVED_FOLDER
from bot.storage.qsos.logbook import Logbook
from tests.bench.logs import log_bytes, stations
from tests.bench.measuring import cpu_seconds, fresh_bot, p95_ms, report, resident_mb, timed
from tests.support.people import Person
from tests.support.samples import event_text

USERS, QSOS, EVENTS, RATE, SECONDS = 10_000, 200, 100, 30, 60
LOGS = 20


def _write_events(folder, now, rng):
    """With the shipped ones, a hundred: one starts every week, and each lasts up to three months."""
    folder.mkdir()
    for number in range(EVENTS - len(event_paths(shipped_folder()))):
        start, club = now + (3 - number) * 7 * DAY, stations(12, rng)[:12]
        text = event_text(
            id=f"generated-{number}",
            title=f"Generated event {number}",
            period=f"{{from: {moment(start):%F}, to: {moment(start + rng.randint(7, 90) * DAY):%F}}}",
            stations=str({"club": {"calls": club}, "near": {"regions": rng.sample(sorted(REGIONS), 6)}}),
            points="[{station: club, value: 25}, {station: near, value: 5}]",
            multipliers="[{band: 160m, value: 2}]",
            awards="{diploma: {points: 300}, activator: {applicant: club, qsos: 100}}",
        )
        (folder / f"{number}.yaml").write_text(text)


async def store_users(folder, now):
    """A few logs are imported, and their rows copied to the other users."""
    async with open_services(folder / "data") as app:
        for user in range(1, LOGS + 1):
            (folder / "small.adi").write_bytes(log_bytes(QSOS, seed=user, start=now - 700 * DAY, end=now))
            log = Logbook(app.db.path, user, ("",))
            store_shares(
                log, f"seed {user}", [stage_share(log, folder / "small.adi", folder, False)], now, {}
            )
    with closing(sqlite3.connect(app.db.path)) as db, db:
        for table in ("users", "qsos", "books", "sources"):
            rest = ", ".join(column[1] for column in db.execute(f"PRAGMA table_info({table})").fetchall()[1:])
            for first in range(LOGS, USERS, LOGS):
                db.execute(
                    f"INSERT INTO {table} SELECT user + ?, {rest} FROM {table} WHERE user <= ?",
                    (first, LOGS),
                )


async def _keep_totals(folder):
    """As each user's upload leaves them. A copied user has the same revision, so the same totals."""
    async with open_services(folder / "data", folder / "events") as app:
        for user in range(1, LOGS + 1):
            hunter = await app.scores.input_for(await profile_of(app, user))
            await app.scores.tallies_of(hunter, list(app.library.catalogue.events.values()))
    with closing(sqlite3.connect(folder / "data" / DERIVED_FOLDER / tallies.FILE_NAME)) as db, db:
        for first in range(LOGS, USERS, LOGS):
            copies = "SELECT user + ?, callsign, event, stamp, counts FROM tallies WHERE user <= ?"
            db.execute(f"REPLACE INTO tallies {copies}", (first, LOGS))


async def run(api, folder):
    rng, now = random.Random(7), int(time.time())
    _write_events(folder / "events", now, rng)
    await store_users(folder, now)
    await _load(api, folder, rng, "just after an upgrade, with no totals kept")
    await _keep_totals(folder)
    await _load(api, folder, rng, "with their totals kept")


async def _load(api, folder, rng, state):
    calls, users = stations(2000, rng), rng.sample(range(1, USERS + 1), RATE * SECONDS)
    async with fresh_bot(api, folder, QSOBOT_EVENTS_DIR=str(folder / "events")) as bot:
        start, asked, memory, cpu = time.monotonic(), [], [], cpu_seconds(bot.process.pid)
        for number, user in enumerate(users):
            await asyncio.sleep(start + number / RATE - time.monotonic())
            [text] = rng.choices(
                [f"{rng.choice(calls)} 40 cw", rng.choice(calls), "/progress", "/events"], (60, 25, 10, 5)
            )
            asked.append(asyncio.create_task(timed(Person(api, user, rng.choice(("en", "ru"))).say(text))))
            if (number + 1) % (RATE * 20) == 0:
                memory.append(resident_mb(bot.process.pid))
        slow = p95_ms([seconds for seconds, _ in await asyncio.gather(*asked)])
        cores = (cpu_seconds(bot.process.pid) - cpu) / (time.monotonic() - start)
    errors = bot.log.count("ERROR") + len(api.refusals)
    report(
        f"{USERS:,} users, {EVENTS} events, {RATE} requests a second for {SECONDS} s, {state}",
        f"{errors} errors, p95 {slow:.0f} ms, {cores:.2f} of a core, "
        f"{' → '.join(f'{mb:.0f}' for mb in memory)} MB at 20, 40 and 60 s",
        "no errors, ≤ 50 ms, < 0.5, flat (within 5%)",
        not errors and slow <= 50 and cores < 0.5 and memory[-1] <= memory[0] * 1.05,
    )


async def catalogue(api, folder):
    """Running events that list other stations, and so have nothing to say to this question."""
    costs, rng = [], random.Random(7)
    for count in (0, 1000):
        (events := folder / f"events{count}").mkdir()
        for number in range(count):
            groups = {"club": {"calls": stations(12, rng)[:12]}, "russia": {"regions": "TA"}}
            text = event_text(id=f"generated-{number}", period="{from: 2026-01-01}", stations=str(groups))
            (events / f"{number}.yaml").write_text(text)
        async with fresh_bot(api, folder / f"bot{count}", QSOBOT_EVENTS_DIR=str(events)):
            times = []
            for user in range(1, 101):
                times.append((await timed(Person(api, user).say("RY3LAD 40 cw")))[0])
                await asyncio.sleep(0.04)
            costs.append(median(times) * 1000)
    report(
        "A question, without and with 1,000 events about other stations",
        f"median {costs[0]:.0f} → {costs[1]:.0f} ms",
        "about the same",
        costs[1] < costs[0] * 1.3,
    )
