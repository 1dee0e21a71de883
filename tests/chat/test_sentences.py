"""What the bot makes of a sentence: it answers, or offers its guesses, and changes nothing on a guess."""

import re
import sqlite3
from contextlib import closing

import pytest

from bot.chat.actions import ACTIONS
from bot.chat.commands.menu import SECTIONS
from bot.chat.routes import COMMANDS
from bot.storage.personal_data import USER_TABLES
from bot.storage.subscriptions import CHAT_TABLES
from tests.support.habits import connect_logger
from tests.support.samples import adif, record

LOG = adif(record("RY3LAD"), record("JA1ZZZ"), record("RA9CZZ", band="40m"))
MUST_NOT_ACT = """
    не включай напоминания
    отмени
    отмена
    отмени последнюю загрузку
    а как выключить напоминания?
    выключи напоминания?
    не выключай напоминания
    напомни когда начнётся смоленск
    не надо отключать оповещения
    удали все мои данные
    удали связь с RY3LAD
    не скрывай WPX
    как скрыть WPX?
    зачем мне следить за DXCC
    ты говоришь по-английски?
    подключить логгер
    это R3LT
    мой позывной не R3LT
    мой позывной R6ZZ?
    не пиши мне больше
    undo
    how do i turn off alerts?
    how do i turn on alerts
    don't turn off reminders
    should i turn on reminders?
    do you speak russian?
    what does undo do
    why would i follow dxcc
    don't hide wpx
    follow dxcc?
    it's R3LT
    is my call R6ZZ
    connect my logger
    add an award
    i live in japan
    stop
    mute R3LT
    don't watch R3LT
    actually forget Bouvet
    не надо ничего удалять
""".strip().split("\n    ")


def stored(world):
    """Returns all that is stored of the users, but for the question that the bot waits to have answered."""
    tables = {*USER_TABLES, *CHAT_TABLES} - {"drafts"}
    with closing(sqlite3.connect(world.app.db.path)) as db:
        return {table: db.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


@pytest.mark.parametrize("switch", ["on", "off"])
async def test_no_sentence_but_a_plain_order_changes_anything(world, me, switch):
    await connect_logger(world, me)
    world.app.air.has_cluster = True
    await me.send(LOG)
    await me.say(f"/remind {switch}")
    await me.say(f"/alerts {switch}")
    before = stored(world)
    for text in MUST_NOT_ACT:
        answer = await me.say(text)
        assert stored(world) == before, text
        assert answer.labels, text


@pytest.mark.parametrize(
    ("order", "take_back"),
    [
        ("turn on reminders please", "🔕 Switch off"),
        ("включи напоминания", "🔕 Switch off"),
        ("alerts on", "Switch off"),
        ("по-русски", "English"),
        ("my call is R6ZZ", "Back to DL5ZZZ"),
    ],
)
async def test_a_plain_order_is_carried_out_and_can_be_taken_back(world, me, order, take_back):
    async def state():
        return [(await me.say(command)).text for command in ("/remind", "/alerts", "/call")]

    world.app.air.has_cluster = True
    await me.send(LOG)
    before = await state()
    answer = await me.say(order)
    assert await state() != before
    await me.press(take_back, answer)
    assert await state() == before


async def test_cancelling_reminders_deletes_no_qso(world):
    me = world.person(lang="ru")
    await me.send(LOG)
    await me.say("/remind on")
    assert "Напоминания выключены" in (await me.say("отмени напоминания")).text
    assert "RY3LAD" in (await me.say("/log")).text


async def test_an_order_that_one_button_could_not_take_back_shows_the_state(me):
    await me.say("remind me about smolensk")
    await me.press("Switch on")
    assert "on for some awards" in (await me.say("reminders off")).text


async def test_undo_in_words_asks_first(me):
    await me.send(LOG)
    assert "RY3LAD" in (await me.say("i sent the wrong file")).text
    assert "3 QSOs removed" in (await me.press("Yes")).text


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("ru", "это бесплатно?", "Бот бесплатный"),
        ("ru", "а это вообще для чего", "Я считаю очки"),
        ("ru", "у меня нет лога", "Файл не обязателен"),
        ("ru", "а другие увидят мои связи?", "не видят"),
        ("ru", "првила смоленск", "RY3LAD"),
        ("ru", "crjkmrj jcnfkjcm", "/ 430"),
        ("ru", "сколько у меня IOTA", "IOTA я не считаю"),
        ("en", "do you speak russian?", "Choose a language"),
        ("en", "what's adif", "file format"),
        ("en", "what have I earned", "not met the terms"),
        ("en", "how many points left", "/ 430"),
        ("en", "rules k3y", "K3Y"),
        ("en", "was", "WAS"),
        ("en", "what zone is Mongolia in", "Its prefix is JT. It is in Asia, CQ zone 23."),
        ("en", "beam heading to Mongolia?", "cannot help"),
        ("en", "which african countries do I still need", "Africa"),
        ("ru", "kh6 нужен?", "Гавай"),
        ("ru", "что у меня по рда", "RDA"),
        ("ru", "спасибо большое, пойду работать", "73"),
        ("en", "tnx 73", "73"),
        ("ru", "че за страна 5z4", "Кения"),
        ("ru", "чего не хватает в африке", "Африка"),
        ("ru", "каких районов не хватает в смоленской области", "SM-05"),
        ("en", "what was my score", "/ 430"),
        ("en", "?", "/progress"),
    ],
)
async def test_a_clear_sentence_is_answered(world, lang, text, expected):
    me = world.person(lang=lang)
    await me.send(LOG)
    assert expected in (await me.say(text)).text


