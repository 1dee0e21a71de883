"""Lists of the credits that a user already holds."""

import io
import json

import openpyxl
import pytest

from bot.radio.credits import all_districts
from tests.feeds import test_alerts
from tests.feeds.test_alerts import calls
from tests.storage.test_formats import start_on
from tests.support.samples import adif, record

band = test_alerts.band
LOG = adif(record("RA4PZZ", "2024-01-08", cnty="TA-01"), record("RA3AZZ", "2024-01-09"))


async def hold(me, text):
    await me.say(text)
    return await me.press("Add")


async def missing(me, award="rda"):
    """Returns the number on the button that lists what an award lacks."""
    labels = (await me.say(f"/progress {award}")).labels
    label = next(label for label in labels if "missing" in label.lower())
    return int("".join(filter(str.isdigit, label)))


async def test_a_list_is_shown_and_counts_only_once_confirmed_and_until_undone(me):
    await me.send(LOG)
    assert "Send me their list" in (await me.say("/progress rda")).text
    offer = await me.say("RDA: AD-01, AD-02, TA-01, TV-05, XX-99")
    assert "4 RDA districts: AD-01, AD-02, TA-01, TV-17." in offer.text
    assert "TV-05: abolished" in offer.text
    assert "places: XX-99" in offer.text
    assert await missing(me) == len(all_districts()) - 1
    saved = await me.press("Add 4", offer)
    assert await missing(me) == len(all_districts()) - 4
    assert "4 from your list, on your word" in me.last.text
    await me.press("Undo", saved)
    assert await missing(me) == len(all_districts()) - 1


async def test_a_list_and_the_log_change_apart(world, me):
    await me.send(LOG)
    await hold(me, "AD-01, AD-02, TA-02")
    await me.send(adif(record("RA4PZY", "2024-02-08", cnty="TA-02")), name="more.adi")
    assert await missing(me) == len(all_districts()) - 4
    await world.stop()
    await world.start()
    await me.say("/held AD-01 TA-02")
    removed = await me.press("Take out 2")
    assert await missing(me) == len(all_districts()) - 3
    await me.say("/undo")
    await me.press(me.last.labels[0])
    assert await missing(me) == len(all_districts()) - 2
    await me.say("/held")
    await me.press("Clear")
    assert await missing(me) == len(all_districts()) - 1
    assert "the list has changed since" in (await me.press("Undo", removed)).text


@pytest.mark.parametrize("has_log", [True, False])
async def test_a_held_district_is_not_new(me, has_log):
    if has_log:
        await me.send(LOG)
    await hold(me, "RDA: MO-01..MO-03")
    await me.press("Follow")
    assert "RDA MO-01" not in (await me.say("RA3DZZ MO-01 20m cw")).text
    assert "RDA MO-04" in (await me.say("RA3DZZ MO-04 20m cw")).text


async def test_a_held_district_is_not_advised(me):
    await me.send(LOG)
    await hold(me, "RDA: MO-01..MO-03")
    advice = (await me.say("/next rda")).text
    assert "MO-04" in advice
    assert "MO-01" not in advice


async def test_a_held_country_raises_no_alert(band, me):
    await me.send(LOG)
    await hold(me, "DXCC: Japan, Bouvet, DL")
    await me.press("Follow")
    await me.say("/alerts on")
    alerts = await band.spots(me, ("JA1ZZZ", 14012), ("ZL1ZZZ", 14020))
    assert "ZL1ZZZ" in calls(alerts)
    assert not any("JA1ZZZ" in line and "country" in line for line in alerts.text.splitlines())


async def test_an_application_has_only_qsos(me):
    await me.send(adif(record("RA4PZZ", "2024-01-08", cnty="TA-01", lotw_qsl_rcvd="Y")))
    await hold(me, "AD-01, AD-02")
    adi = (await me.say("/export rda")).file(".adi")
    assert adi.upper().count(b"<EOR>") == 1
    assert b"AD-01" not in adi


