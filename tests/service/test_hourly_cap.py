"""The hourly cap keeps its last places for good stations. A station's merit is given here in points."""

import pytest

from bot.radio.qso import HOUR
from bot.service.alerts.alert_settings import CAPS
from bot.service.alerts.hourly_cap import capped_until, deserves_a_place
from bot.storage.alerts import Alerted


def alerted(time=0, merit=50):
    return Alerted(station="R3LT", band="40m", mode_group="cw", time=time, merit=merit)


def announced(merits, cap=6):
    """Returns the merits that get through when stations come in that order within one hour."""
    past_hour = []
    for merit in merits:
        if not capped_until(past_hour, cap) and deserves_a_place(merit, past_hour, cap):
            past_hour.append(alerted(merit=merit))
    return [alert.merit for alert in past_hour]


def test_the_example_of_the_modules_docstring():
    assert announced([50, 50, 50, 50, 20, 50, 50, 100, 500]) == [50, 50, 50, 50, 50, 100]


@pytest.mark.parametrize(("cap", "places"), [(3, 2), (6, 4), (12, 8), (30, 20)])
def test_ever_poorer_stations_get_two_thirds_of_the_places(cap, places):
    assert len(announced(range(100, 0, -1), cap)) == places


@pytest.mark.parametrize("cap", CAPS)
def test_equal_stations_get_all_places_but_the_last(cap):
    assert len(announced([50] * 100, cap)) == cap - 1


@pytest.mark.parametrize("cap", CAPS)
def test_ever_better_stations_get_every_place_and_no_more(cap):
    assert len(announced(range(1, 100), cap)) == cap


def test_a_kept_place_needs_the_best_merit_so_far_and_the_last_no_more_if_the_hour_was_mixed():
    assert announced([100, 20, 20, 20, 99, 100, 99, 100]) == [100, 20, 20, 20, 100, 100]


def test_a_place_comes_free_when_the_oldest_alert_is_an_hour_old():
    past_hour = [alerted(time) for time in (100, 200, 300)]

    assert capped_until(past_hour[:2], cap=3) == 0
    assert capped_until(past_hour, cap=3) == 100 + HOUR


def test_after_the_cap_is_lowered_enough_alerts_must_age_to_get_under_it():
    past_hour = [alerted(time) for time in (100, 200, 300, 400, 500)]

    assert capped_until(past_hour, cap=3) == 300 + HOUR
