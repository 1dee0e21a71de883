"""`qsobot rank --stations`. In the test event, RA3AZZ and RA3BZZ give 10 points, and other Russians 1."""

import json
from pathlib import Path

import pytest

from bot.cli.main import main
from tests.support.samples import adif, at, event_text, record

CHECK = ("rank", "days.yaml", "reports", "--stations", "stations")
DIPLOMAS = (*CHECK, "--out", "out", "--diplomas")


def qso(call, clock="12:00", band="20m", **more):
    return record(call, f"2027-01-12 {clock}", band, **more)


def write(name, *records, own=""):
    Path(name).write_text(adif(*records, own=own))


def write_event(**keys):
    Path("days.yaml").write_text(event_text(**{"awards": "{diploma: {points: 10}}"} | keys), encoding="utf-8")


def rows(result, name="points", key="rankings"):
    return [(row["call"], row["value"], row["claimed"]) for row in result[key][name]]


@pytest.fixture
def qsobot(capsys):
    Path("reports").mkdir()
    Path("stations").mkdir()
    write_event()
    claims = [qso("RA3AZZ"), qso("RA3AZZ", "13:00", "40m"), qso("RA3AZZ", "14:00", "80m")]
    write("reports/DL5ZZZ.adi", *claims, qso("RA3AZZ", "15:20", "10m"), qso("RA3BZZ", "16:00"))
    logged = [qso("DL5ZZZ", "12:07"), qso("DL5ZZY", "13:02", "40m"), qso("DL5ZZZ", "17:01", "80m")]
    write("stations/log.adi", *logged, own="RA3AZZ")

    def run(*words, code=0):
        assert main(words) == code
        out, err = capsys.readouterr()
        return json.loads(out) if "--json" in words else out + err

    return run


def test_each_qso_gets_a_verdict_and_only_found_ones_rank(qsobot):
    result = qsobot(*CHECK, "--json")
    first = {"owner": "DL5ZZZ", "call": "RA3AZZ", "time": "2027-01-12T12:00:00Z", "band": "20m"}
    assert result["checked"][0] == first | {"verdict": "found"}
    assert [each["verdict"] for each in result["checked"][1:]] == [
        "miscopied",
        "differs",
        "missing",
        "awaiting",
    ]
    assert rows(result) == [("DL5ZZZ", 10, 50)]
    assert rows(qsobot(*CHECK, "--trust-own-log", "--json")) == [("DL5ZZZ", 20, 50)]
    assert "points,1,DL5ZZZ,10,points,0,50" in qsobot(*CHECK, "--csv")
    assert "checked" not in qsobot("rank", "days.yaml", "reports", "--json")


def test_an_entrant_with_nothing_found_is_listed_without_a_place(qsobot):
    write("reports/F5ZZZ.adi", qso("RA3AZZ"))
    assert rows(qsobot(*CHECK, "--json"), key="unplaced") == [("F5ZZZ", 0, 10)]
    assert "—      F5ZZZ" in qsobot(*CHECK)


def test_an_event_with_no_points_lists_its_qsos(qsobot):
    write_event(points="", awards="{diploma: {qsos: 2}}")
    result = qsobot(*CHECK, "--json")
    assert len(result["checked"]) == 5
    assert rows(result) == [("DL5ZZZ", 1, 5)]


@pytest.mark.parametrize(
    ("name", "own", "operator", "verdict"),
    [
        ("RA3BZZ.adi", "", "UA3ZZZ", "found"),
        ("team.adi", "RA3BZZ", "UA3ZZZ", "found"),
        ("from-UA3ZZZ.adi", "RA3BZZ", "RA3BZZ", "found"),
        ("team.adi", "", "RA3BZZ", "awaiting"),
    ],
)
def test_a_stations_call_is_never_taken_from_the_operator(qsobot, name, own, operator, verdict):
    write(f"stations/{name}", qso("DL5ZZZ", "16:00", operator=operator), own=own)
    result = qsobot(*CHECK, "--json")
    assert result["checked"][-1]["verdict"] == verdict
    assert any(name in line for line in result["left_out"]) == (verdict == "awaiting")


def test_an_activator_is_ranked_by_their_own_log_but_cannot_vouch_for_their_points(qsobot):
    write_event(rankings="{activators: {applicant: club, by: qsos}, all: {by: points}}")
    worked = [qso("F5ZZZ", operator="UA3ZZZ"), qso("UA9ZZZ", "12:10", operator="UA3YYY")]
    write("stations/RA3BZZ.adi", *worked, qso("RA3AZZ", "19:00", operator="UA3ZZZ"))
    result = qsobot("rank", "days.yaml", "stations/RA3BZZ.adi", "--stations", "stations", "--json")
    assert rows(result, "activators") == [("RA3BZZ", 2, 3)]
    assert rows(result, "all", "unplaced") == [("RA3BZZ", 0, 11)]


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_a_check_shows_no_time_or_call_from_a_stations_log(qsobot, lang):
    qsobot(*CHECK, "--out", "out", "--lang", lang)
    text = Path("out/test-days_DL5ZZZ_check.txt").read_text(encoding="utf-8")
    assert text.count("2027-01-12") == 5
    assert not any(secret in text for secret in ("12:07", "13:02", "17:01", "DL5ZZY"))
    assert not list(Path("out").glob("*.pdf"))


def test_numbers_stay_when_entrants_come_and_go(qsobot):
    qsobot(*DIPLOMAS)
    first = Path("out/test-days_diploma_DL5ZZZ_1.pdf").read_bytes()
    write("reports/DK1AA.adi", qso("RA3BZZ"))
    write("stations/RA3BZZ.adi", qso("DK1AA"))
    qsobot(*DIPLOMAS)
    assert Path("out/test-days_diploma_DL5ZZZ_1.pdf").read_bytes() == first
    assert Path("out/test-days_diploma_DK1AA_2.pdf").exists()
    Path("stations/RA3BZZ.adi").unlink()
    assert "DK1AA has diploma No. 2" in qsobot(*DIPLOMAS)
    Path("out/test-days_register.csv").write_text("number;call\n")
    assert "cannot read this register" in qsobot(*DIPLOMAS, code=1)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["rank", "days.yaml", "reports", "--out", "out"], "--out needs --stations"),
        ([*CHECK, "--diplomas"], "--diplomas needs --out"),
        ([*CHECK, "--out", "reports/out"], "choose another folder"),
        ([*CHECK, "--stations", "absent"], "absent: No such file"),
        ([*DIPLOMAS, "--background", "days.yaml"], "not a JPEG or PNG"),
        (["rank", "absent.yaml", "reports"], "absent.yaml: No such file"),
    ],
)
def test_a_mistake_is_named(qsobot, words, cause):
    assert cause in qsobot(*words, code=1)


def test_a_yearly_file_stands_for_the_last_edition_that_has_begun(qsobot, monkeypatch):
    write_event(period="{from: 2025-01-10, to: 2025-01-20}", yearly="true")
    monkeypatch.setattr("time.time", lambda: at("2027-02-01"))
    assert rows(qsobot(*CHECK, "--json")) == [("DL5ZZZ", 10, 50)]
