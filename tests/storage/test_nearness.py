import pytest

from bot.storage.qsos import nearness
from bot.storage.qsos.nearness import crowded, sort_key, time_of
from tests.support.samples import at, invented_call


@pytest.mark.parametrize("at_once", [10, 1000])
def test_only_a_stations_own_near_qsos_are_found_in_however_many_rounds(monkeypatch, at_once):
    """Station n is worked again after 100 + n seconds, so the first 21 are within two minutes."""
    monkeypatch.setattr(nearness, "_AT_ONCE", at_once)
    calls = [invented_call(n) for n in range(50)]
    first = [sort_key(call, 0) for call in calls]
    second = [sort_key(call, 100 + n) for n, call in enumerate(calls)]
    assert set().union(*crowded([first, second], 120)) == set(first[:21])


@pytest.mark.parametrize("day", ["1900-01-01", "1969-12-31", "2200-12-31"])
def test_a_sort_key_keeps_its_time_and_fits_64_bits(day):
    key = sort_key("R3LT", at(day))
    assert time_of(key) == at(day)
    assert 0 <= key < 2**63
