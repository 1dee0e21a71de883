"""QSOs that are left out for where the applicant made them, and old QSOs with no DXCC field."""

import pytest

from bot.rules.problems import FileProblemsError
from bot.scoring.core.counting import BY_TODAYS_PREFIX
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import station_batches, tally_events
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
