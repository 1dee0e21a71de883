"""Turns the bytes from a cluster node into lines of bounded length."""

import re

_LONGEST_LINE = 2048
_COMMAND_BYTE = b"\xff"
_NEGOTIATION = re.compile(rb"\xff[\xfb-\xfe].|\xff\xfa.*?(?:\xff\xf0|\Z)", re.S)
"""Matches telnet's commands WILL, WONT, DO and DONT with their option, and a subnegotiation.

One that never ends takes the rest of the line. If it failed to match, each later start would search again.
"""
_PADDING = " \t\r\a\0"


def _decoded(raw: bytes) -> str:
    """Decodes a line as UTF-8, or else as Windows' Cyrillic, and takes out telnet's commands and padding."""
    if _COMMAND_BYTE in raw:
        raw = _NEGOTIATION.sub(b"", raw)
    text = raw.decode(errors="replace")
    # One bad character is still UTF-8: a node may cut a comment inside a letter.
    if text.count("\N{REPLACEMENT CHARACTER}") > 1:
        text = raw.decode("cp1251", "replace")
    return text.strip(_PADDING)


class Lines:
    """A buffer that gives out whole lines. It drops an overlong line without ever holding all of it."""

    def __init__(self) -> None:
        self._rest = b""
        self._is_in_overlong_line = False

    @property
    def unfinished(self) -> str:
        """The text after the last line break. A prompt is found here, because it has no break after it."""
        if self._is_in_overlong_line:
            return ""
        return _decoded(self._rest)

    def drop_unfinished(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> list[str]:
        """Adds bytes, and returns the lines that they complete, without any that is too long."""
        *complete, self._rest = (self._rest + data).split(b"\n")
        if complete and self._is_in_overlong_line:
            del complete[0]  # it is the end of that line
            self._is_in_overlong_line = False
        if len(self._rest) > _LONGEST_LINE:
            self._rest = b""
            self._is_in_overlong_line = True
        return [_decoded(line) for line in complete if len(line) <= _LONGEST_LINE]
