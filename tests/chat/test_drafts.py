"""A regulation becomes a draft, which its author edits and saves."""

import json
from io import BytesIO

import docx
import pytest

from bot.storage import files
from bot.telegram.markup import Signer
from tests.chat.test_new_event import link_of
from tests.support.botapi import TOKEN
from tests.support.regulations import LARKS, OWLS
from tests.support.samples import invented_call


def word_file(text):
    document = docx.Document()
    for line in text.splitlines():
        document.add_paragraph(line)
    table = document.add_table(rows=1, cols=2)
    table.cell(0, 0).text = "R300ZZ"
    table.cell(0, 1).text = "7 points"
    content = BytesIO()
    document.save(content)
    return content.getvalue()


async def test_a_pasted_regulation_with_a_list_serves_all_who_hold_it(world):
    me = world.person(1, "ru")
    answer = (await me.say(OWLS)).text
    assert "R100ZZ — 25" in answer
    assert "Самый терпеливый участник" in answer
    assert "Кто это — члены клуба «Филин»?" in answer
    await world.restart()
    answer = (await me.send("RA9CZZ\nRA9DZZ\nRA9EZZ", "filin.txt")).text
    assert "«Филин» (в списке: 3) — 10" in answer
    assert "R100ZZ: 25 на 80–10 м · 50 на 160 м" in answer
    assert "RA9DZZ: 20 на 160 м" in (await me.say("RA9DZZ 160 cw")).text
    await me.press("Сохранить")

    friend = world.person(2)
    await me.say("/lang en")
    await me.say("/newevent")
    await me.press("My awards")
    await friend.say(await link_of(me, await me.press("Совиные ночи")))
    assert "+10" in (await friend.say("RA9EZZ 40 cw")).text


@pytest.mark.parametrize(
    ("content", "name"),
    [(LARKS, "rules.txt"), (LARKS.encode("utf-16"), "rules.txt"), (word_file(LARKS), "rules.docx")],
    ids=["utf-8", "utf-16", "docx"],
)
async def test_a_regulation_may_come_as_a_file(me, content, name):
    answer = await me.send(content, name)
    assert "R100ZZ — 15" in answer.text
    assert ("R300ZZ — 7" in answer.text) == name.endswith("docx")
    assert "✅ Save" in answer.labels


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"%PDF-1.4 rules", "copy its text"),
        (b"\xff\xd8\xff rules", "paste its text"),
        (word_file(LARKS)[:-200], "damaged"),
    ],
    ids=["pdf", "jpeg", "cut"],
)
async def test_a_file_that_cannot_be_read_gets_advice(me, content, advice):
    assert advice in (await me.send(content, "rules")).text


async def test_a_long_text_is_refused(me):
    assert "over 20,000 characters" in (await me.send(LARKS * 100, "rules.txt")).text


async def test_lines_are_changed_removed_and_added_also_after_saving(me):
    await me.say(LARKS)
    await me.press("Save")
    await me.press("Change")
    assert "R100ZZ gives 15 points" in (await me.press("5")).text
    assert "5. R100ZZ — 40" in (await me.say("40")).text
    await me.press("7")
    assert "×2" not in (await me.press("Remove the line")).text
    await me.press("Add a rule")
    await me.say("3 extra points on 40m")
    await me.press("Save")
    assert "+43" in (await me.say("R100ZZ 40 cw")).text


async def test_every_example_of_the_prompt_is_understood(world):
    for user, lang, add in ((1, "en", "Add a rule"), (2, "ru", "Добавить условие")):
        me = world.person(user, lang)
        await me.say(LARKS)
        _prompt, *examples = (await me.press(add)).text.splitlines()
        await me.say("\n".join(examples))
        draft = json.loads(await files.latest_draft(world.app.db, user, "outline"))
        understood = {line["text"] for line in draft["lines"] if line["term"] and not line["doubt"]}
        assert understood >= set(examples)


async def test_a_town_is_not_taken_for_its_oblast(world):
    me = world.person(1, "ru")
    await me.say(LARKS)
    assert "Весь регион: Смоленская область" in (await me.say("Смоленск 5")).labels
    assert "Не понял, кто это: «центр»" in (await me.say("центр")).text
    assert "Смоленск (RDA SM-01, SM-02) — 5" in (await me.say("SM-01, SM-02")).text


