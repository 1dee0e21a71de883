"""Sending logs, over HTTP."""

import gzip
import sqlite3
from contextlib import closing

import pytest

from bot.storage.qsos import imports
from tests.support.samples import adif, invented_call, record

SMOLENSK = adif(record("RY3LAD"), record("R3LT", band="160m"), record("DL1ZZZ"))  # 100 + 50 × 2


def stored(world):
    """Returns the rows of the QSOs, and the number of QSOs under each own call."""
    with closing(sqlite3.connect(world.app.db.path)) as db:
        qsos = db.execute("SELECT * FROM qsos").fetchall()
        own_calls = db.execute("SELECT own, qsos FROM books").fetchall()
    return qsos, own_calls


async def test_a_log_is_answered_with_what_remains(me):
    answer = await me.send(SMOLENSK + record("RA9CZZ", qso_date=""))
    assert "3 QSOs read for DL5ZZZ: 3 new, 1 skipped" in answer.text
    assert "no date: record 4" in answer.text
    assert "Smolensk Wall 430 · 72 days left\n▰▰▰▰▱▱▱▱▱▱ 200 / 430 · 230 to go" in answer.text
    assert "WARD" not in answer.text


async def test_in_russian(world):
    answer = await world.person(lang="ru").send(SMOLENSK)
    assert "Прочитано 3 QSO для DL5ZZZ" in answer.text
    assert "ещё 72 дня\n▰▰▰▰▱▱▱▱▱▱ 200 / 430 · осталось 230" in answer.text


async def test_an_overlapping_log_counts_nothing_twice(me):
    await me.send(SMOLENSK)
    assert "0 new, 3 known" in (await me.send(SMOLENSK)).text
    answer = await me.send(adif(record("RY3LAD", "2026-06-01 12:00:40"), record("RA9CZZ")))
    assert "1 new, 1 known" in answer.text
    assert "220 / 430 · 210 to go (+20 just now)" in answer.text


async def test_a_richer_copy_adds_its_fields_and_undo_takes_them_back(world, me):
    await me.send(adif(record("RA6LZZ", "2022-06-10", band="")))
    before = stored(world)
    richer = adif(record("RA6LZZ", "2022-06-10", cnty="RO-22"), record("R350SP", "2022-06-10"))
    answer = await me.send(richer)
    assert "1 new, 1 known, 1 with new details" in answer.text
    assert "70 / 350" in answer.text
    assert "1 QSO removed" in (await me.say("/undo")).text
    assert stored(world) == before
    assert "70 / 350" in (await me.send(richer)).text


async def test_undo_goes_back_to_nothing_and_an_old_button_spares_a_later_version(world, me):
    first = await me.send(SMOLENSK)
    await me.send(SMOLENSK + record("RA9CZZ"))
    assert "no longer the last" in (await me.press("Undo", first)).text
    await me.say("/undo")
    assert "3 QSOs removed" in (await me.press("Undo", first)).text
    assert stored(world) == ([], [])
    assert "no import" in (await me.say("/undo")).text
    assert "What is your callsign?" in (await me.say("/call")).text


async def test_a_log_that_touches_nothing_gets_its_dates_and_what_is_open(me):
    answer = await me.send(adif(record("DL1ZZZ", "2013-10-11"), record("DL2ZZZ", "2013-12-14")))
    assert "11 Oct 2013 – 14 Dec 2013" in answer.text
    assert "Smolensk Wall 430" in answer.text


async def test_a_missing_list_is_not_a_plain_zero(me):
    answer = await me.send(adif(record("RA9CZZ", "2024-04-18"), own="EA8ZZZ"))
    assert "0 / 2024 · ❔ Up to 500 more points: I need the list of SRR members" in answer.text


async def test_a_log_with_no_own_call_waits_for_one(me):
    assert "What is your callsign?" in (await me.send(adif(record("R350SP", "2022-06-10"), own=""))).text
    assert "100 / 350" in (await me.say("ua0szz")).text


async def test_waiting_qsos_join_the_callsign_of_the_next_log(world, me):
    await me.send(adif(record("RY3LAD"), own=""))
    before = stored(world)
    assert "2 new, 1 known" in (await me.send(SMOLENSK)).text
    await me.say("/undo")
    assert stored(world) == before


async def test_another_own_call_is_kept_apart_until_the_user_says(me):
    await me.send(SMOLENSK)
    club = await me.send(adif(record("RA9CZZ"), own="DL0ZZ"))
    assert "DL0ZZ (1 QSO)" in club.text
    assert "200 / 430" in (await me.say("/progress")).text
    assert "20 / 430" in (await me.press("Switch to DL0ZZ", club)).text
    await me.say("/call dl5zzz")
    assert "220 / 430" in (await me.press("DL0ZZ is mine")).text
    assert "200 / 430" in (await me.press("Stop counting")).text


async def test_two_users_with_one_callsign_share_nothing(world, me):
    await me.send(SMOLENSK)
    assert "20 / 430" in (await world.person(2).send(adif(record("RA9CZZ")))).text


async def test_pasted_adif_and_archives(me):
    assert "200 / 430" in (await me.say(SMOLENSK)).text
    assert "220 / 430" in (await me.send(gzip.compress(adif(record("RA9CZZ")).encode()), "photo.jpg")).text


