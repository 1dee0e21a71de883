"""Finds the places, kinds of credit, bands and modes that a sentence names."""

import re
from typing import NamedTuple

from bot.parsing.whereabouts import district_named
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit

_DISTRICT = re.compile(r"\b\w\w-[0-9]{2}\b")


class Mentions(NamedTuple):
    rest: str
    """The sentence without its places, bands and modes. A word for a unit stays in it."""
    places: tuple[Credit, ...] = ()
    unit: Unit | None = None
    """The kind of credit that it speaks of, as "grids" does."""
    bands: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()

    @property
    def narrows(self) -> bool:
        """Whether it names a unit, a band or a mode."""
        return bool(self.unit or self.bands or self.modes)


def mentions_in(text: str) -> Mentions:
    places = []
    for word in _DISTRICT.findall(text):
        if district := district_named(word):
            places.append(Credit(Unit.DISTRICTS, district))
            text = text.replace(word, " ")
    return Mentions(rest=text, places=tuple(places))
