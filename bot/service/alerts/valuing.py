"""Works out what the stations on the board may give in each running event. It is done once for all users.

Sightings are numbered as they first appear, and `Air.valued_through` has the last number that each event has
valued. So a new event values the whole board, an old one only the new sightings, and nothing is done twice.
"""

import asyncio
import logging
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple, Self, TypeVar

from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.what_if.spot_value import SpotValue, SpotValuer
from bot.service.alerts.board import Sighting
from bot.service.runtime.budgets import EventFailedError
from bot.service.runtime.services import Services
from bot.service.scores.event_jobs import SuspendedError
from bot.service.scores.stamps import rules_stamp

log = logging.getLogger(__name__)
_T = TypeVar("_T")
_MOST_USERS_EVENTS_A_JOB = 20
_MOST_SIGHTINGS_A_JOB = 200
"""It keeps a job's result small enough to take in without holding up a request."""
_QSOS_A_SIGHTING = 20
"""Valuing one sighting takes about as long as counting so many QSOs."""
_QSOS_A_FULL_JOB = _MOST_SIGHTINGS_A_JOB * _QSOS_A_SIGHTING
_PATIENCE_SECONDS = 0.1
"""A round of alerts waits this long for the values in users' events. Later ones serve the next round."""


class _Station(NamedTuple):
    call: str
    band: str
    mode: str
    district: str

    @classmethod
    def of(cls, spot: Spot) -> Self:
        return cls(call=spot.call, band=spot.band, mode=spot.mode, district=spot.district)


def _values_of(
    stations: list[_Station], events: Sequence[Event], rosters: Mapping[str, Roster], now: int
) -> list[list[SpotValue]]:
    """Returns each station's values. Equal ones are one object, since most stations are worth the same."""
    valuer = SpotValuer(events, rosters)
    distinct: dict[SpotValue, SpotValue] = {}
    by_station = []
    for station in stations:
        values = valuer.of(station.call, station.band, station.mode, now, station.district)
        by_station.append([distinct.setdefault(value, value) for value in values])
    return by_station


def _in_batches(items: Sequence[_T], size: int) -> Iterator[Sequence[_T]]:
    for first in range(0, len(items), size):
        yield items[first : first + size]


async def _value_since(app: Services, events: Sequence[Event], after: int) -> None:
    """Values the sightings whose numbers are above `after`. Those that are worth anything are news."""
    air = app.air
    rosters = app.library.watched_rosters
    stamps = {event: rules_stamp(event, rosters) for event in events}
    last = air.board.last_number
    for stamp in stamps.values():
        air.valued_through.setdefault(stamp, after)  # the first values may be used before the last have come
    unvalued = [sighting for sighting in air.board.sightings.values() if sighting.number > after]
    for sightings in _in_batches(unvalued, _MOST_SIGHTINGS_A_JOB):
        stations = [_Station.of(sighting.spot) for sighting in sightings]
        job = partial(_values_of, stations, events, rosters, app.now)
        values = await app.scores.jobs.run(len(stations) * _QSOS_A_SIGHTING, events, job)
        for sighting, spot_values in zip(sightings, values, strict=True):
            _take_in(app, sighting, {stamps[value.event]: value for value in spot_values})
    air.valued_through.update(dict.fromkeys(stamps.values(), last))


def _take_in(app: Services, sighting: Sighting, values_by_stamp: dict[str, SpotValue]) -> None:
    if values_by_stamp:
        sighting.spot_values.update(values_by_stamp)
        app.air.heard[sighting] = None


def _behind(app: Services, events: Iterable[Event]) -> dict[int, list[Event]]:
    """Returns the events that have not valued every sighting, by the number of the last that they have."""
    rosters = app.library.watched_rosters
    behind = defaultdict(list)
    for event in events:
        last_valued = app.air.valued_through.get(rules_stamp(event, rosters), 0)
        if last_valued < app.air.board.last_number:
            behind[last_valued].append(event)
    return behind


def running_events(app: Services) -> list[Event]:
    """Returns the events that are running, both everyone's and users'."""
    now = app.now
    return [event for event in app.library.watched_events() if event.period.holds(now)]


async def value_in_shared(app: Services) -> None:
    """Brings the values in everyone's events up to date, and lets those in ended or changed events lapse."""
    air = app.air
    async with air.valuing:
        running = running_events(app)
        rosters = app.library.watched_rosters
        stamps = {rules_stamp(event, rosters) for event in running}
        for lapsed in air.valued_through.keys() - stamps:
            del air.valued_through[lapsed]
        for after, events in _behind(app, filter(app.scores.jobs.is_shared, running)).items():
            await _value_since(app, events, after)


async def value_in_users_events(app: Services, events: Iterable[Event]) -> None:
    """Brings the values in some users' events up to date. Raises SuspendedError."""
    for after, behind in _behind(app, events).items():
        for batch in _in_batches(behind, _MOST_USERS_EVENTS_A_JOB):
            await _value_since(app, batch, after)


class BackgroundValuing:
    """Values spots in the users' events that somebody has alerts for. Alerts do not wait for a slow one."""

    def __init__(self, app: Services) -> None:
        self._app = app
        self._tasks: dict[bool, asyncio.Task[None]] = {}
        """The task for the costly events is under True, and the one for the rest under False."""

    async def keep_up(self) -> None:
        """Starts on what is new, and waits a moment for the events that are not costly."""
        app = self._app
        by_cost = defaultdict(list)
        for event in app.scores.jobs.unshared(running_events(app)):
            if app.air.index.is_chased(event):
                by_cost[app.workers.budgeted.is_costly(event.rules.id, _QSOS_A_FULL_JOB)].append(event)
        for is_costly, events in by_cost.items():
            if is_costly not in self._tasks or self._tasks[is_costly].done():
                self._tasks[is_costly] = asyncio.create_task(self._value(events))
                if not is_costly:
                    await asyncio.wait([self._tasks[is_costly]], timeout=_PATIENCE_SECONDS)

    async def _value(self, events: list[Event]) -> None:
        try:
            with suppress(SuspendedError, EventFailedError):  # the next round goes on without that event
                await value_in_users_events(self._app, events)
        except Exception:
            log.exception("Spots could not be valued in users' events")

    async def stop(self) -> None:
        for task in self._tasks.values():
            task.cancel()
        await asyncio.gather(*self._tasks.values(), return_exceptions=True)
