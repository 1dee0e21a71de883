"""Only Telegram's own report of a block pauses a subscription, and nothing but /remind off ends one."""

import logging

import pytest

from tests.support.samples import at

SOON = "2027-01-01 00:00"  # a day before K3Y
START = "2027-01-02 00:00"
TOPIC = {"message_thread_id": 7, "is_topic_message": True}


@pytest.fixture
async def group(api, world):
    api.group_admins.add((-5, 2))
    admin = world.person(2, chat=-5)
    await admin.act(lambda: admin.post(text="/remind on", **TOPIC))
    return admin


def reminded(person):
    return [sent for sent in person.received if "K3Y" in sent.text]


@pytest.mark.parametrize("status", [403, 404, 401])
async def test_a_mirrors_error_page_ends_nothing(api, world, me, status, caplog):
    await me.say("/remind on")
    api.faults["sendMessage"] += [status] * 4
    await world.go_to(SOON)
    assert f"HTTP {status}" in caplog.text
    await world.go_to("2027-01-01 00:01")
    assert len(reminded(me)) == 1


async def test_another_bots_token_ends_nothing(api, world, me, group):
    await me.say("/remind on")
    await world.stop()
    api.me["id"] = 77
    api.strangers = {me.id}
    api.blocked = {group.chat}
    await world.start()
    await world.go_to(SOON)
    await world.stop()
    api.me["id"] = 424242
    api.strangers = set()
    api.blocked = set()
    await world.start()
    await world.go_to("2027-01-01 00:01")
    assert len(reminded(me)) == 1
    assert len(reminded(group)) == 1


@pytest.mark.parametrize("trouble", ["muted", "closed"])
async def test_a_mute_or_a_closed_topic_only_delays(api, world, group, trouble):
    if trouble == "muted":
        api.muted = {-5}
    else:
        api.topics = {(-5, 7): "closed"}
    await world.go_to(SOON)
    assert reminded(group) == []
    api.muted = set()
    api.topics = {}
    await world.go_to("2027-01-01 01:00")
    assert [sent.topic for sent in reminded(group)] == [7]


async def test_a_deleted_topic_gives_way_to_the_general_one(api, world, group):
    api.topics[-5, 7] = "deleted"
    await world.go_to(SOON)
    assert [sent.topic for sent in reminded(group)] == [None]


@pytest.mark.parametrize("told", [True, False])
async def test_a_block_pauses_until_the_user_returns(api, world, me, told, caplog):
    caplog.set_level(logging.INFO, "bot")
    await me.say("/remind on")
    api.blocked.add(me.id)
    if told:
        await me.act(lambda: me.set_membership("kicked"))
    await world.go_to(SOON)
    assert "paused" in caplog.text
    await world.restart()
    calls = api.calls.count("sendMessage")
    await world.go_to(START)
    assert api.calls.count("sendMessage") == calls
    api.blocked.clear()
    if told:
        await me.act(lambda: me.set_membership("member"))
    else:
        await me.say("/help")
    await world.go_to(at(START) + 1)
    assert ["has started" in sent.text for sent in reminded(me)] == [True]


async def test_an_upgraded_group_can_switch_its_reminders_off(api, world, group):
    api.migrated[-5] = -1005
    api.group_admins.add((-1005, 2))
    upgraded = world.person(2, chat=-1005)
    group.post(migrate_to_chat_id=-1005)
    upgraded.post(migrate_from_chat_id=-5)
    assert "Reminders are on" in (await upgraded.say("/remind")).text
    await upgraded.say("/remind off")
    await world.go_to(SOON)
    await world.go_to(START)
    assert reminded(upgraded) == []
