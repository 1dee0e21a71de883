"""/next, over HTTP."""

from tests.support.samples import adif, at, record


async def test_advice_for_a_user_with_no_log(me):
    await me.say("/next")
    text = (await me.press("Smolensk")).text
    assert "5 more QSOs will do it:\n• RY3LAD — 5 × +100" in text
    assert "• Russian stations: 20" in text
    assert "is over" in (await me.say("/next navy")).text


async def test_advice_prefers_the_users_bands_and_stations_that_serve_two_events(me):
    await me.send(adif(record("DL1ZZZ", band="17m", mode="FT8")))
    answer = await me.say("/next pushkin")
    assert (
        "Moscow Oblast: R3D…, R3F…, R3H… — 34 × +3 · 17m DIGI · also counts for Smolensk Wall 430"
        in answer.text
    )
    answer = await me.say("/next smolensk")
    assert "RY3LAD — " in answer.text
    assert "17m DIGI" in answer.text


async def test_advice_names_classes_and_puts_mandatory_qsos_first(world, me):
    world.now = at("2020-02-01")
    advice = (await me.say("/next tatar")).text
    assert "Tatarstan: R4P…, R4Q…, R4R…, except anniversary stations — 25 × +4" in advice
    world.now = at("2021-10-28")
    await me.say("/next navy")
    answer = await me.press("plaque")
    plan = answer.text.split("will do it:\n")[1]
    assert plan.startswith("❗ Required: R325")
