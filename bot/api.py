"""The interface for programs: read a log, load events, score, and price a QSO. See docs/python.md."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from bot.logs import reader
from bot.logs.report import Report, UnreadableError
from bot.radio.bands import parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.modes import parse_mode
from bot.radio.qso import Qso
from bot.rules import rosters as roster_files
from bot.rules.event import Event
from bot.rules.loading import event_paths, shipped_folder
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import Roster
from bot.rules.scalars import Number
from bot.scoring.what_if.question import Question
from bot.service.events.library import checked_event
from bot.service.scores import unstored

__all__ = [
    "AwardScore", "Event", "FileProblemsError", "Price", "Qso", "QsoScore", "Roster", "Score",
    "UnreadableError", "load_events", "price", "read_log", "read_roster", "score",
]  # fmt: skip


@dataclass(frozen=True)
class AwardScore:
    applies: bool | None
    """None while it is undecided whether the award is for this applicant."""
    earned: bool
    have: Number
    possible: Number
    need: Number
    remaining: Number
    unit: str
    confirmed: Number | None = None
    """What `earned` rests on, where cards are needed."""


@dataclass(frozen=True)
class QsoScore:
    qso: Qso
    status: str
    points: Number
    possible_points: Number


@dataclass(frozen=True)
class Score:
    callsign: str
    points: Number
    possible_points: Number
    awards: dict[str, AwardScore]
    qsos: list[QsoScore]
    """Earliest first, with copies of a QSO joined."""
    missing_rosters: list[str]
    """The event's lists that were not given."""


@dataclass(frozen=True)
class Price:
    status: str
    points: Number
    possible_points: Number


def read_log(source: bytes | Path | str) -> tuple[list[Qso], Report]:
    """From a file's content or its path. Raises UnreadableError."""
    return reader.read_log(source if isinstance(source, bytes) else Path(source))


def read_roster(source: bytes | Path | str) -> Roster:
    """From a file's content or its path. Raises FileProblemsError."""
    return roster_files.read_roster(source if isinstance(source, bytes) else Path(source).read_bytes())


def load_events(*paths: Path | str) -> dict[str, Event]:
    """By id: the shipped events, then those in the given files and folders. Raises FileProblemsError."""
    found: dict[str, Event] = {}
    for path in map(Path, (shipped_folder(), *paths)):
        for file in event_paths(path) if path.is_dir() else [path]:
            try:
                event = checked_event(file.read_bytes())
            except FileProblemsError as error:
                error.add_note(f"in {file}")
                raise
            found[event.rules.id] = event
    return {edition.id: edition for event in found.values() for edition in event.editions(time.time())}


def _call(text: str) -> str:
    if not parse_call(call := tidy_call(text)).valid:
        raise ValueError(f"{text!r} is not a callsign")
    return call


def _applicant(
    qsos: Iterable[Qso], callsign: str, rosters: Mapping[str, Roster] | None
) -> unstored.Applicant:
    return unstored.owner_of(list(qsos), callsign and _call(callsign), rosters or {}).applicant


def score(
    event: Event, qsos: Iterable[Qso], *, callsign: str = "", rosters: Mapping[str, Roster] | None = None
) -> Score:
    """`callsign` claims every QSO. Without it the most frequent own call is taken, with its QSOs alone."""
    who = _applicant(qsos, callsign, rosters)
    progress, awards = unstored.progress_in(who, event), {}
    for name, award in progress.awards.items():
        goal = award.goal
        awards[name] = AwardScore(
            award.applies,
            award.earned,
            goal.have,
            goal.possible,
            goal.need,
            goal.remaining,
            str(goal.unit),
            goal.confirmed,
        )
    each = [
        QsoScore(v.qso, v.status.value, v.points, v.possible_points) for v in unstored.verdicts_in(who, event)
    ]
    missing = [name for name in event.rosters if name not in who.knowledge.rosters]
    return Score(who.knowledge.callsign, progress.points, progress.possible_points, awards, each, missing)


def price(
    event: Event,
    call: str,
    band: str | int,
    mode: str,
    *,
    when: datetime | None = None,
    qsos: Iterable[Qso] = (),
    callsign: str = "",
    rosters: Mapping[str, Roster] | None = None,
) -> Price:
    """What one more QSO would add to `qsos`. With no `when`: now, or the start of an event that is not on."""
    if not parse_band(band := str(band)):
        raise ValueError(f"{band!r} is not a band")
    if not parse_mode(mode):
        raise ValueError(f"{mode!r} is not a mode")
    if when is not None and not (isinstance(when, datetime) and when.tzinfo):
        raise ValueError("`when` must be a datetime with a time zone")
    moment = int(when.timestamp()) if when else None
    question = Question(_call(call), parse_band(band), parse_mode(mode), time=moment)
    worth = unstored.price_in(_applicant(qsos, callsign, rosters), event, question, int(time.time())).worth
    return Price(worth.verdict.status.value, worth.best.gain, worth.best.possible_gain)
