"""/next, /card, /export, /top and /calendar, over HTTP."""

import io
import json

import openpyxl
import pytest
from icalendar import Calendar
from PIL import Image

from bot.logs.reader import read_log
from tests.support.bots import ADMIN
from tests.support.samples import adif, at, event_text, invented_call, knowing, record, score


async def test_advice_for_a_user_with_no_log(me):
    await me.say("/next")
    assert (
        "3 more QSOs will do it:\n• RY3LAD — 3 × +200 · 160m CW/PHONE/DIGI"
        in (await me.press("Smolensk")).text
    )
    assert "is over" in (await me.say("/next navy")).text


async def test_advice_prefers_the_users_bands_and_stations_that_serve_two_events(me):
    await me.send(adif(record("DL1ZZZ", band="17m", mode="FT8")))
    answer = await me.say("/next pushkin")
    assert (
        "Moscow Oblast: R3D…, R3F…, R3H… — 34 × +3 · 17m DIGI · also counts for Smolensk Wall 430"
        in answer.text
    )
    assert "RY3LAD — " in (answer := await me.say("/next smolensk")).text
    assert "17m DIGI" in answer.text


async def test_advice_names_classes_and_puts_mandatory_qsos_first(world, me):
    world.now = at("2020-02-01")
    assert "Tatarstan: R4P…, R4Q…, R4R… — 10 × +10" in (await me.say("/next tatar")).text
    world.now = at("2021-10-28")
    await me.say("/next navy")
    assert (await me.press("plaque")).text.split("will do it:\n")[1].startswith("❗ Required: R325")


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_a_card_with_no_qsos_a_few_and_many(world, lang):
    me, cards = world.person(lang=lang), []
    for count in (0, 3, 400):
        if count:
            await me.send(adif(*(record(invented_call(n), f"2026-{4 + n % 6:02}-01") for n in range(count))))
        [sent] = await me.say("/card smolensk")
        with Image.open(io.BytesIO(sent.content)) as picture:
            assert (sent.method, picture.format, picture.width) == ("sendPhoto", "PNG", 1080)
        assert f"{count * 20} / 430" in sent.text
        cards.append(sent.content)
    assert len(set(cards)) == 3


async def test_the_application_scores_the_same_when_read_back(me):
    day = "2022-06-10"
    log = [
        record("R350SP", day),
        record("R350SP", "2022-06-11"),
        record("RA6LZZ", day, rst_sent="=1+1"),
        record("RA6WZZ", day, qth="Дербент"),
        record("DL1ZZZ", day),
    ]
    await me.send(adif(*log, own="UA0SZZ"))
    await me.say("/answers RA6LZZ Азов")
    answer = await me.say("/export peter")
    assert "hamlog.online" in answer.text
    back = read_log(answer.file(".adi"))[0]
    assert sorted(qso.call for qso in back) == ["R350SP", "RA6LZZ", "RA6WZZ"]
    assert score("peter-350", back, knowing("UA0SZZ")).points == 100 + 40 + 40
    rows = list(openpyxl.load_workbook(io.BytesIO(answer.file(".xlsx"))).active.iter_rows(min_row=5))
    assert [row[9].value for row in rows] == [100, 40, 40, 180]
    assert (rows[1][6].value, rows[1][6].data_type, rows[1][1].value) == ("=1+1", "s", "2022-06-10")


async def test_a_report_for_a_ranking_holds_the_qsos_that_it_counts(me):
    await me.send(
        adif(
            record("RA4PZZ", "2020-03-01"),
            record("RA4PZZ", "2020-06-15"),
            record("RA4RZZ", "2020-06-15", "6m"),
            record("DL1ZZZ", "2020-06-15"),
        )
    )
    await me.say("/export tatarstan")
    answer = await me.press("Outside Tatarstan")
    assert [(qso.call, qso.time) for qso in read_log(answer.file(".adi"))[0]] == [
        (call, at("2020-06-15")) for call in ("RA4PZZ", "RA4RZZ")
    ]
    assert "ro4p@yandex.ru. The deadline passed on 20 Jul 2020" in answer.text


