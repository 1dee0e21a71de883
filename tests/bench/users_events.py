"""What the most costly events that users may write cost everybody else."""

import asyncio
import random
import time
from string import ascii_uppercase

from bot.rules.event import NO_END
from bot.service.runtime.services import open_services
from bot.storage import user_events
from bot.storage.user_events import UserEvent
from tests.bench.logs import log_bytes, stations
from tests.bench.measuring import fresh_bot, others_during, p95_ms, report, timed, worst_ms
from tests.bench.neighbours import CALLS
from tests.support.nodes import FakeNode, eventually, spot_line
from tests.support.people import Answer, Person
from tests.support.samples import adif, event_text, invented_call, record

SECONDS = 6
"""Each row's work is repeated for at least this long."""
LOG_QSOS = 14_608
OPEN = "{from: 2020-01-01}"
NEIGHBOUR = 99
"""This user has a long log and an ordinary event of their own."""


def _ladder():
    return event_text(
        period=OPEN,
        points="{station: russia, value: 1000000}",
        multipliers="[{band: 20m, value: 1000000}]",
        awards="{diploma: {points: [1, every 1]}}",
    )


def _multiplied():
    multipliers = ", ".join(["{band: 20m, value: 1000}"] * 20)
    return event_text(period=OPEN, multipliers=f"[{multipliers}]")


def _patterns(seed):
    """Returns a yearly event from 1900 with 50 groups of 50 patterns."""
    rng = random.Random(seed)
    groups = []
    for number in range(50):
        patterns = [f"{rng.choice('RUDK')}*{''.join(rng.choices(ascii_uppercase, k=2))}" for _ in range(50)]
        groups.append(f"g{number}: {{patterns: [{','.join(patterns)}]}}")
    names = ",".join(f"g{number}" for number in range(50))
    return event_text(
        yearly="true",
        period="{from: 1900-01-01, to: 1900-12-31}",
        stations=f"{{{', '.join(groups)}}}",
        points=f"{{station: [{names}], value: 1}}",
    )


async def _store(folder, events):
    """Stores events, each given as its text and its holders. The first holder owns it."""
    ordinary = (event_text(period=OPEN), [NEIGHBOUR])
    async with open_services(folder / "data") as app:
        for number, (text, holders) in enumerate([*events, ordinary]):
            event_id = f"u-{number:08x}"
            body = text.replace("test-days", event_id).encode()
            stored = UserEvent(event_id, holders[0], event_id, body, "", None, False, 0, NO_END)
            await user_events.save(app.db, stored, "en")
            for holder in holders[1:]:
                await user_events.hold(app.db, holder, event_id, "en")


async def _repeat(person, texts):
    """Sends the texts in turn, about one a second, and returns how long each answer took."""
    start = time.monotonic()
    waits = []
    while len(waits) < len(texts) or time.monotonic() - start < SECONDS:
        seconds, _ = await timed(person.say(texts[len(waits) % len(texts)]))
        waits.append(seconds)
        await asyncio.sleep(1)
    return waits


async def _measure(name, api, bot, work):
    """Reports how long others waited while `work` ran. It returns the waits of the events' own holders."""
    working = asyncio.ensure_future(work)
    neighbour = Person(api, NEIGHBOUR)

    async def ask_meanwhile():
        waits = []
        while not working.done():
            waits += await _repeat(neighbour, ["/log", "RA3AZZ 40 cw"])
        return waits

    both = asyncio.gather(working, ask_meanwhile())
    first_user = 1000 + len(api.sent)
    (own_waits, neighbours_waits), others = await others_during(both, api, first_user, CALLS)
    errors = bot.log.count("ERROR")
    report(
        name,
        f"others {worst_ms(others)}; one with a long log and an event of their own at worst "
        f"{max(neighbours_waits):.2f} s; they themselves at worst {max(own_waits):.1f} s; "
        f"{bot.log.count('is suspended')} suspended, {errors} errors",
        "p95 < 100 ms",
        p95_ms(others) < 100 and not errors,
    )


