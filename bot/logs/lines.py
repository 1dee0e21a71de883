"""Splits a stream of bytes into lines, for the formats that have a QSO on each."""

from collections.abc import Iterator

from bot.logs import limits


def lines_of(chunks: Iterator[bytes]) -> Iterator[list[bytes]]:
    """Yields the lines that end in each chunk. CR and LF each end a line, so CRLF gives an empty one too."""
    unfinished = b""
    for chunk in chunks:
        lines = (unfinished + chunk).replace(b"\r", b"\n").split(b"\n")
        unfinished = lines.pop()[: limits.MAX_VALUE]  # an endless line must not fill the memory
        yield lines
    yield [unfinished]
