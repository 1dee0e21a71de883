"""Released names of the log readers."""

from collections.abc import Iterator

from bot.logs.adi.reader import AdiReader
from bot.logs.fields import Record
from bot.logs.report import Report


def read(self: AdiReader, chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    return (list(map(table.record, range(len(table)))) for table in self.tables(chunks, report))
