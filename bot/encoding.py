"""Bytes to text, for every file that people write or export.

The legacy code page is chosen here and not by a detector library because the unit is often a single
word, such as a QTH: one log can hold several encodings, and general detectors need a paragraph.
"""

import codecs
import math
import re
from itertools import pairwise

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CYRILLIC_PAGES = ("cp1251", "koi8-r", "cp866")
_BY_FREQUENCY = "оаеинрствлкмдпуяыгзбчйьхжшюцщэфёіїєъ"
_WEIGHTS = {letter: 3.6 - math.log(rank + 2) for rank, letter in enumerate(_BY_FREQUENCY)}
_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_NOT_UTF8 = re.compile("[A-Za-z]{0,20}[\udc80-\udcff]+[A-Za-z]{0,20}")
_UTF8_WORD = re.compile("[А-я]{3}")
_SAMPLE_WORDS = 200


def wide_encoding(head: bytes) -> str | None:
    """The UTF-16 or UTF-32 codec of a file that starts with `head`, or None if it is byte-oriented."""
    for mark, name in _BOMS:
        if head.startswith(mark):
            return name
    sample = head[:2048]
    even, odd = (part.count(0) + part.count(4) for part in (sample[::2], sample[1::2]))  # 4: Cyrillic
    if odd > len(sample) * 0.4 and even < len(sample) * 0.05:
        return "utf-16-le"
    if even > len(sample) * 0.4 and odd < len(sample) * 0.05:
        return "utf-16-be"
    return None


def _plausibility(word: str, page: str) -> float:
    foreign = [letter for letter in word if not letter.isascii()]
    if page == "cp1252":  # accents come a few to a word, among plain Latin letters
        fits = len(foreign) * 2 <= len(word) and all(letter.isalpha() for letter in foreign)
        return 2.0 * len(foreign) if fits else -2.0 * len(foreign)
    score = sum(_WEIGHTS.get(letter.lower(), -0.5 if letter in "«»—–№…" else -4.0) for letter in foreign)
    score -= 3.0 * sum(a.islower() and b.isupper() for a, b in pairwise(word))
    # A Cyrillic letter among Latin ones is likely only where it looks like one, as in a callsign.
    stray = len(foreign) * 2 <= len(word) and not set(foreign) <= set("АВЕКМНОРСТУХ")
    return score - 6.0 * stray


def legacy_encoding(raw: bytes, usual: str = "cp1251") -> str:
    """The code page in which `raw` reads best; `usual` wins a close call."""
    words = [match[0] for match, _ in zip(_WORD.finditer(raw), range(_SAMPLE_WORDS), strict=False)]

    def score(page: str) -> float:
        total = sum(_plausibility(word.decode(page, "replace"), page) for word in words)
        return total + (4.0 if page == usual and page != "cp1252" else 0.0)

    return max((*_CYRILLIC_PAGES, "cp1252"), key=score)


def _decode_legacy(raw: bytes, usual: str) -> str:
    try:
        return raw.decode(legacy_encoding(raw, usual))
    except UnicodeDecodeError:
        return raw.decode("latin-1")


def decode_narrow(raw: bytes, usual: str = "cp1251") -> str:
    """UTF-8 if it is valid, else the best legacy code page. No byte is dropped."""
    text = raw.decode(errors="surrogateescape")
    if raw.isascii() or not _NOT_UTF8.search(text):
        return text
    if not _UTF8_WORD.search(text):
        return _decode_legacy(raw, usual)
    # UTF-8 with something else pasted in: only the words that are not UTF-8 are legacy.
    return _NOT_UTF8.sub(lambda word: _decode_legacy(word[0].encode(errors="surrogateescape"), usual), text)


def decode_text(raw: bytes) -> str:
    """A whole small file as text with `\\n` line ends, however Notepad or Excel saved it."""
    wide = wide_encoding(raw)
    text = raw.decode(wide, "replace") if wide else decode_narrow(raw.removeprefix(codecs.BOM_UTF8))
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
