"""The one parser of questions, for the chat, the command line and corrections.

`tokens` says what each word means, and `parts` makes a question of one QSO's worth of tokens. This module
puts them together in two ways:

- `read` takes a line to be about one QSO, and reports the words that it did not use. A follow-up in the chat
  allows a few such words, and the strict callers in `typed_question` allow almost none.
- `questions` finds every station in a message, and skips the other words. It cuts a line into phrases, each
  a call with the words that follow it, and a phrase borrows the band or mode that it lacks from the others.
"""

import re
from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from bot.parsing.bands_and_modes import NO_BAND, Band, band_of
from bot.parsing.days import with_plain_clocks
from bot.parsing.parts import Parts, Reading, likely_question, literal_question, reading_of
from bot.parsing.pasted_lines import DECODE, decode_question, listed_spot_as_sentence, spot_question
from bot.parsing.spelling import with_whole_calls
from bot.parsing.tokens import Token, Tokenizer, looks_doubtful
from bot.parsing.whereabouts import details_in, path_in
from bot.radio.callsigns import parse_call
from bot.radio.dates import day_number
from bot.radio.qso import DAY, moment
from bot.scoring.what_if.question import Question

MOST_QUESTIONS = 50
_MOST_LINES = 2 * MOST_QUESTIONS
_LONGEST_LINE = 400
_LINKING_WORDS = frozenset(
    "а и на в если тогда теперь что как там and on in at what about how if then now or или".split()
)
"""The words that a follow-up may have besides its band, mode and time."""
_CONTINUATION = re.compile(r"(а|и|and|what about) ", re.I)
_ADDRESS = re.compile(r"https?://\S*?/(?=[^/\s]+/?(?:\s|$))|\S+@\S+\.\w+")
"""An e-mail address, or a link without its last part, which may be a callsign."""
_SPOTTER_OR_MANAGER = re.compile(
    r"(?:\b(?:spotted by|spot from|spotter|via|спот от|споттер|через):? +|<)\S+", re.I
)


class Asked(NamedTuple):
    """A question that was found in a message, with what is unsure about it."""

    question: Question
    typed: str = ""
    """The callsign as it was typed, if it had to be converted from Cyrillic."""
    other_calls: tuple[str, ...] = ()
    """What that word may mean as well."""
    other_time: int | None = None
    """The second reading of a date such as 05/06/2026."""
    doubtful: bool = False
    """True if the call may be no callsign at all, such as FT991 or KO85AB."""


@dataclass
class _Phrase:
    """A call with the words that follow it. A line's opening phrase has the words before any call."""

    calls: tuple[str, ...] = ()
    typed: str = ""
    bands: list[Band] = field(default_factory=list)
    modes: list[str] = field(default_factory=list)
    other_words: list[str] = field(default_factory=list)

    @property
    def has_band_or_mode(self) -> bool:
        return bool(self.bands or self.modes)


def _phrases_of(tokens: Iterable[Token]) -> list[_Phrase]:
    """Returns the opening phrase, and then one for each call."""
    phrases = [_Phrase()]
    for token in tokens:
        phrase = phrases[-1]
        if token.mode:
            phrase.modes.append(token.mode)
        elif token.band:
            phrase.bands.append(token.band)
        elif token.calls:
            phrase.other_words.append(token.text)  # KO85AB may yet be the square of the call before it
            is_cyrillic = re.search("[А-яЁё]", token.text)
            phrases.append(_Phrase(calls=tuple(token.calls), typed=token.text if is_cyrillic else ""))
        elif not token.has_meaning:
            phrase.other_words.append(token.text)
    return phrases


def _bands_come_first(opening: _Phrase, stations: list[_Phrase]) -> bool:
    """Says whether a list is written as "40 R3LT, 20 RY3LAD", with each band before its call."""
    return opening.has_band_or_mode and len(stations) > 1 and not stations[-1].has_band_or_mode


