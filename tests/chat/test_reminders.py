"""Reminders on a clock that the test moves."""

import pytest

from tests.support.botapi import RefusedError
from tests.support.bots import ADMIN
from tests.support.samples import adif, at, event_text, record

EVENT = {"apply": "{how: Write to us., by: 2027-01-25}"}  # 10–20 January 2027


@pytest.fixture(autouse=True)
async def _event(world):
    admin = world.person(ADMIN)
    await admin.say("/withdraw k3y")  # it is held in January too
    await admin.press("Withdraw")
    await put(world)


async def put(world, **keys):
    (world.events / "test.yaml").write_text(event_text(**EVENT | keys))
    await world.look_at_folder()


async def at_time(world, person, when):
    """What the person gets when the clock moves to `when`."""
    before = len(person.received)
    await world.go_to(when)
    return [sent.text for sent in person.received[before:]]


async def test_each_reminder_comes_once_at_its_time(world, me):
    await me.say("/start")
    await me.press("Remind me")
    await me.say("/settings zone Europe/Moscow")
    assert await at_time(world, me, "2027-01-08 23:59") == []
    [soon] = await at_time(world, me, "2027-01-09 00:00")
    assert "Test Days starts on 10 Jan 2027 00:00 UTC (03:00 MSK)" in soon
    [start] = await at_time(world, me, "2027-01-10 00:00")
    assert "has started" in start
    assert "diploma: 50 points\n• RA3AZZ, RA3BZZ: 10" in start
    await me.send(adif(record("RA3AZZ", "2027-01-10 00:00")))
    await world.restart()
    assert await at_time(world, me, "2027-01-19 23:59") == []
    [end] = await at_time(world, me, "2027-01-20 00:00")
    assert "10 / 50 · 40 to go" in end
    [deadline] = await at_time(world, me, "2027-01-25 00:00")
    assert "Write to us. Deadline: 25 Jan 2027 23:59 UTC (26 Jan 02:59 MSK)" in deadline
    await world.restart()
    assert await at_time(world, me, "2027-01-25 01:00") == []


async def test_the_last_day_is_only_for_those_who_have_begun_and_not_finished(world):
    people = [world.person(user) for user in (1, 2, 3)]
    for person, bands in zip(people, ([], ["20m"], ["10m", "15m", "20m", "40m", "80m"]), strict=True):
        await person.say("/remind on")
        if bands:
            await person.send(adif(*(record("RA3AZZ", "2027-01-11", band) for band in bands)))
    await world.go_to("2027-01-20 01:00")
    assert ["ends on" in person.received.text for person in people] == [False, True, False]


async def test_a_missed_reminder_comes_late_only_if_it_still_matters(world, me):
    await me.say("/remind on")
    await world.stop()
    world.now = at("2027-01-12")
    before = len(me.received)
    await world.start()
    await world.go_to("2027-01-12")
    assert ["has started" in sent.text for sent in me.received[before:]] == [True]


async def test_what_is_over_or_began_before_the_subscription_never_fires(world, me):
    await me.say("/remind on")
    assert await at_time(world, me, "2026-12-19") == []
    assert await at_time(world, me, "2027-01-27") == []


async def test_a_changed_date_reschedules_and_another_edit_does_not(world, me):
    await me.say("/remind on")
    assert len(await at_time(world, me, "2027-01-09 06:00")) == 1
    await put(world, title="Renamed")
    await world.restart()
    assert await at_time(world, me, "2027-01-09 07:00") == []
    await put(world, period="{from: 2027-01-15, to: 2027-01-20}")
    assert await at_time(world, me, "2027-01-10 06:00") == []
    assert "starts on 15 Jan" in (await at_time(world, me, "2027-01-14 00:00"))[0]


async def test_switches(world):
    everything, one, all_but_one, none = people = [world.person(user, "ru") for user in (1, 2, 3, 4)]
    for person in (everything, all_but_one, none):
        await person.say("/remind on")
    for person in (one, all_but_one):
        await person.say("/remind")
        await person.press("Пробные дни")
    await none.say("/remind off")
    await world.go_to("2027-01-10 00:00")
    assert ["старт дан" in person.received.text for person in people] == [True, True, False, False]


async def test_a_blocked_user_is_paused_and_faults_are_retried(api, world):
    people = [world.person(user) for user in range(1, 5)]
    for person in people:
        await person.say("/remind on")
    api.blocked.add(1)
    api.faults["sendMessage"] += [
        RefusedError(429, "Too Many Requests", retry_after=1),
        "drop",
        RefusedError(500, "Oops"),
    ]
    await world.go_to("2027-01-09 00:00")
    assert [person.received.text.count("starts on") for person in people] == [0, 1, 1, 1]
    api.blocked.clear()
    assert await at_time(world, people[0], "2027-01-10 00:00") == []


async def test_a_long_outage_leaves_the_reminder_owed(api, world, me):
    await me.say("/remind on")
    api.faults["sendMessage"] += ["html"] * 4
    assert await at_time(world, me, "2027-01-09 00:00") == []
    assert len(await at_time(world, me, "2027-01-09 00:01")) == 1


async def test_a_group_subscribes_through_its_admin_and_may_become_a_supergroup(api, world):
    member, admin = world.person(1, chat=-5), world.person(2, chat=-5)
    api.group_admins.add((-5, 2))
    assert "Only the group's admins" in (await member.say("/remind on")).text
    await admin.say("/remind on")
    assert len(await at_time(world, admin, "2027-01-09 00:00")) == 1
    api.migrated[-5] = -1005
    await world.go_to("2027-01-10 00:00")
    assert len(await at_time(world, world.person(2, chat=-1005), "2027-01-10 00:01")) == 1


async def test_a_broadcast_is_paced_and_lets_live_answers_through(api, world, me):
    await world.app.db.write(
        "WITH RECURSIVE n(i) AS (SELECT 100 UNION SELECT i + 1 FROM n WHERE i < 10099) "
        "INSERT INTO subscriptions SELECT i, '*', 1, 0, 'en', '' FROM n"
    )

    def reminded():
        return sorted(
            sent.at for chat in list(api.sent.values()) for sent in chat if "starts on" in sent.text
        )

    world.now = at("2027-01-09 00:00")
    await api.until(lambda: len(reminded()) >= 5)
    assert "RY3LAD" in (await me.say("RY3LAD")).text
    await api.until(lambda: len(reminded()) >= 45)
    await world.stop()
    times = reminded()
    assert len(times) < 10_000
    assert all(later - earlier > 1 for earlier, later in zip(times, times[30:], strict=False))
    await world.start()
    await api.until(lambda: len(reminded()) >= len(times) + 5)
    assert max(sum("starts on" in sent.text for sent in chat) for chat in api.sent.values()) == 1
