"""Looks after a running bot: its regular background work, its warm-up, and its figures for the operator."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple

from bot.parsing.gazetteer import gazetteer
from bot.parsing.intents import asks_for_something
from bot.radio.qso import DAY
from bot.rules.problems import Problem
from bot.service.club import log_upkeep
from bot.service.events.roster_downloads import RosterDownloads
from bot.service.jobs.warm_up import warm_up
from bot.service.runtime.country_downloads import CountryDownloads
from bot.service.runtime.services import Services
from bot.service.runtime.workers import LARGE
from bot.service.scores.recounting import Recounting
from bot.service.scores.stamps import code_stamp
from bot.storage import event_notices, user_events
from bot.storage.db import upkeep
from bot.storage.files import EVERYONE
from bot.wording.names import Names
from bot.wording.texts import LANGUAGES, Texts

_RECOUNT_SECONDS = 0.5
_DOWNLOAD_SECONDS = 5
"""How often the downloads check whether one of them is due."""
_MOST_WARMED_EVENTS = 100
_ANY_COUNTRY = 224
"""Asking for the name of one DXCC entity loads the names of all."""
_COUNTERS = ("requests", "errors", "reminders", "aside", "spots", "alerts")


class Routine(NamedTuple):
    """Work that is to be done again every so many seconds."""

    seconds: float
    work: Callable[[], Awaitable[object]]


class Figures(NamedTuple):
    """What an admin is shown of the bot's state."""

    counts: dict[str, int]
    broken: dict[str, tuple[Problem, ...]]
    """The problems of each file in the events folder that does not load."""


async def _tidy(app: Services) -> None:
    """Removes expired rows, unused roster indexes, and the tallies of all but the shared events."""
    await upkeep.tidy(app.db, app.now)
    await event_notices.tidy(app.db, app.now)
    await log_upkeep.tidy(app)
    await app.library.rosters.sweep(EVERYONE)
    await app.scores.store.keep_only(app.library.catalogue.events)


def routines(app: Services, *, offline: bool) -> list[Routine]:
    """Returns the work that a running bot is to repeat. An offline one downloads nothing."""
    local = [Routine(DAY, partial(_tidy, app)), Routine(_RECOUNT_SECONDS, Recounting(app).run_due)]
    if offline:
        return local
    roster_downloads = RosterDownloads(app.db, app.library, app.clock)
    downloads = [Routine(_DOWNLOAD_SECONDS, roster_downloads.run_due)]
    if app.country_url:
        country_downloads = CountryDownloads(app.db.path.parent, app.country_url, app.clock)
        downloads.append(Routine(_DOWNLOAD_SECONDS, country_downloads.run_due))
    return local + downloads


async def warm_workers(app: Services) -> None:
    """Starts as many worker processes as a large log takes, and has each load the nearest events.

    One more is started for users' events, if there are any.
    """
    events = app.library.catalogue.ordered(app.now)[:_MOST_WARMED_EVENTS]
    jobs = [partial(warm_up, events) for _ in range(app.workers.workers_for(LARGE))]
    await app.workers.run_together(LARGE, jobs)
    if await user_events.exist(app.db):
        app.workers.budgeted.start()


async def warm_self(app: Services) -> None:
    """Fills this process's caches ahead of time, so that the first requests need not wait for them."""

    def load() -> None:
        warm_up(app.library.catalogue.current(app.now))
        code_stamp()
        asks_for_something("")  # it loads the phrases
        gazetteer()
        for lang in LANGUAGES:
            Texts(lang).prepare()
        Names(Texts("ru"), {}).country(_ANY_COUNTRY)
        _ = app.library.catalogue.index  # it is built on first use

    await asyncio.to_thread(load)


async def refresh_events(app: Services) -> dict[str, tuple[Problem, ...]]:
    """Takes in changed events, and returns the problems of the folder's files that do not load."""
    await app.library.refresh()
    return dict(app.library.broken)


async def figures(app: Services) -> Figures:
    """Gathers the counts of the database, of the bot's work since its start, and of the catalogue."""
    catalogue = app.library.catalogue
    counts = await upkeep.figures(app.db, app.now)
    for name in _COUNTERS:
        counts[name] = app.counters[name]
    counts["events"] = len(catalogue.events)
    counts["current"] = len(catalogue.current(app.now))
    counts["rosters"] = len(catalogue.rosters)
    return Figures(counts=counts, broken=dict(app.library.broken))
