"""The real `qsobot run` starts, stops and crashes without losing or repeating anything."""

import asyncio
import os
import random
import sqlite3
import time
from contextlib import closing

import pytest

from bot.radio.qso import iso_time
from bot.telegram.dispatcher import MAX_ATTEMPTS
from tests.support.botapi import TOKEN
from tests.support.bots import ROOT, BotProcess
from tests.support.people import Person
from tests.support.samples import adif, event_text, invented_call, record

LOG = adif(record("RY3LAD"), record("R3LT"))


async def test_progress_survives_a_restart_and_the_log_holds_no_secrets(api, bot):
    me = Person(api, 1)
    await bot.start()
    api.faults["file"] += ["drop", "html"]
    assert "150 / 430" in (await me.send(LOG)).text
    assert "+100 → 250 of 430" in (await me.say("RY3LAD 40 cw 2026-06-02")).text
    assert await bot.stop() == 0
    before = len(me.received)
    me.post(text="/progress")  # while the bot is down
    await bot.start()
    assert "150 / 430" in (await api.until(lambda: me.received[before:]))[0].text
    assert await bot.stop() == 0
    assert "Stopped" in bot.log
    assert not [
        word for word in (TOKEN.partition(":")[2], "RY3LAD", "DL5ZZZ", "Traceback") if word in bot.log
    ]


async def test_sigterm_finishes_the_upload_in_hand(api, bot):
    await bot.start()

    async def stop_during_download(method, _):
        if method == "file":
            bot.process.terminate()
            await asyncio.sleep(0.3)

    api.gate = stop_during_download
    assert "150 / 430" in (await Person(api, 1).send(LOG)).text
    assert await bot.process.wait() == 0


async def test_a_start_is_announced_in_real_time_for_a_file_dropped_in(api, bot, tmp_path):
    bot.settings["QSOBOT_EVENTS_DIR"] = str(tmp_path)
    me = Person(api, 1)
    await bot.start()
    await me.say("/remind on")
    start = int(time.time()) + 3
    (tmp_path / "soon.yaml").write_text(event_text(period=f"{{from: {iso_time(start)}}}"))
    await api.until(lambda: "has started" in me.received.text)
    assert time.time() >= start


async def one_line_of(process):
    """Launches a bot that must fail to start, and returns the one line that it prints."""
    await process.launch()
    assert await asyncio.wait_for(process.process.wait(), 60) == 1
    [line] = process.log.splitlines()
    return line


async def test_a_wrong_token(api, bot):
    api.token = "1:other"
    assert "rejects TELEGRAM_BOT_TOKEN" in await one_line_of(bot)


async def test_a_token_revoked_later(api, bot):
    await bot.start()
    api.token = "1:other"
    Person(api, 1).post(text="/help")
    assert await asyncio.wait_for(bot.process.wait(), 60) == 1
    assert "rejects TELEGRAM_BOT_TOKEN" in bot.log.splitlines()[-1]
    assert "Traceback" not in bot.log


async def test_a_second_instance(api, bot, tmp_path):
    await bot.start()
    (tmp_path / "other").mkdir()
    assert "another qsobot is running" in await one_line_of(
        BotProcess(api, tmp_path / "other", QSOBOT_DATA_DIR=str(bot.data))
    )


async def test_a_database_from_a_newer_release(bot):
    bot.data.mkdir()
    with closing(sqlite3.connect(bot.data / "qsobot.sqlite3")) as db:
        db.execute("PRAGMA user_version = 999")
    assert "newer qsobot" in await one_line_of(bot)


async def confirm_undo(person):
    person.post(text="/undo")
    await person.api.until(lambda: "Yes, undo it" in person.received.labels)
    person.post_press(*person.received.button("Yes, undo it"))


async def test_kills_at_random_moments_change_no_total(api, bot, tmp_path):
    """Each user's clean total is 20 points for each of 4000 stations; the third upload is undone."""
    rng = random.Random(73)
    people = [Person(api, user) for user in range(1, 4)]
    listeners = [Person(api, user) for user in range(100, 130)]
    bot.settings["QSOBOT_EVENTS_DIR"] = str(tmp_path)
    await bot.start()
    await asyncio.gather(*(person.say("/remind on") for person in listeners))
    (tmp_path / "soon.yaml").write_text(event_text(period=f"{{from: {iso_time(int(time.time()) + 1)}}}"))
    uploads = [
        adif(*(record(invented_call(n)) for n in range(start, start + 2500))) for start in (0, 1500, 3000)
    ]
    kills = 0
    for upload in [*uploads, None]:
        for person in people:
            if upload:
                person.post_file(upload)
            else:
                await confirm_undo(person)
        await asyncio.sleep(rng.uniform(0.05, 1.0))
        await bot.kill()
        kills += 1
        await bot.start()
    for person in people:
        person.post(text="/progress smolensk")
        await api.until(lambda person=person: "\nDL5ZZZ: " in person.received.text)
        assert "DL5ZZZ: 80,000 points" in person.received[-1].text
    await api.until(lambda: all("has started" in person.received.text for person in listeners))
    # Only a message that was in flight at a kill can come twice.
    assert (
        sum(person.received.text.count("has started") for person in listeners) <= len(listeners) + kills * 6
    )
    await bot.stop()
    with closing(sqlite3.connect(bot.data / "qsobot.sqlite3")) as db:
        assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        assert db.execute("SELECT count(*) FROM imports").fetchone() == (2 * len(people),)


@pytest.mark.parametrize(
    ("name", "kept", "junk", "way_out"),
    [
        ("qsobot.sqlite3", 0, b"", "qsobot restore"),
        ("qsobot.sqlite3", 5000, b"", "qsobot restore"),
        ("inbox.sqlite3", 0, b"damaged!", "delete it"),
        ("inbox.sqlite3", 4096, b"damaged!", "delete it"),
    ],
)
async def test_a_damaged_file_is_named_with_the_way_out(world, bot, name, kept, junk, way_out):
    await world.stop()
    path = bot.data / name
    damaged = path.read_bytes()[:kept] + junk * 1024
    path.write_bytes(damaged)
    line = await one_line_of(bot)
    assert line.startswith(f"qsobot: {path} is "), line
    assert way_out in line, line
    assert path.read_bytes() == damaged


@pytest.mark.parametrize("method", ["sendMessage", "file"])
async def test_kills_while_telegram_is_waited_for_do_not_count_against_an_update(api, bot, method):
    reached = asyncio.Event()

    async def hang(called, _):
        if called == method:
            reached.set()
            await asyncio.Event().wait()

    api.gate = hang
    me = Person(api, 1)
    me.post_file(LOG)
    for _ in range(MAX_ATTEMPTS):
        await bot.launch()
        await asyncio.wait_for(reached.wait(), 60)
        await bot.kill()
        reached.clear()
    api.gate = None
    await bot.start()
    assert "150 / 430" in (await api.until(lambda: me.received)).text


async def test_an_update_that_keeps_crashing_the_bot_is_set_aside(api, bot, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import os\nfrom bot.service.logbook import uploads\nuploads.import_log = lambda *_: os._exit(9)\n"
    )
    bot.settings["PYTHONPATH"] = os.pathsep.join([str(ROOT), str(tmp_path)])
    me = Person(api, 1)
    me.post_file(LOG)
    me.post(text="/help")
    for _ in range(MAX_ATTEMPTS):
        await bot.launch()
        assert await asyncio.wait_for(bot.process.wait(), 60) == 9
    await bot.start()
    await api.until(lambda: len(me.received) == 2)
    assert "set it aside" in me.received[0].text
    assert "/progress" in me.received[1].text
