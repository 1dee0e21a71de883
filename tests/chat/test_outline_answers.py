"""What a typed answer does to the outline of a new event."""

import pytest

from bot.chat.commands.outline_answers import open_step, with_answer
from bot.parsing.terms import NotUnderstoodError
from bot.rules.outline import Outline
from tests.support.samples import at

NOW = at("2026-12-18")
EMPTY = Outline(id="u-1")


def test_the_steps_open_in_order_and_no_multipliers_is_an_answer():
    answers = {
        "title": "Owls",
        "period": "1-10 May",
        "points": "R100ZZ 25",
        "doubled": "no",
        "repeats": "no dupes",
        "target": "100",
    }
    outline = EMPTY
    for step, text in answers.items():
        assert open_step(outline) == step
        outline = with_answer(outline, step, text, NOW)
    assert open_step(outline) is None
    assert outline.doubled == []
    assert outline.repeats == "never"
    assert outline.target == 100


def test_a_title_is_put_on_one_line_and_the_old_outline_is_left_alone():
    assert with_answer(EMPTY, "title", " Owl\n\x00Days ", NOW).title == "Owl Days"
    assert EMPTY.title == ""


def test_a_line_of_points_replaces_the_one_for_the_same_stations():
    outline = with_answer(EMPTY, "points", "R100ZZ 25\nRA3AZZ 10", NOW)
    outline = with_answer(outline, "points", "R100ZZ 30", NOW)
    assert [giving.value for giving in outline.points] == [10, 30]


@pytest.mark.parametrize(("text", "doubled"), [("done", ["cw"]), ("no", [])])
def test_done_keeps_the_ticked_multipliers_and_no_drops_them(text, doubled):
    ticked = Outline(id="u-1", doubled=["cw"])
    assert with_answer(ticked, "doubled", text, NOW).doubled == doubled


@pytest.mark.parametrize(
    ("step", "text", "kind"),
    [
        ("title", "x" * 61, "title"),
        ("title", "\x00", "title"),
        ("doubled", "triple on cw", "button"),
        ("repeats", "sometimes", "button"),
        ("target", "plenty", "target"),
    ],
)
def test_an_answer_that_does_not_fit_says_what_is_wanted(step, text, kind):
    with pytest.raises(NotUnderstoodError) as caught:
        with_answer(EMPTY, step, text, NOW)
    assert caught.value.kind == kind
