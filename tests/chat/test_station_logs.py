"""An event's owner and its operators send the stations' logs and entrants' reports."""

import io
import re
import zipfile

import pytest

from bot.chat.club.log_notices import clear_and_tell
from bot.storage.club import forgetting, station_uploads
from bot.storage.club.reports import reports_in
from bot.storage.club.station_logs import open_logs
from tests.support.club import club_event
from tests.support.habits import connect_logger
from tests.support.samples import adif, at, record

FIRST = record("DL1ZZZ", "2026-12-16 10:00")
SECOND = record("DL2ZZZ", "2026-12-16 11:07")
NEXT_DAY = record("DL3ZZZ", "2026-12-17 09:30")


@pytest.fixture
async def event(world, me):
    await world.go_to("2026-12-20 12:00")
    await me.say("/call DL5ZZZ")
    event_id, _ = await club_event(me)
    return event_id


def calls(world, event):
    with open_logs(world.app.db.path, event) as logs:
        return sorted(logs.calls())


async def own_qsos(world):
    return await world.app.db.value("SELECT count(*) FROM qsos")


async def send_log(person, *records):
    await person.send(adif(*records, own="R100ZZ"))
    return await person.press("Log of the station R100ZZ")


async def invite(owner):
    await owner.say("/station")
    await owner.press("Invite an operator")
    return "/start " + re.search(r"start=(o_[\w-]+)", (await owner.press("R100ZZ")).text)[1]


async def test_a_report_waits_across_a_restart_and_is_not_the_owners_log(world, me, event):
    await me.send(adif(record("R100ZZ", "2026-12-16"), record("R100ZZ", "2026-11-01"), own="UA9ZZZ"))
    await world.restart()
    answer = await me.press("Report of the entrant UA9ZZZ")
    assert "1 QSO as the report of UA9ZZZ. I left out 1 QSO outside" in answer.text
    assert [(call, len(qsos)) for call, qsos in reports_in(world.app.db.path, event)] == [("UA9ZZZ", 1)]
    assert await own_qsos(world) == 0
    assert not list((world.app.db.path.parent / "waiting").iterdir())
    for label in ("Reports", "UA9ZZZ", "Yes, undo it"):
        await me.press(label)
    assert not list(reports_in(world.app.db.path, event))


async def test_the_owners_own_log_is_not_asked_about(world, me, event):
    await me.send(adif(FIRST))
    assert await own_qsos(world) == 1


async def test_a_correction_replaces_a_further_day_adds_and_undo_brings_back(world, me, event):
    await send_log(me, FIRST, SECOND)
    await send_log(me, NEXT_DAY)
    answer = await send_log(me, FIRST, record("DL2ZZY", "2026-12-16 11:07"))
    assert "replaces 2 QSOs" in answer.text
    assert calls(world, event) == ["DL1ZZZ", "DL2ZZY", "DL3ZZZ"]
    screen = await me.press("Undo R100ZZ")
    assert calls(world, event) == ["DL1ZZZ", "DL2ZZZ", "DL3ZZZ"]
    assert "R100ZZ: 3 QSOs, up to 17 Dec 2026" in screen.text
    assert "No log yet from R200ZZ, RA3AZZ, RA3BZZ." in screen.text


async def test_another_part_of_one_day_adds_unless_told_to_replace(world, me, event):
    await send_log(me, FIRST)
    await send_log(me, SECOND)
    assert calls(world, event) == ["DL1ZZZ", "DL2ZZZ"]
    await me.press("Replace earlier")
    assert calls(world, event) == ["DL2ZZZ"]


async def test_a_log_does_not_cover_the_time_after_it_was_sent(world, me, event):
    await send_log(me, record("DL1ZZZ", "2026-12-20 08:00"))
    with open_logs(world.app.db.path, event) as logs:
        assert logs.covers("R100ZZ", at("2026-12-20 11:00"))
        assert not logs.covers("R100ZZ", at("2026-12-20 13:00"))


async def test_a_zip_of_a_station_a_report_an_own_log_and_one_with_no_call(world, me, event):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("r100zz_day1.adi", adif(FIRST, own=""))
        archive.writestr("a.adi", adif(SECOND, own="UA9ZZZ"))
        archive.writestr("b.adi", adif(SECOND))
        archive.writestr("c.adi", adif(NEXT_DAY, own=""))
    await me.send(packed.getvalue(), "logs.zip")
    await me.press("Take them as listed")
    await me.press("Name the station")
    await me.say("r200zz")
    await me.press("Log of the station R200ZZ")
    assert calls(world, event) == ["DL1ZZZ", "DL3ZZZ"]
    assert [call for call, _ in reports_in(world.app.db.path, event)] == ["UA9ZZZ"]
    assert await own_qsos(world) == 1


