"""Writes the log extract that goes with an application, as a spreadsheet.

Everything but the row numbers and the amounts is written as text, so that no value from a log turns into a
formula, a date or a number.
"""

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
from bot.wording.texts import Texts, joined, plain
from bot.wording.verdicts import arithmetic, ground

_COLUMN_WIDTHS = {
    "number": 6,
    "date": 12,
    "time": 10,
    "call": 14,
    "band": 10,
    "mode": 10,
    "sent": 9,
    "received": 9,
    "operator": 12,
    "amount": 9,
    "basis": 50,
}
"""The columns from left to right, with their widths in characters."""
_COLUMN = {name: index for index, name in enumerate(_COLUMN_WIDTHS)}
_TITLE_ROW = 0
_APPLICANT_ROW = 1
_WARNING_ROW = 2
_HEADER_ROW = 3
_AS_TEXT = "@"
"""The number format that keeps a cell as text even when it is edited."""


class _Extract:
    """The one sheet of the workbook. Its rows must be written from the top down."""

    def __init__(self, book: Workbook, t: Texts) -> None:
        self._t = t
        self._sheet = book.add_worksheet(plain(t("sheet-name")))
        self._text = book.add_format({"num_format": _AS_TEXT})
        self._bold_text = book.add_format({"bold": True, "num_format": _AS_TEXT})
        self._bold_number = book.add_format({"bold": True})
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(width=1, height=0)  # a height of 0 allows any number of pages
        self._sheet.freeze_panes(_HEADER_ROW + 1, 0)

    def write_head(self, title: Markup, callsign: str, amount_heading: Markup, *, by_a_user: bool) -> None:
        """Writes the title, the applicant, and the headings of the columns."""
        t = self._t
        self._sheet.write_string(_TITLE_ROW, 0, plain(title), self._bold_text)
        self._sheet.write_string(_APPLICANT_ROW, 0, plain(t("sheet-applicant", call=callsign)), self._text)
        if by_a_user:
            self._sheet.write_string(_WARNING_ROW, 0, plain(t("by-a-user")), self._text)
        for name, column in _COLUMN.items():
            self._sheet.set_column(column, column, _COLUMN_WIDTHS[name])
            heading = amount_heading if name == "amount" else t(f"sheet-{name}")
            self._sheet.write_string(_HEADER_ROW, column, plain(heading), self._bold_text)

    def write_qso(self, number: int, qso: Qso, amount: Number, basis: str) -> None:
        """Writes the row of one QSO. `number` counts from 1."""
        row = _HEADER_ROW + number
        when = moment(qso.time)
        texts = {
            "date": f"{when:%Y-%m-%d}",
            "time": f"{when:%H:%M}",
            "call": qso.call,
            "band": qso.band,
            "mode": qso.mode,
            "sent": qso.rst_sent,
            "received": qso.rst_rcvd,
            "operator": qso.setup.operator,
            "basis": basis,
        }
        self._sheet.write_number(row, _COLUMN["number"], number)
        self._sheet.write_number(row, _COLUMN["amount"], float(amount))
        for name, text in texts.items():
            self._sheet.write_string(row, _COLUMN[name], text, self._text)

    def write_total(self, qso_count: int, total: Number) -> None:
        """Writes the sum under the amounts, with its label on the left."""
        row = _HEADER_ROW + qso_count + 1
        column = _COLUMN["amount"]
        self._sheet.write_string(row, column - 1, plain(self._t("sheet-total")), self._bold_text)
        self._sheet.write_number(row, column, float(total), self._bold_number)


def _amount_heading(t: Texts, *, points: bool, has_credits: bool) -> Markup:
    if has_credits:
        return t("sheet-things")
    if points:
        return t("sheet-points")
    return t("sheet-counts")


def _basis_of_points(names: Names, scorer: Scorer, qso: Qso) -> str:
    """Says how a QSO's points are calculated, and what shows that the station gives them."""
    [verdict] = verdicts(scorer, [qso])
    reasons = [arithmetic(names, scorer.event, verdict), ground(names, scorer.event, verdict)]
    return plain(joined(reasons, "; "))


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
    """Returns the content of an .xlsx file with a line for each of `rows`: a QSO and the amount that it adds.

    `title` names the award or ranking. If the amounts are `points`, the last column explains them.
    Otherwise it holds the QSO's text from `bases`, which names the credits that the QSO is claimed for.
    """
    t = names.t
    bases = bases or {}
    full_title = joined([scorer.event.title(t.lang), title], " · ")
    amount_heading = _amount_heading(t, points=points, has_credits=bool(bases))
    output = BytesIO()
    # With constant memory each finished row goes to a file in `scratch`, so a long log takes no more memory.
    with Workbook(output, {"constant_memory": True, "tmpdir": str(scratch)}) as book:
        extract = _Extract(book, t)
        extract.write_head(
            full_title, scorer.knowledge.callsign, amount_heading, by_a_user=scorer.event.by_a_user
        )
        for number, (qso, amount) in enumerate(rows, start=1):
            basis = _basis_of_points(names, scorer, qso) if points else bases.get(qso, "")
            extract.write_qso(number, qso, amount, basis)
        extract.write_total(len(rows), sum(amount for _, amount in rows))
    return output.getvalue()
