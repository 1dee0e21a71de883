"""An event's own stations see what they have done, and not the hunters' points."""

import pytest

from bot.scoring.core.scorer import Scorer
from bot.scoring.results.activators import is_activator
from bot.scoring.what_if.gains import is_chased
from tests.support.club import club_event, store_station_log
from tests.support.samples import adif, event, invented_call, knowing, qsos, record, score, shipped


def navy_log(own, count=120):
    """One QSO in two is on 40m, and the last gives 30 points."""
    hunters = [
        record(invented_call(n, "DL1"), "2021-10-28", band=("20m", "40m")[n % 2]) for n in range(count - 1)
    ]
    return adif(*hunters, record("R325WMF", "2021-10-28"), own=own)


@pytest.mark.parametrize(
    ("event_id", "call", "rosters", "expected"),
    [
        ("navy-325", "R325FR", {}, True),
        ("navy-325", "RA3AZZ", {"kdr": ["RA3AZZ"]}, True),
        ("navy-325", "RA3AZZ", {}, False),  # Moscow gives points, but as a place
        ("smolensk-430", "R3LT/P", {}, True),
        ("smolensk-430", "RA9CZZ", {}, False),  # any Russian station gives 20
        ("ward-2024", "RA9CZZ", {"srr": ["RA9CZZ"]}, False),  # a national society, with no norm
        ("navy-325", "", {}, False),
    ],
)
def test_who_is_an_activator(event_id, call, rosters, expected):
    assert is_activator(Scorer(shipped(event_id), knowing(call, **rosters))) is expected


def test_a_wide_pattern_makes_activators_only_of_special_calls():
    rules = event(stations="{club: {patterns: ['R*']}}", points="[{station: club, value: 1}]")
    assert is_activator(Scorer(rules, knowing("R100ZZ")))
    assert not is_activator(Scorer(rules, knowing("RA3AZZ")))


async def test_an_activator_sees_their_qsos_and_the_hunters_figure_is_a_tap_away(me):
    for answer in (
        await me.send(navy_log("R325FR")),
        await me.say("/progress"),
        await me.say("/progress navy"),
    ):
        assert "120 QSOs with 120 different calls" in answer.text
        assert "40m, 20m" in answer.text
        assert "/ 325" not in answer.text
    assert "R325FR: 30 points" in (await me.press("as a hunter")).text


async def test_an_activator_who_has_worked_only_hunters_is_shown_the_event(me):
    answer = await me.send(adif(record("DL1ZZZ", "2021-10-28"), own="R325FR"))
    assert "1 QSO with 1 call" in answer.text


async def test_the_norm_and_the_place_among_the_stations(world, me):
    event_id, _ = await club_event(me)
    day = "2026-12-17"
    await store_station_log(world, event_id, "R100ZZ", *(record(f"DL{n}ZZZ", day) for n in range(5)))
    await store_station_log(world, event_id, "R200ZZ", record("DL1ZZZ", day))
    await me.send(adif(record("DL1ZZZ", day), record("R100ZZ", day), own="RA3AZZ"))
    await me.press("My own log")
    answer = await me.say("/progress Test")
    assert "2 of 3 QSOs" in answer.text
    assert "place 2 of the 3 activators" in answer.text

    advice = await me.say("/next Test")
    assert "call CQ" in advice.text
    assert "R200ZZ" not in advice.text
    assert "R200ZZ" in (await me.press("as a hunter")).text


async def test_a_station_with_no_log_of_its_own_is_counted_from_the_events(world, me):
    event_id, _ = await club_event(me)
    await store_station_log(world, event_id, "R100ZZ", *(record(f"DL{n}ZZZ", "2026-12-17") for n in range(5)))
    await me.say("/call R100ZZ")
    assert "5 QSOs with 5 different calls" in (await me.say("/progress")).text


async def test_only_activators_in_the_standings_are_compared(world, me):
    for user, own, count in ((2, "R3LT", 3), (3, "RA9CZZ", 4)):
        entrant = world.person(user)
        await entrant.send(adif(*(record(f"RA{n}AZZ") for n in range(1, count + 1)), own=own))
        await entrant.say("/top smolensk")
        await entrant.press("Show my callsign")
    answer = await me.send(adif(record("DL1ZZZ"), own="R3LBF"))
    assert "place 2 of the 2 activators" in answer.text


@pytest.mark.parametrize(("call", "expected"), [("R3LT", False), ("RA9CZZ", True)])
def test_an_activator_is_not_alerted(call, expected):
    assert is_chased(score("smolensk-430", qsos(record("RY3LAD")), knowing(call)), None) is expected


async def test_the_last_days_reminder_gives_an_activator_their_norm(world, me):
    await club_event(me)
    await me.say("/remind on")
    await me.send(adif(record("R100ZZ", "2026-12-17"), own="RA3AZZ"))
    await me.press("My own log")
    await world.go_to("2026-12-25 01:00")
    [reminder] = [sent.text.replace("\u00a0", " ") for sent in me.received if "ends on" in sent.text]
    assert "1 of 3 QSOs" in reminder
    assert "25 /" not in reminder
