"""Every message, command and button works in both languages."""

import re
from importlib.resources import files

import pytest

from bot.chat.routes import COMMANDS
from bot.wording.texts import Texts
from tests.support.bots import ADMIN, ROOT
from tests.support.samples import FIXTURES, at, event_text


def messages(lang):
    """Returns the source text of each message of a language, by its key."""
    text = "".join(
        file.read_text(encoding="utf-8") for file in (files("bot.wording") / "locales" / lang).iterdir()
    )
    return dict(re.findall(r"^([\w-]+) =(.*?)(?=^\S|\Z)", text, re.M | re.S))


def test_both_languages_have_every_message_and_each_can_be_shown():
    english = messages("en")
    russian = messages("ru")
    assert english.keys() == russian.keys()
    for key in english:
        names = {*re.findall(r"\$(\w+)", english[key] + russian[key])}
        assert all(Texts(lang)(key, **dict.fromkeys(names, 2)) for lang in ("en", "ru"))


@pytest.mark.parametrize(
    ("count", "words"),
    [
        (1, "1 очко"),
        (2, "2 очка"),
        (5, "5 очков"),
        (11, "11 очков"),
        (21, "21 очко"),
        (1.5, "1,5 очка"),
        (2024, "2024 очка"),
    ],
)
def test_russian_plurals(count, words):
    assert Texts("ru")("unit-points", n=count) == words


async def test_the_menu_is_registered_in_both_languages(api, world):
    await api.until(lambda: len(api.menus) == 4)
    assert api.menus["default", ""]["progress"] == "Your points"
    assert api.menus["default", "ru"]["progress"] == "Ваши очки"
    assert "forget" not in api.menus["all_group_chats", "ru"]


async def test_the_language_follows_the_client_until_it_is_chosen(world):
    me = world.person(lang="ru")
    assert "Здравствуйте" in (await me.say("/start")).text
    await me.say("/lang")
    await me.press("English")
    assert "Hello" in (await me.say("/start")).text


async def test_anything_else_gets_a_helpful_answer(me):
    assert "Did you mean /progress?" in (await me.say("/progres")).text
    assert "RY3LAD 40 cw" in (await me.say("good morning")).text
    assert "RY3LAD 40 cw" in (await me.act(lambda: me.post(location={"latitude": 1, "longitude": 1}))).text


async def test_long_rules_are_split_within_telegrams_limit(world, me):
    (world.events / "long.yaml").write_text(event_text(notes=str(["<&> " * 240] * 12)))
    await world.look_at_folder()
    answer = await me.say("/rules test")
    assert len(answer) > 2
    assert answer.text.count("<&>") == 240 * 12


@pytest.mark.parametrize("lang", ["en", "ru"])
async def test_every_command_and_the_buttons_under_it_answer(world, lang):
    for path in (ROOT / "docs" / "examples").iterdir():
        (world.events / path.name).write_bytes(path.read_bytes())
    world.now = at("2027-02-10")
    await world.look_at_folder()
    me = world.person(ADMIN, lang)
    for path in sorted((FIXTURES / "logs").iterdir()):
        await me.send(path.read_bytes())
    events = ["navy", "tatar", "example-awards", "example-points", "example-stations"]
    typed = [f"/{name}" for name in COMMANDS]
    for name in ("rules", "progress", "next"):
        typed += [f"/{name} {event}" for event in events]
    pressed = set()
    for line in [*typed, "RA3AZZ", "RA4PZZ 2m fm", "R100ZZ 2027-03-05"]:
        world.now += 60
        answer = await me.say(line)
        assert answer.text
        assert lang == "ru" or not re.search("[а-я]{4}", answer.text.replace("Русский", ""))
        for label in answer.labels:
            data = answer.button(label)[1][8:]  # without its signature
            if data not in pressed and not data.startswith(("erase", "lang", "withdraw!", "call")):
                pressed.add(data)
                assert await me.press(label, answer), (line, label)
    assert world.app.counters["errors"] == 0
