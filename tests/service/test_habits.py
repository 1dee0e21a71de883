"""No ordinary habit leaves a wrong total unmentioned.

By the Smolensk regulation RY3LAD gives 100 points on each band, and another Russian station 20.
"""

import pytest

from tests.support.habits import cabrillo, connect_logger, written_by
from tests.support.samples import adif, invented_call, record

CALLS = ["RA9CZZ", "RA4PZZ", "RA3AZZ", "RA6LZZ", "RA1AZZ", "RA0SZZ"]
LOG = [record(call, f"2026-06-0{day} 09:00") for day, call in enumerate(CALLS, start=1)]  # 120
RIGHT = record("RY3LAD", "2026-06-02 10:00")  # 100
MISCOPIED = RIGHT.replace("RY3LAD", "RY3DAD")  # 20
EXTRA = record("RY3LAD", "2026-06-03 10:00", "40m")  # 100
WRONG_FILE = adif(*(record(invented_call(number), "2026-05-20") for number in range(3)))  # 60


@pytest.fixture(params=["short", "long"])
def send(request, me):
    """Sends a file. A long one's known records are recognised by their digests."""
    padding = " " * 160_000 if request.param == "long" else ""
    return lambda text: me.send(text + padding)


async def points(me):
    text = (await me.say("/progress smolensk")).text
    return int(text.partition(" / 430")[0].split()[-1])


async def counted_calls(me):
    return (await me.say("/export all")).file(".adi").decode()


@pytest.mark.parametrize(("name", "sent_unchanged"), [("N1MM Logger+", 0), ("N1MM Logger+", 1), ("DXLog", 1)])
async def test_a_log_is_the_same_under_its_programs_new_name(me, send, name, sent_unchanged):
    await send(written_by("N1MM Logger", *LOG, MISCOPIED, EXTRA))
    if sent_unchanged:
        assert "Remove" not in (await send(written_by(name, *LOG, MISCOPIED, EXTRA))).labels
    answer = await send(written_by(name, *LOG, RIGHT))
    assert "RY3DAD → RY3LAD" in answer.text
    assert "• RY3LAD 40m CW" in answer.text
    # Under quite another name it may be a separate log, so the deleted QSO counts until it is removed.
    assert f"{320 if name == 'DXLog' else 220} / 430" in answer.text
    assert "220 / 430" in (await me.press("Remove")).text


async def test_a_new_program_that_differs_is_asked_about_once(me, send):
    await send(written_by("HRD", *LOG, MISCOPIED, EXTRA))
    asked = await send(written_by("Log4OM", *LOG, RIGHT))
    assert "2 QSOs are in one of your logs and not in the other, and still count" in asked.text
    for text in (written_by("Log4OM", *LOG, RIGHT), written_by("HRD", *LOG, MISCOPIED, EXTRA)):
        assert "Remove" not in (await send(text)).labels
    assert "220 / 430" in (await me.press("Remove", asked)).text
    assert "220 / 430" in (await send(written_by("HRD", *LOG, MISCOPIED, EXTRA))).text


@pytest.mark.parametrize("contest_first", [False, True])
async def test_a_correction_in_the_log_reaches_the_contests_cabrillo(me, send, contest_first):
    files = [adif(*LOG, MISCOPIED), cabrillo(LOG[1], MISCOPIED)]
    for text in reversed(files) if contest_first else files:
        assert "Remove" not in (await send(text)).labels
    answer = await send(adif(*LOG, RIGHT))
    assert "0 new, 6 known, 1 corrected" in answer.text
    assert "220 / 430" in answer.text
    assert "220 / 430" in (await send(files[1])).text
    assert "RY3DAD" not in await counted_calls(me)
    assert "140 / 430" in (await send(files[0])).text  # the user has changed their mind