async def test_details_give_each_qso_a_verdict_page_by_page(me):
    await me.send("RA9CZZ\nRA3AZZ", "srr.txt")
    await me.press("SRR")
    late = [record(invented_call(n), "2024-05-01") for n in range(10)]
    await me.send(
        adif(
            record("RA9CZZ", "2024-04-14", "160m"), record("RA9CZZ", "2024-04-15", "160m"), *late, own="K0ZZZ"
        )
    )
    await me.say("/progress ward-2024")
    page = await me.press("QSO by QSO")
    assert "1000 — 100 × 2 (160m) × 5 (North America) = 1000; an SRR member (by the list)" in page.text
    assert "0 — repeat of RA9CZZ 160m CW, 14 Apr 2024 12:00 UTC" in page.text
    assert "0 — outside the dates" in page.text
    following = await me.press("More")
    assert following.text.count("UTC") >= 2
    assert following[0].id == page[0].id


async def test_a_special_call_outside_its_days_asks_to_check_the_date(me):
    assert "check the QSO's date" in (await me.send(adif(record("R100RT", "2020-03-01")))).text


async def test_an_award_is_announced_once_with_its_deciding_qso(me):
    await me.send(adif(record("RY3LAD", "2026-06-01", "160m"), record("RY3LAD", "2026-06-02", "160m", "SSB")))
    more = adif(
        record("RA9CZZ", "2026-06-03"), record("R3LT", "2026-06-04"), record("RA9CZZ", "2026-06-05", "40m")
    )
    answer = await me.send(more)
    assert "you have earned the diploma!\nThe deciding QSO: R3LT 20m CW, 4 Jun 2026" in answer.text
    assert (await me.press("Application")).file(".adi")
    assert "🏆" not in (await me.send(more)).text


@pytest.mark.parametrize("repeats", [1, 400])
async def test_the_deciding_qso_of_a_first_log_however_many_repeats_come_before(me, repeats):
    """Each Russian station gives 20 of the 430, so the 22nd decides."""
    early = [record("RA9CZZ", f"2026-03-{1 + n // 24:02} {n % 24:02}:00") for n in range(repeats)]
    later = [record(invented_call(99 - n), f"2026-06-{n:02}") for n in range(2, 31)]
    answer = await me.send(adif(*reversed(later), *early))
    assert f"The deciding QSO: {invented_call(99 - 22)} 20m CW, 22 Jun 2026" in answer.text


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.4", "PDF"),
        (b"Rar!\x1a\x07", "rar"),
        (b"", "empty"),
        (b"Dear bot", "not a log"),
        (b"call,name,band,mode\nRA4PZZ,Ivan,20m,CW\n", "spreadsheet"),
    ],
)
async def test_a_wrong_file_is_named_with_the_next_step(world, me, content, words):
    text = (await me.send(content)).text
    assert words in text
    assert "ADIF" in text
    assert stored(world) == ([], [])


async def test_a_photo(me):
    answer = await me.act(
        lambda: me.post(photo=[{"file_id": "p", "file_unique_id": "p", "width": 1, "height": 1}])
    )
    assert "picture" in answer.text


async def test_a_file_over_20_mb_is_refused_before_it_is_fetched(api, me):
    answer = await me.send(SMOLENSK, size=21 * 2**20)
    assert "20 MB" in answer.text
    assert "zip" in answer.text
    assert "getFile" not in api.calls


async def test_the_limit_on_qsos_leaves_what_is_stored(world, me, monkeypatch):
    monkeypatch.setattr(imports, "MAX_QSOS", 4)
    await me.send(SMOLENSK)
    before = stored(world)
    assert "Nothing was stored" in (await me.send(adif(record("RA9CZZ"), record("RA9DZZ")))).text
    assert stored(world) == before
    assert "3 known" in (await me.send(SMOLENSK)).text


async def test_users_text_stays_text(me):
    answer = await me.send(adif(record("RY3LAD"), record("RA9CZZ", qso_date="a&b'); --")), "<b>../x.adi")
    assert "(a&b'); --)" in answer.text
    assert "“<b>&amp;”" in (await me.say("/rules <b>&amp;")).text


async def test_a_large_log_goes_through_the_workers(me):
    log = [record(invented_call(n), comment="x" * 200) for n in range(8000)]
    assert "160,000 / 430" in (await me.send(adif(*log))).text
    answer = await me.send(adif(*log, record("RY3LAD")))
    assert "1 new, 8000 known" in answer.text
    assert "160,100 / 430" in answer.text


async def test_forget_confirms_and_leaves_no_trace(world, me):
    await world.person(2).send(adif(record("RA9CZZ"), own="K0ZZZ"))
    await me.send(SMOLENSK)
    for line in ("/remind on", "/answers RA6LZZ Taganrog", "/top smolensk"):
        await me.say(line)
    await me.press("Show my callsign")
    stale = await me.say("/forget")
    world.now += 7200
    assert "out of date" in (await me.press("Erase", stale)).toast
    await me.say("/forget")
    assert "erased" in (await me.press("Erase")).text
    assert "nothing about you" in (await me.say("/export all")).text
    assert "20 / 430" in (await world.person(2).say("/progress")).text
    await world.stop()
    on_disk = b"".join(path.read_bytes() for path in world.data.rglob("*") if path.is_file())
    assert not [word for word in (b"DL5ZZZ", b"RY3LAD", b"RA6LZZ", b"Firstname") if word in on_disk]
