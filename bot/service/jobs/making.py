"""Jobs that make files. The drawing and calendar libraries are imported on first use, to save memory."""

import json
from pathlib import Path
from typing import Any

from bot.documents.application import Application, apply_for
from bot.documents.attachment import Attachment
from bot.documents.packing import packed_adi
from bot.radio.qso import Qso
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.storage.qsos.logbook import Logbook
from bot.wording.names import Names

WHOLE_LOG_NAME = "qsobot-all"
"""The name, without its extension, of a file that holds all of a user's QSOs."""


def make_card(
    log: Logbook, knowledge: Knowledge, event: Event, names: Names, now: int, prize_id: str = ""
) -> Attachment:
    """Draws the user's points in an event. If it has no points, draws their credits toward `prize_id`."""
    from bot.documents.card import draw_card
    from bot.documents.card_data import gather
    from bot.documents.count_card import draw_count_card, gather_credits

    batches = log.batches(event.period)
    if event.rules.points:
        card_data = gather(Scorer(event, knowledge), batches, now)
        picture = draw_card(card_data, names)
    else:
        credits = gather_credits(Scorer(event, knowledge, everything=True), batches, prize_id)
        picture = draw_count_card(credits, knowledge.callsign, names, now)
    return Attachment(f"{event.id}.png", picture, picture=True)


def make_calendar(events: list[Event], names: Names, now: int) -> Attachment:
    from bot.documents.calendar import calendar_file

    return Attachment("qsobot.ics", calendar_file(names, events, now))


def make_application(
    log: Logbook, knowledge: Knowledge, event: Event, target: str, names: Names, scratch: Path, now: int
) -> Application:
    """Makes the application for `target`, which is one of the event's awards or rankings."""
    scorer = Scorer(event, knowledge, everything=True)
    return apply_for(scorer, log.batches(event.period), target, names, scratch, now)


def _signed(qso: Qso, own_call: str) -> Qso:
    """Returns the QSO with `own_call` filled in, if its record named no own call."""
    if qso.setup.own:
        return qso
    return qso._replace(setup=qso.setup._replace(own=own_call))


def make_whole_log(log: Logbook, scratch: Path) -> Attachment:
    """Exports the logbook's QSOs, each with its own call, so that the file can be sent back as it is."""
    qsos = (_signed(qso, own_call) for own_call, qso in log.by_own_call())
    return packed_adi(WHOLE_LOG_NAME, qsos, scratch)


def make_every_log(log: Logbook, scratch: Path) -> Attachment:
    """Exports all the user's QSOs, including those under own calls that are not counted as theirs."""
    return make_whole_log(log.whole(), scratch)


def make_settings(tables: dict[str, list[dict[str, Any]]]) -> Attachment:
    """Exports the user's rows of the other tables as JSON."""
    text = json.dumps(tables, ensure_ascii=False, indent=1)
    return Attachment("qsobot-settings.json", text.encode())
