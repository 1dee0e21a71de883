"""Makes an event's texts safe to show: nothing in them is hidden, reorders a line, or imitates a mark."""

import unicodedata

USERS_MARK = "👤"
"""Stands by the title of an event that a user made. No text of an event can contain it."""
_HIDDEN_CATEGORIES = ("Cc", "Cf")
"""Unicode's control and format characters. The latter include those of no width and those of direction."""
_BLANKS = "\u034f\u115f\u1160\u17b4\u17b5\u2800\u3164\uffa0\ufffe\uffff"
"""These show as nothing, although Unicode files them elsewhere."""
_DROPPED = frozenset(f"{_BLANKS}{USERS_MARK}👥")
_NOTHING_LEFT = "?"


def _is_shown(character: str) -> bool:
    return character not in _DROPPED and unicodedata.category(character) not in _HIDDEN_CATEGORIES


def visible(text: str) -> str:
    """Returns a text on one line, without hidden characters and marks. If nothing is left, it is `?`."""
    line = " ".join(text.split())
    if not line.isprintable() or not _DROPPED.isdisjoint(line):
        shown = "".join(filter(_is_shown, line))
        line = " ".join(shown.split())
    return line or _NOTHING_LEFT
