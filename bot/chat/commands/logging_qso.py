"""The button that stores the QSO that a question was about."""

from bot.chat.commands.importing import upload_replies
from bot.chat.commands.question_buttons import button_question, fitting, question_data
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button, in_rows
from bot.radio.bands import HF_BANDS
from bot.service.logbook.importing import log_qso
from bot.service.runtime.context import OutOfDateError

_BAND_CHOICES = (*HF_BANDS, "6m", "2m", "70cm")
_MODE_CHOICES = ("CW", "SSB", "FT8", "FT4", "RTTY", "FM")


async def log_pressed(turn: Turn, call: str, band: str, mode: str, when: str, freq: str) -> Answer:
    """Asks for whatever the question left out, then stores the QSO at the time it was asked about."""
    question = button_question(call, band, mode, when, freq)
    if question.time is None or question.time > turn.now:
        raise OutOfDateError
    if not (question.band and question.mode):
        field, values = ("mode", _MODE_CHOICES) if question.band else ("band", _BAND_CHOICES)
        choices = [
            (value, question._replace(mode=value) if question.band else question._replace(band=value))
            for value in values
        ]
        buttons = [
            button(turn.names.band(value), *question_data("log", each, question.time))
            for value, each in choices
        ]
        await turn.expect("log", call, band, mode, when, freq)
        return Reply(turn.t(f"which-{field}", call=question.call), in_rows(fitting(buttons), 3))
    return upload_replies(turn, await log_qso(turn, question, question.time))


async def slot_typed(
    turn: Turn, text: str, call: str, band: str, mode: str, when: str, freq: str
) -> Answer | None:
    typed = turn.parser.band_and_mode(text)
    if turn.parser.questions(text) or not (typed.band.name or typed.mode):
        return None
    if typed.band.name:
        band = typed.band.name
        freq = typed.band.mhz
    return await log_pressed(turn, call, band, typed.mode or mode, when, freq)
