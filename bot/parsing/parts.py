"""The parser's second step: gathers tokens into the parts of one QSO, and makes a question of those."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from bot.parsing.bands_and_modes import NO_BAND, Band
from bot.parsing.tokens import Token, looks_doubtful
from bot.radio.dates import day_number
from bot.radio.qso import DAY, HOUR
from bot.scoring.what_if.question import Details, Question

NOON = 12 * HOUR
_FURTHEST_AHEAD = 12 * HOUR
"""A time of day with no date that is further ahead than this means yesterday."""


class Parts(NamedTuple):
    """What a text says of one QSO, with nothing inferred. Whatever it leaves out is empty."""

    call: str = ""
    band: Band = NO_BAND
    mode: str = ""
    day: int | None = None
    """Days since 1970."""
    clock: int | None = None
    """Seconds after midnight UTC."""
    details: Details = Details()

    @property
    def likely_mode(self) -> str:
        """The mode that was named, or else the one that the frequency suggests."""
        return self.mode or self.band.planned_mode


class UnusedWord(NamedTuple):
    """A word that added nothing to the parts: it is `unclear`, or its part was given `twice`."""

    text: str
    reason: Literal["unclear", "twice"]


class Reading(NamedTuple):
    """A text read as being about one QSO. The caller decides whether the unused words matter."""

    parts: Parts
    unused: list[UnusedWord]
    ambiguous_dates: list[str]
    """The dates, as they were typed, whose day and month could be swapped."""


def _station_among(tokens: Sequence[Token]) -> str:
    """Returns the first call that does not look like something else, or failing that the first of all."""
    calls = [token.calls[0] for token in tokens if token.calls]
    return min(calls, key=looks_doubtful, default="")


def _with_band(parts: Parts, band: Band) -> Parts | None:
    """Adds a band, unless the parts have another. A band and a frequency within it agree."""
    held = parts.band
    if held.name not in ("", band.name):
        return None
    if held.mhz and band.mhz not in ("", held.mhz):
        return None
    return parts._replace(band=Band(band.name, held.mhz or band.mhz))


def _with_token(parts: Parts, token: Token) -> Parts | None:
    """Returns the parts with what the token says, or None if it says nothing or contradicts them."""
    if token.calls and token.calls[0] == parts.call:
        return parts
    if token.band:
        return _with_band(parts, token.band)
    if token.mode and parts.mode in ("", token.mode):
        return parts._replace(mode=token.mode)
    if token.days and parts.day in (None, day_number(token.days[0])):
        return parts._replace(day=day_number(token.days[0]))
    if token.clock is not None and parts.clock in (None, token.clock):
        return parts._replace(clock=token.clock)
    return None


def reading_of(tokens: Sequence[Token]) -> Reading:
    """Takes one call and the first band, mode, date and time, and reports the words that are left."""
    parts = Parts(call=_station_among(tokens))
    unused = []
    for token in tokens:
        extended = _with_token(parts, token)
        if extended is not None:
            parts = extended
        elif token.has_meaning:
            unused.append(UnusedWord(token.text, "twice"))
        else:
            unused.append(UnusedWord(token.text, "unclear"))
    return Reading(parts, unused, ambiguous_dates=[token.text for token in tokens if token.is_ambiguous])


def _time_of(parts: Parts, now: int) -> int | None:
    """Returns the time that the parts give. A date alone means noon UTC, or now if it is today."""
    today = now // DAY
    if parts.clock is not None:
        day = today if parts.day is None else parts.day
        return day * DAY + parts.clock
    if parts.day is None:
        return None
    if parts.day == today:
        return now
    return parts.day * DAY + NOON


def literal_question(parts: Parts, now: int) -> Question:
    """Makes the question that has just these parts. A time with no date is today's."""
    return Question(
        call=parts.call,
        band=parts.band.name,
        mode=parts.mode,
        freq=parts.band.mhz,
        time=_time_of(parts, now),
        date_only=parts.day is not None and parts.clock is None,
        details=parts.details,
    )


def likely_question(parts: Parts, now: int, *, is_past: bool = False) -> Question:
    """Makes the question that a person most likely means by these parts.

    A frequency gives the mode, and "23:50" said just after midnight is yesterday's. So is any time that is
    still to come today, if the QSO `is_past`.
    """
    latest = now if is_past else now + _FURTHEST_AHEAD
    question = literal_question(parts._replace(mode=parts.likely_mode), now)
    if parts.day is None and question.time is not None and question.time > latest:
        return question._replace(time=question.time - DAY)
    return question
