"""The start of an event, announced to 10,000 subscribers while other users ask questions."""

import asyncio
import time
from bisect import bisect_left

from bot.radio.qso import iso_time
from bot.service.runtime.services import open_services
from tests.bench.measuring import p95_ms, report, timed
from tests.support.bots import BotProcess
from tests.support.people import Person
from tests.support.samples import event_text

SUBSCRIBERS, QUESTIONS, SECONDS = 10_000, 8, 20


async def run(api, folder):
    """Only its first seconds are watched: the whole takes over eight minutes."""
    start = int(time.time()) + 30
    (folder / "soon.yaml").write_text(event_text(period=f"{{from: {iso_time(start)}}}"))
    async with open_services(folder / "data") as app:
        await app.db.write(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < ?) "
            "INSERT INTO subscriptions SELECT i, '*', 1, ?, 'en', '' FROM n",
            *(SUBSCRIBERS, start - 1),  # after its publication, or they would be owed the day-before reminder
        )
    bot = BotProcess(api, folder, QSOBOT_EVENTS_DIR=str(folder))
    try:
        await bot.start()
        assert time.time() < start, "the bot was not ready by the event's start"
        await asyncio.sleep(start - time.time())
        began, asked = time.monotonic(), []
        for number in range(QUESTIONS * SECONDS):
            asked.append(
                asyncio.create_task(timed(Person(api, 2 * SUBSCRIBERS + number).say("RY3LAD 40 cw")))
            )
            await asyncio.sleep(1 / QUESTIONS)
        slow = p95_ms([seconds for seconds, _ in await asyncio.gather(*asked)])
        await bot.stop()
    finally:
        await bot.kill()
    everything = sorted(sent.at for chat in api.sent.values() for sent in chat)
    reminders = sorted(sent.at for user, chat in api.sent.items() if user <= SUBSCRIBERS for sent in chat)
    busiest = max(bisect_left(everything, at + 1) - number for number, at in enumerate(everything))
    delay, rate = reminders[0] - began, len(reminders) / (reminders[-1] - reminders[0])
    report(
        f"A start announced to {SUBSCRIBERS:,}, with {QUESTIONS} questions a second (first {SECONDS} s)",
        f"first after {delay:.1f} s, then {rate:.0f} a second; "
        f"at most {busiest} messages in any second; questions p95 {slow:.0f} ms",
        "≤ 5 s, ≤ 30 a second",
        delay <= 5 and busiest <= 30,
    )
