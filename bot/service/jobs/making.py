"""Files made from a log. Their libraries are imported on first use, to keep the bot's memory small."""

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


def make_card(
    log: Logbook, knowledge: Knowledge, event: Event, names: Names, now: int, prize_id: str = ""
) -> Attachment:
    from bot.documents.card import draw_card
    from bot.documents.card_data import gather
    from bot.documents.count_card import draw_count_card, gather_credits

    if not event.rules.points:
        counted = gather_credits(
            Scorer(event, knowledge, everything=True), log.batches(event.period), prize_id
        )
        return Attachment(
            f"{event.id}.png", draw_count_card(counted, knowledge.callsign, names, now), picture=True
        )
    data = gather(Scorer(event, knowledge), log.batches(event.period), now)
    return Attachment(f"{event.id}.png", draw_card(data, names), picture=True)


def make_calendar(events: list[Event], names: Names, now: int) -> Attachment:
    from bot.documents.calendar import calendar_file

    return Attachment("qsobot.ics", calendar_file(names, events, now))


def make_application(
    log: Logbook, knowledge: Knowledge, event: Event, target: str, names: Names, scratch: Path, now: int
) -> Application:
    return apply_for(
        Scorer(event, knowledge, everything=True), log.batches(event.period), target, names, scratch, now
    )


def make_whole_log(log: Logbook, scratch: Path) -> Attachment:
    """Every stored QSO, each with its own call, so that the file can be sent back as it is."""

    def signed(qso: Qso, own: str) -> Qso:
        return qso if qso.setup.own else qso._replace(setup=qso.setup._replace(own=own))

    return packed_adi("qsobot-all", (signed(qso, own) for own, qso in log.by_own_call()), scratch)


def make_every_log(log: Logbook, scratch: Path) -> Attachment:
    return make_whole_log(log.whole(), scratch)


def make_settings(stored: dict[str, list[dict[str, Any]]]) -> Attachment:
    return Attachment("qsobot-settings.json", json.dumps(stored, ensure_ascii=False, indent=1).encode())
