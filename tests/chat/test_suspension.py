"""No user's event can stop the bot, and its holders hear what becomes of it."""

import re

import pytest

from bot.radio.qso import DAY
from bot.scoring.core import rulebook
from bot.service.runtime import budgets
from bot.service.scores import tallies
from tests.support.bad_jobs import bad_tally_log
from tests.support.nodes import eventually
from tests.support.samples import adif, event_text, record

LOG = adif(record("RY3LAD"), record("RA3AZZ", "2026-12-16"))


async def keep(author, title="Owls", period="{from: 2026-12-10, to: 2026-12-30}", **keys):
    await author.send(event_text(title=title, period=period, **keys), "event.yaml")
    return await author.press("Keep for me")


async def share_with(holder, author, saved):
    link = re.search(r"start=([\w-]+)", (await author.press("Share", saved)).text)[1]
    return await holder.say(f"/start {link}")


async def hears(person, text):
    await eventually(lambda: text in person.received.text)


@pytest.fixture
def bad_rules(monkeypatch):
    """Makes counting a log never end in an event titled Endless, and fail in one titled Broken."""
    monkeypatch.setattr(tallies, "tally_log", bad_tally_log)
    monkeypatch.setattr(budgets, "QUICK_SECONDS", 1)
    monkeypatch.setattr(budgets, "BUDGET_SECONDS", 1)


@pytest.mark.usefixtures("bad_rules")
@pytest.mark.parametrize(
    ("title", "reason"), [("Endless", "takes too long"), ("Broken", "ended in an error")]
)
async def test_a_bad_event_is_suspended_and_all_else_goes_on(world, me, caplog, title, reason):
    holder = world.person(2, "ru")
    await share_with(holder, me, await keep(me, title))
    await share_with(holder, me, await keep(me, "Owls", id="owls"))

    answer = (await holder.send(LOG)).text
    assert "/ 430" in answer
    assert "10 / 50" in answer
    assert f"Не могу посчитать диплом «{title}»" in answer
    await eventually(lambda: re.search(f"“{title}” {reason}", me.received.text))
    assert re.search(r"event u-\w+ is suspended", caplog.text)
    caplog.get_records("call").clear()

    await world.restart()
    assert title not in (await holder.say("/progress")).text
    await me.say("/newevent")
    assert f"⏸ {title}" in " ".join((await me.press("My awards")).labels)
    assert reason in (await me.press(title)).text

    await keep(me, "Mended")
    assert "10 / 50" in (await holder.say("/progress Mended")).text


@pytest.mark.usefixtures("bad_rules")
async def test_an_event_that_fails_as_it_is_saved_is_said_to_be_saved_and_suspended(me):
    await me.send(LOG)
    answer = (await keep(me, "Endless")).text
    assert "Your change is saved" in answer
    assert "“Endless” takes too long" in answer


async def test_a_users_rules_are_never_applied_in_the_bots_own_process(world, me, monkeypatch):
    applied = []
    make = rulebook.Rulebook.__init__

    def watched(self, event):
        applied.append(event.id)
        make(self, event)

    monkeypatch.setattr(rulebook.Rulebook, "__init__", watched)
    await keep(me, stations="{club: {calls: [RA3AZZ, RA3BZZ]}, russia: {regions: [SM]}}")
    await keep(me, "Lands", id="lands", stations="", points="", awards="{diploma: {countries: 5}}")
    await me.send(LOG)
    assert "Owls 👤: +10" in (await me.say("RA3BZZ 40 cw")).text
    await me.press("Log")
    for text in (
        "DL5ZZZ",
        "Japan",
        "JA1ZZZ",
        "RA3CZZ",
        "RA3AZZ RA3BZZ",
        "/progress",
        "/calendar",
        "/alerts on",
    ):
        await me.say(text)
    for command in ("progress", "next", "rules", "card", "export", "top", "qsos"):
        for title in ("Owls", "Lands"):
            await me.say(f"/{command} {title}")
    await me.say("/undo")
    assert not [event_id for event_id in applied if event_id.startswith("u-")]
    assert not world.app.counters["errors"]


async def test_holders_hear_of_one_change_unasked_and_of_the_next_when_they_write(world, me):
    holder = world.person(2)
    await share_with(holder, me, await keep(me))
    await keep(me, "Pay me", awards="{diploma: {points: 60}}")
    await hears(holder, "The author of “Owls” has saved a new version")
    await holder.say("/help")

    heard = len(holder.received)
    for points in (70, 80):
        await keep(me, awards=f"{{diploma: {{points: {points}}}}}")
    assert not await world.app.library.notices.due(world.now, 10)
    assert len(holder.received) == heard
    assert (await holder.say("/help")).text.count("has saved a new version") == 1
    assert "new version" not in (await holder.say("/help")).text
    assert "new version" not in me.received.text

    await keep(me, "Larks")
    await keep(me, "Wrens")
    world.now += 6 * DAY
    await hears(holder, "The author of “Larks”")


async def test_saving_the_same_file_tells_nobody(world, me):
    holder = world.person(2)
    await share_with(holder, me, await keep(me))
    await keep(me)
    await holder.say("/help")
    assert "new version" not in holder.received.text


async def test_holders_hear_at_once_that_it_is_gone(world, me):
    holder = world.person(2)
    saved = await keep(me)
    await share_with(holder, me, saved)
    await keep(me, awards="{diploma: {points: 60}}")
    await hears(holder, "new version")
    await me.press("Delete", saved)
    await me.press("Delete")
    await hears(holder, "The author has deleted “Owls”")


async def test_holders_hear_when_its_author_is_erased(world, me):
    holder = world.person(2)
    await share_with(holder, me, await keep(me))
    await me.say("/forget")
    await me.press("Erase")
    await hears(holder, "The author has deleted “Owls”")


async def test_moving_the_dates_reminds_holders_again_only_after_some_days(world, me):
    holder = world.person(2)
    await share_with(holder, me, await keep(me, period="{from: 2026-12-25, to: 2027-03-01}"))
    for start in ("2026-12-18 12:10", "2026-12-18 12:20", "2026-12-19 12:30", "2026-12-25 12:00"):
        await keep(me, period=f"{{from: {start}, to: 2027-03-01}}")
        await world.go_to(start)
    assert me.received.text.count("has started") == 4
    assert holder.received.text.count("has started") == 2
    await world.go_to(world.now + DAY)
    assert holder.received.text.count("has started") == 2
