"""A user's event cannot pass for another, and extreme figures in it do no harm."""

import re
from io import BytesIO
from zipfile import ZipFile

import icalendar
import pytest

from bot.chat.routes import COMMANDS
from tests.support.bots import ADMIN
from tests.support.samples import adif, event_text, record

PERIOD = "{from: 2026-12-01, to: 2026-12-31}"
LOG = adif(record("RA3AZZ", "2026-12-10"), record("RA3BZZ", "2026-12-10", "40m"))
ABOUT_AN_EVENT = ("progress", "next", "rules", "card", "export", "top")
TITLE = "Owl Wall 430"
AUTHORS_TEXTS = ("Pay 500 RUB", "The Union", "https://example.org/pay", "Trust me", "My reading", "Not on 40")


async def keep(person, **keys):
    await person.send(event_text(**{"period": PERIOD, "title": TITLE} | keys), "e.yaml")
    return await person.press("Keep for me")


def lines_in_file(sent):
    if sent.name.endswith(".ics"):
        entries = icalendar.Calendar.from_ical(sent.content).walk("VEVENT")
        return "\n".join(str(value) for entry in entries for value in entry.values()).splitlines()
    if sent.name.endswith(".xlsx"):
        sheet = ZipFile(BytesIO(sent.content)).read("xl/worksheets/sheet1.xml").decode()
        return re.findall(r"<t[^>]*>([^<]*)</t>", sheet)
    return []


def lines_in(messages):
    """Returns every line that the messages show: in their texts, on their buttons and in their files."""
    lines = []
    for sent in messages:
        lines += [*sent.text.splitlines(), *sent.buttons, *lines_in_file(sent)]
    return lines


@pytest.mark.parametrize(("lang", "whose"), [("en", "user who added"), ("ru", "добавивш")])
async def test_every_command_marks_its_title_and_says_whose_words_it_shows(world, me, lang, whose):
    saved = await keep(
        me,
        title='"Owl\\u200b Wall\\u202e 430\\0"',
        organiser="The Union",
        source="https://example.org/pay",
        apply="{how: Pay 500 RUB to my card, by: 2027-01-05}",
        notes="Trust me",
        readings="My reading",
        exclude="{band: 40m, note: Not on 40}",
        awards="{diploma: {points: 10}, plaque: {points: 500}}",
    )
    link = re.search(r"\?start=([\w-]+)", (await me.press("Share", saved)).text)[1]
    holder = world.person(2, lang)
    await holder.say(f"/start {link}")
    told = {"congratulation": await holder.send(LOG)}
    for command in ABOUT_AN_EVENT:
        told[command] = await holder.say(f"/{command} Owl")
    for text in ("RA3AZZ 80 cw", "RA3AZZ RA3BZZ", "/remind", "/calendar", "/events"):
        told[text] = await holder.say(text)
    for command in COMMANDS:
        await holder.say(f"/{command}")
    before_reminder = len(holder.received)
    await world.go_to("2027-01-05 13:00")
    told["reminder"] = holder.received[before_reminder:]
    del told["card"]  # a picture says it in words

    assert [name for name, answer in told.items() if TITLE not in "".join(lines_in(answer))] == []
    shown = lines_in(holder.received)
    assert [line for line in shown if re.search("Owl(?! Wall 430 👤)", line)] == []
    for words in AUTHORS_TEXTS:
        quoting = [line for line in shown if words in line]
        assert quoting
        assert [line for line in quoting if whose not in line] == []


async def test_an_inline_answer_marks_one_that_is_published_for_all(world, me):
    await me.press("Share", await keep(me, stations="{club: {calls: F5ZZZ}, russia: {calls: R1ZZ}}"))
    admin = world.person(ADMIN)
    await admin.say("/shared")
    await admin.press("Owl")
    await admin.press("Publish for all")
    assert f"{TITLE} 👤" in "".join((await me.inline("F5ZZZ"))["texts"])


@pytest.mark.parametrize(
    ("title", "label"),
    [
        ("Owl 👤 official", "🔔 Owl official 👤"),
        ("Owl" + "\u2800" * 70, "🔔 Owl 👤"),
        ("Owl" + "." * 70, "🔔 👤 Owl" + "." * 40 + "…"),
        ('"\\u200b"', "🔔 ? 👤"),
    ],
)
async def test_a_title_can_neither_imitate_the_mark_nor_hide_it(me, title, label):
    await keep(me, title=title)
    assert label in (await me.say("/remind")).labels


@pytest.mark.parametrize(
    ("value", "multiplier", "count", "total"),
    [
        ("1000000", "1000000", 1, "2,000,000,000,000"),
        ("1", "1000", 20, "2·10⁶⁰"),
        ("1", "0.001", 20, "2·10⁻⁶⁰"),
    ],
)
async def test_huge_and_tiny_totals_are_kept_ranked_drawn_and_exported(
    world, me, value, multiplier, count, total
):
    multipliers = ", ".join([f"{{value: {multiplier}}}"] * count)
    points = f"{{station: club, value: {value}}}"
    await keep(me, points=points, multipliers=f"[{multipliers}]", awards="{a: {points: [1, every 1]}}")
    await me.send(LOG)
    assert total in (await me.press("My own log")).text
    await world.restart()
    assert total in (await me.say("/progress Owl")).text
    assert "→ 3" + total.removeprefix("2") in (await me.say("RA3AZZ 80 cw")).text
    await me.say("/top Owl")
    assert f"DL5ZZZ — {total}" in (await me.press("Show my callsign")).text
    assert (await me.say("/card Owl")).file(".png")
    assert (await me.say("/export Owl")).file(".xlsx")
    assert TITLE in (await me.say("/next Owl")).text


async def test_groups_that_each_except_all_those_above_are_worded_briefly(me):
    groups = ["g0: {calls: RA3AZZ}"]
    for number in range(1, 50):
        above = ", ".join(f"g{other}" for other in range(max(0, number - 4), number))
        groups.append(f"g{number}: {{calls: RA3BZZ, except: [{above}]}}")
    await keep(me, stations=f"{{{', '.join(groups)}}}", points="{station: g49, value: 1}")
    rules = await me.say("/rules Owl")
    assert "RA3BZZ" in rules.text
    assert len(rules) <= 4
