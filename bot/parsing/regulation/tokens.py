"""Cuts a clause into tokens. Every word gets a kind, and a word that nothing knows is of the kind UNKNOWN."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from enum import StrEnum, auto
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from bot.parsing.periods import end_of_range_at, listed_day_at, period_at
from bot.parsing.regulation.figures import bands_at, mode_at, number_at
from bot.parsing.regulation.places import calls_at, place_at
from bot.parsing.regulation.slips import word_meant_by


class Kind(StrEnum):
    """The kinds down to UNKNOWN are found by their shape. The words of the others are in `lexicon.txt`."""

    ADDRESS = auto()
    QUOTE = auto()
    DATES = auto()
    BAND = auto()
    MODE = auto()
    NUMBER = auto()
    CALLS = auto()
    PLACE = auto()
    SATELLITE = auto()
    COMMA = auto()
    DASH = auto()
    COLON = auto()
    OPEN = auto()
    CLOSE = auto()
    UNKNOWN = auto()

    ASIDE = auto()
    DIGITAL_IS_ONE = auto()
    AS_ONE_MODE = auto()
    GIVES = auto()
    FACTOR = auto()
    EXTRA = auto()
    AFTERWARDS = auto()
    UNIT = auto()
    BAND_WORD = auto()
    MODE_WORD = auto()
    DAY_WORD = auto()
    STATION = auto()
    NEED = auto()
    ISSUED = auto()
    FOUNDED = auto()
    TO_EARN = auto()
    AWARD = auto()
    TIER = auto()
    MANDATORY = auto()
    YEARS_SINCE = auto()
    GROWS = auto()
    ACTIVATOR = auto()
    APPLICANT = auto()
    EACH_OF = auto()
    NOT_COUNTED = auto()
    NOT_NEEDED = auto()
    NO_LIMITS = auto()
    CARD = auto()
    CONFIRMED = auto()
    COUNTED = auto()
    REPEAT = auto()
    ONCE = auto()
    DIFFERENT = auto()
    SAME_BAND = auto()
    REGARDLESS = auto()
    ALL = auto()
    ANYONE = auto()
    ONLY = auto()
    EXCEPT = auto()
    OUTSIDE = auto()
    WITHOUT = auto()
    VIA = auto()
    CROSS_BAND = auto()
    CONTEST = auto()
    SIGNING = auto()
    ACTIVITY = auto()
    PERIOD = auto()
    STARTS = auto()
    ENDS = auto()
    DEADLINE = auto()
    YEARLY = auto()
    ENDLESS = auto()
    ON_AIR = auto()
    OTHER_ZONE = auto()
    TIMEZONE = auto()
    APPLY = auto()
    PRIZE = auto()
    MEMBER = auto()
    CLUB = auto()
    SPECIAL = auto()
    LISTED = auto()
    REGION_WORD = auto()
    CITY_WORD = auto()
    NAME = auto()
    WITH = auto()
    FOR = auto()
    AND = auto()
    FILLER = auto()


PUNCTUATION = frozenset({Kind.COMMA, Kind.DASH, Kind.COLON, Kind.OPEN, Kind.CLOSE})
SMALL_WORDS = PUNCTUATION | {Kind.FILLER, Kind.AND, Kind.WITH, Kind.FOR, Kind.ALL, Kind.STATION}
"""These add nothing to a rule by themselves."""
LIMIT = "limit"
"""The value of an unknown word that surely limits a rule, and so is never passed over as a description."""
_PLACE_KEYS = ("countries", "continents", "regions")
_MARKS = {",;": Kind.COMMA, "-–—−=": Kind.DASH, ":": Kind.COLON, "([": Kind.OPEN, ")]": Kind.CLOSE}
_KIND_BY_MARK = {mark: kind for marks, kind in _MARKS.items() for mark in marks}
_ADDRESS = re.compile(
    r"<?https?://\S+|[\w.+-]{1,64}@[\w-]+\.[\w.-]*\w|(?:[a-z0-9-]{2,40}\.){1,3}(?:ru|su|com|org|net|online|by)\b\S*"
)
_QUOTE = re.compile(r"[«\"“„]\s*([^«»\"“”„]{1,100}?)\s*[»\"”“]")
_QUOTE_WITH_A_QUOTE = re.compile(r"«([^«»]{1,50}«[^«»]{1,25}»)»?")
_SATELLITE = re.compile(r"(?:[a-z]o|rs)-[0-9]{1,3}\b")
_WORD = re.compile(r"[#№]? ?[^\W_]+(?:['’][^\W\d_]+)*")
_RUSSIAN_VERB = re.compile(r"\w{2,}(?:[аяеиыу]ть|ться|[еиюяу]тся|[аяу][ею]т|[ая]ем|айте)")
_WORD_END = r"(?:(?<![^\W_])|(?![^\W_])|(?<=[xх])(?=[0-9])|(?<=non)|(?<=extra-)|(?<=спец))"


class Token(NamedTuple):
    kind: Kind
    start: int
    end: int
    text: str
    value: Any = None
    """The number, the bands, the dates or the like. A place or some calls have the keys of their group."""


class _Entry(NamedTuple):
    pattern: re.Pattern[str]
    kind: Kind
    value: Any


def _entry(section: str) -> _Entry:
    """Reads one kind of token from the lexicon, with its phrases."""
    key, *phrases = re.split(r"\s{2,}", section.strip())
    name, _, value = key.partition(" ")
    # A regular expression takes the first alternative that fits, so those of several words go first.
    phrases.sort(key=lambda phrase: (-phrase.count(" "), -len(phrase)))
    pattern = re.compile(f"(?:{'|'.join(phrases)}){_WORD_END}")
    if name in _PLACE_KEYS:
        return _Entry(pattern, Kind.PLACE, {name: list(dict.fromkeys(value.split()))})
    if name == LIMIT:
        return _Entry(pattern, Kind.UNKNOWN, LIMIT)
    return _Entry(pattern, Kind(name.replace("-", "_")), value)


@cache
def _lexicon() -> list[_Entry]:
    text = (files(__package__) / "lexicon.txt").read_text(encoding="utf-8")
    sections = re.findall(r"^\w.*(?:\n .*)+", text, re.M)
    return [_entry(section) for section in sections]


def _tier_called(name: str) -> str:
    """Returns the tier that a name in quotes is, as «Бронза» is, or an empty string."""
    tiers = [entry for entry in _lexicon() if entry.kind == Kind.TIER]
    return next((entry.value for entry in tiers if entry.pattern.fullmatch(name.lower())), "")


class _Lexer:
    def __init__(self, text: str, today: date) -> None:
        self._text = text
        self._lower = "".join(letter.lower()[0] for letter in text).replace("ё", "е")
        self._today = today
        self.tokens: list[Token] = []

    def _token(self, kind: Kind, start: int, end: int, value: Any = None) -> Token:
        return Token(kind, start, end, self._text[start:end], value)

    def _is_after(self, *kinds: Kind) -> bool:
        return bool(self.tokens) and self.tokens[-1].kind in kinds

    def _dates(self, at: int) -> Iterator[Token]:
        if dates := period_at(self._lower, at, self._today):
            yield self._token(Kind.DATES, at, dates[1], dates[0])
        may_be_points = self._is_after(Kind.GIVES, Kind.CALLS)
        if not may_be_points and (day := listed_day_at(self._lower, at, self._today)):
            yield self._token(Kind.DATES, at, day[1], day[0])
        # A garbled range is kept whole, so that neither its figures nor one of its ends is taken for a rule.
        if end := end_of_range_at(self._lower, at):
            yield self._token(Kind.UNKNOWN, at, end, LIMIT)

    def _may_be_a_satellite(self, at: int) -> bool:
        """Tells a satellite such as SO-50 from an RDA district, whose code has the same shape."""
        is_via = self._is_after(Kind.VIA) or self._lower.endswith(("через ", "via ", "through "), 0, at)
        return is_via or place_at(self._text, at) is None

    def _by_shape(self, at: int) -> Iterator[Token]:
        lower = self._lower
        if match := _ADDRESS.match(lower, at):
            yield self._token(Kind.ADDRESS, at, match.end())
        if match := _QUOTE.match(self._text, at) or _QUOTE_WITH_A_QUOTE.match(self._text, at):
            tier = _tier_called(match[1])
            yield self._token(Kind.TIER if tier else Kind.QUOTE, at, match.end(), tier or match[1])
        yield from self._dates(at)
        is_after_a_station = self._is_after(Kind.CALLS, Kind.PLACE, Kind.DASH, Kind.GIVES, Kind.FACTOR)
        is_after_a_station |= lower.endswith(("- на ", "– на ", "— на "), 0, at)
        opens_a_list_of_bands = [token.kind for token in self.tokens[:3]] == [Kind.BAND_WORD, Kind.DASH]
        if bands := bands_at(lower, at, may_be_points=is_after_a_station and not opens_a_list_of_bands):
            yield self._token(Kind.BAND, at, bands.end, bands.value)
        if number := number_at(lower, at):
            yield self._token(Kind.NUMBER, at, number.end, number.value)
        if mode := mode_at(self._text, at):
            yield self._token(Kind.MODE, at, mode.end, mode.value)
        if (match := _SATELLITE.match(lower, at)) and self._may_be_a_satellite(at):
            yield self._token(Kind.SATELLITE, at, match.end(), match[0].upper())
        if calls := calls_at(self._text, at):
            yield self._token(Kind.CALLS, at, calls.end, calls.value)

    def _by_words(self, at: int) -> Iterator[Token]:
        for entry in _lexicon():
            if match := entry.pattern.match(self._lower, at):
                yield self._token(entry.kind, at, match.end(), entry.value)
        if place := place_at(self._text, at):
            yield self._token(Kind.PLACE, at, place.end, place.value)

    def _token_at(self, at: int) -> Token | None:
        """Returns the longest token that begins there. Of two that are as long, the first found wins."""
        character = self._text[at]
        if character.isspace():
            return None
        if character in _KIND_BY_MARK:
            return self._token(_KIND_BY_MARK[character], at, at + 1)
        candidates = [*self._by_shape(at), *self._by_words(at)]
        if not candidates and (word := _WORD.match(self._lower, at)):
            # A verb says that something is needed or given. What limits a rule is a noun or an adjective.
            kind = Kind.FILLER if _RUSSIAN_VERB.fullmatch(word[0]) else Kind.UNKNOWN
            return self._token(kind, at, word.end())
        return max(candidates, key=lambda token: token.end, default=None)

    def run(self) -> list[Token]:
        at = 0
        while at < len(self._text):
            token = self._token_at(at)
            if token is None:
                at += 1
                continue
            self.tokens.append(token)
            at = token.end
        return self.tokens


def _word_meant(token: Token) -> str:
    """Returns the word that an unknown token is a slip for. One with a capital may be a name, and is left."""
    may_be_a_name = token.start > 0 and not token.text.islower()
    if token.kind != Kind.UNKNOWN or token.value or may_be_a_name:
        return ""
    return word_meant_by(token.text.lower())


def _with_slips_mended(text: str, slips: list[Token], today: date) -> list[Token]:
    """Returns the tokens of the text as it was meant. They keep their written places and words."""
    meant = text
    written_places = list(range(len(text) + 1))
    for slip in reversed(slips):
        word = _word_meant(slip)
        meant = meant[: slip.start] + word + meant[slip.end :]
        written_places[slip.start : slip.end] = [slip.start] * len(word)
    tokens = []
    for token in _Lexer(meant, today).run():
        start = written_places[token.start]
        end = written_places[token.end]
        tokens.append(token._replace(start=start, end=end, text=text[start:end]))
    return tokens


def tokens_of(text: str, today: date) -> list[Token]:
    """Returns the tokens of a clause. `today` gives their year to dates that have none."""
    tokens = _Lexer(text, today).run()
    slips = [token for token in tokens if _word_meant(token)]
    return _with_slips_mended(text, slips, today) if slips else tokens


def has(tokens: Iterable[Token], *kinds: Kind) -> bool:
    return any(token.kind in kinds for token in tokens)


def limits(tokens: Iterable[Token]) -> list[Token]:
    return [token for token in tokens if token.value == LIMIT]


def values(tokens: Iterable[Token], kind: Kind) -> list[Any]:
    return [token.value for token in tokens if token.kind == kind]


def without(tokens: Iterable[Token], *kinds: Kind) -> list[Token]:
    return [token for token in tokens if token.kind not in kinds]


def index_of(tokens: Sequence[Token], *kinds: Kind) -> int:
    """Returns the place of the first token of any of these kinds. With none, it is the number of tokens."""
    return next((at for at, token in enumerate(tokens) if token.kind in kinds), len(tokens))


def words_of(tokens: Iterable[Token]) -> str:
    """Writes some tokens as they stood in their clause, with one space for each gap."""
    words = ""
    end = None
    for token in tokens:
        words += token.text if end in (None, token.start) else f" {token.text}"
        end = token.end
    return words
