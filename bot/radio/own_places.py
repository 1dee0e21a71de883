"""From where a whole log was made, as far as the rules that limit the applicant's place need it."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.places import locate
from bot.radio.qso import Site

MOST_LOCATORS = 50


class OwnPlaces(NamedTuple):
    dxcc: int = 0
    """The entity from which most QSOs were made under the applicant's callsign, or 0 if there are none."""
    locators: tuple[str, ...] = ()
    """The own locators with the most QSOs, the busiest first."""


def own_places(
    callsign: str, sites: Iterable[tuple[str, Site, int]], locators: Iterable[tuple[str, int]]
) -> OwnPlaces:
    """Sums a log up. `sites` is as `usual_site` takes it, and `locators` has each with its number of QSOs."""
    home_call = parse_call(callsign).located
    by_entity: Counter[int] = Counter()
    for own_call, site, qsos in sites:
        if not own_call or parse_call(own_call).located == home_call:
            by_entity[locate(callsign, site).dxcc] += qsos
    by_locator: Counter[str] = Counter()
    for locator, qsos in locators:
        if locator:
            by_locator[locator] += qsos
    # Ties are broken by value, so that the order of the log does not matter.
    entity_of_call = locate(callsign).dxcc
    dxcc = max(by_entity, key=lambda each: (by_entity[each], each == entity_of_call, each), default=0)
    busiest = sorted(by_locator, key=lambda each: (-by_locator[each], each))
    return OwnPlaces(dxcc=dxcc, locators=tuple(busiest[:MOST_LOCATORS]))
