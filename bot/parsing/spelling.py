"""A callsign that is spelt out, parted by a space, or run into its band."""

import re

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
_SIGNS = [
    (re.compile(words, re.I), sign)
    for tables, signs in ((_ALPHABETS, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), (_DIGITS, "0123456789"))
    for table in tables
    for words, sign in zip(table.split(), signs, strict=True)
]
_WORD = "|".join(["[0-9]", *(pattern.pattern for pattern, _ in _SIGNS)])
_SPELT = re.compile(rf"\b(?:(?:{_WORD})[ ,]+){{2,}}(?:{_WORD})\b", re.I)
_PARTED = re.compile(r"\b((?!FT)[A-Z]{1,2}[0-9]) (?!(?:CW|SSB|FM|AM|ON|QSO|DX|OK|IS|UP)\b)([A-Z]{1,3})\b")
_RUN_ON = re.compile(r"\b([a-z]{1,2}[0-9][a-z]{1,3})(160|[1-48]0|1[257])(m?)(cw|ssb|ft[48])\b", re.I)


def _joined(match: re.Match[str]) -> str:
    words = re.split("[ ,]+", match[0])
    signs = "".join(
        next((sign for pattern, sign in _SIGNS if pattern.fullmatch(word)), word) for word in words
    )
    return signs if re.fullmatch("[0-9]?[A-Z]+[0-9]+[A-Z]+", signs) else match[0]


def with_whole_calls(text: str) -> str:
    return _RUN_ON.sub(r"\1 \2\3 \4", _PARTED.sub(r"\1\2", _SPELT.sub(_joined, text)))
