"""The context of one user's request to the service, whether it came from the chat or from a logger."""

import asyncio
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from bot.rules.event import Event
from bot.service.events.catalogue import Catalogue
from bot.service.runtime.services import Services
from bot.service.scores.chasing import Chasing
from bot.service.scores.scoring_input import ScoringInput
from bot.storage.profiles import Profile, load_profile

__all__ = ["ImportProgress", "OutOfDateError", "Profile", "RequestContext", "catalogue_of", "profile_of"]


class OutOfDateError(Exception):
    """What was asked for, usually by a button, no longer means anything, or never did."""


class ImportProgress(NamedTuple):
    """How far a long import has come."""

    step: str
    """It is `reading` or `scoring`."""
    qsos: int


async def profile_of(app: Services, user: int, callsign: str | None = None) -> Profile:
    """Loads a user's profile under their present callsign, or under `callsign`.

    If the user's data is being erased, it waits for that to finish.
    """
    await app.erasures.wait_for(user)
    profile = await load_profile(app.db, user, callsign)
    if profile.events:
        # Parsing is slow, and `catalogue_of` runs on the event loop. This fills the cache that it reads.
        await app.library.users_files.load(profile.events)
        await app.library.rosters.restore_indexes(profile.attached)
    return profile


def catalogue_of(app: Services, profile: Profile) -> Catalogue:
    """Returns the shared catalogue, with the users' events that this user holds added to it."""
    library = app.library
    if not profile.events:
        return library.catalogue
    files = [library.users_files.get(body) for body in profile.events]
    return library.catalogue.with_own(files, app.now, library.rosters.unopened(profile.attached))


class RequestContext:
    """Holds the services, the user's profile and the time for one request.

    A request that may change anything must hold the lock `Services.turn_of`, and call `reload` after each
    change. Whoever makes a context closes it, unless the request neither changes anything nor makes files.
    """

    def __init__(self, app: Services, profile: Profile, key: str, now: int) -> None:
        self.app = app
        self.profile = profile
        self.now = now
        self.key = key
        """It names the request. It is the same if the request is handled again after a crash."""
        self.doing: Callable[[], ImportProgress | None] = lambda: None
        """A long import replaces this function, and the chat calls it to show how far that has come."""
        self.folder: Path | None = None
        """The request's scratch folder, once it has one."""
        self.has_changed_data = False
        self.has_imported_a_log = False
        """Whether the request has brought a log, as opposed to a single typed QSO."""
        self._cached_catalogue = Catalogue()
        self._cached_for = (profile.events, profile.attached)

    @property
    def catalogue(self) -> Catalogue:
        """The user's catalogue. It follows changes that are made during the request."""
        shared = self.app.library.catalogue
        if not self.profile.events:
            return shared
        held = (self.profile.events, self.profile.attached)
        if self._cached_catalogue.shared is not shared or self._cached_for != held:
            self._cached_catalogue = catalogue_of(self.app, self.profile)
            self._cached_for = held
        return self._cached_catalogue

    @property
    def user(self) -> int:
        return self.profile.user

    @property
    def is_admin(self) -> bool:
        return self.user in self.app.admins

    @property
    def scratch(self) -> Path:
        """A folder for the request's files. It is made on first use, and removed by `close`."""
        if self.folder is None:
            # The parent may be gone: a bot that starts clears all scratch folders, a terminal chat's too.
            self.app.scratch.mkdir(parents=True, exist_ok=True)
            self.folder = Path(tempfile.mkdtemp(dir=self.app.scratch))
        return self.folder

    @property
    def chasing(self) -> Chasing:
        return Chasing.of(self.profile)

    def follows(self, event: Event) -> bool | None:
        """Returns True to mention an event always, False never, and None when it suits the user's log."""
        return self.chasing.follows(event)

    def chased(self, events: Iterable[Event]) -> list[Event]:
        """Returns those of the events that the bot may name unasked."""
        chasing = self.chasing
        return [event for event in events if chasing.follows(event) is not False]

    def unhidden(self, events: Iterable[Event]) -> list[Event]:
        """Returns those of the events that the user has not hidden, whether they chase them or not."""
        chasing = self.chasing
        return [event for event in events if chasing.choice_for(event) is not False]

    async def scoring_input(self) -> ScoringInput:
        return await self.app.scores.input_for(self.profile)

    async def reload(self) -> ScoringInput:
        """Loads the profile again after a change to the user's data, and returns the new scoring input."""
        self.profile = await profile_of(self.app, self.user)
        self.has_changed_data = True
        return await self.scoring_input()

    async def close(self) -> None:
        """Tells the background if the user's data has changed, and removes the request's files."""
        if self.has_changed_data:
            self.app.scores.changed.add(self.user)
            if self.user in self.app.air.index.watchers:
                self.app.air.changed.add(self.user)
        if self.folder:
            await asyncio.to_thread(shutil.rmtree, self.folder, ignore_errors=True)
