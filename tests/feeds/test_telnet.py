"""Telnet's commands are taken out of a node's lines."""

import pytest

from bot.feeds.telnet import Lines


@pytest.mark.parametrize(
    ("raw", "line"),
    [
        (b"a\xff\xfb\x03b", "ab"),
        (b"a\xff\xfa\x18\x01\xff\xf0b\xff\xfa\x18\xff\xf0c", "abc"),
        (b"a" + b"\xff\xfa" * 1000, "a"),
    ],
    ids=["option", "subnegotiations", "endless subnegotiation"],
)
def test_commands_are_dropped_and_the_next_line_is_whole(raw, line):
    assert Lines().feed(raw + b"\r\nnext\r\n") == [line, "next"]
