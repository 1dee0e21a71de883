"""/log adds a card or a district to a QSO, and a log that is sent again does not take it away."""

import pytest

from tests.support.samples import adif, record

WHEN = "2026-12-17 10:00"
OTHERS = [record("F5ZZZ", "2026-12-17 09:00"), record("G4ZZZ", "2026-12-17 11:00")]


def log_with(**fields):
    return adif(record("R3LT", WHEN, **fields), *OTHERS)


async def opened(me, call="R3LT"):
    await me.say(f"/log {call}")
    return await me.press("✏️ 1")


async def add_district(me, text):
    await opened(me)
    await me.press("RDA district")
    return await me.say(text)


@pytest.fixture
async def _noted(me):
    await me.say("/call DL5ZZZ")
    await me.send(log_with())
    await opened(me)
    await me.press("Card received")
    await add_district(me, "rda sm05")


@pytest.mark.usefixtures("_noted")
@pytest.mark.parametrize("fields", [{}, {"qsl_rcvd": "N", "rst_sent": "579"}, {"cnty": "MO-94"}])
async def test_both_count_and_survive_the_log(me, fields):
    await me.send(log_with(**fields))
    shown = (await opened(me)).text
    assert "SM-05" in shown
    assert "Confirmed by: paper QSL\nFrom: your log, what you added here" in shown
    assert "DL5ZZZ · 3 QSOs" in (await me.say("/progress")).text
    assert "1 of 100 RDA districts confirmed" in (await me.say("/progress rda")).text


@pytest.mark.usefixtures("_noted")
async def test_a_district_can_be_replaced_and_that_undone(me):
    await add_district(me, "SM-01")
    await me.press("Undo")
    assert "SM-05" in (await opened(me)).text
    await add_district(me, "SM-02")
    shown = (await opened(me)).text
    assert "SM-02" in shown
    assert "paper QSL" in shown


@pytest.mark.usefixtures("_noted")
async def test_they_follow_a_correction_even_when_the_log_catches_up(me):
    await opened(me)
    await me.press("Correct")
    await me.say("15:00")
    await me.send(adif(record("R3LT", "2026-12-17 15:00"), *OTHERS))
    shown = (await opened(me)).text
    assert "SM-05" in shown
    assert "paper QSL" in shown
    assert "DL5ZZZ · 3 QSOs" in (await me.say("/progress")).text


@pytest.mark.usefixtures("_noted")
async def test_they_do_not_keep_a_qso_that_has_left_the_log(me):
    await me.send(adif(*OTHERS))
    await me.press("Remove")
    assert "DL5ZZZ · 2 QSOs" in (await me.say("/progress")).text


async def test_a_wrong_code_is_asked_for_again_and_a_foreign_station_has_no_district(me):
    await me.say("/call DL5ZZZ")
    await me.send(log_with())
    assert "can't find “SM-99”" in (await add_district(me, "SM-99")).text
    assert "now in district SM-05" in (await me.say("SM-05")).text
    with pytest.raises(AssertionError):
        (await opened(me, "F5ZZZ")).button("RDA district")


async def test_the_stations_own_confirmation_outranks_the_user(me):
    await me.say("/call DL5ZZZ")
    await me.send(log_with())
    confirmed = record("R3LT", WHEN, qsl_rcvd="Y", cnty="SM-01")
    await me.send(f"ARRL Logbook of the World Status Report\n<PROGRAMID:4>LoTW<eoh>{confirmed}")
    assert "own confirmation gives district SM-01" in (await add_district(me, "SM-05")).text


async def test_a_qso_with_no_time_needs_one_first(me):
    await me.say("/call DL5ZZZ")
    await me.say("R3LT 40 cw 17.12.2026")
    await me.press("Log")
    await opened(me)
    assert "has no time yet" in (await me.press("Card received")).text


async def test_a_district_of_another_region_is_taken_with_a_warning(me):
    await me.say("/call DL5ZZZ")
    await me.send(log_with())
    assert "not in the region of KR-32" in (await add_district(me, "KR-32")).text
    assert "not in the region" not in (await add_district(me, "SM-05")).text