def _pass_bands_forward(phrases: list[_Phrase]) -> None:
    """Gives each phrase the bands and modes of the one before it."""
    for later, earlier in pairwise(reversed(phrases)):
        later.bands = earlier.bands
        later.modes = earlier.modes


def _distinct_bands(bands: list[Band]) -> list[Band]:
    """Returns each band once, with its frequency if it was also given as one."""
    frequencies_last = sorted(bands, key=lambda band: bool(band.mhz))
    by_name = {band.name: band for band in frequencies_last}
    return list(by_name.values())


def _bands_and_modes(station: _Phrase, opening: _Phrase, last: _Phrase) -> list[Parts]:
    """Returns each band and mode on which a station is asked about.

    A station with none of its own takes those that open the line or end it: "R3LT and R3LBF on 40 cw".
    """
    bands = _distinct_bands(station.bands or opening.bands or last.bands or [NO_BAND])
    modes = station.modes or opening.modes
    if not modes and not station.bands:
        modes = last.modes
    if len(bands) == len(modes):  # "40 cw, 20 ssb" is two questions, not four
        return [Parts(band=band, mode=mode) for band, mode in zip(bands, modes, strict=True)]
    return [Parts(band=band, mode=mode) for band, mode in product(bands, modes or [""])]


def _is_bare(question: Question) -> bool:
    """Says whether a question gives no band, mode or time."""
    return not question.band and not question.mode and question.time is None


