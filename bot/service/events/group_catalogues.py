"""Keeps each group's events in memory, so that a question in a group needs no query to find them."""

from collections import defaultdict
from dataclasses import dataclass, field

from bot.service.events.catalogue import Catalogue
from bot.service.events.roster_names import attachable_names, event_id_in
from bot.service.events.roster_store import RosterStore
from bot.service.events.users_files import UsersFile, UsersFiles
from bot.storage import attached_rosters
from bot.storage.attached_rosters import AttachedRoster
from bot.storage.club import groups
from bot.storage.db.database import Database


@dataclass
class GroupEvents:
    """The events that have been added to one group."""

    ids: set[str] = field(default_factory=set)
    """The ids in their files."""
    files: list[UsersFile] = field(default_factory=list)
    """The files of those that are users' events."""
    attached: tuple[AttachedRoster, ...] = ()
    catalogue: Catalogue | None = None
    """The catalogue that was last made for the group."""


class GroupCatalogues:
    def __init__(self, db: Database, rosters: RosterStore, users_files: UsersFiles) -> None:
        self._db = db
        self._rosters = rosters
        self._users_files = users_files
        self._by_chat: dict[int, GroupEvents] = {}
        self._files: dict[bytes, UsersFile] = {}
        """All the groups' loaded files. They may be more than `UsersFiles` keeps."""
        self._with_lists: set[str] = set()
        """The ids of the groups' events to which a member list may be attached."""
        self._attached: list[AttachedRoster] | None = None
        self._count = 0
        self.is_stale = True
        """Setting it makes the next `refresh` load the groups' events again."""

    def events_of(self, chat: int) -> GroupEvents | None:
        return self._by_chat.get(chat)

    def catalogue_of(self, chat: int, shared: Catalogue, now: int) -> Catalogue:
        """Returns the shared catalogue, with the users' events that a group has added to it."""
        group = self._by_chat.get(chat)
        if group is None or not group.files:
            return shared
        if group.catalogue is None or group.catalogue.shared is not shared:
            group.catalogue = shared.with_own(group.files, now, self._rosters.unopened(group.attached))
        return group.catalogue

    async def refresh(self) -> None:
        """Takes in whatever has changed in the groups' events and their member lists."""
        # The count shows what was deleted in the background, as when an event's owner is erased.
        if self.is_stale or await groups.count(self._db) != self._count:
            await self._load_events()
        if self._with_lists:
            await self._load_lists()

    async def _load_events(self) -> None:
        self.is_stale = False
        rows = await groups.of_all_groups(self._db)
        bodies = {row.body for row in rows if row.body}
        files = {body: self._files[body] for body in bodies if body in self._files}
        new_bodies = list(bodies - files.keys())
        files.update(zip(new_bodies, await self._users_files.load(new_bodies), strict=True))

        by_chat: dict[int, GroupEvents] = defaultdict(GroupEvents)
        for row in rows:
            group = by_chat[row.chat]
            group.ids.add(row.event)
            if row.body:
                group.files.append(files[row.body])
        # The lists stay in use until `_load_lists` has looked at them again.
        for chat in by_chat.keys() & self._by_chat.keys():
            by_chat[chat].attached = self._by_chat[chat].attached
        self._by_chat = dict(by_chat)
        self._files = files
        self._with_lists = {file.event.rules.id for file in files.values() if attachable_names(file.event)}
        self._attached = None
        self._count = len(rows)

    async def _load_lists(self) -> None:
        attached = await attached_rosters.of_events(self._db, self._with_lists)
        if attached == self._attached:
            return
        await self._rosters.restore_indexes(attached)
        self._attached = attached
        by_event = defaultdict(list)
        for roster in attached:
            by_event[event_id_in(roster.name)].append(roster)
        for group in self._by_chat.values():
            group.attached = tuple(roster for event_id in group.ids for roster in by_event[event_id])
            group.catalogue = None
