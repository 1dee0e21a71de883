"""The stations that a message asks about, each with any band, mode and time. Other words are skipped."""

import re
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from datetime import date
from itertools import product
from typing import NamedTuple

from bot.parsing.days import CLOCK, MOSCOW_TIME, Written, spoken_days, with_plain_clocks, written_dates
from bot.parsing.slots import Band, band_of, mode_of, respaced
from bot.parsing.spelling import with_whole_calls
from bot.parsing.typed_question import Parts, question_of
from bot.parsing.whereabouts import details_in, path_in
from bot.radio.band_plan import planned_mode
from bot.radio.bands import parse_frequency
from bot.radio.callsigns import PLAIN_CALL, country_of, parse_call
from bot.radio.dates import day_number
from bot.radio.qso import DAY, moment
from bot.radio.spots import parse_spot
from bot.radio.typed_calls import readings
from bot.scoring.what_if.question import Question

MOST_QUESTIONS = 50
_LONGEST_LINE = 400
_RECENT_DAYS = 31
_MOSCOW_OFFSET = 3 * 3600
_WORD = re.compile(r"[\wØ∅]+(?:(?:[./\\-]|(?<=\b[0-9]),(?=[0-9])|(?<=\b[0-9]{2}),(?=[0-9]{3}\b))[\wØ∅]+)*")
_NO_BAND = re.compile(
    r"(?<!\S)[-+][0-9]{1,2}(?!\S)|(?<=9) ?\+ ?[0-9]{2}\b|\b[0-9]{2} ?(db )?over\b"
    r"|\b(не|not) (на |on )?[0-9]+\w*",
    re.I,
)
"""Signal reports, and a band that is denied."""
_LINKING_WORDS = frozenset(
    "а и на в если тогда теперь что как там and on in at what about how if then now or или".split()
)
_LINK = re.compile(r"https?://\S*?/(?=[^/\s]+/?(?:\s|$))|\S+@\S+\.\w+")
_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}[A-X]{2}")
_NOT_THE_STATION = re.compile(
    r"(?:\b(?:spotted by|spot from|spotter|via|спот от|споттер|через):? +|<)\S+", re.I
)
_DECODE = re.compile(
    r"\s*[0-9_]{4,13}\s+(?:(?P<mhz>[0-9]+\.[0-9]{3})\s+[RT]x\s+(?P<mode>\w+)\s+)?"
    r"[-+]?[0-9]{1,2}\s+-?[0-9]\.[0-9]\s+[0-9]{2,4}\s+(?P<mark>[~+#@&:$]\s)?(?P<message>.*)"
)
_MARKS = {"~": "FT8", "+": "FT4", "#": "JT65", "@": "JT9", "&": "MSK144", ":": "Q65"}
_WEB_SPOT = re.compile(
    r"\s*\S*[A-Za-z]\S*\s+([0-9]{4,6}\.[0-9]{1,2}\s+[A-Z0-9/]*[0-9][A-Z][A-Z0-9/]*(?:\s.*)?)"
)
_HISTORY = re.compile(r"\s*([0-9]{4,6}\.[0-9]\s+\S+)\s+[0-9]{1,2}-\w{3}-[0-9]{4} [0-9]{4}Z(.*)")


class Asked(NamedTuple):
    question: Question
    typed: str = ""
    """The word as it stood, if it had to be converted."""
    other_calls: tuple[str, ...] = ()
    """What that word may mean as well."""
    other_time: int | None = None
    """The second reading of a date such as 05/06/2026."""
    doubtful: bool = False
    """It may be no callsign at all: FT991, KO85AB."""


@dataclass
class _Phrase:
    """A call with the words that follow it."""

    calls: list[str] = field(default_factory=list)
    typed: str = ""
    bands: list[Band] = field(default_factory=list)
    modes: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    """The words that are no band or mode."""


def _is_doubtful(call: str) -> bool:
    parsed = parse_call(call)
    return not (PLAIN_CALL.fullmatch(parsed.base) and (parsed.afloat or country_of(parsed))) or bool(
        _LOCATOR.fullmatch(call)
    )


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]


def _mode_at(band: Band) -> str:
    """A band's edge, such as 7000, names the band and says nothing of the mode."""
    khz = round(float(band.mhz) * 1000, 3) if band.mhz else 0
    return planned_mode(band.name, khz) if khz % 500 and khz not in (1800, 10100) else ""


