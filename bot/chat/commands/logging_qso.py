"""The buttons that store the QSOs that a message was about, and the typed replies that stand for them.

One QSO travels in its button. Several do not fit, so they wait in a draft, which the button names.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from hashlib import sha256

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import may_answer_prompt
from bot.chat.commands.importing import upload_replies
from bot.chat.commands.question_buttons import button_question, fitting, question_data
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply, button, in_rows
from bot.parsing.parts import Parts
from bot.parsing.short_replies import yes_or_no
from bot.radio.bands import HF_BANDS
from bot.radio.qso import Qso
from bot.scoring.what_if.question import Question
from bot.service.logbook import typed_qsos
from bot.service.logbook.importing import Imported, log_qso
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.texts import joined, lines
from bot.wording.worth import asked_slot

_BAND_CHOICES = (*HF_BANDS, "6m", "2m", "70cm")
_MODE_CHOICES = ("CW", "SSB", "FT8", "FT4", "RTTY", "FM")
_TOKEN_LENGTH = 10
_OFFERED = "offered"
"""Starts the arguments of the prompt when the bot has offered to log QSOs. They follow, one an argument."""
_AGREED = "agreed"
"""Starts them when the user has asked to log several QSOs, and a band or a mode is still missing."""


def _written(question: Question) -> str:
    """Writes a QSO as the arguments of its Log button."""
    data = button("", *question_data("log", question, question.time)).data
    return data.removeprefix("log ")


def _read(written: str) -> Question:
    return button_question(*("" if word == "-" else word for word in written.split(" ")))


def _timed(turn: Turn, question: Question) -> Question:
    """Gives the present time to a QSO that has none."""
    if question.time is None:
        return question._replace(time=turn.now)
    return question


def calls_of(questions: Sequence[Question]) -> str:
    """Lists the stations, each once."""
    return ", ".join(dict.fromkeys(question.call for question in questions))


# Offering


def log_button(turn: Turn, label: str, question: Question) -> Button:
    """Returns the button that logs one QSO."""
    return button(label, *question_data("log", question, _timed(turn, question).time))


async def _keep_for_button(turn: Turn, questions: Sequence[Question]) -> str:
    """Stores the QSOs for a `log-all` button, and returns the token by which it names them."""
    body = "\n".join(_written(_timed(turn, question)) for question in questions)
    token = sha256(body.encode()).hexdigest()[:_TOKEN_LENGTH]
    await typed_qsos.keep_waiting(turn, token, body)
    return token


async def log_all_button(turn: Turn, questions: Sequence[Question]) -> Button:
    """Returns the button that logs several QSOs. It works until the next such button is made."""
    token = await _keep_for_button(turn, questions)
    return button(turn.t("button-log-all"), "log-all", token, "", "")


async def note_offer(turn: Turn, questions: Sequence[Question]) -> None:
    """Lets the user's next message agree to log these QSOs, or correct them."""
    await turn.expect("log", _OFFERED, *map(_written, questions))


def offered(turn: Turn) -> list[Question]:
    """Returns the QSOs that the bot's last answer has offered to log."""
    about = prompts.expected(turn)
    if about[:2] not in (["log", _OFFERED], ["log", _AGREED]):
        return []
    return [_read(written) for written in about[2:]]


# Asking for what is missing


def _ask_for_missing_part(
    turn: Turn, questions: Sequence[Question], data_with: Callable[[str, str], list[object]]
) -> Reply:
    """Offers bands, or modes once the bands are known. `data_with` makes a button's data of either."""
    if no_band := [question for question in questions if not question.band]:
        text = turn.t("which-band", call=calls_of(no_band))
        buttons = [button(turn.names.band(band), *data_with(band, "")) for band in _BAND_CHOICES]
    else:
        text = turn.t("which-mode", call=calls_of([each for each in questions if not each.mode]))
        buttons = [button(mode, *data_with("", mode)) for mode in _MODE_CHOICES]
    return Reply(text, in_rows(fitting(buttons), 3))


def _filled(question: Question, band: str, mode: str, freq: str = "") -> Question:
    """Gives a QSO the band and the mode, where it has none."""
    if band and not question.band:
        question = question._replace(band=band, freq=freq)
    return question._replace(mode=question.mode or mode)


def _is_complete(question: Question) -> bool:
    return bool(question.band and question.mode)


# Storing


def _has_changed_log(imported: Imported) -> bool:
    return bool(imported.added or imported.enriched or imported.corrected)


def _outcome_line(turn: Turn, question: Question, qso: Qso, imported: Imported) -> Markup:
    """Says whether a QSO is new, has changed a logged one, or was known. A date alone is given no time."""
    t = turn.t
    assert question.time is not None
    when = t.day(question.time) if question.date_only else t.utc(question.time)
    named = t("qso", call=qso.call, slot=turn.names.slot(qso.band, qso.mode), time=when)
    details = asked_slot(turn.names, Question(question.call, details=question.details))
    message = "logged-before"
    if imported.added:
        message = "logged"
    elif _has_changed_log(imported):
        message = "logged-changed"
    return t(message, qso=joined([named, details], " · "))


