"""Finds, logs and takes back the QSOs that a user names in the chat, several at a time.

Each QSO is an import of its own, exactly as if its Log button had been pressed.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.matching.copies import BETWEEN_SOURCES
from bot.matching.fields import band_and_mode_agree
from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.qso import DAY, Qso
from bot.scoring.what_if.question import Question, planned_qso
from bot.service.jobs.importing import Imported
from bot.service.logbook.history import with_history
from bot.service.logbook.importing import Upload, read_and_store, typed_qso, undo_import, upload_of
from bot.service.runtime.context import OutOfDateError, RequestContext
from bot.storage import files

_WAITING_DRAFT = "qsos"


class Logged(NamedTuple):
    """One QSO of several, with what logging it did."""

    question: Question
    qso: Qso
    imported: Imported


class UndoneQsos(NamedTuple):
    undone: int
    blocked: int
    """The number that stay because a later import builds on them."""


async def keep_waiting(context: RequestContext, token: str, qsos: str) -> None:
    """Stores the written QSOs that the user may yet log, in place of any earlier ones."""
    await files.save_draft(context.app.db, context.user, _WAITING_DRAFT, token, qsos.encode())


async def waiting(context: RequestContext, token: str) -> str:
    """Returns what `keep_waiting` has stored. Raises OutOfDateError if other QSOs have taken its place."""
    body = await files.draft(context.app.db, context.user, _WAITING_DRAFT, token)
    if body is None:
        raise OutOfDateError
    return body.decode()


def _find_logged(question: Question, when: int, history: StationLog) -> Qso | None:
    named = planned_qso(question, when, "", ())
    for qso in history.qsos:
        if question.date_only:
            is_near = qso.time // DAY == when // DAY
        else:
            is_near = abs(qso.time - when) <= BETWEEN_SOURCES
        with_blanks_filled = named._replace(band=named.band or qso.band, mode=named.mode or qso.mode)
        if is_near and band_and_mode_agree(qso, with_blanks_filled):
            return qso
    return None


async def logged_already(context: RequestContext, question: Question) -> Qso | None:
    """Returns the QSO of the user's log that a question describes. One with no time is about the present."""
    when = context.now if question.time is None else question.time
    return await with_history(context, parse_call(question.call).base, partial(_find_logged, question, when))


async def log_all(context: RequestContext, questions: Sequence[Question]) -> tuple[list[Logged], Upload]:
    """Stores QSOs that have a band, a mode and a time, and returns each outcome and that of them all."""
    stored = []
    days = set()
    for number, question in enumerate(questions):
        assert question.time is not None
        typed = await typed_qso(context, question, question.time)
        imported = await read_and_store(context, typed, size=1, part=f"qso{number}")
        stored.append(Logged(question=question, qso=typed.qso, imported=imported))
        days.update(imported.days)
    first = stored[0]  # its totals from before are those from before all of them
    return stored, await upload_of(context, replace(first.imported, days=sorted(days)), first.qso)


async def undo_all(context: RequestContext, import_ids: Sequence[int]) -> UndoneQsos:
    """Takes back those of the imports that are still there, the latest first."""
    undone = 0
    blocked = 0
    for import_id in reversed(import_ids):
        undoing = await undo_import(context, import_id, confirmed=True, part=f"undo{import_id}")
        if undoing.undone:
            undone += 1
        elif undoing.subject:
            blocked += 1
    return UndoneQsos(undone=undone, blocked=blocked)
