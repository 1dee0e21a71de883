"""Bytes to text, for every file that people write or export.

The legacy code page is chosen here and not by a detector library because the unit is often a single
word, such as a QTH: one log can hold several encodings, and general detectors need a paragraph.
"""

import codecs
import math
import re
from itertools import pairwise

MAX_UTF8_BYTES = 4
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CYRILLIC_PAGES = ("cp1251", "koi8-r", "cp866")
_ASIAN_PAGES = {"gbk": "gb2312", "cp932": "euc_jp", "cp949": "euc_kr", "cp950": "big5", "euc_jp": "euc_jp"}
"""Each with the older code page that holds its common characters. Most hold Cyrillic too."""
_ASIAN = re.compile("[\u3000-\u9fff\uac00-\ud7af\uff01-\uff5e]")
_WELL_SPELT = re.compile("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+")
_KANA = re.compile("[\u3041-\u30ff]")
_DECODED_WORD = re.compile("[A-Za-z]{0,20}[^\0-\x7f](?:[A-Za-z]|[^\0-\x7f]){0,40}")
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


def _asian_plausibility(raw: bytes, page: str) -> float:
    """Above nothing only if all of it decodes, to common characters or to Russian words."""
    try:
        text = codecs.getincrementaldecoder(page)().decode(raw[:8192], final=len(raw) <= 8192)
    except UnicodeDecodeError:
        return -math.inf
    score = 0.0
    for word in _DECODED_WORD.findall(text)[:_SAMPLE_WORDS]:
        for letter in _ASIAN.findall(word):
            common = letter.encode(_ASIAN_PAGES[page], "ignore") and not re.search("[A-Za-z]", word)
            score += -4.0 if not common else 0.5 if _KANA.match(letter) and page != "gbk" else 0.2
        score += _plausibility(_ASIAN.sub("", word), page)
    return score


def legacy_encoding(raw: bytes, usual: str = "cp1251") -> str:
    """The code page in which `raw` reads best; `usual` wins a close call."""
    words = [match[0] for match, _ in zip(_WORD.finditer(raw), range(_SAMPLE_WORDS), strict=False)]

    def score(page: str) -> float:
        total = sum(_plausibility(word.decode(page, "replace"), page) for word in words)
        return total + (4.0 if page == usual and page != "cp1252" else 0.0)

    best = max((*_CYRILLIC_PAGES, "cp1252"), key=score)
    if not words or any(
        all(_WELL_SPELT.fullmatch(word.decode(page, "replace")) for word in words) for page in _CYRILLIC_PAGES
    ):
        return best
    sample = raw[raw.index(words[0]) :]
    scores = {page: _asian_plausibility(sample, page) for page in _ASIAN_PAGES}
    asian = max(scores, key=lambda page: (scores[page], page == usual))
    return asian if scores[asian] > 0 else best


def in_asian_code_page(raw: bytes) -> bool:
    """Whether it holds Chinese, Japanese or Korean in a legacy code page. Which of them is only a guess."""
    if raw.isascii() or wide_encoding(raw) or not _NOT_UTF8.search(raw[:-4].decode(errors="surrogateescape")):
        return False
    page = legacy_encoding(raw)
    return page in _ASIAN_PAGES and _ASIAN.search(raw.decode(page, "ignore")) is not None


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
