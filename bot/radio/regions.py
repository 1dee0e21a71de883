"""Russian regions: by callsign block, by code and by RDA district."""

import re
from typing import NamedTuple

from bot.radio.callsigns import LOOK_ALIKES, Callsign
from bot.radio.lists import DISTRICTS
from bot.radio.tables import read_table


class Region(NamedTuple):
    code: str
    en: str
    ru: str
    dxcc: int
    blocks: tuple[str, ...]


REGIONS = {
    row["code"]: Region(
        row["code"], row["name_en"], row["name_ru"], int(row["dxcc"]), tuple(row["blocks"].split())
    )
    for row in read_table("regions.tsv")
}
_BY_BLOCK = {block: region.code for region in REGIONS.values() for block in region.blocks}
_BY_NAME = {name.upper(): region.code for region in REGIONS.values() for name in (region.en, region.ru)}
_ALIASES = {
    (row["seen"], int(row["only_if_dxcc"] or 0)): row["code"] for row in read_table("region_aliases.tsv")
}
_CODES = frozenset(REGIONS) | {seen for seen, _ in _ALIASES}
_MERGED_DISTRICTS = {
    pair[:5]: pair[6:] for row in read_table("cities.tsv") for pair in row["rda_deleted"].split()
}
_DISTRICT_CODES = _CODES | {code[:2] for code in DISTRICTS}
ASIAN_ZONES = {
    code: zone
    for zone, codes in {
        16: "BA OB",
        17: "CB HM KN OM SV TN YN",
        18: "AL BU CT GA HA IR KE KK NS TO",
        19: "AM CK EA HK KT MG PK SL YA",
        23: "TU",
    }.items()
    for code in codes.split()
}
"""The CQ zone of each region of Asiatic Russia."""
_BLOCK = re.compile(r"(?:R[A-Z]?|U[A-I]?)([0-9][A-Z])[A-Z]*(?:-[0-9-]+)?")
_KALININGRAD = re.compile(r"(?:RA|U[A-I])2[A-Z]")
_DISTRICT = re.compile(r"\b([A-Z]{2})[-–— ]?([0-9]{2})\b")


def region_of_call(call: Callsign) -> str:
    """The region code that a Russian call's block gives, or an empty string."""
    if call.block and not call.prefix:
        return _BY_BLOCK.get(call.digit + call.block, "")
    match = _BLOCK.fullmatch(call.base)
    if not match or call.away or call.base.startswith(("RI1AN", "RI1F")):
        return ""
    return "KA" if _KALININGRAD.match(call.base) else _BY_BLOCK.get(match[1], "")


def code_in(text: str) -> str:
    """The region code or alias in a STATE field. Whether to believe it depends on the station."""
    text = text.partition("//")[0].strip().upper()
    code = text.translate(LOOK_ALIKES)
    return code if code in _CODES else _BY_NAME.get(text, "")


def district_in(text: str) -> str:
    """What looks like an RDA code in a CNTY or STATE field, as `LO-16`."""
    match = _DISTRICT.search(text.upper().translate(LOOK_ALIKES))
    return f"{match[1]}-{match[2]}" if match and match[1] in _DISTRICT_CODES else ""


def region_abroad(code: str, dxcc: int) -> str:
    """The region that `code` means under one particular entity: KR under Ukraine is Crimea."""
    return _ALIASES.get((code, dxcc), "") if dxcc else ""


def current_region(code: str) -> str:
    """A Russian station's region code, with old and other spellings resolved."""
    return _ALIASES.get((code, 0)) or (code if code in REGIONS else "")


def current_district(district: str) -> str:
    """With the mergers that change a district's city or region. `lists.successor` follows them all."""
    return _MERGED_DISTRICTS.get(district, district)


def find_regions(text: str) -> list[Region]:
    """The regions that a person may mean by a code or part of a name."""
    if code := current_region(code_in(text)):
        return [REGIONS[code]]
    wanted = text.strip().casefold()
    pattern = re.compile(rf"\b{re.escape(wanted)}")
    return [r for r in REGIONS.values() if len(wanted) > 2 and pattern.search(f"{r.en} {r.ru}".casefold())]
