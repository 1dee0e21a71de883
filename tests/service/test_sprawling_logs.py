"""A log with very many own calls or own locations loads as a short profile, and loses nothing."""

from bot.logs.reader import read_log
from bot.service.runtime.context import profile_of
from bot.storage.profiles import MOST_SUMMARIES
from tests.support.samples import adif, invented_call, record

MANY = MOST_SUMMARIES * 2


async def test_many_own_calls(world, me):
    others = [record("R3LT", station_callsign=invented_call(n)) for n in range(MANY)]
    await me.say("/call DL5ZZZ")
    log = adif(record("RY3LAD"), *others)
    answer = await me.send(log)
    assert "100 / 430" in answer.text
    assert len((await profile_of(world.app, me.id)).summaries) <= MOST_SUMMARIES
    assert "150 / 430" in (await me.press("is mine")).text
    exported = await me.say("/export all")
    assert f"{MANY + 1} QSOs" in exported.text
    exported_qsos, _ = read_log(exported.file(".adi"))
    sent_qsos, _ = read_log(log.encode())
    assert sorted(exported_qsos) == sorted(sent_qsos)


async def test_the_usual_location_is_found_among_many(world, me):
    towns = [record(invented_call(n), my_city=invented_call(n, "Town").title()) for n in range(MANY)]
    home = [record(call, my_state="RO", my_city="Azov") for call in ("RY3LAD", "R3LT")]
    assert f"{MANY * 20 + 150} / 430" in (await me.send(adif(*towns, *home, own="RA3AZZ"))).text
    assert len((await profile_of(world.app, me.id)).summaries) <= MOST_SUMMARIES
    assert "Azov" in (await me.say("/settings")).text
    await me.say("/undo")
    assert f"{MANY + 2} QSOs removed" in (await me.press("Yes")).text
