"""The provinces, states and oblasts that a log's STATE field names. Russia's are in `regions`.

A code has a meaning only within its country: MA is Mogilev, Massachusetts and Málaga. So a subdivision is
known by an id that joins the DXCC number and the code, such as `27-MA`.
"""

import re
import unicodedata
from collections.abc import Container
from functools import cache
from typing import NamedTuple

from bot.radio.countries import USA
from bot.radio.lists import US_STATES
from bot.radio.tables import numbers_in, read_table

_KINDS = frozenset({"oblast", "region", "province", "prefecture", "state", "county", "voivodeship", "of"})
"""The words that say what kind of subdivision a name belongs to, and that people add or leave out."""


class Subdivision(NamedTuple):
    """A primary subdivision of a DXCC entity, with the code and the name that ADIF gives it."""

    dxcc: int
    code: str
    name: str
    deleted: bool = False
    cq_zones: tuple[int, ...] = ()

    @property
    def id(self) -> str:
        return f"{self.dxcc}-{self.code}"


def _read_subdivisions() -> dict[str, Subdivision]:
    listed = []
    for code, state in US_STATES.items():
        listed.append(Subdivision(dxcc=state.dxcc, code=code, name=state.name, cq_zones=state.cq_zones))
    for row in read_table("subdivisions.tsv"):
        subdivision = Subdivision(
            dxcc=int(row["dxcc"]),
            code=row["code"],
            name=row["name"],
            deleted=bool(row["deleted"]),
            cq_zones=numbers_in(row["cq_zones"]),
        )
        listed.append(subdivision)
    by_id: dict[str, Subdivision] = {}
    for subdivision in listed:
        # A code that was given out again stands for its present holder.
        if subdivision.id not in by_id or not subdivision.deleted:
            by_id[subdivision.id] = subdivision
    return by_id


SUBDIVISIONS = _read_subdivisions()
"""All the subdivisions, by id."""
DIVIDED_COUNTRIES = frozenset(subdivision.dxcc for subdivision in SUBDIVISIONS.values())
"""The entities that have a list of subdivisions."""
_IDS_BY_CODE = {(each.dxcc, each.code.lstrip("0")): each.id for each in SUBDIVISIONS.values()}
"""Loggers write Japan's 01 as 1 too, so a code is looked up without its leading zeros."""
_WHOLE_ENTITIES = {
    state.dxcc: f"{state.dxcc}-{code}" for code, state in US_STATES.items() if state.dxcc != USA
}
"""Alaska and Hawaii are entities, so a callsign is enough to tell them."""


def subdivision_id(dxcc: int, state: str) -> str:
    """Returns the id of the subdivision that a STATE code means in an entity, or an empty string."""
    return _WHOLE_ENTITIES.get(dxcc) or _IDS_BY_CODE.get((dxcc, state.lstrip("0")), "")


def _plain_name(name: str) -> str:
    """Returns a name in small letters, without accents, punctuation and words such as "province"."""
    letters = re.sub(r"[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    return " ".join(word for word in re.findall(r"\w+", letters) if word not in _KINDS)


@cache
def _by_plain_name() -> dict[str, list[Subdivision]]:
    by_name: dict[str, list[Subdivision]] = {}
    for subdivision in SUBDIVISIONS.values():
        # A second name may follow in brackets or after a stroke.
        names = [subdivision.name, *re.split(r"[()\[\]/]", subdivision.name)]
        for name in set(map(_plain_name, names)) - {""}:
            by_name.setdefault(name, []).append(subdivision)
    return by_name


def _is_in(subdivision: Subdivision, countries: Container[int]) -> bool:
    """Returns whether a subdivision is in any of some entities. Alaska and Hawaii are in the USA too."""
    return subdivision.dxcc in countries or (subdivision.dxcc in _WHOLE_ENTITIES and USA in countries)


def find_subdivisions(name: str, countries: Container[int] = DIVIDED_COUNTRIES) -> list[Subdivision]:
    """Returns the subdivisions with that whole name in Latin letters, such as `Mogilev region` or `Texas`."""
    named = _by_plain_name().get(_plain_name(name), [])
    return [subdivision for subdivision in named if _is_in(subdivision, countries)]


def subdivision_by_code_or_name(text: str, dxcc: int) -> Subdivision | None:
    """Returns the one subdivision of a country that a person means by a code or by a name."""
    code = text.strip().upper()
    entity = US_STATES[code].dxcc if dxcc == USA and code in US_STATES else dxcc
    if found := _IDS_BY_CODE.get((entity, code.lstrip("0"))):
        return SUBDIVISIONS[found]
    named = find_subdivisions(text, [dxcc])
    return named[0] if len(named) == 1 else None
