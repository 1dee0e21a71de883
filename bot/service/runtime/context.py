"""One user's request to the service, by whichever way it came."""

import asyncio
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from bot.rules.event import Event
from bot.service.events.catalogue import Catalogue
from bot.service.events.library import users_event
from bot.service.runtime.services import Services
from bot.service.scores.scoring_input import ScoringInput
from bot.storage.profiles import Profile, load_profile

__all__ = ["Doing", "OutOfDateError", "Profile", "RequestContext", "catalogue_of", "profile_of"]


class OutOfDateError(Exception):
    """What was asked for, usually by a button, no longer means anything, or never did."""


class Doing(NamedTuple):
    """How far a long import has come."""

    step: str
    """`reading` or `scoring`."""
    qsos: int


async def profile_of(app: Services, user: int, callsign: str | None = None) -> Profile:
    """Under the user's present callsign, or under `callsign`."""
    await app.erasures.wait_for(user)
    profile = await load_profile(app.db, user, callsign)
    if profile.events:  # so that `RequestContext.catalogue` finds them loaded
        await asyncio.to_thread(lambda: [users_event(body) for body in profile.events])
    return profile


def catalogue_of(app: Services, profile: Profile) -> Catalogue:
    """Everyone's events, and the users' events that this user has."""
    own = [edition for body in profile.events for edition in users_event(body).editions(app.now)]
    return app.library.catalogue.with_own(own) if own else app.library.catalogue


class RequestContext:
    """One that may change anything must hold `Services.turn_of`. Close it to remove its files."""

    def __init__(self, app: Services, profile: Profile, key: str, now: int) -> None:
        self.app, self.profile, self.now = app, profile, now
        self.key = key
        """The same if the request is handled again after a crash, and unique otherwise."""
        self.doing: Callable[[], Doing | None] = lambda: None
        self.folder: Path | None = None
        self._changed = False
        self._catalogue, self._own = Catalogue(), profile.events

    @property
    def catalogue(self) -> Catalogue:
        common, own = self.app.library.catalogue, self.profile.events
        if not own:
            return common
        if self._catalogue.common is not common or self._own != own:
            self._catalogue, self._own = catalogue_of(self.app, self.profile), own
        return self._catalogue

    @property
    def user(self) -> int:
        return self.profile.user

    @property
    def is_admin(self) -> bool:
        return self.user in self.app.admins

    @property
    def scratch(self) -> Path:
        if self.folder is None:
            # A bot that starts clears the scratch folder, the terminal chat's part included.
            self.app.scratch.mkdir(parents=True, exist_ok=True)
            self.folder = Path(tempfile.mkdtemp(dir=self.app.scratch))
        return self.folder

    def follows(self, event: Event) -> bool | None:
        """False if the user has hidden it, and None if they have said neither."""
        return self.profile.follows.get(event.rules.id)

    def unhidden(self, events: Iterable[Event]) -> list[Event]:
        return [event for event in events if self.follows(event) is not False]

    async def scoring_input(self) -> ScoringInput:
        return await self.app.scores.input_for(self.profile)

    async def reload(self) -> ScoringInput:
        """After a change to the user's data."""
        self.profile, self._changed = await profile_of(self.app, self.user), True
        return await self.scoring_input()

    async def close(self) -> None:
        if self._changed:
            self.app.scores.changed.add(self.user)
            self.app.air.changed.update({self.user} & self.app.air.index.watchers.keys())
        if self.folder:
            await asyncio.to_thread(shutil.rmtree, self.folder, ignore_errors=True)
