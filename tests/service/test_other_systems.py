"""What differs outside Linux: an open file cannot be deleted, and there is no /proc."""

import errno
import gc
import os
from pathlib import Path

import psutil
import pytest

from bot.service.runtime import worker_memory
from bot.service.runtime.worker_process import Worker
from bot.storage.files import EVERYONE
from tests.service.test_rosters import WARD, indexes

_kept = []


@pytest.fixture
def open_files_stay(monkeypatch):
    unlink = Path.unlink

    def as_on_windows(path, missing_ok=False):
        if str(path) in {file.path for file in psutil.Process().open_files()}:
            raise PermissionError(errno.EACCES, "The file is being used by another process", str(path))
        unlink(path, missing_ok=missing_ok)

    monkeypatch.setattr(Path, "unlink", as_on_windows)


async def send_list(me, text):
    await me.send(text, "srr.txt")
    return (await me.press("SRR")).text


async def test_a_list_is_replaced_while_its_index_is_open(world, me, open_files_stay):
    await me.send(WARD)
    await send_list(me, "RA9CZZ\nRA1AZZ")
    [old] = indexes(world)
    with old.open("rb"):
        assert "went wrong" not in await send_list(me, "RA9CZZ\nRA4PZZ")
        assert "200" in (await me.say("/progress ward-2024")).text
        assert not any(old.read_bytes())
    gc.collect()
    await world.app.library.rosters.sweep(EVERYONE)
    assert not old.exists()
    assert len(indexes(world)) == 1


async def test_a_list_comes_back_while_its_overwritten_index_is_still_open(world, me, open_files_stay):
    await me.send(WARD)
    await send_list(me, "RA9CZZ\nRA4PZZ")
    [first] = indexes(world)
    with first.open("rb"):
        await send_list(me, "RA9CZZ\nRA1AZZ")
        assert "went wrong" not in await send_list(me, "RA9CZZ\nRA4PZZ")
        assert "+100 → 300" in (await me.say("RA4PZZ 40 cw 2024-04-18")).text
    gc.collect()
    assert "+100 → 300" in (await me.say("RA4PZZ 40 cw 2024-04-18")).text
    assert first.read_bytes().startswith(b"SQLite")


def bloat():
    _kept.append(b"x" * 100_000_000)


@pytest.mark.parametrize("has_psutil", [True, False])
async def test_a_bloated_worker_is_replaced_without_proc(monkeypatch, tmp_path, has_psutil):
    monkeypatch.setattr(worker_memory, "PROC", tmp_path)
    if not has_psutil:
        monkeypatch.setattr(worker_memory, "_psutil", lambda: None)
    worker = Worker()
    try:
        if has_psutil:  # Linux starts a process's peak at its parent's, so only psutil can show this here
            await worker.run(os.getpid)
            assert worker.is_started
            assert worker.resident_bytes() > 0
        await worker.run(bloat)
        assert not worker.is_started
    finally:
        await worker.close()
