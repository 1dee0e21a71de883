"""The bot takes QSOs as logging programs upload them."""

import asyncio
import io
import json
import re
import sqlite3
from contextlib import closing

import aiohttp
import pytest

from bot.chat import arrivals
from bot.feeds import logger
from bot.feeds.running import Feeds
from bot.service.logbook.pushing import Pushes
from tests.support.bots import free_port, is_listening
from tests.support.nodes import eventually
from tests.support.people import Answer, Person
from tests.support.samples import adif, invented_call, record

TODAY = "2026-12-18 11:00"


class Logger:
    """Plays a logging program that speaks Wavelog's API."""

    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}"
        self.key = ""

    async def connect(self, person):
        self.key = re.search(r"Key: (\w+)", (await person.say("/connect")).text)[1]

    async def ask(self, path, data=None, method="POST"):
        async with aiohttp.request(
            method, self.url + path, data=data and io.BytesIO(data.encode())
        ) as response:
            return response.status, await response.text()

    async def push(self, string, path="/api/qso", **more):
        body = {"key": self.key, "station_profile_id": 1, "type": "adif", "string": string} | more
        status, text = await self.ask(path, json.dumps(body))
        assert ("created" in text) == (status == 201)
        return status


@pytest.fixture
async def client(world, me, monkeypatch):
    monkeypatch.setattr(arrivals, "QUIET_SECONDS", 600)
    port = free_port()
    client = Logger(port)
    world.feeds = Feeds(logger_url=client.url, logger_port=port)
    await world.restart()
    await me.say("/call DL5ZZZ")
    await client.connect(me)
    return client


async def told(world, me):
    """Lets the uploads be imported, and returns what the user is then told of them."""
    before = len(me.received)
    await world.feeding.pushes.settle()
    await world.feeding.arrivals.tell(everyone=True)
    return Answer(me.received[before:])


@pytest.mark.parametrize(("before", "after"), [("", ""), ("/index.php", "/"), ("/log/index.php", "")])
async def test_the_handshake(client, me, before, after):
    for method in ("GET", "POST"):
        status, text = await client.ask(f"{before}/api/auth/{client.key}{after}", method=method)
        assert status == 200
        assert text == "<auth><status>Valid</status><rights>rw</rights></auth>"
        [station] = json.loads(
            (await client.ask(f"{before}/api/station_info/{client.key}{after}", method=method))[1]
        )
        assert station["station_id"] == "1"
        assert station["station_callsign"] == "DL5ZZZ"
    assert await client.push(record("RY3LAD"), f"{before}/api/qso/true{after}") == 201
    assert "no QSOs" in (await me.say("/progress")).text
    status, text = await client.ask(f"{before}/api/auth/nope{after}")
    assert status == 200
    assert "<message>" in text
    assert "Valid" not in text
    assert (await client.ask(f"{before}/api/station_info/nope{after}"))[0] == 401


async def test_a_qso_that_gains_gets_one_short_message_and_another_none(world, client, me):
    assert await client.push(record("R3LT", TODAY)) == 201
    assert (await told(world, me)).text == "✍️ From your logger: R3LT 20m CW\n+50 Smolensk Wall 430: 380 to go"
    for again in (record("R3LT", TODAY), record("F5ZZZ", TODAY)):
        assert await client.push(again, station_profile_id="1") == 201
    assert await told(world, me) == []


async def test_a_burst_gets_one_message_with_the_award_in_it(world, client, me):
    await asyncio.gather(
        *(client.push(record("RY3LAD", TODAY, band)) for band in ("10m", "15m", "20m", "40m", "80m"))
    )
    [sent] = await told(world, me)
    assert "5 QSOs\n+500 Smolensk Wall 430" in sent.text
    assert "🏆" in sent.text


