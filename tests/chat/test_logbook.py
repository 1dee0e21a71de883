"""/log and /undo."""

from tests.support.samples import adif, invented_call, record

LOG = adif(
    record("RY3LAF", "2026-06-01", "80m", rst_sent="599", lotw_qsl_rcvd="Y"),
    record("R3LT", "2026-06-02"),
    record("RA9CZZ", "2026-06-03"),
)  # 20 + 50 + 20


async def opened(me, call):
    await me.say(f"/log {call}")
    return await me.press("1")


async def test_the_log_is_listed_latest_first_and_page_by_page(me):
    assert "no QSOs" in (await me.say("/log")).text
    await me.send(adif(*(record(invented_call(n), f"2026-06-{n + 1:02}") for n in range(10))))
    assert f"1. {invented_call(9)} 20m CW, 10 Jun 2026" in (await me.say("/log")).text
    assert f"10. {invented_call(0)}" in (await me.press("More")).text
    assert "no QSOs with R3LT" in (await me.say("/log r3lt")).text
    assert "/log RY3LAD" in (await me.say("/log what")).text


async def test_a_deleted_qso_stays_deleted_until_it_is_restored(me):
    await me.send(LOG)
    await opened(me, "R3LT")
    assert "40 / 430" in (await me.press("Delete")).text
    again = await me.send(LOG)
    assert ("2 known, 1 that you have deleted" in again.text, "40 / 430" in again.text) == (True, True)
    assert "40 / 430" in (await me.send(adif(record("R3LT", "2026-06-02 12:10")))).text
    assert "deleted" in (await opened(me, "R3LT")).text
    assert "90 / 430" in (await me.press("Restore")).text


async def test_a_correction_outlasts_the_log_and_yields_when_the_log_agrees(me):
    await me.send(LOG)
    assert "Confirmed by: LoTW" in (await opened(me, "ry3laf")).text
    await me.press("Correct")
    assert "“smoke”" in (await me.say("smoke")).text
    answer = await me.say("RY3LAD 17:34")
    assert ("RY3LAF → RY3LAD (1 Jun 2026): 12:00 → 17:34" in answer.text, "170 / 430" in answer.text) == (
        True,
        True,
    )
    assert "170 / 430" in (await me.send(LOG)).text
    assert "your correction" in (await opened(me, "RY3LAD")).text
    await me.send(LOG.replace("RY3LAF", "RY3LAD").replace("1200", "1734", 1))
    assert "From: your log" in (shown := await opened(me, "RY3LAD")).text
    assert "correction" not in shown.text


async def test_a_correction_can_be_undone_and_a_later_question_is_no_correction(world, me):
    await me.send(LOG)
    await opened(me, "R3LT")
    await me.press("Correct")
    assert "140 / 430" in (await me.say("160m")).text
    await me.press("Undo")
    for change_of_mind in (me.press("Cancel", await opened_for_correction(me)), me.say("/help")):
        await change_of_mind
        assert "+100 → 190" in (await me.say("RY3LAD 40 cw")).text
        await opened_for_correction(me)
    world.now += 600
    assert "+100 → 190" in (await me.say("RY3LAD 40 cw")).text


async def test_a_corrected_frequency_leaves_the_mode_alone(me):
    await me.send(LOG)
    await opened_for_correction(me)
    await me.say("7150")  # in the part of 40 m that is for phone
    assert "R3LT 40m CW" in (await opened(me, "R3LT")).text


async def opened_for_correction(me):
    await opened(me, "R3LT")
    return await me.press("Correct")


async def test_an_undo_of_more_than_a_few_qsos_asks_first(me):
    answer = await me.send(adif(*(record(invented_call(n)) for n in range(6))))
    for ask in (me.press("Undo", answer), me.say("/undo")):
        assert "6 QSOs will be removed" in (await ask).text
        assert "120 / 430" in (await me.say("/progress")).text
    asked = await me.say("/undo")
    assert "6 QSOs removed" in (await me.press("Yes")).text
    assert "already taken back" in (await me.press("Yes", asked)).text


async def test_a_district_is_not_taken_for_a_corrected_call(me):
    await me.send(LOG)
    await opened_for_correction(me)
    assert "I can't read “SM-05”" in (await me.say("SM-05")).text
    assert "R3LT 20m CW" in (await opened(me, "R3LT")).text
