"""A typed place or time zone."""

import re
from collections.abc import Iterable

from bot.radio.cities import CITIES, city_id
from bot.radio.fact import About, Fact
from bot.radio.regions import current_district, current_region, district_in, find_regions
from bot.rules.event import Event
from bot.rules.scalars import find_zone, zone_names

_MOSCOW_HOURS = 3
_OFFSET = re.compile(r"(?:UTC|GMT)?\s*([-+−]?)\s*([0-9]{1,2})(?::([0-5][0-9]))?", re.I)


class NoSuchPlaceError(Exception):
    def __init__(self, text: str, choices: list[str]) -> None:
        super().__init__(text)
        self.text, self.choices = text[:40], choices


def typed_region(text: str) -> str:
    found = find_regions(text)
    if len(found) != 1:
        raise NoSuchPlaceError(text, [region.code for region in found])
    return found[0].code


def typed_city(text: str, events: Iterable[Event]) -> list[Fact]:
    """The facts that a city or an RDA district makes true; none if no event knows the city."""
    if len(text) <= 5 and (district := current_district(district_in(text))) and current_region(district[:2]):
        region = current_region(district[:2])
        return [Fact.of(About.REGION, region), Fact.of(About.DISTRICT, region + district[2:])]
    towns = (city for event in events for group in event.rules.stations.values() for city in group.towns)
    for city in (*CITIES.values(), *towns):
        if city_id(text) in (city.id, city_id(city.en), city_id(city.ru)):
            within = Fact.of(About.REGION, city.region)
            return [within] if city.whole_region else [within, Fact.of(About.CITY, city.id)]
    return []


def typed_place(text: str, events: Iterable[Event]) -> list[Fact]:
    """Raises NoSuchPlaceError."""
    return typed_city(text, events) or [Fact.of(About.REGION, typed_region(text))]


def typed_zone(text: str) -> str | None:
    """`Europe/Moscow`, `Moscow`, `МСК` or `+3`, as a name for `texts.zone_of`."""
    if match := re.fullmatch(r"(?:мск|msk)\s*([-+][0-9])", text, re.I):
        text = f"+{_MOSCOW_HOURS + int(match[1])}"
    if match := _OFFSET.fullmatch(text):
        hours, minutes = int(match[2]), int(match[3] or 0)
        sign = "+" if match[1] in ("", "+") else "-"
        return None if hours > 14 else f"UTC{sign}{hours:02}:{minutes:02}" if hours or minutes else "UTC"
    name = {"мск": "MSK", "москва": "MSK"}.get(text.lower(), text).replace(" ", "_")
    by_city = (zone for zone in zone_names() if city_id(zone.rpartition("/")[2]) == city_id(name) != "")
    return find_zone(name) or next(by_city, None)
