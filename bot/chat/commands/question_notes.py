"""Adds to the answer about stations what the message said besides: that QSOs were made, or were otherwise.

A message never logs or corrects a QSO by itself. So these notes say what is not done, and give the buttons.
"""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.logging_qso import calls_of, log_all_button, log_button, note_offer
from bot.chat.commands.question_buttons import fitting
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.parsing.questions import Asked
from bot.radio.callsigns import parse_call
from bot.scoring.what_if.question import Question
from bot.service.logbook.typed_qsos import logged_already
from bot.wording.texts import blocks, joined, lines

_MOST_QSOS = 10
_MOST_UNUSED_WORDS = 4


def _unused_words_line(turn: Turn, asked: Sequence[Asked]) -> Markup | None:
    words = list(dict.fromkeys(word for each in asked for word in each.unused))
    if not words:
        return None
    quoted = joined(turn.t("quoted-word", word=word) for word in words[:_MOST_UNUSED_WORDS])
    return turn.t("words-unused", words=quoted)


async def _with_logged_qso_kept(turn: Turn, reply: Reply, earlier: Question) -> Reply:
    """Says that a correction has left the log alone, if the QSO that it corrects is logged."""
    qso = await logged_already(turn, earlier)
    if qso is None:
        return reply
    note = turn.t("logged-stays", qso=turn.names.qso(qso))
    correct_it = button(turn.t("button-correct-logged"), "qsolog", qso.station)
    return replace(reply, text=blocks(note, reply.text), buttons=[[correct_it], *reply.buttons])


async def _with_log_buttons(turn: Turn, reply: Reply, unlogged: list[Question]) -> Reply:
    """Puts the offer to log some stations of a list above it, with its buttons in place of the list's."""
    t = turn.t
    buttons = []
    for question in unlogged:
        label = t("button-log-call", call=question.call)
        if sum(other.call == question.call for other in unlogged) > 1:
            label = joined([label, turn.names.band(question.band), question.mode], " ")
        buttons.append(log_button(turn, label, question))
    rows = in_rows(fitting(buttons), 2)
    message = "not-logged-yet-one-of"
    if len(unlogged) > 1:
        message = "not-logged-yet-several"
        rows.insert(0, [await log_all_button(turn, unlogged)])
    return replace(reply, text=blocks(t(message, calls=calls_of(unlogged)), reply.text), buttons=rows)


async def _with_offer(turn: Turn, reply: Reply, worked: list[Question]) -> Reply:
    """Says which of the QSOs that were made are logged and which are not, and offers to log the latter."""
    t = turn.t
    notes = []
    unlogged = []
    for question in worked[:_MOST_QSOS]:
        if question.time is not None and question.time > turn.now:
            notes.append(t("not-logged-in-future", calls=question.call))
        elif qso := await logged_already(turn, question):
            slot = turn.names.slot(qso.band, qso.mode)
            notes.append(t("in-log-already", qso=t("qso", call=qso.call, slot=slot, time=t.day(qso.time))))
        else:
            unlogged.append(question)
    if len(worked) > _MOST_QSOS:
        notes.append(t("not-logged-over-limit", most=_MOST_QSOS, n=len(worked) - _MOST_QSOS))
    if unlogged:
        await note_offer(turn, unlogged)
        if len(worked) == 1:
            notes.append(t("not-logged-yet"))
        else:
            reply = await _with_log_buttons(turn, reply, unlogged)
    return replace(reply, text=blocks(lines(*notes), reply.text))


async def with_notes(turn: Turn, reply: Reply, asked: Sequence[Asked]) -> Reply:
    """Returns the answer to some questions with the notes that their message calls for."""
    if unused := _unused_words_line(turn, asked):
        reply = replace(reply, text=blocks(reply.text, unused))
    if not turn.request.private or reply.asks:
        return reply
    worked = [each.question for each in asked if each.is_worked]
    worked = [each for each in worked if parse_call(each.call).base not in turn.profile.own_calls]
    if worked:
        return await _with_offer(turn, reply, worked)
    if earlier := asked[0].corrects:
        return await _with_logged_qso_kept(turn, reply, earlier)
    return reply