@dataclass(frozen=True)
class QuestionParser:
    now: int
    own_calls: Container[str] = ()
    is_known: Callable[[str], bool] = lambda _: False
    """Whether a base call is on an event's list."""

    def _is_a_date(self, written: Written, line: str) -> bool:
        """14.07 is a frequency too, unless that day was lately or the band is given apart."""
        text, today = line[written.start : written.end], moment(self.now).date()
        if not re.fullmatch(r"[0-9]+\.[0-9]{2}", text) or not parse_frequency(text)[0]:
            return True
        if re.match(r" ?(mhz|мгц)", line[written.end :]) or line[: written.start].endswith("на "):
            return False
        others = _WORD.findall(respaced(_blanked(line, written.start, written.end)))
        if _mode_at(Band(*parse_frequency(text))) in filter(None, map(mode_of, others)):
            return any(map(band_of, others))
        is_recent = any(abs((today - day).days) <= _RECENT_DAYS for day in written.nearest(today))
        return any(map(band_of, others)) or is_recent

    def _take_time(self, line: str) -> tuple[str, list[date], int | None]:
        """The line without its date and time, the days that it may mean, and seconds into the day."""
        lower, today, clock = line.lower(), moment(self.now).date(), None
        if len(lower) != len(line):
            line = lower
        days: list[date] = []
        for written in written_dates(lower):
            if self._is_a_date(written, lower):
                days, line = days or written.nearest(today), _blanked(line, written.start, written.end)
        for match, day in spoken_days(lower, today):
            days, line = days or [day], _blanked(line, *match.span())
        if timed := CLOCK.search(line.lower()):
            clock = int(timed[1]) * 3600 + int(timed[2] or timed[3]) * 60
            clock -= _MOSCOW_OFFSET if MOSCOW_TIME.search(lower) else 0
            line = _blanked(line, *timed.span())
        return line, days, clock

    def _phrases(self, line: str) -> list[_Phrase]:
        """The first has no call: it holds what was said before any."""
        words = _WORD.findall(respaced(_NO_BAND.sub(" ", line)).replace("ё", "е"))
        lower, phrases = ["", *(word.lower() for word in words), ""], [_Phrase()]
        for at, word in enumerate(words):
            if mode := mode_of(word):
                phrases[-1].modes.append(mode)
            elif band := band_of(lower[at + 1], lower[at], lower[at + 2]):
                phrases[-1].bands.append(band)
            else:
                phrases[-1].others.append(word)
                parts = [word] if readings(word) else re.split(r"[.-]", word)
                for part in parts:
                    if calls := readings(part, self.is_known):
                        phrases.append(_Phrase(calls, part if re.search("[А-яЁё]", part) else ""))
        return phrases

    def slot(self, text: str) -> tuple[Band, str]:
        """The first band and mode in a text, each empty if there is none."""
        phrases = self._phrases(text[:_LONGEST_LINE])
        band = next((band for phrase in phrases for band in phrase.bands), Band(""))
        return band, next((mode for phrase in phrases for mode in phrase.modes), _mode_at(band))

    def follow_up(self, text: str, earlier: Question) -> Question | None:
        """The earlier question with another band, mode or day, if the text says nothing else."""
        line, days, clock = self._take_time(with_plain_clocks(text[:_LONGEST_LINE]))
        words = _WORD.findall(respaced(line))
        if not all(
            mode_of(word) or band_of(word.lower(), "on") or word.lower() in _LINKING_WORDS for word in words
        ):
            return None
        band, mode = self.slot(line)
        if not (band.name or mode or days or clock is not None):
            return None
        name, mhz = band if band.name else (earlier.band, earlier.freq)
        if not days and clock is None:
            return earlier._replace(band=name, mode=mode or earlier.mode, freq=mhz)
        day = day_number(days[0]) if days else earlier.time and earlier.time // DAY
        question = question_of(Parts(earlier.call, name, mode or earlier.mode, mhz, day, clock), self.now)
        return question._replace(details=earlier.details)

    def _stations(self, phrases: list[_Phrase]) -> list[_Phrase]:
        """Without the user's own call and doubtful words, if there is anything better."""

        def rank(phrase: _Phrase) -> tuple[bool, bool]:
            base = parse_call(phrase.calls[0]).base
            return self.is_known(base) or not _is_doubtful(phrase.calls[0]), base not in self.own_calls

        best = max(map(rank, phrases[1:]), default=None)
        kept = [phrases[0]]
        for phrase in phrases[1:]:
            if rank(phrase) == best:
                kept.append(phrase)
            else:
                kept[-1].bands += phrase.bands
                kept[-1].modes += phrase.modes
                if parse_call(phrase.calls[0]).base not in self.own_calls:
                    kept[-1].others += phrase.others
        return kept

    def _sentence(self, line: str) -> list[Asked]:
        via, line = path_in(line), with_plain_clocks(with_whole_calls(line))
        line, days, clock = self._take_time(_NOT_THE_STATION.sub(" ", _LINK.sub(" ", line)) or line)
        opening, *stations = self._stations(self._phrases(line))
        if (
            (opening.bands or opening.modes)
            and stations[1:]
            and not (stations[-1].bands or stations[-1].modes)
        ):
            said_before = [(each.bands, each.modes) for each in (opening, *stations)]
            for station, (bands, modes) in zip(stations, said_before, strict=False):
                station.bands, station.modes = bands, modes  # "40 R3LT, 20 RY3LAD"
        found = []
        for station in stations:
            bands = station.bands or opening.bands or stations[-1].bands or [Band("")]
            modes = station.modes or opening.modes or ([] if station.bands else stations[-1].modes) or [""]
            exact = {band.name: band for band in sorted(bands, key=lambda band: bool(band.mhz))}.values()
            slots = zip(exact, modes, strict=True) if len(exact) == len(modes) else product(exact, modes)
            for band, mode in slots:
                parts = Parts(station.calls[0], band.name, mode or _mode_at(band), band.mhz, None, clock)
                dated = [parts._replace(day=day_number(day)) for day in days] or [parts]
                first, *second = (question_of(each, self.now) for each in dated)
                if not days and first.time and first.time > self.now + 3600 * 12:
                    first = first._replace(time=first.time - DAY)
                other_time = second[0].time if second else None
                doubtful = _is_doubtful(first.call) and not self.is_known(parse_call(first.call).base)
                first = first._replace(details=details_in(station.others, first.call, via))
                found.append(Asked(first, station.typed, tuple(station.calls[1:]), other_time, doubtful))
        return found

    def _decode(self, match: re.Match[str]) -> list[Asked]:
        """WSJT-X names the station that is heard last, after the one that it calls."""
        words = match["message"].replace("<", " ").replace(">", " ").split()
        calls = [call for word in words for call in readings(word) if not _is_doubtful(call)]
        calls = [call for call in calls if parse_call(call).base not in self.own_calls]
        band, mhz = parse_frequency(match["mhz"] or "")
        mode = mode_of(match["mode"] or "") or _MARKS.get((match["mark"] or "~")[0], "")
        if not calls:
            return []
        sent = words[-1:] if words[-2:-1] == calls[-1:] else []  # a square is its sender's
        return [Asked(Question(calls[-1], band, mode, mhz)._replace(details=details_in(sent, calls[-1])))]

    def _line(self, line: str) -> list[Asked]:
        spot = parse_spot(line[max(0, line.upper().find("DX DE ")) :])
        if spot and parse_call(spot.call).valid:
            mhz = parse_frequency(f"{spot.khz / 1000:.6f}")[1].rstrip("0").rstrip(".") if spot.band else ""
            return [Asked(Question(spot.call, spot.band, spot.mode, mhz))]
        if decode := _DECODE.fullmatch(line):
            return self._decode(decode)
        if listed := _HISTORY.fullmatch(line) or _WEB_SPOT.fullmatch(line):
            frequency, call, *comment = " ".join(listed.groups()).split()
            return self._sentence(" ".join([call, frequency, *filter(mode_of, comment)]))[:1]
        return self._sentence(line)

    def questions(self, text: str) -> list[Asked]:
        """Each once, in the order of the message."""
        lines = [line[:_LONGEST_LINE] for line in text.splitlines()[: MOST_QUESTIONS * 2]]
        by_line = [self._line(line) for line in lines]
        if lines[1:] and sum(map(bool, by_line)) == 1 and not any("DX DE" in line.upper() for line in lines):
            by_line = [self._line(" ".join(lines)[:_LONGEST_LINE]) or next(filter(None, by_line))]
        found = {asked.question: asked for line in by_line for asked in line}.values()
        return ([asked for asked in found if not asked.doubtful] or list(found))[:MOST_QUESTIONS]
