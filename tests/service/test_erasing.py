"""/forget waits for nobody, and leaves nothing in any file."""

import asyncio
import sqlite3
from contextlib import closing, contextmanager

import pytest

from bot.chat.exchange import Reply
from bot.chat.reminders.sender import NotSentError
from bot.cli.main import main
from tests.support.samples import FIXTURES, adif, invented_call, record

LOG = adif(record("RY3LAD"), *(record(invented_call(n)) for n in range(4500)))
MINE = (b"DL5ZZZ", b"RY3LAD", b"RA6LZZ", b"RA1OZZ", invented_call(4400).encode())


def traces(world):
    """Returns those of the user's callsigns that are still somewhere in the data folder."""
    on_disk = b"".join(path.read_bytes() for path in world.data.rglob("*") if path.is_file())
    return [call for call in MINE if call in on_disk]


async def until_no_trace(world):
    async with asyncio.timeout(30):
        await world.app.erasures.settle()
        while traces(world):
            await asyncio.sleep(0.1)


@contextmanager
def held(world, statement):
    """Holds a transaction open, as an export or an import does."""
    with closing(sqlite3.connect(world.app.db.path, isolation_level=None)) as db:
        db.execute(statement)
        db.execute("SELECT count(*) FROM qsos").fetchone()
        yield


async def fill_and_ask_to_forget(world, me):
    """Stores every kind of data for the user, and a log for another, and stops at the Erase button."""
    await world.person(2).send(adif(record("RA9CZZ"), own="K0ZZZ"))
    await me.send(LOG)
    await me.send("RA1OZZ", "srr.txt")
    await me.press("SRR")
    for line in ("/answers RA6LZZ Taganrog", "RY3LAD 40 cw", "/top smolensk"):
        await me.say(line)
    await me.press("Show my callsign")
    await me.say("/forget")


async def test_every_file_is_overwritten_while_the_bot_runs(world, me):
    await fill_and_ask_to_forget(world, me)
    await me.press("Erase")
    await until_no_trace(world)
    assert "20 / 430" in (await world.person(2).say("/progress")).text


async def test_a_long_reader_delays_the_overwriting_and_nothing_else(world, me):
    await fill_and_ask_to_forget(world, me)
    with held(world, "BEGIN"):
        assert "being erased" in (await me.press("Erase")).text
        others_answer = await world.person(2).send(adif(record("R3LT", band="160m"), own="K0ZZZ"))
        assert "120 / 430" in others_answer.text
        assert "nothing about you" in (await me.say("/export all")).text
    await until_no_trace(world)


async def test_an_erasure_that_a_lock_and_a_stop_interrupt_is_finished_at_the_next_start(world, me):
    await fill_and_ask_to_forget(world, me)
    await world.app.db.write("PRAGMA busy_timeout = 50")
    with held(world, "BEGIN IMMEDIATE"):
        assert "being erased" in (await me.press("Erase")).text
        assert "DL5ZZZ" not in (await world.person(2).say("/top smolensk")).text
        await world.stop()
    assert traces(world)
    await world.start()
    assert "50 / 430" in (await me.send(adif(record("R3LT"), own="DL6ZZZ"))).text
    await until_no_trace(world)
    await world.restart()
    assert "50 / 430" in (await me.say("/progress")).text


async def test_the_database_that_a_restore_set_aside_loses_the_user_and_keeps_the_others(world, me):
    await fill_and_ask_to_forget(world, me)
    await world.stop()
    assert main(["backup", "copy.sqlite3"]) == 0
    assert main(["restore", "copy.sqlite3"]) == 0
    (world.data / "restoring.sqlite3.part").write_bytes(b"DL5ZZZ")
    await world.start()
    assert "could not clear" not in (await me.press("Erase")).text
    await until_no_trace(world)
    [aside] = world.data.glob("before-restore-*.sqlite3")
    with closing(sqlite3.connect(aside)) as db:
        assert db.execute("SELECT user, call FROM qsos").fetchall() == [(2, "RA9CZZ")]


async def test_a_copy_of_format_1_loses_the_user_and_keeps_its_format(world, me):
    aside = world.data / "before-restore-1.sqlite3"
    with closing(sqlite3.connect(aside)) as db:
        db.executescript((FIXTURES / "databases" / "format-1.sql").read_text(encoding="utf-8"))
    assert traces(world)
    await me.say("/forget")
    await me.press("Erase")
    await until_no_trace(world)
    with closing(sqlite3.connect(aside)) as db:
        assert db.execute("PRAGMA user_version").fetchall() == [(1,)]


@pytest.mark.parametrize("suffix", ["", "-wal"])
async def test_a_damaged_copy_is_kept_and_both_the_user_and_the_operator_are_told(world, me, caplog, suffix):
    (world.data / "before-restore-1.sqlite3").touch()
    damaged = world.data / f"before-restore-1.sqlite3{suffix}"
    damaged.write_bytes(b"DL5ZZZ" * 1000)
    await me.send(adif(record("RY3LAD")))
    await me.say("/forget")
    assert "may still hold your data" in (await me.press("Erase")).text
    assert "before-restore-1.sqlite3, which should be deleted" in caplog.text
    assert damaged.read_bytes() == b"DL5ZZZ" * 1000
    assert "nothing about you" in (await me.say("/export all")).text


async def test_nothing_is_announced_to_an_erased_user_until_they_write_again(world, me, monkeypatch):
    out = world.running.out
    turn = asyncio.Event()
    monkeypatch.setattr(out, "_wait_for_turn", turn.wait)
    waiting = asyncio.create_task(out.announce(1, Reply("from before")))
    await me.say("/forget")
    await me.press("Erase")
    with pytest.raises(NotSentError):
        await out.announce_once(1, Reply("from a list that was read before"))
    await me.say("/help")
    turn.set()
    with pytest.raises(NotSentError):
        await waiting
    await out.announce(1, Reply("something new"))
    assert me.received[-1].text == "something new"
