"""Distances between Maidenhead locators."""

from math import asin, cos, radians, sin, sqrt
from typing import NamedTuple

_EARTH_RADIUS_KM = 6371
_SUBSQUARES_A_SIDE = 24


class _Box(NamedTuple):
    """The area that a locator names, in degrees. It is twice as wide as it is high."""

    latitude: float
    """The latitude of its centre."""
    longitude: float
    height: float


def _box_of(locator: str) -> _Box:
    def letter(position: int) -> int:
        return ord(locator[position]) - ord("A")

    west: float = -180 + 20 * letter(0) + 2 * int(locator[2])
    south: float = -90 + 10 * letter(1) + int(locator[3])
    height = 1.0
    if locator[4:]:
        height /= _SUBSQUARES_A_SIDE
        west += 2 * height * letter(4)
        south += height * letter(5)
    return _Box(latitude=south + height / 2, longitude=west + height, height=height)


def least_km(one: str, other: str) -> float:
    """Returns about how far apart the nearest points of two tidy locators are."""
    first = _box_of(one)
    second = _box_of(other)
    heights = first.height + second.height
    north_gap = max(0, abs(first.latitude - second.latitude) - heights / 2)
    east_of_centre = abs(first.longitude - second.longitude)
    east_gap = max(0, min(east_of_centre, 360 - east_of_centre) - heights)
    # Meridians are nearest at the edge of a box that faces the pole.
    narrowing = 1.0
    for box in (first, second):
        narrowing *= cos(radians(abs(box.latitude) + box.height / 2))
    haversine = sin(radians(north_gap) / 2) ** 2 + narrowing * sin(radians(east_gap) / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * asin(min(1, sqrt(haversine)))