async def test_export_all_gives_back_everything(world, me):
    log = adif(
        record("RY3LAD", freq="14.025", rst_sent="599", qth="Смоленск"),
        record("K1ZZZ", "1999-01-01", station_callsign="DL0ZZ"),
        record("R3LT"),
    )
    await me.send(log)
    await me.say("/answers RA6LZZ Azov")
    answer = await me.say("/export all")
    assert sorted(read_log(answer.file(".adi"))[0]) == sorted(read_log(log.encode())[0])
    assert {"call": "RA6LZZ", "fact": "c:azov", "answer": 1} in json.loads(answer.file(".json"))["words"]


async def enter(world, user, call, event, *records):
    person = world.person(user)
    await person.send(adif(*records, own=call))
    await person.say(f"/top {event}")
    return await person.press("Show my callsign")


async def test_navy_ranks_members_by_qsos_and_the_rest_by_points(world):
    admin, day = world.person(ADMIN), "2021-10-28"
    await admin.send("RA3AZZ\n")
    await admin.press("KDR members, for everyone")
    await enter(
        world,
        1,
        "RA3AZZ",
        "navy",
        record("DL1ZZZ", day),
        record("DL2ZZZ", day),
        record("DL3ZZZ", "2021-11-02"),
    )
    await enter(world, 2, "DL5ZZZ", "navy", record("R325FR", day), record("R325FR", "2021-11-02", "40m"))
    await world.person(3).send(adif(record("R325FR", day), record("RA3AZZ", day), own="K0ZZZ"))
    text = (await world.person(3).say("/top navy")).text
    assert "unofficial" in text
    assert (
        "KDR members\n1. RA3AZZ — 2 QSOs\n\nEveryone else\n1. DL5ZZZ — 30 points\nWith 40 points "
        "you would be number 1" in text
    )
    assert "K0ZZZ" not in (await admin.say("/top navy")).text
    await world.person(2).send(adif(record("R325WMF", day)))
    assert "DL5ZZZ — 60 points" in (await admin.say("/top navy")).text


async def test_tatarstan_ranks_its_teams_operators(world):
    day = "2020-06-15"
    team = [
        record(invented_call(n), day, operator=operator)
        for n, operator in enumerate(["RA4PZZ", "RA4RZZ", "RA4RZZ"])
    ]
    await enter(world, 1, "R100RT", "tatar", *team)
    await enter(world, 2, "RA4PZZ", "tatar", record("DL1ZZZ", day))
    text = (
        await enter(
            world, 3, "DL5ZZZ", "tatar", record("R100RT", day), record("RA4PZZ", day), record("K1ZZZ", day)
        )
    ).text
    assert "Outside Tatarstan\n1. DL5ZZZ — 2 QSOs\n\nTatarstan stations\n1. RA4PZZ — 1 QSO\n" in text
    assert "R100RT operators\n1. RA4RZZ — 2 QSOs\n2. RA4PZZ — 1 QSO" in text


async def test_an_entry_cannot_be_taken_over_and_an_admin_can_remove_it(world):
    await enter(world, 1, "DL5ZZZ", "smolensk", record("RY3LAD"))
    rival = await enter(world, 2, "DL5ZZZ", "smolensk", record("R3LT"))
    assert "Another user is already listed" in rival.text
    assert "1. DL5ZZZ — 100 points" in rival.text
    assert "Only this bot's admins" in (await world.person(2).say("/unlist smolensk DL5ZZZ")).text
    await world.person(ADMIN).say("/unlist smolensk DL5ZZZ")
    assert "An admin removed" in (await enter(world, 1, "DL5ZZZ", "smolensk", record("RY3LAD"))).text
    assert (
        "1. DL5ZZZ — 50 points" in (await (second := world.person(2)).press("Show my callsign", rival)).text
    )
    assert "Nobody yet" in (await second.press("Take me out")).text


async def test_the_calendar_holds_running_and_coming_events(world, me):
    (world.events / "test.yaml").write_text(event_text(apply="{how: Write to us., by: 2027-02-01}"))
    await world.look_at_folder()
    entries = Calendar.from_ical((await me.say("/calendar")).file(".ics")).walk("VEVENT")
    ends = {str(entry["summary"]): entry["dtend"].dt.timestamp() for entry in entries}
    assert ends.keys() == {
        "Smolensk Wall 430",
        "Pushkin Museum: start, no end date",
        "Test Days",
        "Test Days: report deadline",
    }
    assert (ends["Smolensk Wall 430"], ends["Test Days: report deadline"]) == (
        at("2027-03-01 00:00"),
        at("2027-02-02 00:00"),
    )
