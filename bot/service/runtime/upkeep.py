"""What the service does unasked, and its figures for the operator."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple

from bot.rules.problems import Problem
from bot.service.events.roster_downloads import RosterDownloads
from bot.service.jobs.warm_up import warm_up
from bot.service.runtime.country_downloads import CountryDownloads
from bot.service.runtime.services import Services
from bot.service.runtime.workers import LARGE
from bot.service.scores.recounting import Recounting
from bot.service.scores.stamps import code_stamp
from bot.storage.db import upkeep
from bot.storage.files import EVERYONE
from bot.wording.names import Names
from bot.wording.texts import LANGUAGES, Texts

_MOST_WARMED = 100
_ANY_COUNTRY = 224


class Routine(NamedTuple):
    seconds: float
    work: Callable[[], Awaitable[object]]


async def _tidy(app: Services) -> None:
    await upkeep.tidy(app.db, app.now)
    await app.library.rosters.sweep(EVERYONE)
    await app.scores.store.keep_only(app.library.catalogue.events)


def routines(app: Services, *, offline: bool) -> list[Routine]:
    found = [Routine(86_400, partial(_tidy, app)), Routine(0.5, Recounting(app).run_due)]
    if not offline:
        found.append(Routine(5, RosterDownloads(app.db, app.library, app.clock).run_due))
        if app.country_url:
            found.append(Routine(5, CountryDownloads(app.db.path.parent, app.country_url, app.clock).run_due))
    return found


async def warm_workers(app: Services) -> None:
    events = app.library.catalogue.ordered(app.now)[:_MOST_WARMED]
    jobs = [partial(warm_up, events)] * app.workers.workers_for(LARGE)
    await app.workers.run_together(LARGE, jobs)


async def warm_self(app: Services) -> None:
    """Load ahead of time what the first requests would wait for."""

    def load() -> None:
        warm_up(app.library.catalogue.current(app.now))
        code_stamp()
        for lang in LANGUAGES:
            Texts(lang).prepare()
        Names(Texts("ru"), {}).country(_ANY_COUNTRY)
        _ = app.library.catalogue.index

    await asyncio.to_thread(load)


async def refresh_events(app: Services) -> dict[str, tuple[Problem, ...]]:
    """Take in what has changed. Gives the files of the events folder that do not load."""
    await app.library.refresh()
    return dict(app.library.broken)


class Figures(NamedTuple):
    counts: dict[str, int]
    broken: dict[str, tuple[Problem, ...]]


async def figures(app: Services) -> Figures:
    catalogue = app.library.catalogue
    counts = await upkeep.figures(app.db, app.now)
    counts |= {
        name: app.counters[name] for name in ("requests", "errors", "reminders", "aside", "spots", "alerts")
    }
    counts |= {
        "events": len(catalogue.events),
        "current": len(catalogue.current(app.now)),
        "rosters": len(catalogue.rosters),
    }
    return Figures(counts, dict(app.library.broken))
