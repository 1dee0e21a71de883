"""Turns the bytes of event files into events, and checks new files before they are let in."""

import logging
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.rules.checks import find_excesses
from bot.rules.event import Event
from bot.rules.loading import ROSTERS_FILE, event_paths, load_event, load_roster_sources, shipped_folder
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.schema import RosterSource
from bot.rules.yaml_tree import MAX_BYTES
from bot.scoring.results.examples import Outcome, run_examples
from bot.storage.files import StoredFile

log = logging.getLogger(__name__)
BYTES_A_QSO = 6
"""This much YAML takes as long to check as one QSO takes to score. The workers measure jobs in QSOs."""
_MOST_CACHED = 512
_MOST_PROBLEMS = 12


class Assembled(NamedTuple):
    """What all the shared files come to together."""

    events: dict[str, Event]
    sources: dict[str, RosterSource]


@lru_cache(maxsize=_MOST_CACHED)
def shared_event(raw: bytes) -> Event:
    """Loads the stored file of an event that everyone has."""
    return load_event(raw, stored=True)


def listed_stations(event: Event) -> frozenset[str]:
    """Returns the base calls that an event's file names."""
    stations: set[str] = set()
    for group in event.rules.stations.values():
        stations.update(parse_call(call).base for call in group.calls)
    return frozenset(stations)


def checked_event(raw: bytes) -> Event:
    """Loads a new event file. Raises FileProblemsError if it is wrong, or one of its own examples fails."""
    event = load_event(raw)  # not cached, because anyone may send a draft
    _check_examples(event)
    return event


def _example_problem(event: Event, index: int, outcome: Outcome) -> Problem:
    """Describes a failed example by its points if they are wrong, and otherwise by whether it counts."""
    example = outcome.example
    if example.points is not None and example.points != outcome.points:
        given = f"{float(outcome.points):g}"
        expected = f"{float(example.points):g}"
    else:
        given = outcome.counts
        expected = example.counts or ""
    line = event.example_lines[index]
    return Problem("example", line=line, key=f"examples[{index + 1}]", value=given, hint=expected)


def _check_examples(event: Event) -> None:
    """Raises FileProblemsError if the event's rules do not give what its examples expect."""
    problems = []
    for index, outcome in enumerate(run_examples(event)):
        if not outcome.passed:
            problems.append(_example_problem(event, index, outcome))
    if problems:
        raise FileProblemsError(*problems[:_MOST_PROBLEMS])


def read_checked(path: Path) -> bytes:
    """Returns the bytes of an event file or of rosters.yaml. Raises FileProblemsError if it is wrong."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)  # one byte too many is enough for the loader to refuse it
    except OSError as error:
        raise FileProblemsError(Problem("unreadable", value=error.strerror or "")) from error
    if path.name == ROSTERS_FILE:
        load_roster_sources(raw)
        return raw
    event = shared_event(raw)
    if any(find_excesses(event)):
        # The cached loader excuses a stored file from some limits. The strict one says where they are broken.
        event = load_event(raw)
    _check_examples(event)
    return raw


def _shipped_files() -> list[StoredFile]:
    paths = [*event_paths(shipped_folder()), shipped_folder() / ROSTERS_FILE]
    return [StoredFile(origin="shipped", name=path.name, body=path.read_bytes()) for path in paths]


def assemble(stored: list[StoredFile], now: int) -> Assembled:
    """Loads the shipped files and then the stored ones. Of two events with one id, the later wins."""
    latest: dict[str, Event] = {}
    sources: dict[str, RosterSource] = {}
    for file in [*_shipped_files(), *stored]:
        try:
            if file.body is None:  # an admin has withdrawn the event whose id is the file's name
                latest.pop(file.name, None)
            elif file.name == ROSTERS_FILE:
                sources |= load_roster_sources(file.body)
            else:
                event = shared_event(file.body)
                latest[event.rules.id] = event
        except FileProblemsError as error:
            log.error("The stored event %s no longer loads: %s", file.name, error.problems[0])

    editions = {}
    for event in latest.values():
        for edition in event.editions(now):
            editions[edition.id] = edition
    return Assembled(events=editions, sources=sources)
