"""What a hunter may see of a cross-check. It has no time and no call from a station's log."""

from typing import NamedTuple

from bot.matching.cross_check import Finding
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.rules.scalars import Number


class Outcome(NamedTuple):
    """What the stations' logs say of one of the hunter's own QSOs."""

    qso: Qso
    finding: Finding
    differs_in: str
    theirs: str
    """The band or the mode that the station has logged, if that is what differs."""
    accepted: bool | None
    """What the event's owner has decided about a QSO that is not found. It is None if nothing."""


class Held(NamedTuple):
    """A QSO that a station has logged with the hunter."""

    day: int
    """The start of its UTC day."""
    station: str
    band: str
    mode: str


class Found(NamedTuple):
    unit: Unit
    """What the three figures count. It is points, unless the event has none."""
    own_points: Number
    found_points: Number
    """The points of the hunter's QSOs that the stations' logs have too."""
    held_points: Number
    """The points of all that the stations' logs hold for the hunter."""
    outcomes: list[Outcome]
    unclaimed: list[Held]
    """The QSOs that the hunter's own log lacks."""
    earns_award: bool
    is_activator: bool
    """Whether the user is one of the event's own stations, as any call is whose log the event has."""
    other_calls: list[str]
    """The user's other calls that the stations have logged. A diploma rests on one call alone."""
