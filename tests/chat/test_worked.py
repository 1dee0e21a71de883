"""Messages that tell of QSOs, correct a question, or arrive while the bot waits for a reply."""

import pytest

from tests.support.samples import adif, record


async def logged(me):
    return (await me.say("/log")).text


async def test_qsos_that_are_told_of_are_logged_by_a_button_and_undone_together(me):
    await me.say("/call DL5ZZZ")
    offer = await me.say("just worked R3LT and RY3LAD on 40 cw")
    assert "not logged yet: R3LT, RY3LAD" in offer.text
    assert offer.labels == ["Log them all", "Log R3LT", "Log RY3LAD"]
    assert "R3LT" not in await logged(me)
    stored = await me.press("Log them all", offer)
    assert "Logged: R3LT 40m CW" in stored.text
    assert "Logged: RY3LAD 40m CW" in stored.text
    assert "150" in stored.text  # 50 for the region, and 100 for RY3LAD
    assert "already has this QSO: R3LT" in (await me.say("worked R3LT on 40")).text
    assert "out of your log again: 2" in (await me.press("Undo", stored)).text
    assert "R3LT" not in await logged(me)
    assert "already taken back" in (await me.press("Undo", stored)).text


async def test_a_missing_band_and_mode_are_asked_for_once(world):
    me = world.person(lang="ru")
    offer = await me.say("сработал R3LT и R3LBF на 20")
    assert "ещё не записаны" in offer.text
    await me.say("нет, R3LT на 40")
    assert "R3LT, R3LBF" in (await me.press("Записать все")).text
    stored = (await me.say("телеграф")).text
    assert "Записано: R3LT 40 м CW" in stored
    assert "Записано: R3LBF 20 м CW" in stored
    assert not (await me.press("Записать все", offer)).text.startswith("✍️")


async def test_one_qso_is_logged_by_a_yes_and_not_by_a_no(me):
    assert "not logged yet" in (await me.say("worked R3LT 40 cw")).text
    assert "logged nothing" in (await me.say("no")).text
    await me.say("worked R3LT 80 cw")
    assert "not logged yet" in (await me.say("no, 40 not 80")).text
    assert "Logged: R3LT 40m CW" in (await me.say("yes")).text
    assert "I have not changed the QSO that you logged" in (await me.say("no, 20 not 40")).text
    assert "20m" not in await logged(me)


async def test_a_place_can_follow_and_is_kept(me):
    await me.say("RA3AZZ 40 cw")
    assert "MA-01 · 40m CW" in (await me.say("MA-01")).text
    assert "MA-01 · 20m CW" in (await me.say("and on 20?")).text


async def test_an_unread_word_is_owned_up_to(me):
    assert "I did not understand “41m”" in (await me.say("R3LT 41m")).text


async def test_logging_again_says_what_it_did_and_invents_no_time(me):
    async def log(text):
        await me.say(text)
        return (await me.press("Log this QSO")).text.splitlines()[0]

    await log("K1ZZZ TX 20 cw yesterday")
    assert await log("K1ZZZ NY 20 cw yesterday") == "✍️ Updated: K1ZZZ 20m CW, 17 Dec 2026 · New York"
    assert await log("K1ZZZ 20 cw yesterday") == "✍️ Already logged: K1ZZZ 20m CW, 17 Dec 2026"


@pytest.mark.parametrize("text", ["grids on 6m", "how many countries on 20", "40?"])
async def test_a_question_is_not_the_band_of_a_qso(me, text):
    await me.say("R3LT cw")
    await me.press("Log this QSO")
    await me.say(text)
    assert "R3LT" not in await logged(me)


@pytest.mark.parametrize("text", ["what is this for?", "потом", "не знаю", "no", "later maybe"])
async def test_a_remark_is_not_the_users_town(me, text):
    await me.say("/call UA3ZZZ")
    await me.say("/settings city")
    await me.say(text)
    assert "your word" not in (await me.say("/settings")).text


async def test_an_unknown_town_is_saved_on_a_yes(me):
    await me.say("/call UA3ZZZ")
    await me.say("/settings city")
    await me.say("Верхние Котлы")
    assert "City: Верхние Котлы (your word)" in (await me.say("yes")).text


async def test_a_lone_call_after_looking_at_ones_own_does_not_replace_it(me):
    await me.say("/call DL5ZZZ")
    await me.say("/call")
    offer = await me.say("JA1ZZZ")
    assert "Your callsign: DL5ZZZ" in (await me.say("/call")).text
    assert "Your callsign: JA1ZZZ" in (await me.press("Switch to JA1ZZZ", offer)).text


async def test_an_edit_of_an_old_message_answers_no_prompt(world, me):
    old = me.post(text="JA1ZZ")
    await world.settle()
    await me.say("/call")
    await me.act(lambda: me.edit(old, text="JA1ZZZ"))
    assert "What is your callsign?" in (await me.say("/call")).text


@pytest.mark.parametrize("text", ["ok", "member", "yes?"])
async def test_a_doubt_is_not_settled_by_a_vague_reply(me, text):
    await me.send(adif(record("RA3DA")))
    await me.say("RY3LAD 40 cw")
    await me.press("Settle")
    await me.say(text)
    assert "RY3LAD" not in (await me.say("/answers")).text


async def test_a_question_is_not_the_title_of_an_award(me):
    await me.say("/newevent")
    await me.say("what is this?")
    await me.say("R3LT 40 cw")
    assert "in quotation marks" in (await me.say("show my progress")).text
    await me.say("“My progress”")
    assert "My progress" in (await me.say("/newevent")).text


async def test_a_sentence_with_a_number_is_not_the_target_of_an_award(me):
    for text in ("/newevent", "Owls", "1-10 May", "R100ZZ 25", "top 10", "dxcc on 20"):
        await me.say(text)
    assert "Diploma" not in (await me.say("/newevent")).text
    assert "Diploma: 100 points" in (await me.say("at least 100 points")).text