@pytest.mark.parametrize("contest_first", [False, True])
async def test_a_call_that_only_the_cabrillo_still_has_is_offered_for_removal(me, send, contest_first):
    files = [adif(*LOG, RIGHT), cabrillo(LOG[1], MISCOPIED)]
    for text in reversed(files) if contest_first else files:
        answer = await send(text)
    assert "• RY3DAD 20m CW" in answer.text
    assert "220 / 430" in (await me.press("Remove")).text
    assert "220 / 430" in (await send(cabrillo(LOG[1], MISCOPIED))).text


@pytest.mark.parametrize(("answer", "total"), [("Remove", 120), ("Keep", 220)])
async def test_a_dropped_qso_that_another_log_has_counts_until_it_is_removed(me, send, answer, total):
    await send(adif(*LOG, RIGHT))
    await send(cabrillo(LOG[1], RIGHT))
    asked = await send(adif(*LOG))
    assert "still counts" in asked.text
    assert "220 / 430" in asked.text
    await me.press(answer)
    for text in (cabrillo(LOG[1], RIGHT), adif(*LOG)):
        again = await send(text)
        assert f"{total} / 430" in again.text
        assert "Remove" not in again.labels


def last_day(day):
    return [record(invented_call(number), f"{day} 1{number}:00") for number in range(4)]  # 80


@pytest.mark.parametrize(("was", "now", "total"), [("2026", "2025", 120), ("2025", "2026", 200)])
async def test_the_year_of_the_last_day_is_corrected(send, was, now, total):
    await send(adif(*LOG, *last_day(f"{was}-06-09")))
    answer = await send(adif(*LOG, *last_day(f"{now}-06-09")))
    assert "0 new, 6 known, 4 corrected" in answer.text
    assert f"{total} / 430" in answer.text


async def test_the_last_day_is_deleted_though_lotw_has_confirmed_it(me, send):
    await send(adif(*LOG, *last_day("2026-06-09")))
    await send(written_by("LoTW", *last_day("2026-06-09")[:2]))
    assert "4 stored QSOs are not in this file" in (await send(adif(*LOG))).text
    assert "120 / 430" in (await me.press("Remove")).text


async def test_two_computers_are_asked_about_once_and_each_can_still_correct_and_delete(me, send):
    def qso(number):
        return record(invented_call(number), f"2026-06-{10 + number} 10:00")

    home, laptop = [qso(0)], [qso(1)]
    await send(adif(*LOG, *home))
    await send(adif(*LOG, *laptop))
    assert "160 / 430" in (await me.press("Keep")).text
    for number in range(2, 8):
        own = laptop if number % 2 else home
        own.append(qso(number))
        answer = await send(adif(*LOG, *own))
        assert "Keep" not in answer.labels
        assert f"{140 + 20 * number} / 430" in answer.text

    home[1] = home[1].replace("<BAND:3>20m", "<BAND:3>40m")
    assert "1 corrected" in (await send(adif(*LOG, *home))).text
    for deleted, total in ((1, 260), (-1, 240)):
        del laptop[deleted]
        await send(adif(*LOG, *laptop))
        assert f"{total} / 430" in (await me.press("Remove")).text
    merged = await send(adif(*LOG, *home, *laptop))
    assert "240 / 430" in merged.text
    assert "Keep" not in merged.labels


async def test_separate_logs_of_two_programs_are_never_asked_about(send):
    main, digital = list(LOG), []
    for day in range(1, 5):
        digital.append(record(invented_call(day), f"2026-06-0{day} 15:00", mode="FT8"))
        assert "Remove" not in (await send(written_by("WSJT-X", *digital))).labels
        main.append(digital[-1].replace("<EOR>", "<COMMENT:3>FT8<EOR>"))
        answer = await send(written_by("HRD", *main))
        assert "Remove" not in answer.labels
        assert f"{120 + 20 * day} / 430" in answer.text


# A logger's uploads


@pytest.fixture
async def push(world, me):
    await me.send(adif(*LOG))
    return await connect_logger(world, me)


