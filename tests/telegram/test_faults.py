"""Trouble with Telegram, the disk and the workers ends in a retry or a clear message."""

import asyncio
import multiprocessing
import sqlite3
from contextlib import closing

import aiohttp
import pytest

from bot.chat import conversation
from bot.chat.commands import uploads
from bot.service.runtime import limits
from bot.storage.db import connection
from bot.telegram import dispatcher, serving
from bot.telegram.serving import Webhook
from tests.support.botapi import RefusedError
from tests.support.bots import free_port
from tests.support.samples import adif, invented_call, record

LOG = adif(record("RY3LAD"))
BIG = adif(*(record(invented_call(n)) for n in range(2000)))
FAULTS = [
    RefusedError(429, "Too Many Requests", retry_after=1),
    RefusedError(502, "Bad Gateway"),
    "drop",
    "html",
]


@pytest.mark.parametrize("method", ["sendMessage", "getFile"])
@pytest.mark.parametrize("fault", FAULTS, ids=str)
async def test_a_passing_fault_is_retried(api, me, method, fault):
    api.faults[method].append(fault)
    assert "100 / 430" in (await me.send(LOG)).text


async def test_a_time_out_is_retried(api, world, me, monkeypatch):
    monkeypatch.setattr(serving, "READ_SECONDS", 0.5)
    await world.restart()

    async def hang_once(method, _):
        if method == "sendMessage":
            api.gate = None
            await asyncio.Event().wait()

    api.gate = hang_once
    assert "100 / 430" in (await me.send(LOG)).text


async def test_a_download_is_retried_and_then_given_up(api, me):
    api.faults["file"] += ["drop", "html"]
    assert "100 / 430" in (await me.send(LOG)).text
    api.faults["file"] += ["html"] * 10
    assert "send it again" in (await me.send(BIG)).text


