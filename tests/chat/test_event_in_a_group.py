"""A club's event is added to its group, members join it, and all hear when it ends."""

import pytest

from bot.storage import entrants
from tests.chat.test_attached_rosters import attach, file_with, keep, roster_name
from tests.support.bots import ADMIN
from tests.support.club import club_event
from tests.support.samples import adif, record

GROUP = -100


@pytest.fixture
def chair(api, world):
    api.group_admins.add((GROUP, 1))
    return world.person(1, chat=GROUP)


@pytest.fixture
def member(world):
    return world.person(2, chat=GROUP)


@pytest.fixture
async def club(me, chair):
    """The id of an event that has been added to the group, and the message that its link sends."""
    event_id, start = await club_event(me)
    await chair.say(start)
    return event_id, start


async def join(person, start, call, *records):
    await person.say(f"/call {call}")
    if records:
        await person.send(adif(*records))
    await person.say(start)
    return await person.press("Show my callsign")


async def test_only_a_groups_admin_adds_an_event_and_takes_it_out(api, world, me, chair, member):
    event_id, start = await club_event(me)
    await me.press("Run this award", await me.press("Manage", await me.say(f"/rules {event_id}")))
    offer = await me.press("Add to a group")
    code = start.split()[1]
    name = api.me["username"]
    assert offer.button("Choose a group")[1] == f"https://t.me/{name}?startgroup={code}"
    assert "Only this group's admins" in (await member.say(f"/start@{name} {code}")).text
    assert "Test Days" not in (await member.say("/events")).text
    assert "does not work" in (await chair.say("/start e_nothing")).text

    added = await chair.say(f"/start@{name} {code}")
    assert added.button("Join")[1] == f"https://t.me/{name}?start={code}"
    await world.restart()
    assert "👤" in (await member.say("/events")).text
    assert "25" in (await member.say("/worth R100ZZ 40 cw")).text
    await member.say("/rules Test Days")
    assert "Only this group's admins" in (await member.press("Take out")).toast
    await chair.say("/rules Test Days")
    await chair.press("Take out")
    assert "Test Days" not in (await member.say("/events")).text


async def test_an_anonymous_admin_can_add_an_event(me, chair):
    _, start = await club_event(me)
    as_group = {"id": GROUP, "type": "supergroup"}
    anonymous = {"from": {"id": 1087968824, "is_bot": True, "first_name": "Group"}}
    added = await chair.act(lambda: chair.post(text=start, sender_chat=as_group, **anonymous))
    assert "now in this group" in added.text


async def test_a_members_other_events_stay_out_of_the_group(world, club, member):
    await club_event(world.person(2), title="Secret Days")
    for command in ("/events", "/worth R100ZZ", "/progress", "/top"):
        assert "Secret" not in (await member.say(command)).text + str(member.last.labels)


async def test_a_group_has_a_limit(world, chair, club):
    for user in range(10, 15):
        _, start = await club_event(world.person(user))
        answer = await chair.say(start)
    assert "can have 5" in answer.text
    await chair.press("✖")
    assert "now in this group" in (await chair.say(start)).text


async def test_the_event_follows_a_group_to_its_new_id(world, club, chair):
    await chair.act(lambda: chair.post(migrate_to_chat_id=-200))
    assert "Test Days" in (await world.person(2, chat=-200).say("/events")).text


@pytest.mark.parametrize("cause", ["deleted", "taken down", "bot removed"])
async def test_the_event_leaves_the_group(world, me, club, chair, member, cause):
    if cause == "deleted":
        await me.press("Manage", await me.say("/rules Test Days"))
        await me.press("Delete")
        await me.press("Delete")
    elif cause == "taken down":
        admin = world.person(ADMIN)
        await admin.press("Test Days", await admin.say("/shared"))
        await admin.press("down")
    else:
        await chair.act(lambda: chair.set_membership("left"))
    assert "Test Days" not in (await member.say("/events")).text
    assert await world.app.db.rows("SELECT * FROM subscriptions WHERE chat = ?", GROUP) == []


async def test_the_join_button_outlives_publishing(world, club):
    admin = world.person(ADMIN)
    await admin.press("Test Days", await admin.say("/shared"))
    await admin.press("Publish")
    assert "DL5ZZZ is entered" in (await join(world.person(2), club[1], "DL5ZZZ")).text


async def test_a_shipped_event_gets_its_reminders_in_a_group(world, me, chair):
    await me.say("/rules smolensk")
    link = (await me.press("Add to a group")).button("Choose")[1]
    start = f"/start {link.partition('=')[2]}"
    await chair.say(start)
    assert [label for label in (await chair.say("/remind")).labels if "🔔" in label and "Smolensk" in label]
    assert "this bot's admins, who run" in (await world.person(2).say(start)).text


