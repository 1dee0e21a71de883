"""24:00 is the end of the day that it is written with."""

import pytest

from bot.rules.problems import FileProblemsError
from tests.support.samples import at, event


def test_it_is_the_next_midnight_at_either_end_of_a_span():
    rules = event(period="{from: '2027-01-09 24:00', to: '2027-01-20 24:00'}", timezone="MSK")
    assert rules.period == (at("2027-01-09 21:00"), at("2027-01-20 21:00"))


def test_it_may_have_seconds_and_an_offset():
    assert event(period="{to: '2027-01-20 24:00:00+02:00'}").period.end == at("2027-01-20 22:00")


def test_it_keeps_its_day_in_a_leap_year():
    rules = event(period="{from: 2027-02-20, to: '2027-02-28 24:00'}", yearly="true")
    assert rules.editions(at("2028-02-21"))[-1].period.end == at("2028-02-29 00:00")


def test_no_later_time_is_taken():
    with pytest.raises(FileProblemsError):
        event(period="{to: '2027-01-20 24:01'}")
