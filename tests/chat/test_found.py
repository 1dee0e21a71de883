"""A hunter learns what the stations' logs say of their QSOs, and nothing else of those logs."""

import asyncio

import pytest

from bot.radio.qso import DAY, HOUR
from bot.storage.club import found, results, station_logs
from tests.support.club import club_event, store_station_log
from tests.support.samples import adif, at, record

DAY_1 = "2026-12-16"


@pytest.fixture
async def club(world, me):
    """The event's id, and a hunter who holds it."""
    event_id, link = await club_event(me)
    hunter = world.person(2)
    await hunter.say(link)
    return event_id, hunter


async def round_is_over(world, event_id):
    async with asyncio.timeout(20):
        while True:
            state = (await found.rounds(world.app.db)).get(event_id, found.Round())
            version = (await station_logs.versions(world.app.db))[event_id]
            if state.version == version and not 0 < state.again <= world.now:
                return
            await asyncio.sleep(0.05)


def news(person):
    return [sent.text for sent in person.received if "📬" in sent.text]


async def test_each_finding_is_explained_with_no_time_or_call_of_the_stations(world, club):
    event_id, hunter = club
    await store_station_log(
        world,
        event_id,
        "R100ZZ",
        record("DL5ZZZ", f"{DAY_1} 10:01", "20m"),
        record("DL5ZZY", f"{DAY_1} 11:01", "40m"),
        record("DL5ZZZ", f"{DAY_1} 12:01", "17m"),
        record("DL5ZZZ", f"{DAY_1} 16:01", "80m"),
        record("DL5ZZZ", f"{DAY_1} 20:37", "12m"),
    )
    bands = {10: "20m", 11: "40m", 12: "15m", 13: "80m", 14: "10m"}
    own = [record("R100ZZ", f"{DAY_1} {hour}:00", band) for hour, band in bands.items()]
    await hunter.send(adif(*own, record("R200ZZ", DAY_1)))
    for command in ("/progress", "/progress Test"):
        summary = await hunter.say(command)
        assert "150 points by your own log; 25 found" in summary.text
        assert "1 QSO awaits a log from R200ZZ" in summary.text
        assert "1 QSO with you that your log lacks" in summary.text
        assert "it comes to 100 points" in summary.text
    page = await hunter.press("Stations' logs")
    for words in ("miscopied", "logged it on 17m", "whole number of hours", "Not in the", "12m CW, 16 Dec"):
        assert words in page.text
    for secret in ("DL5ZZY", ":01", "20:37"):
        assert secret not in summary.text + page.text
    assert "diploma " in page.button("Get the diploma")[1]


async def test_a_hunter_with_no_log_gives_a_callsign_and_pages_through_the_dates(world, club):
    event_id, hunter = club
    await store_station_log(
        world, event_id, "R100ZZ", *(record("DL5ZZZ", f"{DAY_1} {n}:37") for n in range(10, 22))
    )
    await hunter.say("/progress")
    await hunter.press("Stations' logs")
    page = await hunter.say("DL5ZZZ")
    assert "12 QSOs with DL5ZZZ: 25 points" in page.text
    assert ":37" not in page.text
    assert not any("diploma" in label for label in page.labels)
    assert (await hunter.press("More")).text.count("20m CW") == 2


async def test_changing_the_callsign_is_no_way_to_browse(world, club):
    event_id, hunter = club
    await store_station_log(world, event_id, "R100ZZ", *(record(f"DL{n}ZZZ", DAY_1) for n in range(5)))

    async def look(number):
        await hunter.say(f"/call DL{number}ZZZ")
        return (await hunter.say("/progress Test")).text

    for number in range(4):
        assert "25 points" in await look(number)
    assert "did not look for DL4ZZZ" in await look(4)
    assert "25 points" in await look(0)
    world.now += DAY
    assert "25 points" in await look(4)


async def test_an_accepted_qso_is_no_problem_and_may_earn_the_diploma(world, club):
    event_id, hunter = club
    await store_station_log(world, event_id, "R100ZZ", record("DL5ZZZ", DAY_1))
    await hunter.send(adif(record("R100ZZ", DAY_1), record("R100ZZ", f"{DAY_1} 15:00", "40m")))
    assert not any("Get the diploma" in label for label in (await hunter.say("/progress Test")).labels)
    decision = results.Decision("DL5ZZZ", "R100ZZ", at(f"{DAY_1} 15:00") // 60, "40m", accepted=True)
    await results.decide(world.app.db, event_id, decision)
    answer = await hunter.say("/progress Test")
    assert "accepted 1 more QSO" in answer.text
    assert "not in the station's log" not in answer.text
    assert answer.button("Get the diploma")
    assert "Accepted by the organiser" in (await hunter.press("Stations' logs")).text


async def test_a_group_is_shown_nothing(world, me):
    await store_station_log(world, "smolensk-430", "RY3LAD", record("DL5ZZZ"))
    await me.say("/call DL5ZZZ")
    assert "🔎" in (await me.say("/progress smolensk")).text
    assert "🔎" not in (await world.person(1, chat=-5).say("/progress smolensk")).text


async def test_one_message_for_a_changed_figure_spaced_by_hours_and_across_a_restart(world, club):
    event_id, hunter = club
    await hunter.say("/call DL5ZZZ")

    async def upload(station, when, band="20m", wait=120):
        await store_station_log(world, event_id, station, record("DL5ZZZ", f"{DAY_1} {when}", band))
        world.now += wait
        await round_is_over(world, event_id)

    await upload("R100ZZ", "10:00")
    assert len(news(hunter)) == 1
    await upload("R200ZZ", "11:00")
    assert len(news(hunter)) == 1

    await world.restart()
    world.now += 3 * HOUR
    await round_is_over(world, event_id)
    assert len(news(hunter)) == 2
    assert "50 points" in news(hunter)[1]

    await upload("R200ZZ", "15:00", wait=4 * HOUR)  # a repeat
    await hunter.press("Stop these messages", hunter.received)
    await upload("R200ZZ", "16:00", "40m")
    assert len(news(hunter)) == 2


async def test_an_event_with_no_points_gives_its_own_count(world, me):
    event_id, _ = await club_event(me, points="", awards="{diploma: {stations: 2, station: special}}")
    await store_station_log(world, event_id, "R100ZZ", record("DL5ZZZ", DAY_1))
    await me.say("/call DL5ZZZ")
    assert "with DL5ZZZ: 1 station" in (await me.say("/progress Test")).text


async def test_stop_ends_the_messages(world, club):
    event_id, hunter = club
    await hunter.say("/call DL5ZZZ")
    assert "stations' logs" in (await hunter.say("/stop")).text
    await hunter.press("Stop everything")
    await store_station_log(world, event_id, "R100ZZ", record("DL5ZZZ", DAY_1))
    world.now += HOUR
    await round_is_over(world, event_id)
    assert not news(hunter)
