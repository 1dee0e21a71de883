"""The button that stores the QSO that a question was about."""

from collections.abc import Awaitable, Callable

from bot.chat.commands.importing import upload_replies
from bot.chat.commands.question_buttons import button_question, fitting, question_data
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button, in_rows
from bot.radio.bands import HF_BANDS
from bot.scoring.what_if.question import Question
from bot.service.logbook.importing import log_qso
from bot.service.runtime.context import OutOfDateError

_BAND_CHOICES = (*HF_BANDS, "6m", "2m", "70cm")
_MODE_CHOICES = ("CW", "SSB", "FT8", "FT4", "RTTY", "FM")


def _ask_for_missing_part(turn: Turn, question: Question) -> Reply:
    """Offers bands, or modes once the band is known. Each is a Log button with that part filled in."""
    if question.band:
        text = turn.t("which-mode", call=question.call)
        choices = {mode: question._replace(mode=mode) for mode in _MODE_CHOICES}
    else:
        text = turn.t("which-band", call=question.call)
        choices = {turn.names.band(band): question._replace(band=band) for band in _BAND_CHOICES}
    buttons = [
        button(label, *question_data("log", choice, question.time)) for label, choice in choices.items()
    ]
    return Reply(text, in_rows(fitting(buttons), 3))


async def log_pressed(turn: Turn, call: str, band: str, mode: str, when: str, freq: str) -> Answer:
    """Asks for whatever the question left out, then stores the QSO at the time it was asked about."""
    question = button_question(call, band, mode, when, freq)
    if question.time is None or question.time > turn.now:
        raise OutOfDateError
    if not (question.band and question.mode):
        await turn.expect("log", call, band, mode, when, freq)
        return _ask_for_missing_part(turn, question)
    upload = await log_qso(turn, question, question.time)
    return upload_replies(turn, upload)


async def band_or_mode_typed(
    turn: Turn, text: str, call: str, band: str, mode: str, when: str, freq: str
) -> Answer | None:
    """Takes a typed band or mode in place of a button. Returns None for a new question or any other text."""
    typed = turn.parser.band_and_mode(text)
    if turn.parser.questions(text) or not (typed.band.name or typed.mode):
        return None
    if typed.band.name:
        band = typed.band.name
        freq = typed.band.mhz
    return await log_pressed(turn, call, band, typed.mode or mode, when, freq)


BUTTONS: dict[str, Callable[..., Awaitable[Answer]]] = {"log": log_pressed}
"""These are the handlers of this module's buttons, by verb. All of them are for private chats."""
