"""Turns bytes into text, for every file that people write or export.

Text that is not Unicode is in a *legacy code page*. To find which, it is decoded in each likely page, and
each result gets a score for how much it looks like real words. A score above zero is plausible.

This is done here and not by a detector library because the text is often a single word, such as a QTH: one
log can hold several encodings, and general detectors need a paragraph.
"""

import codecs
import math
import re
from itertools import islice, pairwise

MAX_UTF8_BYTES = 4
"""The most bytes that one character takes in UTF-8."""
USUAL_PAGE = "cp1251"
"""The code page of Russian Windows, which wins a close call unless the caller knows better."""

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF16_SAMPLE = 2048
_MANY_HIGH_BYTES = 0.4
_FEW_HIGH_BYTES = 0.05

_WESTERN_PAGE = "cp1252"
_CYRILLIC_PAGES = ("cp1251", "koi8-r", "cp866")
_ASIAN_PAGES = {"gbk": "gb2312", "cp932": "euc_jp", "cp949": "euc_kr", "cp950": "big5", "euc_jp": "euc_jp"}
"""Maps each page to the older one that holds just its common characters. Most of them hold Cyrillic too."""
_SAMPLE_WORDS = 200
_ASIAN_SAMPLE = 8192

# A word with something other than ASCII in it: as bytes, decoded, and after a failed decoding as UTF-8.
_RAW_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_DECODED_WORD = re.compile("[A-Za-z]{0,20}[^\0-\x7f](?:[A-Za-z]|[^\0-\x7f]){0,40}")
_NOT_UTF8_WORD = re.compile("[A-Za-z]{0,20}[\udc80-\udcff]+[A-Za-z]{0,20}")
_RUSSIAN_LETTERS = re.compile("[А-я]{3}")
_WELL_SPELT_CYRILLIC = re.compile("[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+")
_ASIAN_CHARACTER = re.compile("[\u3000-\u9fff\uac00-\ud7af\uff01-\uff5e]")
_KANA = re.compile("[\u3041-\u30ff]")
_PUNCTUATION = "«»—–№…"
_LIKE_LATIN = frozenset("АВЕКМНОРСТУХ")

# The scores. That of a Cyrillic letter falls from 2.9 for the commonest to about 0 for the rarest.
_LETTERS_BY_FREQUENCY = "оаеинрствлкмдпуяыгзбчйьхжшюцщэфёіїєъ"
_LETTER_SCORES = {letter: 3.6 - math.log(rank + 2) for rank, letter in enumerate(_LETTERS_BY_FREQUENCY)}
_PUNCTUATION_SCORE = -0.5
_ODD_CHARACTER_SCORE = -4.0
_CAPITAL_INSIDE_SCORE = -3.0
_STRAY_CYRILLIC_SCORE = -6.0
_ACCENT_SCORE = 2.0
_KANA_SCORE = 0.5
_COMMON_ASIAN_SCORE = 0.2
_USUAL_PAGE_SCORE = 4.0


def decode_text(raw: bytes) -> str:
    """Decodes a whole small file, however Notepad or Excel saved it. Its lines will end in `\\n`."""
    if encoding := wide_encoding(raw):
        text = raw.decode(encoding, "replace")
    else:
        text = decode_narrow(raw.removeprefix(codecs.BOM_UTF8))
    text = text.replace("\ufeff", "")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.rstrip("\x1a")  # DOS programs end a file with this


def wide_encoding(head: bytes) -> str | None:
    """Returns the UTF-16 or UTF-32 codec of a file that starts with `head`, or None if it is in neither."""
    for mark, name in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return name
    # Without a mark, UTF-16 shows by its high bytes, which stand at every second place.
    sample = head[:_UTF16_SAMPLE]
    at_even = _count_high_bytes(sample[::2])
    at_odd = _count_high_bytes(sample[1::2])
    many = len(sample) * _MANY_HIGH_BYTES
    few = len(sample) * _FEW_HIGH_BYTES
    if at_odd > many and at_even < few:
        return "utf-16-le"
    if at_even > many and at_odd < few:
        return "utf-16-be"
    return None


def _count_high_bytes(raw: bytes) -> int:
    """Counts the bytes that could be the high half of a UTF-16 letter: 0 for Latin, and 4 for Cyrillic."""
    return raw.count(0) + raw.count(4)


def decode_narrow(raw: bytes, usual: str = USUAL_PAGE) -> str:
    """Decodes `raw` as UTF-8 if it is that, and otherwise in the best legacy page. No byte is dropped."""
    text = raw.decode(errors="surrogateescape")
    if raw.isascii() or not _NOT_UTF8_WORD.search(text):
        return text
    if not _RUSSIAN_LETTERS.search(text):
        return _decode_legacy(raw, usual)

    # It is UTF-8 with something else pasted in, so only the words that are not UTF-8 are legacy.
    def decode_word(word: re.Match[str]) -> str:
        return _decode_legacy(word[0].encode(errors="surrogateescape"), usual)

    return _NOT_UTF8_WORD.sub(decode_word, text)


