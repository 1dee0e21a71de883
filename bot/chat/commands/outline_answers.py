"""The six steps of /newevent, and what a typed answer to each does to the outline of the event."""

import re

from bot.parsing.short_replies import is_done, yes_or_no
from bot.parsing.terms import NotUnderstoodError, givings_in, number_in, period_in
from bot.parsing.words import simplified
from bot.radio.qso import moment
from bot.rules.outline import MOST_LINES, MOST_NAMED, Outline, PointsRule, Repeats

STEPS = ("title", "period", "points", "doubled", "repeats", "target")
"""The steps in the order of asking. Each is named after the field of `Outline` that it fills."""
LONGEST_TITLE = 60
_TARGET_WORD = re.compile(
    r"очк\w*|балл\w*|нуж\w+|надо|необходимо|набрать|минимум|не|менее|от|всего|для|диплом\w*"
    r"|points?|pts|you|need(s|ed)?|at|least|min(imum)?|in|total|to|earn|win|it|for|the|award"
)
"""A target may have only these words around its number, so that "dxcc on 20" is none."""
_NO_REPEATS = re.compile(r"без повторов|повторов нет|повторы не \w+|no (dupes|repeats)|never|once")


def open_step(outline: Outline) -> str | None:
    """Returns the first step that has no answer, or None if the outline is complete."""
    for step in STEPS:
        if not _is_answered(outline, step):
            return step
    return None


def _is_answered(outline: Outline, step: str) -> bool:
    if step == "doubled":
        # An empty list is an answer here: it says that nothing is doubled.
        return outline.doubled is not None
    return bool(getattr(outline, step))


def with_answer(outline: Outline, step: str, text: str, now: int) -> Outline:
    """Returns a copy of the outline with `text` as the answer to `step`. Raises NotUnderstoodError."""
    answered = outline.model_copy(deep=True)
    if step == "title":
        answered.title = _title_in(text)
    elif step == "period":
        answered.period, answered.timezone = period_in(text, moment(now).date())
    elif step == "points":
        answered.points = _points_with(answered.points, text)
    elif step == "doubled":
        answered.doubled = _doubled_after(answered.doubled or [], text)
    elif step == "repeats":
        answered.repeats = _repeats_in(text)
    else:
        answered.target = _target_in(text)
    return answered


def _title_in(text: str) -> str:
    """Returns the text as a title: on one line, with single spaces and no control characters."""
    printable = "".join(char if char.isprintable() else " " for char in text)
    title = " ".join(printable.split())
    if not title or len(title) > LONGEST_TITLE:
        raise NotUnderstoodError("title")
    return title


def _points_with(earlier: list[PointsRule], text: str) -> list[PointsRule]:
    """Adds the typed lines of points to the earlier ones. A line replaces one for the same stations."""
    added = givings_in(text)
    added_groups = [giving.group for giving in added]
    kept = [giving for giving in earlier if giving.group not in added_groups]
    points = kept + added

    named = 0
    for giving in points:
        named += sum(len(items) for items in giving.group.values())
    if len(points) > MOST_LINES or named > MOST_NAMED:
        raise NotUnderstoodError("too-many")
    return points


def _doubled_after(ticked: list[str], text: str) -> list[str]:
    """Returns the multipliers after a typed answer: "done" keeps the ticked ones, and "no" keeps none."""
    if is_done(text):
        return ticked
    if yes_or_no(text) is False:
        return []
    raise NotUnderstoodError("button")


def _repeats_in(text: str) -> Repeats:
    """Reads a refusal of repeats. Any other rule has to be chosen by its button."""
    if yes_or_no(text) is False or _NO_REPEATS.fullmatch(simplified(text)):
        return "never"
    raise NotUnderstoodError("button")


def _target_in(text: str) -> float:
    target = number_in(text)
    words = re.findall(r"[^\W\d]+", simplified(text))
    if target is None or not all(_TARGET_WORD.fullmatch(word) for word in words):
        raise NotUnderstoodError("target")
    return target
