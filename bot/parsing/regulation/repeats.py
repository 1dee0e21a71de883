"""Reads when another QSO with the same station counts."""

from itertools import pairwise

from bot.parsing.regulation.conditions import (
    line_of,
)
from bot.parsing.regulation.modes import (
    OF_ANY_SETTING,
    modes_and_bands_in,
)
from bot.parsing.regulation.tokens import Kind, Token, has, values, without
from bot.radio.modes import DEFAULT_GROUPS
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Setting

_SLOT_WORDS = {Kind.BAND_WORD: "band", Kind.MODE_WORD: "mode", Kind.DAY_WORD: "day"}
_OF_REPEATS = (
    *OF_ANY_SETTING,
    Kind.REPEAT,
    Kind.ONCE,
    Kind.SAME_BAND,
    Kind.DAY_WORD,
    Kind.MODE,
    Kind.BAND,
    Kind.MEMBER,
    Kind.CLUB,
)


def is_about_repeats(tokens: list[Token]) -> bool:
    if has(tokens, Kind.REPEAT, Kind.ONCE):
        return has(tokens, Kind.COUNTED, Kind.NOT_COUNTED, Kind.WITHOUT, Kind.ONCE, *_SLOT_WORDS)
    is_each_day = has(tokens, Kind.DAY_WORD) and has(tokens, Kind.ALL)
    is_on_one_band = has(tokens, Kind.SAME_BAND) and has(tokens, Kind.MODE_WORD)
    return has(tokens, Kind.COUNTED) and (is_each_day or is_on_one_band)


def _slot_parts(tokens: list[Token]) -> list[str]:
    """Returns what must differ for another QSO to count, whether a clause allows or refuses repeats."""
    parts = [part for kind, part in _SLOT_WORDS.items() if has(tokens, kind)]
    is_refused = has(tokens, Kind.NOT_COUNTED, Kind.WITHOUT)
    # If another mode counts on the same band, or the same band does not count, then another band does.
    if has(tokens, Kind.SAME_BAND) and "band" not in parts and ("mode" in parts or is_refused):
        parts.insert(0, "band")
    disregarded = " ".join(values(tokens, Kind.REGARDLESS)).split()
    return [part for part in parts if part not in disregarded]


def _narrowing_repeats(tokens: list[Token]) -> list[Token]:
    """Returns the bands and modes to which a clause confines repeats. A list of mode groups does not."""
    modes = [token for token in tokens if token.kind == Kind.MODE]
    narrowing = modes if len(modes) == 1 else []
    for earlier, token in pairwise(without(tokens, Kind.FILLER, Kind.OPEN, Kind.AND)):
        if token.kind == Kind.BAND and earlier.kind not in (Kind.DIFFERENT, Kind.BAND):
            narrowing.append(token)
    return narrowing


def repeats_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads when another QSO with a station counts."""
    parts = _slot_parts(tokens)
    unplaced = without(tokens, *_OF_REPEATS, Kind.NOT_COUNTED, Kind.WITHOUT, Kind.REGARDLESS)
    unplaced = [token for token in unplaced if token.kind != Kind.NUMBER or token.value != 1]
    unplaced = [token for token in unplaced if token.text.lower() != "same"] + _narrowing_repeats(tokens)
    refusal = [token for token in tokens if token.kind in (Kind.NOT_COUNTED, Kind.WITHOUT)]
    if refusal and parts and (has(tokens, Kind.DIFFERENT) or not has(tokens, Kind.SAME_BAND)):
        unplaced += refusal
    if not parts and not refusal and not has(tokens, Kind.ONCE):
        return []
    line = line_of(text, Setting(kind="repeats", items=tuple(parts)), unplaced)
    listed_modes = [token for token in tokens if token.kind == Kind.MODE]
    if len(listed_modes) < len(DEFAULT_GROUPS):
        return [line]
    return [line, *modes_and_bands_in(text, listed_modes, unplaced)]
