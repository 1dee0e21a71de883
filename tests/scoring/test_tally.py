"""Tallies as sums: adding, taking out, and reading."""

from fractions import Fraction

from bot.radio.qso import Qso
from bot.scoring.core.tally import CONFIRMED, PLAIN_SUM, POINTS, POSSIBLE, SURE, Tally

COUNTRIES = 1


def points(amount):
    return Tally({(POINTS, SURE, PLAIN_SUM): amount})


def countries(**qsos):
    return Tally({(COUNTRIES, SURE, name): count for name, count in qsos.items()})


def test_an_amount_is_the_plain_sum_or_the_number_of_different_credits():
    assert points(120).amount(POINTS) == 120
    assert countries(DL=5, K=1).amount(COUNTRIES) == 2
    assert Tally().amount(POINTS) == 0


def test_each_side_is_counted_by_itself():
    tally = Tally({(POINTS, SURE, PLAIN_SUM): 10, (POINTS, POSSIBLE, PLAIN_SUM): 30})
    assert [tally.amount(POINTS, side) for side in (SURE, POSSIBLE, CONFIRMED)] == [10, 30, 0]


def test_items_leave_out_the_plain_sum():
    tally = Tally({(POINTS, SURE, PLAIN_SUM): 10, (POINTS, SURE, "RA3AZZ"): 4})
    assert tally.items(POINTS) == {"RA3AZZ": 4}
    assert tally.credits(POINTS) == {PLAIN_SUM: 10, "RA3AZZ": 4}


def test_a_credit_goes_only_with_its_last_qso():
    whole = countries(DL=2, K=1)
    assert whole.changed(countries(DL=1, K=1), Tally()) == countries(DL=1)
    assert whole == countries(DL=2, K=1)


def test_nothing_is_kept_for_an_amount_of_0():
    assert points(0).parts == {}
    assert points(5).changed(points(5), Tally()).parts == {}


def test_a_difference_may_be_negative_and_can_be_added_later():
    difference = Tally().changed(countries(DL=1), countries(K=1))
    assert difference == countries(DL=-1, K=1)
    whole = countries(DL=1, JA=3)
    whole.include(difference)
    assert whole == countries(JA=3, K=1)


def test_an_included_tally_is_not_changed_by_later_additions():
    part = countries(DL=1)
    whole = Tally()
    whole.include(part)
    whole.include(countries(DL=1, K=1))
    assert part == countries(DL=1)


def test_fractions_that_make_a_whole_become_an_int():
    tally = points(Fraction(3, 2))
    tally.include(points(Fraction(1, 2)))
    assert repr(tally.amount(POINTS)) == "2"


def test_counts_make_an_equal_tally():
    tally = countries(DL=2, K=1)
    tally.include(points(7))
    assert Tally(tally.counts) == tally


def test_firsts_are_the_earliest_300_in_whatever_order_they_come():
    log = [Qso("RA3AZZ", time, "20m", "CW", "RA3AZZ") for time in range(1000)]
    tally = Tally()
    tally.note_firsts(log[1::2])
    tally.note_firsts(reversed(log[::2]))
    assert tally.firsts == log[:300]
