"""Opens and closes the long-lived parts that all requests share: the database, library and workers."""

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
from typing import NamedTuple
from weakref import WeakValueDictionary

from bot.radio.countries import shipped_country_file
from bot.scoring.what_if.question import Question
from bot.service.alerts.state import Air
from bot.service.events.library import Library
from bot.service.events.roster_store import RosterStore
from bot.service.events.users_files import UsersFiles
from bot.service.runtime.country_choice import use_country_file, use_newest_country_file
from bot.service.runtime.limits import Limits
from bot.service.runtime.workers import Workers
from bot.service.scores.tallies import Scores
from bot.service.user.erasing import Erasures
from bot.storage.db.database import FILE_NAME, Database, open_database
from bot.storage.db.opening import RESTORE, naming_file, refuse_if_emptied
from bot.storage.qsos.undo import join_migrated
from bot.storage.tallies import open_tallies
from bot.storage.users import users_pending

log = logging.getLogger(__name__)
SCRATCH_FOLDER = "scratch"


@dataclass
class Reach:
    """Says which chats the bot cannot write to."""

    bot: int = 1
    """The bot's Telegram id. A chat that has blocked one bot has not blocked another."""
    paused: set[int] = field(default_factory=set)
    """The chats that have blocked or removed the bot."""
    returns: int = 0
    """It rises whenever a chat comes back or moves, so that the sender looks for reminders owed to it."""


class RecentQuestion(NamedTuple):
    question: Question
    until: int
    """Up to this time, a follow-up is taken to be about the question."""


class RecentSubject(NamedTuple):
    """The event that a user was last shown."""

    event_id: str
    """It is empty if they were shown something else, which `verb` then names."""
    verb: str
    """The command that showed it."""
    until: int


@dataclass(frozen=True)
class Services:
    """All that outlives a request. The code calls it `app`."""

    db: Database
    library: Library
    workers: Workers
    scores: Scores
    scratch: Path
    """This process's folder for temporary files."""
    admins: frozenset[int]
    clock: Callable[[], float]
    started: float
    limits: Limits = field(default_factory=Limits)
    counters: Counter[str] = field(default_factory=Counter)
    """How many requests, errors, alerts and so on there have been since the start."""
    country_url: str = ""
    """Where a newer country file is published. None is fetched if it is empty."""
    air: Air = field(default_factory=Air)
    _turns: WeakValueDictionary[int, asyncio.Lock] = field(default_factory=WeakValueDictionary)
    """Each user's lock. It lives only for as long as somebody holds it or waits for it."""
    reach: Reach = field(default_factory=Reach)
    recent_questions: dict[int, RecentQuestion] = field(default_factory=dict)
    """What each user last asked about a station, the oldest first."""
    recent_subjects: dict[int, RecentSubject] = field(default_factory=dict)
    """What each user was last shown, the oldest first."""

    @cached_property
    def erasures(self) -> Erasures:
        return Erasures(self.db, self.scores, self.library.rosters, self.library.notices)

    def turn_of(self, user: int) -> asyncio.Lock:
        """Returns the lock that anything which may change the user's data must hold."""
        return self._turns.setdefault(user, asyncio.Lock())

    @property
    def now(self) -> int:
        return int(self.clock())


async def _open_database(stack: AsyncExitStack, path: Path) -> Database:
    """Opens the main database, and finishes the upgrade of the QSOs that a migration has left pending."""
    refuse_if_emptied(path)
    with naming_file(path, RESTORE):
        db = await stack.enter_async_context(open_database(path))
    users = await users_pending(db, "join")
    if users:
        log.info("Upgrading the stored QSOs of %d users", len(users))
    for user in users:
        await asyncio.to_thread(join_migrated, path, user)
    return db


@asynccontextmanager
async def open_services(
    data_dir: Path,
    events_dir: Path | None = None,
    admins: frozenset[int] = frozenset(),
    clock: Callable[[], float] = time.time,
    country_url: str = "",
) -> AsyncIterator[Services]:
    """Opens the services on a data folder, which is made if need be, and closes them in reverse order."""
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    (data_dir / SCRATCH_FOLDER).mkdir(exist_ok=True)
    await asyncio.to_thread(use_newest_country_file, data_dir)
    async with AsyncExitStack() as stack:
        # The choice of a country file holds for the whole process, so it is undone at the end.
        stack.callback(use_country_file, shipped_country_file())
        db_path = data_dir / FILE_NAME
        db = await _open_database(stack, db_path)
        tally_store = await stack.enter_async_context(open_tallies(data_dir))
        scratch = Path(tempfile.mkdtemp(dir=data_dir / SCRATCH_FOLDER))
        stack.callback(shutil.rmtree, scratch, ignore_errors=True)
        workers = Workers()
        stack.push_async_callback(workers.close)
        library = Library(db, events_dir, clock, RosterStore(db, workers), UsersFiles(workers))
        scores = Scores(db, library, workers, tally_store, scratch)
        stack.push_async_callback(scores.close)
        with naming_file(db_path, RESTORE):
            await library.refresh()

        app = Services(
            db=db,
            library=library,
            workers=workers,
            scores=scores,
            scratch=scratch,
            admins=admins,
            clock=clock,
            started=clock(),
            country_url=country_url,
        )
        stack.push_async_callback(app.erasures.close)
        app.erasures.resume()
        yield app
