"""Ways of counting that any event file may use."""

import random

import pytest

from bot.matching.copies import fold
from bot.matching.station_log import StationLog
from bot.radio.fact import Fact
from bot.rules.loading import event_paths, load_event, shipped_folder
from bot.rules.problems import FileProblemsError
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.survey import tally_events
from bot.scoring.results.verdicts import verdicts
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import worth
from tests.support.samples import at, event, invented_call, knowing, qsos, record, score

DAY = "2027-01-11"


@pytest.mark.parametrize(
    ("listed", "call", "points"),
    [
        ("K3Y/1", "K3Y/1", 10),
        ("K3Y/1", "K3Y/1/QRP", 10),
        ("K3Y/1", "K3Y/2", 0),
        ("RA3TAA/P", "RA3TAA", 1),
        ("RA3TAA/P", "RA3TAA/P", 10),
        ("RA3TAA", "RA3TAA/P", 10),
    ],
)
def test_the_call_as_signed(listed, call, points):
    rules = event(stations=f"{{club: {{calls: [{listed}]}}, russia: {{countries: Russia}}}}")
    assert score(rules, qsos(record(call, DAY))).points == points


def test_a_bonus_once_for_each_station():
    rules = event(bonuses="{station: club, value: 5, once: true}")
    log = qsos(record("RA3AZZ", DAY), record("RA3AZZ", "2027-01-12", "40m"), record("RA3BZZ", "2027-01-13"))
    scorer = Scorer(rules, knowing())
    assert (score(rules, log).points, [each.points for each in verdicts(scorer, log)]) == (40, [15, 10, 15])
    gains = [
        worth(scorer, Question("RA3AZZ", "80m", "CW"), at("2027-01-15"), StationLog.of_file(h)).best.gain
        for h in ([], log[:2])
    ]
    assert gains == [15, 10]


@pytest.mark.parametrize("applicant", ["", "W/DL5ZZZ"])
def test_bounds_are_ones_that_can_happen(applicant):
    rules = event(
        stations="{russia: {countries: Russia}, mid: {cq_zones: [4, 5]}, far: {except: mid}}",
        points="{station: russia, value: 1}",
        multipliers="[{applicant: mid, value: 2}, {applicant: far, value: 4}]",
    )
    found = score(rules, qsos(record("RA3AZZ", DAY)), knowing(applicant))
    assert (found.points, found.possible_points) == (2, 4)


def test_a_station_is_in_just_one_of_its_possible_zones():
    rules = event(
        stations="{west: {cq_zones: 3}, east: {cq_zones: [4, 5]}}",
        points="[{station: west, value: 3}, {station: east, value: 5}]",
    )
    found = score(rules, qsos(record("W/DL1ZZZ", DAY)))
    assert (found.points, found.possible_points) == (3, 5)


@pytest.mark.parametrize(("yearly", "period"), [("true", "{from: 2025-01-10, to: 2025-01-20}"), ("", "")])
def test_a_threshold_that_grows(yearly, period):
    rules = event(yearly=yearly, period=period, awards="{diploma: {points: years since 1944}}")
    needs = [score(rules.editions(at(now))[-1], []).lead.goal.need for now in ("2026-01-15", "2027-01-15")]
    assert needs == [82, 83]


def test_all_is_what_the_group_holds():
    rules = event(
        stations="{club: {regions: [TA, SA, UD]}}", points="", awards="{d: {station: club, regions: all}}"
    )
    assert score(rules, []).lead.goal.need == 3


def test_natural_forms():
    rules = event(
        stations="{Члены клуба: {calls: RA3AZZ}}",
        points="{station: Члены клуба, band: КВ, value: 10}",
        modes="{CW: cw}",
        awards="{Диплом: {points: {III степень: 10, Gold: 20}, also: {qsos: 1}}}",
        notes="One note.",
        readings="{ru: Одно чтение., en: One reading.}",
        examples="{call: RA3AZZ, points: 10}",
    )
    found = score(rules, qsos(record("RA3AZZ", DAY)))
    assert {name: award.earned for name, award in found.awards.items()} == {
        "Диплом-III степень": True,
        "Диплом-Gold": False,
    }


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        ({"points": ""}, "no-points"),
        ({"awards": ""}, "missing"),
        ({"awards": "{d: {prefixes: all}}"}, "no-all"),
        ({"awards": "{d: {stations: all, station: russia}}"}, "no-all"),
        ({"awards": "{d: {zones: [20, 10]}}"}, "ladder"),
        ({"awards": "{d: {zones: [every 5]}}"}, "ladder"),
        ({"awards": "{d: {points: 5, per: band}}"}, "not-for-unit"),
        ({"awards": "{d: {zones: 5, at_most: 2}}"}, "missing"),
        ({"awards": "{d: {zones: {a: 5}, also: {qsos: {b: 1}}}}"}, "tiers"),
        ({"cards": "qrz"}, "cards"),
    ],
)
def test_what_is_refused(keys, kind):
    with pytest.raises(FileProblemsError) as refused:
        event(**keys)
    assert [problem.kind for problem in refused.value.problems] == [kind]


@pytest.mark.parametrize("seed", range(3))
def test_counting_all_events_at_once_gives_what_each_gives_alone(seed):
    rng = random.Random(seed)
    starts = ["RA4C", "RA4W", "RA3D", "RA9C", "EA1", "DL1", "IT9", "W6", "OK1", "JA1"]
    calls = [invented_call(n, rng.choice(starts)) for n in range(60)] + ["RY3LAD", "K2A", "K3Y/1", "R3A-123"]
    days = ["1985-06-01", "2020-07-02", "2021-10-28", "2022-06-05", "2024-04-14", "2026-01-05", "2026-07-02"]
    extras = [
        {},
        {},
        {"qsl_rcvd": "Y"},
        {"cnty": "MO-21"},
        {"state": "CA"},
        {"prop_mode": "SAT"},
        {"dxcc": 218},
    ]
    records = [
        record(rng.choice(calls), f"{rng.choice(days)} {n % 24:02}:00", rng.choice(["", "160m", "20m", "6m"]),
               rng.choice(["", "CW", "FT8"]), gridsquare=rng.choice(["", "KO85"]), **rng.choice(extras))
        for n in range(900)
    ]  # fmt: skip
    log = [qso._replace(vanished=rng.random() < 0.1) for qso in fold(qsos(*records))]
    known = knowing("RA3AZZ", {calls[0]: {Fact("r:SA"): True}}, kdr=calls[1:9])
    files = (load_event(path.read_bytes()) for path in event_paths(shipped_folder()))
    events = [edition for file in files for edition in file.editions(at("2026-12-18"))]
    batches = [[qso for qso in log if len(qso.station) % 2 == part] for part in (0, 1)]
    assert tally_events(batches, known, events) == [Scorer(each, known).tally(log) for each in events]
