import itertools

from bot.chat.routes import BUTTONS
from bot.service.shelf import key_of
from bot.telegram.markup import Signer
from tests.support.botapi import TOKEN
from tests.support.samples import adif, record, shipped

LOG = adif(record("RY3LAD"))


async def test_an_inline_answer_is_personal(world, me):
    await me.send(LOG)
    mine, theirs = [await person.inline("RY3LAD 20 cw") for person in (me, world.person(2, "ru"))]
    assert (mine["is_personal"], mine["cache_time"]) == ("true", "0")
    assert "repeat of" in mine["texts"][0]
    assert "+100 → 100 из 430" in theirs["texts"][0]
    assert (await me.inline("hel"))["texts"] == []


async def test_in_a_group_only_its_own_commands_are_answered(api, world, me):
    await me.send(LOG)
    here, downloads = world.person(1, chat=-5), api.calls.count("getFile")
    for text in ("RY3LAD 40 cw", "hello", "/weather", "/worth@other_bot RY3LAD", LOG):
        assert await here.say(text) == []
    assert (await here.send(LOG), api.calls.count("getFile")) == ([], downloads)
    answer = await here.say("/worth@qso_test_bot RY3LAD 40 cw")
    assert ("+100 → 200 of 430" in answer.text, answer.labels) == (True, ["Details"])
    assert "private chat" in (await here.say("/export all")).text


async def test_one_members_buttons_do_nothing_for_another(world):
    first, second = world.person(1, chat=-5), world.person(2, chat=-5)
    picker = await first.say("/rules")
    answer = await second.press("Smolensk", picker)
    assert (answer, "someone else's" in answer.toast) == ([], True)
    assert "RY3LAD: 100" in (await first.press("Smolensk", picker)).text


async def test_forged_button_data_does_nothing(world, me):
    message, data = (await me.send(LOG)).button("Undo")
    for forged in ("undo 1", data[:8] + f"erase {world.now}", "", "й" * 30):
        assert "out of date" in (await me.press_data(message, forged)).toast
    assert "100 / 430" in (await me.say("/progress")).text


async def test_even_signed_nonsense_is_harmless(world, me):
    message, signer = (await me.send(LOG))[0].id, Signer(TOKEN)
    key = key_of(shipped("smolensk-430"))
    shapes = ["", " x", f" {key} 999999", f" {key} -1", " - - -", " R3LT 41m CW 1 -", f" {key} R3LT m - zz"]
    for verb, arguments in itertools.product(BUTTONS, shapes):
        world.now += 1
        await me.press_data(message, signer.sign(me.id, verb + arguments))
    assert world.app.counters["errors"] == 0
    assert "100 / 430" in (await me.say("/progress")).text


async def test_an_edited_question_is_answered_but_an_edited_command_does_not_act_again(me):
    await me.send(LOG)
    assert "R3LT" in (await me.act(lambda: me.post("edited_message", text="R3LT"))).text
    assert await me.act(lambda: me.post("edited_message", text="/undo")) == []