def _decode_legacy(raw: bytes, usual: str) -> str:
    try:
        return raw.decode(legacy_encoding(raw, usual))
    except UnicodeDecodeError:
        return raw.decode("latin-1")  # this has a character for every byte


def in_asian_code_page(raw: bytes) -> bool:
    """Says whether `raw` holds Chinese, Japanese or Korean in a legacy page. Which one is only a guess."""
    if raw.isascii() or wide_encoding(raw):
        return False
    whole_characters = raw[:-MAX_UTF8_BYTES]  # a chunk of a file may end in the middle of one
    if not _NOT_UTF8_WORD.search(whole_characters.decode(errors="surrogateescape")):
        return False
    page = legacy_encoding(raw)
    return page in _ASIAN_PAGES and _ASIAN_CHARACTER.search(raw.decode(page, "ignore")) is not None


def legacy_encoding(raw: bytes, usual: str = USUAL_PAGE) -> str:
    """Returns the code page in which `raw` reads best. `usual` wins a close call."""
    words = [match[0] for match in islice(_RAW_WORD.finditer(raw), _SAMPLE_WORDS)]
    european = _best_european_page(words, usual)
    if not words or any(_is_well_spelt(words, page) for page in _CYRILLIC_PAGES):
        return european
    sample = raw[raw.index(words[0]) :]
    scores = {page: _asian_score(sample, page) for page in _ASIAN_PAGES}
    asian = max(scores, key=lambda page: (scores[page], page == usual))
    return asian if scores[asian] > 0 else european


def _best_european_page(words: list[bytes], usual: str) -> str:
    scores: dict[str, float] = {}
    for page in _CYRILLIC_PAGES:
        scores[page] = sum(_cyrillic_score(word.decode(page, "replace")) for word in words)
        if page == usual:
            scores[page] += _USUAL_PAGE_SCORE
    scores[_WESTERN_PAGE] = sum(_western_score(word.decode(_WESTERN_PAGE, "replace")) for word in words)
    return max(scores, key=lambda page: scores[page])


def _is_well_spelt(words: list[bytes], page: str) -> bool:
    """Says whether in that page every word is all Cyrillic, with capitals only where they belong."""
    return all(_WELL_SPELT_CYRILLIC.fullmatch(word.decode(page, "replace")) for word in words)


def _western_score(word: str) -> float:
    """Scores a word as Western European, where accents come a few to a word, among plain letters."""
    foreign = [char for char in word if not char.isascii()]
    mostly_plain = len(foreign) <= len(word) / 2
    if mostly_plain and all(char.isalpha() for char in foreign):
        return _ACCENT_SCORE * len(foreign)
    return -_ACCENT_SCORE * len(foreign)


def _cyrillic_score(word: str) -> float:
    """Scores a word as Russian or Ukrainian."""
    foreign = [char for char in word if not char.isascii()]
    score = sum(map(_cyrillic_character_score, foreign))
    capitals_inside = sum(first.islower() and second.isupper() for first, second in pairwise(word))
    score += _CAPITAL_INSIDE_SCORE * capitals_inside
    # A Cyrillic letter among Latin ones is likely only where it looks like one, as in a callsign.
    mostly_latin = len(foreign) <= len(word) / 2
    if mostly_latin and not _LIKE_LATIN.issuperset(foreign):
        score += _STRAY_CYRILLIC_SCORE
    return score


def _cyrillic_character_score(char: str) -> float:
    if char in _PUNCTUATION:
        return _PUNCTUATION_SCORE
    return _LETTER_SCORES.get(char.lower(), _ODD_CHARACTER_SCORE)


def _asian_score(raw: bytes, page: str) -> float:
    """Scores text in an Asian page. It is plausible if all of it decodes, to common characters or Russian."""
    decoder = codecs.getincrementaldecoder(page)()
    try:
        text = decoder.decode(raw[:_ASIAN_SAMPLE], final=len(raw) <= _ASIAN_SAMPLE)
    except UnicodeDecodeError:
        return -math.inf
    score = 0.0
    for word in _DECODED_WORD.findall(text)[:_SAMPLE_WORDS]:
        for char in _ASIAN_CHARACTER.findall(word):
            score += _asian_character_score(char, word, page)
        score += _cyrillic_score(_ASIAN_CHARACTER.sub("", word))
    return score


def _asian_character_score(char: str, word: str, page: str) -> float:
    is_common = bool(char.encode(_ASIAN_PAGES[page], "ignore"))
    if not is_common or re.search("[A-Za-z]", word):  # among Latin letters it is rather a misread accent
        return _ODD_CHARACTER_SCORE
    if _KANA.match(char) and page != "gbk":  # the Chinese page has kana too, but they point to Japanese
        return _KANA_SCORE
    return _COMMON_ASIAN_SCORE
