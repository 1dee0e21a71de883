"""A fact that may be true of a station, such as the city that it is in or a club that it belongs to."""

from enum import StrEnum
from typing import Self


class About(StrEnum):
    """What a fact is about. The letters are stored, and written into exports."""

    REGION = "r"
    CITY = "c"
    DISTRICT = "d"
    ZONE = "z"
    CONTINENT = "k"
    MEMBER = "m"
    SUBDIVISION = "s"


RUSSIAN_PLACES = (About.REGION, About.CITY, About.DISTRICT)


class Fact(str):
    """A fact is the very string that is stored for it: `Fact.of(About.MEMBER, "kdr") == "m:kdr"`."""

    __slots__ = ()

    @classmethod
    def of(cls, about: About, value: object) -> Self:
        return cls(f"{about}:{value}")

    @property
    def about(self) -> str:
        """The letter before the colon, which equals a member of `About`."""
        return self.partition(":")[0]

    @property
    def value(self) -> str:
        """The part after the colon: the code of a place, or the name of a member list."""
        return self.partition(":")[2]

    @property
    def is_membership(self) -> bool:
        return self.about == About.MEMBER


NO_FACT = Fact("")
