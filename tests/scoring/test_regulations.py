"""The seven shipped events. Every expected figure is worked out from the regulation."""

import re

import pytest

from bot.logs.reader import read_log
from bot.rules.rosters import read_roster
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.verdicts import verdicts
from tests.support.samples import FIXTURES, invented_call, knowing, qsos, record, score, shipped

SRR = {"srr": ["RA9CZZ", "RA3AZZ"]}
KDR = {"kdr": ["RA3AZZ", "RA9CZZ"], "kdr_honorary": ["RA9CZZ"]}


@pytest.mark.parametrize(
    ("event", "applicant", "rosters", "qso", "points", "possible"),
    [
        ("ward-2023", "DL5ZZZ", SRR, record("RA9CZZ", "2023-04-18"), 100, 100),
        ("ward-2023", "K0ZZZ", SRR, record("RA9CZZ", "2023-04-18", "160m"), 1000, 1000),
        ("ward-2024", "EA8ZZZ", {}, record("RA9CZZ", "2024-04-18"), 0, 500),
        ("navy-325", "DL5ZZZ", {}, record("R325FR", "2021-10-26 21:00"), 30, 30),
        ("navy-325", "DL5ZZZ", {}, record("R325FR", "2021-10-26 20:59"), 0, 0),
        ("navy-325", "DL5ZZZ", {}, record("R325FR", "2021-10-30", contest_id="CQ-WW-SSB"), 0, 0),
        ("navy-325", "DL5ZZZ", KDR, record("RA3AZZ", "2021-10-30"), 10, 10),
        ("navy-325", "DL5ZZZ", KDR, record("RA1OZZ", "2021-10-30"), 0, 5),
        ("navy-325", "DL5ZZZ", KDR, record("RA1OZY", "2021-10-30", cnty="AR-02"), 5, 5),
        ("peter-350", "UA0SZZ", {}, record("R350SP", "2022-06-10"), 100, 100),
        ("peter-350", "JA0ZZZ", {}, record("R350SP", "2022-06-10"), 50, 50),
        ("peter-350", "DL5ZZZ", {}, record("RA1CZZ", "2022-06-10"), 0, 0),
        ("peter-350", "DL5ZZZ", {}, record("RA6LZZ", "2022-06-10"), 0, 20),
        ("peter-350", "DL5ZZZ", {}, record("K1ZZZ", "2022-06-10", state="MA"), 0, 0),
        ("tatarstan-100", "DL5ZZZ", {}, record("R100RT", "2020-06-15", "70cm", "FM"), 20, 20),
        ("tatarstan-100", "DL5ZZZ", {}, record("R100RT", "2020-03-01"), 0, 0),
        ("tatarstan-100", "DL5ZZZ", {}, record("RA4PZZ", "2020-06-15", "6m"), 0, 0),
        ("smolensk-430", "DL5ZZZ", {}, record("UA2AZZ", "2026-06-15", "160m"), 40, 40),
        # Beyond the worked cases: how facts are decided, and what a missing value costs.
        ("ward-2024", "DL5ZZZ", {}, record("DL1ZZZ", "2024-04-18"), 0, 0),
        ("ward-2024", "", SRR, record("RA9CZZ", "2024-04-18"), 100, 500),
        ("ward-2024", "DL5ZZZ", SRR, record("RA9CZZ", "2024-04-18", station_callsign="EA8/DL5ZZZ"), 500, 500),
        ("ward-2024", "DL5ZZZ", SRR, record("RA9CZZ", "2024-04-18", my_dxcc=29), 500, 500),
        ("ward-2024", "R9A-2530", SRR, record("RA9CZZ", "2024-04-18", swl="Y"), 100, 100),
        ("navy-325", "DL5ZZZ", KDR, record("RA3QZZ", "2021-10-30", qth="Воронежская обл."), 0, 5),
        ("navy-325", "DL5ZZZ", {}, record("RA3BZZ", "2021-10-30"), 5, 20),
        ("peter-350", "UA3ZZZ/0", {}, record("R350SP", "2022-06-10"), 100, 100),
        ("peter-350", "R100RT", {}, record("R350SP", "2022-06-10"), 50, 50),
        ("peter-350", "DL5ZZZ", {}, record("UA3ZZZ/9", "2022-06-10"), 0, 20),
        ("peter-350", "DL5ZZZ", {}, record("RA6LZZ", "2022-06-10", cnty="RO-01", qth="Азов"), 0, 0),
        ("peter-350", "DL5ZZZ", {}, record("R350SP", "2022-06-10", "", ""), 50, 50),
        ("tatarstan-100", "DL5ZZZ", {}, record("RA4PZZ", "2020-06-15", ""), 0, 0),
        ("tatarstan-100", "DL5ZZZ", {}, record("RA4PZZ", "2020-06-15", mode=""), 0, 0),
        ("smolensk-430", "DL5ZZZ", {}, record("RTRE", "2026-06-15"), 0, 0),
    ],
)
def test_one_qso(event, applicant, rosters, qso, points, possible):
    found = score(event, qsos(qso), knowing(applicant, **rosters))
    assert (found.points, found.possible_points) == (points, possible)


@pytest.mark.parametrize(
    ("event", "day", "points"), [("tatarstan-100", "2020-06-15", 16), ("peter-350", "2022-06-15", 60)]
)
def test_repeats_by_mode_group(event, day, points):
    assert (
        score(
            event, qsos(*(record("RA4PZZ", day, "40m", mode) for mode in ("SSB", "FM", "FT8", "RTTY", "CW")))
        ).points
        == points
    )


