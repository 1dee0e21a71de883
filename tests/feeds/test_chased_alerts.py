"""Alerts keep to the awards that a user chases, and to the calls that they watch."""

from tests.chat.test_chasing import DX_LOG, chase
from tests.feeds import test_alerts, test_logger
from tests.feeds.test_alerts import calls
from tests.support.samples import adif, at, record

band = test_alerts.band
client = test_logger.client


async def test_with_forty_countries_a_new_one_is_announced_and_a_clubs_station_is_not(band, me):
    await me.send(adif(*DX_LOG), name="dx.adi")
    await chase(me, "DXCC")
    assert "Alerts cover these awards: DXCC." in (await me.say("/alerts")).text
    assert calls(await band.spots(me, ("3Y0K", 14012), ("R3LT", 14020))) == ["3Y0K"]
    assert "R3LT" not in (await me.say("/now")).text
    assert "R3LT" in calls(await me.say("/next smolensk"))


async def test_a_loggers_upload_is_answered_only_for_what_is_chased(world, client, me):
    await me.send(adif(*DX_LOG))
    await chase(me, "DXCC")
    await client.push(record("R3LT", test_logger.TODAY))
    text = (await test_logger.told(world, me)).text
    assert "DXCC" in text  # European Russia is new
    assert "Smolensk" not in text
    await client.push(record("R3LBF", test_logger.TODAY))
    assert await test_logger.told(world, me) == []


async def test_a_watched_call_is_announced_with_alerts_off_on_any_band_and_after_a_restart(band, me):
    await me.say("/alerts off")
    assert "I will write when DL1ZZZ is spotted" in (await me.say("watch DL1ZZZ")).text
    await band.restart()
    assert calls(await band.spots(me, ("DL1ZZZ/P", 21074), ("R3LT", 14020))) == ["DL1ZZZ/P"]
    await me.press("Stop watching")
    assert await band.spots(me, ("DL1ZZZ", 7012)) == []


async def test_a_watched_call_comes_once_with_what_it_gives(band, me):
    await me.say("watch RY3LAD")
    alert = await band.spots(me, ("RY3LAD", 7012), ("RY3LAD", 7012))
    assert calls(alert) == ["RY3LAD"]
    assert "+100" in alert.text


async def test_a_watched_call_keeps_to_the_cap_and_the_quiet_hours(world, band, me):
    await me.say("watch DL1ZZZ")
    spots = [("DL1ZZZ", khz) for khz in (1820, 3520, 7012, 10110, 14012, 18080, 21012)]
    assert len(calls(await band.spots(me, *spots))) == 6
    world.now = at("2026-12-19 01:00")
    assert await band.spots(me, ("DL1ZZZ", 28012)) == []


async def test_a_spot_with_no_mode_is_not_promised_an_award_for_cw(band, me):
    await me.say("/progress ea-100-cw")
    await me.press("Follow")
    await band.spots(me, ("EA1ZZ", 14085))
    assert "EA1ZZ" not in (await me.say("/now")).text
    await band.spots(me, ("EA1ZZ", 14012))
    assert "100 EA CW" in (await me.say("/now")).text
