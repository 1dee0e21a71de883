"""A log that is sent again after the user has edited it. Values are from the Smolensk regulation."""

import pytest

from bot.logs.reader import read_log
from tests.support.samples import adif, at, invented_call, record

LAD_80 = record("RY3LAD", "2026-06-02 10:00", "80m")  # 100
LAD_40 = record("RY3LAD", "2026-06-03 10:00", "40m")  # 100
LAD_SSB = record("RY3LAD", "2026-06-03 11:00", "40m", "SSB")  # 100
FIRST = record("RA9CZZ", "2026-06-01 09:00")  # 20
LAST = record("RA4PZZ", "2026-06-05 09:00", mode="SSB")  # 20
LOG = [FIRST, LAD_80, LAD_40, LAD_SSB, LAST]  # 340


def without(*records):
    return adif(*(each for each in LOG if each not in records))


def written_by(program, *records):
    return adif(*records).replace("<EOH>", f"<PROGRAMID:{len(program)}>{program}<EOH>")


async def exported(me):
    return read_log((await me.say("/export smolensk")).file(".adi"))[0]


@pytest.fixture(params=["short", "long"])
def padded(request):
    """A long file's known records are recognised by their digests, and a short one's by their values."""
    return (lambda text: text) if request.param == "short" else lambda text: text + " " * 160_000


async def test_a_corrected_call_replaces_the_old_one(me, padded):
    assert "260 / 430" in (await me.send(padded(adif(*LOG).replace("RY3LAD", "RY3LAF", 1)))).text
    answer = await me.send(padded(adif(*LOG)))
    assert "0 new, 4 known, 1 corrected\n✏️ Corrected: RY3LAF → RY3LAD (2 Jun 2026)" in answer.text
    assert "340 / 430" in answer.text
    await me.say("/undo")
    assert "260 / 430" in (await me.say("/progress")).text


async def test_a_corrected_band_makes_a_repeat_and_no_diploma(me, padded):
    await me.send(padded(adif(*LOG)))
    answer = await me.send(padded(adif(*LOG).replace("<BAND:3>80m", "<BAND:3>40m")))
    assert "RY3LAD (2 Jun 2026): 80m → 40m" in answer.text
    assert "240 / 430" in answer.text
    assert "🏆" not in answer.text
    assert len({qso.time for qso in await exported(me)}) == 4


@pytest.mark.parametrize(("state", "points"), [("MO", 3), ("TA", 0), ("", 0)])
async def test_a_changed_or_removed_state_wins(me, padded, state, points):
    def version(code):
        return padded(adif(*LOG[:-1], record("RA4PZZ", "2026-06-05 09:00", mode="SSB", state=code)))

    await me.send(version("TA" if state == "MO" else "MO"))
    answer = await me.send(version(state))
    assert "Corrected: RA4PZZ (5 Jun 2026): STATE" in answer.text
    assert f"DL5ZZZ: {points} points" in (await me.say("/progress pushkin")).text


async def test_an_export_with_fewer_fields_takes_nothing_away(me):
    await me.send(adif(*(each.replace("<EOR>", "<STATE:2>SM<QSL_RCVD:1>Y<EOR>") for each in LOG)))
    for _ in range(2):
        assert "0 new, 5 known\n" in (await me.send(adif(*LOG))).text
    assert {(qso.there.state, qso.cards) for qso in await exported(me)} == {("SM", "p")}
    await me.send(adif(*(each.replace("<EOR>", "<QSL_RCVD:1>N<EOR>") for each in LOG)))
    assert {qso.cards for qso in await exported(me)} == {""}


async def test_a_vanished_qso_is_undecided_until_it_is_removed(world, me, padded):
    await me.send(padded(adif(*LOG)))
    answer = await me.send(padded(without(LAD_80)))
    assert "no longer in your log. It does not count unless you keep it:\n• RY3LAD 80m CW" in answer.text
    assert "240 / 430 · 190 to go\n❔ Up to 100 more points: 1 QSO is no longer in your log" in answer.text
    assert "80m" not in [qso.band for qso in await exported(me)]
    await me.say("/top smolensk")
    assert "DL5ZZZ — 240" in (await me.press("Show my callsign")).text
    await world.restart()
    await me.say("/progress smolensk")
    await me.press("Settle")
    removed = await me.press("Remove")
    assert "240 / 430" in removed.text
    assert "Up to 340" not in removed.text
    assert "out of date" in (await me.press("Keep", answer)).toast
    await me.say("/undo")
    assert "340 / 430" in (await me.say("/progress")).text


