"""A question has five fields for a program written against release 1.0."""

import pytest

from bot.scoring.core.scorer import Scorer
from tests.support.bots import TODAY
from tests.support.samples import at, knowing, qsos, record, shipped

NOW = at("2026-12-18")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ry3lad", ("RY3LAD", "", "", "", None)),
        ("cw 40 m RY3LAD?", ("RY3LAD", "40m", "CW", "", None)),
        ("R350К 20м", ("R350K", "20m", "", "", None)),
        ("кн3дфв 40ь сц", ("RY3LAD", "40m", "CW", "", None)),
        ("кф4зяя.з тлф", ("RA4PZZ/P", "", "SSB", "", None)),
        ("ЕА8АВС", ("EA8ABC", "", "", "", None)),
        ("R3LT 7074 ft8", ("R3LT", "40m", "FT8", "7.074", None)),
        ("R3LT на 14,025", ("R3LT", "20m", "", "14.025", None)),
        ("R3LT 10", ("R3LT", "10m", "", "", None)),
        ("R100RT 2020-06-15", ("R100RT", "", "", "", at("2020-06-15 12:00"))),
        ("15.06.2020 9:30 70см R100RT", ("R100RT", "70cm", "", "", at("2020-06-15 09:30"))),
    ],
)
def test_what_can_be_typed(text, expected):
    from bot.chat.typed_question import parse_question

    assert parse_question(text, TODAY)[:5] == expected


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("hello", "no-call"),
        ("40 cw", "no-call"),
        ("R3LT 41", "unclear"),
        ("K1ZZZ TX", "unclear"),
        ("R3LT RY3LAD", "twice"),
        ("R3LT 05/06/2026", "ambiguous-date"),
    ],
)
def test_what_cannot(text, kind):
    from bot.chat.typed_question import NotAQuestionError, parse_question

    with pytest.raises(NotAQuestionError) as caught:
        parse_question(text, TODAY)
    assert caught.value.kind == kind


def test_a_typed_call():
    from bot.chat.typed_question import typed_call

    assert [typed_call(word) for word in ("ry3lad", "р3лт", "hello")] == ["RY3LAD", "R3LT", ""]


def test_a_question_is_unpacked_and_priced():
    from bot.chat.typed_question import parse_question
    from bot.scoring.worth import Question, worth

    question = parse_question("ry3lad 40 cw", NOW)
    call, band, mode, freq, time = question
    assert (call, band, mode, freq, time) == ("RY3LAD", "40m", "CW", "", None)

    scorer = Scorer(shipped("smolensk-430"), knowing())
    history = qsos(record("RY3LAD", band="20m"))
    assert worth(scorer, question, NOW, history).best.gain == 100
    assert worth(scorer, Question("RY3LAD", "20m", "CW"), NOW, history=history).best.gain == 0


def test_a_stations_qsos_are_taken_as_a_list():
    from bot.chat.jobs.asking import ask_events, doubts_of_call
    from bot.scoring.advice import Habits, Planner
    from bot.scoring.worth import Question

    smolensk = shipped("smolensk-430")
    history = qsos(record("RY3LAD"))
    asked = ask_events([smolensk], knowing(), Question("RY3LAD", "40m", "CW"), NOW, history, 0, 5)
    [(scorer, worth)] = asked.worths
    assert (worth.best.gain, asked.more) == (100, False)

    plan = Planner(scorer, scorer.tally(history), lambda _: history, Habits(), NOW).plan("diploma")
    assert plan.complete
    assert sum(step.gain for step in plan.steps) >= 430 - 100

    [doubt] = doubts_of_call(shipped("ward-2024"), knowing(), "RA9CZZ", [], NOW)
    assert doubt.facts == ("m:srr",)
