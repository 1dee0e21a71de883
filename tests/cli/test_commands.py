import csv
import json
from importlib.metadata import version
from pathlib import Path

import pytest

from bot.cli.errors import CommandError
from bot.cli.main import main
from bot.cli.settings import Settings, load_settings
from tests.support.bots import ROOT
from tests.support.samples import FIXTURES, adif, event_text, record

NAVY = str(FIXTURES / "logs" / "navy-325.adi")
ROSTERS = ["--roster", "kdr=kdr.txt", "--roster", "kdr-honorary=honorary.txt"]


@pytest.fixture
def qsobot(capsys):
    Path("kdr.txt").write_text("RA3AZZ\nRA9CZZ\n")
    Path("honorary.txt").write_text("RA9CZZ\n")

    def run(*words, code=0):
        assert main(words) == code
        out, err = capsys.readouterr()
        return err if code else json.loads(out) if "--json" in words else out

    return run


def test_score_as_json_lists_every_event_and_stores_nothing(qsobot):
    found = qsobot("score", NAVY, NAVY, *ROSTERS, "--json")
    navy = found["events"]["navy-325"]
    assert (found["callsign"], navy["points"], navy["possible_points"]) == ("DL5ZZZ", 135, 140)
    assert {"smolensk-430", "dxcc", "k3y-2023"} <= found["events"].keys()
    assert (
        navy["awards"]["cw"].items()
        >= {"applies": True, "earned": False, "have": 60, "need": 325, "remaining": 265}.items()
    )
    counted = {
        "call": "R325FR",
        "time": "2021-10-26T21:00:00Z",
        "band": "20m",
        "mode": "CW",
        "points": 30,
        "possible_points": 30,
        "status": "counted",
    }
    assert navy["qsos"][1].items() >= counted.items()
    assert [qso["status"] for qso in navy["qsos"][:3]] == ["outside_dates", "counted", "contest"]
    assert not Path("data").exists()


def test_score_as_a_table(qsobot):
    lines = [line.split() for line in qsobot("score", NAVY, "--event", "navy-325", *ROSTERS).splitlines()]
    assert ["navy-325", "135", "140", "325", "190"] in lines
    assert "2021-11-05 10:00 RA1OZY 20m CW 5 Arkhangelsk (by the log)".split() in lines


def test_each_undecided_qso_is_explained_with_its_own_callsign(qsobot):
    calls = ["RA3AZZ", "RA3AZY"]
    Path("log.adi").write_text(adif(*(record(call, "2023-04-18") for call in calls)))
    qsos = qsobot("score", "log.adi", "--json")["events"]["ward-2023"]["qsos"]
    assert [qso["status"] for qso in qsos] == ["undecided"] * 2
    assert [[call for call in calls if call in qso["reason"]] for qso in qsos] == [
        [qso["call"]] for qso in qsos
    ]


def test_call_claims_every_qso(qsobot):
    day = "2022-06-10"
    Path("log.adi").write_text(
        adif(record("R350SP", day), record("R350M", day), record("R350K", day, station_callsign="DL0ZZ"))
    )
    totals = [
        qsobot("score", "log.adi", *claim, "--json")["events"]["peter-350"]["points"]
        for claim in ([], ["--call", "dl5zzz"], ["--call", "UA0SZZ"], ["--call", "R0/DL5ZZZ"])
    ]
    assert totals == [100, 150, 300, 300]


def test_worth(qsobot):
    found = qsobot("worth", "RA9CZZ", "160m", "CW", "--call", "K0ZZZ", "--roster", "srr=kdr.txt", "--json")[
        "events"
    ]
    assert (
        found["ward-2023"]["points"],
        found["smolensk-430"]["points"],
        found["tatarstan-100"]["points"],
    ) == (1000, 40, 0)
    assert "+100 on 40m CW" in qsobot("worth", "ry3lad", "40", "cw", "--event", "smolensk-430")


def test_worth_takes_the_mode_from_a_frequency(qsobot):
    found = qsobot("worth", "R3LT", "7012", "--event", "smolensk-430", "--json")
    assert (found["band"], found["mode"]) == ("40m", "CW")


@pytest.mark.parametrize(
    ("event", "question", "place", "credit"),
    [
        ("was", "K1ZZZ 20 cw", "TX", "Texas"),
        ("rda", "RA3DZZ 20 cw", "MO-21", "MO-21"),
        ("vucc", "K1ZZZ 6m cw", "FN42", "FN42"),
    ],
)
def test_worth_uses_a_typed_place(qsobot, event, question, place, credit):
    words = ["worth", "--event", event, "--call", "W1ZZZ", *question.split()]
    assert credit not in qsobot(*words)
    assert credit in qsobot(*words, place)


def test_worth_puts_a_station_in_the_region_of_its_typed_district(qsobot):
    found = qsobot("worth", "RA3AZZ", "SM-05", "20", "cw", "--event", "smolensk-430", "--json")
    assert found["region"] == "SM"


def test_read(qsobot):
    Path("log.adi").write_text(
        record("RA4PZZ", "2020-06-15 09:30", "40M", "LSB") + record("RA3AZZ", qso_date="")
    )
    found = qsobot("read", "log.adi", "--json")
    assert (
        found["qsos"][0].items()
        >= {"call": "RA4PZZ", "time": "2020-06-15T09:30:00Z", "band": "40m", "mode": "SSB"}.items()
    )
    assert (found["skipped"], found["warnings"]) == ([{"record": 2, "reason": "no date"}], [])
    assert "1 QSO read, 1 skipped" in qsobot("read", "log.adi")


