"""The bot takes uploads as QLog and WSJT-X 3 really send them, and tells how to set each program up."""

import json
import time

import pytest

from bot.feeds import logger
from tests.feeds.test_logger import TODAY, client, told  # noqa: F401
from tests.support.nodes import eventually
from tests.support.samples import invented_call, record

# ruff: noqa: F811


async def test_a_skipped_record_does_not_block_the_queue_and_the_user_hears_of_it(world, client, me):
    body = {"key": client.key, "string": record("R3LT", TODAY, qso_complete="N")}
    status, text = await client.ask("/api/qso", json.dumps(body))
    assert (status, json.loads(text)["status"], json.loads(text)["adif_errors"]) == (201, "created", 1)
    await eventually(lambda: "1 record that I could not count" in me.received.text)
    assert "deleted or incomplete: R3LT 20261218" in me.received[-1].text

    for number in range(7):
        assert await client.push(f"<call:5>R{number}AAA<eor>") == 201
    assert await client.push("<call:4>R3LC<eor>" + record("RY3LAD", TODAY)) == 201
    before = len(me.received)
    await world.feeding.skipped.tell(everyone=True)
    [message] = me.received[before:]
    assert "8 records" in message.text
    assert "no date: R0AAA; R1AAA; R2AAA; R3AAA; R4AAA and 3 more" in message.text
    assert "DL5ZZZ · 1 QSO" in (await me.say("/progress")).text


async def test_a_whole_log_at_one_qso_a_request_is_slowed_and_gets_through(world, client, me, monkeypatch):
    monkeypatch.setattr(logger, "REQUESTS", 2)
    started = time.monotonic()
    for number in range(6):
        assert await client.push(record(invented_call(number), f"2026-12-17 1{number}:00")) == 201
    assert time.monotonic() - started >= 4 * logger.PACE_SECONDS
    await told(world, me)
    assert "DL5ZZZ · 6 QSOs" in (await me.say("/progress")).text


@pytest.mark.parametrize("comment", ['a 5" dish', "C:\\wsjt\\", '"}', "a\\b\\t\\n\\r"])
async def test_wsjtx_does_not_escape_its_json(world, client, me, comment):
    adif = f"<comment:{len(comment)}>{comment} {record('RY3LAD', TODAY).strip()}"
    body = f'{{"key":"{client.key}","station_profile_id":"1","type":"adif","string":"{adif}"}}'
    assert (await client.ask("/api/qso", body))[0] == 201
    assert "RY3LAD 20m CW\n+100" in (await told(world, me)).text


@pytest.mark.parametrize(
    ("program", "step"),
    [
        ("WSJT-X 3", "Settings, Advanced"),
        ("JTDX, WSJT-X 2", "Enable logged contact ADIF broadcast"),
        ("N1MM", "Install WaveLogGate. Enter the address http://127.0.0.1"),
        ("GridTracker", "Settings, Logging, Cloudlog"),
        ("QLog", "sends nothing by itself"),
        ("UR5EQF, LogHX", "send me the file"),
        ("Another one", "/api/qso"),
    ],
)
async def test_connect_gives_one_programs_steps_and_keeps_the_key(client, me, program, step):
    assert "Which program do you use?" in me.last.text
    assert step in (await me.press(program)).text
    assert await client.push(record("R3LT")) == 201
