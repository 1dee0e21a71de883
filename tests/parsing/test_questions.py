"""The one parser of questions: what it reads, what it reports as unused, and follow-ups."""

import pytest

from bot.parsing.bands_and_modes import Band
from bot.parsing.parts import Parts
from bot.parsing.questions import QuestionParser
from bot.radio.qso import DAY
from bot.scoring.what_if.question import Details, Question
from tests.support.samples import at

NOW = at("2026-12-18 10:00")
PARSER = QuestionParser(NOW)
EARLIER = Question("R3LT", "40m", "CW", "7.012", details=Details(district="SM-05", via="SAT"))


def test_a_reading_has_what_was_said_and_infers_nothing():
    reading = PARSER.read("R3LT 7012 yesterday 09:30")
    assert reading.parts == Parts("R3LT", Band("40m", "7.012"), mode="", day=NOW // DAY - 1, clock=34_200)
    assert reading.unused == []


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        ("hello R3LT 40", [("hello", "unclear")]),
        ("R3LT 40 20", [("20", "twice")]),
        ("R3LT 7012 7013", [("7013", "twice")]),
        ("R3LT cw ssb", [("ssb", "twice")]),
        ("R3LT RY3LAD", [("RY3LAD", "twice")]),
        ("FT991 R3LT", [("FT991", "twice")]),
        ("R3LT 15 Dec 16 Dec", [("16 Dec", "twice")]),
        ("R3LT 09:30 10:15", [("10:15", "twice")]),
        ("R3LT not 40", [("not", "unclear"), ("40", "unclear")]),
        ("R3LT r3lt 40 7012 cw CW", []),
        ("R3LT day before yesterday", []),
    ],
)
def test_the_words_that_were_not_used_are_reported(text, unused):
    assert PARSER.read(text).unused == unused


def test_a_date_whose_day_and_month_could_be_swapped_is_reported():
    assert PARSER.read("R3LT 05/06/2026").ambiguous_dates == ["05/06/2026"]
    for text in ("05.06.2026", "05/05/2026", "12/15/2026"):
        assert PARSER.read(text).ambiguous_dates == []


def test_a_word_that_may_be_small_talk_counts_only_in_a_terse_text():
    assert PARSER.read("R3LT 449 am").parts == Parts("R3LT")
    assert QuestionParser(NOW, terse=True).read("R3LT 449 am").parts == Parts("R3LT", Band("70cm"), "AM")


def questions_after(text):
    return [asked.question for asked in PARSER.questions_after(text, EARLIER)]


@pytest.mark.parametrize(
    ("text", "call", "details"),
    [
        ("and K1ZZZ", "K1ZZZ", Details()),
        ("and K1ZZZ TX", "K1ZZZ", Details(state="TX")),
        ("а RA3DZZ MO-21?", "RA3DZZ", Details(district="MO-21")),
        ("what about K1ZZZ FN42", "K1ZZZ", Details(grid="FN42")),
        ("and K1ZZZ by satellite", "K1ZZZ", Details(via="SAT")),
    ],
)
def test_another_station_takes_the_earlier_band_and_mode_but_has_its_own_details(text, call, details):
    assert questions_after(text) == [Question(call, "40m", "CW", details=details)]


def test_a_whole_question_takes_nothing_from_the_earlier_one():
    assert questions_after("K1ZZZ") == [Question("K1ZZZ")]
    assert questions_after("and K1ZZZ 20") == [Question("K1ZZZ", "20m")]


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("and on 20?", {"band": "20m", "freq": ""}),
        ("ssb", {"mode": "SSB"}),
        ("а на 14200", {"band": "20m", "freq": "14.2", "mode": "SSB"}),
        ("а вчера?", {"time": at("2026-12-17 12:00"), "date_only": True}),
        ("at 9am", {"time": at("2026-12-18 09:00")}),
    ],
)
def test_a_follow_up_changes_only_what_it_names(text, changes):
    assert questions_after(text) == [EARLIER._replace(**changes)]


@pytest.mark.parametrize("text", ["and", "20 more days", "not 40", "remind me tomorrow"])
def test_a_text_that_says_something_else_is_no_follow_up(text):
    assert questions_after(text) == []
