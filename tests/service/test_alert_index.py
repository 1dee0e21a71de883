"""The alert index names the users who may need a station."""

import pytest

from bot.radio.spots import parse_spot
from bot.scoring.what_if.spot_value import SpotValue
from bot.service.alerts.alert_settings import AlertSettings, Needs
from bot.service.alerts.board import AirSlot, Board
from bot.service.alerts.index import NeedsIndex, slot_name
from tests.support.nodes import spot_line
from tests.support.samples import at, event, shipped

NOON = at("2026-12-18 12:00")
ANNA = 101
BORIS = 102
CLARA = 103
DAYS = event()
DXCC = shipped("dxcc")
SLOT = AirSlot("RA3AZZ", "40m", "cw")
LISTED = SpotValue(DAYS, merit=0.2, notable=True)


@pytest.fixture
def index():
    return NeedsIndex()


def add(index, user, *, chose=None, **needs):
    return index.put(user, AlertSettings(**chose or {}), Needs(**needs))


def users_in(index, mask):
    assert mask >= 0
    return {index.user_at(bit) for bit in range(mask.bit_length()) if mask >> bit & 1}


def listening(index, call="RA3AZZ", khz=7012, spotter="F6ZZZ"):
    sighting = Board().add(parse_spot(spot_line(call, khz, NOON, spotter)), NOON)
    return users_in(index, index.listening(sighting))


def needing(index, spot_value, slot=SLOT, shared_ids=(DAYS.id, DXCC.id)):
    return users_in(index, index.needing(slot, spot_value, shared_ids))


def test_chosen_bands_replace_the_logs_and_with_neither_any_band_will_do(index):
    add(index, ANNA, bands=["40m"])
    add(index, BORIS, bands=["40m"], chose={"bands": ["20m"]})
    add(index, CLARA)

    assert listening(index, khz=7012) == {ANNA, CLARA}
    assert listening(index, khz=14012) == {BORIS, CLARA}


@pytest.mark.parametrize(
    ("khz", "users"),
    [
        (14012, {ANNA}),
        (14200, {BORIS}),
        (14074, {CLARA}),
        (14090, {ANNA, CLARA}),
        (144_500, {ANNA, BORIS, CLARA}),
    ],
    ids=["cw", "phone", "digital", "unknown but not phone", "unknown"],
)
def test_a_spot_goes_to_those_who_use_any_mode_that_it_may_be(index, khz, users):
    add(index, ANNA, modes=["cw"])
    add(index, BORIS, modes=["phone"])
    add(index, CLARA, modes=["digi"])

    assert listening(index, khz=khz) == users


def test_a_user_who_chose_continents_hears_only_their_spotters(index):
    add(index, ANNA, chose={"continents": ["AS", "NA"]})
    add(index, BORIS)

    assert listening(index, spotter="F6ZZZ") == {BORIS}
    assert listening(index, spotter="JA1ZZZ") == {ANNA, BORIS}


def test_a_muted_station_and_ones_own_are_not_heard_even_when_portable(index):
    add(index, ANNA, chose={"muted": ["RA3AZZ"]})
    add(index, BORIS, own_calls=["RA3AZZ"])
    add(index, CLARA)

    assert listening(index, "RA3AZZ/P") == {CLARA}
    assert listening(index, "RA3BZZ") == {ANNA, BORIS, CLARA}


@pytest.mark.parametrize(
    ("utc", "awake"),
    [
        ("19:59", {ANNA, BORIS, CLARA}),
        ("20:00", {ANNA, CLARA}),
        ("23:00", {CLARA}),
        ("04:00", {BORIS, CLARA}),
        ("07:00", {ANNA, BORIS, CLARA}),
    ],
)
def test_quiet_hours_are_local_and_run_past_midnight(index, utc, awake):
    add(index, ANNA, chose={"quiet": (23, 7)})
    add(index, BORIS, chose={"quiet": (23, 7)}, zone="UTC+03:00")
    add(index, CLARA, chose={"quiet": (0, 0)})

    assert users_in(index, index.awake(at(f"2026-12-18 {utc}"))) == awake


def test_everyone_chases_a_shared_event_until_done_and_a_users_event_only_if_named(index):
    add(index, ANNA)
    add(index, BORIS, done=[DAYS.id])
    add(index, CLARA, chased=[DAYS.id])

    assert needing(index, LISTED) == {ANNA, CLARA}
    assert needing(index, LISTED, shared_ids=()) == {CLARA}


def test_a_standing_award_is_for_its_hunters_who_lack_any_of_the_credits(index):
    add(index, ANNA, chased=["dxcc"], has={"dxcc": ["first", "second"]})
    add(index, BORIS, chased=["dxcc"], has={"dxcc": ["first"], "waz": ["second"]})
    add(index, CLARA)
    new_one = SpotValue(DXCC, merit=1, notable=True)

    assert needing(index, new_one._replace(credits=("first",))) == set()
    assert needing(index, new_one._replace(credits=("first", "second"))) == {BORIS}
    assert needing(index, new_one._replace(credits=("third",))) == {ANNA, BORIS}


def test_a_used_up_slot_is_not_needed_but_the_stations_other_slots_are(index):
    add(index, ANNA, has={DAYS.id: [slot_name("RA3AZZ", "40m", "cw")]})
    add(index, BORIS)

    assert needing(index, LISTED) == {BORIS}
    assert needing(index, LISTED, SLOT._replace(band="20m")) == {ANNA, BORIS}


def test_an_ordinary_station_is_for_those_who_want_everything_or_have_their_own_list(index):
    add(index, ANNA)
    add(index, BORIS, chose={"everything": True})
    add(index, CLARA, own_lists=[DAYS.id])
    ordinary = SpotValue(DAYS, merit=0.02, notable=False)

    assert needing(index, ordinary) == {BORIS, CLARA}
    assert needing(index, ordinary._replace(needs_own_answer=True)) == {CLARA}


def test_putting_a_user_again_replaces_all_that_was_known_of_them(index):
    add(index, ANNA, bands=["20m"], done=[DAYS.id])
    add(index, ANNA, bands=["40m"])

    assert listening(index, khz=14012) == set()
    assert listening(index, khz=7012) == {ANNA}
    assert needing(index, LISTED) == {ANNA}


def test_a_newcomer_gets_the_bit_of_a_user_who_left_and_nothing_else_of_theirs(index):
    annas_mask = add(
        index,
        ANNA,
        chose={"everything": True, "muted": ["RA3AZZ"], "continents": ["AS"], "quiet": (0, 0)},
        bands=["20m"],
        modes=["phone"],
        done=[DAYS.id],
        chased=["dxcc"],
        own_lists=[DAYS.id],
        has={DAYS.id: [slot_name("RA3AZZ", "40m", "cw")]},
    )
    add(index, BORIS, bands=["160m"], done=[DAYS.id])
    index.remove(ANNA)
    assert index.mask_of(ANNA) == 0
    assert needing(index, LISTED) == set()

    assert add(index, CLARA, bands=["40m"], modes=["cw"], chose={"continents": ["EU"]}) == annas_mask

    assert listening(index) == {CLARA}
    assert listening(index, khz=14012) == set()
    assert listening(index, khz=7150) == set()
    assert listening(index, spotter="JA1ZZZ") == set()
    assert index.awake(at("2026-12-18 03:00")) == 0
    assert needing(index, LISTED) == {CLARA}
    assert needing(index, LISTED._replace(notable=False)) == set()
    assert needing(index, SpotValue(DXCC, merit=1, notable=True, credits=("first",))) == set()