async def test_a_kept_qso_counts_and_is_not_asked_about_again(me, padded):
    await me.send(padded(adif(*LOG)))
    await me.send(padded(without(LAD_80)))
    assert "340 / 430" in (await me.press("Keep")).text
    again = await me.send(padded(without(LAD_80)))
    assert "340 / 430" in again.text
    assert "Keep" not in again.labels


async def test_a_vanished_qso_that_returns_counts_again(me, padded):
    for text in (adif(*LOG), without(LAD_80)):
        await me.send(padded(text))
    answer = await me.send(padded(adif(*LOG)))
    assert "340 / 430" in answer.text
    assert "Keep" not in answer.labels


async def test_no_award_rests_on_a_vanished_qso(me):
    await me.send(adif(*LOG))
    answer = await me.send(
        without(LAD_80) + adif(record("RY3LAD", "2026-06-04", "20m")).partition("<EOH>")[2]
    )
    assert "340 / 430" in answer.text
    assert "🏆" not in answer.text
    assert "🏆" in (await me.press("Keep")).text


async def test_the_last_qso_counts_until_its_removal_is_accepted(me):
    await me.send(adif(*LOG))
    answer = await me.send(without(LAST))
    assert "not in this file" in answer.text
    assert "340 / 430" in answer.text
    assert "320 / 430" in (await me.press("Remove")).text


@pytest.mark.parametrize(
    "other",
    [
        adif(LAD_40, LAD_SSB),
        adif(LAD_40),
        adif(FIRST, LAD_80, LAD_40),
        written_by("WSJT-X", FIRST, LAD_80, LAD_40, LAST),
        written_by("LoTW", FIRST, LAD_80, LAD_40, LAST),
        adif(*(each.replace("<EOR>", "<QSL_RCVD:1>Y<EOR>") for each in (FIRST, LAD_80, LAD_40, LAST))),
        adif(*(each.replace("<EOR>", "<CONTEST_ID:4>RDXC<EOR>") for each in (FIRST, LAD_80, LAD_40, LAST))),
    ],
    ids=[
        "one day",
        "part of a day",
        "one mode",
        "another logger",
        "a report",
        "confirmed ones",
        "a contest log",
    ],
)
async def test_an_excerpt_makes_nothing_vanish(me, padded, other):
    late = record("RA3AZZ", "2026-06-05 10:00")
    await me.send(padded(adif(*LOG, late)))
    if other == adif(FIRST, LAD_80, LAD_40):  # an export of one mode has the late CW QSO too
        other = adif(FIRST, LAD_80, LAD_40, late)
    answer = await me.send(padded(other))
    assert "0 new" in answer.text
    assert "360 / 430" in answer.text
    assert "Remove" not in answer.labels
    assert "Remove" not in (await me.send(padded(adif(*LOG, late)))).labels


async def test_daily_files_and_then_the_whole_log_with_a_correction(me, padded):
    for each in LOG:
        await me.send(padded(adif(each.replace("RA4PZZ", "RA4PZY"))))
    assert "RA4PZY → RA4PZZ" in (await me.send(padded(adif(*LOG)))).text
    await me.send(padded(without(LAD_80)))
    assert "240 / 430" in (await me.press("Remove")).text


async def test_a_qso_logged_by_button_gives_way_to_the_loggers_copy(me):
    await me.say("/call DL5ZZZ")
    await me.say("RY3LAD 20 cw 15.12.2026")
    await me.press("Log this QSO")
    await me.say("R3LT 20 cw 15.12.2026 12:00")
    await me.press("Log this QSO")
    answer = await me.send(adif(record("RY3LAD", "2026-12-15 17:34"), record("R3LT", "2026-12-15 17:40")))
    assert "1 new" in answer.text
    assert [(qso.call, qso.time) for qso in await exported(me)] == [
        ("R3LT", at("2026-12-15 12:00")),
        ("RY3LAD", at("2026-12-15 17:34")),
    ]


