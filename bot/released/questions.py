"""The question of release 1.0, which programs unpack into five fields."""

from typing import NamedTuple

from bot.parsing import typed_question
from bot.rules.event import Event
from bot.scoring.what_if import question


class Question(NamedTuple):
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
    parsed = typed_question.parse_question(text, now)
    return Question(parsed.call, parsed.band, parsed.mode, parsed.freq, parsed.time)
