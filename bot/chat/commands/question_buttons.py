"""Writes a question about a station into a button's data, and reads it back.

The data is a verb and five arguments: the call with its details, the band, the mode, the time and the
frequency. An example is `log K1ZZZ+MA+FN42 40m CW d1797508800 7.012`. Buttons stay in old messages for years,
so this format cannot change.
"""

from bot.chat.button_data import button_call, button_number
from bot.chat.exchange import MAX_BUTTON_DATA, Button, button
from bot.parsing.parts import NOON
from bot.radio.bands import BANDS, parse_frequency
from bot.radio.lists import DISTRICTS, US_STATES
from bot.radio.locators import tidy_locator
from bot.radio.modes import parse_mode
from bot.radio.qso import DAY
from bot.scoring.core.conditions import VIA_NAMES
from bot.scoring.what_if.question import Details, Question
from bot.service.runtime.context import OutOfDateError

_DATE_ONLY_MARK = "d"
_EXACT_TIME_MARK = "t"
_EARLIEST_TIME = -(2**32)


def _time_data(question: Question, when: int | None) -> str:
    """Writes the time, with a mark that says whether it is a date alone.

    A noon with no mark stands for a date alone in the buttons of older messages, so a real noon is marked.
    """
    if when is None:
        return ""
    if question.date_only:
        return f"{_DATE_ONLY_MARK}{when}"
    if when % DAY == NOON:
        return f"{_EXACT_TIME_MARK}{when}"
    return str(when)


def _with_time(question: Question, data: str) -> Question:
    """Gives a question the time that `_time_data` has written."""
    if not data:
        return question
    if data.startswith((_DATE_ONLY_MARK, _EXACT_TIME_MARK)):
        time = button_number(data[1:], least=_EARLIEST_TIME)
        return question._replace(time=time, date_only=data.startswith(_DATE_ONLY_MARK))
    time = button_number(data, least=_EARLIEST_TIME)
    return question._replace(time=time, date_only=time % DAY == NOON)


def _station_data(question: Question) -> str:
    """Writes the call with whatever was said of its place and path: K1ZZZ+MA+FN42."""
    return "+".join(part for part in (question.call, *question.details) if part)


def _details_in(parts: list[str]) -> Details:
    """Reads the details that follow the call, telling each by its form. Raises OutOfDateError."""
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
    """Returns the data for a button. Only the Log button needs the frequency, and has it if it fits."""
    mode = question.mode.replace(" ", "+")  # a space parts the arguments
    data: list[object] = [verb, _station_data(question), question.band, mode, _time_data(question, when)]
    with_frequency = [*data, question.freq]
    if verb == "log" and _fits(button("", *with_frequency)):
        return with_frequency
    return [*data, ""]


def button_question(call: str, band: str, mode: str, when: str, freq: str) -> Question:
    """Returns the question in a pressed button's arguments. Raises OutOfDateError if they make none."""
    mode = mode.replace("+", " ")
    if band not in ("", *BANDS) or parse_mode(mode) != mode or (freq and not band):
        raise OutOfDateError
    mhz = ""
    if freq:
        _, mhz = parse_frequency(freq, band)
    call, *details = call.split("+")
    question = Question(call=button_call(call), band=band, mode=mode, freq=mhz, details=_details_in(details))
    return _with_time(question, when)


def _fits(candidate: Button) -> bool:
    return len(candidate.data) <= MAX_BUTTON_DATA


def fitting(row: list[Button]) -> list[Button]:
    """Leaves out the buttons whose data is too long for Telegram, as it may be with a very long call."""
    return [candidate for candidate in row if _fits(candidate)]


def worth_button(label: str, question: Question, verb: str = "worth") -> Button:
    """Returns a button that asks the question, and shows the first page of the answer."""
    first_page = 0
    return button(label, *question_data(verb, question, question.time), first_page)
