"""Reads a `Site`, which is where a station is, from a record's fields."""

import re
from functools import lru_cache
from urllib.parse import parse_qsl

from bot.logs.fields import Field, SiteFields
from bot.radio.cities import town_only
from bot.radio.countries import MAX_CQ_ZONE
from bot.radio.locators import squares_in
from bot.radio.places import PARTS_BY_ADIF_REGION
from bot.radio.qso import NOWHERE, Site
from bot.radio.regions import code_in, district_in

_MAX_DXCC = 999
_ANSWER = re.compile(r"!?[a-z]:[\w-]{1,20}", re.ASCII)
"""One word of `Site.said`, such as `c:azov` or `!m:kdr`."""
_SUBDIVISION = re.compile(r"[A-Z][A-Z0-9]{0,2}|[0-9]{1,3}|VIII")


def site_in(fields: dict[str, str], names: SiteFields) -> Site:
    """Returns the site that the fields with those names describe, or `NOWHERE` if all of them are blank."""
    if fields.keys().isdisjoint(names):
        return NOWHERE
    stated = tuple([(name, fields[name]) for name in names if fields.get(name)])
    if not stated:
        return NOWHERE
    return _parse_site(stated, names)


@lru_cache(maxsize=4096)
def _parse_site(stated: tuple[Field, ...], names: SiteFields) -> Site:
    fields = dict.fromkeys(names, "") | dict(stated)
    # An export of ours has here what it could not put into ADIF's own fields.
    extras = dict(parse_qsl(fields[names.extras]))
    state = extras.get("state", fields[names.state])
    county = extras.get("district", fields[names.district])
    qth = extras.get("qth", fields[names.qth])
    squares = squares_in(extras.get("squares", fields[names.squares]))
    part = extras.get("part", fields[names.part]).strip().upper()
    answers = filter(_ANSWER.fullmatch, fields[names.said].split())
    return Site(
        dxcc=_number(fields[names.dxcc], _MAX_DXCC),
        cq_zone=_number(extras.get("zone", fields[names.cq_zone]), MAX_CQ_ZONE),
        state=_state_code(state),
        district=district_in(county) or district_in(state),
        qth=town_only(qth),
        said=" ".join(sorted(answers)),
        vouched="vouched" in extras,
        squares=" ".join(squares),
        part=part if part in PARTS_BY_ADIF_REGION else "",
    )


def _number(text: str, most: int) -> int:
    """Returns the whole number in `text`, or 0 if there is none or it is over `most`."""
    text = text.strip()
    if text.isascii() and text.isdigit() and int(text) <= most:
        return int(text)
    return 0


def _state_code(text: str) -> str:
    """Returns the code of the Russian region or other subdivision in a STATE field, or an empty string."""
    if region := code_in(text):
        return region
    code = text.partition("//")[0].strip().upper()  # LoTW writes the name after the code, as a comment
    return code if _SUBDIVISION.fullmatch(code) else ""
