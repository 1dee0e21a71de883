"""The parts (0, 2) and (1, 2) of a job add up to the whole, as they did in release 1.0."""

import io

from bot.storage.qsos.logbook import Logbook
from tests.support.samples import adif, invented_call, knowing, record, shipped

HALVES = [(0, 2), (1, 2)]
LOG = adif(*(record(invented_call(number)) for number in range(4500)))


def test_two_readers_cover_a_file():
    from bot.logs.reader import LogReader

    readers = [LogReader(share=half) for half in HALVES]
    for reader in readers:
        list(reader.batches(io.BytesIO(LOG.encode())))

    assert sum(reader.read for reader in readers) == 4500
    assert all(reader.read for reader in readers)


async def test_two_shares_are_stored_read_and_counted(world, tmp_path):
    from bot.chat.jobs.importing import stage_share, store_shares
    from bot.chat.jobs.totals import tally_log

    log = Logbook(world.app.db.path, 1, ("DL5ZZZ",))
    (tmp_path / "log.adi").write_text(LOG)
    shares = [stage_share(log, tmp_path / "log.adi", tmp_path, False, half) for half in HALVES]
    assert store_shares(log, "request", shares, world.now, {}).imported.added == 4500

    assert sum(len(batch) for half in HALVES for batch in log.by_station(share=half)) == 4500

    events = [shipped("smolensk-430")]
    points = [tally_log(log, knowing(), events, half)[0].amount(0) for half in HALVES]
    assert sum(points) == 4500 * 20
    assert all(points)


async def test_a_small_job_is_given_the_whole_as_its_share(world):
    assert await world.app.workers.share_out(1, lambda name, share: (name, share), "job") == [("job", (0, 1))]
