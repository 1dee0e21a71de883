"""A member list that an author attaches to their event serves all who hold it, and nobody else."""

import re
import shutil

import pytest

from bot.rules.loading import load_event
from bot.service.events import event_rosters, user_events
from bot.service.events.rosters import accept_roster, check_roster
from bot.service.runtime.context import OutOfDateError, RequestContext, profile_of
from bot.service.scores.progress import progress_in
from bot.storage import personal_data
from tests.support.bots import ADMIN
from tests.support.samples import adif, event_text, record

CLUB = "Fifth Ocean members"
ATTACH = f"For all who have my award: {CLUB}"
CALLS = ["F5AZZ", "F5BZZ", "F5CZZ"]
DRAFT_ID = "u-1a2b3c4d"


def log_of(own):
    return adif(*(record(call, "2026-12-10") for call in CALLS), own=own)


def file_with(roster, event_id="owl", title="Owl Days"):
    """Returns an event in which each member gives 7 of 50 points."""
    return event_text(
        id=event_id,
        title=title,
        period="{from: 2026-01-01, to: 2027-12-31}",
        stations=f"{{club: {{title: {CLUB}, roster: {roster}}}}}",
        points="[{station: club, value: 7}]",
    )


async def keep(person, text):
    await person.send(text, "e.yaml")
    return await person.press("Keep for me")


async def send_list(person, members):
    return await person.send("\n".join([*CALLS[:members], "G4XZZ", "G4YZZ", "G4ZZZ"]), "club.txt")


async def attach(person, members):
    await send_list(person, members)
    return await person.press(ATTACH)


async def points(person, title="Owl"):
    return int(re.search(r"(\d+)\D{1,12}50", (await person.say(f"/progress {title}")).text)[1])


async def context_of(world, user):
    return RequestContext(world.app, await profile_of(world.app, user), "test", world.now)


async def token_of(context):
    return (await check_roster(context, "\n".join(CALLS).encode())).token


async def roster_name(world):
    [event_id] = (await profile_of(world.app, 1)).owned_ids
    return f"{event_id}-1"


async def assert_no_list_is_left(world):
    assert await world.app.db.column("SELECT name FROM rosters") == []
    assert list(world.app.db.path.parent.glob("derived/rosters/*")) == []


@pytest.fixture
async def holder(world, me):
    """A user who has added the event of `me`, and has worked all of `CALLS`. Two of them are on its list."""
    await keep(me, file_with("placeholder"))
    saved = await keep(me, file_with(await roster_name(world)))
    link = re.search(r"\?start=([\w-]+)", (await me.press("Share", saved)).text)[1]
    person = world.person(2)
    await person.say(f"/start {link}")
    await person.send(log_of("DL2ZZZ"))
    await attach(me, 2)
    return person


async def test_scores_and_standings_follow_the_authors_list(world, me, holder):
    assert await points(holder) == 14
    assert "+7" in (await holder.say("G4XZZ 40 cw")).text
    await holder.say("/top Owl")
    await holder.press("Show my callsign")
    await world.settle()
    assert re.search(r"DL2ZZZ\D+14", (await me.say("/top Owl")).text)

    assert "The previous list had 5" in (await attach(me, 3)).text
    assert re.search(r"DL2ZZZ\D+21", (await me.say("/top Owl")).text)
    assert await points(holder) == 21

    await me.say("/rosters")
    await me.press("Remove from my award")
    assert f"{CLUB}: not loaded" in (await holder.say("/rosters")).text
    await assert_no_list_is_left(world)


async def test_a_lost_index_is_built_again(world, holder):
    shutil.rmtree(world.app.db.path.parent / "derived" / "rosters")
    assert f"{CLUB}: 5 calls" in (await holder.say("/rules Owl")).text


async def test_a_holders_own_list_serves_them_alone(world, me, holder):
    await me.say("/call DL1ZZZ")
    await me.send(log_of("DL1ZZZ"))
    assert ATTACH not in (await send_list(holder, 1)).labels
    await holder.press(f"{CLUB}, for me")
    assert (await points(holder), await points(me)) == (7, 14)


