"""An upgrade is refused, with nothing changed, unless the disk has room for it."""

import re
import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest

from bot.cli import doctor, running
from bot.cli.main import main
from bot.storage.db import room
from bot.storage.db.connection import StorageError
from bot.storage.db.database import FILE_NAME, MIGRATIONS, open_database
from tests.support.samples import FIXTURES

MB = 2**20
MANY_QSOS = """
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 50000)
    INSERT INTO qsos SELECT 1, 'R3LT', 'DL5ZZZ', n, '20m', 'CW', n * 60, 'R3LT', '', '', '', '', '', 0, 1
    FROM numbers;
"""


def old_database(tmp_path, version, more=""):
    path = tmp_path / "data" / FILE_NAME
    path.parent.mkdir()
    dump = (FIXTURES / "databases" / f"format-{version}.sql").read_text(encoding="utf-8")
    with closing(sqlite3.connect(path)) as db:
        db.executescript(dump + more)
    return path


def set_free(monkeypatch, free):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=free))


async def test_the_room_that_is_asked_for_covers_what_the_upgrade_takes(tmp_path, monkeypatch):
    path = old_database(tmp_path, 1, MANY_QSOS)
    before = path.read_bytes()
    set_free(monkeypatch, 3 * len(before))
    with pytest.raises(StorageError, match="nothing was changed") as refusal:
        async with open_database(path):
            pass
    assert path.read_bytes() == before
    asked = int(re.search(r"needs (\d+) MB", str(refusal.value))[1]) * MB

    set_free(monkeypatch, asked)
    with closing(sqlite3.connect(path, isolation_level=None)) as reader:
        # While this reads, the write-ahead log cannot be cut back, and so keeps its greatest size.
        reader.execute("PRAGMA journal_mode = WAL")
        reader.execute("BEGIN")
        reader.execute("SELECT 1 FROM users").fetchall()
        async with open_database(path) as db:
            log_size = path.with_name(f"{FILE_NAME}-wal").stat().st_size
            size = await db.value("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
    assert 3 * len(before) < log_size + size - len(before) < asked


@pytest.mark.parametrize(("version", "free"), [(5, 5 * MB), (len(MIGRATIONS), 0)])
async def test_a_later_format_needs_little_room_and_the_present_one_none(
    tmp_path, monkeypatch, version, free
):
    set_free(monkeypatch, free)
    async with open_database(old_database(tmp_path, version)) as db:
        assert await db.value("PRAGMA user_version") == len(MIGRATIONS)


def test_a_temporary_folder_on_another_disk_is_checked_by_itself(tmp_path, monkeypatch):
    path = old_database(tmp_path, 1)
    monkeypatch.setattr(room, "_is_on_one_disk", lambda *_: False)
    monkeypatch.setenv("SQLITE_TMPDIR", str(tmp_path))
    free = {path.parent: 100 * MB, tmp_path: 0}
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=free[folder]))
    with pytest.raises(StorageError, match=r"which has 0 MB: .* set SQLITE_TMPDIR"):
        room.require_room_to_upgrade(path, len(MIGRATIONS))


def test_the_start_and_the_doctor_give_the_figures_in_one_line(tmp_path, monkeypatch, capsys):
    path = old_database(tmp_path, 1)
    set_free(monkeypatch, 2 * MB)
    for module in (doctor, running):
        monkeypatch.setattr(module, "set_up_logging", lambda *_: None)
    line = rf"upgrading {path} needs \d+ MB free in {path.parent}, which has 2 MB: make room.*\n"
    assert main(["chat"]) == 1
    assert re.fullmatch(f"qsobot: database: {line}", capsys.readouterr().err)
    assert main(["doctor"]) == 1
    assert re.search(f"FAIL  data folder: {line}", capsys.readouterr().out)
