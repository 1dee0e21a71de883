"""The one parser of questions, for the chat, the command line and corrections.

`tokens` says what each word means, and `parts` makes a question of one QSO's worth of tokens. This module
puts them together in two ways:

- `read` takes a line to be about one QSO, and reports the words that it did not use. A follow-up in the chat
  allows a few such words, and the strict callers in `typed_question` allow almost none.
- `questions` finds every station in a message, and skips the other words. It cuts a line into phrases, each
  a call with the words that follow it, and a phrase borrows the band or mode that it lacks from the others.
"""

import re
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from bot.parsing.bands_and_modes import NO_BAND, Band
from bot.parsing.clocks import with_plain_times
from bot.parsing.follow_ups import changed_by, follow_up_of, is_about
from bot.parsing.parts import Parts, Reading, likely_question, reading_of
from bot.parsing.pasted_lines import DECODE, decode_question, listed_spot_as_sentence, spot_question
from bot.parsing.remarks import (
    DENIAL,
    TODAY_WORDS,
    has_correcting_word,
    is_small_talk,
    says_worked,
    without_worked,
)
from bot.parsing.spelling import with_whole_calls
from bot.parsing.tokens import Token, Tokenizer, looks_doubtful
from bot.parsing.unused_words import PREPOSITIONS, words_that_may_matter
from bot.parsing.whereabouts import details_in, district_named, path_in
from bot.radio.callsigns import parse_call
from bot.radio.dates import day_number
from bot.radio.qso import moment
from bot.scoring.what_if.question import Details, Question

MOST_QUESTIONS = 50
_MOST_LINES = 2 * MOST_QUESTIONS
_LONGEST_LINE = 400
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
    unused: tuple[str, ...] = ()
    """The words that were not used and may matter, such as a band that does not exist."""
    is_worked: bool = False
    """True if the message says that the QSO was made, or asks to log it."""
    is_follow_up: bool = False
    """True if the message is wholly read as a change to an earlier question, and so asks nothing else."""
    corrects: Question | None = None
    """The earlier question that this one takes back."""


class _Statement(NamedTuple):
    """A line without what it denies, and the tokens of that."""

    line: str
    denied: list[Token]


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
            if phrase.other_words and phrase.other_words[-1].lower() in PREPOSITIONS:
                phrase.other_words.pop()  # or the report in "on 40 59" would seem to follow it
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


def _one_for_each(tokens: list[Token], stations: int) -> list[Token | None]:
    """Shares a line's dates or times among its stations: one each if there are as many, or else the first."""
    if len(tokens) == stations:
        return list(tokens)
    return [tokens[0] if tokens else None] * stations