async def test_a_doubt_is_settled_before_saving(me):
    saveable = await me.say(LARKS)
    answer = await me.say("R200ZZ gives 9 points at night")
    assert "I did not understand “night”" in answer.text
    assert "“night”" in (await me.press("Save", saveable)).text
    answer = await me.press("Leave it out")
    assert "Not used:" in answer.text
    assert "R200ZZ: no points" in (await me.say("R200ZZ")).text


async def test_a_long_row_of_typed_calls_becomes_a_list(me):
    await me.say(LARKS)
    await me.say("Lark club members 3")
    calls = "\n".join(invented_call(number) for number in range(80))
    assert "(80 on the list)" in (await me.say(calls)).text


async def test_a_second_regulation_puts_the_first_aside_and_cancel_keeps_it(world, me):
    await me.say(LARKS)
    await me.say(OWLS)
    assert "Morning Lark Award" in (await me.press("Earlier draft")).text
    assert "The draft is kept" in (await me.say("/cancel")).text
    assert "R200ZZ — 25" not in (await me.say("R200ZZ 25 points")).text
    await me.say("/newevent")
    await me.press("Cancel")
    await me.press("Delete the draft")
    assert "What is the award called?" in (await me.say("/newevent")).text
    assert "nothing to cancel" in (await world.person(2).say("/cancel")).text


async def test_an_outline_of_an_earlier_release_opens_and_its_buttons_work(world, me):
    outline = {
        "id": "u-0000abcd",
        "title": "Owls",
        "period": {"from": "2026-12-15", "to": "2026-12-31"},
        "timezone": "UTC",
        "points": [{"group": {"calls": ["R100ZZ"]}, "value": 25.0}, {"group": {}, "value": 1.0}],
        "doubled": ["160m"],
        "repeats": "band",
        "target": 100.0,
    }
    await me.say("/start")
    await files.save_draft(world.app.db, me.id, "outline", outline["id"], json.dumps(outline).encode())

    async def press(action):
        return (await me.press_data(1, Signer(TOKEN).sign(me.id, f"new u-0000abcd {action}"))).text

    assert "Diploma: 100 points" in await press("ask target")
    assert "CW — ×2" in await press("double cw")
    await press("save -")
    assert "+100" in (await me.say("R100ZZ 160 cw")).text


async def test_a_draft_takes_orders_in_words(me):
    await me.say(LARKS)
    await me.say("R200ZZ, R300ZZ 9")
    await me.say("R200ZZ 4")
    assert "R200ZZ: 4" in (await me.say("R200ZZ 40 ssb")).text
    assert "Removed: R300ZZ" in (await me.say("remove R300ZZ")).text
    assert "Removed: Poland — 2" in (await me.say("delete line 6")).text
    assert "15 Dec 2026 – 20 Jan 2027" in (await me.say("extend it until 20 January")).text
    assert "1. Winter Lights" in (await me.say("call it Winter Lights")).text


async def test_a_target_in_another_unit_does_not_replace_the_present_one_unasked(me):
    for text in ("/newevent", "Owls", "1-10 May", "R100ZZ 25", "100", "no"):
        await me.say(text)
    assert "That would replace: Diploma: 100 points" in (await me.say("make 5 QSOs")).text
    assert "Diploma: 100 points" in (await me.press("Leave it out")).text


async def test_an_unsaved_change_leaves_the_saved_list_alone(me):
    await me.say(LARKS)
    await me.say("Lark club members 3")
    await me.send("RA9CZZ\nRA9DZZ\nRA9EZZ", "list.txt")
    await me.press("Save")
    await me.press("Change")
    await me.press("7")
    await me.press("Who: Lark club members")
    await me.send("RA9FZZ\nRA9GZZ\nRA9HZZ", "list.txt")
    await me.say("/cancel")
    await me.press("Delete the draft")
    assert "Lark Award 👤: +3" in (await me.say("RA9CZZ 40 ssb")).text
