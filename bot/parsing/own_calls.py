"""Finds the writer's own callsign in a message such as "my call is R6ZZ"."""

import re
from typing import NamedTuple

from bot.parsing.words import simplified
from bot.radio.typed_calls import readings

_STATEMENT = re.compile(
    r"(?:мой позывной|позывной мой|my call(?: ?sign)?(?: is)?|(?:смени|поменяй)\w* позывной на"
    r"|change my call(?: ?sign)? to|(?:^|[,.!] )я|\bi am|\bi'?m)[\s:—=-]+(?P<call>[\w/-]+)"
)
_HINT = re.compile(r"(?:это|this is|it'?s|it is)[\s:—-]+(?P<call>[\w/-]+)[.!]?")
"""These words may as well be about another station."""


class OwnCall(NamedTuple):
    call: str
    rest: str
    """The rest of the message, simplified."""
    is_plain: bool
    """Whether the message says that the call is the writer's, and nothing else."""


def own_call_in(text: str) -> OwnCall | None:
    text = simplified(text)
    for statement in _STATEMENT.finditer(text):
        if calls := readings(statement["call"]):
            rest = text[: statement.start()] + text[statement.end() :]
            return OwnCall(calls[0], rest=rest, is_plain=not rest.strip(" .!"))
    hint = _HINT.fullmatch(text)
    if hint and (calls := readings(hint["call"])):
        return OwnCall(calls[0], rest="", is_plain=False)
    return None
