"""The library builds the catalogue from the shipped events, the operator's folder and admins' files.

Each good file of the folder is copied into the database, where the admins' files are too. The catalogue is
then made from the shipped files and the database alone. So a broken edit in the folder changes nothing, even
across a restart.
"""

import asyncio
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bot.radio.qso import DAY, HOUR
from bot.rules.event import Event
from bot.rules.loading import ROSTERS_FILE, event_paths
from bot.rules.problems import FileProblemsError, Problem
from bot.rules.rosters import Roster
from bot.service.events.catalogue import Catalogue
from bot.service.events.event_files import assemble, read_checked, shared_event
from bot.service.events.group_catalogues import GroupCatalogues
from bot.service.events.notices import Notices
from bot.service.events.roster_names import attachable_names, sources_of
from bot.service.events.roster_store import RosterStore
from bot.service.events.users_files import UsersFile, UsersFiles
from bot.service.runtime.country_choice import use_newest_country_file
from bot.storage import attached_rosters, files, user_events
from bot.storage.db.database import FILE_NAME, Database, open_events_copy
from bot.storage.files import StoredFile
from bot.storage.roster_texts import RosterKey

END_IS_NEWS_SECONDS = 3 * DAY
"""For so long after an event has ended, those who have not heard of it are told."""
_FROM_FOLDER = "folder"
"""The origin of a stored file that is a copy of one in the operator's folder."""


class _FileState(NamedTuple):
    """It changes whenever the file does."""

    modified_ns: int
    size: int


def _list_folder(folder: Path) -> dict[str, _FileState]:
    """Returns the state of each event file and of rosters.yaml, by name."""
    listing = {}
    for path in [*event_paths(folder), folder / ROSTERS_FILE]:
        with suppress(FileNotFoundError):
            stat = path.stat()
            listing[path.name] = _FileState(modified_ns=stat.st_mtime_ns, size=stat.st_size)
    return listing


def _open_editions(users_files: list[UsersFile], now: int) -> list[list[Event]]:
    """Returns each file's editions whose end and deadlines are not all long past."""
    by_file = []
    for file in users_files:
        editions = file.event.editions(now)
        by_file.append([each for each in editions if each.last_date > now - END_IS_NEWS_SECONDS])
    return by_file


