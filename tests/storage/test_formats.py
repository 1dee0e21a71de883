"""Databases of every format version open whole, and backups restore."""

import asyncio
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.cli.main import main
from bot.storage import personal_data
from bot.storage.connection import StorageError
from bot.storage.database import FILE_NAME, MIGRATIONS, open_database
from tests.support.samples import FIXTURES, adif, record


@pytest.mark.parametrize("version", range(1, len(MIGRATIONS) + 1))
async def test_a_database_of_each_format_opens_whole(world, me, version):
    """User 1 sent the navy fixture log, a KDR list and a richer copy, answered, subscribed and entered."""
    await world.stop()
    shutil.rmtree(world.data)
    world.data.mkdir()
    with closing(sqlite3.connect(world.data / FILE_NAME)) as db:
        db.executescript((FIXTURES / "databases" / f"format-{version}.sql").read_text(encoding="utf-8"))
    await world.start()
    assert "DL5ZZZ: 140 очков" in (await me.say("/progress navy")).text
    assert "1. DL5ZZZ — 90 очков" in (await me.say("/top navy")).text
    assert "RA6LZZ: Таганрог" in (await me.say("/answers")).text
    assert "Europe/Moscow" in (await me.say("/settings")).text
    assert "🔔 Пробные дни" in (await me.say("/remind")).labels
    await me.say("/undo")
    assert "DL5ZZZ: 135 очков" in (await me.say("/progress navy")).text


async def test_a_migration_applies_whole_or_not_at_all(tmp_path):
    path, step = tmp_path / "db", "CREATE TABLE later (x);"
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
    (notes := tmp_path / "notes.txt").write_text("not a database, but precious")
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
    }


async def test_a_backup_is_not_replaced_by_an_empty_database(world, me, capsys):
    await me.send(adif(record("RY3LAD")))
    await world.stop()
    assert main(["backup", "copy.sqlite3"]) == 0
    good, live = Path("copy.sqlite3").read_bytes(), world.data / FILE_NAME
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
