"""The question of release 1.0, which programs unpack into five fields."""

from typing import NamedTuple

from bot.parsing.parts import literal_question
from bot.parsing.typed_question import parse_parts
from bot.rules.event import Event
from bot.scoring.what_if import question


class Question(NamedTuple):
    """It stands in for the live question, whose two further fields it has as constant properties."""

    call: str
    band: str = ""
    mode: str = ""
    freq: str = ""
    time: int | None = None

    @property
    def date_only(self) -> bool:
        return False

    @property
    def details(self) -> question.Details:
        return question.Details()

    def when(self, event: Event, now: int) -> int:
        return question.Question(self.call, time=self.time).when(event, now)


def parse_question(text: str, now: int) -> Question:
    """Reads a question as release 1.0 promises: a frequency gives no mode, and a place is refused."""
    parts = parse_parts(text, now, needs_call=True)
    parsed = literal_question(parts, now)
    return Question(call=parsed.call, band=parsed.band, mode=parsed.mode, freq=parsed.freq, time=parsed.time)
