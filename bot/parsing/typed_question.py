"""The strict uses of the question parser: `qsobot worth`, and corrections under /log.

Both take a call, a band or frequency, a mode, a date and a time, in any order. A word that the parser did not
use is an error here, because skipping it would give a wrong answer or change the wrong thing.
"""

from collections.abc import Iterable

from bot.parsing.parts import Parts, Reading, UnusedWord, likely_question
from bot.parsing.questions import QuestionParser
from bot.parsing.whereabouts import states_a_detail, terse_details_in
from bot.radio.typed_calls import readings
from bot.scoring.what_if.question import Question

_FILLERS = frozenset({"on", "at", "in", "utc", "на", "в"})
_LONGEST_QUOTED_WORD = 30


class NotAQuestionError(Exception):
    """A text was refused because of `word`. `kind` is `no-call`, `unclear`, `twice` or `ambiguous-date`."""

    def __init__(self, kind: str, word: str = "") -> None:
        super().__init__(kind, word)
        self.kind = kind
        self.word = word[:_LONGEST_QUOTED_WORD]


def typed_call(word: str) -> str:
    """Returns the likeliest call that a word means, or an empty string."""
    calls = readings(word)
    return calls[0] if calls else ""


def _read(text: str, now: int, *, needs_call: bool) -> Reading:
    reading = QuestionParser(now, terse=True).read(text)
    if reading.ambiguous_dates:
        raise NotAQuestionError("ambiguous-date", reading.ambiguous_dates[0])
    if needs_call and not reading.parts.call:
        raise NotAQuestionError("no-call")
    return reading


def _refuse_unused(words: Iterable[UnusedWord]) -> None:
    for word in words:
        if word.text.lower() not in _FILLERS:
            raise NotAQuestionError(word.reason, word.text)


def parse_parts(text: str, now: int, *, needs_call: bool = False) -> Parts:
    """Returns just what a text says, with no place or path. Raises NotAQuestionError.

    Nothing is inferred, so a correction of the frequency leaves the QSO's mode alone.
    """
    reading = _read(text, now, needs_call=needs_call)
    _refuse_unused(reading.unused)
    return reading.parts


def parse_question(text: str, now: int) -> Question:
    """Returns the one question that a text asks, with any place and path. Raises NotAQuestionError."""
    reading = _read(text, now, needs_call=True)
    words = [word.text for word in reading.unused if word.text.lower() not in _FILLERS]
    if text.split()[-1] == "IN":  # with nothing after it, it is no filler but Indiana
        words.append("IN")
    details = terse_details_in(words, reading.parts.call)
    _refuse_unused(word for word in reading.unused if not states_a_detail(word.text, details))
    return likely_question(reading.parts._replace(details=details), now)
