"""What is known of the air just now."""

import asyncio
from dataclasses import dataclass, field

from bot.radio.spots import Spot
from bot.scoring.what_if.spot_value import SpotValue, SpotValuer
from bot.service.alerts.board import Board, Sighting
from bot.service.alerts.index import NeedsIndex
from bot.service.events.library import Library
from bot.service.scores.stamps import events_stamp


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
    """The users who have changed their data, and whose needs are to be checked at once."""
    to_check: set[int] = field(default_factory=set)
    """The users whose needs may rest on old rules. They wait until nobody is in `changed`."""
    checked_rules: dict[str, str] = field(default_factory=dict)
    """By event id, the stamp of its rules when its users were last put into `to_check`."""
    reopened: int = 0
    """The users, as bits, for whom all that is fresh is to be looked at again."""
    _valuer: SpotValuer | None = None
    _valuer_stamp: str = ""

    def hear(self, spot: Spot, now: int) -> None:
        if sighting := self.board.add(spot, now):
            self.heard[sighting] = None

    async def keep_up(self, library: Library, now: int) -> None:
        """With the events that are running. If they have changed, all that was heard is news again."""
        running = [event for event in library.watched_events() if event.period.holds(now)]
        rosters = library.catalogue.rosters
        stamp = events_stamp(running, rosters)
        if stamp == self._valuer_stamp:
            return
        self._valuer = await asyncio.to_thread(SpotValuer, running, rosters)
        self._valuer_stamp = stamp
        self.heard = dict.fromkeys(self.board.sightings.values())

    def values_of(self, sighting: Sighting, now: int) -> list[SpotValue]:
        if self._valuer and sighting.valued_by is not self._valuer:
            spot, sighting.valued_by = sighting.spot, self._valuer
            sighting.spot_values = self._valuer.of(spot.call, spot.band, spot.mode, now)
        return sighting.spot_values
