"""Events that users make, share and lose."""

import re

from bot.service.events import user_events
from tests.support.bots import ADMIN
from tests.support.nodes import eventually
from tests.support.samples import adif, event_text, invented_call, record

DAY = "2026-12-16"
LOG = adif(
    record("R100ZZ", DAY, "160m"),
    record("RA3AZZ", DAY),
    record("RA3AZZ", DAY, mode="SSB"),
    record("R3DZZ", DAY),
)


async def answer_all(me, dates="15-31 December", title="Owl <b>Days"):
    """Answers the questions of an empty draft, adds a multiplier, and returns the whole draft."""
    for text in ("/newevent", title, dates, "R100ZZ 25\nRA3AZZ RA3BZZ 10\nМосковская область 2", "100"):
        await me.say(text)
    await me.press("On another band only")
    return await me.say("points are doubled on 160m")


async def make(me, **answers):
    """Makes and saves an event, and returns the bot's confirmation."""
    await answer_all(me, **answers)
    return await me.press("Save")


async def link_of(me, saved):
    """Shares a saved event, and returns the message that Telegram sends for whoever opens its link."""
    answer = await me.press("Share", saved)
    payload = re.search(r"https://t.me/qso_test_bot\?start=([\w-]+)", answer.text)[1]
    return f"/start {payload}"


async def test_a_few_answers_make_an_event_and_any_can_be_changed(world, me):
    await me.send(LOG)
    assert "62 / 100" in (await answer_all(me)).text  # 25 × 2 + 10 + 2
    await me.press("2")
    await me.press("Show the draft")
    await me.press("8")
    assert "72 / 100" in (await me.say("repeats count on another band or in another mode")).text
    await me.press("Save")
    await world.restart()
    assert "Owl <b>Days 👤: +10 → 82 of 100" in (await me.say("RA3BZZ 40 cw")).text
    assert "Owl" not in (await world.person(2).say("RA3BZZ 40 cw")).text
    assert "Owl" not in (await world.person(1, chat=-5).say("/events")).text


async def test_a_wrong_answer_loses_nothing(me):
    for text in ("/newevent", "Owls"):
        await me.say(text)
    assert "cannot take “soon”" in (await me.say("soon")).text
    assert "+100" in (await me.say("RY3LAD 40 cw")).text
    await me.say("1-10 May")
    await me.say("R100ZZ 25")
    assert "did not understand “plenty”" in (await me.say("plenty")).text
    await me.say("/help")
    assert "R100ZZ — 25" in (await me.say("/newevent")).text


async def test_its_file_can_be_edited_and_sent_back(me):
    await me.send(LOG)
    await make(me)
    text = (await me.press("File")).file(".yaml").decode()
    await me.send(text.replace("points: 100", "points: 60"), "owls.yaml")
    assert "62 / 60" in (await me.press("Keep for me")).text
    assert sum("Owl" in label for label in (await me.say("/events")).labels) == 1


async def test_a_users_file_cannot_replace_everyones_event(world, me):
    for _ in range(2):
        await me.send(event_text(id="smolensk-430"), "e.yaml")
        await me.press("Keep for me")
    labels = (await me.say("/events")).labels
    assert labels.count("🔜 Test Days 👤") == 1
    assert "🟢 Smolensk Wall 430" in labels


async def test_a_link_adds_it_marked_as_a_users_and_only_holders_are_reminded(world, me):
    friend = world.person(2)
    stranger = world.person(3)
    await stranger.say("/remind on")
    link = await link_of(me, await make(me, dates="20-31 December"))
    opened = await friend.say(link)
    assert "not the organiser" in opened.text
    assert "Share" not in opened.labels
    await world.go_to("2026-12-20 00:01")
    told = ["Owl <b>Days 👤 has started" in person.received.text for person in (me, friend, stranger)]
    assert told == [True, True, False]


async def test_an_admin_publishes_it_while_it_runs_and_subscribers_hear(world, me):
    admin = world.person(ADMIN)
    subscriber = world.person(2)
    await subscriber.say("/remind on")
    await link_of(me, await make(me))
    await world.go_to("2026-12-18 13:00")
    await admin.say("/shared")
    await admin.press("Owl")
    await admin.press("Publish for all")
    await world.go_to("2026-12-18 13:01")
    assert subscriber.received.text.count("has started") == 1
    assert "Owl" in (await world.person(3).say("R100ZZ")).text


async def test_an_admin_takes_it_down(world, me):
    admin = world.person(ADMIN)
    friend = world.person(2)
    saved = await make(me)
    link = await link_of(me, saved)
    await friend.say(link)
    await admin.say(link)
    await admin.press("Take down")
    await eventually(lambda: "An admin has taken down “Owl <b>Days”" in friend.received.text)
    assert "Owl" not in (await friend.say("R100ZZ")).text
    assert "no award any more" in (await friend.say(link)).text
    assert "cannot be shared" in (await me.press("Share", saved)).text
    assert "Owl" in (await me.say("R100ZZ")).text


async def test_export_and_forget_cover_it(world, me):
    friend = world.person(2)
    await friend.say(await link_of(me, await make(me)))
    assert b"R100ZZ" in (await me.say("/export all")).file(".yaml")
    await me.say("/forget")
    await me.press("Erase")
    await world.app.erasures.settle()
    assert "Owl" not in " ".join((await friend.say("/events")).labels)
    assert not await world.app.db.rows("SELECT 1 FROM held_events UNION SELECT 1 FROM subscriptions")


async def keep(person, **keys):
    """Sends an event file with those keys, and keeps it as the person's own."""
    await person.send(event_text(**keys), "e.yaml")
    return await person.press("Keep for me")


async def test_the_limits_on_own_and_added_events(world, me):
    links = []
    for number in range(user_events.MOST_ADDED + 1):
        owner = world.person(10 + number // user_events.MOST_OWN)
        links.append(await link_of(owner, await keep(owner, id=f"e{number}")))
    assert "10 awards of your own" in (await keep(world.person(10), id="more")).text
    assert "10 awards of your own" in (await world.person(10).say("/newevent")).text
    assert ["Added" in (await me.say(link)).text for link in links] == [True] * 20 + [False]
    assert "16 KB" in (await keep(me, notes=str(["x" * 900] * 19))).text


async def test_the_limit_on_lines(me):
    text = "\n".join(f"{invented_call(number)} 1" for number in range(65))
    for message in ("/newevent", "Owls", "1-10 May"):
        await me.say(message)
    assert "may have 64 lines" in (await me.say(text)).text