async def test_an_earned_award_is_listed(me):
    await me.send(adif(*(record("RY3LAD", band=band) for band in ("160m", "80m", "40m", "20m", "15m"))))
    assert "🏆 Smolensk Wall 430" in (await me.say("which awards have i completed")).text


async def test_an_unclear_sentence_gets_guesses_and_nonsense_gets_the_menu(me):
    guessed = await me.say("paper logbook only here, sadly")
    assert "not sure" in guessed.text
    assert "You don't need a file" in (await me.press("I have no log")).text
    assert "☰ Menu" in (await me.say("qwzx vbnm")).labels


async def test_the_subject_is_kept_until_a_station_is_asked_about(me):
    await me.send(LOG)
    await me.say("/progress waz")
    assert "WAZ" in (await me.say("what are the rules")).text
    assert "DXCC\nARRL" in (await me.say("and dxcc?")).text
    assert "DXCC" in (await me.say("how many left")).text.splitlines()[0]
    await me.say("R3LT 40 cw")
    assert "/ 430" in (await me.say("how many left")).text


async def test_a_question_with_no_mode_is_not_promised_a_cw_only_award(me):
    assert "only if the QSO is in CW" in (await me.say("EA4ZZZ 20")).text
    assert "only if" not in (await me.say("EA4ZZZ 20 cw")).text


async def test_a_pronoun_stands_for_the_last_station(me):
    await me.say("RY3LAD 40 cw")
    assert "RY3LAD · Smolensk Oblast · 20m SSB" in (await me.say("what if i work him again on 20 ssb")).text


async def test_a_wish_about_alerts_gets_their_panel_and_is_said_to_be_not_carried_out(world, me):
    world.app.air.has_cluster = True
    assert "cannot wait for one place" in (await me.say("ping me if Bouvet gets spotted")).text
    assert "I have changed nothing" in (await me.say("without ssb")).text


async def test_everything_can_be_stopped_with_one_tap(world, me):
    world.app.air.has_cluster = True
    await me.say("/remind on")
    await me.say("/alerts on")
    offered = await me.say("stop messaging me")
    assert re.search("reminders.*alerts", offered.text, re.S)
    await me.press("Stop everything")
    assert "only in answer to you" in (await me.say("/stop")).text


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_the_menu_reaches_everything_and_every_button_answers(world, lang):
    me = world.person(lang=lang)
    await me.send(LOG)
    await me.say("/start")
    first_page = await me.press("☰")
    pressed = set()
    for section in first_page.labels:
        page = await me.press(section, first_page)
        for label in page.labels if section[0] in "🎖📒🔔🏛⚙❓" else []:
            assert (await me.press(label, page)).text, label
            pressed.add(label)
    in_sections = {intent for intents in SECTIONS.values() for intent in intents}
    assert len(pressed) == len(in_sections) + 1  # and Back
    assert not world.app.counters["errors"]

    by_other_names = {
        "start", "menu", "worth", "progress", "next", "export", "top", "remind", "newevent", "call", "lang",
        "cancel", "unlist",
    }  # fmt: skip
    public = {name for name, route in COMMANDS.items() if route.scope != "admin"}
    assert public - by_other_names <= in_sections <= ACTIONS.keys()


async def test_a_mention_in_a_group_gets_a_line_and_chatter_none(world):
    member = world.person(chat=-5)
    assert "I am here" in (await member.say("hey @qso_test_bot what do you do")).text
    assert await member.say("what do you do, @qso_test_bot2") == []
