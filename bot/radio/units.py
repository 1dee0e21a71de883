"""What an award can count. `Unit` has one row for each, and other code asks the row for its traits.

A few units also have special cases, such as a nicer name, in `extents`, `prospects`, `collection` and
`wording/credits`. A new unit needs none of those. CONTRIBUTING.md lists the steps that it does need.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Self

from bot.radio import credits
from bot.radio.countries import rests_on_country_file
from bot.radio.credits import Location
from bot.radio.lists import WAE_COUNTRIES
from bot.radio.qso import Qso
from bot.radio.regions import REGIONS


@dataclass(frozen=True)
class Traits:
    """How a unit is counted. A unit of places has either `of_location` or `of_qso`."""

    of_location: Callable[[Location], str] | None = None
    """Finds the credit from where the station is."""
    of_qso: Callable[[Qso], str] | None = None
    """Finds the credit from the QSO's own fields."""
    all_of_qso: Callable[[Qso], list[str]] | None = None
    """Finds all the credits, if one QSO can give several. `of_qso` then finds the first."""
    listing: Callable[[], Iterable[str]] = tuple
    """Lists all the credits that exist today. It lists none if there is no such list."""
    is_sum: bool = False
    """True if the QSOs' amounts are added up, and false if different credits are counted."""
    fills_slots: bool = False
    """True if any QSO that is no repeat adds to it, whatever its place, band, mode or day."""
    goes_by_groups: bool = False
    """True if a QSO's credits depend on which of the event's groups its station is in."""
    is_country: bool = False
    """True if a credit is a DXCC number, or the prefix of a part of an entity."""
    told_by_station: bool = False
    """True if a callsign does not show the credit, so that a user may type it after the call."""
    plentiful: bool = False
    """True if there are so many that a new one is no news, unless the user follows the award."""
    minor: bool = False
    """True if a short answer names one only when it is new altogether, and not just on that band."""
    plannable: bool = False
    """True if /next plans QSOs for it in an event with points. Otherwise it lists what is missing."""
    merit: float = 0.02
    """What a new credit weighs when stations are ranked, where 1 is a whole award."""


_PLAIN = Traits()


class Unit(StrEnum):
    """A unit is its own key in event files, in JSON and in the names of messages."""

    traits: Traits

    def __new__(cls, key: str, traits: Traits = _PLAIN) -> Self:
        unit = str.__new__(cls, key)
        unit._value_ = key
        unit.traits = traits
        return unit

    POINTS = "points", Traits(is_sum=True, fills_slots=True)
    QSOS = "qsos", Traits(is_sum=True, fills_slots=True)
    STATIONS = "stations", Traits(fills_slots=True)
    REGIONS = "regions", Traits(credits.region, listing=REGIONS.keys, plannable=True, merit=0.04)
    DISTRICTS = (
        "districts",
        Traits(
            credits.district,
            listing=credits.all_districts,
            told_by_station=True,
            plentiful=True,
            plannable=True,
        ),
    )
    COUNTRIES = (
        "countries",
        Traits(credits.country, listing=credits.all_countries, is_country=True, plannable=True, merit=0.1),
    )
    CURRENT_COUNTRIES = (
        "current_countries",
        Traits(credits.current_country, listing=credits.all_countries, is_country=True),
    )
    CQ_COUNTRIES = (
        "cq_countries",
        Traits(credits.cq_country, listing=credits.all_cq_countries, is_country=True),
    )
    WAE_COUNTRIES = (
        "wae_countries",
        Traits(credits.wae_country, listing=lambda: WAE_COUNTRIES, is_country=True),
    )
    ZONES = "zones", Traits(credits.zone, listing=credits.all_zones, plannable=True, merit=0.1)
    CONTINENTS = (
        "continents",
        Traits(credits.continent, listing=lambda: credits.INHABITED_CONTINENTS, minor=True),
    )
    STATES = (
        "states",
        Traits(credits.us_state, listing=credits.all_us_states, told_by_station=True, merit=0.04),
    )
    SUBDIVISIONS = "subdivisions", Traits(credits.subdivision, listing=credits.all_subdivisions)
    PREFIXES = "prefixes", Traits(of_qso=credits.prefix, plentiful=True, minor=True, merit=0.002)
    CALL_DISTRICTS = "call_districts", Traits(of_qso=credits.call_district)
    SQUARES = (
        "squares",
        Traits(of_qso=credits.square, all_of_qso=credits.squares, told_by_station=True, plentiful=True),
    )
    # The scorer finds the credits of these five, because they depend on the event's groups and time zone.
    BANDS = "bands"
    MODES = "modes"
    DAYS = "days"
    GROUPS = "groups", Traits(goes_by_groups=True)
    LETTERS = "letters", Traits(goes_by_groups=True)

    @property
    def is_place(self) -> bool:
        return bool(self.traits.of_location or self.traits.of_qso)

    def credit_at(self, location: Location) -> str:
        """Returns the credit that all QSOs from a location give. It is empty if the location cannot tell."""
        if self not in location.credits:
            find = self.traits.of_location
            location.credits[self] = find(location) if find else ""
        return location.credits[self]

    def credit_of(self, qso: Qso, location: Location) -> str:
        """Returns the credit that a QSO gives in a unit of places: a name, an empty string or `UNKNOWN`."""
        if self.traits.of_qso:
            return self.traits.of_qso(qso)
        return self.credit_at(location)

    def credits_of(self, qso: Qso, location: Location) -> list[str]:
        """Returns all that a QSO gives, each as `credit_of` does. A station on a line gives two squares."""
        if self.traits.all_of_qso:
            return self.traits.all_of_qso(qso)
        return [self.credit_of(qso, location)]


PLACE_UNITS = tuple(unit for unit in Unit if unit.is_place)


@rests_on_country_file
@cache
def every(unit: Unit) -> tuple[str, ...]:
    """Returns all the credits of a unit that exist today, or none if the unit has no list."""
    return tuple(unit.traits.listing())