async def test_only_the_new_words_show_an_entrants_qsos(world, club):
    event_id, start = club
    hunter = world.person(2)
    await hunter.say("/call DL5ZZZ")
    offer = await hunter.say(start)
    assert "QSOs in it that need a decision" in offer.text
    message_id, data = offer.button("Show my callsign")
    old_button = world.running.out._signer.sign(2, data[8:-1] + "1")
    await hunter.press_data(message_id, old_button)
    assert [each.shows_qsos for each in await entrants.entrants(world.app.db, event_id)] == [0]
    await hunter.press("Let them see")
    await join(world.person(3), start, "K1ZZZ")
    assert [each.shows_qsos for each in await entrants.entrants(world.app.db, event_id)] == [1, 1]


async def test_an_owner_frees_a_callsign_in_their_own_event_only(world, me, club):
    event_id, start = club
    await join(world.person(2), start, "DL5ZZZ")
    assert "ask the user who runs" in (await join(world.person(3), start, "DL5ZZZ")).text
    assert "Only this bot's admins" in (await world.person(3).say(f"/unlist {event_id} DL5ZZZ")).text
    assert "Only this bot's admins" in (await me.say("/unlist smolensk DL5ZZZ")).text
    assert "is removed" in (await me.say(f"/unlist {event_id} DL5ZZZ")).text
    assert "DL5ZZZ is entered" in (await join(world.person(3), start, "DL5ZZZ")).text


async def test_the_owners_callsign_and_the_organisers_mark(world, me, club, member):
    await me.say("/call RA3AZZ")
    page = await me.press("Manage", await me.say("/rules Test Days"))
    await me.press("Run this award")
    await me.press("Show my callsign on it")
    admin = world.person(ADMIN)
    await admin.press("Test Days", await admin.say("/shared"))
    await admin.press("Mark as")
    for answer in (await member.say("/rules Test Days"), await world.person(3).say(club[1])):
        assert "👤 This bot's admin has confirmed" in answer.text
        assert "their callsign as RA3AZZ" in answer.text
        assert "not the organiser" not in answer.text

    file = (await me.press("File", page)).file(".yaml")
    await me.send(file.replace(b"value: 25", b"value: 30"), "e.yaml")
    assert "no longer marked" in (await me.press_data(*me.last.button(me.last.labels[0]))).text
    assert "not the organiser" in (await member.say("/rules Test Days")).text
    assert "30" in (await member.say("/worth R100ZZ 40 cw")).text


async def test_groups_entrants_and_the_owner_hear_of_the_end_once(world, me, club, chair):
    hunter, silent, onlooker = world.person(2), world.person(3), world.person(4)
    await join(hunter, club[1], "DL5ZZZ", record("R100ZZ", "2026-12-16"))
    await join(silent, club[1], "K1ZZZ")
    await silent.say("/remind off")
    await onlooker.say(club[1])
    await world.go_to("2026-12-25 12:00")
    assert "ends on" in chair.received[-1].text

    await world.stop()
    await world.start()
    await world.go_to("2026-12-26 09:00")
    await world.restart()
    await world.go_to("2026-12-27 09:00")

    def ends(person):
        return [sent for sent in person.received if "🏁" in sent.text and "ended on" in sent.text]

    [in_group], [to_hunter], [to_owner] = ends(chair), ends(hunter), ends(me)
    assert "1. DL5ZZZ — 25" in in_group.text
    assert [data[8:].split()[0] for data in to_hunter.data] == ["found", "diploma"]
    assert [data[8:].split()[0] for data in to_owner.data] == ["results"]
    assert ends(silent) == ends(onlooker) == []


async def test_an_entrant_of_a_shipped_event_hears_of_its_end_without_reminders(world):
    hunter = world.person(2, "ru")
    await hunter.say("/call DL5ZZZ")
    await hunter.send(adif(record("R3LT")))
    await hunter.say("/top smolensk")
    await hunter.press("Показывать мой")
    [event] = world.app.library.catalogue.find("smolensk", world.now)
    await world.go_to(event.period.end + 60)
    await world.restart()
    await world.go_to(event.period.end + 120)
    assert hunter.received.text.count("зачёт закончился") == 1
    assert world.person(ADMIN).received.text.count("You run this award") == 1


async def test_an_attached_list_serves_a_member_who_has_not_joined(world, me, chair, member):
    await keep(me, file_with("placeholder"))
    await keep(me, file_with(await roster_name(world)))
    link = (await me.press("Add to a group")).button("Choose")[1]
    await chair.say(f"/start {link.partition('=')[2]}")
    await attach(me, 2)
    await world.app.library.refresh()
    assert "+7" in (await member.say("/worth G4XZZ 40 cw")).text


async def test_the_event_leaves_the_group_when_its_owner_is_erased(world, club, member):
    await world.app.erasures.erase(1)
    await world.app.erasures.settle()
    await world.app.library.refresh()
    assert "Test Days" not in (await member.say("/events")).text
