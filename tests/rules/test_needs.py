"""The steps of an award's need, and what `all` stands for in it."""

from fractions import Fraction
from itertools import islice

import pytest

from bot.radio.units import Unit
from bot.rules.extents import spelt_out
from bot.rules.problems import FileProblemsError
from tests.support.samples import event

STATIONS = "{club: {calls: [RA3AZZ], patterns: ['R100[A-C]']}, russia: {countries: Russia}}"


def event_with_award(keys):
    return event(stations=STATIONS, period="{from: 2027-01-10, to: 2027-01-20}", awards=f"{{a: {{{keys}}}}}")


@pytest.mark.parametrize(
    ("keys", "steps"),
    [
        ("qsos: 10", [10]),
        ("qsos: none", [0]),
        ("qsos: years since 1944", [83]),
        ("qsos: [10, every 5]", [10, 15, 20, 25, 30, 35]),
        ("qsos: [10, every 5, 20, 50]", [10, 15, 20, 50]),
        ("zones: [25, every 10, all]", [25, 35, 40]),
        ("zones: all, per: mode", [120]),
        ("zones: all, per: band, band: [40m, 20m]", [80]),
        ("zones: all, per: band, at_most: 5", [200]),
        ("stations: all, station: club", [4]),
    ],
)
def test_the_first_six_steps(keys, steps):
    loaded = event_with_award(keys)
    award = loaded.rules.awards["a"]
    assert list(islice(loaded.steps(award, award.need), 6)) == steps


@pytest.mark.parametrize(
    ("keys", "figure", "reached", "target"),
    [
        ("qsos: 10", 9, 0, 10),
        ("qsos: 10", 11, 10, 10),
        ("qsos: none", 5, 0, 0),
        ("qsos: [10, every 5]", 9, 0, 10),
        ("qsos: [10, every 5]", 15, 15, 20),
        ("qsos: [10, every 7, 20, 50]", 18, 17, 20),
        ("qsos: [10, every 7, 20, 50]", 49, 20, 50),
        ("qsos: [10, every 7, 20, 50]", 99, 50, 50),
        ("zones: [25, every 10, all]", 39, 35, 40),
        ("zones: [25, every 10, all]", 40, 40, 40),
        ("points: [1, every 1]", 10**12, 10**12, 10**12 + 1),
        ("points: [0.5, every 2]", 10**60, 10**60 - Fraction(3, 2), 10**60 + Fraction(1, 2)),
    ],
)
def test_the_steps_on_either_side_of_a_figure(keys, figure, reached, target):
    loaded = event_with_award(keys)
    award = loaded.rules.awards["a"]
    position = loaded.position(award, award.need, figure)
    assert (position.reached, position.target) == (reached, target)


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        ("qsos: [20, 10]", "ladder"),
        ("qsos: [every 5, 10]", "ladder"),
        ("zones: [all, 10]", "ladder"),
        ("zones: all, per: band", "no-all"),
        ("stations: all, station: russia", "no-all"),
    ],
)
def test_a_need_that_has_no_meaning_is_refused(keys, kind):
    with pytest.raises(FileProblemsError) as refused:
        event_with_award(keys)
    assert [problem.kind for problem in refused.value.problems] == [kind]


def test_tiers_are_ordered_from_the_easiest():
    prizes = event_with_award("zones: {gold: all, bronze: 10, silver: 20}").prizes
    assert [prize.id for prize in prizes] == ["a-bronze", "a-silver", "a-gold"]


def test_a_goal_has_one_unit_or_only_combines_others():
    award = event_with_award("either: [{zones: 5}, {qsos: 9}]").rules.awards["a"]
    assert award.need is None
    assert [goal.unit for goal in award.subgoals] == [Unit.ZONES, Unit.QSOS]


def test_only_a_narrow_pattern_is_spelt_out():
    assert spelt_out("R[12][A-B]") == ("R1A", "R1B", "R2A", "R2B")
    assert len(spelt_out("R#[A-D]")) == 40
    assert spelt_out("R#[A-E]") == spelt_out("R1?") == spelt_out("R1*") == ()
