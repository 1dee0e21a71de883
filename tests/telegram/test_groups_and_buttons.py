"""Groups, inline queries and buttons give each user only what is theirs."""

import itertools
import re

import pytest

from bot.chat.routes import BUTTONS
from bot.service.events.catalogue import key_of
from bot.telegram import pacing, serving
from bot.telegram.markup import Signer
from tests.support.botapi import TOKEN
from tests.support.samples import adif, record, shipped

LOG = adif(record("RY3LAD"))


async def test_an_inline_answer_is_personal(world, me):
    await me.send(LOG)
    mine, theirs = [await person.inline("RY3LAD 20 cw") for person in (me, world.person(2, "ru"))]
    assert mine["is_personal"] == "true"
    assert mine["cache_time"] == "0"
    assert "repeat of" in mine["texts"][0]
    assert "+100 → 100 из 430" in theirs["texts"][0]
    assert (await me.inline("hel"))["texts"] == []


async def test_in_a_group_only_its_own_commands_are_answered(api, world, me):
    await me.send(LOG)
    here = world.person(1, chat=-5)
    downloads = api.calls.count("getFile")
    for text in ("RY3LAD 40 cw", "hello", "/weather", "/worth@other_bot RY3LAD", LOG):
        assert await here.say(text) == []
    assert await here.send(LOG) == []
    assert api.calls.count("getFile") == downloads
    answer = await here.say("/worth@qso_test_bot RY3LAD 40 cw")
    assert "+100 → 200 of 430" in answer.text
    assert answer.labels == ["Details"]
    assert "private chat" in (await here.say("/export all")).text


async def test_one_members_buttons_do_nothing_for_another(world):
    first = world.person(1, chat=-5)
    second = world.person(2, chat=-5)
    picker = await first.say("/rules")
    answer = await second.press("Smolensk", picker)
    assert answer == []
    assert "someone else's" in answer.toast
    assert "RY3LAD: 100" in (await first.press("Smolensk", picker)).text


async def test_forged_button_data_does_nothing(world, me):
    message, data = (await me.send(LOG)).button("Undo")
    for forged in ("undo 1", data[:8] + f"erase {world.now}", "", "й" * 30):
        assert "out of date" in (await me.press_data(message, forged)).toast
    assert "100 / 430" in (await me.say("/progress")).text


async def test_even_signed_nonsense_is_harmless(world, me):
    message = (await me.send(LOG))[0].id
    signer = Signer(TOKEN)
    key = key_of(shipped("smolensk-430"))
    shapes = ["", " x", f" {key} 999999", f" {key} -1", " - - -", " R3LT 41m CW 1 -", f" {key} R3LT m - zz"]
    for verb, arguments in itertools.product(BUTTONS, shapes):
        world.now += 1
        await me.press_data(message, signer.sign(me.id, verb + arguments))
    assert world.app.counters["errors"] == 0
    assert "100 / 430" in (await me.say("/progress")).text


async def test_a_group_is_taught_commands_that_reach_the_bot(world):
    text = (await world.person(1, chat=-5).say("/help")).text
    assert "/worth@qso_test_bot RY3LAD" in text
    assert re.findall(r"/[a-z]+\b(?!@)", text) == []


@pytest.mark.parametrize(("account", "sender", "may"), [(1087968824, -5, True), (136817688, -77, False)])
async def test_a_sender_in_a_chats_name_is_no_user(world, account, sender, may):
    shared = world.person(account, chat=-5)

    def say(text):
        return shared.act(lambda: shared.post(text=text, sender_chat={"id": sender, "type": "channel"}))

    assert "cannot tell whose log" in (await say("/progress")).text
    assert ("Reminders are on" in (await say("/remind on")).text) == may
    picker = await say("/rules")
    assert "RY3LAD: 100" in (await world.person(3, chat=-5).press("Smolensk", picker)).text


async def test_where_media_is_forbidden_the_card_comes_as_text(api, world, me):
    await me.send(LOG)
    api.no_media.add(-5)
    text = (await world.person(1, chat=-5).say("/card smolensk")).text
    assert "100 / 430" in text
    assert "may not send pictures" in text


async def test_a_busy_group_is_paced_and_holds_up_no_private_chat(api, world, me, monkeypatch):
    monkeypatch.setattr(serving, "GRACE_SECONDS", 0)
    here = world.person(1, chat=-5)
    for _ in range(25):
        here.post(text="/help")
    await api.until(lambda: len(here.received) == 20)
    me.post(text="/help")
    await api.until(lambda: me.received)
    assert len(here.received) == 20


async def test_a_paced_group_gets_every_answer(api, world, monkeypatch):
    monkeypatch.setattr(pacing, "GROUP_SECONDS", 1)
    api.group_seconds = 1
    here = world.person(1, chat=-5)
    assert len(await here.act(lambda: [here.post(text="/help") for _ in range(45)])) == 45
