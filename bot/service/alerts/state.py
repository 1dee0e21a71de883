"""The state that the cluster feed, the alerts and the users' requests share. It is kept in memory only."""

import asyncio
from dataclasses import dataclass, field

from bot.radio.spots import Spot
from bot.scoring.what_if.spot_value import SpotValue
from bot.service.alerts.board import Board, Sighting
from bot.service.alerts.index import NeedsIndex


@dataclass
class Air:
    """Holds who is on the air, who wants alerts, and what has changed since the alerts last looked."""

    has_cluster: bool = False
    """Whether the operator has set up a DX cluster."""
    connected: bool = False
    """Whether the bot is logged in to a node of that cluster just now."""
    logger_url: str = ""
    """The address to which users' loggers send QSOs. It is empty if the operator has set none."""
    board: Board = field(default_factory=Board)
    index: NeedsIndex = field(default_factory=NeedsIndex)
    heard: dict[Sighting, None] = field(default_factory=dict)
    """The sightings that were spotted since the chooser last looked. The dict serves as an ordered set."""
    changed: set[int] = field(default_factory=set)
    """The users who have changed their data, and whose needs are to be checked at once."""
    to_check: set[int] = field(default_factory=set)
    """The users whose needs may rest on old rules. They wait until nobody is in `changed`."""
    checked_rules: dict[str, str] = field(default_factory=dict)
    """By event id, the stamp of its rules when its users were last put into `to_check`."""
    reopened: int = 0
    """The mask of the users with new settings or needs, for whom every fresh sighting is news again."""
    valued_through: dict[str, int] = field(default_factory=dict)
    """By the stamp of a running event's rules, the number of the last sighting that it has valued."""
    valuing: asyncio.Lock = field(default_factory=asyncio.Lock)
    """It is held while sightings are valued in everyone's events."""

    def hear(self, spot: Spot, now: int) -> None:
        """Puts a spot on the board, and queues its sighting for the chooser."""
        if sighting := self.board.add(spot, now):
            self.heard[sighting] = None

    def values_of(self, sighting: Sighting) -> list[SpotValue]:
        """Returns what a sighting may give in each running event that has valued it."""
        return [value for stamp, value in sighting.spot_values.items() if stamp in self.valued_through]
