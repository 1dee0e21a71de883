"""What a station's long log costs everybody else, in an event that many users hold."""

import asyncio
import time

from bot.matching.cross_check import days_covered
from bot.radio.qso import DAY
from bot.rules.event import NO_END
from bot.service.runtime.services import open_services
from bot.storage import user_events, users
from bot.storage.user_events import UserEvent
from tests.bench.measuring import fresh_bot, others_during, p95_ms, report, worst_ms
from tests.bench.neighbours import CALLS
from tests.support.samples import at, event_text, invented_call

EVENT = "u-0000c1ab"
STATION = "R100ZZ"
OWNER = 1
HOLDERS = range(2, 1002)
QSOS = 50_000
DIFFERENT_CALLS = 10_000
BANDS = ("80m", "40m", "20m", "15m", "10m")
START = at("2026-06-01")


def _qsos():
    """Yields each QSO's time, call and band. Every holder is worked once on each band."""
    for number in range(QSOS):
        yield START + 10 * number, invented_call(number % DIFFERENT_CALLS), BANDS[number // DIFFERENT_CALLS]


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


async def _store_log(app):
    covered = days_covered(when for when, _, _ in _qsos())
    sql = "INSERT INTO station_uploads (event, station, user, time, first, last) VALUES (?, ?, ?, ?, ?, ?)"
    [(upload,)] = await app.db.write(f"{sql} RETURNING id", EVENT, STATION, OWNER, app.now - DAY, *covered)
    rows = [(EVENT, STATION, when, call, band, "CW", upload, "") for when, call, band in _qsos()]
    async with app.db.transaction() as tx:
        await tx.executemany("INSERT INTO station_qsos VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)


async def _until_all_are_told(api):
    start = time.monotonic()
    async with asyncio.timeout(600):
        while not all(api.sent[holder] for holder in HOLDERS):
            await asyncio.sleep(0.5)
    return time.monotonic() - start


async def run(api, folder):
    async with open_services(folder / "data") as app:
        await _store_event(app)
        await _store_log(app)
    async with fresh_bot(api, folder) as bot:
        seconds, others = await others_during(_until_all_are_told(api), api, 10_000, CALLS)
        messages = sum(len(api.sent[holder]) for holder in HOLDERS)
        errors = bot.log.count("ERROR")
        report(
            f"A station's log of {QSOS:,} QSOs, in an event with {len(HOLDERS):,} holders",
            f"{messages:,} messages in {seconds:.0f} s; others {worst_ms(others)}; {errors} errors",
            "p95 < 100 ms",
            p95_ms(others) < 100 and messages == len(HOLDERS) and not errors,
        )
