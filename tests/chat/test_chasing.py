"""The user says once which awards they chase, and the bot keeps to those."""

import json

from tests.chat.test_users_events import keep
from tests.support.samples import adif, record

QUESTION = "Which awards do you chase?"
PREFIXES = [
    "G4", "GM4", "GW4", "EI4", "F4", "ON4", "PA4", "LX1", "HB9", "OE4", "I4", "EA4", "CT1", "OZ4", "LA4",
    "SM4", "OH4", "ES4", "YL2", "LY4", "SP4", "OK1", "OM4", "HA4", "YO4", "LZ4", "SV1", "JA1", "VK2", "ZL2",
    "PY2", "LU4", "CE3", "W1", "VE3", "XE1", "ZS6", "VU2", "BY1", "HL1",
]  # fmt: skip
DX_LOG = [record(f"{prefix}ZZZ", "2024-01-07") for prefix in PREFIXES]
"""It has 40 countries."""
SMOLENSK = record("RY3LAD")


def ticked(answer):
    return {label.removeprefix("✅ ") for label in answer.labels if label.startswith("✅")}


async def chase(me, *wanted):
    """Answers the question with just these ticks."""
    await me.say("/awards")
    screen = await me.press("Choose my awards")
    if "Others…" in screen.labels:
        screen = await me.press("Others…")
    for label in ticked(screen) - set(wanted):
        await me.press(f"✅ {label}")
    for label in set(wanted) - ticked(screen):
        await me.press(label)
    return await me.press("Done")


async def test_the_first_log_brings_the_question_with_what_suits_it_ticked_and_no_later_one_does(world, me):
    answer = await me.send(adif(*DX_LOG))
    assert QUESTION in answer[-1].text
    assert "DXCC" in ticked(answer)
    assert not {"RDA", "Pushkin Museum", "DX Marathon", "Club activity days"} & ticked(answer)
    await world.restart()
    assert QUESTION not in (await me.send(adif(*DX_LOG, SMOLENSK))).text


async def test_a_log_with_a_good_part_of_a_clubs_award_has_the_activity_days_ticked(me):
    answer = await me.send(adif(SMOLENSK, record("RY3LAD", band="40m")))  # 200 of 430 points
    assert "Club activity days" in ticked(answer)


async def test_a_typed_qso_and_an_unreadable_file_bring_no_question(me):
    await me.say("/call DL5ZZZ")
    await me.say("RY3LAD 20 cw")
    assert QUESTION not in (await me.press("Log")).text
    assert QUESTION not in (await me.send("no log at all")).text
    assert QUESTION in (await me.send(adif(*DX_LOG))).text


async def test_ticks_change_nothing_until_done(me):
    question = await me.send(adif(*DX_LOG, SMOLENSK))
    before = (await me.say("/progress")).text
    assert "DXCC" not in ticked(await me.press("✅ DXCC", under=question))
    assert (await me.say("/progress")).text == before


async def test_summaries_keep_to_the_answer_and_other_awards_answer_by_name(me):
    await me.send(adif(*DX_LOG, SMOLENSK))
    assert "You chase: DXCC." in (await chase(me, "DXCC")).text
    upload = await me.send(adif(*DX_LOG, SMOLENSK, record("R3LT"), record("TF3ZZZ")))
    for answer in (upload, await me.say("/progress")):
        assert "DXCC" in answer.text
        assert not any(title in answer.text for title in ("Smolensk", "Pushkin", "WAE", "WAZ"))
    assert "430" in (await me.say("/progress smolensk")).text
    assert "DXCC" in (await me.say("/next")).text


async def test_a_callsign_answer_keeps_other_awards_under_details(me):
    await me.send(adif(*DX_LOG, SMOLENSK))
    await chase(me, "WAS")
    brief = await me.say("R3LT 20 cw")
    assert "Smolensk Wall" not in brief.text
    assert "nothing to the awards that you chase" in brief.text
    assert "Smolensk Wall" in (await me.press("Details")).text


async def test_activity_days_cover_events_with_dates_but_not_an_award_with_no_end(me):
    await me.send(adif(*DX_LOG, SMOLENSK))
    await chase(me, "Club activity days")
    assert "Smolensk" in (await me.say("/progress")).text
    assert "Pushkin" not in (await me.say("/progress")).text


async def test_an_event_that_the_user_made_is_chased_without_a_tick(me):
    await keep(me, title="Owl Days")
    assert "Owl Days" in (await chase(me, "DXCC")).text


async def test_undo_restores_what_was_before_an_order(me):
    await me.send(adif(*DX_LOG))
    assert "WPX is hidden" in (await me.say("hide wpx")).text
    assert "You follow WPX" in (await me.say("follow wpx")).text
    assert "WPX is hidden" in (await me.press("Undo")).text
    assert "when it suits your log" in (await me.press("Undo", under=await me.say("hide dxcc"))).text


async def test_a_page_of_awards_has_one_button_for_each(me):
    assert len((await me.say("/awards")).labels) == 9 + len(["Choose my awards", "More"])


async def test_with_no_cluster_a_watch_is_not_promised(world, me):
    russian = world.person(2, lang="ru")
    assert "не подключён к DX-кластеру" in (await russian.say("напомни, когда будет R3LT")).text
    assert "not connected to a DX cluster" in (await me.say("watch R3LT")).text


async def test_the_answer_is_exported_and_erased(world, me):
    await me.send(adif(*DX_LOG))
    await chase(me, "DXCC", "Club activity days")
    exported = json.loads((await me.say("/export all")).file(".json"))
    assert exported["chasing"] == [{"answered": 1, "activity_days": 1}]
    question = await me.say("/forget")
    await me.press(question.labels[0])
    assert await world.app.db.rows("SELECT * FROM chasing") == []
