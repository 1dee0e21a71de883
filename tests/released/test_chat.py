"""The chat's functions of release 1.0, called from their old paths with their old arguments."""

from pkgutil import resolve_name

import pytest

from bot.chat.exchange import Request
from bot.logs.reader import read_log
from bot.wording.texts import Texts
from tests.support.samples import adif, event_text, record


def released(name):
    return resolve_name(f"bot.chat.commands.{name}")


@pytest.fixture
def new_turn(world, me, tmp_path):
    """Makes turns as a program of 1.0 does. Each has its own key and folder, and the stored profile."""
    made = []

    async def make():
        folder = tmp_path / f"turn-{len(made)}"
        folder.mkdir()
        request = Request(folder.name, me.id, me.chat, "text", world.now)
        profile = await resolve_name("bot.storage.users:load_profile")(world.app.db, me.id)
        turn_class = resolve_name("bot.chat.turn:Turn")
        made.append(turn_class(world.app, request, None, profile, Texts("en"), world.now, folder=folder))
        return made[-1]

    return make


async def test_remember_takes_facts_as_strings_and_forgets_by_letter(new_turn):
    remember = released("answers:remember")
    await remember(await new_turn(), "RA6LZZ", {"c:azov": True, "m:srr": False})
    assert (await new_turn()).profile.answers["RA6LZZ"] == {"c:azov": True, "m:srr": False}

    await remember(await new_turn(), "RA6LZZ", {"c:taganrog": True}, forget="c")
    assert (await new_turn()).profile.answers["RA6LZZ"] == {"c:taganrog": True, "m:srr": False}


async def test_import_qsos_takes_a_file_or_one_qso(new_turn, tmp_path):
    """In Smolensk Wall 430, RY3LAD gives 100 and any other Russian station 20."""
    import_qsos = released("importing:import_qsos")
    log = tmp_path / "log.adi"
    log.write_text(adif(record("RY3LAD")))
    [reply] = await import_qsos(await new_turn(), log, 1)
    assert "100 / 430" in reply.text

    [qso] = read_log(adif(record("RA9CZZ")).encode())[0]
    [reply] = await import_qsos(await new_turn(), source=qso, size=1)
    assert "RA9CZZ" in reply.text
    assert "120 / 430" in reply.text


async def test_import_qsos_words_a_refusal_and_does_not_raise(new_turn, tmp_path):
    document = tmp_path / "log.adi"
    document.write_bytes(b"%PDF-1.4")
    [reply] = await released("importing:import_qsos")(await new_turn(), document, 1)
    assert "PDF" in reply.text
    assert (await new_turn()).profile.qsos == 0


async def test_announce_congratulates_once_and_goes_by_the_hunters_profile(world, me, new_turn):
    announce = released("earned:announce")
    turn_without_callsign = await new_turn()
    await me.send(adif(record("DL1ZZZ", "2026-12-16")))
    # The event arrives after the log, so its award is earned but not yet announced.
    text = event_text(
        period="{from: 2026-12-15, to: 2026-12-31}", points="[{value: 5}]", awards="{diploma: {points: 5}}"
    )
    (world.events / "test.yaml").write_text(text)
    await world.look_at_folder()
    turn = await new_turn()
    hunter = await turn.hunter()
    progresses = await world.app.scores.progress(hunter, turn.shelf.find("Test Days", world.now))

    [reply] = await announce(turn_without_callsign, hunter, progresses)
    assert "you have earned the diploma" in reply.text
    assert "DL1ZZZ" in reply.text
    assert await announce(turn, hunter, progresses) == []


async def test_list_dates_goes_by_the_hunters_rosters(me, new_turn):
    list_dates = released("progress:list_dates")
    turn = await new_turn()
    events = [turn.shelf.events["ward-2024"]]
    assert list_dates(turn, await turn.hunter(), events) == ""

    await me.send("RA9CZZ\nRA3AZZ", "srr.txt")
    await me.press("SRR")
    hunter = await (await new_turn()).hunter()
    dates = list_dates(turn, hunter, events)
    assert "SRR" in dates
    assert "18 Dec 2026" in dates


async def test_preview_leaves_a_draft_that_its_button_keeps(new_turn):
    preview = released("publishing:preview")
    rules, question = await preview(await new_turn(), event_text().encode())
    assert "Test Days" in rules.text
    verb, token = question.buttons[0][0].data.split()
    assert verb == "keep"
    await released("own_events:keep")(await new_turn(), token)
    assert len((await new_turn()).profile.events) == 1

    [problems] = await preview(await new_turn(), b"format: 1\n")
    assert "title" in problems.text
    assert not problems.buttons


async def test_offer_asks_about_a_roster_that_is_long_enough(new_turn):
    offer = released("rosters:offer")
    two_calls = b"RA9CZZ\nRA3AZZ\n"
    reply = await offer(await new_turn(), two_calls)
    assert "RA9CZZ" in reply.text
    assert any(row[0].data.startswith("roster srr me ") for row in reply.buttons)
    assert await offer(await new_turn(), two_calls, least=3) is None


async def test_everything_stored_gives_the_log_back(world, me, new_turn, tmp_path):
    await me.send(adif(record("RY3LAD")))
    hunter = await (await new_turn()).hunter()
    files = await released("documents:everything_stored")(app=world.app, hunter=hunter, scratch=tmp_path)
    [log] = [file for file in files if file.name.endswith(".adi")]
    assert [qso.call for qso in read_log(log.content)[0]] == ["RY3LAD"]
