"""The terminal chat, from the checkout and from a wheel."""

import subprocess
import sys
import zipfile

import pytest

from tests.support.bots import ROOT, environment
from tests.support.samples import adif, record


def qsobot(folder, *words, typed=(), **settings):
    command = [sys.executable, "-m", "bot", *words]
    env = environment(folder / "data", **settings)
    done = subprocess.run(
        command,
        input="\n".join(typed) + "\n",
        env=env,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_with_no_token_the_chat_offers_a_sample_and_remembers(tmp_path):
    assert "310 / 430" in qsobot(
        tmp_path, typed=["1"]
    )  # RY3LAD twice, R3LT, and three other Russian stations
    (tmp_path / "my log.adi").write_text(adif(record("R3LBF")))
    output = qsobot(tmp_path, "chat", typed=["'my log.adi'", "4", "lost.adi", "99", "/quit", "/help"])
    for words in ("360 / 430", "1 QSO removed", "no file lost.adi", "no button 99"):
        assert words in output
    assert "No command needed" not in output
    assert "qsobot-settings.json" in qsobot(tmp_path, "export", "all")
    assert "the 6 QSOs that count" in qsobot(tmp_path, "export", "smolensk")


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en", ["will do it", "1. DL5ZZZ — 310 points", "+100 → 410 of 430"]),
        ("ru", ["Достаточно провести ещё", "1. DL5ZZZ — 310 очков", "+100 → 410 из 430"]),
    ],
)
def test_the_hunters_tools(tmp_path, lang, expected):
    typed = [
        "1",
        "/next pushkin",
        "/card smolensk",
        "/export smolensk",
        "/top smolensk",
        "1",
        "@bot RY3LAD 40 cw 2026-06-02",
    ]
    output = qsobot(tmp_path, "chat", "--lang", lang, typed=typed)
    assert [words for words in expected if words not in output] == []
    assert sorted(path.suffix for path in (tmp_path / "data" / "files").iterdir()) == [
        ".adi",
        ".png",
        ".xlsx",
    ]


def test_the_wheel_holds_events_messages_and_data(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "site" / "bot" / "events" / "kdr-pushkin.yaml").unlink()  # shows which copy is in use
    output = qsobot(tmp_path, "chat", "--lang", "ru", typed=["1"], PYTHONPATH=str(tmp_path / "site"))
    assert "310 / 430 · осталось 120" in output
    assert "Пушкин" not in output


def test_a_number_answers_a_question_that_asks_for_one_and_cancel_works(tmp_path):
    typed = ["/newevent", "Owls", "1-10 May", "R100ZZ 25", "100", "/cancel", "1", "3", "2", "#2"]
    output = qsobot(tmp_path, "chat", typed=typed)
    for words in ("Diploma: 100 points", "The draft is kept", "[#1: Remove the line]", "Diploma: 2 points"):
        assert words in output
    assert "no button" not in output
