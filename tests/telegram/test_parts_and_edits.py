"""A split paste or an album is handled as one, and an edit only if it changes something."""

import pytest

from bot.telegram import joining
from tests.support.bots import ADMIN
from tests.support.samples import adif, invented_call, record

CALLS = [invented_call(number) for number in range(1000)]


@pytest.fixture(autouse=True)
def _short_waits(monkeypatch):
    monkeypatch.setattr(joining, "ALBUM_SECONDS", 0.3)
    monkeypatch.setattr(joining, "PASTE_SECONDS", 0.5)


@pytest.mark.parametrize("at_lines", [True, False])
async def test_a_split_paste_is_one_import_with_one_undo(me, at_lines):
    answer = await me.act(lambda: me.paste(adif(*map(record, CALLS[:100])), at_lines))
    assert answer.text.count("📥") == 1
    assert "100 new" in answer.text
    await me.say("/undo")
    assert "You have 0 QSOs" in (await me.press("Yes")).text


@pytest.mark.parametrize("at_lines", [True, False])
@pytest.mark.parametrize("title", ["", "Members\n", "KDR members\n"])
async def test_a_split_member_list_is_whole(world, at_lines, title):
    admin = world.person(ADMIN)
    assert len(await admin.act(lambda: admin.paste(title + "\n".join(CALLS), at_lines))) == 1
    await admin.press("KDR members, for everyone")
    assert sorted(world.app.library.catalogue.rosters["kdr"].members) == sorted(CALLS)


async def test_a_command_after_a_long_paste_is_not_part_of_it(me):
    def both():
        me.post(text=adif(*map(record, CALLS[:30])))
        me.post(text="/progress")

    assert "DL5ZZZ · 30 QSOs" in (await me.act(both)).text


async def test_files_sent_together_are_one_import(me):
    def album():
        for name, content in [
            ("a.adi", adif(record("RY3LAD"))),
            ("a.adi", adif(record("R3LT"))),
            ("notes.txt", "Nothing here"),
        ]:
            me.post_file(content, name, media_group_id="9")

    first, second, _question = await me.act(album)
    assert "2 new" in first.text
    assert "150 / 430" in first.text
    assert "notes.txt" in second.text
    assert "You have 0 QSOs" in (await me.say("/undo")).text


async def test_a_reaction_does_nothing_also_after_a_restart(world, me):
    sent = [me.post(text=adif(record("RY3LAD"))), me.post(text="R3LT"), me.post_file(adif(record("R3LT")))]
    for _ in range(2):
        await me.say("/undo")
    await world.restart()
    assert await me.act(lambda: [me.edit(update) for update in sent]) == []
    world.now += 3 * 86_400
    await world.restart()
    assert await me.act(lambda: me.edit(sent[0])) == []


async def test_a_corrected_command_or_paste_is_answered(world, me):
    command = me.post(text="/rules smolnsk")
    paste = me.post(text=adif(record("RY3LAF")))
    await world.settle()
    assert "RY3LAD: 100" in (await me.act(lambda: me.edit(command, text="/rules smolensk"))).text
    await me.act(lambda: me.edit(paste, text="<call:3>oops <eor>"))
    assert "20 / 430" in (await me.say("/progress")).text
    assert "100 / 430" in (await me.act(lambda: me.edit(paste, text=adif(record("RY3LAD"))))).text


@pytest.mark.parametrize(
    "content",
    [
        {"message_auto_delete_timer_changed": {"message_auto_delete_time": 60}},
        {"connected_website": "example.org"},
    ],
)
async def test_a_service_message_gets_no_answer(me, content):
    assert await me.act(lambda: me.post(**content)) == []


async def test_a_part_that_comes_late_completes_the_paste(world, me):
    text = adif(*map(record, CALLS[:100]))
    for at in range(0, len(text), 4096):
        answer = await me.say(text[at : at + 4096].strip())
    assert "all again as one" in answer.text
    assert "100 QSOs read for DL5ZZZ: 100 new" in answer.text
    await me.say("/undo")
    assert "You have 0 QSOs" in (await me.press("Yes")).text


@pytest.mark.parametrize(
    "row",
    ["{call}", "{n};{call};Иван Петрович", "QSO: 14000 CW 2026-06-01 1200 DL5ZZZ 599 {n} {call} 599 {n}"],
)
def test_lines_that_are_cut_anywhere_are_mended(row):
    text = "\n".join(row.format(n=100 + n, call=call) for n, call in enumerate(CALLS[:9]))
    for cut in range(len(text) * 4 // 9, len(text) * 6 // 9):
        before = text[:cut].strip()
        after = text[cut:].strip()
        assert before + joining._seam(before, after) + after == text
