"""Telling a filtered export from a log out of which QSOs were deleted."""

import pytest

from bot.matching.filters import looks_filtered
from bot.radio.qso import Setup
from tests.matching.samples import copy
from tests.support.samples import invented_call

CONTEST = Setup(contest="RDXC")


def several(count, prefix="RA9C", **fields):
    return [copy(invented_call(number, prefix), **fields) for number in range(count)]


def test_nothing_missing_or_nothing_special_about_it_is_no_filter():
    assert not looks_filtered([], several(5))
    assert not looks_filtered(several(5), several(5))


@pytest.mark.parametrize(
    "difference", [{"band": "40m"}, {"mode": "SSB"}, {"setup": Setup(operator="DL5ZZY")}]
)
def test_two_missing_qsos_show_a_filter_and_one_does_not(difference):
    assert looks_filtered(several(2, **difference), several(5))
    assert not looks_filtered(several(1, **difference), several(5))


def test_a_choice_of_several_bands_takes_three_missing_qsos():
    file = several(3, band="20m") + several(3, band="15m")
    assert not looks_filtered(several(2, band="40m"), file)
    assert looks_filtered(several(3, band="40m"), file)


def test_one_qso_on_the_missing_band_rules_the_filter_out():
    assert not looks_filtered(several(5, band="40m"), several(5) + several(1, band="40m"))


@pytest.mark.parametrize(("on_the_files_band", "filtered"), [(2, True), (3, False)])
def test_a_filter_must_explain_four_in_five(on_the_files_band, filtered):
    missing = several(10 - on_the_files_band, band="40m") + several(on_the_files_band)
    assert looks_filtered(missing, several(5)) == filtered


@pytest.mark.parametrize("chosen", [{"cards": "l"}, {"setup": CONTEST}])
def test_a_file_of_only_confirmed_or_only_contest_qsos_is_filtered_but_not_the_reverse(chosen):
    assert looks_filtered(several(1), several(5, **chosen))
    assert not looks_filtered(several(1, **chosen), several(5))


def test_one_missing_qso_of_another_own_call_shows_a_filter():
    assert looks_filtered([copy("R3LT")._replace(own="DL5ZZY")], several(5))


def test_russia_alone_is_a_filter_sooner_than_another_country():
    assert looks_filtered(several(2, "DL1"), several(5))
    assert not looks_filtered(several(2), several(5, "DL1"))
    assert looks_filtered(several(3), several(5, "DL1"))


def test_reading_stops_when_no_filter_is_left():
    file = iter(several(5))
    looks_filtered(several(3), file)
    assert len(list(file)) == 4
