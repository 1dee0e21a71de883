"""Reads which modes and bands count, how modes are grouped, and in which the diploma is issued."""

from bot.parsing.regulation.conditions import (
    OF_STATIONS,
    bands_in,
    line_of,
)
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, limits, values
from bot.radio.modes import DEFAULT_GROUPS, default_group
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Setting, Usual

OF_ANY_SETTING = (
    *SMALL_WORDS, Kind.COUNTED, Kind.UNIT, Kind.AWARD, Kind.ONLY, Kind.DIFFERENT, Kind.DIGITAL_IS_ONE,
    Kind.BAND_WORD, Kind.MODE_WORD, Kind.APPLICANT, Kind.NO_LIMITS,
)  # fmt: skip


def _mode_groups(tokens: list[Token]) -> tuple[str, ...]:
    """Returns the groups that a list of modes makes. SSB stands for all phone, unless FM is listed too."""
    modes = [mode for mode in dict.fromkeys(values(tokens, Kind.MODE)) if mode != "mixed"]
    if "digi" in modes:
        modes = [mode for mode in modes if mode == "digi" or default_group(mode.upper()) != "digi"]
    ssb_is_all_phone = "ssb" in modes and "digi" in modes and not {"fm", "am"} & set(modes)
    if "phone" in modes or ssb_is_all_phone:
        phone = [mode for mode in modes if default_group(mode.upper()) == "phone"]
        modes = ["phone" if mode in phone else mode for mode in modes]
    return tuple(dict.fromkeys(modes))


def modes_and_bands_in(text: str, tokens: list[Token], unplaced: list[Token]) -> list[Line]:
    """Returns the lines for the only bands and modes that count, if the tokens list any."""
    lines = []
    if bands := bands_in(tokens):
        lines.append(line_of(text, Setting(kind="bands", items=bands), unplaced))
    groups = _mode_groups(tokens)
    if groups and set(groups) != set(DEFAULT_GROUPS):
        lines.append(line_of(text, Setting(kind="modes", items=groups), unplaced))
    return lines


def by_mode_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "the diploma is issued in CW, SSB and MIXED"."""
    modes = values(tokens, Kind.MODE)
    lists_the_awards = has(tokens, Kind.AWARD) and has(tokens, Kind.ISSUED, Kind.COLON)
    if "mixed" not in modes or len(modes) < 2 or not lists_the_awards:
        return []
    tokens = [token for token in tokens if token.value != len(modes)]  # as in "4 kinds of award"
    items = tuple(mode for mode in dict.fromkeys(modes) if mode != "mixed")
    unplaced = [token for token in tokens if token.kind in (Kind.BAND, Kind.NUMBER, Kind.ONLY, *OF_STATIONS)]
    unplaced += limits(tokens)
    return [line_of(text, Setting(kind="by-mode", items=items), unplaced)]


def one_mode_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "AM, FM and SSB count as one mode", which asks for the usual groups."""
    groups = {
        "phone" if mode == "phone" else default_group(mode.upper()) for mode in values(tokens, Kind.MODE)
    }
    if groups == {"phone"}:
        return [Line(text=text, term=Setting(kind="modes", items=DEFAULT_GROUPS))]
    return [Line(text=text, term=Usual())] if groups == {"digi"} else []
