"""What one more QSO does. The test event gives 10 for RA3AZZ, on each band and in each mode group."""

import pytest

from bot.scoring.core.appraisal import Weight
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from bot.scoring.what_if.one_more import OneMore
from tests.scoring.samples import EARLIER, JAPAN, counting, history_of, new_qso
from tests.support.samples import event, knowing, qsos, record

WORKED = qsos(record("RA3AZZ", EARLIER))


def one_more(rules, log, call="RA3AZZ"):
    return OneMore(Scorer(rules, knowing()), history_of(log, call))


def gain(rules, log, qso):
    """Returns the quick gain, after checking that the whole effect agrees with it."""
    asked = one_more(rules, log, qso.station)
    quick = asked.points_gain(asked.scorer.entry(qso))
    effect = asked.effect(qso)
    assert effect.after.amount(POINTS) - effect.before.amount(POINTS) == quick.sure
    return quick


@pytest.mark.parametrize(
    ("keys", "band", "points"),
    [
        ({}, "20m", 0),
        ({}, "40m", 10),
        ({"repeats": "never"}, "40m", 0),
        ({"repeats": "day"}, "20m", 10),
        ({"bands": "20m"}, "40m", 0),
        ({"bonuses": "{during: {from: 2027-01-15}, value: 25}"}, "20m", 25),
        ({"bonuses": "{value: 5, once: true}"}, "40m", 10),
        ({"bonuses": "{band: 40m, value: 5, once: true}"}, "40m", 15),
    ],
)
def test_the_points_of_a_second_qso(keys, band, points):
    assert gain(event(**keys), WORKED, new_qso("RA3AZZ", band)) == Weight(points, points)


def test_a_qso_gains_nothing_where_one_with_no_band_may_have_been():
    log = qsos(record("RA3AZZ", EARLIER, band=""))
    assert gain(event(), log, new_qso("RA3AZZ", "40m", "CW")).sure == 0
    assert gain(event(), log, new_qso("RA3AZZ", "40m", "SSB")).sure == 10


def test_an_undecided_station_has_only_a_possible_gain():
    rules = event(stations="{club: {roster: srr}}", points="{station: club, value: 10}")
    assert gain(rules, WORKED, new_qso("RA3AZZ", "40m")) == Weight(sure=0, possible=10)
    assert gain(rules, WORKED, new_qso("RA3AZZ", "20m")) == Weight(sure=0, possible=0)


def test_a_typed_copy_of_a_logged_qso_gains_nothing_even_in_a_new_slot():
    rules = event(repeats="day")
    log = qsos(record("RA3AZZ", "2027-01-11 23:59"))
    copy = new_qso("RA3AZZ", when="2027-01-12 00:00")
    assert gain(rules, log, copy).sure == 0
    asked = one_more(rules, log)
    assert asked.points_gain_if_separate(asked.scorer.entry(copy)).sure == 10


def test_an_effect_is_put_on_the_tally_of_the_whole_log():
    log = [*WORKED, *qsos(record("RA3BZZ", EARLIER))]
    asked = one_more(event(), log)
    assert asked.effect(new_qso("RA3AZZ", "40m")).on(asked.scorer.tally(log)).amount(POINTS) == 30


def test_a_qso_that_is_put_into_the_history_takes_its_slot():
    asked = one_more(event(), [])
    then = OneMore(asked.scorer, asked.history_with(new_qso("RA3AZZ", when=EARLIER)))
    assert then.points_gain(asked.scorer.entry(new_qso("RA3AZZ"))).sure == 0


@pytest.mark.parametrize(
    ("goal", "band", "credits"),
    [
        ("countries: 5", "40m", []),
        ("countries: 5, per: band", "20m", []),
        ("countries: 5, per: band", "40m", [f"{JAPAN}|40m"]),
        ("countries: 5, per: band, at_most: 1", "40m", []),
    ],
)
def test_new_credits_are_those_that_raise_the_count(goal, band, credits):
    log = qsos(record("JA2ZZZ", EARLIER))
    asked = one_more(counting(f"{{a: {{{goal}}}}}"), log, "JA1ZZZ")
    main = asked.scorer.rulebook.main
    assert asked.new_credits(new_qso("JA1ZZZ", band), asked.scorer.tally(log), main) == credits
