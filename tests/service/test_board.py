"""The board believes, joins and forgets spots."""

import pytest

from bot.radio.spots import parse_spot
from bot.service.alerts import board as board_module
from bot.service.alerts.board import FRESH_SECONDS, KEPT_SECONDS, AirSlot, Board
from tests.support.nodes import spot_line
from tests.support.samples import at

NOON = at("2026-12-18 12:00")
MINUTE = 60


def hear(board, call="R3LT", khz=7012, *, now=NOON, made=None, spotter="F6ZZZ", comment=""):
    """Adds a spot that arrives at `now`. It was made then too, unless `made` says otherwise."""
    return board.add(parse_spot(spot_line(call, khz, made or now, spotter, comment)), now)


def calls_on(board):
    return [slot.call for slot in board.sightings]


@pytest.fixture
def board():
    return Board()


def test_spots_of_one_slot_are_one_sighting_with_the_latest_spot(board):
    first = hear(board, khz=7012)
    second = hear(board, khz=7025, now=NOON + 2 * MINUTE)

    assert second is first
    assert second.spot.khz == 7025
    assert second.time == NOON + 2 * MINUTE


def test_another_band_or_mode_group_is_another_sighting(board):
    for khz in (7012, 7150, 14012):
        hear(board, khz=khz)

    assert list(board.sightings) == [
        AirSlot("R3LT", "40m", "cw"),
        AirSlot("R3LT", "40m", "phone"),
        AirSlot("R3LT", "20m", "cw"),
    ]


@pytest.mark.parametrize(
    "spot",
    [
        {"comment": "BEACON"},
        {"khz": 9000},
        {"call": "HELLO"},
        {"call": "R3LT-7"},
        {"made": NOON - KEPT_SECONDS - MINUTE},
        {"made": NOON + 10 * MINUTE},
    ],
    ids=["a beacon", "no band", "no callsign", "a node", "too old", "yesterday's"],
)
def test_a_useless_spot_is_ignored(board, spot):
    assert hear(board, **spot) is None
    assert calls_on(board) == []


def test_a_spot_from_a_clock_that_runs_a_little_fast_is_from_now(board):
    assert hear(board, made=NOON + MINUTE).time == NOON


def test_a_spot_from_before_midnight_keeps_its_day(board):
    made = at("2026-12-18 23:58")
    assert hear(board, made=made, now=at("2026-12-19 00:03")).time == made


def test_a_late_spot_does_not_replace_a_newer_one(board):
    sighting = hear(board, khz=7012)

    assert hear(board, khz=7025, made=NOON - 5 * MINUTE) is None
    assert sighting.spot.khz == 7012


def test_a_station_that_has_closed_down_leaves_the_board(board):
    hear(board)

    assert hear(board, comment="now QRT") is None
    assert calls_on(board) == []


def test_a_skimmer_is_believed_once_another_hears_the_same(board):
    assert hear(board, spotter="F6ZZZ-#") is None

    sighting = hear(board, khz=7013, spotter="K3ZZ-#")

    assert sighting.continents.keys() == {"EU", "NA"}


@pytest.mark.parametrize(
    "second",
    [
        {"spotter": "F6ZZZ-2-#"},
        {"spotter": "K3ZZ-#", "khz": 7020},
        {"spotter": "K3ZZ-#", "now": NOON + FRESH_SECONDS + MINUTE},
    ],
    ids=["the same skimmer", "another frequency", "much later"],
)
def test_what_does_not_confirm_a_skimmer(board, second):
    hear(board, spotter="F6ZZZ-#")

    assert hear(board, **second) is None


def test_one_skimmer_is_enough_for_a_signal_that_is_on_the_board(board):
    sighting = hear(board)

    assert hear(board, spotter="K3ZZ-#", now=NOON + MINUTE) is sighting


def test_each_continents_latest_spot_is_kept_while_it_is_fresh(board):
    hear(board, spotter="F6ZZZ")
    sighting = hear(board, spotter="K3ZZ", now=NOON + 5 * MINUTE)
    assert sighting.as_heard_in(["EU"]).spot.spotter == "F6ZZZ"
    assert sighting.as_heard_in(["EU", "NA"]).spot.spotter == "K3ZZ"
    assert sighting.as_heard_in([]).spot.spotter == "K3ZZ"

    hear(board, spotter="JA1ZZZ", now=NOON + FRESH_SECONDS + MINUTE)
    assert sighting.continents.keys() == {"NA", "AS"}


@pytest.mark.parametrize(("silence", "tried"), [(FRESH_SECONDS, 0b101), (FRESH_SECONDS + MINUTE, 0)])
def test_a_station_is_news_again_only_after_a_break(board, silence, tried):
    hear(board).tried = 0b101

    assert hear(board, now=NOON + silence).tried == tried


def test_a_sighting_is_kept_for_half_an_hour_after_its_latest_spot(board):
    hear(board, "R3LT")
    hear(board, "RY3LAD")
    hear(board, "R3LT", now=NOON + 10 * MINUTE)

    board.sweep(NOON + 30 * MINUTE)
    assert calls_on(board) == ["RY3LAD", "R3LT"]
    board.sweep(NOON + 31 * MINUTE)
    assert calls_on(board) == ["R3LT"]


def test_a_full_board_drops_the_station_that_has_gone_unheard_the_longest(board, monkeypatch):
    monkeypatch.setattr(board_module, "MOST_SIGHTINGS", 2)
    for call in ("R3LT", "RY3LAD", "R3LT", "R3LBF"):
        hear(board, call)

    assert calls_on(board) == ["R3LT", "R3LBF"]
