"""The parser's first step: cuts a line into tokens, and says what each one means.

A token is a callsign, a band, a mode, a date or a time of day. Any other word becomes a token with no
meaning, so that a caller can choose between skipping it and refusing it.

The trick is the order. A date may be several words long and is full of numbers that look like bands, so dates
and times are found first and blanked out with spaces. Only what is left is cut into words.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from bot.parsing.bands_and_modes import (
    Band,
    band_at,
    band_of,
    mode_of,
    terse_band_of,
    terse_mode_of,
    with_names_joined,
    with_names_parted,
)
from bot.parsing.days import CLOCK, MOSCOW_HOURS, MOSCOW_TIME, WrittenDate, spoken_days, written_dates
from bot.radio.callsigns import PLAIN_CALL, country_of, parse_call
from bot.radio.dates import parse_date, parse_time
from bot.radio.locators import SUBSQUARE
from bot.radio.qso import HOUR
from bot.radio.typed_calls import readings

_RECENT_DAYS = 31
_PUNCTUATION = ",;?!"
_WORD = re.compile(r"[\wØ∅]+(?:(?:[./\\-]|(?<=\b[0-9]),(?=[0-9])|(?<=\b[0-9]{2}),(?=[0-9]{3}\b))[\wØ∅]+)*")
"""A word of a sentence. It may hold dots, slashes and hyphens, and the decimal comma of 3,5 or 14,025."""
_REPORT_OR_DENIED_BAND = re.compile(
    r"(?<!\S)[-+][0-9]{1,2}(?!\S)"  # -12
    r"|(?<=9) ?\+ ?[0-9]{2}\b"  # 59+20
    r"|\b[0-9]{2} ?(db )?over\b"  # 20 over 9
    r"|\b(не|not) (на |on )?[0-9]+\w*",  # not on 40
    re.I,
)


class Token(NamedTuple):
    """A word, or the words of a date. At most one of `calls`, `band`, `mode`, `days` and `clock` is set."""

    text: str
    calls: Sequence[str] = ()
    """The callsigns that it may be, the likeliest first. A word in Cyrillic may be several."""
    band: Band | None = None
    mode: str = ""
    days: Sequence[date] = ()
    """The days that it most likely means."""
    is_ambiguous: bool = False
    """True for a date whose day and month could be swapped, even if only one reading is likely."""
    clock: int | None = None
    """Seconds after midnight UTC. It is negative for a Moscow time before 03:00."""

    @property
    def has_meaning(self) -> bool:
        return bool(self.calls or self.band or self.mode or self.days) or self.clock is not None


def looks_doubtful(call: str) -> bool:
    """Says whether a valid callsign may well be something else, such as FT991 or KO85AB."""
    parsed = parse_call(call)
    if SUBSQUARE.fullmatch(call) or not PLAIN_CALL.fullmatch(parsed.base):
        return True
    return not (parsed.afloat or country_of(parsed))


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]


def _sentence_words(line: str) -> list[str]:
    return _WORD.findall(with_names_parted(with_names_joined(line)))


def _rare_date_or_time(word: str) -> Token | None:
    """Reads a word in a form that logs have and sentences seldom do, such as 15JUN2020 or 09:30Z."""
    try:
        return Token(word, days=[parse_date(word)])
    except ValueError:
        pass
    if ":" not in word:
        return None
    clock = parse_time(word)
    return None if clock is None else Token(word, clock=clock)


class _Extracted(NamedTuple):
    """Some tokens, and the line with spaces where they stood."""

    tokens: list[Token]
    rest: str


@dataclass(frozen=True)
class Tokenizer:
    today: date
    is_known: Callable[[str], bool]
    """Says whether a base call is on an event's list."""
    terse: bool
    """True if the line has no small talk, so that any word which can be a band or a mode is one."""

    def tokens(self, line: str) -> list[Token]:
        """Returns the line's dates, then its times of day, and then its other words in their order."""
        if len(line.lower()) != len(line):
            line = line.lower()  # dates are sought in lower case, and their places must hold in `line`
        dates = self._dates(line)
        clocks = self._clocks(dates.rest)
        return [*dates.tokens, *clocks.tokens, *self.words(clocks.rest)]

    def _may_take(self, line: str, start: int, end: int) -> bool:
        """Says whether a date or time may be taken from there. In a terse line it must be whole words."""
        if not self.terse:
            return True
        before = re.split(r"\s", line[:start])[-1]
        after = re.split(r"\s", line[end:])[0]
        return not (before + after).strip(_PUNCTUATION)

    def _dates(self, line: str) -> _Extracted:
        lower = line.lower()
        tokens = []
        for written in written_dates(lower):
            if self._may_take(line, written.start, written.end) and not self._is_a_frequency(written, lower):
                text = line[written.start : written.end]
                days = written.likeliest(self.today)
                tokens.append(Token(text, days=days, is_ambiguous=written.is_ambiguous))
                line = _blanked(line, written.start, written.end)
        for spoken in spoken_days(lower, self.today):
            text = line[spoken.start : spoken.end]
            if text.strip():  # "yesterday" is already gone if it was a part of "day before yesterday"
                tokens.append(Token(text, days=[spoken.day]))
                line = _blanked(line, spoken.start, spoken.end)
        return _Extracted(tokens, rest=line)

    def _is_a_frequency(self, written: WrittenDate, line: str) -> bool:
        """Says whether something like 14.07 is in megahertz, and is not the 14th of July.

        In a sentence it is the date if the band is given apart, or if that day is near to today. What a
        terse line means must not change with the calendar, so there it is always the frequency.
        """
        text = line[written.start : written.end]
        band = band_at(text)
        if not band.name or not re.fullmatch(r"[0-9]+\.[0-9]{2}", text):
            return False
        if self.terse:
            return True
        if re.match(r" ?(mhz|мгц)", line[written.end :]) or line[: written.start].endswith("на "):
            return True
        other_words = _sentence_words(_blanked(line, written.start, written.end))
        if any(band_of(word) for word in other_words):
            return False
        if band.planned_mode and any(mode_of(word) == band.planned_mode for word in other_words):
            return True
        return all(abs((self.today - day).days) > _RECENT_DAYS for day in written.likeliest(self.today))

    def _clocks(self, line: str) -> _Extracted:
        lower = line.lower()
        offset = MOSCOW_HOURS * HOUR if MOSCOW_TIME.search(lower) else 0
        tokens = []
        for match in CLOCK.finditer(lower):
            seconds = parse_time(match[0])
            if seconds is not None and self._may_take(line, match.start(), match.end()):
                tokens.append(Token(match[0], clock=seconds - offset))
                line = _blanked(line, match.start(), match.end())
        return _Extracted(tokens, rest=line)

    def words(self, line: str) -> list[Token]:
        """Returns the tokens of a line word by word, with no search for the dates and times in it."""
        if self.terse:
            words = [word.strip(_PUNCTUATION) for word in with_names_joined(line).split()]
            return [self._terse_token(word) for word in words if word]
        tokens = self._sentence_tokens(_REPORT_OR_DENIED_BAND.sub(" ", line))
        for match in _REPORT_OR_DENIED_BAND.finditer(line):
            tokens += [Token(word) for word in _sentence_words(match[0])]
        return tokens

    def _terse_token(self, word: str) -> Token:
        if mode := terse_mode_of(word):
            return Token(word, mode=mode)
        if band := terse_band_of(word):
            return Token(word, band=band)
        return self._other_token(word)

    def _sentence_tokens(self, line: str) -> list[Token]:
        words = [word.replace("ё", "е") for word in _sentence_words(line)]
        lower = [word.lower() for word in words]
        preceding = ["", *lower]
        following = [*lower[1:], ""]
        tokens = []
        for at, word in enumerate(words):
            if mode := mode_of(word):
                tokens.append(Token(word, mode=mode))
            elif band := band_of(lower[at], before=preceding[at], after=following[at]):
                tokens.append(Token(word, band=band))
            else:
                token = self._other_token(word)
                tokens.append(token)
                if not token.has_meaning:
                    tokens += self._calls_within(word)
        return tokens

    def _other_token(self, word: str) -> Token:
        """Reads a word that is neither a band nor a mode."""
        return _rare_date_or_time(word) or Token(word, calls=readings(word, self.is_known))

    def _calls_within(self, word: str) -> list[Token]:
        """Finds the calls that a dot or a hyphen joins to something else, as in R3LT-RY3LAD."""
        parts = [Token(part, calls=readings(part, self.is_known)) for part in re.split(r"[.-]", word)]
        return [part for part in parts if part.calls]
