"""Finds a Russian region by its callsign block, its code, its name or an RDA district.

A region's code is two letters, such as LO, and its districts are LO-01, LO-02 and so on. A *block* is the
digit of a call with the letter after it, such as 1C in RA1CZZ. An *alias* is another code under which logs
name a region: that of a former region, or the one that ADIF gives it.
"""

import re
from typing import NamedTuple

from bot.radio.callsigns import LOOK_ALIKES, Callsign
from bot.radio.lists import DISTRICTS
from bot.radio.tables import read_table


class Region(NamedTuple):
    """A federal subject of Russia, with its English and Russian names."""

    code: str
    en: str
    ru: str
    dxcc: int
    blocks: tuple[str, ...]


class _Alias(NamedTuple):
    code: str
    dxcc: int
    """The only entity under which the code has that meaning, or `_ANY_ENTITY`."""


_ANY_ENTITY = 0
_SHORTEST_NAME_SEARCHED = 3


def _region(row: dict[str, str]) -> Region:
    return Region(
        code=row["code"],
        en=row["name_en"],
        ru=row["name_ru"],
        dxcc=int(row["dxcc"]),
        blocks=tuple(row["blocks"].split()),
    )


def _read_merged_districts() -> dict[str, str]:
    """Maps each district that was merged into a city to its successor. The table writes `MO-47>MA-12`."""
    merged = {}
    for row in read_table("cities.tsv"):
        for merger in row["rda_deleted"].split():
            old, new = merger.split(">")
            merged[old] = new
    return merged


def region_code_of(district: str) -> str:
    """Returns the letters of a district's code: LO for LO-16."""
    return district[:2]


REGIONS = {row["code"]: _region(row) for row in read_table("regions.tsv")}
_CODE_BY_BLOCK = {block: region.code for region in REGIONS.values() for block in region.blocks}
_CODE_BY_NAME = {name.upper(): region.code for region in REGIONS.values() for name in (region.en, region.ru)}
_CODE_BY_ALIAS = {
    _Alias(code=row["seen"], dxcc=int(row["only_if_dxcc"] or _ANY_ENTITY)): row["code"]
    for row in read_table("region_aliases.tsv")
}
_CODES_AND_ALIASES = frozenset(REGIONS) | {alias.code for alias in _CODE_BY_ALIAS}
_DISTRICT_LETTERS = _CODES_AND_ALIASES | {region_code_of(district) for district in DISTRICTS}
_MERGED_DISTRICTS = _read_merged_districts()

_ASIAN_REGIONS_BY_ZONE = {
    16: "BA OB",
    17: "CB HM KN OM SV TN YN",
    18: "AL BU CT GA HA IR KE KK NS TO",
    19: "AM CK EA HK KT MG PK SL YA",
    23: "TU",
}
ASIAN_ZONES = {code: zone for zone, codes in _ASIAN_REGIONS_BY_ZONE.items() for code in codes.split()}
"""The CQ zone of each region of Asiatic Russia."""

_RUSSIAN_CALL = re.compile(r"(?:R[A-Z]?|U[A-I]?)(?P<block>[0-9][A-Z])[A-Z]*(?:-[0-9-]+)?")
_POLAR_PREFIXES = ("RI1AN", "RI1F")
"""The calls of Antarctica and Franz Josef Land only look as if they had a block."""
_KALININGRAD_CALL = re.compile(r"(?:RA|U[A-I])2[A-Z]")
_DISTRICT = re.compile(r"\b(?P<letters>[A-Z]{2})[-–— ]?(?P<number>[0-9]{2})\b")


def region_of_call(call: Callsign) -> str:
    """Returns the code of the region that a Russian call's block gives, or an empty string."""
    if call.block and not call.prefix:
        return _CODE_BY_BLOCK.get(call.digit + call.block, "")
    match = _RUSSIAN_CALL.fullmatch(call.base)
    if not match or call.away or call.base.startswith(_POLAR_PREFIXES):
        return ""
    if _KALININGRAD_CALL.match(call.base):
        return "KA"
    return _CODE_BY_BLOCK.get(match["block"], "")


def code_in(text: str) -> str:
    """Returns the region code or alias that a STATE field holds or names, or an empty string.

    Whether to believe it depends on the station.
    """
    written = text.partition("//")[0].strip().upper()  # a comment may follow the code
    code = written.translate(LOOK_ALIKES)
    if code in _CODES_AND_ALIASES:
        return code
    return _CODE_BY_NAME.get(written, "")


def district_in(text: str) -> str:
    """Returns what looks like an RDA code in a CNTY or STATE field, as `LO-16`, or an empty string."""
    match = _DISTRICT.search(text.upper().translate(LOOK_ALIKES))
    if not match or match["letters"] not in _DISTRICT_LETTERS:
        return ""
    return f"{match['letters']}-{match['number']}"


def region_abroad(code: str, dxcc: int) -> str:
    """Returns the region that `code` means under that one entity, if any: KR under Ukraine is Crimea."""
    if dxcc == _ANY_ENTITY:
        return ""
    return _CODE_BY_ALIAS.get(_Alias(code=code, dxcc=dxcc), "")


def current_region(code: str) -> str:
    """Returns the region that a Russian station's code or alias stands for, or an empty string."""
    if region := _CODE_BY_ALIAS.get(_Alias(code=code, dxcc=_ANY_ENTITY)):
        return region
    return code if code in REGIONS else ""


def current_district(district: str) -> str:
    """Follows the mergers that change a district's city or region. `lists.successor` follows all mergers."""
    return _MERGED_DISTRICTS.get(district, district)


def find_regions(text: str) -> list[Region]:
    """Returns the regions that a person may mean by a code, or by the start of a word of a name."""
    if code := current_region(code_in(text)):
        return [REGIONS[code]]
    wanted = text.strip().casefold()
    if len(wanted) < _SHORTEST_NAME_SEARCHED:
        return []
    word_start = re.compile(rf"\b{re.escape(wanted)}")
    return [region for region in REGIONS.values() if word_start.search(f"{region.en} {region.ru}".casefold())]
