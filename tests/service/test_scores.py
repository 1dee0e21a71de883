"""Totals survive a restart, and a change rescores only what it touches, once."""

import asyncio

import pytest

from bot.radio.qso import moment
from bot.service.jobs.totals import tally_log
from bot.service.runtime.workers import Workers
from bot.service.scores import stamps
from bot.service.scores.recounting import Recounting
from tests.support.bots import ADMIN
from tests.support.samples import adif, at, event_text, invented_call, record

LONG = adif(*(record(invented_call(n)) for n in range(1600)), record("RA6LZZ", "2022-06-10"))


@pytest.fixture
def counted(monkeypatch):
    """Gives a list that gets an event's id each time that a whole log is counted for it."""
    event_ids = []
    run = Workers.run

    async def watched(self, size, job, *args):
        if getattr(job, "func", None) is tally_log:
            _log, _knowledge, events = job.args
            event_ids.extend(event.id for event in events)
        return await run(self, size, job, *args)

    monkeypatch.setattr(Workers, "run", watched)
    return event_ids


async def entrant(world, user, log):
    """Returns a person who has sent the log under a call of their own, and entered the standings."""
    person = world.person(user)
    await person.send(log.replace("DL5ZZZ", f"DL{user}ZZZ"))
    await person.say("/top smolensk")
    await person.press("Show my callsign")
    return person


async def test_nothing_is_counted_again_after_a_restart(world, counted):
    me = await entrant(world, 1, LONG)
    await world.restart()
    counted.clear()
    assert "+100 → 32,100" in (await me.say("RY3LAD 40 cw")).text
    assert "DL1ZZZ — 32,000" in (await world.person(2).say("/top smolensk")).text
    await Recounting(world.app).run_due()
    assert counted == []


async def test_a_small_change_to_a_long_log_rescores_its_stations_alone(me, counted):
    await me.send(LONG)
    counted.clear()
    assert "32,100 / 430" in (await me.send(LONG + record("RY3LAD"))).text
    await me.say("/undo")
    assert "32,000 / 430" in (await me.say("/progress smolensk")).text
    assert "DL5ZZZ: 0 points" in (await me.say("/progress peter")).text
    await me.say("/answers RA6LZZ Azov")
    assert "DL5ZZZ: 20 points" in (await me.say("/progress peter")).text
    assert counted == []


async def test_a_list_rescores_the_events_that_use_it(me, counted):
    await me.send(LONG + record("RA9CZZ", "2024-04-18"))
    counted.clear()
    await me.send("RA9CZZ", "srr.txt")
    assert "100 / 2024" in (await me.press("SRR")).text
    await me.say("/progress")
    assert sorted(counted) == ["ward-2023", "ward-2024"]


async def test_what_the_user_says_of_their_own_station_changes_every_total(me):
    await me.send(adif(record("RA9CZZ", "2024-04-18", app_qsobot_said="m:srr")))
    assert "DL5ZZZ: 100 points" in (await me.say("/progress 2024")).text
    await me.say("/settings continent NA")
    assert "DL5ZZZ: 500 points" in (await me.say("/progress 2024")).text


async def test_a_published_change_is_counted_once_for_all_who_ask(world, counted):
    for user in (1, 2, 3):
        await entrant(world, user, LONG)
    admin = world.person(ADMIN)
    readers = [world.person(user) for user in range(10, 15)]
    await admin.say(event_text(id="smolensk-430", period="{from: 2026-01-01, to: 2027-01-01}"))
    counted.clear()
    await admin.press("Publish")
    answers = await asyncio.gather(*(reader.say("/top smolensk") for reader in readers))
    await Recounting(world.app).run_due()
    assert all("DL3ZZZ — 1600" in answer.text for answer in answers)
    assert counted == ["smolensk-430"] * 3


async def test_the_background_counts_long_logs_before_anyone_asks(world, me, counted):
    await me.send(LONG)
    (world.events / "new.yaml").write_text(event_text(period="{from: 2026-01-01}"))
    await world.look_at_folder()
    async with asyncio.timeout(30):
        while "test-days" not in counted:
            await asyncio.sleep(0.05)
    assert "1600 / 50" in (await me.say("/progress test")).text
    assert counted.count("test-days") == 1


async def test_another_release_counts_again(world, me, counted, monkeypatch):
    await me.send(adif(record("RY3LAD")))
    counted.clear()
    monkeypatch.setattr(stamps, "code_stamp", lambda: "next")
    assert "100 / 430" in (await me.say("/progress smolensk")).text
    assert counted == ["smolensk-430"]


@pytest.mark.parametrize("kept", [0, 4096], ids=["whole", "past the header"])
async def test_damaged_totals_are_thrown_away(world, me, kept):
    await me.send(adif(record("RY3LAD")))
    await world.stop()
    path = world.data / "derived" / "tallies.sqlite3"
    path.write_bytes(path.read_bytes()[:kept] + b"damaged!" * 2048)
    await world.start()
    assert "100 / 430" in (await me.say("/progress")).text


async def test_a_long_history_with_one_station_is_priced_in_a_worker(me):
    every_ten_minutes = [at("2026-06-01 00:00") + 600 * number for number in range(1600)]
    await me.send(adif(*(record("RY3LAD", f"{moment(time):%F %H:%M}") for time in every_ten_minutes)))
    assert "100 → 200" in (await me.say("RY3LAD 40 cw")).text
    assert "200 / 430" in (await me.press("Log this QSO")).text
