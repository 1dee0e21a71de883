"""What is known of the air just now."""

import asyncio
from dataclasses import dataclass, field

from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.what_if.spot_value import SpotValue, SpotValuer
from bot.service.alerts.board import Board, Sighting
from bot.service.alerts.index import NeedsIndex
from bot.service.events.library import Library


@dataclass
class Air:
    has_cluster: bool = False
    connected: bool = False
    logger_url: str = ""
    board: Board = field(default_factory=Board)
    index: NeedsIndex = field(default_factory=NeedsIndex)
    heard: dict[Sighting, None] = field(default_factory=dict)
    """Since the alerts last looked."""
    changed: set[int] = field(default_factory=set)
    """The users whose needs are to be worked out again."""
    reopened: int = 0
    """The users, as bits, for whom all that is fresh is to be looked at again."""
    _valuer: SpotValuer | None = None
    _basis: object = None

    def hear(self, spot: Spot, now: int) -> None:
        if sighting := self.board.add(spot, now):
            self.heard[sighting] = None

    async def keep_up(self, library: Library, now: int) -> None:
        """With the events that are running. If they have changed, all that was heard is news again."""
        catalogue = library.catalogue
        running: list[Event] = [
            e for e in (library.reminding | catalogue.events).values() if e.period.holds(now)
        ]
        if (running, catalogue.rosters) == self._basis:
            return
        self._valuer = await asyncio.to_thread(SpotValuer, running, catalogue.rosters)
        self._basis = (running, catalogue.rosters)
        self.heard = dict.fromkeys(self.board.sightings.values())

    def values_of(self, sighting: Sighting, now: int) -> list[SpotValue]:
        if self._valuer and sighting.valued_by is not self._valuer:
            spot, sighting.valued_by = sighting.spot, self._valuer
            sighting.spot_values = self._valuer.of(spot.call, spot.band, spot.mode, now)
        return sighting.spot_values