async def test_a_locked_database(world, me, monkeypatch):
    await me.send(LOG)
    monkeypatch.setattr(connection, "BUSY_SECONDS", 0.05)
    with closing(sqlite3.connect(world.app.db.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert "database is busy" in (await me.send(adif(record("R3LT")))).text
        assert "+50 → 150" in (await me.say("R3LT 20 cw")).text
    assert "150 / 430" in (await me.send(adif(record("R3LT")))).text


async def test_a_full_disk_leaves_nothing_of_the_import(world, me, monkeypatch):
    await me.send(LOG)
    log = adif(*(record(invented_call(n)) for n in range(1000)))
    with monkeypatch.context() as patch:
        patch.setattr(connection, "PRAGMAS", "PRAGMA max_page_count = 1;")  # the file cannot grow
        assert "disk is full" in (await me.send(log)).text
    assert "100 / 430" in (await me.say("/progress")).text
    assert "1000 new" in (await me.send(log)).text


async def test_a_dead_worker_is_replaced(me):
    await me.send(BIG)
    workers = multiprocessing.active_children()
    assert workers
    for worker in workers:
        worker.kill()
    assert "40,100 / 430" in (await me.send(BIG + record("RY3LAD"))).text


async def hold_downloads(api):
    """Makes every download wait until the returned event is set."""
    release = asyncio.Event()

    async def gate(method, _):
        if method == "file":
            await release.wait()

    api.gate = gate
    return release


async def test_one_user_is_served_in_order_and_others_meanwhile(api, world, me):
    release = await hold_downloads(api)
    other = world.person(2)
    me.post_file(LOG)
    me.post(text="/progress")
    other.post(text="/help")
    await api.until(lambda: other.received)
    assert not [sent for sent in me.received if not sent.text.startswith("⏳")]
    release.set()
    await world.settle()
    assert "100 / 430" in me.received[-1].text


async def test_long_work_shows_its_progress_in_one_message(api, world, me, monkeypatch):
    monkeypatch.setattr(conversation, "PROGRESS_SECONDS", 0.02)
    release = await hold_downloads(api)
    me.post_file(LOG)
    await api.until(lambda: me.received)
    release.set()
    await world.settle()
    *about_the_log, _what_is_chased = me.received
    assert len({sent.id for sent in about_the_log}) == 1
    assert about_the_log[0].text[0] == "⏳"
    assert "100 / 430" in about_the_log[-1].text


async def test_a_flood_is_told_once_and_starves_nobody(world, me, monkeypatch):
    monkeypatch.setattr(limits, "MESSAGES", (3, 60))
    monkeypatch.setattr(limits, "UPLOADS", (1, 600))
    for _ in range(10):
        me.post(text="/help")
    assert await world.person(2).say("/help")
    assert sorted("too many" in sent.text for sent in me.received) == [False, False, False, True]
    await me.send(LOG)
    assert "up to 3 in 1 min" in me.received.text
    assert "up to 1 files in 10 min, so I have not read this one" in (await me.send(LOG)).text
    russian = world.person(3, lang="ru")
    await russian.send(LOG)
    assert "до 1 файлов за 10 мин" in (await russian.send(LOG)).text
    world.now += 600
    assert "1 known" in (await me.send(LOG)).text


async def test_an_update_that_comes_twice_is_handled_once(api, world, me):
    await me.send(LOG)
    await me.send(adif(record("R3LT")))
    update = me.post(text="/undo")
    await world.settle()
    await world.stop()
    api.pending.append(update)
    await world.start()
    assert "100 / 430" in (await me.say("/progress")).text


@pytest.mark.parametrize(
    ("action", "words", "total"), [("file", "1 new", "170 / 430"), ("undo", "1 QSO removed", "100 / 430")]
)
async def test_work_that_was_stored_but_not_answered_is_answered_and_not_redone(
    api, world, me, monkeypatch, action, words, total
):
    monkeypatch.setattr(serving, "GRACE_SECONDS", 0)
    await me.send(LOG)
    await me.send(adif(record("R3LT")))
    answering = asyncio.Event()

    async def hang(method, _):
        if method == "sendMessage":
            answering.set()
            await asyncio.Event().wait()

    api.gate = hang
    if action == "file":
        me.post_file(adif(record("RA9CZZ")))
    else:
        me.post(text="/undo")
    await answering.wait()
    await world.stop()
    api.gate = None
    await world.start()
    await world.settle()
    assert words in me.received[-1].text
    assert total in (await me.say("/progress")).text


async def test_clean_stops_never_count_against_an_update(api, world, me, monkeypatch):
    monkeypatch.setattr(serving, "GRACE_SECONDS", 0)
    begun = asyncio.Event()
    take_file = uploads.take_file

    async def slow(*_):
        begun.set()
        await asyncio.Event().wait()

    monkeypatch.setattr(uploads, "take_file", slow)
    me.post_file(LOG)
    for _ in range(dispatcher.MAX_ATTEMPTS + 1):
        await begun.wait()
        await world.stop()
        begun.clear()
        await world.start()
    await world.stop()
    monkeypatch.setattr(uploads, "take_file", take_file)
    await world.start()
    await world.settle()
    assert "100 / 430" in me.received.text


async def test_the_webhook_wants_the_secret_and_records_before_it_confirms(api, world, me, monkeypatch):
    monkeypatch.setattr(serving, "GRACE_SECONDS", 0)
    port = free_port()
    hook = Webhook(f"http://127.0.0.1:{port}/hook", "127.0.0.1", port)
    await world.restart(webhook=hook)
    async with aiohttp.ClientSession() as session:
        for headers in ({}, {"X-Telegram-Bot-Api-Secret-Token": "guess"}):
            async with session.post(hook.url, json={"update_id": 1}, headers=headers) as response:
                assert response.status == 403
    await hold_downloads(api)
    me.post_file(LOG)
    await api.until(lambda: not api.pending)
    await world.stop()
    api.gate = None
    await world.start(webhook=hook)
    await world.settle()
    assert "100 / 430" in me.received.text


async def test_a_self_hosted_server_gives_larger_files_by_path(api, world, me, tmp_path):
    api.local_folder = tmp_path
    await world.restart(local_server=True)
    assert "100 / 430" in (await me.send(LOG, size=50 * 2**20)).text
    assert "file" not in api.calls
