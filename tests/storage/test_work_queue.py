from concurrent.futures import ThreadPoolExecutor

from bot.storage.work_queue import WorkShare, open_work_queue


def _taken(path, worker, pieces=200):
    with open_work_queue(WorkShare(worker, path)) as queue:
        return [number for number in range(pieces) if queue.takes(number)]


def test_each_piece_goes_to_exactly_one_of_those_who_race(tmp_path):
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(_taken, [tmp_path / "queue"] * 2, (0, 1))
    assert sorted(first + second) == list(range(200))


def test_a_job_that_is_run_again_redoes_its_pieces(tmp_path):
    path = tmp_path / "queue"
    assert _taken(path, 0, pieces=3) == [0, 1, 2]
    assert _taken(path, 1, pieces=5) == [3, 4]
    assert _taken(path, 0, pieces=6) == [0, 1, 2, 5]