async def test_only_the_author_changes_it(world, holder):
    name = await roster_name(world)
    assert not [label for label in (await holder.say("/rosters")).labels if CLUB in label]
    context = await context_of(world, 2)
    token = await token_of(context)
    with pytest.raises(OutOfDateError):
        await event_rosters.attach(context, name.removesuffix("-1"), name, token)
    with pytest.raises(OutOfDateError):
        await event_rosters.attach(context, DRAFT_ID, name, token)
    with pytest.raises(OutOfDateError):
        await accept_roster(await context_of(world, ADMIN), name, token, shared=True)


async def test_another_event_that_names_it_gets_a_list_of_its_own(world, holder):
    await keep(holder, file_with(await roster_name(world), event_id="copy", title="Crow Days"))
    assert "14" not in (await holder.say("/progress Crow")).text
    await attach(holder, 3)
    assert (await points(holder, "Crow"), await points(holder)) == (21, 14)


async def test_it_is_never_named_by_its_id(world, me, holder):
    name = await roster_name(world)
    await me.say("/rosters")
    await me.press("Remove from my award")
    await holder.send(adif(record("RA3AZZ", "2026-12-11"), own="DL2ZZZ"))
    for text in ("/rosters", "/rules Owl", "/progress Owl", "/next Owl", "RA3AZZ 40 cw", "/settings club"):
        answer = await holder.say(text)
        assert name not in answer.text + "".join(answer.labels)
    assert CLUB in (await holder.say("/progress Owl")).text


async def test_it_serves_everyone_once_the_event_is_published(world, me, holder):
    admin = world.person(ADMIN)
    await admin.say("/shared")
    await admin.press("Owl")
    await admin.press("Publish for all")
    await world.app.erasures.erase(1)
    stranger = world.person(3)
    await stranger.send(log_of("DL3ZZZ"))
    assert (await points(stranger), await points(holder)) == (14, 14)
    await send_list(admin, 3)
    await admin.press(f"{CLUB}, for everyone")
    assert await points(stranger) == 21


async def test_it_is_exported_and_erased_with_its_author(world, holder):
    [row] = (await personal_data.describe(world.app.db, 1))["rosters"]
    assert "F5AZZ" in row["body"]
    await world.app.erasures.erase(1)
    await world.app.erasures.settle()
    await assert_no_list_is_left(world)


async def test_it_is_deleted_with_the_event(world, holder):
    name = await roster_name(world)
    await user_events.remove(await context_of(world, 1), name.removesuffix("-1"))
    await assert_no_list_is_left(world)


async def test_a_draft_has_lists_before_it_is_saved(world, me):
    await me.send(log_of("DL1ZZZ"))
    context = await context_of(world, 1)
    first, second = f"{DRAFT_ID}-1", f"{DRAFT_ID}-2"
    for name in (first, second):
        assert await event_rosters.attach(context, DRAFT_ID, name, await token_of(context)) == 3
    progress = await progress_in(context, load_event(file_with(first, DRAFT_ID).encode()))
    assert progress.lead.goal.have == 21
    await event_rosters.keep_only(context, DRAFT_ID, [second])
    assert await event_rosters.attached(context, DRAFT_ID) == {second: 3}
    await event_rosters.keep_only(context, DRAFT_ID, [])
    await assert_no_list_is_left(world)


async def test_the_limit_stops_a_new_list_and_not_a_replacement(world, me, holder, monkeypatch):
    monkeypatch.setattr(event_rosters, "MOST_ATTACHED", 1)
    await keep(me, file_with(f"{DRAFT_ID}-1", event_id="crow", title="Crow Days").replace(CLUB, "Crows"))
    await send_list(me, 3)
    assert "the limit" in (await me.press("my award: Crows")).text
    await attach(me, 1)
    assert await points(holder) == 7


async def test_a_list_whose_event_is_gone_is_not_named_by_its_id(world, holder):
    name = await roster_name(world)
    await send_list(holder, 1)
    await holder.press(f"{CLUB}, for me")
    await user_events.remove(await context_of(world, 1), name.removesuffix("-1"))
    assert "an award’s own list: 4 calls" in (await holder.say("/rosters")).text
