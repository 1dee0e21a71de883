"""What a station's long log costs everybody else, in an event that many users hold."""

import asyncio
import time

from bot.radio.qso import moment
from bot.rules.event import NO_END
from bot.service.club.found_news import QUIET_SECONDS
from bot.service.runtime.services import open_services
from bot.storage import user_events, users
from bot.storage.user_events import UserEvent
from tests.bench.measuring import fresh_bot, others_during, p95_ms, report, worst_ms
from tests.bench.neighbours import CALLS
from tests.support.people import Person
from tests.support.samples import adif, at, event_text, invented_call, record

EVENT = "u-0000c1ab"
STATION = "R100ZZ"
OWNER = 1
HOLDERS = range(2, 1002)
QSOS = 50_000
DIFFERENT_CALLS = 10_000
BANDS = ("80m", "40m", "20m", "15m", "10m")
START = at("2026-06-01")


def _station_log():
    """Returns a log in which every holder is worked once on each band."""
    records = []
    for number in range(QSOS):
        when = f"{moment(START + 10 * number):%Y-%m-%d %H:%M}"
        records.append(
            record(invented_call(number % DIFFERENT_CALLS), when, BANDS[number // DIFFERENT_CALLS])
        )
    return adif(*records, own=STATION)


async def _store_event(app):
    stations = f"{{special: {{calls: [{STATION}]}}}}"
    points = "[{station: special, value: 10}]"
    text = event_text(id=EVENT, period="{from: 2026-06-01, to: 2026-06-30}", stations=stations, points=points)
    await user_events.save(
        app.db, UserEvent(EVENT, OWNER, EVENT, text.encode(), "", None, False, 0, NO_END), "en"
    )
    for holder in HOLDERS:
        await user_events.hold(app.db, holder, EVENT, "en")
        await users.set_callsign(app.db, holder, invented_call(holder))
    await users.set_callsign(app.db, OWNER, "DL5ZZZ")


async def _upload(owner, log):
    start = time.monotonic()
    await owner.send(log)
    await owner.press(f"Log of the station {STATION}")
    return time.monotonic() - start


async def _until_all_are_told(api):
    start = time.monotonic()
    async with asyncio.timeout(600):
        while not all(api.sent[holder] for holder in HOLDERS):
            await asyncio.sleep(0.5)
    return time.monotonic() - start


async def run(api, folder):
    async with open_services(folder / "data") as app:
        await _store_event(app)
    log = _station_log()
    async with fresh_bot(api, folder) as bot:
        seconds, others = await others_during(_upload(Person(api, OWNER), log), api, 10_000, CALLS)
        report(
            f"An owner sends a station's log of {QSOS:,} QSOs",
            f"{seconds:.1f} s; others {worst_ms(others)}",
            "p95 < 100 ms",
            p95_ms(others) < 100,
        )
        # The bot waits for the uploads to go quiet. That idle time would flatter the figure.
        await asyncio.sleep(QUIET_SECONDS - seconds)
        seconds, others = await others_during(_until_all_are_told(api), api, 20_000, CALLS)
        messages = sum(len(api.sent[holder]) for holder in HOLDERS)
        errors = bot.log.count("ERROR")
        report(
            f"The event's {len(HOLDERS):,} holders are told what that log gives them",
            f"{messages:,} messages in {seconds:.0f} s; others {worst_ms(others)}; {errors} errors",
            "p95 < 100 ms",
            p95_ms(others) < 100 and messages == len(HOLDERS) and not errors,
        )
