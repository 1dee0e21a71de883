"""A question has five fields for a program written against release 1.0."""

from bot.scoring.core.scorer import Scorer
from tests.support.samples import at, knowing, qsos, record, shipped

NOW = at("2026-12-18")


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
