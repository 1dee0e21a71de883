"""One request in hand, with what a command needs to answer it."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from markupsafe import Markup

from bot.chat.exchange import Channel, Request
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.service.scores import Hunter
from bot.service.services import Services
from bot.service.shelf import Shelf
from bot.storage.users import Profile, load_profile
from bot.wording.names import Names
from bot.wording.texts import Texts


class StaleButtonError(Exception):
    """The button's data no longer means anything, or never did."""


@dataclass
class Turn:
    app: Services
    request: Request
    channel: Channel
    profile: Profile
    t: Texts
    now: int
    status: Callable[[], Markup | None] = lambda: None
    """What to show while the work is long."""
    folder: Path | None = field(default=None, repr=False)

    @property
    def shelf(self) -> Shelf:
        return self.app.library.shelf

    @property
    def names(self) -> Names:
        return Names(self.t, self.shelf.sources)

    @property
    def user(self) -> int:
        return self.request.user

    @property
    def is_admin(self) -> bool:
        return self.user in self.app.admins

    @property
    def scratch(self) -> Path:
        """A folder that is removed when the turn ends."""
        self.app.scratch.mkdir(
            parents=True, exist_ok=True
        )  # a bot that starts clears the terminal chat's too
        self.folder = self.folder or Path(tempfile.mkdtemp(dir=self.app.scratch))
        return self.folder

    async def hunter(self) -> Hunter:
        return await self.app.scores.hunter(self.profile)

    async def reload(self) -> Hunter:
        """After a change to the user's data."""
        self.profile = await load_profile(self.app.db, self.user)
        return await self.hunter()

    def event(self, key: str) -> Event:
        """The event that a button names."""
        if key not in self.shelf.by_key:
            raise StaleButtonError
        return self.shelf.by_key[key]


def button_number(text: str, least: int = 0, most: int = 2**33) -> int:
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit() and least <= int(text) <= most):
        raise StaleButtonError
    return int(text)


def button_call(text: str) -> str:
    if not parse_call(text).valid:
        raise StaleButtonError
    return text
