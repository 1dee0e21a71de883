"""Corrections of the last question, reports of QSOs, and the words that a question leaves unused."""

import pytest

from bot.parsing.questions import QuestionParser
from bot.scoring.what_if.question import Details, Question
from tests.support.bots import TODAY

PARSER = QuestionParser(TODAY)
HOUR = 3600
EARLIER = Question("R3LT", "80m", "CW", time=TODAY - 2 * HOUR, details=Details(district="SM-05"))


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("нет не на 80 а на 40", {"band": "40m"}),
        ("no, 40 not 80", {"band": "40m"}),
        ("40 instead of 80 m", {"band": "40m"}),
        ("sorry, it was ssb", {"mode": "SSB"}),
        ("не cw а ssb", {"mode": "SSB"}),
        ("ошибся, это был телефон", {"mode": "SSB"}),
        ("ой, вчера", {"time": TODAY - 26 * HOUR}),
        ("oops, yesterday", {"time": TODAY - 26 * HOUR}),
        ("no, an hour ago", {"time": TODAY - HOUR}),
        ("нет, MA-01", {"details": Details(district="MA-01")}),
        ("not R3LT, R3LBF", {"call": "R3LBF", "details": Details()}),
        ("ой, R3LBF", {"call": "R3LBF", "details": Details()}),
    ],
)
def test_a_correction_changes_only_what_it_names(text, changes):
    (asked,) = PARSER.questions_after(text, EARLIER)
    assert (asked.question, asked.corrects, asked.is_follow_up) == (
        EARLIER._replace(**changes),
        EARLIER,
        True,
    )


@pytest.mark.parametrize("text", ["нет", "no thanks", "не надо напоминать завтра", "not now", "grids on 6m"])
def test_a_denial_of_something_else_corrects_nothing(text):
    assert PARSER.questions_after(text, EARLIER) == []


def test_a_correction_of_several_changes_those_that_it_is_about():
    earlier = [Question("R3LT", "80m"), Question("R3LBF", "20m")]

    def after(text):
        return [asked.question[:3] for asked in PARSER.questions_after(text, *earlier)]

    assert after("не на 80 а на 40") == [("R3LT", "40m", ""), ("R3LBF", "20m", "")]
    assert after("both cw") == [("R3LT", "80m", "CW"), ("R3LBF", "20m", "CW")]
    assert after("R3LBF was on 15") == [("R3LT", "80m", ""), ("R3LBF", "15m", "")]
    assert after("not R3LT, RA3DA") == [("RA3DA", "80m", ""), ("R3LBF", "20m", "")]
    assert after("worked R3LT on 10") == [("R3LT", "10m", "")]


@pytest.mark.parametrize(
    ("text", "is_worked"),
    [
        ("провёл связь с R3LT", True),
        ("запиши R3LT 40 cw", True),
        ("had a qso with R3LT", True),
        ("put R3LT in the log", True),
        ("R3LT 40 cw", False),
        ("have i worked R3LT", False),
        ("haven't worked R3LT yet", False),
        ("ещё не сработал R3LT", False),
        ("сработал R3LT?", False),
        ("если сработал R3LT сколько дадут", False),
    ],
)
def test_only_a_statement_tells_of_a_qso(text, is_worked):
    assert PARSER.questions(text)[0].is_worked == is_worked


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        ("R3LT на 41м", ["41м"]),
        ("R3LT on 45", ["45"]),
        ("R3LT 20 sbb", ["sbb"]),
        ("R3LT last week", ["last week"]),
        ("R3LT 31.02", ["31.02"]),
        ("K1ZZZ MA-01", ["MA-01"]),
        ("R3LT 10:00 11:00", ["11:00"]),
        ("R3LT на 40 599 001", []),
        ("hi, R3LT SM-05 on 40 59 with 100 watts, 73", []),
    ],
)
def test_an_unused_word_is_named_if_it_may_matter(text, unused):
    assert list(PARSER.questions(text)[0].unused) == unused
