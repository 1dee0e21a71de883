"""What a user sent as one thing and Telegram delivers as several: a long paste, or files sent together."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from bot.radio.callsigns import parse_call, tidy_call
from bot.telegram.markup import MAX_TEXT
from bot.telegram.updates import Incoming

PASTE_SECONDS, ALBUM_SECONDS = 3.0, 1.0
"""To wait for one more part."""
MOST_PARTS = 100
_SHORTEST_PART = 2000
"""Clients cut at a line or word, and may go back for it as far as the middle of a message."""
_APART_SECONDS = 15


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
    return following.album if a.kind == "file" else not b.text.startswith("/")


def _seam(before: str, after: str) -> str:
    """Telegram trims each part, so the space at a cut is lost. A full part was cut wherever it fell."""
    ends = (
        (before.rsplit(maxsplit=1)[-1], after.split(maxsplit=1)[0])
        if before.strip() and after.strip()
        else ()
    )
    between_calls = ends and all(parse_call(tidy_call(word)).valid for word in ends)
    if before[-1:].isspace() or after[:1].isspace():
        return ""
    if _units(before) >= MAX_TEXT and not between_calls and not after.startswith(("QSO:", "END-OF-LOG")):
        return ""
    return "\n" if "\n" in before else " "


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
