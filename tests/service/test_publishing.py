"""New events and rosters come from the folder, the chat and the web."""

import asyncio

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as LoopbackServer

from bot.radio.qso import DAY
from bot.service.events import roster_downloads
from bot.service.events.roster_downloads import RosterDownloads
from tests.support.bots import ADMIN
from tests.support.samples import adif, event_text, invented_call, record

JANUARY = adif(record("RA3AZZ", "2027-01-11"))
WARD = adif(record("RA9CZZ", "2024-04-18"), record("RA4PZZ", "2024-04-18"))


async def test_a_file_in_the_folder_is_taken_up_and_a_broken_edit_changes_nothing(world, me):
    await me.send(JANUARY)
    path = world.events / "test.yaml"
    path.write_text(event_text())
    await world.look_at_folder()
    assert "10 / 50" in (await me.say("/progress test")).text
    path.write_text(event_text(points="[{station: nobody, value: 1}]"))
    await world.look_at_folder()
    await world.api.until(lambda: "line 6, points[1].station" in world.person(ADMIN).received.text)
    await world.restart()
    assert "10 / 50" in (await me.say("/progress test")).text
    path.unlink()
    await world.look_at_folder()
    assert "no award called" in (await me.say("/progress test")).text


async def test_the_same_id_replaces_a_shipped_event(world, me):
    (world.events / "mine.yml").write_text(event_text(id="navy-325"))
    await world.look_at_folder()
    assert "Test Days" in (await me.say("/rules navy-325")).text


async def test_an_admin_previews_publishes_replaces_and_withdraws(world, me):
    admin = world.person(ADMIN)
    await me.send(JANUARY)
    preview = await admin.send(
        event_text(examples="[{call: RA3AZZ, points: 10}]").encode("utf-16"), "days.txt"
    )
    assert "RA3AZZ, RA3BZZ: 10" in preview.text
    assert "its example is right" in preview.text
    assert "no award called" in (await me.say("/rules test")).text
    await admin.press("Publish")
    await world.restart()
    assert "10 / 50" in (await me.say("/progress test")).text

    refusal = await admin.say(event_text(examples="[{call: RA3AZZ, points: 7}]"))
    assert "line 8, examples[1]: the rules give this QSO 10" in refusal.text
    assert "will replace" in (await admin.say(event_text(awards="{diploma: {points: 70}}"))).text
    await admin.press("Publish")
    assert "out of date" in (await admin.press("Publish", preview)).toast
    assert "10 / 70" in (await me.say("/progress test")).text

    await admin.say("/withdraw test")
    await admin.press("Withdraw")
    await world.restart()
    assert "no award called" in (await me.say("/progress test")).text


async def test_others_can_check_a_file_but_not_publish(world, me):
    answer = await me.send(event_text(), "days.yaml")
    assert "Only this bot's admins" in answer.text
    assert "Publish" not in answer.labels
    assert "Only this bot's admins" in (await me.say("/withdraw smolensk")).text
    assert "Only this bot's admins" in (await me.say("/stats")).text
    assert "Test Days" not in (await world.person(ADMIN).say("/events")).text


async def test_a_users_list_is_theirs_alone_and_an_admins_is_everyones(world, me):
    other = world.person(2)
    admin = world.person(ADMIN)
    for person in (me, other):
        await person.send(WARD)
    offer = await me.send("Позывной;Имя\r\nRA9CZZ;Иван\r\nRA4PZZ;Пётр\r\n".encode("cp1251"), "srr.csv")
    assert not [label for label in offer.labels if "everyone" in label]
    assert "200 / 2024" in (await me.press("SRR")).text
    assert "0 points\n❔ Up to 200" in (await other.say("/progress 2024")).text
    await admin.send("RA9CZZ\n")
    await admin.press("SRR members, for everyone")
    await world.restart()
    answer = await other.say("/progress 2024")
    assert "100 / 2024" in answer.text
    assert "List of SRR members: 18 Dec 2026" in answer.text
    assert "200 / 2024" in (await me.say("/progress 2024")).text
    await me.say("/rosters")
    await me.press("Remove my list")
    assert "100 / 2024" in (await me.say("/progress 2024")).text


@pytest.fixture
async def site(world):
    """Moves the SRR roster's address to loopback. It serves `site["answer"]` and counts `site["hits"]`."""
    state = {"answer": "\n".join(["RA9CZZ", *map(invented_call, range(9))]), "hits": 0}

    async def serve(_):
        state["hits"] += 1
        if state["answer"] == "slow":
            await asyncio.Event().wait()
        if state["answer"] == 500:
            return web.Response(status=500)
        return web.Response(text=state["answer"])

    app = web.Application()
    app.router.add_get("/srr.txt", serve)
    async with LoopbackServer(app, host="127.0.0.1") as server:
        (world.events / "rosters.yaml").write_text(
            f"srr: {{title: SRR members, url: '{server.make_url('/srr.txt')}'}}"
        )
        await world.look_at_folder()
        assert all(
            source.url is None or "//127.0.0.1:" in source.url
            for source in world.app.library.catalogue.sources.values()
        )
        yield state


async def test_a_list_is_downloaded_at_start_unless_offline(world, me, site):
    await me.send(WARD)
    await world.restart()
    assert "Up to 200" in (await me.say("/progress 2024")).text
    assert site["hits"] == 0
    await world.restart(offline=False)
    async with asyncio.timeout(30):
        while "srr" not in world.app.library.catalogue.rosters:
            await asyncio.sleep(0.02)
    assert "100 / 2024" in (await me.say("/progress 2024")).text


@pytest.mark.parametrize(
    "bad",
    [500, "<html>RA4PZZ</html>", "", "RA4PZZ\nRA3AZZ\n", "slow", "RA4PZZ\n" * 1_000_000],
    ids=lambda bad: str(bad)[:8],
)
async def test_a_bad_download_never_replaces_the_last_good_list(world, site, bad, monkeypatch):
    library = world.app.library
    downloads = RosterDownloads(world.app.db, library, lambda: world.now)
    for _ in range(2):
        await downloads.run_due()
    good = library.catalogue.rosters["srr"]
    assert len(good.members) == 10
    assert site["hits"] == 1

    good_answer = site["answer"]
    site["answer"] = bad
    world.now += DAY
    with monkeypatch.context() as patch:
        patch.setattr(roster_downloads, "TIMEOUT_SECONDS", 0.5 if bad == "slow" else 30)
        await downloads.run_due()
    assert library.catalogue.rosters["srr"] is good

    site["answer"] = good_answer + "\nRA4PZZ"
    world.now += DAY
    await downloads.run_due()
    assert len(library.catalogue.rosters["srr"].members) == 11
