"""A node's bytes as lines of bounded length."""

import re

_LONGEST_LINE = 2048
_NEGOTIATION = re.compile(rb"\xff[\xfb-\xfe].|\xff\xfa.*?\xff\xf0", re.S)


def _decoded(raw: bytes) -> str:
    """UTF-8, which a node may have cut inside a letter; or else Windows' Cyrillic."""
    raw = _NEGOTIATION.sub(b"", raw) if b"\xff" in raw else raw
    text = raw.decode(errors="replace")
    return (text if text.count("\ufffd") <= 1 else raw.decode("cp1251", "replace")).strip(" \t\r\a\0")


class Lines:
    def __init__(self) -> None:
        self._rest, self._overlong = b"", False

    @property
    def unfinished(self) -> str:
        """A prompt has no line break after it."""
        return "" if self._overlong else _decoded(self._rest)

    def drop_unfinished(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> list[str]:
        """The lines that this completes, without any that is too long."""
        *whole, self._rest = (self._rest + data).split(b"\n")
        if whole and self._overlong:
            whole, self._overlong = whole[1:], False
        if len(self._rest) > _LONGEST_LINE:
            self._rest, self._overlong = b"", True
        return [_decoded(line) for line in whole if len(line) <= _LONGEST_LINE]