async def test_operators_have_one_use_links_and_do_not_replace_each_other(world, me, event):
    anna = world.person(21)
    boris = world.person(22, "ru")
    link = await invite(me)
    assert "only the call, time, band, mode and operator" in (await anna.say(link)).text
    assert "уже использована" in (await boris.say(link)).text
    await boris.say(await invite(me))
    await anna.send(adif(FIRST, SECOND, own=""))
    await anna.press("Both mine and R100ZZ's")
    await boris.send(adif(FIRST, NEXT_DAY, own="R100ZZ"))
    await boris.press("Лог станции R100ZZ")
    assert calls(world, event) == ["DL1ZZZ", "DL2ZZZ", "DL3ZZZ"]
    assert await own_qsos(world) == 2

    await boris.send(adif(record("DL4ZZZ", "2026-12-18"), own="R100ZZ"))
    await me.press("Operators")
    await me.press("Revoke No. 2")
    await boris.press("Лог станции R100ZZ")
    assert "The logs that you sent for R100ZZ go too" in (await anna.say("/forget")).text
    await anna.press(anna.last.labels[0])
    await world.app.erasures.settle()
    assert calls(world, event) == ["DL1ZZZ", "DL3ZZZ"]
    await forgetting.forget_event(world.app.db, event)
    assert not await world.app.db.exists("SELECT 1 FROM station_qsos")


async def test_a_logger_counts_only_with_consent_and_under_that_call(world, me, event):
    anna = world.person(21)
    push = await connect_logger(world, anna)
    screen = await anna.say(await invite(me))

    def signed(call, own="R100ZZ"):
        return record(call, "2026-12-20 09:00", station_callsign=own)

    await push(signed("DL1ZZZ"))
    screen = await anna.press("Count my logger", screen)
    await push(signed("DL2ZZZ"), signed("DL3ZZZ", own="UA9ZZZ"), signed("DL4ZZZ"))
    await anna.press("Stop my logger", screen)
    await push(signed("DL6ZZZ"))
    assert calls(world, event) == ["DL2ZZZ", "DL4ZZZ"]


async def test_an_unanswered_file_is_cleared_away(world, me, event):
    question = await me.send(adif(FIRST, own="R100ZZ"))
    await world.go_to("2026-12-24")
    told = []

    async def send(user, reply):
        told.append((user, "deleted the file" in reply.text))

    await clear_and_tell(world.app, send)
    assert told == [(me.id, True)]
    assert "Send it again" in (await me.press("Log of the station", question)).text


async def test_replaced_qsos_make_room_and_a_full_event_refuses(world, me, event, monkeypatch):
    monkeypatch.setattr(station_uploads, "MOST_EVENT_QSOS", 4)
    for _ in range(3):
        assert "I took 2 QSOs" in (await send_log(me, FIRST, SECOND)).text
    more = [record(call, "2026-12-18") for call in ("DL6ZZZ", "DL7ZZZ", "DL8ZZZ")]
    assert "An event may hold up to" in (await send_log(me, *more)).text
    assert calls(world, event) == ["DL1ZZZ", "DL2ZZZ"]


async def test_of_a_file_with_several_own_calls_only_the_senders_part_is_theirs(world, me, event):
    await me.send(adif(FIRST, record("DL2ZZZ", "2026-12-16", station_callsign="R100ZZ")))
    await me.press("Take them as listed")
    assert calls(world, event) == ["DL2ZZZ"]
    assert await world.app.db.column("SELECT station FROM qsos") == ["DL1ZZZ"]


async def test_an_album_for_one_of_two_events(world, me, event):
    other, _ = await club_event(me, id="other-days", title="Other Days")

    def album():
        me.post_file(adif(FIRST, own=""), "R100ZZ.adi", media_group_id="1")
        me.post_file(adif(SECOND, own=""), "R200ZZ.adi", media_group_id="1")

    await me.act(album)
    await me.press("Other Days")
    await me.press("Take them as listed")
    assert calls(world, other) == ["DL1ZZZ", "DL2ZZZ"]
    assert calls(world, event) == []