def test_events_and_check(qsobot, monkeypatch, tmp_path):
    Path("days.yaml").write_text(event_text())
    assert "test-days" in qsobot("check", "days.yaml")
    monkeypatch.setenv("QSOBOT_EVENTS_DIR", str(tmp_path))
    events = qsobot("events", "--json")["events"]
    assert (events["test-days"]["standing"], events["navy-325"]["period"]) == (
        False,
        {"from": "2021-10-26T21:00:00Z", "to": "2021-12-31T20:59:59Z"},
    )
    assert "Пробные дни" in qsobot("events", "--lang", "ru")


def test_export_reads_back_with_the_same_points(qsobot):
    assert "r1wbc_kdr@mail.ru" in qsobot(
        "export", "navy-325", NAVY, *ROSTERS, "--award", "cw", "--out", "out"
    )
    assert (
        qsobot("score", "out/DL5ZZZ_navy-325_cw.adi", *ROSTERS, "--json")["events"]["navy-325"]["points"]
        == 60
    )
    qsobot("export", "all", NAVY, NAVY)
    assert len(qsobot("read", "qsobot-all.adi", "--json")["qsos"]) == 13


def test_rank_a_folder_of_reports(qsobot):
    (folder := Path("reports")).mkdir()
    day = "2021-10-28"
    (folder / "a.adi").write_text(adif(record("R325FR", day)))
    (folder / "report_K0ZZZ.adi").write_text(adif(record("R325FR", day), own=""))
    (folder / "b.adi").write_text(
        adif(record("RA3AZZ", day), record("RA6LZZ", day, app_qsobot_said="r:MA"), own="F5ZZZ")
    )
    (folder / "c.adi").write_text(adif(record("DL1ZZZ", day), own="RA3AZZ"))
    (folder / "scan.pdf").write_bytes(b"%PDF-1.4")
    found = qsobot("rank", "navy-325", "reports", *ROSTERS, "--json")
    assert [(row["place"], row["call"], row["value"]) for row in found["rankings"]["others"]] == [
        (1, "DL5ZZZ", 30),
        (1, "K0ZZZ", 30),
        (3, "F5ZZZ", 10),
    ]
    assert "scan.pdf" in found["left_out"][0]
    assert list(csv.reader(qsobot("rank", "navy", "reports", *ROSTERS, "--csv").splitlines()))[1] == [
        "members",
        "1",
        "RA3AZZ",
        "1",
        "qsos",
        "0",
    ]
    assert "3      F5ZZZ   10 points" in qsobot("rank", "navy", "reports", *ROSTERS)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["score", "missing.adi"], "missing.adi: No such file"),
        (["score", "kdr.txt"], "not a log"),
        (["score", NAVY, "--event", "nope"], "no event is called 'nope'"),
        (["score", NAVY, "--roster", "kdr"], "NAME=FILE"),
        (["score", NAVY, "--roster", f"kdr={NAVY}"], "not a list of callsigns"),
        (["score", NAVY, "--call", "me"], "not a callsign"),
        (["worth", "hello"], "not a callsign"),
        (["worth", "R3LT", "41m"], "“41m”"),
        (["check", "kdr.txt"], "line 1"),
        (["export", "peter-350", NAVY], "nothing to send"),
        (["export", "all"], "no QSOs are stored"),
        (["backup", "copy"], "no database"),
        (["run"], "TELEGRAM_BOT_TOKEN is not set"),
    ],
)
def test_an_error_is_one_line(qsobot, words, cause):
    [line] = qsobot(*words, code=1).splitlines()
    assert cause in line


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_an_env_file_from_notepad(encoding, monkeypatch):
    monkeypatch.delenv("QSOBOT_DATA_DIR")
    lines = [
        "TELEGRAM_BOT_TOKEN = «1:a-b»  # токен",
        "Мои настройки",
        '"QSOBOT_ADMINS=1, 2;3"',
        'QSOBOT_DATA_DIR="C:\\new\\бот"',
        "QSOBOT_EVENTS_DIR=D:\\text",
        "QSOBOT_WEBHOOK_URL=",
    ]
    Path(".env").write_bytes("\r\n".join(lines).encode(encoding))
    found = load_settings()
    assert (found.telegram_bot_token.get_secret_value(), found.qsobot_admins) == ("1:a-b", {1, 2, 3})
    assert (str(found.qsobot_data_dir), str(found.qsobot_events_dir), found.qsobot_webhook_url) == (
        "C:\\new\\бот",
        "D:\\text",
        None,
    )


def test_a_bad_setting_is_named_and_not_shown(monkeypatch):
    monkeypatch.setenv("TELEGRAM_BOT_TOKEN", "half a secret")
    with pytest.raises(CommandError, match=r"^TELEGRAM_BOT_TOKEN must be(?!.*secret)"):
        load_settings()


def test_the_example_env_explains_every_setting_and_loads():
    example = (ROOT / ".env.example").read_text()
    assert [name for name in Settings.model_fields if f"{name.upper()}=" not in example] == []
    Path(".env").write_text(example)
    assert load_settings().telegram_bot_token is None


def test_version(capsys):
    with pytest.raises(SystemExit) as stop:
        main(["--version"])
    assert (stop.value.code, capsys.readouterr().out) == (0, f"qsobot {version('qsobot')}\n")