@pytest.mark.parametrize(
    ("event", "applicant", "rosters", "points", "possible", "earned"),
    [
        ("ward-2023", "DL5ZZZ", SRR, 600, 600, []),
        ("ward-2024", "K0ZZZ", SRR, 2500, 2500, ["diploma", "plaque"]),
        ("navy-325", "DL5ZZZ", KDR, 135, 140, []),
        ("peter-350", "UA0SZZ", {}, 420, 460, ["diploma"]),
        ("tatarstan-100", "DL5ZZZ", {}, 66, 66, []),
        ("smolensk-430", "DL5ZZZ", {}, 430, 430, ["diploma"]),
        ("kdr-pushkin", "DL5ZZZ", KDR, 26, 26, []),
    ],
)
def test_fixture_logs(event, applicant, rosters, points, possible, earned):
    path, knowledge = FIXTURES / "logs" / f"{event}.adi", knowing(applicant, **rosters)
    log = read_log(path)[0]
    found, each = score(event, log, knowledge), verdicts(Scorer(shipped(event), knowledge), log)
    assert (found.points, found.possible_points) == (points, possible)
    assert [name for name, award in found.awards.items() if award.earned] == earned
    assert [verdict.points for verdict in each] == [int(n) for n in re.findall(r"// (\d+)", path.read_text())]


def test_navy_awards_by_mode_and_the_plaques_special_call():
    awards = score("navy-325", read_log(FIXTURES / "logs" / "navy-325.adi")[0], knowing(**KDR)).awards
    assert [awards[name].goal.have for name in ("mixed", "cw", "ssb", "digi")] == [135, 60, 40, 35]
    moscow = [record(invented_call(n, "RA3A"), "2021-11-01") for n in range(65)]
    without, with_special = (
        score("navy-325", qsos(*moscow, *more)).awards for more in ([], [record("R325FR", "2021-10-30")])
    )
    assert (without["mixed"].earned, without["plaque"].earned, with_special["plaque"].earned) == (
        True,
        False,
        True,
    )


def test_a_quota_counts_anyone_after_repeats_and_exclusions():
    log = [record(invented_call(n, "DL1"), "2021-10-28") for n in range(100)]
    log += [
        record(invented_call(0, "DL1"), "2021-10-29"),
        record("K1ZZZ", "2021-10-30", contest_id="CQ-WW-SSB"),
        record("K2ZZZ", "2021-11-01"),
    ]
    found = [
        score("navy-325", qsos(*log), who).awards["activator"]
        for who in (knowing("RA3AZZ", **KDR), knowing("RA3BZZ", **KDR), knowing("RA3AZZ"))
    ]
    assert [(award.goal.have, award.applies, award.earned) for award in found] == [
        (100, True, True),
        (100, False, False),
        (100, None, False),
    ]


@pytest.mark.parametrize(
    ("applicant", "diploma", "local"),
    [("DL5ZZZ", True, False), ("RA4PZZ", False, True), ("RA6LZZ", None, None)],
)
def test_peters_awards_depend_on_the_applicants_place(applicant, diploma, local):
    awards = score("peter-350", [], knowing(applicant)).awards
    assert (awards["diploma"].applies, awards["local"].applies) == (diploma, local)


def test_the_best_qso_of_a_slot_counts_and_the_earliest_on_a_tie():
    log = qsos(
        *(
            record("RA1OZZ", f"2021-11-0{day}", cnty=cnty)
            for day, cnty in ((1, ""), (2, "AR-02"), (3, "AR-02"))
        )
    )
    each = verdicts(Scorer(shipped("navy-325"), knowing(**KDR)), reversed(log))
    assert [(v.status, v.repeat_of) for v in each] == [
        ("repeat", log[1]),
        ("counted", None),
        ("repeat", log[1]),
    ]


def test_a_qso_with_no_band_cannot_count_beside_one_that_it_may_repeat():
    log = [
        record("R350SP", "2022-06-01", ""),
        record("R350SP", "2022-06-02"),
        record("R350SP", "2022-06-03", "", "SSB"),
    ]
    assert score("peter-350", qsos(*log)).points == 100


def test_the_users_word_outranks_the_log_but_not_a_loaded_roster():
    moved = knowing(words={"RA1CZZ": {"r:SP": True}})
    found = score("peter-350", qsos(record("RA1CZZ", "2022-06-10", cnty="LO-16")), moved)
    assert (found.points, found.notes["word"]) == (20, 20)
    log, word = qsos(record("RA4PZZ", "2023-04-18")), {"RA4PZZ": {"m:srr": True}}
    assert [score("ward-2023", log, knowing(words=word, **rosters)).points for rosters in ({}, SRR)] == [
        100,
        0,
    ]


def test_a_member_counts_only_between_the_rosters_dates():
    knowledge = Knowledge("DL5ZZZ", rosters={"srr": read_roster(b"call,from,to\nRA9CZZ,20230417,20230418\n")})
    log = qsos(
        *(
            record("RA9CZZ", f"2023-04-{day}", band)
            for day, band in ((16, "80m"), (17, "40m"), (18, "20m"), (19, "10m"))
        )
    )
    assert score("ward-2023", log, knowledge).points == 200
