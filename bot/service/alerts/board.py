"""The board holds the stations that were spotted in the last half hour.

It is a dict from a slot (call, band and mode group) to a `Sighting`, which sums up all the spots of that
slot.

The trick is the order of that dict. Each new spot takes its sighting out and puts it back at the end, so the
station that has gone unheard the longest is always first. Clearing out old sightings then only has to look
at the front, and is cheap enough to do after every spot.

A person's spot is believed at once. A skimmer miscopies about one call in a hundred, so its spot waits aside
until a different skimmer reports the same signal, unless the node says that several have done so already.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.modes import default_group
from bot.radio.places import locate
from bot.radio.qso import DAY, MINUTE
from bot.radio.spots import Spot
from bot.scoring.what_if.spot_value import SpotValue

FRESH_SECONDS = 600
"""A sighting is worth an alert for this long after its latest spot."""
KEPT_SECONDS = 1800
"""A sighting stays on the board for this long after its latest spot."""
MOST_SIGHTINGS = 6000
"""A spot gives its time to the minute, so times that are closer than this cannot be told apart."""
_CLOCK_SLACK_SECONDS = 120
"""A cluster's clock may run this far ahead of ours."""
_SAME_SIGNAL_KHZ = 3


class AirSlot(NamedTuple):
    """A station on one band in one mode group."""

    call: str
    band: str
    mode_group: str
    """It is empty if the spot does not tell the mode."""


class TimedSpot(NamedTuple):
    spot: Spot
    time: int


@dataclass(eq=False, slots=True)
class Sighting:
    """All that has lately been heard of one slot. It is hashed by identity, so it can be a key."""

    slot: AirSlot
    spot: Spot
    """The latest spot that can be believed, with the district that was last given for the station."""
    time: int
    """When that spot was made."""
    continents: dict[str, TimedSpot] = field(default_factory=dict)
    """The latest spot from each continent that has lately heard the station."""
    number: int = 0
    """Sightings are numbered from 1 as they first appear, and anew when their district changes."""
    spot_values: dict[str, SpotValue] = field(default_factory=dict)
    """What the station may give in each event, by the stamp of its rules. `valuing` fills it."""
    tried: int = 0
    """The users who have been considered for an alert of this sighting, as a mask of the alert index."""

    def is_fresh(self, now: int) -> bool:
        return now - self.time <= FRESH_SECONDS

    def as_heard_in(self, continents: Sequence[str]) -> TimedSpot:
        """Returns the latest spot from one of those continents, or else the latest from anywhere."""
        spots = [self.continents[name] for name in continents if name in self.continents]
        if not spots:
            return TimedSpot(self.spot, self.time)
        latest = max(spots, key=lambda heard: heard.time)
        return latest._replace(spot=latest.spot._replace(district=self.spot.district))

    def update(self, spots: Sequence[Spot], time: int) -> None:
        """Takes in the spots that were believed at `time`. The last of them is the newest."""
        newest = spots[-1]
        if not self.is_fresh(time):
            self.tried = 0  # the station is back after a break, so it is news again
        elif self.spot.district and not newest.district:  # few spotters repeat it, and no skimmer does
            newest = newest._replace(district=self.spot.district)
        self.spot = newest
        self.time = time
        for spot in spots:
            self.continents[locate(spot.spotter).continent] = TimedSpot(spot, time)
        self.continents = {
            name: heard for name, heard in self.continents.items() if time - heard.time <= FRESH_SECONDS
        }


def _time_of(spot: Spot, now: int) -> int:
    """Returns when a spot was made. It gives a time of day and no date, so it is from the last 24 hours."""
    if spot.minute is None:
        return now
    # Without the slack, a spot from a clock that runs a minute fast would be taken for yesterday's.
    age = (now + _CLOCK_SLACK_SECONDS - spot.minute * MINUTE) % DAY - _CLOCK_SLACK_SECONDS
    if age < MINUTE:
        return now
    return now - age


def _can_be_worked(spot: Spot) -> bool:
    """Returns whether a spot names a real station on an amateur band, and not a beacon or a node."""
    call = parse_call(spot.call)
    return not spot.beacon and bool(spot.band) and call.valid and "-" not in call.base


def _is_same_signal(earlier: TimedSpot | Sighting, later: TimedSpot) -> bool:
    """Returns whether two spots of one slot are close in both time and frequency."""
    is_soon_after = later.time - earlier.time <= FRESH_SECONDS
    return is_soon_after and abs(earlier.spot.khz - later.spot.khz) <= _SAME_SIGNAL_KHZ


class Board:
    def __init__(self) -> None:
        self.sightings: dict[AirSlot, Sighting] = {}
        """The sighting that has gone unheard the longest comes first."""
        self.last_number = 0
        """The number of the newest sighting."""
        self._unconfirmed: dict[AirSlot, TimedSpot] = {}
        """The skimmers' spots that wait for a second skimmer, the oldest first."""

    def add(self, spot: Spot, now: int) -> Sighting | None:
        """Takes in a spot and returns its sighting, or None if it is of no use or not yet to be believed."""
        time = _time_of(spot, now)
        if now - time > KEPT_SECONDS or not _can_be_worked(spot):
            return None
        slot = AirSlot(spot.call, spot.band, default_group(spot.mode))
        sighting = self.sightings.get(slot)
        if sighting and time < sighting.time - MINUTE:
            return None  # it has arrived late, and the board already knows something newer
        if spot.gone:
            self.sightings.pop(slot, None)
            return None

        believed = self._believed_spots(slot, TimedSpot(spot, time))
        if not believed:
            return None
        if sighting is None:
            self.last_number += 1
            sighting = Sighting(slot, spot, time, number=self.last_number)
        earlier_district = sighting.spot.district
        sighting.update(believed, time)
        if sighting.spot.district != earlier_district:
            self._renew(sighting)
        self.sightings.pop(slot, None)  # so that it moves to the end
        self.sightings[slot] = sighting
        self.sweep(now)
        return sighting

    def _renew(self, sighting: Sighting) -> None:
        """Has a sighting valued again, and offered to everyone again, as if it had just appeared."""
        self.last_number += 1
        sighting.number = self.last_number
        sighting.spot_values.clear()
        sighting.tried = 0

    def _believed_spots(self, slot: AirSlot, new: TimedSpot) -> list[Spot]:
        """Returns the spots that `new` makes believable. If there are none, it is set aside to wait."""
        if not new.spot.skimmer or new.spot.reports > 1:
            return [new.spot]
        sighting = self.sightings.get(slot)
        if sighting and _is_same_signal(sighting, new):
            return [new.spot]
        earlier = self._unconfirmed.pop(slot, None)
        if earlier and earlier.spot.spotter != new.spot.spotter and _is_same_signal(earlier, new):
            return [earlier.spot, new.spot]

        self._unconfirmed[slot] = new
        if len(self._unconfirmed) > MOST_SIGHTINGS:
            oldest_slot = next(iter(self._unconfirmed))
            del self._unconfirmed[oldest_slot]
        return []

    def sweep(self, now: int) -> None:
        """Drops sightings from the front for as long as they are too old or too many."""
        while self.sightings:
            oldest = next(iter(self.sightings.values()))
            if len(self.sightings) <= MOST_SIGHTINGS and now - oldest.time <= KEPT_SECONDS:
                break
            del self.sightings[oldest.slot]
