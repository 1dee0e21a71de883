"""The standing awards. Each expected figure is worked out from the award's rules."""

from itertools import product

import pytest

from bot.radio.credits import wpx_prefix
from bot.radio.units import Unit, every
from tests.support.samples import at, invented_call, knowing, qsos, record, score, shipped

LOTW, PAPER, EQSL = {"lotw_qsl_rcvd": "Y"}, {"qsl_rcvd": "Y"}, {"eqsl_qsl_rcvd": "Y"}
FIVE_BANDS = ("80m", "40m", "20m", "15m", "10m")


def figures(event, *records, applicant="DL5ZZZ"):
    """By award: worked, or (worked, confirmed) where cards are needed."""
    found = {}
    for name, award in score(event, qsos(*records), knowing(applicant)).awards.items():
        goal = award.goal
        found[name] = goal.have if goal.confirmed is None else (goal.have, goal.confirmed)
    return found


def in_year(event_id, year):
    return next(each for each in shipped(event_id).editions(at("2026-12-18")) if each.year == year)


@pytest.mark.parametrize(
    ("unit", "size"),
    {"countries": 340, "cq_countries": 346, "wae_countries": 73, "districts": 2784, "states": 50}.items(),
)
def test_the_lists_are_whole(unit, size):
    assert len(set(every(Unit(unit)))) == size


def test_rda_follows_mergers_and_start_dates():
    codes = ("TV-05", "TV-17", "TV-99", "BO-29")
    log = [record(invented_call(n, "RA3I"), "2015-06-01", cnty=code) for n, code in enumerate(codes)]
    found = score("rda", qsos(*log, record("RA4PZZ")))
    assert (found.awards["mixed"].goal.have, found.notes["lacking"]) == (1, 3)


def test_rda_takes_each_district_of_a_station_that_moves_and_none_from_abroad():
    moving = [record("RA3IZZ/M", f"2026-06-0{n}", cnty=f"TV-1{n + 6}", **PAPER) for n in (1, 2)]
    assert figures("rda", *moving, record("UR5IZZ", cnty="DO-01")) == {"mixed": (2, 2)}


def test_russia_and_its_plaque():
    log = [record("RA4PZZ", band=band, **LOTW) for band in FIVE_BANDS] + [record("RA9CZZ", **EQSL)]
    assert figures("srr-russia", *log) == {"mixed": (2, 1), "plaque": (1, 1)}
    assert figures("srr-russia", *log[1:])["plaque"] == (0, 0)


def test_russia_on_all_bands_takes_two_modes_a_band():
    log = [record("RA4PZZ", band=b, mode=m) for b, m in product(("20m", "40m", "60m"), ("CW", "SSB", "FT8"))]
    assert figures("srr-russia-bands", *log, record("RA4PZY", **LOTW)) == {"mixed": (4, 1)}


@pytest.mark.parametrize(("applicant", "earned"), [("RA3AZZ", True), ("DL5ZZZ", False)])
def test_r_100_r_is_for_russians_and_needs_no_cards(applicant, earned):
    log = qsos(*(record(invented_call(n)) for n in range(100)), record(invented_call(0), band="40m"))
    award = score("r-100-r", log, knowing(applicant)).awards["mixed"]
    assert (award.goal.have, award.goal.confirmed, award.earned) == (100, None, earned)


def test_kulikov():
    slots = [("20m", "FT8"), ("20m", "RTTY"), ("20m", "CW"), ("160m", "CW"), ("70cm", "FM")]
    log = [record("RA4CZZ", f"2026-06-0{n + 1}", *slot) for n, slot in enumerate(slots)]
    assert figures("kulikov", *log, record("RA4CZY", "2023-06-16")) == {"mixed": 60}
    assert score("kulikov", [], knowing("RA4CZX")).awards["mixed"].applies is False


def test_udmurtia():
    log = [
        record("RA4WZZ", **PAPER),
        record("RA4WZZ", band="40m"),
        record("RA4WZY"),
        record("RA4WZX", band="2m"),
    ]
    assert figures("udmurtia", *log) == {"mixed": (2, 1), "vhf": (1, 0)}


def test_dxcc():
    log = [
        record("DL1ZZZ", **LOTW),
        record("DL1ZZZ", band="6m", mode="SSB"),
        record("F5ZZZ", "1974-06-01", **PAPER),  # before the CW award began
        record("OK1ZZZ", "1985-06-01", dxcc=218, **PAPER),  # Czechoslovakia, which is deleted
        record("OM1ZZZ", "1985-06-01"),  # before Slovakia existed
        record("JA1ZZZ", mode="FT8", **EQSL),
        record("G4ZZZ", band="60m"),
        record("I2ZZZ/MM"),
        record("SM5ZZZ", band="2m", mode="FM", prop_mode="SAT"),
        record("OH2ZZZ", band="2m", mode="FM", prop_mode="RPT"),
    ]
    assert figures("dxcc", *log) == {
        "mixed": (4, 3),
        "phone": (1, 0),
        "digital": (1, 0),
        "cw": (2, 2),
        "five-band": (0, 0),
        "challenge": (4, 2),
        "honor-roll": (3, 2),
        "satellite": (1, 0),
    }


