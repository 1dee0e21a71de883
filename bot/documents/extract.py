"""The log extract that goes with an application, as a spreadsheet."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from markupsafe import Markup
from xlsxwriter import Workbook

from bot.radio.qso import Qso, moment
from bot.rules.scalars import Number
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.verdicts import verdicts
from bot.wording.names import Names
from bot.wording.texts import joined, plain
from bot.wording.verdicts import arithmetic, ground

_COLUMNS = {
    "number": 6,
    "date": 12,
    "time": 10,
    "call": 14,
    "band": 10,
    "mode": 10,
    "sent": 9,
    "received": 9,
    "operator": 12,
    "points": 9,
    "basis": 50,
}
_HEADER_ROW = 3


def log_extract(
    names: Names,
    scorer: Scorer,
    title: Markup,
    rows: list[tuple[Qso, Number]],
    scratch: Path,
    *,
    points: bool,
    bases: Mapping[Qso, str] | None = None,
) -> bytes:
    """All but the counts is written as text, so that no cell turns into a formula, a date or a number."""
    t, event, output = names.t, scorer.event, BytesIO()
    with Workbook(output, {"constant_memory": True, "tmpdir": str(scratch)}) as book:
        sheet = book.add_worksheet(plain(t("sheet-name")))
        text, strong = (
            book.add_format({"num_format": "@"}),
            book.add_format({"bold": True, "num_format": "@"}),
        )
        total = book.add_format({"bold": True})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.write_string(0, 0, plain(joined([event.title(t.lang), title], " · ")), strong)
        sheet.write_string(1, 0, plain(t("sheet-applicant", call=scorer.knowledge.callsign)), text)
        for column, (name, width) in enumerate(_COLUMNS.items()):
            sheet.set_column(column, column, width)
            key = (
                "sheet-things"
                if name == "points" and bases
                else "sheet-counts"
                if name == "points" and not points
                else f"sheet-{name}"
            )
            sheet.write_string(_HEADER_ROW, column, plain(t(key)), strong)
        for number, (qso, amount) in enumerate(rows, 1):
            when, row, basis = moment(qso.time), _HEADER_ROW + number, (bases or {}).get(qso, "")
            if points:
                [verdict] = verdicts(scorer, [qso])
                basis = plain(
                    joined([arithmetic(names, event, verdict), ground(names, event, verdict)], "; ")
                )
            cells = (
                f"{when:%Y-%m-%d}",
                f"{when:%H:%M}",
                qso.call,
                qso.band,
                qso.mode,
                qso.rst_sent,
                qso.rst_rcvd,
                qso.setup.operator,
            )
            sheet.write_number(row, 0, number)
            for column, value in enumerate(cells, 1):
                sheet.write_string(row, column, value, text)
            sheet.write_number(row, len(cells) + 1, float(amount))
            sheet.write_string(row, len(cells) + 2, basis, text)
        last = _HEADER_ROW + len(rows) + 1
        sheet.write_string(last, len(_COLUMNS) - 3, plain(t("sheet-total")), strong)
        sheet.write_number(last, len(_COLUMNS) - 2, float(sum(amount for _, amount in rows)), total)
    return output.getvalue()