def _left_over(tokens: list[Token], used: list[Token | None]) -> list[str]:
    """Returns the dates or times that say something else than any of those that were used."""
    meanings = [(token.days, token.clock) for token in used if token]
    return [token.text for token in tokens if (token.days, token.clock) not in meanings]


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
        """Reads the reply to "which band?" or "which mode?", where 14.12 is never a date.

        A text that says anything else, such as "grids on 6m", gives no parts.
        """
        reading = reading_of(self._tokenizer.words(text[:_LONGEST_LINE]))
        parts = reading.parts
        if parts.call or not all(is_small_talk(word.text) for word in reading.unused):
            return Parts()
        return Parts(band=parts.band, mode=parts.likely_mode)

    def questions(self, text: str) -> list[Asked]:
        """Returns each question of a message once, in their order. Doubtful calls yield to any others."""
        by_question = {asked.question: asked for asked in self._in_message(text)}
        every = list(by_question.values())
        sure = [asked for asked in every if not asked.doubtful]
        found = (sure or every)[:MOST_QUESTIONS]
        if found and says_worked(text[:_LONGEST_LINE]):
            return [asked._replace(is_worked=True) for asked in found]
        return found

    def questions_after(self, text: str, *earlier: Question) -> list[Asked]:
        """Returns the questions of a message that may continue or correct the earlier ones.

        A band alone is about the earlier station, and "and R3LT?" is about the earlier band and mode.
        """
        asked = self.questions(text)
        has_plain_call = any(not each.doubtful and not district_named(each.question.call) for each in asked)
        may_follow = not has_plain_call or len(earlier) > 1 or has_correcting_word(text)
        if may_follow and (followed := self._follow_up(text, earlier)):
            return followed
        if len(asked) == 1 and _is_bare(asked[0].question) and _CONTINUATION.match(text):
            question = asked[0].question._replace(band=earlier[-1].band, mode=earlier[-1].mode)
            return [asked[0]._replace(question=question)]
        return asked

    def _follow_up(self, text: str, earlier: Sequence[Question]) -> list[Asked]:
        """Returns the earlier questions as the text changes them, or nothing if it is no follow-up."""
        text = text[:_LONGEST_LINE]
        is_worked = says_worked(text)
        statement = self._statement(without_worked(text) if is_worked else text)
        follow_up = follow_up_of(self._tokenizer.tokens(statement.line), statement.denied, path_in(text))
        if follow_up is None:
            return []
        if is_worked and follow_up.parts.call and not follow_up.corrects:
            return []  # it tells of another QSO
        asked = []
        for question in earlier:
            changed: Question | None = question
            if is_about(follow_up, question, earlier):
                changed = changed_by(follow_up, question, self.now)
            if changed is None:
                return []
            corrects = question if follow_up.corrects and changed != question else None
            asked.append(Asked(changed, is_worked=is_worked, is_follow_up=True, corrects=corrects))
        is_unchanged = [each.question for each in asked] == list(earlier)
        says_a_part = follow_up.parts != Parts() or is_worked
        if is_unchanged and (follow_up.parts.call or not says_a_part):
            return []
        return asked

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

    def _statement(self, line: str) -> _Statement:
        """Takes "not on 80" and the like out of a line. A call is denied only in favour of another."""
        line = with_plain_times(with_whole_calls(line), self.now)
        denied = []
        for denial in DENIAL.finditer(line):
            tokens = self._tokenizer.tokens(denial["denied"])
            rest = line.replace(denial[0], " ", 1)
            if any(token.calls for token in tokens):
                is_denied = any(token.calls for token in self._tokenizer.tokens(rest))
            else:
                is_denied = any(token.has_meaning or token.text.lower() in TODAY_WORDS for token in tokens)
            if is_denied:
                denied += tokens
                line = rest
        return _Statement(line, denied)

    def _sentence_tokens(self, line: str) -> list[Token]:
        """Returns the tokens of a line, without the calls that are not of a station to be worked."""
        line = _ADDRESS.sub(" ", line)
        line = _SPOTTER_OR_MANAGER.sub(" ", line)
        return self._tokenizer.tokens(line)

    def _in_sentence(self, line: str) -> list[Asked]:
        """Returns a line's questions. Its path holds for all of them, and so does a lone date or time."""
        statement = self._statement(line).line
        tokens = self._sentence_tokens(statement)
        opening, *stations = self._with_best_calls(_phrases_of(tokens))
        if _bands_come_first(opening, stations):
            _pass_bands_forward([opening, *stations])
        dates = sorted((token for token in tokens if token.days), key=lambda date: statement.find(date.text))
        clocks = [token for token in tokens if token.clock is not None]
        own_dates = _one_for_each(dates, len(stations))
        own_clocks = _one_for_each(clocks, len(stations))
        unused = words_that_may_matter(opening.other_words, Details())
        unused += _left_over(dates, own_dates) + _left_over(clocks, own_clocks)
        via = path_in(line)
        is_past = says_worked(line)
        asked = []
        for station, date, clock in zip(stations, own_dates, own_clocks, strict=True):
            call = station.calls[0]
            details = details_in(station.other_words, call, via)
            own_unused = (*unused, *words_that_may_matter(station.other_words, details))
            for parts in _bands_and_modes(station, opening, last=stations[-1]):
                undated = parts._replace(call=call, clock=clock.clock if clock else None, details=details)
                dated = [undated._replace(day=day_number(day)) for day in (date.days if date else ())]
                found = self._asked(station, alternatives=dated or [undated], is_past=is_past)
                asked.append(found._replace(unused=own_unused))
        return asked

    def _asked(self, station: _Phrase, alternatives: list[Parts], *, is_past: bool) -> Asked:
        """Makes the question of the first alternative. There is a second if the date has two readings."""
        first, *others = [likely_question(parts, self.now, is_past=is_past) for parts in alternatives]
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
        is_sure = not self._is_doubtful(call) and not district_named(call)
        return is_sure, not self._is_own(call)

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
