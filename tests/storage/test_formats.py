"""Databases of every format version open whole, and backups restore."""

import asyncio
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.cli.main import main
from bot.logs.reader import read_log
from bot.storage import personal_data
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME, MIGRATIONS, open_database
from tests.support.nodes import eventually
from tests.support.samples import FIXTURES, adif, at, record


async def start_on(world, version, more=""):
    """Restarts the bot on the fixture database of that format, with the SQL in `more` applied to it."""
    await world.stop()
    # A chore's thread may outlast the stop. SQLite removes these files when its connection closes.
    await eventually(lambda: not any(world.data.glob(f"{FILE_NAME}-*")))
    shutil.rmtree(world.data)
    world.data.mkdir()
    with closing(sqlite3.connect(world.data / FILE_NAME)) as db:
        db.executescript(
            (FIXTURES / "databases" / f"format-{version}.sql").read_text(encoding="utf-8") + more
        )
    await world.start()


def format_1_import(number, call, when, rst=""):
    """Returns the SQL that adds a QSO as format 1 stored it: from the Log button, or with `rst` a file."""
    return f"""
        INSERT INTO imports VALUES ({number}, 1, 'r{number}', 0, 'DL5ZZZ', 0, 1, 0);
        INSERT INTO qsos VALUES (1, '{call}', 'DL5ZZZ', {at(when) // 60}, '20m', 'CW', {at(when)},
            '{call}', '', '{rst}', '', '', '["DL5ZZZ"]', 0, {number});
        UPDATE books SET qsos = qsos + 1, last = max(last, {at(when)});
    """


async def test_copies_of_format_1_are_joined_and_their_imports_can_still_be_undone(world, me):
    more = [
        format_1_import(3, "RY3LAD", "2026-12-15 12:00"),
        format_1_import(4, "RY3LAD", "2026-12-15 17:34", "599"),
        format_1_import(5, "R325WMF", "2021-10-30 10:20", "599").replace("'CW'", "'SSB'"),
    ]
    await start_on(world, 1, "".join(more))
    assert (
        "Ваши QSO: всего 14, сначала последние\n\n1. RY3LAD 20 м CW, 15 декабря 2026 17:34"
        in (await me.say("/log")).text
    )
    for _ in range(2):
        await me.say("/undo")
    assert (
        "всего 14, сначала последние\n\n1. RY3LAD 20 м CW, 15 декабря 2026 12:00"
        in (await me.say("/log")).text
    )


async def test_users_of_format_1_are_told_once_to_send_the_log_again_and_that_adds_the_rest(world, me):
    await start_on(world, 1)
    assert ["пришлите лог ещё раз" in (await me.say("/help")).text for _ in range(2)] == [True, False]
    log = (
        (FIXTURES / "logs" / "navy-325.adi")
        .read_text()
        .replace("<EOR>", "<QSL_RCVD:1>Y<GRIDSQUARE:4>KO85<EOR>")
    )
    answer = await me.send(log + " " * 160_000)
    assert "новых 0, уже известных 13, новых подтверждений 13" in answer.text
    assert "140 / 325" in answer.text
    exported = (await me.say("/export all")).file(".adi")
    qsos, _report = read_log(exported)
    assert {(qso.cards, qso.grid) for qso in qsos} == {("p", "KO85")}


@pytest.mark.parametrize("version", range(1, len(MIGRATIONS) + 1))
async def test_a_database_of_each_format_opens_whole(world, me, version):
    """User 1 sent the navy fixture log, a KDR list and a richer copy, answered, subscribed and entered."""
    await start_on(world, version)
    assert "DL5ZZZ: 140 очков" in (await me.say("/progress navy")).text
    assert "1. DL5ZZZ — 90 очков" in (await me.say("/top navy")).text
    assert "RA6LZZ: Таганрог" in (await me.say("/answers")).text
    assert "МСК" in (await me.say("/settings")).text
    assert "🔔 Пробные дни" in (await me.say("/remind")).labels
    await me.say("/undo")
    assert "DL5ZZZ: 135 очков" in (await me.say("/progress navy")).text


async def test_a_migration_applies_whole_or_not_at_all(tmp_path):
    path = tmp_path / "db"
    step = "CREATE TABLE later (x);"
    with pytest.raises(StorageError):
        async with open_database(path, (*MIGRATIONS, f"{step} NONSENSE;")):
            pass
    async with open_database(path, (*MIGRATIONS, step)) as db:
        assert await db.rows("PRAGMA user_version") == [(len(MIGRATIONS) + 1,)]


async def test_a_backup_made_while_the_bot_runs_restores(world, me, tmp_path):
    await me.send(adif(record("RY3LAD")))
    for _ in range(2):
        assert await asyncio.to_thread(main, ["backup", "copy.sqlite3"]) == 0
    await me.send(adif(record("R3LT")))
    await world.stop()
    assert main(["restore", "copy.sqlite3"]) == 0
    await world.start()
    assert "100 / 430" in (await me.say("/progress")).text
    assert len(list(world.data.glob("before-restore-*.sqlite3"))) == 1


async def test_backup_and_restore_destroy_nothing(world, tmp_path, capsys):
    notes = tmp_path / "notes.txt"
    notes.write_text("not a database, but precious")
    for command in (["backup", str(notes)], ["backup", str(world.app.db.path)], ["restore", str(notes)]):
        assert main(command) == 1
        assert capsys.readouterr().err.count("\n") == 1
    assert notes.read_text() == "not a database, but precious"
    assert world.app.db.path.exists()


async def test_erasure_covers_every_table_that_names_a_user(world):
    sql = "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE c.name IN ('user', 'chat')"
    assert {name for (name,) in await world.app.db.rows(sql)} == {
        *personal_data.USER_TABLES,
        *personal_data.CHAT_TABLES,
        "group_events",  # its chats are groups
    }


async def test_a_backup_is_not_replaced_by_an_empty_database(world, me, capsys):
    await me.send(adif(record("RY3LAD")))
    await world.stop()
    assert main(["backup", "copy.sqlite3"]) == 0
    good = Path("copy.sqlite3").read_bytes()
    live = world.data / FILE_NAME
    live.write_bytes(b"")
    assert main(["backup", "copy.sqlite3"]) == 1
    assert f"{live} is empty" in capsys.readouterr().err
    live.unlink()
    await world.start()
    await world.stop()
    assert main(["backup", "copy.sqlite3"]) == 1
    assert "that backup is kept" in capsys.readouterr().err
    assert Path("copy.sqlite3").read_bytes() == good
    assert main(["restore", "copy.sqlite3"]) == 0
    await world.start()
    assert "100 / 430" in (await me.say("/progress")).text


async def test_damage_that_shows_later_is_named(world, me, caplog):
    await me.send(adif(record("RY3LAD")))
    [(page, size)] = await world.app.db.rows(
        "SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size WHERE name = 'qsos'"
    )
    await world.stop()
    with (world.data / FILE_NAME).open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)
    await world.start()
    assert "database is damaged" in (await me.say("/export all")).text
    assert "qsobot.sqlite3 is damaged" in caplog.text


def test_restoring_a_bad_file_names_that_file(capsys):
    Path("list.txt").write_text("RA3AZZ\n" * 1000)
    assert main(["restore", "list.txt"]) == 1
    assert "list.txt is damaged" in capsys.readouterr().err
