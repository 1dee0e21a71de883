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
