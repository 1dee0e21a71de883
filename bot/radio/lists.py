"""The lists that awards count by, with the dates on which their entries began and ended."""

from typing import NamedTuple

from bot.radio.qso import DAY
from bot.radio.tables import numbers_in, read_table, start_of_day

_LONG_AGO = -(2**40)
_FAR_AHEAD = 2**40


class Entity(NamedTuple):
    """A DXCC entity. It counts from `start` until just before `end`, both in seconds since 1970."""

    name: str
    prefix: str
    continent: str
    deleted: bool
    start: int
    end: int
    cq_zones: tuple[int, ...] = ()

    def existed(self, when: int) -> bool:
        return self.start <= when < self.end


class District(NamedTuple):
    """An RDA district. It counts from `start`, in seconds since 1970."""

    deleted: bool
    successors: tuple[str, ...]
    """The codes of the districts that have replaced it."""
    start: int
    earlier: str
    """The district that it counts as before its start, if any."""


class UsState(NamedTuple):
    """A US state, or the District of Columbia. It counts for WAS from `start`, in seconds since 1970."""

    name: str
    dxcc: int
    counts_as: str
    """The code under which WAS counts it: MD for DC, and otherwise its own."""
    start: int
    cq_zones: tuple[int, ...] = ()


def _entity(row: dict[str, str]) -> Entity:
    return Entity(
        name=row["name"],
        prefix=row["prefix"],
        continent=row["continents"][:2],  # the first, if it lies on several
        deleted=bool(row["deleted"]),
        start=start_of_day(row["valid_from"], otherwise=_LONG_AGO),
        end=start_of_day(row["valid_to"], otherwise=_FAR_AHEAD) + DAY,  # the last day still counts
        cq_zones=numbers_in(row["cq_zones"]),
    )


def _district(row: dict[str, str]) -> District:
    return District(
        deleted=bool(row["deleted"]),
        successors=tuple(row["replaced_by"].split()),
        start=start_of_day(row["valid_from"], otherwise=_LONG_AGO),
        earlier=row["earlier_counted_as"],
    )


def _us_state(row: dict[str, str]) -> UsState:
    return UsState(
        name=row["name"],
        dxcc=int(row["dxcc"]),
        counts_as=row["was_counts_as"],
        start=start_of_day(row["was_from"], otherwise=_LONG_AGO),
        cq_zones=numbers_in(row["cq_zones"]),
    )


def _wae_country(row: dict[str, str]) -> str:
    return row["prefix"] if row["part_of_an_entity"] else row["dxcc"]


ENTITIES = {int(row["dxcc"]): _entity(row) for row in read_table("dxcc.tsv")}
DISTRICTS = {row["code"]: _district(row) for row in read_table("rda.tsv")}
US_STATES = {row["code"]: _us_state(row) for row in read_table("us_states.tsv")}
WAE_COUNTRIES = tuple(_wae_country(row) for row in read_table("wae.tsv"))
"""Each is a DXCC number, or the prefix of a part of an entity."""

CHANGES_BUT_DISTRICTS = sorted(
    {entity.start for entity in ENTITIES.values()}
    | {entity.end for entity in ENTITIES.values()}
    | {state.start for state in US_STATES.values()}
)
"""The times at which the list of entities or of states changed."""
CHANGES = sorted(set(CHANGES_BUT_DISTRICTS) | {district.start for district in DISTRICTS.values()})
"""The times at which any list changed."""


def successor(code: str) -> str:
    """Follows a district's replacements for as long as each has a single successor, and returns the last."""
    while code in DISTRICTS:
        successors = DISTRICTS[code].successors
        if len(successors) != 1 or successors[0] == code:
            break
        code = successors[0]
    return code


def counted_district(code: str, when: int) -> str:
    """Returns the current district that a QSO at that time counts for, or an empty string."""
    current = successor(code)
    district = DISTRICTS.get(current)
    if district is None or district.deleted:
        return ""
    return current if when >= district.start else district.earlier
