"""Keeps the shelf up to date with the shipped events, the operator's folder and what admins sent."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from bot.radio.qso import DAY
from bot.rules.checks import find_excesses
from bot.rules.event import Event
from bot.rules.loading import ROSTERS_FILE, event_paths, load_event, load_roster_sources, shipped_folder
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster
from bot.rules.schema import RosterSource
from bot.rules.yaml_tree import MAX_BYTES
from bot.scoring.results.examples import Outcome, run_examples
from bot.service.events.catalogue import Catalogue
from bot.service.events.roster_store import RosterStore
from bot.service.runtime.country_choice import use_newest_country_file
from bot.storage import files, user_events
from bot.storage.db.database import FILE_NAME, Database, open_events_copy
from bot.storage.files import StoredFile
from bot.storage.roster_texts import RosterKey

log = logging.getLogger(__name__)
_HOUR = 3600
_Stamps = dict[str, tuple[int, int]]


@lru_cache(maxsize=512)
def _cached_event(raw: bytes) -> Event:
    return load_event(raw, stored=True)


@lru_cache(maxsize=512)
def users_event(raw: bytes) -> Event:
    """Apart from the common ones, which many users' events must not push out of their cache."""
    return load_event(raw, stored=True)


def checked_event(raw: bytes) -> Event:
    """An event whose own examples come out right. Raises FileProblemsError."""
    return _check_examples(load_event(raw))  # not cached: anyone may send a draft


def _given_and_expected(outcome: Outcome) -> tuple[str, str]:
    expected = outcome.example.points
    if expected is None or expected == outcome.points:
        return outcome.counts, outcome.example.counts or ""
    return f"{float(outcome.points):g}", f"{float(expected):g}"


def _check_examples(event: Event) -> Event:
    failed = [
        Problem(
            "example",
            event.example_lines[at],
            f"examples[{at + 1}]",
            *_given_and_expected(o),
        )
        for at, o in enumerate(run_examples(event))
        if not o.passed
    ]
    if failed:
        raise FileProblemsError(*failed[:12])
    return event


def _stamps(folder: Path) -> _Stamps:
    found = {}
    for path in (*event_paths(folder), folder / ROSTERS_FILE):
        with suppress(FileNotFoundError):
            stat = path.stat()
            found[path.name] = (stat.st_mtime_ns, stat.st_size)
    return found


