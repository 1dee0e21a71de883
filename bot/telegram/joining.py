"""Joins what a user sent as one thing and Telegram delivers as several: a long paste, or an album of files.

Nothing marks the parts of a paste. So after a long text the dispatcher waits a few seconds for another, and
takes what comes in that time for the next part. A part that comes later still is joined by `OpenPastes`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from bot.radio.callsigns import parse_call, tidy_call
from bot.telegram.markup import MAX_TEXT, utf16_length
from bot.telegram.updates import Incoming

PASTE_SECONDS = 4.0
"""How long to wait for one more part of a paste."""
ALBUM_SECONDS = 1.0
"""How long to wait for one more file of an album."""
MOST_PARTS = 100
_SHORTEST_PART = 2000
"""Clients cut at a line or word, and may go back for it as far as the middle of a message."""
_FULL_PART = 3700
"""A text of this length is so near Telegram's limit that it has very likely been cut."""
_APART_SECONDS = 15
"""The longest time between the sending of two parts."""
_LATE_SECONDS = 60
"""The same, for a part that comes after the earlier ones were answered."""
_WORD_BREAK = re.compile(r"[\s,;]+")


def _may_be_a_part(text: str) -> bool:
    return utf16_length(text) >= _SHORTEST_PART


def seconds_to_wait(incoming: Incoming) -> float:
    """Returns how long to wait for a further part after this update, or 0 if none can follow."""
    request = incoming.request
    if incoming.edit or not request.private:
        return 0
    if request.kind == "text" and _may_be_a_part(request.text):
        return PASTE_SECONDS
    if incoming.album:
        return ALBUM_SECONDS
    return 0


def continues(last: Incoming, following: Incoming) -> bool:
    """Returns whether `following`, which came within the wait after `last`, is its next part."""
    if following.edit or following.request.kind != last.request.kind:
        return False
    if abs(following.request.time - last.request.time) > _APART_SECONDS:
        return False
    if following.request.kind == "text":
        return not following.request.text.startswith("/")
    return following.album


def _continues_late(last: Incoming, following: Incoming) -> bool:
    """Returns whether `following` is plainly the rest of a paste, although `last` has been answered."""
    if following.edit or last.request.kind != "text" or following.request.kind != "text":
        return False
    if following.request.time - last.request.time > _LATE_SECONDS:
        return False
    if utf16_length(last.request.text) < _FULL_PART:
        return False
    text = following.request.text
    return "\n" in text or "<eor>" in text.lower() or _may_be_a_part(text)


def _kind_of_word(word: str) -> str:
    if parse_call(tidy_call(word)).valid:
        return "call"
    return "number" if word.isdigit() else "other"


def _shape(line: str) -> tuple[str, ...]:
    """Returns the kinds of a line's words, which are alike for the rows of one list."""
    return tuple(_kind_of_word(word) for word in _WORD_BREAK.split(line) if word)


def _seam(before: str, after: str) -> str:
    """Returns the white space that stood between two parts of a paste.

    Telegram trims each part, so any space or line break at the cut is lost. In a list, the right one is that
    which gives the lines at the cut the same shapes as the whole lines around them.
    """
    if before[-1:].isspace() or after[:1].isspace():
        return ""
    *lines_above, tail = before.split("\n")
    head, *lines_below = after.split("\n")

    is_adif = "<" in tail + head
    if not is_adif:
        # The first line and the last may be cut themselves.
        usual_shapes = {_shape(line) for line in (*lines_above[1:], *lines_below[:-1])}
        for seam in ("\n", "", " "):
            mended_lines = (tail + seam + head).split("\n")
            if all(_shape(line) in usual_shapes for line in mended_lines):
                return seam

    nothing_was_trimmed = utf16_length(before) >= MAX_TEXT
    is_inside_a_tag = tail.rfind("<") > tail.rfind(">")
    if nothing_was_trimmed or is_inside_a_tag:
        # The last line of a Cabrillo log has a shape of its own, and must stay a line.
        return "\n" if head.startswith("END-OF-LOG") else ""
    return "\n" if lines_above else " "


def _joined_paste(parts: Sequence[Incoming]) -> Incoming:
    first = parts[0]
    text = first.request.text
    for before, after in pairwise(part.request.text for part in parts):
        text += _seam(before, after) + after
    return replace(first, request=replace(first.request, text=text))


def _joined_album(parts: Sequence[Incoming]) -> Incoming:
    first, *rest = parts
    captions = [part.request.caption for part in parts if part.request.caption]
    request = replace(
        first.request,
        size=max(part.request.size for part in parts),
        caption=captions[0] if captions else "",
        more_files=[part.request.text for part in rest],
    )
    return replace(first, request=request, more_file_ids=[part.file_id for part in rest])


def _joined(parts: Sequence[Incoming]) -> Incoming:
    """Returns the parts as one update, which has the key of the first."""
    if len(parts) == 1:
        return parts[0]
    if parts[0].request.kind == "text":
        return _joined_paste(parts)
    return _joined_album(parts)


class OpenPastes:
    """Remembers for a minute each paste that was answered although more of it may be on its way."""

    def __init__(self) -> None:
        self._parts_by_chat: dict[int, list[Incoming]] = {}

    def join(self, parts: list[Incoming], now: int) -> Incoming:
        """Returns one update for the parts that came together.

        If they are the late rest of a paste, the update holds the whole paste, and its `completes` names the
        requests whose place it takes.
        """
        request = parts[0].request
        earlier = self._take_earlier_parts(parts[0])
        self._forget_old(now)
        all_parts = [*earlier, *parts]
        if request.kind == "text" and seconds_to_wait(parts[-1]):
            self._parts_by_chat[request.chat] = all_parts
        whole = _joined(all_parts)
        if not earlier:
            return whole
        # The key of the first part has been handled already, so the whole goes under that of the late one.
        earlier_keys = [part.request.key for part in earlier]
        return replace(whole, request=replace(whole.request, key=request.key, completes=earlier_keys))

    def _take_earlier_parts(self, following: Incoming) -> list[Incoming]:
        """Closes the chat's open paste, and returns its parts if `following` continues it."""
        earlier = self._parts_by_chat.pop(following.request.chat, [])
        if 0 < len(earlier) < MOST_PARTS and _continues_late(earlier[-1], following):
            return earlier
        return []

    def _forget_old(self, now: int) -> None:
        for chat, parts in list(self._parts_by_chat.items()):
            if now - parts[-1].request.time > _LATE_SECONDS:
                del self._parts_by_chat[chat]
