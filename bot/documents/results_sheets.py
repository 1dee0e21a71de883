"""Writes an event's results and its register of diplomas as spreadsheets.

Only figures are written as numbers. All else is text, so nothing that a user wrote becomes a formula.
"""

from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO
from typing import NamedTuple

from xlsxwriter import Workbook

from bot.documents.attachment import Attachment
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.results.outcome import Outcome
from bot.scoring.results.ranking import Row
from bot.wording.names import Names
from bot.wording.results import award_name
from bot.wording.texts import Texts, plain

Cells = Sequence[str | Number]
_NARROW = 14
_WIDE = 36
_WIDE_COLUMNS = ("ranking", "award", "evidence", "link")


class RegisterRow(NamedTuple):
    number: int
    call: str
    award: str
    figure: str
    evidence: str
    issuer: str
    issued: str
    revoked: str
    link: str


class _Table(NamedTuple):
    name: str
    """It names the message with the sheet's title, as each of `columns` does a heading."""
    columns: Sequence[str]
    rows: Iterable[Cells]


def _workbook(t: Texts, tables: list[_Table]) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        text = book.add_format({"num_format": "@"})
        heading = book.add_format({"bold": True, "text_wrap": True})
        for table in tables:
            sheet = book.add_worksheet(plain(t(f"results-sheet-{table.name}")))
            sheet.freeze_panes(1, 0)
            for column, name in enumerate(table.columns):
                sheet.set_column(column, column, _WIDE if name in _WIDE_COLUMNS else _NARROW)
                sheet.write_string(0, column, plain(t(f"results-column-{name}")), heading)
            for row, cells in enumerate(table.rows, start=1):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):
                        sheet.write_string(row, column, cell, text)
                    else:
                        sheet.write_number(row, column, float(cell))
    return content.getvalue()


def results_sheet(
    t: Texts, event: Event, standings: Mapping[str, list[Row]], outcomes: Iterable[Outcome]
) -> Attachment:
    """Makes a workbook with the standings, and with every participant's prizes and evidence."""
    names = Names(t, {})
    places: list[Cells] = []
    for ranking, rows in standings.items():
        title = plain(names.ranking(event, ranking))
        places += [(title, row.place, row.figure.call, row.figure.amount) for row in rows]
    awards = {prize.id: award_name(names, event, prize.id) for prize in event.prizes}
    participants: list[Cells] = []
    for outcome in outcomes:
        prizes = ", ".join(awards[won.prize] for won in outcome.won)
        participants.append((outcome.call, prizes, *outcome.evidence, len(outcome.doubts), outcome.awaiting))
    columns = ("call", "award", "in-logs", "accepted", "on-trust", "as-station", "doubts", "awaiting")
    tables = [
        _Table("standings", ("ranking", "place", "call", "figure"), places),
        _Table("participants", columns, participants),
    ]
    return Attachment(f"{event.id}-results.xlsx", _workbook(t, tables))


def register_sheet(t: Texts, event_id: str, rows: list[RegisterRow]) -> Attachment:
    table = _Table("register", RegisterRow._fields, rows)
    return Attachment(f"{event_id}-diplomas.xlsx", _workbook(t, [table]))