async def test_the_daily_file_counts_nothing_twice_and_corrects(world, client, me):
    day = [record(call, f"2026-12-18 1{n}:00") for n, call in enumerate(("R3LT", "RY3LAF"))]
    day.append(record("R3LBF", "2026-12-18 09:00"))
    for qso in day:
        await client.push(qso)
    await told(world, me)
    answer = await me.send(adif(*day).replace("RY3LAF", "RY3LAD"))
    assert "0 new" in answer.text
    assert "RY3LAF → RY3LAD" in answer.text
    assert "200 / 430" in answer.text
    await client.push(day[0])
    assert "DL5ZZZ · 3 QSOs" in (await me.say("/progress")).text


async def test_a_qso_that_the_daily_file_lacks_is_offered_for_removal_once(world, client, me):
    day = [record("R3LT", "2026-12-18 09:00"), record("RY3LAD", "2026-12-18 10:00")]
    for qso in (*day, record("R3LBF", TODAY)):
        await client.push(qso)
    await told(world, me)
    answer = await me.send(adif(*day))
    assert "not in this file" in answer.text
    assert "R3LBF" in answer.text
    assert "200 / 430" in answer.text
    assert "not in this file" not in (await me.send(adif(*day))).text
    await me.press_data(answer[0].id, answer.button("Remove")[1])
    assert "150 / 430" in (await me.say("/progress")).text


async def test_another_own_call_is_pointed_out_once(world, client, me):
    await client.push(record("R3LT", TODAY, station_callsign="UA1ZZZ"))
    me.last = answer = await told(world, me)
    assert "do not count for DL5ZZZ" in answer.text
    await client.push(record("R3LBF", TODAY, station_callsign="UA1ZZZ"))
    assert await told(world, me) == []
    assert "100 / 430" in (await me.press("UA1ZZZ is mine")).text


async def test_with_no_own_call_the_last_step_is_told_and_the_call_asked_for(world, client):
    new = world.person(2)
    await client.connect(new)
    for band in ("10m", "15m", "20m", "40m"):
        await client.push(record("RY3LAD", TODAY, band))
    await told(world, new)
    for call in ("R3LT", "R3LBF"):
        await client.push(record(call, TODAY))
    text = (await told(world, new)).text
    assert "+100 Smolensk Wall 430: that completes it" in text
    assert "/call" in text


async def test_a_key_is_stored_as_a_hash_and_can_be_replaced_or_lost(world, client, me):
    old = client.key
    await client.connect(me)
    assert await client.push(record("R3LT"), key=client.key) == 201
    for wrong_key in (old, 7, None):
        assert await client.push(record("R3LT"), key=wrong_key) == 401
    assert not [
        path for path in world.data.rglob("*") if path.is_file() and client.key.encode() in path.read_bytes()
    ]
    await me.press("Switch the key off")
    assert await client.push(record("R3LT")) == 401
    await client.connect(me)
    await me.say("/forget")
    await me.press("Erase")
    assert await client.push(record("R3LT")) == 401


async def test_what_is_refused(client, monkeypatch, world):
    too_many = "".join(record(invented_call(number)) for number in range(1001))
    assert await client.push("hello") == 400
    assert await client.push("<call:4>R3LT<eor>") == 201
    assert await client.push(too_many) == 413
    assert await client.push("x" * 2**20) == 413
    assert [(await client.ask("/api/qso", body))[0] for body in ("{", "[]", "[" * 9000)] == [400] * 3
    assert (await client.ask("/api/get_contacts_adif", "{}"))[0] == 404
    for _ in range(logger.REQUESTS - 3):
        await client.push("")
    assert await client.push(record("R3LT") * 500) == 429
    world.now += logger.SECONDS
    assert await client.push(record("R3LT")) == 201


async def test_an_accepted_qso_survives_a_kill_and_no_key_is_logged(api, bot):
    port = free_port()
    client = Logger(port)
    me = Person(api, 1)
    bot.settings |= {"QSOBOT_LOGGER_URL": client.url, "QSOBOT_LOGGER_PORT": str(port)}
    await bot.start()
    await eventually(lambda: is_listening(port))
    await me.say("/call DL5ZZZ")
    await client.connect(me)
    await client.ask(f"/api/auth/{client.key}")
    _, writer = await asyncio.open_connection("127.0.0.1", port)
    writer.write(f"GET /api/auth/{client.key} BAD\r\n\r\n".encode())
    writer.close()
    with closing(sqlite3.connect(bot.data / "qsobot.sqlite3")) as other:
        other.execute("BEGIN IMMEDIATE")
        assert await client.push(record("RY3LAD", TODAY)) == 201
        await bot.kill()
    await bot.start()
    await api.until(lambda: "From your logger" in me.received.text)
    assert client.key not in bot.log


