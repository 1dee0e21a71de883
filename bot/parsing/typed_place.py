"""Reads a place or a time zone that a user has typed."""

import re
from collections.abc import Iterable, Iterator

from bot.parsing.days import MOSCOW_HOURS
from bot.radio.cities import CITIES, City, city_id
from bot.radio.fact import About, Fact
from bot.radio.regions import current_district, current_region, district_in, find_regions
from bot.rules.event import Event
from bot.rules.scalars import find_zone, zone_names

_LONGEST_QUOTED_TEXT = 40
_MOST_OFFSET_HOURS = 14
_UTC_OFFSET = re.compile(
    r"(?:UTC|GMT)?\s*(?P<sign>[-+−]?)\s*(?P<hours>[0-9]{1,2})(?::(?P<minutes>[0-5][0-9]))?", re.I
)
_MOSCOW_OFFSET = re.compile(r"(?:мск|msk)\s*([-+][0-9])", re.I)


class NoSuchPlaceError(Exception):
    """A text names no region, or several. `choices` has the codes of those that it may mean."""

    def __init__(self, text: str, choices: list[str]) -> None:
        super().__init__(text)
        self.text = text[:_LONGEST_QUOTED_TEXT]
        self.choices = choices


def typed_region(text: str) -> str:
    """Returns the code of the one Russian region that a text names. Raises NoSuchPlaceError."""
    regions = find_regions(text)
    if len(regions) != 1:
        raise NoSuchPlaceError(text, [region.code for region in regions])
    return regions[0].code


def _district_facts(text: str) -> list[Fact]:
    """Returns the region and the district that an RDA code stands for today, or nothing for another text."""
    if len(text) > len("MO-05"):
        return []
    district = current_district(district_in(text))
    if not district:
        return []
    region = current_region(district[:2])
    if not region:
        return []
    return [Fact.of(About.REGION, region), Fact.of(About.DISTRICT, region + district[2:])]


def _known_cities(events: Iterable[Event]) -> Iterator[City]:
    yield from CITIES.values()
    for event in events:
        for group in event.rules.stations.values():
            yield from group.towns


def typed_city(text: str, events: Iterable[Event]) -> list[Fact]:
    """Returns the facts that a city or an RDA district makes true, or none if the city is not known."""
    if facts := _district_facts(text):
        return facts
    typed_id = city_id(text)
    for city in _known_cities(events):
        if typed_id in (city.id, city_id(city.en), city_id(city.ru)):
            in_region = Fact.of(About.REGION, city.region)
            if city.whole_region:
                return [in_region]
            return [in_region, Fact.of(About.CITY, city.id)]
    return []


def typed_place(text: str, events: Iterable[Event]) -> list[Fact]:
    """Returns the facts that a city, a district or a region makes true. Raises NoSuchPlaceError."""
    return typed_city(text, events) or [Fact.of(About.REGION, typed_region(text))]


def _zone_at_offset(offset: re.Match[str]) -> str | None:
    hours = int(offset["hours"])
    minutes = int(offset["minutes"] or 0)
    if hours > _MOST_OFFSET_HOURS:
        return None
    if hours == 0 and minutes == 0:
        return "UTC"
    sign = "+" if offset["sign"] in ("", "+") else "-"
    return f"UTC{sign}{hours:02}:{minutes:02}"


def _zone_of_city(name: str) -> str | None:
    typed_id = city_id(name)
    if not typed_id:
        return None
    for zone in zone_names():
        city = zone.split("/")[-1]
        if city_id(city) == typed_id:
            return zone
    return None


def typed_zone(text: str) -> str | None:
    """Turns `Europe/Moscow`, `Moscow`, `МСК` or `+3` into a name for `texts.zone_of`, if it is a zone."""
    if match := _MOSCOW_OFFSET.fullmatch(text):
        text = f"+{MOSCOW_HOURS + int(match[1])}"
    if match := _UTC_OFFSET.fullmatch(text):
        return _zone_at_offset(match)
    if text.lower() in ("мск", "москва"):
        text = "MSK"
    name = text.replace(" ", "_")
    return find_zone(name) or _zone_of_city(name)