async def test_a_qso_that_is_uploaded_again_with_its_call_corrected_counts_once(me, push):
    await push(MISCOPIED)
    assert "Corrected: RY3DAD → RY3LAD" in (await push(RIGHT)).text
    assert await points(me) == 220
    assert "0 new" in (await me.send(adif(*LOG, RIGHT))).text


async def test_a_corrected_upload_of_a_qso_from_the_log_offers_to_remove_that(me, push):
    await me.send(adif(*LOG, MISCOPIED))
    told = await push(RIGHT)
    assert "which still counts. Remove it if you corrected it:\n• RY3DAD" in told.text
    assert "220 / 430" in (await me.press("Remove", told)).text
    assert "220 / 430" in (await me.send(adif(*LOG, RIGHT))).text


async def test_a_like_call_in_the_same_minute_on_another_frequency_is_not_corrected_unasked(me, push):
    await push(MISCOPIED.replace("<EOR>", "<FREQ:6>14.010<EOR>"))
    assert "Remove" in (await push(RIGHT.replace("<EOR>", "<FREQ:6>14.030<EOR>"))).labels
    assert await points(me) == 240


# Undoing


async def test_undo_takes_back_just_the_file_and_later_qsos_stay(me, push):
    wrong = await me.send(WRONG_FILE)
    await push(RIGHT, EXTRA)
    assert "3 QSOs removed. You have 8 QSOs." in (await me.press("Undo", wrong)).text
    assert await points(me) == 320
    assert "2 QSOs removed" in (await me.say("/undo")).text
    assert await points(me) == 120


async def test_a_later_upload_stays_though_the_undone_file_had_its_qso(me, push):
    wrong = await me.send(WRONG_FILE + RIGHT)
    await push(RIGHT)
    await me.send(adif(*LOG, EXTRA))
    await me.press("Undo", wrong)
    assert await points(me) == 320


async def test_undo_names_a_burst_and_takes_back_no_earlier_upload(world, me, push):
    await push(record("RA9CZY", "2026-06-02 08:00"))
    world.now += 120
    await push(RIGHT, EXTRA)
    text = (await me.say("/undo")).text
    assert "what your logger uploaded:\n• RY3LAD 20m CW, 2 Jun 2026 10:00 UTC\n• RY3LAD 40m CW" in text
    assert await points(me) == 140


async def test_an_upload_that_a_later_version_repeats_waits_for_that_to_be_undone(me, send):
    await send(adif(*LOG))
    second = await send(adif(*LOG, RIGHT))
    await send(adif(*LOG, RIGHT, EXTRA))
    refused = await me.press("Undo", second)
    assert "cannot take it back alone" in refused.text
    assert await points(me) == 320
    await me.press("Undo the later one", refused)
    await me.press("Undo", second)
    assert await points(me) == 120


async def test_two_stations_with_like_calls_in_one_minute_are_both_kept(world, me):
    await me.say("/call DL5ZZZ")
    push = await connect_logger(world, me)
    told = await push(record("DL1AZZ", "2026-06-01 12:00"), record("DL2BZZ", "2026-06-01 12:00"))
    assert "Corrected" not in told.text
    listed = (await me.say("/log")).text
    assert "DL1AZZ" in listed
    assert "DL2BZZ" in listed


async def test_a_late_cabrillo_of_only_the_miscopied_qso_offers_its_removal(me):
    others = [record(call, "2026-06-01 09:00") for call in ("RA9CZZ", "RA4PZZ", "RA3AZZ", "RA6LZZ")]
    miscopied = record("RY3DAD", "2026-06-02 10:00")
    await me.send(adif(*others, miscopied))
    await me.send(adif(*others, record("RY3LAD", "2026-06-02 10:00")))
    assert "Remove" in " ".join((await me.send(cabrillo(miscopied))).labels)


async def test_a_corrected_qso_that_is_exported_alone_offers_to_remove_the_old_one(me):
    await me.send(adif(*LOG, MISCOPIED))
    asked = await me.send(adif(RIGHT))
    assert "RY3DAD" in asked.text
    assert "220 / 430" in (await me.press("Remove", asked)).text
