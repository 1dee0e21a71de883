"""Reads a message that continues or corrects the last one about stations.

A follow-up has nothing but parts of a QSO and small talk: "and on 20?", "no, 40 not 80", "MA-01". It changes
the parts that it names, and the rest stays. A message with any other word is read by itself.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bot.parsing.bands_and_modes import Band, band_of
from bot.parsing.parts import Parts, likely_question, literal_question, reading_of
from bot.parsing.remarks import CORRECTING_WORDS, TODAY_WORDS, is_small_talk
from bot.parsing.tokens import Token
from bot.parsing.whereabouts import details_in, district_named, states_a_detail
from bot.radio.locators import tidy_locator
from bot.radio.qso import DAY
from bot.scoring.what_if.question import Details, Question

_PART_OF_A_PATH = re.compile(r"через|via|through", re.I)


class FollowUp(NamedTuple):
    """What a message says, if it is taken as a follow-up."""

    parts: Parts
    denied: Parts
    """What it says was wrong, as 80 is in "40, not 80"."""
    words: list[str]
    """Its other words, which may give a place."""
    via: str

    @property
    def corrects(self) -> bool:
        """Whether it takes back what was said, and does not just ask about something else."""
        return self.denied != Parts() or self._has_any(CORRECTING_WORDS)

    @property
    def says_today(self) -> bool:
        return self._has_any(TODAY_WORDS)

    def _has_any(self, words: frozenset[str]) -> bool:
        return any(word.lower() in words for word in self.words)


def _is_a_place(token: Token) -> bool:
    """Says whether a word is a district or a square, either of which can pass for a call."""
    return bool(district_named(token.text) or tidy_locator(token.text))


def follow_up_of(tokens: Sequence[Token], denied: Sequence[Token], via: str) -> FollowUp | None:
    """Gathers a message's tokens. Returns None if they give a part twice, as two bands do."""
    reading = reading_of([Token(token.text) if _is_a_place(token) else token for token in tokens])
    if any(word.reason == "twice" for word in reading.unused):
        return None
    words = [word.text for word in reading.unused]
    return FollowUp(parts=reading.parts, denied=reading_of(denied).parts, words=words, via=via)


def _is_understood(word: str, details: Details) -> bool:
    if is_small_talk(word) or _PART_OF_A_PATH.fullmatch(word):
        return True
    return bool(states_a_detail(word, details) or band_of(word.lower(), before="on"))


def _merged_details(earlier: Details, typed: Details) -> Details:
    return Details(*(new or old for old, new in zip(earlier, typed, strict=True)))


def _with_time(question: Question, follow_up: FollowUp, now: int) -> Question:
    """Changes the day or the time of day, and keeps the other."""
    day = follow_up.parts.day
    clock = follow_up.parts.clock
    if day is None and follow_up.says_today:
        if question.time is None or question.date_only:
            question = question._replace(time=None, date_only=False)
        else:
            day = now // DAY
    if day is None and clock is None:
        return question
    if question.time is not None:
        if day is None:
            day = question.time // DAY
        if clock is None and not question.date_only:
            clock = question.time % DAY
    parts = Parts(day=day, clock=clock)
    timed = likely_question(parts, now) if day is None else literal_question(parts, now)
    return question._replace(time=timed.time, date_only=timed.date_only)


def changed_by(follow_up: FollowUp, earlier: Question, now: int) -> Question | None:
    """Returns the earlier question with what a follow-up names, or None if it has words of another kind."""
    typed = follow_up.parts
    call = typed.call or earlier.call
    details = details_in([word for word in follow_up.words if word.lower() != "my"], call, follow_up.via)
    if not all(_is_understood(word, details) for word in follow_up.words):
        return None
    kept_details = earlier.details
    if call != earlier.call:
        kept_details = Details(via=earlier.details.via)
    band = typed.band if typed.band.name else Band(earlier.band, earlier.freq)
    changed = earlier._replace(
        call=call,
        band=band.name,
        freq=band.mhz,
        mode=typed.likely_mode or earlier.mode,
        details=_merged_details(kept_details, details),
    )
    return _with_time(changed, follow_up, now)


def is_about(follow_up: FollowUp, question: Question, earlier: Sequence[Question]) -> bool:
    """Says whether a follow-up concerns that one of the earlier questions."""
    denied = follow_up.denied
    call = follow_up.parts.call
    if len(earlier) == 1:
        return True
    if denied.call:
        return question.call == denied.call
    if call:
        return question.call == call
    if denied.band.name:
        return question.band == denied.band.name
    if denied.mode:
        return question.mode == denied.mode
    return True
