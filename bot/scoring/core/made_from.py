"""Which QSOs an event's `made_from` leaves out, because of where the applicant was.

The rule speaks of a whole log, but a tally is the sum of its stations' tallies. So the place that counts is
settled beforehand, from the applicant's `Knowledge`, and each QSO is judged against it by its setup alone.
A QSO is left out only if its log shows that it was made elsewhere.
"""

from collections.abc import Iterable
from functools import lru_cache

from bot.radio.callsigns import parse_call
from bot.radio.countries import RUSSIA
from bot.radio.distances import least_km
from bot.radio.places import locate
from bot.radio.qso import Setup
from bot.rules.schema import MadeFrom
from bot.scoring.core.appraisal import Elsewhere, Status
from bot.scoring.core.facts import Knowledge

AFLOAT = 0
"""Stands for the country of an applicant who was on a ship or an aircraft."""
_SQUARE_LENGTH = 4


@lru_cache(maxsize=4096)
def _is_near_all(locator: str, others: tuple[str, ...], km: int) -> bool:
    return all(least_km(locator, other) <= km for other in others)


@lru_cache(maxsize=1024)
def _near_each_other(locators: tuple[str, ...], km: int) -> tuple[str, ...]:
    """Takes the locators in turn, and keeps each that is within `km` of all those kept before it."""
    kept: tuple[str, ...] = ()
    for locator in locators:
        if _is_near_all(locator, kept, km):
            kept += (locator,)
    return kept


class AllowedPlaces:
    """The places from which one applicant's QSOs count under one rule."""

    def __init__(self, rule: MadeFrom, knowledge: Knowledge) -> None:
        self._usual_call = parse_call(knowledge.callsign)
        self.country = 0
        """The DXCC entity from which QSOs count, or 0 if any will do."""
        if rule.one_country:
            self.country = knowledge.places.dxcc or locate(knowledge.callsign, knowledge.home).dxcc
        self._km = rule.within_km
        self._locators = _near_each_other(knowledge.places.locators, self._km) if self._km else ()

    @property
    def extent(self) -> tuple[int, tuple[str, ...]]:
        """The country and the locators that count. If they change, any QSO may be judged differently."""
        return self.country, self._locators

    def elsewhere(self, setup: Setup) -> Elsewhere | None:
        """Says where the QSOs with this setup were made, or returns None if they count."""
        if self.country:
            country = self._country_in(setup)
            if country != self.country:
                return Elsewhere(Status.OTHER_COUNTRY, home=str(self.country), place=str(country))
        if setup.locator and not _is_near_all(setup.locator, self._locators, self._km):
            home = self._locators[0][:_SQUARE_LENGTH]
            return Elsewhere(Status.TOO_FAR, home=home, place=setup.locator[:_SQUARE_LENGTH])
        return None

    def _country_in(self, setup: Setup) -> int:
        """Returns the entity that a setup shows, or the one that counts if it shows none."""
        signed = parse_call(setup.own)
        if signed.afloat:
            return AFLOAT
        place = locate(setup.own or self._usual_call.base, setup.here)
        if not place.dxcc:
            return self.country
        if setup.here.dxcc or place.region_logged:
            return place.dxcc
        if not setup.own or signed.located == self._usual_call.located:
            return self.country
        # A special call such as R100ZZ does not show in which of Russia's entities it was used.
        if place.russian and self.country in RUSSIA and not (place.region or signed.away):
            return self.country
        return place.dxcc


class SetupKinds(dict[Setup, int]):
    """Gives two setups the same number if none of some rules can tell them apart."""

    def __init__(self, rules: Iterable[MadeFrom], knowledge: Knowledge) -> None:
        self._allowed = [AllowedPlaces(rule, knowledge) for rule in rules]
        self._numbers: dict[tuple[Elsewhere | None, ...], int] = {}

    def __missing__(self, setup: Setup) -> int:
        verdicts = tuple(allowed.elsewhere(setup) for allowed in self._allowed)
        number = self[setup] = self._numbers.setdefault(verdicts, len(self._numbers))
        return number
