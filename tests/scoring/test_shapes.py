"""The shapes that other regulations take, on the example events of the docs."""

from fractions import Fraction

import pytest

from bot.rules.loading import load_event
from tests.support.bots import ROOT
from tests.support.samples import at, event, knowing, qsos, record, score

STATIONS, POINTS, AWARDS = (
    load_event((ROOT / "docs" / "examples" / f"{name}.yaml").read_bytes())
    for name in ("stations", "points", "awards")
)
MARCH = "2027-03-05"


@pytest.mark.parametrize(
    ("call", "fields", "points", "possible"),
    [
        ("R2027ZZ/P", {}, 50, 50),
        ("UE55ZZ", {}, 50, 50),
        ("UE5AZZ", {}, 0, 0),
        ("RA4PZZ", {}, 0, 20),
        ("RA4PZZ", {"qth": "Kazan"}, 20, 20),
        ("RA4PZZ", {"cnty": "TA-08"}, 0, 0),
        ("RA3DZZ", {}, 0, 15),
        ("RA3DZZ", {"cnty": "MO-44"}, 15, 15),
        ("EW1ZZZ", {}, 5, 5),
        ("UA0LZZ", {}, 3, 3),
        ("UA9CZZ", {"cqz": 19}, 3, 3),
        ("UA9CZZ", {}, 1, 1),
    ],
)
def test_patterns_cities_districts_countries_and_zones(call, fields, points, possible):
    found = score(STATIONS, qsos(record(call, MARCH, **fields)))
    assert (found.points, found.possible_points) == (points, possible)


@pytest.mark.parametrize(
    ("day", "band", "mode", "fields", "points"),
    [
        ("02-01", "20m", "SSB", {}, 5),
        ("02-01", "20m", "CW", {}, 7),
        ("02-14", "20m", "CW", {}, 20),
        ("02-01", "2m", "CW", {}, Fraction(21, 2)),
        ("02-01", "2m", "FM", {"prop_mode": "SAT"}, Fraction(35, 2)),
        ("02-01", "20m", "CW", {"sat_name": "RS-12"}, 17),
        ("02-01", "2m", "FM", {"prop_mode": "RPT"}, 0),
    ],
)
def test_points_by_mode_and_date_fractional_and_added(day, band, mode, fields, points):
    assert score(POINTS, qsos(record("RA3AZZ", f"2026-{day}", band, mode, **fields))).points == points


@pytest.mark.parametrize(
    ("call", "fields", "points", "possible"),
    [
        ("W/DL5ZZZ", {}, 0, 10),
        ("W/DL5ZZZ", {"cqz": 3}, 10, 10),
        ("W6ZZZ", {}, 10, 10),
        ("W6ZZZ", {"cqz": 5}, 0, 0),
    ],
)
def test_a_zone_that_the_callsign_cannot_tell_is_undecided(call, fields, points, possible):
    west = event(stations="{club: {cq_zones: 3}, russia: {countries: Russia}}")
    found = score(west, qsos(record(call, "2027-01-11", **fields)))
    assert (found.points, found.possible_points) == (points, possible)


def test_fractions_add_up_exactly():
    tenths = event(points="[{value: 0.1}]", awards="{diploma: {points: 1}}")
    assert (
        score(tenths, qsos(*(record(f"DL{n}ZZZ", "2027-01-11") for n in range(10)))).awards["diploma"].earned
    )


@pytest.mark.parametrize(
    ("repeats", "points"), [("[band, mode, day]", 40), ("[band, mode]", 30), ("[band]", 20), ("never", 10)]
)
def test_repeats(repeats, points):
    slots = [("11", "20m", "CW"), ("11", "20m", "SSB"), ("11", "40m", "CW"), ("12", "20m", "CW")]
    log = qsos(
        *(record("RA3AZZ", f"2027-01-{day}", band, mode) for day, band, mode in slots),
        record("RA3AZZ", "2027-01-11 13:00"),
    )
    assert score(event(repeats=repeats), log).points == points


def test_a_day_is_the_events_own():
    log = qsos(record("RA3AZZ", "2027-01-11 20:30"), record("RA3AZZ", "2027-01-11 21:30"))
    assert [
        score(event(repeats="[day]", timezone=zone), log).points for zone in ("UTC", "Europe/Moscow")
    ] == [10, 20]


def test_a_yearly_event_counts_each_year_by_itself():
    editions = POINTS.editions(at("2027-06-01"))
    assert [edition.id for edition in editions] == [f"example-points-{year}" for year in (2026, 2027, 2028)]
    log = qsos(record("RA3AZZ", "2026-02-01"), record("RA3AZZ", "2027-02-14"))
    assert [score(edition, log).points for edition in editions] == [7, 20, 0]


@pytest.mark.parametrize(
    ("applicant", "needs", "earned"),
    [("DL5ZZZ", [20, 50, 100], 1), ("K0ZZZ", [10, 25, 50], 2), ("", [20, 50, 100], 1)],
)
def test_tiers_and_thresholds_by_the_applicants_place(applicant, needs, earned):
    found = score(AWARDS, qsos(record("R100ZZ", MARCH), record("RA3AZZ", MARCH)), knowing(applicant))
    tiers = [found.awards[f"diploma-{tier}"] for tier in ("bronze", "silver", "gold")]
    assert ([tier.goal.need for tier in tiers], sum(tier.earned for tier in tiers)) == (needs, earned)
    assert found.lead is tiers[earned]


@pytest.mark.parametrize(
    ("calls", "earned"),
    [
        (["RA3AZZ"] * 3, False),
        (["RA3AZZ", "RA3AZZ", "RA3BZZ"], True),
        (["R100ZZ", "RA3AZZ"], True),
        (["R100ZZ"], False),
    ],
)
def test_mandatory_stations_with_or(calls, earned):
    log = qsos(*(record(call, MARCH, band) for call, band in zip(calls, ("20m", "40m", "80m"), strict=False)))
    assert score(AWARDS, log).awards["plaque"].earned is earned


def test_counts_of_different_things():
    log = [
        record("RA3AZZ", MARCH, cnty="MA-01"),
        record("RA3BZZ", MARCH, "40m", "FT8", cnty="MA-02"),
        record("RA4PZZ", "2027-03-06", "80m", "RTTY"),
    ]
    before, after = (score(AWARDS, qsos(*log, *more)).awards for more in ([], [record("RA9CZZ", MARCH)]))
    assert [(part.unit, part.have) for part in before["traveller"].goal.counted()] == [
        ("districts", 2),
        ("bands", 3),
        ("modes", 2),
        ("days", 2),
        ("regions", 2),
    ]
    assert (before["traveller"].earned, after["traveller"].earned) == (False, True)
    assert [(part.unit, part.have) for part in after["world"].goal.counted()] == [
        ("zones", 2),
        ("countries", 2),
    ]
