"""/card, /export and /calendar, over HTTP."""

import io
import json

import openpyxl
import pytest
from icalendar import Calendar
from PIL import Image

from bot.logs.reader import read_log
from tests.support.samples import adif, at, event_text, invented_call, knowing, record, score

DATE_COLUMN = 1
SENT_COLUMN = 6
POINTS_COLUMN = 9


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_a_card_with_no_qsos_a_few_and_many(world, lang):
    me = world.person(lang=lang)
    cards = []
    for count in (0, 3, 400):
        if count:
            await me.send(adif(*(record(invented_call(n), f"2026-{4 + n % 6:02}-01") for n in range(count))))
        [sent] = await me.say("/card smolensk")
        with Image.open(io.BytesIO(sent.content)) as picture:
            assert picture.format == "PNG"
            assert picture.width == 1080
        assert sent.method == "sendPhoto"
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
    assert [row[POINTS_COLUMN].value for row in rows] == [100, 40, 40, 180]
    # A report that looks like a formula stays a string, and so does the date.
    assert rows[1][SENT_COLUMN].value == "=1+1"
    assert rows[1][SENT_COLUMN].data_type == "s"
    assert rows[1][DATE_COLUMN].value == "2022-06-10"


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
        "K3Y 2027",
        "13 Colonies 2027",
    }
    assert ends["Smolensk Wall 430"] == at("2027-03-01 00:00")
    assert ends["Test Days: report deadline"] == at("2027-02-02 00:00")


async def test_a_later_calendar_replaces_the_earlier_dates(world, me):
    versions = []
    for end in ("20", "25"):
        (world.events / "test.yaml").write_text(event_text(period=f"{{from: 2027-01-10, to: 2027-01-{end}}}"))
        await world.look_at_folder()
        world.now += 1
        entries = Calendar.from_ical((await me.say("/calendar")).file(".ics")).walk("VEVENT")
        versions += [entry for entry in entries if entry["summary"] == "Test Days"]
    earlier, later = versions
    assert str(later["uid"]) == str(earlier["uid"])
    assert later["sequence"] > earlier["sequence"]
