"""Makes a record of each row of a table."""

from collections.abc import Iterator
from itertools import chain, islice

from bot.logs.fields import Record, record_of
from bot.logs.report import Report
from bot.logs.tables.cells import DateOrder, fields_of, orders_shown
from bot.logs.tables.layouts import HEADED, SOTA, Layout, first_rows_by_delimiter, layout_of
from bot.logs.tables.rows import Cells, split_rows, text_lines
from bot.rules.headings import log_columns
from bot.rules.text_tables import is_comment

_ROWS_IN_BATCH = 2000


def _dates_in(rows: list[Cells], layout: Layout) -> list[str]:
    column = layout.columns["QSO_DATE"]
    return [cells[column] for cells in rows if column < len(cells)]


def _date_order(shown: set[DateOrder], layout: Layout) -> DateOrder | None:
    """Returns the order of a table's dates, or None if they have shown neither order or both."""
    if not shown and layout.name == SOTA:  # SOTA's format puts the day first
        return DateOrder.DAY_FIRST
    return next(iter(shown)) if len(shown) == 1 else None


def _is_blank(cells: Cells) -> bool:
    """Says whether a row holds nothing, or only the number that a form gives it beforehand."""
    return not any(cells[1:]) and (not cells[0] or cells[0].isdecimal())


def _may_hold_a_call(cells: Cells, layout: Layout) -> bool:
    column = layout.columns["CALL"]
    return column < len(cells) and any(map(str.isdigit, cells[column]))


def records_of(rows: Iterator[Cells], layout: Layout, records_before: int = 0) -> Iterator[list[Record]]:
    """Yields the records of a table in batches. `rows` are all its rows, with the title and the heading."""
    body = islice(rows, layout.rows_above, None)
    number = records_before
    shown: set[DateOrder] = set()
    while some_rows := list(islice(body, _ROWS_IN_BATCH)):
        shown |= orders_shown(_dates_in(some_rows, layout))
        order = _date_order(shown, layout)
        batch = []
        for cells in some_rows:
            if not _may_hold_a_call(cells, layout):
                if _is_blank(cells) or is_comment(cells[0]):
                    continue
                if columns := log_columns(cells):  # two tables were joined
                    layout = Layout(name=HEADED, columns=columns)
                    continue
            number += 1
            batch.append(record_of(number, fields_of(cells, layout, order)))
        yield batch


def read_table(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    """Yields the records of a text that `table_format` has found to be a log."""
    head = next(chunks, b"").lstrip(b"\r\n")
    for delimiter, first_rows in first_rows_by_delimiter(head).items():
        if layout := layout_of(first_rows):
            lines = text_lines(chain([head], chunks))
            yield from records_of(split_rows(lines, delimiter), layout)
            return
