"""Sets up an event that a club runs in the bot."""

import json
import re

from bot.matching.cross_check import days_covered
from tests.support.samples import event_text, qsos

CLUB_EVENT = {
    "period": "{from: 2026-12-15, to: 2026-12-25}",
    "stations": "{special: {calls: [R100ZZ, R200ZZ]}, club: {calls: [RA3AZZ, RA3BZZ]}}",
    "points": "[{station: special, value: 25}, {station: club, value: 10}]",
    "awards": "{diploma: {points: 50}, activator: {applicant: [special, club], qsos: 3}}",
}


async def club_event(owner, **keys):
    """Makes and shares "Test Days" as an English speaker's event. Returns its id and its link's message."""
    await owner.send(event_text(**CLUB_EVENT | keys), "e.yaml")
    saved = await owner.press("Keep for me")
    event_id = re.search(r"u-[0-9a-f]{8}", saved.button("Share")[1])[0]
    payload = re.search(r"\?start=([\w-]+)", (await owner.press("Share", saved)).text)[1]
    return event_id, f"/start {payload}"


async def store_station_log(world, event_id, station, *records, user=1):
    """Stores a station's log without a conversation."""
    log = qsos(*records)
    sql = "INSERT INTO station_uploads (event, station, user, time, first, last) VALUES (?, ?, ?, ?, ?, ?)"
    covered = days_covered(qso.time for qso in log)
    db = world.app.db
    [(upload,)] = await db.write(f"{sql} RETURNING id", event_id, station, user, world.app.now, *covered)
    for qso in log:
        row = (event_id, station, qso.time, qso.station, qso.band, qso.mode, upload, qso.setup.operator)
        await db.write("INSERT INTO station_qsos VALUES (?, ?, ?, ?, ?, ?, ?, ?)", *row)


async def store_report(world, event_id, entrant, *records, user=1):
    """Stores an entrant's report without a conversation."""
    body = json.dumps(qsos(*records)).encode()
    await world.app.db.write("INSERT INTO reports VALUES (?, ?, ?, ?, ?)", event_id, entrant, user, 0, body)
