"""A callsign question, asked in private, in a group or inline, and the button that logs its QSO."""

from bot.chat.commands.choosing import page_buttons
from bot.chat.commands.importing import upload_replies
from bot.chat.exchange import MAX_BUTTON_DATA, Answer, Button, Reply, button, in_rows
from bot.chat.turn import Turn, button_call, button_number
from bot.radio.bands import BANDS, HF_BANDS, parse_frequency
from bot.radio.callsigns import parse_call
from bot.radio.modes import parse_mode
from bot.radio.qso import DAY
from bot.scoring.facts import NOT_OF_THE_STATION
from bot.scoring.worth import DatedQuestion, Question
from bot.service.importing import log_qso
from bot.service.shelf import key_of
from bot.service.visit import OutOfDateError
from bot.service.worth import price, price_own_station
from bot.wording import worth as words
from bot.wording.texts import blocks, lines
from bot.wording.things import news_line
from bot.wording.typed_question import NOON, NotAQuestionError, parse_question

_EVENTS_A_PAGE = 6
_BAND_CHOICES = (*HF_BANDS, "6m", "2m", "70cm")
_MODE_CHOICES = ("CW", "SSB", "FT8", "FT4", "RTTY", "FM")


def _when_data(question: Question, when: int | None) -> str:
    """A bare noon stands for a date with no time, as it does in the buttons of older messages."""
    if when is None:
        return ""
    return f"{'d' if question.date_only else 't' if when % DAY == NOON else ''}{when}"


def _data(verb: str, question: Question, when: int | None) -> list[object]:
    data: list[object] = [
        verb,
        question.call,
        question.band,
        question.mode.replace(" ", "+"),
        _when_data(question, when),
    ]
    fits = len(button("", *data, question.freq).data) <= MAX_BUTTON_DATA
    return [*data, question.freq if fits and verb == "log" else ""]


def _question(call: str, band: str, mode: str, when: str, freq: str) -> Question:
    mode = mode.replace("+", " ")
    if band not in ("", *BANDS) or parse_mode(mode) != mode or (freq and not band):
        raise OutOfDateError
    time = button_number(when[1:] if when[0] in "dt" else when, least=-(2**32)) if when else None
    date_only = time is not None and (when[0] == "d" or (when[0] != "t" and time % DAY == NOON))
    exact = parse_frequency(freq, band)[1] if freq else ""
    return (DatedQuestion if date_only else Question)(button_call(call), band, mode, exact, time)


def _fitting(row: list[Button]) -> list[Button]:
    return [each for each in row if len(each.data) <= MAX_BUTTON_DATA]


async def ask(turn: Turn, text: str) -> Reply:
    try:
        question = parse_question(text, turn.now)
    except NotAQuestionError as error:
        key = (
            "question-no-call-group"
            if error.kind == "no-call" and not turn.request.private
            else f"question-{error.kind}"
        )
        return Reply(turn.t(key, word=error.word))
    return await answer(turn, question)


async def inline(turn: Turn) -> list[Reply]:
    try:
        return [await answer(turn, parse_question(turn.request.text, turn.now))]
    except NotAQuestionError:
        return []


async def turn_page(turn: Turn, call: str, band: str, mode: str, when: str, freq: str, page: str) -> Reply:
    return await answer(turn, _question(call, band, mode, when, freq), button_number(page, most=999))


async def answer(turn: Turn, question: Question, page: int = 0) -> Reply:
    t, names, now = turn.t, turn.names, turn.now
    if parse_call(question.call).base == turn.profile.own_calls[0]:
        return await _own_station(turn)
    quote = await price(turn, question, page * _EVENTS_A_PAGE, _EVENTS_A_PAGE)
    live, when = quote.live, now if question.time is None else question.time
    doubts = {doubt: each.event for each in reversed(live) for doubt in each.worth.verdict.doubts}
    new, nothing = (
        news_line(names, quote.news, question),
        "nothing-new" if turn.profile.qsos else "worth-none",
    )
    text = blocks(
        lines(
            words.whereabouts(names, question.call, quote.there, quote.knowledge),
            None if question.time is None else t.utc(question.time),
            new,
            words.worked_before(names, quote.history) if quote.history and not page else None,
        ),
        *(words.worth_block(names, each.worth, each.before, each.after, now) for each in live),
        None if live or page or new else t(nothing if question.time is None else "worth-none-then"),
        lines(*(words.past_line(names, event, worth, now) for event, worth in quote.past)),
        turn.roster_dates([*(each.event for each in live), *(event for event, _ in quote.past)]),
        t("set-your-call") if live and not turn.profile.callsign and turn.request.private else None,
    )
    rows = page_buttons(turn, page, quote.more, *_data("worth", question, question.time))
    if turn.request.private:
        log = button(t("button-log"), *_data("log", question, when)) if when <= now else None
        about = next((event for doubt, event in doubts.items() if doubt not in NOT_OF_THE_STATION), None)
        settle = button(t("button-settle"), "about", key_of(about), question.call) if about else None
        rows = in_rows([log, settle], 2) + rows
    return Reply(text, [fits for row in rows if (fits := _fitting(row))])


async def _own_station(turn: Turn) -> Reply:
    knowledge, gives = await price_own_station(turn, _EVENTS_A_PAGE * 2)
    return Reply(
        blocks(
            words.whereabouts(turn.names, knowledge.callsign, knowledge.home, knowledge),
            *(words.gives_block(turn.names, offers, progress, turn.now) for progress, offers in gives),
            turn.t("own-call-note" if gives else "own-call-nothing"),
            turn.roster_dates(progress.event for progress, _ in gives),
        )
    )


async def log_pressed(turn: Turn, call: str, band: str, mode: str, when: str, freq: str) -> Answer:
    """Asks for whatever the question left out, then stores the QSO at the time it was asked about."""
    question = _question(call, band, mode, when, freq)
    if question.time is None or question.time > turn.now:
        raise OutOfDateError
    if not (question.band and question.mode):
        field, values = ("mode", _MODE_CHOICES) if question.band else ("band", _BAND_CHOICES)
        choices = [
            (value, question._replace(mode=value) if question.band else question._replace(band=value))
            for value in values
        ]
        buttons = [
            button(turn.names.band(value), *_data("log", each, question.time)) for value, each in choices
        ]
        return Reply(turn.t(f"which-{field}", call=call), in_rows(_fitting(buttons), 3))
    return upload_replies(turn, await log_qso(turn, question, question.time))
