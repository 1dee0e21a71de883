"""The lists that awards count by, with the dates on which their entries began and ended."""

from typing import NamedTuple

from bot.radio.qso import DAY
from bot.radio.tables import read_table, start_of_day

_EVER = 2**40


class Entity(NamedTuple):
    name: str
    prefix: str
    continent: str
    deleted: bool
    start: int
    end: int

    def existed(self, when: int) -> bool:
        return self.start <= when < self.end


class District(NamedTuple):
    deleted: bool
    successors: tuple[str, ...]
    start: int
    earlier: str
    """The district that it counts as before its start, if any."""


class UsState(NamedTuple):
    name: str
    dxcc: int
    counts_as: str
    start: int


ENTITIES = {
    int(row["dxcc"]): Entity(
        row["name"],
        row["prefix"],
        row["continents"][:2],
        bool(row["deleted"]),
        start_of_day(row["valid_from"], -_EVER),
        start_of_day(row["valid_to"], _EVER) + DAY,
    )
    for row in read_table("dxcc.tsv")
}
DISTRICTS = {
    row["code"]: District(
        bool(row["deleted"]),
        tuple(row["replaced_by"].split()),
        start_of_day(row["valid_from"], -_EVER),
        row["earlier_counted_as"],
    )
    for row in read_table("rda.tsv")
}
US_STATES = {
    row["code"]: UsState(
        row["name"], int(row["dxcc"]), row["was_counts_as"], start_of_day(row["was_from"], -_EVER)
    )
    for row in read_table("us_states.tsv")
}
WAE_COUNTRIES = tuple(row["prefix" if row["part_of_an_entity"] else "dxcc"] for row in read_table("wae.tsv"))
"""A DXCC number, or the prefix of a part of an entity."""
CHANGES_BUT_DISTRICTS = sorted(
    {each.start for table in (ENTITIES, US_STATES) for each in table.values()}
    | {entity.end for entity in ENTITIES.values()}
)
CHANGES = sorted({*CHANGES_BUT_DISTRICTS, *(district.start for district in DISTRICTS.values())})
"""The times at which any list changed."""


def successor(code: str) -> str:
    """A deleted district's single successor; otherwise the code itself."""
    while (known := DISTRICTS.get(code)) and len(known.successors) == 1 and known.successors != (code,):
        [code] = known.successors
    return code


def counted_district(code: str, when: int) -> str:
    """The current district that a QSO at that time counts for, or an empty string."""
    known = DISTRICTS.get(code := successor(code))
    if known is None or known.deleted:
        return ""
    return code if when >= known.start else known.earlier
