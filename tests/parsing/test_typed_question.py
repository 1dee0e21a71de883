"""The strict readings, for `qsobot worth` and for corrections."""

import pytest

from bot.parsing.bands_and_modes import Band
from bot.parsing.parts import Parts
from bot.parsing.questions import QuestionParser
from bot.parsing.typed_question import NotAQuestionError, parse_parts, parse_question
from bot.scoring.what_if.question import Details, Question
from tests.support.samples import at

NOW = at("2026-12-18 10:00")


def test_a_frequency_gives_the_mode_of_a_question_but_not_of_a_correction():
    assert parse_question("R3LT 7012", NOW) == Question("R3LT", "40m", "CW", "7.012")
    assert parse_parts("7012", NOW) == Parts(band=Band("40m", "7.012"))


@pytest.mark.parametrize(
    "text",
    [
        "R3LT 7012",
        "R3LT 7012 ssb",
        "R3LT 7000",
        "R3LT 7.1 MHz",
        "cw 40 m ry3lad?",
        "кн3дфв 40ь сц",
        "R3LT на сороковке телеграфом",
        "R3LT 15 dec 17:34:20",
        "R3LT 23:50",
        "K1ZZZ TX 6m FN42ab",
        "RA3DZZ мо-21 через спутник",
    ],
)
def test_the_command_line_and_the_chat_agree(text):
    [asked] = QuestionParser(NOW).questions(text)
    assert parse_question(text, NOW) == asked.question


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("R3LT 10 am", Question("R3LT", "10m", "AM")),
        ("R3LT 50 hell", Question("R3LT", "6m", "HELL")),
        ("R3LT 10g", Question("R3LT", "3cm")),
        ("R3LT 2400", Question("R3LT", "13cm", freq="2400")),
        ("R3LT at 14.12", Question("R3LT", "20m", "SSB", "14.12")),
        ("ON75M", Question("ON75M")),
        ("FT857D", Question("FT857D")),
        ("KO85AB", Question("KO85AB")),
        ("R3LT 19991231 9:30z", Question("R3LT", time=at("1999-12-31 09:30"))),
        ("R3LT 20 jun-15-2020 09:30 utc", Question("R3LT", "20m", time=at("2020-06-15 09:30"))),
    ],
)
def test_every_word_is_taken_at_face_value(text, expected):
    assert parse_question(text, NOW) == expected


@pytest.mark.parametrize(
    ("text", "details"),
    [
        ("K1ZZZ tx", Details(state="TX")),
        ("OK K1ZZZ", Details(state="OK")),
        ("K1ZZZ ME", Details(state="ME")),
        ("K1ZZZ IN", Details(state="IN")),
        ("K1ZZZ IN 20M", Details()),
        ("K1ZZZ in West Virginia", Details(state="WV")),
        ("MA-01 RA3AZZ KO85ab", Details(district="MA-01", grid="KO85AB")),
        ("RA3AZZ via QO-100", Details(via="SAT")),
    ],
)
def test_a_place_and_a_path_are_used(text, details):
    assert parse_question(text, NOW).details == details


@pytest.mark.parametrize(
    ("text", "kind", "word"),
    [
        ("40 cw", "no-call", ""),
        ("R3LT please", "unclear", "please"),
        ("R3LT 41", "unclear", "41"),
        ("R3LT -12", "unclear", "-12"),
        ("R3LT via RY3LAD", "unclear", "via"),
        ("R3LT not via sat", "unclear", "not"),
        ("DL1ZZZ TX", "unclear", "TX"),
        ("K1ZZZ TX CA", "unclear", "CA"),
        ("R3LT 40 20m", "twice", "20m"),
        ("R3LT RY3LAD", "twice", "RY3LAD"),
        ("R3LT 2026-12-15 2026-12-16", "twice", "2026-12-16"),
        ("R3LT 05/06/2026", "ambiguous-date", "05/06/2026"),
        ("R3LT 05/06", "ambiguous-date", "05/06"),
    ],
)
def test_an_error_names_the_word(text, kind, word):
    with pytest.raises(NotAQuestionError) as caught:
        parse_question(text, NOW)
    assert (caught.value.kind, caught.value.word) == (kind, word)


def test_a_correction_refuses_a_place_which_it_could_not_store():
    with pytest.raises(NotAQuestionError) as caught:
        parse_parts("K1ZZZ TX", NOW)
    assert (caught.value.kind, caught.value.word) == ("unclear", "TX")