@pytest.mark.parametrize(
    ("worked", "confirmed", "earned", "reached", "target"),
    [
        (120, 99, False, 0, 100),
        (100, 100, True, 100, 150),
        (260, 260, True, 250, 275),
        (311, 311, True, 310, 315),
    ],
)
def test_dxcc_is_earned_on_cards_and_climbs_its_ladder(worked, confirmed, earned, reached, target):
    entities = [dxcc for dxcc in every(Unit.COUNTRIES) if dxcc not in ("15", "54", "61", "126")][:worked]
    log = [
        record(invented_call(n, "Q1"), dxcc=e, **LOTW if n < confirmed else {})
        for n, e in enumerate(entities)
    ]
    award = score("dxcc", qsos(*log)).awards["mixed"]
    assert (award.goal.have, award.earned, award.goal.reached, award.goal.target) == (
        worked,
        earned,
        reached,
        target,
    )


def test_waz_takes_the_logs_zone_before_the_call_areas():
    log = [record("W6ZZZ", **LOTW), record("W6ZZY", cqz=5), record("VK6ZZZ", band="17m"), record("VE7ZZZ")]
    assert figures("waz", *log) == {"mixed": (3, 1), "five-band": (2, 1)}


def test_wac():
    calls = ("ZS6ZZZ", "JA1ZZZ", "DL1ZZZ", "W1ZZZ", "VK2ZZZ", "PY2ZZZ")
    log = [record(call, "1939-06-01", band, **PAPER) for call in calls for band in FIVE_BANDS]
    assert [award.earned for award in score("wac", qsos(*log)).awards.values()] == [True, True]
    assert figures("wac", *log[1:], record("KC4AAA")) == {"mixed": (6, 6), "five-band": (5, 5)}


@pytest.mark.parametrize(
    "case",
    "HG19ZZ=HG19 LY1000A=LY1000 PA/DL5ZZZ=PA0 K1ZZZ/8=K8 RAEM=RA0 DL5ZZZ/P=DL5 DL5ZZZ/MM=DL5 DL5ZZZ/A=DL5 "
    "9A1ZZ=9A1 9A/DL5ZZZ=9A0 W1ZZZ/KH6=KH6 3DA0ZZ=3DA0 2E0ZZZ=2E0 F/DL5ZZZ/P=F0".split(),
)
def test_a_prefix(case):
    call, prefix = case.split("=")
    assert wpx_prefix(call) == prefix


def test_wpx_takes_eqsl():
    log = [
        record("DL1ZZZ", **EQSL),
        record("DL1ZZY", mode="SSB"),
        record("DL2ZZZ", mode="FM"),
        record("DL3ZZZ", band="2m"),
    ]
    assert figures("wpx", *log) == {"mixed": (2, 1), "cw": (1, 1), "ssb": (1, 0), "digital": (0, 0)}


def test_was():
    log = [record("W3ZZZ", state="DC"), record("W3ZZY", state="MD", **LOTW), record("KH6ZZ"), record("W6ZZZ")]
    assert figures("was", *log, record("RA3AZZ", state="MA"))["mixed"] == (2, 1)


def test_vucc_counts_each_band_by_itself():
    log = [
        record("DL1ZZZ", band="6m", gridsquare="JO62qm", **LOTW),
        record("DL1ZZY", band="6m", gridsquare="JO62aa"),
        record("DL1ZZX", band="2m", gridsquare="JO63"),
        record("DL1ZZW", band="2m", gridsquare="JO64", prop_mode="SAT"),
    ]
    found = figures("vucc", *log)
    assert [found[name] for name in ("6m", "2m", "satellite", "70cm")] == [(1, 1), (1, 0), (1, 0), (0, 0)]


def test_wae_gives_five_band_points_at_most():
    log = [record("I2ZZZ", band=band) for band in ("160m", *FIVE_BANDS)] + [
        record("IT9ZZZ"),
        record("EA8ZZZ"),
    ]
    goal = score("wae", qsos(*log)).awards["mixed-ii"].goal
    assert [(part.have, part.need) for part in (goal, *goal.also)] == [(2, 50), (6, 150)]


def test_the_marathon_adds_countries_and_zones_and_is_never_earned():
    log = [record(call, "2025-03-01") for call in ("I2ZZZ", "IT9ZZZ", "IG9ZZZ")] + [
        record("JA1ZZZ", "2024-12-31")
    ]
    award = score(in_year("dx-marathon", 2025), qsos(*log)).awards["mixed"]
    assert (award.goal.have, award.earned) == (3 + 2, False)


@pytest.mark.parametrize(("applicant", "value"), [("DL5ZZZ", 1), ("W1ZZZ", 2), ("W6ZZZ", 4)])
def test_100_ea_cw(applicant, value):
    log = [
        record("EA1ZZ", **PAPER),
        record("EA1ZZ/P", "2026-06-02"),
        record("EA1ZZ/4", "2026-06-03"),
        record("EA8ZZ", band="40m"),
    ]
    goal = score("ea-100-cw", qsos(*log), knowing(applicant)).awards["mixed"].goal
    assert (goal.have, goal.confirmed, [part.have for part in goal.also]) == (3 * value, value, [2, 3])


def test_13_colonies():
    log = [record(f"K2{letter}", "2026-07-02") for letter in "ABCDEFGHIJKLN"]
    event = in_year("13-colonies", 2026)
    assert figures(event, *log, record("K2M", "2026-07-01 12:59")) == {"mixed": 12, "sweep": 12}
    assert score(event, qsos(*log, record("K2M", "2026-07-08 03:59"))).awards["sweep"].earned


def test_k3y():
    log = [record(f"K3Y/{area}", f"2026-01-{n + 10}") for n, area in enumerate([*range(10), "KH6", "EU"])]
    awards = score(in_year("k3y", 2026), qsos(*log)).awards.values()
    assert [(each.goal.have, each.goal.need) for each in awards] == [(10, 10), (11, 13)]