def _under_headline(headline: Markup, replies: list[Reply]) -> list[Reply]:
    """Puts `headline` in place of the first line of the answer to an import."""
    first, *others = replies
    _, line_break, rest = first.text.partition("\n")
    return [replace(first, text=headline + line_break + rest), *others]


def _undo_buttons(turn: Turn, stored: list[typed_qsos.Logged]) -> list[Button]:
    """Returns one button that takes back all the QSOs, or one for each if their ids are too long for that."""
    changes = [each for each in stored if _has_changed_log(each.imported)]
    if not changes:
        return []
    import_ids = ",".join(str(each.imported.id) for each in changes)
    if undo_all := fitting([button(turn.t("button-undo"), "unlog", import_ids)]):
        return undo_all
    return [
        button(turn.t("button-undo-call", call=each.qso.call), "undo", each.imported.id) for each in changes
    ]


async def _log_one(turn: Turn, question: Question) -> Answer:
    def data_with(band: str, mode: str) -> list[object]:
        return question_data("log", _filled(question, band, mode), question.time)

    if question.time is None or question.time > turn.now:
        raise OutOfDateError
    if not _is_complete(question):
        await turn.expect("log", *question_data("log", question, question.time)[1:])
        return _ask_for_missing_part(turn, [question], data_with)
    upload = await log_qso(turn, question, question.time)
    assert upload.qso
    headline = _outcome_line(turn, question, upload.qso, upload.imported)
    return _under_headline(headline, upload_replies(turn, upload))


async def _log_several(turn: Turn, questions: list[Question]) -> Answer:
    if not all(map(_is_complete, questions)):
        token = await _keep_for_button(turn, questions)
        await turn.expect("log", _AGREED, *map(_written, questions))
        return _ask_for_missing_part(turn, questions, lambda band, mode: ["log-all", token, band, mode])
    stored, upload = await typed_qsos.log_all(turn, questions)
    outcomes = [_outcome_line(turn, each.question, each.qso, each.imported) for each in stored]
    first, *others = _under_headline(lines(*outcomes), upload_replies(turn, upload))
    next_steps = [each for row in first.buttons for each in row if not each.data.startswith("undo ")]
    return [replace(first, buttons=in_rows([*next_steps, *_undo_buttons(turn, stored)], 2)), *others]


async def log_pressed(turn: Turn, call: str, band: str, mode: str, when: str, freq: str) -> Answer:
    """Asks for whatever the question left out, then stores the QSO at the time it was asked about."""
    return await _log_one(turn, button_question(call, band, mode, when, freq))


async def log_all_pressed(turn: Turn, token: str, band: str, mode: str) -> Answer:
    """Answers the button `log-all TOKEN BAND MODE`. The band and the mode are for the QSOs that have none."""
    if band not in ("", *_BAND_CHOICES) or mode not in ("", *_MODE_CHOICES):
        raise OutOfDateError
    waiting = await typed_qsos.waiting(turn, token)
    questions = [_filled(_read(written), band, mode) for written in waiting.splitlines()]
    return await _log_several(turn, questions)


async def unlog_pressed(turn: Turn, import_ids: str) -> Reply:
    """Answers the button `unlog ID,ID`, which takes back the QSOs that were logged together."""
    t = turn.t
    undoing = await typed_qsos.undo_all(turn, [button_number(number) for number in import_ids.split(",")])
    if not undoing.undone and not undoing.blocked:
        return Reply(t("already-undone"))
    sentences = [t("unlogged", n=undoing.undone)]
    if undoing.blocked:
        sentences.append(t("unlogged-not-all"))
    sentences.append(t("qsos-left", n=turn.profile.qsos))
    return Reply(joined(sentences, " "), [[button(t("button-progress"), "overview")]])


# Typed replies


async def _offer_answered(turn: Turn, text: str) -> Answer | None:
    """Takes a plain yes or no to the offer to log QSOs."""
    agrees = yes_or_no(text)
    if agrees is None:
        return None
    if not agrees:
        return Reply(turn.t("left-unlogged"))
    questions = [_timed(turn, question) for question in offered(turn)]
    if len(questions) == 1:
        return await _log_one(turn, questions[0])
    return await _log_several(turn, questions)


async def band_or_mode_typed(turn: Turn, text: str, *about: str) -> Answer | None:
    """Takes a typed band, mode or yes in place of a button. Returns None for any other text."""
    if not may_answer_prompt(turn, text):
        return None
    if about[0] == _OFFERED:
        return await _offer_answered(turn, text)
    typed = turn.parser.band_and_mode(text)
    if typed == Parts():
        return None
    band = typed.band
    if about[0] == _AGREED:
        before = offered(turn)
        after = [_filled(question, band.name, typed.mode, band.mhz) for question in before]
        return await _log_several(turn, after) if after != before else None
    question = button_question(*about)
    if band.name:
        question = question._replace(band=band.name, freq=band.mhz)
    return await _log_one(turn, question._replace(mode=typed.mode or question.mode))