async def test_without_an_address_connect_says_so(me):
    assert "takes no uploads" in (await me.say("/connect")).text


async def test_nothing_is_parsed_without_a_valid_key(client, monkeypatch):
    monkeypatch.setattr(logger, "read_pushed", None)
    assert await client.push(record("R3LT") * 5000, key="wrong") == 401
    assert (await client.ask("/api/qso", json.dumps({"string": [[]] * 100_000})))[0] == 401


async def test_the_key_is_found_wherever_and_however_it_is_written(client):
    string = record("R3LT", comment='"key":"wrong"') + " " * 200_000
    body = json.dumps({"string": string, "key": f" {client.key}\n"}, indent=4)
    assert (await client.ask("//index.php//api//qso//", "\ufeff" + body))[0] == 201
    assert (await client.ask("/api/qso", body[:-1]))[0] == 400


async def test_each_refusal_names_its_own_limit_in_both_languages(client, monkeypatch):
    async def reason_for(string):
        _, text = await client.ask("/api/qso", json.dumps({"key": client.key, "string": string}))
        answer = json.loads(text)
        assert answer["messages"] == [answer["reason"]]
        return answer["reason"]

    assert re.search("up to 1 MB.*до 1 МБ", await reason_for("x" * 2**20))
    assert re.search("up to 1000 QSOs.*до 1000 QSO", await reason_for(record("R3LT") * 1001))
    monkeypatch.setattr(logger, "MOST_UNDER_WAY", 0)
    assert re.search("Up to 0 of your uploads.*до 0 ваших", await reason_for(""))
    monkeypatch.setattr(logger, "REQUESTS", 2)
    assert re.search("2 uploads in 10 minutes.*2 отправок за 10 минут", await reason_for("x" * 20_000))


async def forget(me):
    await me.say("/forget")
    return await me.press("Erase")


async def test_no_summary_comes_after_forget_even_to_a_user_who_returns(world, client, me):
    await client.push(record("RY3LAD", TODAY))
    await forget(me)
    await client.connect(me)
    assert await told(world, me) == []


@pytest.mark.parametrize("takes_uploads", [True, False])
async def test_forget_erases_an_upload_that_waits(world, client, me, monkeypatch, takes_uploads):
    feeds = world.feeds
    monkeypatch.setattr(logger, "_IMPORT_SECONDS", 0)
    with monkeypatch.context() as patch:
        patch.setattr(Pushes, "_import_with_retries", lambda *_: asyncio.Event().wait())
        assert await client.push(record("RA9CZZ", TODAY)) == 201
    if not takes_uploads:
        world.feeds = Feeds()
        await world.restart()
    await forget(me)
    assert not [path for path in world.data.glob("pushes*") if b"RA9CZZ" in path.read_bytes()]
    await me.send(adif(record("R3LT")))
    world.feeds = feeds
    await world.restart()
    assert await told(world, me) == []
    assert "RA9CZZ" not in (await me.say("/log")).text


async def test_an_upload_that_is_tried_again_after_forget_is_not_imported(world, client, me, monkeypatch):
    may_go_on = asyncio.Event()
    real_import = Pushes._import

    async def late_import(pushes, waiting):
        await may_go_on.wait()
        await real_import(pushes, waiting)

    monkeypatch.setattr(logger, "_IMPORT_SECONDS", 0)
    monkeypatch.setattr(Pushes, "_import", late_import)
    await client.push(record("RY3LAD", TODAY))
    await forget(me)
    await me.send(adif(record("R3LT")))
    may_go_on.set()
    assert await told(world, me) == []
    assert "DL5ZZZ · 1 QSO" in (await me.say("/progress")).text
