"""A stream of bytes as lines, for the formats that have a QSO on each."""

from collections.abc import Iterator

from bot.logs import limits


def lines_of(chunks: Iterator[bytes]) -> Iterator[list[bytes]]:
    rest = b""
    for chunk in chunks:
        *lines, rest = (rest + chunk).replace(b"\r", b"\n").split(b"\n")
        rest = rest[: limits.MAX_VALUE]
        yield lines
    yield [rest]