async def _all_of(*works):
    return [seconds for waits in await asyncio.gather(*works) for seconds in waits]


async def _row(name, api, folder, events, work_of):
    await _store(folder, events)
    async with fresh_bot(api, folder) as bot:
        await Person(api, NEIGHBOUR).send(log_bytes(LOG_QSOS))
        await _measure(name, api, bot, work_of())


async def _send_and_ask(person, log, texts):
    seconds, _ = await timed(person.send(log))
    return [seconds, *await _repeat(person, texts)]


async def _save_events(author):
    start = time.monotonic()
    waits = []
    while time.monotonic() - start < SECONDS:
        await author.send(
            event_text(period=OPEN, awards=f"{{diploma: {{points: {50 + len(waits)}}}}}"), "a.yaml"
        )
        await author.api.until(lambda: author.received[-1].buttons)
        seconds, _ = await timed(author.press("Keep for me", Answer(author.received[-1:])))
        waits.append(seconds)
        await asyncio.sleep(2)
    return waits


async def _busy_board(api, folder):
    """Each of 60 users has alerts on for ten events, and another saves an event again and again."""
    watchers = range(100, 160)
    events = []
    for number in range(600):
        groups = f"{{club: {{calls: [{invented_call(number)}]}}, russia: {{countries: Russia}}}}"
        events.append((event_text(period=OPEN, stations=groups), [watchers[number // 10]]))
    await _store(folder, events)
    async with FakeNode() as node:
        host, port = node.address
        async with fresh_bot(
            api, folder, QSOBOT_CLUSTER=f"{host}:{port}", QSOBOT_CLUSTER_CALL="UA3ZZZ"
        ) as bot:
            await Person(api, NEIGHBOUR).send(log_bytes(LOG_QSOS))
            author = Person(api, 1)
            for person in (author, *(Person(api, user) for user in watchers)):
                await person.send(adif(record("RY3LAD")))
                await person.say("/alerts on")
            await eventually(lambda: node.logins)
            for call in stations(3000, random.Random(7))[:3000]:
                node.send(spot_line(call, 14020, time.time()))
            name = "3,000 stations come on the air, with alerts for 600 users' events, and one is saved anew"
            await _measure(name, api, bot, _save_events(author))


async def run(api, folder):
    small_log = adif(*(record(invented_call(number)) for number in range(100)))
    holders = [Person(api, user) for user in range(1, 7)]
    users = [holder.chat for holder in holders]

    def six_ask(*texts):
        return _all_of(*(_send_and_ask(holder, small_log, texts) for holder in holders))

    name = "Six holders ask about a ladder of single steps at 10¹² points a QSO"
    await _row(name, api, folder / "ladder", [(_ladder(), users)], lambda: six_ask("/progress"))

    name = "Six holders ask about an event with twenty multipliers of 1,000"
    texts = ("RA9CZZ 20 cw", "/top Test", "/progress")
    await _row(name, api, folder / "multiplied", [(_multiplied(), users)], lambda: six_ask(*texts))

    name = "A user with ten yearly events from 1900, each of 2,500 patterns, asks questions"
    events = [(_patterns(seed), [1]) for seed in range(10)]
    questions = [f"{call} 40 cw" for call in CALLS[:4]]
    await _row(
        name, api, folder / "patterns", events, lambda: _send_and_ask(holders[0], small_log, questions)
    )

    name = f"Two users with ten such events each send {LOG_QSOS:,} QSOs"
    events = [(_patterns(seed), [1 + seed // 10]) for seed in range(20)]
    log = log_bytes(LOG_QSOS)

    def two_send():
        return _all_of(*(_send_and_ask(holder, log, ["/progress"]) for holder in holders[:2]))

    await _row(name, api, folder / "uploads", events, two_send)
    await _busy_board(api, folder / "board")