async def test_an_export_that_was_sent_back_does_not_hold_up_a_correction(me):
    await me.send(adif(*LOG))
    assert "0 new" in (await me.send((await me.say("/export all")).file(".adi"))).text
    assert "240 / 430" in (await me.send(adif(*LOG).replace("<BAND:3>80m", "<BAND:3>40m"))).text


async def test_a_year_of_daily_sending_stores_just_the_qsos(world, me):
    """Two months stand for the year."""
    log = [record(invented_call(n), f"2026-01-{1 + n % 28:02}", comment="x" * 500) for n in range(300)]
    for day in range(60):
        log.append(record(invented_call(1000 + day), f"2026-{3 + day // 28:02}-{1 + day % 28:02}"))
        world.now += 600
        await me.send(adif(*log))
    counts = [
        await world.app.db.rows(f"SELECT count(*) FROM {table}") for table in ("qsos", "replaced", "sources")
    ]
    assert counts == [[(360,)], [(0,)], [(1,)]]


def from_lotw(*records):
    return written_by("LoTW", *(each.replace("<EOR>", "<QSL_RCVD:1>Y<EOR>") for each in records))


@pytest.mark.parametrize("now", [[], [LAD_80.replace("80m", "40m")]])
async def test_a_reports_copy_does_not_keep_alive_what_the_log_has_dropped(me, padded, now):
    await me.send(padded(adif(*LOG)))
    await me.send(from_lotw(LAD_80))
    answer = await me.send(padded(adif(FIRST, *now, LAD_40, LAD_SSB, LAST)))
    assert "0 new" in answer.text
    assert "• RY3LAD 80m CW" in answer.text
    assert "240 / 430" in answer.text
    await me.press("Remove")
    assert "240 / 430" in (await me.send(from_lotw(LAD_80))).text
    assert "340 / 430" in (await me.send(padded(adif(*LOG)))).text


async def test_a_qso_that_only_a_report_holds_is_pointed_out(me):
    await me.send(without(LAD_80))
    assert "1 QSO of this report is not in your log" in (await me.send(from_lotw(LAD_80, LAD_40))).text


async def test_a_log_corrects_the_export_from_which_it_was_restored(world, me):
    await me.send(adif(*LOG).replace("RY3LAD", "RY3LAF", 1))
    again = world.person(2)
    await again.send((await me.say("/export all")).file(".adi"))
    answer = await again.send(adif(*LOG))
    assert "RY3LAF → RY3LAD" in answer.text
    assert "340 / 430" in answer.text


async def test_a_corrected_time_zone_doubles_nothing(me):
    await me.send(adif(*LOG))
    earlier = adif(*LOG).replace(">0900", ">0600").replace(">1000", ">0700").replace(">1100", ">0800")
    assert "0 new, 5 corrected" in (await me.send(earlier)).text
    assert "· 5 QSOs" in (await me.say("/progress")).text


async def test_a_corrected_date_is_a_correction(me):
    await me.send(adif(*LOG))
    assert "0 new, 4 known, 1 corrected" in (await me.send(adif(*LOG).replace("20260602", "20260604"))).text


async def test_a_correction_in_the_chat_outranks_another_in_the_logger(me):
    await me.send(adif(*LOG))
    await me.say("/log RA9CZZ")
    await me.press("1")
    await me.press("Correct")
    assert "not come yet" in (await me.say("01.01.2030")).text
    await me.say("RA9CZX")
    assert "deleted" not in (await me.send(adif(*LOG))).text
    await me.send(adif(*LOG).replace("RA9CZZ", "RA9CZY"))
    listed = (await me.say("/log")).text
    assert "RA9CZX" in listed
    assert "RA9CZY" not in listed


async def test_a_record_that_the_file_repeats_is_no_correction_of_one_that_has_left(me, padded):
    twin, gone = record("RA4PZZ", "2026-06-04"), record("RA4PZY", "2026-06-04")
    await me.send(padded(adif(twin, gone, *LOG, twin)))
    text = (await me.send(padded(adif(twin, *LOG, twin)))).text
    assert "Corrected" not in text
    assert "RA4PZY" in text