@dataclass(frozen=True)
class QuestionParser:
    now: int
    own_calls: Container[str] = ()
    is_known: Callable[[str], bool] = lambda _: False
    """Says whether a base call is on an event's list."""
    terse: bool = False
    """True if the text has no small talk, so that `am` is a mode and `449` a frequency."""

    @property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(today=moment(self.now).date(), is_known=self.is_known, terse=self.terse)

    def read(self, text: str) -> Reading:
        """Reads a text as being about one QSO, and reports the words that it did not use."""
        return reading_of(self._tokenizer.tokens(text[:_LONGEST_LINE]))

    def band_and_mode(self, text: str) -> Parts:
        """Reads the reply to "which band?" or "which mode?", where 14.12 is never a date."""
        parts = reading_of(self._tokenizer.words(text[:_LONGEST_LINE])).parts
        return Parts(band=parts.band, mode=parts.likely_mode)

    def questions(self, text: str) -> list[Asked]:
        """Returns each question of a message once, in their order. Doubtful calls yield to any others."""
        by_question = {asked.question: asked for asked in self._in_message(text)}
        every = list(by_question.values())
        sure = [asked for asked in every if not asked.doubtful]
        return (sure or every)[:MOST_QUESTIONS]

    def questions_after(self, text: str, earlier: Question) -> list[Asked]:
        """Returns the questions of a message that may continue an earlier question.

        A band alone is about the earlier station, and "and R3LT?" is about the earlier band and mode.
        """
        asked = self.questions(text)
        if not asked:
            changed = self._follow_up(text, earlier)
            return [Asked(changed)] if changed else []
        first = asked[0]
        if len(asked) == 1 and _is_bare(first.question) and _CONTINUATION.match(text):
            question = first.question._replace(band=earlier.band, mode=earlier.mode)
            return [first._replace(question=question)]
        return asked

    def _follow_up(self, text: str, earlier: Question) -> Question | None:
        """Returns the earlier question with another band, mode or time, if the text says nothing else."""
        reading = self.read(with_plain_clocks(text[:_LONGEST_LINE]))
        unclear = [word.text.lower() for word in reading.unused if word.reason == "unclear"]
        if not all(word in _LINKING_WORDS or band_of(word, before="on") for word in unclear):
            return None
        typed = reading.parts
        if typed.call or typed == Parts():
            return None
        band = typed.band if typed.band.name else Band(earlier.band, earlier.freq)
        mode = typed.likely_mode or earlier.mode
        if typed.day is None and typed.clock is None:
            return earlier._replace(band=band.name, mode=mode, freq=band.mhz)
        day = typed.day
        if day is None and earlier.time is not None:
            day = earlier.time // DAY
        parts = typed._replace(call=earlier.call, band=band, mode=mode, day=day, details=earlier.details)
        return literal_question(parts, self.now)

    def _in_message(self, text: str) -> list[Asked]:
        """Reads each line alone, unless only one has a call: then the others may hold its band or mode."""
        lines = [line[:_LONGEST_LINE] for line in text.splitlines()[:_MOST_LINES]]
        asked = []
        lines_with_calls = 0
        for line in lines:
            if in_line := self._in_line(line):
                asked += in_line
                lines_with_calls += 1
        has_spots = any("DX DE" in line.upper() for line in lines)
        if len(lines) > 1 and lines_with_calls == 1 and not has_spots:
            return self._in_line(" ".join(lines)[:_LONGEST_LINE]) or asked
        return asked

    def _in_line(self, line: str) -> list[Asked]:
        if spotted := spot_question(line):
            return [Asked(spotted)]
        if decode := DECODE.fullmatch(line):
            decoded = decode_question(decode, self.own_calls)
            return [Asked(decoded)] if decoded else []
        if sentence := listed_spot_as_sentence(line):
            return self._in_sentence(sentence)[:1]
        return self._in_sentence(line)

    def _sentence_tokens(self, line: str) -> list[Token]:
        """Returns the tokens of a line, without the calls that are not of a station to be worked."""
        line = with_plain_clocks(with_whole_calls(line))
        line = _ADDRESS.sub(" ", line)
        line = _SPOTTER_OR_MANAGER.sub(" ", line)
        return self._tokenizer.tokens(line)

    def _in_sentence(self, line: str) -> list[Asked]:
        """Returns a line's questions. Its first date, its first time and its path hold for all of them."""
        tokens = self._sentence_tokens(line)
        days = next((token.days for token in tokens if token.days), ())
        clock = next((token.clock for token in tokens if token.clock is not None), None)
        via = path_in(line)
        opening, *stations = self._with_best_calls(_phrases_of(tokens))
        if _bands_come_first(opening, stations):
            _pass_bands_forward([opening, *stations])
        asked = []
        for station in stations:
            call = station.calls[0]
            details = details_in(station.other_words, call, via)
            for parts in _bands_and_modes(station, opening, last=stations[-1]):
                undated = parts._replace(call=call, clock=clock, details=details)
                dated = [undated._replace(day=day_number(day)) for day in days]
                asked.append(self._asked(station, alternatives=dated or [undated]))
        return asked

    def _asked(self, station: _Phrase, alternatives: list[Parts]) -> Asked:
        """Makes the question of the first alternative. There is a second if the date has two readings."""
        first, *others = [likely_question(parts, self.now) for parts in alternatives]
        return Asked(
            question=first,
            typed=station.typed,
            other_calls=station.calls[1:],
            other_time=others[0].time if others else None,
            doubtful=self._is_doubtful(first.call),
        )

    def _is_doubtful(self, call: str) -> bool:
        return looks_doubtful(call) and not self.is_known(parse_call(call).base)

    def _is_own(self, call: str) -> bool:
        return parse_call(call).base in self.own_calls

    def _rank(self, phrase: _Phrase) -> tuple[bool, bool]:
        """Gives a key by which a sure call beats a doubtful one, and then another's beats the user's own."""
        call = phrase.calls[0]
        return not self._is_doubtful(call), not self._is_own(call)

    def _with_best_calls(self, phrases: list[_Phrase]) -> list[_Phrase]:
        """Keeps the opening and the phrases of the best rank. Any other is joined to the phrase before it."""
        opening, *stations = phrases
        best = max(map(self._rank, stations), default=None)
        kept = [opening]
        for station in stations:
            if self._rank(station) == best:
                kept.append(station)
                continue
            kept[-1].bands += station.bands
            kept[-1].modes += station.modes
            if not self._is_own(station.calls[0]):  # a place after the user's call is the user's
                kept[-1].other_words += station.other_words
        return kept
