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
from bot.scoring.results.progress import AwardProgress
from bot.scoring.results.verdicts import Verdict
from bot.scoring.what_if.question import Question
from bot.service.events.event_files import checked_event
from bot.service.scores import unstored

__all__ = [
    "AwardScore", "Event", "FileProblemsError", "Price", "Qso", "QsoScore", "Roster", "Score",
    "UnreadableError", "load_events", "price", "read_log", "read_roster", "score",
]  # fmt: skip


@dataclass(frozen=True)
class AwardScore:
    """How far a log is towards one award, in that award's `unit`."""

    applies: bool | None
    """It is None while it is undecided whether the award is for this applicant."""
    earned: bool
    have: Number
    possible: Number
    """What `have` would be if every undecided QSO counted."""
    need: Number
    remaining: Number
    unit: str
    confirmed: Number | None = None
    """The amount that `earned` rests on, if the award needs cards."""


@dataclass(frozen=True)
class QsoScore:
    """What one QSO of a log gives. `status` says why it counts or does not."""

    qso: Qso
    status: str
    points: Number
    possible_points: Number


@dataclass(frozen=True)
class Score:
    """A log's result in one event. The possible points include those that are still undecided."""

    callsign: str
    points: Number
    possible_points: Number
    awards: dict[str, AwardScore]
    qsos: list[QsoScore]
    """The QSOs, earliest first, with the copies of each joined."""
    missing_rosters: list[str]
    """The names of the event's member lists that were not given."""


@dataclass(frozen=True)
class Price:
    """What one more QSO would add: surely, and at most."""

    status: str
    points: Number
    possible_points: Number


def read_log(source: bytes | Path | str) -> tuple[list[Qso], Report]:
    """Reads a log from a file's content or its path. Raises UnreadableError."""
    if isinstance(source, bytes):
        return reader.read_log(source)
    return reader.read_log(Path(source))


def read_roster(source: bytes | Path | str) -> Roster:
    """Reads a member list from a file's content or its path. Raises FileProblemsError."""
    content = source if isinstance(source, bytes) else Path(source).read_bytes()
    return roster_files.read_roster(content)


def _load_event(file: Path) -> Event:
    try:
        return checked_event(file.read_bytes())
    except FileProblemsError as error:
        error.add_note(f"in {file}")
        raise


def load_events(*paths: Path | str) -> dict[str, Event]:
    """Returns the shipped events and those in the given files and folders, by id. Raises FileProblemsError.

    A later file replaces an earlier one with the same id. A recurring event comes as its editions.
    """
    events: dict[str, Event] = {}
    for path in map(Path, (shipped_folder(), *paths)):
        files = event_paths(path) if path.is_dir() else [path]
        for file in files:
            event = _load_event(file)
            events[event.rules.id] = event
    editions = {}
    for event in events.values():
        for edition in event.editions(time.time()):
            editions[edition.id] = edition
    return editions


def _checked_call(text: str) -> str:
    call = tidy_call(text)
    if not parse_call(call).valid:
        raise ValueError(f"{text!r} is not a callsign")
    return call


def _applicant(
    qsos: Iterable[Qso], callsign: str, rosters: Mapping[str, Roster] | None
) -> unstored.Applicant:
    claimed_call = _checked_call(callsign) if callsign else ""
    return unstored.owner_of(list(qsos), claimed_call, rosters or {}).applicant


def _award_score(award: AwardProgress) -> AwardScore:
    goal = award.goal
    return AwardScore(
        applies=award.applies,
        earned=award.earned,
        have=goal.have,
        possible=goal.possible,
        need=goal.need,
        remaining=goal.remaining,
        unit=str(goal.unit),
        confirmed=goal.confirmed,
    )


def _qso_score(verdict: Verdict) -> QsoScore:
    return QsoScore(
        qso=verdict.qso,
        status=verdict.status.value,
        points=verdict.points,
        possible_points=verdict.possible_points,
    )


def score(
    event: Event, qsos: Iterable[Qso], *, callsign: str = "", rosters: Mapping[str, Roster] | None = None
) -> Score:
    """Scores a log in one event.

    `callsign` claims every QSO. Without it the most frequent own call is taken, with its QSOs alone.
    """
    applicant = _applicant(qsos, callsign, rosters)
    progress = unstored.progress_in(applicant, event)
    return Score(
        callsign=applicant.knowledge.callsign,
        points=progress.points,
        possible_points=progress.possible_points,
        awards={name: _award_score(award) for name, award in progress.awards.items()},
        qsos=[_qso_score(verdict) for verdict in unstored.verdicts_in(applicant, event)],
        missing_rosters=event.missing_rosters(applicant.knowledge.rosters),
    )


def _checked_question(call: str, band: str, mode: str, when: datetime | None) -> Question:
    if not parse_band(band):
        raise ValueError(f"{band!r} is not a band")
    if not parse_mode(mode):
        raise ValueError(f"{mode!r} is not a mode")
    if when is not None and not (isinstance(when, datetime) and when.tzinfo):
        raise ValueError("`when` must be a datetime with a time zone")
    seconds = int(when.timestamp()) if when else None
    return Question(call=_checked_call(call), band=parse_band(band), mode=parse_mode(mode), time=seconds)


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
    """Returns what one more QSO would add to `qsos`. Raises ValueError for a bad call, band, mode or time.

    With no `when`, the QSO is made now, or at the start of an event that is not running.
    """
    question = _checked_question(call, str(band), mode, when)
    applicant = _applicant(qsos, callsign, rosters)
    worth = unstored.price_in(applicant, event, question, int(time.time())).worth
    return Price(
        status=worth.verdict.status.value, points=worth.best.gain, possible_points=worth.best.possible_gain
    )
