"""A question about a station, carried in a button."""

from bot.chat.button_data import button_call, button_number
from bot.chat.exchange import MAX_BUTTON_DATA, Button, button
from bot.parsing.parts import NOON
from bot.radio.bands import BANDS, parse_frequency
from bot.radio.lists import DISTRICTS, US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.modes import parse_mode
from bot.radio.qso import DAY
from bot.scoring.core.rulebook import VIA_NAMES
from bot.scoring.what_if.question import Details, Question
from bot.service.runtime.context import OutOfDateError


def _when_data(question: Question, when: int | None) -> str:
    """A bare noon stands for a date with no time, as it does in the buttons of older messages."""
    if when is None:
        return ""
    return f"{'d' if question.date_only else 't' if when % DAY == NOON else ''}{when}"


def _station_data(question: Question) -> str:
    """The call, with whatever was said of its place and path: K1ZZZ+MA+FN42."""
    return "+".join(filter(None, (question.call, *question.details)))


def _details_in(parts: list[str]) -> Details:
    details = Details()
    for part in parts:
        if part in DISTRICTS:
            details = details._replace(district=part)
        elif part in US_STATES:
            details = details._replace(state=part)
        elif part in VIA_NAMES:
            details = details._replace(via=part)
        elif part and tidy_locator(part) == part:
            details = details._replace(grid=part)
        else:
            raise OutOfDateError
    return details


def question_data(verb: str, question: Question, when: int | None) -> list[object]:
    data: list[object] = [
        verb,
        _station_data(question),
        question.band,
        question.mode.replace(" ", "+"),
        _when_data(question, when),
    ]
    fits = len(button("", *data, question.freq).data) <= MAX_BUTTON_DATA
    return [*data, question.freq if fits and verb == "log" else ""]


def button_question(call: str, band: str, mode: str, when: str, freq: str) -> Question:
    mode = mode.replace("+", " ")
    if band not in ("", *BANDS) or parse_mode(mode) != mode or (freq and not band):
        raise OutOfDateError
    time = button_number(when[1:] if when[0] in "dt" else when, least=-(2**32)) if when else None
    date_only = time is not None and (when[0] == "d" or (when[0] != "t" and time % DAY == NOON))
    exact = parse_frequency(freq, band)[1] if freq else ""
    call, *details = call.split("+")
    return Question(
        button_call(call),
        band,
        mode,
        freq=exact,
        time=time,
        date_only=date_only,
        details=_details_in(details),
    )


def fitting(row: list[Button]) -> list[Button]:
    return [each for each in row if len(each.data) <= MAX_BUTTON_DATA]


def worth_button(label: str, question: Question, verb: str = "worth") -> Button:
    return button(label, *question_data(verb, question, question.time), 0)
