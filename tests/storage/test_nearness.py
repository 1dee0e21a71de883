import pytest

from bot.storage.qsos import nearness
from bot.storage.qsos.nearness import crowded, stamp
from tests.support.samples import invented_call


@pytest.mark.parametrize("at_once", [10, 1000])
def test_only_a_stations_own_near_qsos_are_found_in_however_many_rounds(monkeypatch, at_once):
    monkeypatch.setattr(nearness, "_AT_ONCE", at_once)
    calls = [invented_call(n) for n in range(50)]
    first, second = (
        [stamp(call, start + step * n) for n, call in enumerate(calls)] for start, step in ((0, 0), (100, 1))
    )
    assert set().union(*crowded([first, second], 120)) == set(first[:21])
