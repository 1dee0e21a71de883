"""The CPU that one callsign question takes. It uses the chat alone, so it also runs on an earlier release."""

import asyncio
import random
import time
from statistics import median

from tests.bench.logs import log_bytes, stations
from tests.bench.measuring import cpu_seconds, fresh_bot, report
from tests.support.people import Person

USERS, QSOS, ROUNDS, QUESTIONS = 100, 200, 5, 200
TWO_YEARS = 730 * 86_400


async def _cpu_ms_a_question(bot, people, rng):
    calls = stations(2000, rng)
    before = cpu_seconds(bot.process.pid)
    for number in range(QUESTIONS):
        text = rng.choice(calls) + rng.choice([" 40 cw", " 40 cw", ""])
        await people[number % USERS].say(text)
        await asyncio.sleep(0.03)  # Telegram takes 30 messages a second
    return (cpu_seconds(bot.process.pid) - before) / QUESTIONS * 1000


async def run(api, folder):
    rng = random.Random(11)
    now = int(time.time())
    people = [Person(api, user, rng.choice(("en", "ru"))) for user in range(1, USERS + 1)]
    async with fresh_bot(api, folder / "questions") as bot:
        for person in people:
            await person.send(log_bytes(QSOS, seed=person.id, start=now - TWO_YEARS, end=now))
        rounds = [await _cpu_ms_a_question(bot, people, rng) for _ in range(ROUNDS)]
    report(
        "A callsign question, from its update to its answer",
        f"{median(rounds):.1f} ms of CPU ({min(rounds):.1f}–{max(rounds):.1f})",
    )
