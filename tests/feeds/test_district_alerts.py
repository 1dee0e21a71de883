"""A district in a spot's comment reaches the hunter who needs it."""

import pytest

from tests.feeds.test_alerts import band  # noqa: F401
from tests.support.nodes import spot_line
from tests.support.samples import adif, record

# ruff: noqa: F811

ROVER = "RA6AZZ/P"


def spot(comment, **more):
    return ROVER, 14030, {"comment": comment, **more}


@pytest.fixture
async def hunter(band, me):
    await me.send(adif(record("RA6AYY", cnty="KR-01")))
    await me.say("/progress rda")
    await me.press("Follow")
    return me


@pytest.mark.parametrize("comment", ["RDA KR-32", "rda kr32"])
async def test_a_needed_district_is_announced_listed_and_logged(band, hunter, comment):
    alert = await band.spots(hunter, spot(comment))
    assert "KR-32" in alert.text.split("🆕")[1].split("new for RDA")[0]
    await band.spots(hunter, spot("CW 12 dB 20 WPM CQ", spotter="SJ2W-#"))
    assert "KR-32" in (await hunter.say("/now")).text
    await hunter.press_data(*alert.button("Worked it"))
    await hunter.say("/log RA6AZZ")
    assert "KR-32" in (await hunter.press("✏️ 1")).text


async def test_a_station_is_announced_once_from_each_district_that_is_needed(band, hunter):
    await band.spots(hunter, spot("tnx"))
    assert await band.spots(hunter, spot("RDA KR-01")) == []
    assert "new for RDA" in (await band.spots(hunter, spot("RDA KR-32"))).text
    assert "new for RDA" in (await band.spots(hunter, spot("RDA KR-33"))).text
    assert await band.spots(hunter, spot("RDA KR-32")) == []


async def test_a_pasted_spot_is_priced_with_its_district(world, hunter):
    lines = [
        spot_line(ROVER, 14030, world.now, comment="rda kr32").strip("\a\r\n"),
        f"14030.0 {ROVER} 18-Dec-2026 1126Z rda kr32 <RA3ZZZ>",
    ]
    for line in lines:
        assert "KR-32" in (await hunter.say(line)).text
