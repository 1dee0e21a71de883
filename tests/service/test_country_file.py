"""The country file is fetched weekly, here from a server on loopback."""

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as LoopbackServer

from bot.radio.countries import shipped_country_file
from bot.radio.qso import DAY
from bot.service.runtime.country_downloads import CountryDownloads
from tests.support.samples import adif, invented_call, record

SHIPPED = shipped_country_file().read_bytes()
NEWER = SHIPPED.replace(b"=3Y/LB5SH", b"=3Y/LB5SH =DL1ZZZ", 1)
"""A country file that puts DL1ZZZ on Bouvet."""


@pytest.fixture
async def site(world):
    """Serves `site["answer"]` and counts the `site["hits"]`. `site["start"]()` makes a downloader of it."""
    state = {"answer": NEWER, "hits": 0}

    async def serve(_):
        state["hits"] += 1
        if state["answer"] == 500:
            return web.Response(status=500)
        return web.Response(body=state["answer"])

    app = web.Application()
    app.router.add_get("/cty.csv", serve)
    async with LoopbackServer(app, host="127.0.0.1") as server:
        state["start"] = lambda: CountryDownloads(
            world.data, str(server.make_url("/cty.csv")), lambda: world.now
        )
        yield state


async def test_a_call_that_is_newer_than_the_shipped_file(me):
    assert "Bouvet" in (await me.say("3Y0K")).text


@pytest.mark.parametrize("others", [1, 2000], ids=["in a thread", "in a worker"])
async def test_a_new_file_changes_answers_and_totals_and_outlives_a_restart(world, me, site, others):
    await me.send(adif(record("DL1ZZZ"), *(record(invented_call(n, "DL2")) for n in range(others))))
    assert "Mixed: 0 of 100 countries confirmed (1 worked)" in (await me.say("/progress dxcc")).text
    await site["start"]().run_due()
    assert "Mixed: 0 of 100 countries confirmed (2 worked)" in (await me.say("/progress dxcc")).text
    await world.restart()
    assert "Bouvet" in (await me.say("DL1ZZZ")).text
    downloads = site["start"]()
    for days, hits in ((6, 1), (1, 2)):
        world.now += days * DAY
        await downloads.run_due()
        assert site["hits"] == hits


@pytest.mark.parametrize(
    "bad",
    [500, b"", b"<html>moved</html>", SHIPPED[: len(SHIPPED) // 2], SHIPPED[:-9], SHIPPED * 60],
    ids=["an error", "empty", "a web page", "half", "no last line end", "too large"],
)
async def test_a_bad_download_never_replaces_a_good_file(world, me, site, bad):
    downloads = site["start"]()
    await downloads.run_due()
    site["answer"] = bad
    world.now += 7 * DAY
    await downloads.run_due()
    assert site["hits"] == 2
    assert "Bouvet" in (await me.say("DL1ZZZ")).text


async def test_a_new_file_changes_the_hints_too(me, site):
    await me.send(adif(record("DL1ZZZ")))
    assert "TF" in (await me.say("/next waz")).text
    site["answer"] = SHIPPED.replace(b"\nTF,Iceland,", b"\nTF9,Iceland,")
    await site["start"]().run_due()
    assert "TF9" in (await me.say("/next waz")).text
