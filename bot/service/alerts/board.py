"""The stations that were spotted in the last half hour."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.modes import default_group
from bot.radio.places import locate
from bot.radio.qso import DAY
from bot.radio.spots import Spot
from bot.scoring.what_if.spot_value import SpotValue

FRESH_SECONDS, KEPT_SECONDS = 600, 1800
MOST_SIGHTINGS = 6000
_CLOCK_SLACK = 120
_SAME_SIGNAL_KHZ = 3


class AirSlot(NamedTuple):
    call: str
    band: str
    mode_group: str


@dataclass(eq=False, slots=True)
class Sighting:
    """A station on one band in one mode."""

    slot: AirSlot
    spot: Spot
    """The latest that can be believed."""
    time: int
    continents: dict[str, tuple[Spot, int]] = field(default_factory=dict)
    """The latest spot from each continent that has lately heard it, with its time."""
    spot_values: list[SpotValue] = field(default_factory=list)
    valued_by: object = None
    tried: int = 0
    """The users, as bits of the index, for whom it has been looked at."""

    def as_heard_in(self, continents: Sequence[str]) -> tuple[Spot, int]:
        heard = [self.continents[each] for each in continents if each in self.continents]
        return max(heard, key=lambda each: each[1], default=(self.spot, self.time))


def _time_of(spot: Spot, now: int) -> int:
    """A spot has no date: it is from the last 24 hours."""
    if spot.minute is None:
        return now
    age = (now + _CLOCK_SLACK - spot.minute * 60) % DAY - _CLOCK_SLACK
    return now if age < 60 else now - age


class Board:
    def __init__(self) -> None:
        self.sightings: dict[AirSlot, Sighting] = {}
        """The longest unheard first."""
        self._unconfirmed: dict[AirSlot, tuple[Spot, int]] = {}

    def _is_second_opinion(self, slot: AirSlot, spot: Spot, time: int) -> Spot | None:
        """The earlier spot, if another skimmer heard the same. One in a hundred of theirs is miscopied."""
        earlier, heard = self._unconfirmed.pop(slot, (None, 0))
        if earlier and earlier.spotter != spot.spotter and _agree(earlier, heard, spot, time):
            return earlier
        self._unconfirmed[slot] = (spot, time)
        if len(self._unconfirmed) > MOST_SIGHTINGS:
            del self._unconfirmed[next(iter(self._unconfirmed))]
        return None

    def add(self, spot: Spot, now: int) -> Sighting | None:
        """None if it is of no use, or is not to be believed yet."""
        time, slot = _time_of(spot, now), AirSlot(spot.call, spot.band, default_group(spot.mode))
        call = parse_call(spot.call)
        if spot.beacon or not spot.band or now - time > KEPT_SECONDS or not call.valid or "-" in call.base:
            return None
        held, spots = self.sightings.get(slot), [spot]
        if held and time < held.time - 60:
            return None
        if spot.gone:
            self.sightings.pop(slot, None)
            return None
        if spot.skimmer and not (held and _agree(held.spot, held.time, spot, time)):
            if (first := self._is_second_opinion(slot, spot, time)) is None:
                return None
            spots.insert(0, first)
        self.sightings.pop(slot, None)
        self.sightings[slot] = sighting = held or Sighting(slot, spot, time)
        if time - sighting.time > FRESH_SECONDS:
            sighting.tried = 0
        sighting.spot, sighting.time = spot, time
        heard = sighting.continents | {locate(each.spotter).continent: (each, time) for each in spots}
        sighting.continents = {where: its for where, its in heard.items() if time - its[1] <= FRESH_SECONDS}
        self.sweep(now)
        return sighting

    def sweep(self, now: int) -> None:
        while oldest := next(iter(self.sightings.values()), None):
            if len(self.sightings) <= MOST_SIGHTINGS and now - oldest.time <= KEPT_SECONDS:
                break
            del self.sightings[oldest.slot]


def _agree(earlier: Spot, heard: int, spot: Spot, time: int) -> bool:
    return time - heard <= FRESH_SECONDS and abs(earlier.khz - spot.khz) <= _SAME_SIGNAL_KHZ
