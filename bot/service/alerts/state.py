"""What is known of the air just now."""

import asyncio
from dataclasses import dataclass, field

from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.what_if.spot_value import Appeal, Appeals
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
    _appeals: Appeals | None = None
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
        self._appeals = await asyncio.to_thread(Appeals, running, catalogue.rosters)
        self._basis = (running, catalogue.rosters)
        self.heard = dict.fromkeys(self.board.sightings.values())

    def appeals_of(self, sighting: Sighting, now: int) -> list[Appeal]:
        if self._appeals and sighting.appraised_by is not self._appeals:
            spot, sighting.appraised_by = sighting.spot, self._appeals
            sighting.appeals = self._appeals.of(spot.call, spot.band, spot.mode, now)
        return sighting.appeals
