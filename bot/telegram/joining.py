"""What a user sent as one thing and Telegram delivers as several: a long paste, or files sent together."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from bot.radio.callsigns import parse_call, tidy_call
from bot.telegram.markup import MAX_TEXT
from bot.telegram.updates import Incoming

PASTE_SECONDS, ALBUM_SECONDS = 4.0, 1.0
"""To wait for one more part."""
MOST_PARTS = 100
_SHORTEST_PART = 2000
"""Clients cut at a line or word, and may go back for it as far as the middle of a message."""
_FULL_PART = 3700
_APART_SECONDS, LATE_SECONDS = 15, 60


def _units(text: str) -> int:
    return len(text.encode("utf-16-le", "replace")) // 2


def may_be_a_part(text: str) -> bool:
    return _units(text) >= _SHORTEST_PART


def patience(incoming: Incoming) -> float:
    """How long to wait for what may follow it."""
    request = incoming.request
    if incoming.edit or not request.private:
        return 0
    if request.kind == "text" and may_be_a_part(request.text):
        return PASTE_SECONDS
    return ALBUM_SECONDS if incoming.album else 0


def continues(last: Incoming, following: Incoming) -> bool:
    a, b = last.request, following.request
    if following.edit or a.kind != b.kind or abs(b.time - a.time) > _APART_SECONDS:
        return False
    return not b.text.startswith("/") if a.kind == "text" else following.album


def continues_late(last: Incoming, following: Incoming) -> bool:
    """After the earlier parts were answered, only what is plainly the rest of a paste is joined to them."""
    a, b = last.request, following.request
    is_cut = a.kind == b.kind == "text" and _units(a.text) >= _FULL_PART and b.time - a.time <= LATE_SECONDS
    return (
        is_cut
        and not following.edit
        and ("\n" in b.text or "<eor>" in b.text.lower() or may_be_a_part(b.text))
    )


def _shape(line: str) -> tuple[str, ...]:
    words = filter(None, re.split(r"[\s,;]+", line))
    return tuple(
        "call" if parse_call(tidy_call(word)).valid else "0" if word.isdigit() else "a" for word in words
    )


def _seam(before: str, after: str) -> str:
    """Telegram trims each part, so any space at a cut is lost. The lines around it show what it was."""
    if before[-1:].isspace() or after[:1].isspace():
        return ""
    *above, tail = before.split("\n")
    head, *below = after.split("\n")
    shapes = {_shape(line) for line in (*above[1:], *below[:-1])}
    for seam in () if "<" in tail + head else ("\n", "", " "):
        if all(_shape(line) in shapes for line in (tail + seam + head).split("\n")):
            return seam
    if _units(before) >= MAX_TEXT or tail.rfind("<") > tail.rfind(">"):
        return "\n" if head.startswith("END-OF-LOG") else ""
    return "\n" if above else " "


def joined(parts: Sequence[Incoming]) -> Incoming:
    first, *rest = parts
    requests = [part.request for part in parts]
    if not rest:
        return first
    if first.request.kind == "text":
        text = first.request.text
        for before, after in pairwise(request.text for request in requests):
            text += _seam(before, after) + after
        return replace(first, request=replace(first.request, text=text))
    request = replace(
        first.request,
        size=max(request.size for request in requests),
        caption=next((request.caption for request in requests if request.caption), ""),
        more_files=[request.text for request in requests[1:]],
    )
    return replace(first, request=request, more_file_ids=[part.file_id for part in rest])
