"""However a log is cut up and sent, the same QSOs end up stored."""

import shutil
import sqlite3
import tempfile
from contextlib import closing
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.logs.adi.writer import write_adi
from bot.logs.reader import read_log
from bot.matching.copies import fold
from bot.released.importing import store_shares
from bot.service.jobs.importing import stage_share
from bot.storage.qsos.logbook import Logbook
from bot.storage.qsos.undo import undo_last
from bot.storage.work_queue import WorkShare
from tests.scoring.test_properties import logs
from tests.storage.databases import empty_database
from tests.support.samples import adif, invented_call, record, score, shipped

NAVY = shipped("navy-325")


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return empty_database(tmp_path_factory.mktemp("empty"))


def state(path):
    with closing(sqlite3.connect(path)) as db:
        qsos = db.execute("SELECT * FROM qsos").fetchall()
        summaries = db.execute("SELECT own, signed, here, qsos FROM books").fetchall()
    return qsos, summaries


def _agreeing(log):
    """Each QSO has an hour to itself, so none can be taken for a correction of another."""
    return [qso._replace(time=NAVY.activity.start + 3600 * at) for at, qso in enumerate(log)]


@settings(max_examples=30)
@given(logs(NAVY).filter(bool).map(_agreeing), st.randoms(use_true_random=False))
def test_order_splitting_and_repeating_of_uploads_change_nothing_and_undo_is_exact(empty, log, random):
    log = read_log(b"".join(write_adi(log)))[0]
    jumbled = random.sample(log * 2, len(log) * 2)
    cuts = sorted({0, len(jumbled), *random.choices(range(len(jumbled)), k=3)})
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        states = []
        added = 0
        logbook = Logbook(Path(shutil.copy(empty, folder / "db")), 1, ("DL5ZZZ",))
        for start, end in pairwise(cuts):
            states.append(state(logbook.path))
            (folder / "log").write_bytes(b"".join(write_adi(jumbled[start:end])))
            share = stage_share(logbook, folder / "log", folder, large=True)
            added += store_shares(logbook, f"send {start}", [share], 0, {}).imported.added
        kept = [qso._replace(vanished=False) for qso in logbook.by_time()]
        assert sorted(kept) == sorted(fold(log))
        assert added == len(kept) == sum(row[3] for row in state(logbook.path)[1])
        assert score(NAVY, kept) == score(NAVY, log)
        while states:
            undo_last(logbook.path, 1, f"undo {len(states)}", 0)
            assert state(logbook.path) == states.pop()


@pytest.mark.parametrize("day", ["1950-06-01", "2026-06-01", "2199-06-01"])
def test_near_copies_are_joined_though_two_readers_have_one_each(empty, tmp_path, day):
    log = Logbook(shutil.copy(empty, tmp_path / "db"), 1, ("DL5ZZZ",))
    files = (
        adif(record("RA4PZZ", f"{day} 12:00"), record("RA9CZZ", f"{day} 12:00")),
        adif(record("RA4PZZ", f"{day} 12:01", cnty="TA-01"), record("RA9CZZ", f"{day} 13:00")),
    )
    shares = []
    for number, text in enumerate(files):
        folder = tmp_path / str(number)
        folder.mkdir()
        (folder / "log").write_text(text)
        shares.append(stage_share(log, folder / "log", folder, False))
    assert store_shares(log, "request", shares, 0, {}).imported.added == 3
    assert [qso.there.district for qso in log.with_station("RA4PZZ")] == ["TA-01"]


def test_two_shares_cover_each_station_once_though_the_log_grows_between_them(empty, tmp_path):
    log = Logbook(shutil.copy(empty, tmp_path / "db"), 1, ("DL5ZZZ",))

    def send(prefix, count):
        (tmp_path / "log").write_text(adif(*(record(invented_call(n, prefix)) for n in range(count))))
        store_shares(log, prefix, [stage_share(log, tmp_path / "log", tmp_path, False)], 0, {})

    send("RA9C", 4500)
    first = log.batches(share=WorkShare(0, tmp_path / "queue"))
    batches = [next(first)]
    send("DL1", 300)
    batches += [*log.batches(share=WorkShare(1, tmp_path / "queue")), *first]
    calls = [qso.call for batch in batches for qso in batch if qso.call.startswith("RA9C")]
    assert sorted(calls) == sorted(invented_call(n, "RA9C") for n in range(4500))