async def test_the_bot_asks_for_the_unit_the_award_and_the_band(me):
    assert "Which award" in (await me.say("MA, AL, MO, CT")).text
    assert "Massachusetts, Alabama" in (await me.press("WAS")).text
    await me.press("Another award")
    assert "Which band" in (await me.press("5BWAS")).text
    await me.press("40m")
    await me.press("Add 4")
    assert await missing(me, "was") == 46  # a state on 40 m is a state in Mixed too

    assert "Which award" in (await me.say("KO85 KO86 JO62")).text
    await me.press("VUCC · 2 m")
    await me.press("Add 3")
    assert "VUCC · 2 m: 3 squares" in (await me.say("/held")).text
    assert "For WAZ · Mixed I read 6" in (await me.say("zones: 1-5, 14")).text


async def test_files_are_taken_and_a_member_list_stays_one(me):
    districts = all_districts()[:900]
    assert "Add 900" in (await me.send("\n".join(districts), name="rda.txt")).labels
    table = "".join(f"{code};RA3AZZ;2020-01-01\n" for code in districts)
    assert "Add 900" in (await me.send(table, name="rda.csv")).labels
    book = openpyxl.Workbook()
    for code in districts:
        book.active.append([code])
    book.save(sheet := io.BytesIO())
    assert "Add 900" in (await me.send(sheet.getvalue(), name="rda.xlsx")).labels
    members = await me.send("RA3AZZ;MA-01\nRA3BZZ;MA-02\nRA3CZZ;MA-03", name="club.csv")
    assert "RA3AZZ" in members.text
    assert "Add 3" not in members.labels


async def test_a_cancelled_list_cannot_be_stored(me):
    offer = await me.say("AD-01, AD-02")
    await me.press("Cancel")
    assert "out of date" in (await me.press("Add 2", offer)).toast
    assert "I find no places" in (await me.say("/held <b>nothing")).text


async def test_lists_are_exported_and_forgotten(world, me):
    await hold(me, "AD-01, AD-02")
    settings = json.loads((await me.say("/export all")).file(".json"))
    assert [row["names"] for row in settings["held_credits"]] == ["AD-01 AD-02"]
    question = await me.say("/forget")
    await me.press(question.labels[0])
    assert "You have not told me" in (await me.say("/held")).text
    assert await world.app.db.rows("SELECT * FROM held_credits") == []


@pytest.mark.parametrize(("version", "notice"), [(10, "Теперь я читаю"), (1, "Теперь я храню")])
async def test_users_with_a_log_are_told_once_to_send_it_again(world, me, version, notice):
    await start_on(world, version)
    first = (await me.say("/help")).text
    assert notice in first
    assert first.lower().count("пришлите лог ещё раз") == 1
    assert "Дважды ничего" not in (await me.say("/help")).text


async def test_questions_about_places_go_by_the_list_too(me):
    await me.send(LOG)
    await hold(me, "RDA: TA-01, TA-02, AD-01")
    assert "counts for RDA, on your word" in (await me.say("do i have TA-02")).text
    assert "is not worked yet" in (await me.say("TA-02 on 40m")).text
    assert "worked 2 RDA districts, with 2 confirmed" in (await me.say("rda tatarstan")).text
    assert "on your word" in (await me.say("/next rda")).text
    assert "not in the application" in (await me.say("/export rda")).text


async def test_the_overview_needs_no_log(me):
    await hold(me, "AD-01, AD-02")
    assert "(with your list)" in (await me.say("/progress")).text


async def test_undo_after_a_list_asks_before_it_touches_the_log(me):
    await me.send(LOG)
    await me.say("RDA: AD-01, AD-02")
    await me.press("Add 2")
    assert "use /held" in (await me.say("/undo")).text
    assert "RA4PZZ" in (await me.say("/log")).text
    assert "You hold these on your word" in (await me.say("take my list back")).text


async def test_a_call_with_a_labelled_district_is_a_question(me):
    await me.send(LOG)
    for text in ("RA6AZZ/P RDA KR-32", "14180.0 RA6AZZ/P RDA KR-32"):
        heading = (await me.say(text)).text.splitlines()[0]
        assert "RA6AZZ/P" in heading
        assert "KR-32" in heading
