"""One thing that may be true of a station."""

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


RUSSIAN_PLACES = (About.REGION, About.CITY, About.DISTRICT)


class Fact(str):
    """It is its own stored spelling: `Fact.of(About.MEMBER, "kdr") == "m:kdr"`."""

    __slots__ = ()

    @classmethod
    def of(cls, about: About, value: object) -> Self:
        return cls(f"{about}:{value}")

    @property
    def about(self) -> str:
        return self.partition(":")[0]

    @property
    def value(self) -> str:
        return self.partition(":")[2]

    @property
    def is_membership(self) -> bool:
        return self.about == About.MEMBER


NO_FACT = Fact("")
