"""What the service works with, opened and closed together."""

import asyncio
import logging
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from weakref import WeakValueDictionary

from bot.radio.countries import shipped_country_file
from bot.scoring.what_if.question import Question
from bot.service.alerts.state import Air
from bot.service.events.library import Library
from bot.service.events.roster_store import RosterStore
from bot.service.runtime.country_choice import use_country_file, use_newest_country_file
from bot.service.runtime.limits import Limits
from bot.service.runtime.workers import Workers
from bot.service.scores.tallies import Scores
from bot.service.user.erasing import Erasures
from bot.storage.db.database import FILE_NAME, Database, open_database
from bot.storage.db.opening import RESTORE, blaming, refuse_if_emptied
from bot.storage.qsos.undo import join_migrated
from bot.storage.tallies import open_tallies
from bot.storage.users import users_pending

log = logging.getLogger(__name__)
SCRATCH_FOLDER = "scratch"


@dataclass
class Reach:
    """Which chats have blocked or removed the bot."""

    bot: int = 1
    paused: set[int] = field(default_factory=set)
    returns: int = 0
    """Rises whenever one comes back, or moves: it may be owed something."""


@dataclass(frozen=True)
class Services:
    db: Database
    library: Library
    workers: Workers
    scores: Scores
    scratch: Path
    admins: frozenset[int]
    clock: Callable[[], float]
    started: float
    limits: Limits = field(default_factory=Limits)
    counters: Counter[str] = field(default_factory=Counter)
    country_url: str = ""
    """Where a newer country file is published; none is fetched if it is empty."""
    air: Air = field(default_factory=Air)
    _turns: WeakValueDictionary[int, asyncio.Lock] = field(default_factory=WeakValueDictionary)
    reach: Reach = field(default_factory=Reach)
    recent_questions: dict[int, tuple[Question, int]] = field(default_factory=dict)
    """By user: what they last asked, and until when it is meant."""

    @cached_property
    def erasures(self) -> Erasures:
        return Erasures(self.db, self.scores, self.library.rosters)

    def turn_of(self, user: int) -> asyncio.Lock:
        """Held by whichever way in may change the user's data."""
        return self._turns.setdefault(user, asyncio.Lock())

    @property
    def now(self) -> int:
        return int(self.clock())


@asynccontextmanager
async def open_services(
    data_dir: Path,
    events_dir: Path | None = None,
    admins: frozenset[int] = frozenset(),
    clock: Callable[[], float] = time.time,
    country_url: str = "",
) -> AsyncIterator[Services]:
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    (data_dir / SCRATCH_FOLDER).mkdir(exist_ok=True)
    await asyncio.to_thread(use_newest_country_file, data_dir)
    async with AsyncExitStack() as stack:
        stack.callback(use_country_file, shipped_country_file())
        refuse_if_emptied(path := data_dir / FILE_NAME)
        with blaming(path, RESTORE):
            db = await stack.enter_async_context(open_database(path))
        if migrated := await users_pending(db, "join"):
            log.info("Upgrading the stored QSOs of %d users", len(migrated))
        for user in migrated:
            await asyncio.to_thread(join_migrated, path, user)
        tallies = await stack.enter_async_context(open_tallies(data_dir))
        scratch = Path(tempfile.mkdtemp(dir=data_dir / SCRATCH_FOLDER))
        stack.callback(shutil.rmtree, scratch, ignore_errors=True)
        stack.push_async_callback((workers := Workers()).close)
        library = Library(db, events_dir, clock, RosterStore(db, workers))
        stack.push_async_callback((scores := Scores(db, library, workers, tallies, scratch)).close)
        with blaming(path, RESTORE):
            await library.refresh()
        app = Services(db, library, workers, scores, scratch, admins, clock, clock(), country_url=country_url)
        stack.push_async_callback(app.erasures.close)
        app.erasures.resume()
        yield app
