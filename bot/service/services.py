"""What the conversation works with, opened and closed together."""

import shutil
import tempfile
import time
from collections import Counter
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from pathlib import Path

from bot.service.library import Library
from bot.service.limits import Limits
from bot.service.roster_store import RosterStore
from bot.service.scores import Scores
from bot.service.workers import Workers
from bot.storage.database import FILE_NAME, Database, open_database

SCRATCH_FOLDER = "scratch"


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

    @property
    def now(self) -> int:
        return int(self.clock())


@asynccontextmanager
async def open_services(
    data_dir: Path,
    events_dir: Path | None = None,
    admins: frozenset[int] = frozenset(),
    clock: Callable[[], float] = time.time,
) -> AsyncIterator[Services]:
    data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    (data_dir / SCRATCH_FOLDER).mkdir(exist_ok=True)
    async with open_database(data_dir / FILE_NAME) as db:
        workers = Workers()
        library = Library(db, events_dir, clock, RosterStore(db, workers))
        scratch = Path(tempfile.mkdtemp(dir=data_dir / SCRATCH_FOLDER))
        try:
            await library.refresh()
            yield Services(
                db, library, workers, Scores(db, library, workers), scratch, admins, clock, clock()
            )
        finally:
            await workers.close()
            shutil.rmtree(scratch, ignore_errors=True)