class Library:
    """Holds the present `catalogue`, and replaces it when `refresh` finds that something has changed."""

    def __init__(
        self,
        db: Database,
        folder: Path | None,
        clock: Callable[[], float],
        rosters: RosterStore | None = None,
        users_files: UsersFiles | None = None,
    ) -> None:
        """Starts with an empty catalogue. `folder` is the operator's events folder, if there is one."""
        self._db = db
        self._folder = folder
        self._clock = clock
        self.rosters = rosters or RosterStore(db)
        self.users_files = users_files or UsersFiles()
        self.notices = Notices(db, self.users_files)
        self.groups = GroupCatalogues(db, self.rosters, self.users_files)
        self.catalogue = Catalogue()
        self.broken: dict[str, tuple[Problem, ...]] = {}
        """The problems of the folder's files that do not load. Their last good copies stay in use."""
        self.reminding: dict[str, Event] = {}
        """The users' events that are running, or may have a reminder due within the hour, by id."""
        self.watched_rosters: dict[str, Roster] = {}
        """The rosters of `watched_events`: the shared ones, and those that are attached to users' events."""

        self._refreshing = asyncio.Lock()
        self._listing_seen: dict[str, _FileState] = {}
        """The folder as it was at the last look."""
        self._listing_read: dict[str, _FileState] | None = None
        """The folder as it was when its files were last read. It is None before the first reading."""
        self._assembled_from: object = None
        """The state of the stored files, and the hour, from which the catalogue's events were made."""
        self._reminding_hour: int | None = None
        """The hour for which `reminding` was loaded."""
        self._reminding_by_file: dict[bytes, list[Event]] = {}
        """The events of `reminding` by their files. They may be more than `users_files` keeps."""
        self._are_users_events_stale = True

    async def refresh(self) -> None:
        """Takes in whatever has changed in the folder, the stored events and the shared rosters."""
        async with self._refreshing:
            if self._folder:
                await self._read_folder(self._folder)
            now = int(self._clock())
            await self._refresh_events(now)
            await self._refresh_reminding(now)
            await self._refresh_rosters()
            self.watched_rosters = await self.rosters_for(self.reminding.values())
            await self.groups.refresh()

    async def refresh_groups(self) -> None:
        """Takes in that a group has gained or lost an event, or has a new id."""
        async with self._refreshing:
            self.groups.is_stale = True
            await self.groups.refresh()

    async def rosters_for(self, events: Iterable[Event]) -> dict[str, Roster]:
        """Returns the shared rosters, with those that are attached to any of the events."""
        event_ids = {event.rules.id for event in events if attachable_names(event)}
        if not event_ids:
            return self.catalogue.rosters
        attached = await attached_rosters.of_events(self._db, event_ids)
        await self.rosters.restore_indexes(attached)
        return self.catalogue.rosters | self.rosters.unopened(attached)

    def watched_events(self) -> list[Event]:
        """Returns the shared events, and the users' events that are running, about to or just over."""
        return list((self.reminding | self.catalogue.events).values())

    def users_events_changed(self) -> None:
        """Makes the next `refresh` load the users' events again."""
        self._are_users_events_stale = True
        self.groups.is_stale = True

    async def save(self, file: StoredFile, *, is_new: bool = True) -> None:
        """Stores an event's file or rosters.yaml. It takes effect at the next `refresh`.

        If the event is new, the time is noted too, so that a reminder which is already due goes to the chats
        that have subscribed until now. `is_new` is False for an edit of a file that is stored already.
        """
        if is_new and file.body and file.name != ROSTERS_FILE:
            event = await asyncio.to_thread(shared_event, file.body)
            known_ids = {known.rules.id for known in self.catalogue.events.values()}
            if event.rules.id not in known_ids:
                await files.note_published(self._db, event.rules.id, int(self._clock()))
        await files.save_event_file(self._db, file)

    async def _refresh_events(self, now: int) -> None:
        # The hour is part of it because a yearly event gains editions as time passes.
        state = (await files.event_files_stamp(self._db), now // HOUR)
        if state == self._assembled_from:
            return
        stored = await files.event_files(self._db)
        if not self._folder:
            stored = [file for file in stored if file.origin != _FROM_FOLDER]
        assembled = await asyncio.to_thread(assemble, stored, now)
        sources = sources_of(assembled.events.values()) | assembled.sources
        self.catalogue = replace(self.catalogue, events=assembled.events, sources=sources)
        self._assembled_from = state

    async def _refresh_reminding(self, now: int) -> None:
        hour = now // HOUR
        if self._reminding_hour == hour and not self._are_users_events_stale:
            return
        known = self._reminding_by_file if self._reminding_hour == hour else {}
        self._reminding_hour = hour
        self._are_users_events_stale = False
        bodies = [
            row.body for row in await user_events.reminding(self._db, now - END_IS_NEWS_SECONDS, now + HOUR)
        ]
        by_file = {body: known[body] for body in bodies if body in known}
        new_bodies = [body for body in bodies if body not in known]
        new_files = await self.users_files.load(new_bodies)
        editions = await asyncio.to_thread(_open_editions, new_files, now)
        by_file.update(zip(new_bodies, editions, strict=True))
        self._reminding_by_file = by_file
        self.reminding = {edition.id: edition for edition in chain.from_iterable(by_file.values())}

    async def _refresh_rosters(self) -> None:
        stored = await files.shared_rosters(self._db)
        rosters: dict[str, Roster] = {}
        for name, (digest, loaded) in stored.items():
            key = RosterKey(files.EVERYONE, name)
            roster = await self.rosters.get(key, digest, loaded, held=self.catalogue.rosters.get(name))
            if roster:
                rosters[name] = roster
        if rosters != self.catalogue.rosters:
            self.catalogue = replace(self.catalogue, rosters=rosters)

    async def _read_folder(self, folder: Path) -> None:
        """Brings the database's copies of the folder's files up to date, if the folder has changed."""
        if not await asyncio.to_thread(folder.is_dir):
            return  # a network share that is not mounted does not withdraw its events
        listing = await asyncio.to_thread(_list_folder, folder)
        # After the first reading a change must stand for two looks, because a file may be half written.
        has_settled = self._listing_read is None or listing == self._listing_seen
        self._listing_seen = listing
        if not has_settled or listing == self._listing_read:
            return

        stored = await files.event_files(self._db)
        copies = {file.name: file.body for file in stored if file.origin == _FROM_FOLDER}
        for name in copies.keys() - listing.keys():
            await files.drop_event_file(self._db, _FROM_FOLDER, name)
        self.broken = {name: problems for name, problems in self.broken.items() if name in listing}
        previous = self._listing_read or {}
        for name, state in listing.items():
            if state != previous.get(name):
                await self._copy_file(folder / name, copies)
        self._listing_read = listing

    async def _copy_file(self, path: Path, copies: dict[str, bytes | None]) -> None:
        """Stores a file of the folder unless `copies` has the same text, or notes why it does not load."""
        name = path.name
        try:
            raw = await asyncio.to_thread(read_checked, path)
        except FileProblemsError as error:
            self.broken[name] = error.problems
            return
        self.broken.pop(name, None)
        if raw != copies.get(name):
            await self.save(StoredFile(origin=_FROM_FOLDER, name=name, body=raw), is_new=name not in copies)


async def read_only_library(data_dir: Path, events_dir: Path | None) -> Library:
    """Returns the events and shared rosters as a bot on that data folder has them now. Nothing is written."""
    await asyncio.to_thread(use_newest_country_file, data_dir)
    async with open_events_copy(data_dir / FILE_NAME) as db:
        library = Library(db, events_dir, time.time)
        await library.refresh()
        return library
