"""A typed callsign question: a call, and perhaps a band, frequency, mode, date and time, in any order."""

import re
from typing import Any, NamedTuple

from bot.radio.bands import parse_band, parse_frequency
from bot.radio.callsigns import LOOK_ALIKES
from bot.radio.dates import AmbiguousDateError, day_number, parse_date, parse_time
from bot.radio.modes import parse_mode
from bot.radio.qso import DAY
from bot.radio.typed_calls import OTHER_LAYOUT, readings
from bot.scoring.what_if.question import Question

_UNIT = re.compile(r"(?<=[0-9]) (?=(?:m|cm|mhz|khz|м|см|мгц|кгц)\b)", re.I)
_FILLERS = frozenset({"on", "at", "in", "utc", "на", "в"})
NOON = 12 * 3600


class NotAQuestionError(Exception):
    """`kind` is `no-call`, `unclear`, `twice` or `ambiguous-date`."""

    def __init__(self, kind: str, word: str = "") -> None:
        super().__init__(kind, word)
        self.kind, self.word = kind, word[:30]


def typed_call(word: str) -> str:
    """The likeliest call that a word means, or an empty string."""
    return next(iter(readings(word)), "")


def _meaning(word: str) -> dict[str, str | int]:
    upper = word.upper()
    if (
        mode := parse_mode(word)
        or parse_mode(upper.translate(OTHER_LAYOUT))
        or parse_mode(upper.translate(LOOK_ALIKES))
    ):
        return {"mode": mode}
    if ":" in word and (seconds := parse_time(word)) is not None:
        return {"clock": seconds}
    try:
        return {"day": day_number(parse_date(word))}
    except AmbiguousDateError:
        raise NotAQuestionError("ambiguous-date", word) from None
    except ValueError:
        pass
    band = parse_band(word) or parse_band(upper.translate(OTHER_LAYOUT))
    if band and not (word.isdigit() and band in ("8m", "5m")):  # 41 is a slip and 59 a report, not megahertz
        exact = parse_frequency(word, band)[1] if len(word) > 3 else ""
        return {"band": band, "freq": exact} if exact else {"band": band}
    return {"call": call} if (call := typed_call(word)) else {}


class Parts(NamedTuple):
    call: str = ""
    band: str = ""
    mode: str = ""
    freq: str = ""
    day: int | None = None
    clock: int | None = None


def _read(text: str) -> tuple[Parts, list[NotAQuestionError]]:
    words = [word.strip(",;?!") for word in _UNIT.sub("", text[:200]).split()]
    found: dict[str, Any] = {}
    trouble = []
    for word in (word for word in words if word and word.lower() not in _FILLERS):
        meaning = _meaning(word)
        if not meaning or any(found.get(key, value) != value for key, value in meaning.items()):
            trouble.append(NotAQuestionError("twice" if meaning else "unclear", word))
        found = meaning | found
    return Parts(**found), trouble


def parse_parts(text: str) -> Parts:
    """Raises NotAQuestionError for a word that is none of them."""
    parts, trouble = _read(text)
    if trouble:
        raise trouble[0]
    return parts


def parse_question(text: str, now: int) -> Question:
    """Raises NotAQuestionError. A date with no time means noon UTC, or now if it is today."""
    (call, band, mode, freq, day, clock), trouble = _read(text)
    if not call:
        raise NotAQuestionError("no-call")
    if trouble:
        raise trouble[0]
    return question_of(Parts(call, band, mode, freq, day, clock), now)


def question_of(parts: Parts, now: int) -> Question:
    call, band, mode, freq, day, clock = parts
    if day is None and clock is None:
        return Question(call, band, mode, freq)
    day = now // DAY if day is None else day
    if clock is None:
        clock = now % DAY if day == now // DAY else NOON
        return Question(call, band, mode, freq, day * DAY + clock, date_only=True)
    return Question(call, band, mode, freq, day * DAY + clock)
