"""QSOs that are left out for where the applicant made them, and old QSOs with no DXCC field."""

import pytest

from bot.radio.distances import least_km
from bot.rules.problems import FileProblemsError
from bot.scoring.core.counting import BY_TODAYS_PREFIX
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import station_batches, tally_events
from bot.service.scores.unstored import applicant_of, progress_in
from tests.support.samples import event, knowing, qsos, record, score, shipped


@pytest.mark.parametrize(
    ("applicant", "fields", "counts"),
    [
        ("DL5ZZZ", {}, True),
        ("DL5ZZZ", {"station_callsign": "DL5ZZZ/P"}, True),
        ("DL5ZZZ", {"station_callsign": "DO1ZZZ"}, True),
        ("DL5ZZZ", {"my_dxcc": 230}, True),
        ("DL5ZZZ", {"my_city": "Arrecife"}, True),
        ("DL5ZZZ", {"station_callsign": "EA8/DL5ZZZ"}, False),
        ("DL5ZZZ", {"station_callsign": "EA8/DL5ZZZ", "my_dxcc": 230}, False),
        ("DL5ZZZ", {"station_callsign": "DL5ZZZ/MM"}, False),
        ("DL5ZZZ", {"station_callsign": "K1ZZZ"}, False),
        ("DL5ZZZ", {"my_dxcc": 29}, False),
        ("EA8/DL5ZZZ", {"station_callsign": "EA8/DL5ZZZ"}, True),
        ("EA8/DL5ZZZ", {"station_callsign": "DL5ZZZ"}, False),
        ("EA8/DL5ZZZ", {}, True),
        ("W1ZZZ", {"station_callsign": "W1ZZZ/6"}, True),
        ("W1ZZZ", {"station_callsign": "W1ZZZ/KH6"}, False),
        ("UA3ZZZ", {"station_callsign": "UA3ZZZ/4"}, True),
        ("UA3ZZZ", {"station_callsign": "UA3ZZZ/0"}, False),
        ("UA3ZZZ", {"station_callsign": "UA3ZZZ", "my_state": "NS"}, False),
        ("RA0AZZ", {"station_callsign": "R100ZZ"}, True),
        ("", {"station_callsign": "EA8/DL5ZZZ"}, True),
    ],
)
def test_dxcc_takes_qsos_from_one_entity(applicant, fields, counts):
    assert score("dxcc", qsos(record("JA1ZZZ", **fields)), knowing(applicant)).count == int(counts)


def test_one_pass_agrees_with_each_event_and_with_the_sum_of_the_stations():
    log = qsos(
        record("JA1ZZZ", station_callsign="EA8/DL5ZZZ"),
        record("VK2ZZZ", station_callsign="DL5ZZZ"),
        record("W1ZZZ", station_callsign="OE/DL5ZZZ"),
        record("ZS6ZZZ", "1999-01-01"),
    )
    events = [shipped("dxcc"), shipped("wac")]
    together = tally_events(station_batches(log), knowing(), events)
    assert together == [Scorer(each, knowing()).tally(log) for each in events]
    assert together == tally_events([[qso] for qso in log], knowing(), events)
    assert [score(each, log).count for each in events] == [2, 4]


def test_an_event_with_points_may_have_the_rule():
    away = {"when": "2027-01-11", "station_callsign": "OE/DL5ZZZ"}
    log = qsos(record("RA3AZZ", **away), record("F5ZZZ", **away), record("RA3AZZ", "2027-01-12"))
    result = score(event(made_from="{one_country: true}"), log)
    assert result.points == 10
    assert result.notes["other_country:230:206"] == 1


def test_an_empty_rule_is_a_mistake():
    with pytest.raises(FileProblemsError):
        event(made_from="{}")


def test_only_old_qsos_with_no_dxcc_field_put_a_count_of_countries_in_doubt():
    log = qsos(
        record("UB5ZZZ", "1985-01-01"),
        record("UF6ZZZ", "1985-01-01", dxcc=75),
        record("JA1ZZZ", "2024-01-01"),
    )
    assert score("dxcc", log).notes[BY_TODAYS_PREFIX] == 1
    assert BY_TODAYS_PREFIX not in score("wpx", log).notes


def test_a_trip_with_a_fuller_address_does_not_become_the_home_country():
    log = qsos(
        record("JA1ZZZ", my_dxcc=291),
        record("VK2ZZZ", my_dxcc=291),
        record("G4ZZZ", my_dxcc=110, my_state="HI"),
    )
    assert progress_in(applicant_of("W1ZZZ", log, {}), shipped("dxcc")).count == 2


@pytest.mark.parametrize(
    ("one", "other", "km"),
    [
        ("JO62", "JO63", 0),
        ("JO62", "JO62QM", 0),
        ("JO60", "JO63", 222),  # two degrees of latitude lie between them
        ("JO60AA", "JO62AA", 218),
        ("RJ90", "AJ10", 222),  # two degrees of longitude on the equator, across the date line
    ],
)
def test_the_distance_between_locators_is_that_of_their_nearest_points(one, other, km):
    assert least_km(one, other) == least_km(other, one) == pytest.approx(km, abs=1)


def test_vucc_takes_places_that_are_near_each_other_and_not_just_near_home():
    # The second is 167 km north of the first, and the third as far south.
    made_from = ["JO62AA"] * 3 + ["JO63AM"] * 2 + ["JO60AM", ""]
    log = qsos(
        *(
            record(f"F{number}ZZZ", band="6m", gridsquare=f"JN0{number}", my_gridsquare=locator)
            for number, locator in enumerate(made_from)
        )
    )
    result = progress_in(applicant_of("DL5ZZZ", log, {}), shipped("vucc"))
    assert result.count == 6
    assert result.notes["too_far:JO62:JO60"] == 1


@pytest.mark.parametrize(
    ("fields", "kept"),
    [({"band": "2m"}, "JO62QM"), ({"band": "20m"}, ""), ({"band": "10m", "sat_name": "AO-7"}, "JO62QM")],
)
def test_no_more_of_the_own_locator_is_kept_than_the_rule_needs(fields, kept):
    [qso] = qsos(record("F5ZZZ", my_gridsquare="jo62qm47", **fields))
    assert qso.setup.locator == kept
