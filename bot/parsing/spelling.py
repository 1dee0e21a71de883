"""Mends a callsign that is spelt out, parted by a space, or run into its band."""

import re
from string import ascii_uppercase, digits

# Each table has one entry for each letter from A to Z, or for each digit. An entry is a pattern.
_ALPHABETS = (
    "alfa|alpha bravo charlie delta echo foxtrot|fox golf hotel india juliett? kilo lima mike november "
    "oscar papa quebec romeo|radio sierra tango uniform victor whiske?y x-?ray yankee zulu",
    "анна|антон борис цапля|центр дмитрий елена федор григорий|галина харитон иван йот киловатт|константин "
    "леонид мария|михаил николай ольга павел щука роман|радио сергей|семен татьяна|тамара ульяна жук|женя "
    "василий знак игрек зинаида|зоя",
)
_DIGITS = (
    "zero one two three four five six seven eight niner?",
    "ноль один|единица два|двойка три|тройка четыре пять шесть семь восемь девять",
)


def _characters_by_pattern() -> dict[re.Pattern[str], str]:
    characters = {}
    for tables, spelt in ((_ALPHABETS, ascii_uppercase), (_DIGITS, digits)):
        for table in tables:
            for pattern, character in zip(table.split(), spelt, strict=True):
                characters[re.compile(pattern, re.I)] = character
    return characters


_CHARACTERS = _characters_by_pattern()
_SPELLING_WORD = "|".join(["[0-9]", *(pattern.pattern for pattern in _CHARACTERS)])
_SPELT_OUT = re.compile(rf"\b(?:(?:{_SPELLING_WORD})[ ,]+){{2,}}(?:{_SPELLING_WORD})\b", re.I)
"""Three or more spelling words in a row: `romeo three lima tango`."""
_PARTED = re.compile(r"\b((?!FT)[A-Z]{1,2}[0-9]) (?!(?:CW|SSB|FM|AM|ON|QSO|DX|OK|IS|UP)\b)([A-Z]{1,3})\b")
"""A prefix and a suffix in capitals, neither of which is a word of its own: `R3 LT`."""
_RUN_ON = re.compile(r"\b([a-z]{1,2}[0-9][a-z]{1,3})(160|[1-48]0|1[257])(m?)(cw|ssb|ft[48])\b", re.I)
"""A call, a band and a mode with no spaces: `r3lt40cw`."""


def _character_of(word: str) -> str:
    for pattern, character in _CHARACTERS.items():
        if pattern.fullmatch(word):
            return character
    return word  # a digit


def _spelt_call(match: re.Match[str]) -> str:
    """Returns the call that some spelling words make, or the words unchanged if they make none."""
    words = re.split("[ ,]+", match[0])
    call = "".join(_character_of(word) for word in words)
    if re.fullmatch("[0-9]?[A-Z]+[0-9]+[A-Z]+", call):
        return call
    return match[0]


def with_whole_calls(text: str) -> str:
    """Returns the text with each callsign as one word of its own."""
    text = _SPELT_OUT.sub(_spelt_call, text)
    text = _PARTED.sub(r"\1\2", text)
    return _RUN_ON.sub(r"\1 \2\3 \4", text)