def _read_checked(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise FileProblemsError(Problem("unreadable", value=error.strerror or "")) from error
    if path.name == ROSTERS_FILE:
        load_roster_sources(raw)
    else:
        event = _cached_event(raw)
        _check_examples(load_event(raw) if any(find_excesses(event)) else event)  # loading it says where
    return raw


def _assemble(stored: list[StoredFile], now: int) -> tuple[dict[str, Event], dict[str, RosterSource]]:
    paths = (*event_paths(shipped_folder()), shipped_folder() / ROSTERS_FILE)
    by_id: dict[str, Event] = {}
    sources: dict[str, RosterSource] = {}
    for _, name, body in (*(StoredFile("shipped", path.name, path.read_bytes()) for path in paths), *stored):
        try:
            if body is None:
                by_id.pop(name, None)
            elif name == ROSTERS_FILE:
                sources |= load_roster_sources(body)
            else:
                event = _cached_event(body)
                by_id[event.rules.id] = event
        except FileProblemsError as error:
            log.error("The stored event %s no longer loads: %s", name, error.problems[0])
    return {edition.id: edition for event in by_id.values() for edition in event.editions(now)}, sources


class Library:
    def __init__(
        self,
        db: Database,
        folder: Path | None,
        clock: Callable[[], float],
        rosters: RosterStore | None = None,
    ) -> None:
        self._db, self._folder, self._clock = db, folder, clock
        self.rosters = rosters or RosterStore(db)
        self.catalogue = Catalogue()
        self.broken: dict[str, tuple[Problem, ...]] = {}
        """The folder's files that do not load. Their last good copies stay in use."""
        self._read: _Stamps | None = None
        self._seen: _Stamps = {}
        self._assembled: object = None
        self._refreshing = asyncio.Lock()
        self.reminding: dict[str, Event] = {}
        """The users' events that are running, or may have a reminder due within the hour."""
        self._reminding_hour: int | None = None
        self._loaded: dict[bytes, Event] = {}

    async def refresh(self) -> None:
        """Take in whatever has changed."""
        async with self._refreshing:
            if self._folder:
                await self._read_folder(self._folder)
            now = int(self._clock())
            stamp = (await files.event_files_stamp(self._db), now * 24 // DAY)  # yearly events roll over
            if stamp != self._assembled:
                stored = [
                    f for f in await files.event_files(self._db) if self._folder or f.origin != "folder"
                ]
                events, sources = await asyncio.to_thread(_assemble, stored, now)
                self.catalogue, self._assembled = (
                    replace(self.catalogue, events=events, sources=sources),
                    stamp,
                )
            if self._reminding_hour != now // _HOUR:
                self._reminding_hour = now // _HOUR
                await self._load_reminding(now)
            rosters = await self._shared_rosters()
            if rosters != self.catalogue.rosters:
                self.catalogue = replace(self.catalogue, rosters=rosters)

    def watched_events(self) -> list[Event]:
        """Returns the shared events, and the users' events that are running or about to."""
        return list((self.reminding | self.catalogue.events).values())

    def users_events_changed(self) -> None:
        self._reminding_hour = None

    async def _load_reminding(self, now: int) -> None:
        rows = await user_events.reminding(self._db, now, now + _HOUR)
        known = self._loaded
        self._loaded = await asyncio.to_thread(
            lambda: {row.body: known.get(row.body) or users_event(row.body) for row in rows}
        )
        self.reminding = {each.id: each for event in self._loaded.values() for each in event.editions(now)}

    async def save(self, file: StoredFile, *, is_new: bool = True) -> None:
        """An event's file, or rosters.yaml."""
        if is_new and file.body and file.name != ROSTERS_FILE:
            event = (await asyncio.to_thread(_cached_event, file.body)).rules.id
            if all(other.rules.id != event for other in self.catalogue.events.values()):
                await files.note_published(self._db, event, int(self._clock()))
        await files.save_event_file(self._db, file)

    async def _shared_rosters(self) -> dict[str, Roster]:
        rosters: dict[str, Roster] = {}
        for name, (digest, loaded) in (await files.shared_rosters(self._db)).items():
            if roster := await self.rosters.get(
                RosterKey(files.EVERYONE, name), digest, loaded, self.catalogue.rosters.get(name)
            ):
                rosters[name] = roster
        return rosters

    async def _read_folder(self, folder: Path) -> None:
        if not await asyncio.to_thread(folder.is_dir):
            return  # a share that is not mounted does not withdraw its events
        stamps = await asyncio.to_thread(_stamps, folder)
        # A change is taken once it has stood for two looks: a file may be half written.
        settled, self._seen = self._read is None or stamps == self._seen, stamps
        if not settled or stamps == self._read:
            return
        stored = {f.name: f.body for f in await files.event_files(self._db) if f.origin == "folder"}
        for name in stored.keys() - stamps.keys():
            await files.drop_event_file(self._db, "folder", name)
        self.broken = {name: problems for name, problems in self.broken.items() if name in stamps}
        for name in (name for name in stamps if stamps[name] != (self._read or {}).get(name)):
            try:
                raw = await asyncio.to_thread(_read_checked, folder / name)
            except FileProblemsError as error:
                self.broken[name] = error.problems
                continue
            self.broken.pop(name, None)
            if raw != stored.get(name):
                await self.save(StoredFile("folder", name, raw), is_new=name not in stored)
        self._read = stamps


async def glance_at(data_dir: Path, events_dir: Path | None) -> Library:
    """The events and shared lists as a bot on that data folder has them now. Nothing is written."""
    await asyncio.to_thread(use_newest_country_file, data_dir)
    async with open_events_copy(data_dir / FILE_NAME) as db:
        await (library := Library(db, events_dir, time.time)).refresh()
        return library
