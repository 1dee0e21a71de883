"""What is worth an alert. The test event gives 10 for RA3AZZ, and its diploma needs 50."""

import pytest

from bot.radio.units import Unit
from bot.scoring.core.counting import Credit
from bot.scoring.core.scorer import Scorer
from bot.scoring.what_if.gains import advances, exhausted_slots, gain_of, is_chased, reaches_target
from tests.scoring.samples import EARLIER, JAPAN, counting, history_of, new_qso
from tests.support.samples import CALLS_BY_ZONE, event, knowing, qsos, record, score


def on_bands(count):
    return qsos(*(record("RA3AZZ", EARLIER, band) for band in ["20m", "40m", "80m", "15m", "10m"][:count]))


def in_zones(count):
    return qsos(*(record(CALLS_BY_ZONE[zone], EARLIER) for zone in range(1, count + 1)))


def gain(rules, log, qso):
    scorer = Scorer(rules, knowing())
    return gain_of(scorer, scorer.tally(log), history_of(log, qso.station), qso)


def exhausted(rules, log):
    return exhausted_slots(Scorer(rules, knowing()), history_of(log, "RA3AZZ"))


def test_a_gain_in_points():
    gained = gain(event(), on_bands(2), new_qso("RA3AZZ", "17m"))
    assert (gained.before.points, gained.after.points, gained.amount) == (20, 30, 10)
    assert not gained.credits


def test_a_gain_in_places_names_its_credit():
    rules = counting("{a: {countries: 5}}")
    log = qsos(record("DL1ZZZ", EARLIER))
    gained = gain(rules, log, new_qso("JA1ZZZ"))
    assert (gained.amount, gained.credits) == (1, [Credit(Unit.COUNTRIES, JAPAN)])
    assert gain(rules, log, new_qso("DL2ZZZ")).amount == 0


@pytest.mark.parametrize(
    ("worked", "is_advance", "is_deciding"), [(3, True, False), (4, True, True), (5, False, False)]
)
def test_a_gain_advances_an_award_until_it_is_earned(worked, is_advance, is_deciding):
    gained = gain(event(), on_bands(worked), new_qso("RA3AZZ", "17m"))
    assert advances(gained) == is_advance
    assert reaches_target(gained.amount, gained.after) == is_deciding


def test_points_do_not_advance_an_award_that_lacks_only_something_else():
    rules = event(awards="{diploma: {points: 10, also: {stations: 2, station: club}}}")
    assert not advances(gain(rules, on_bands(1), new_qso("RA3AZZ", "17m")))
    assert advances(gain(rules, on_bands(1), new_qso("RA3BZZ")))


def test_a_worked_slot_is_exhausted():
    assert exhausted(event(), on_bands(2)) == {("RA3AZZ", "20m", "cw"), ("RA3AZZ", "40m", "cw")}


@pytest.mark.parametrize(
    "keys",
    [
        {"repeats": "[band, day]"},
        {"bonuses": "{during: {from: 2027-01-15}, value: 25}"},
        {"multipliers": "{mode: rtty, value: 2}"},
        {"modes": "{ft8: ft8, rtty: rtty}"},
    ],
    ids=["another day", "a dated bonus", "a better mode", "a mode group of its own"],
)
def test_a_slot_stays_open_while_a_repeat_could_gain(keys):
    log = qsos(record("RA3AZZ", EARLIER, "20m", "FT8"))
    assert exhausted(event(), log) == {("RA3AZZ", "20m", "digi")}
    assert exhausted(event(**keys), log) == set()


def test_a_qso_that_does_not_count_exhausts_nothing():
    assert exhausted(event(), qsos(record("RA3AZZ", "2027-01-01"))) == set()


def test_an_event_with_dates_is_chased_until_it_is_done_or_hidden():
    assert is_chased(score(event(), []), followed=None)
    assert not is_chased(score(event(), []), followed=False)
    assert not is_chased(score(event(), on_bands(5)), followed=True)


@pytest.mark.parametrize(
    ("zones", "followed", "chased"), [(0, True, False), (1, True, True), (19, None, False), (20, None, True)]
)
def test_a_standing_award_is_chased_if_followed_and_begun_or_half_done(zones, followed, chased):
    rules = counting("{a: {zones: 40}}", standing="true")
    assert is_chased(score(rules, in_zones(zones)), followed) == chased


def test_half_of_a_small_award_is_not_enough():
    assert not is_chased(score(counting("{a: {zones: 6}}", standing="true"), in_zones(5)), followed=None)
