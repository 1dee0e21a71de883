"""The small values of an event file, checked and put into one spelling."""

import re
from collections.abc import Callable
from datetime import date, datetime
from fractions import Fraction
from functools import cache
from typing import Annotated, Any, TypeVar
from zoneinfo import available_timezones

from pydantic import AfterValidator, PlainValidator, WithJsonSchema
from pydantic_core import PydanticCustomError

from bot.radio.bands import BAND_CLASSES, BANDS, parse_band
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.countries import CONTINENTS, find_countries
from bot.radio.dates import parse_date
from bot.radio.qso import Card, all_cards
from bot.radio.regions import REGIONS, current_district, current_region, district_in, find_regions

Number = int | Fraction
_T = TypeVar("_T")
_SCALAR = {"type": ["string", "number"]}
_SCALARS = WithJsonSchema({"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR, "minItems": 1}]})


def mistake(kind: str, value: object = "") -> PydanticCustomError:
    return PydanticCustomError(f"qsobot-{kind}", "{value}", {"value": str(value)})


def _checked(kind: str, parse: Callable[[str], _T | None]) -> Callable[[Any], _T]:
    """A validator from a parser that returns nothing, or raises ValueError, for what it does not know."""

    def check(value: Any) -> _T:
        try:
            result = parse(str(value)) if isinstance(value, str | int) else None
        except (ValueError, OverflowError):
            result = None
        if not result:
            raise mistake(kind, "" if value is None else value)
        return result

    return check


def listed(value: Any) -> list[Any]:
    if value is None or value == []:
        raise mistake("empty")
    return list(value) if isinstance(value, list | tuple) else [value]


def _each(kind: str, parse: Callable[[str], list[_T]]) -> PlainValidator:
    """One value or a list; each may stand for several, as a range of bands does."""
    check = _checked(kind, parse)
    return PlainValidator(
        lambda value: tuple(dict.fromkeys(x for item in listed(value) for x in check(item)))
    )


def _matching(pattern: str) -> Callable[[str], str]:
    return lambda text: text if re.fullmatch(pattern, text) else ""


def simplest(number: Number) -> Number:
    """A whole number as an int, which is far quicker to add than a Fraction."""
    return number.numerator if number.denominator == 1 else number


def _number(text: str) -> Number | None:
    if not re.fullmatch(r"[0-9]{1,7}([.,][0-9]{1,3})?", text):
        return None
    return simplest(Fraction(text.replace(",", ".")))


amount: Callable[[Any], Number] = _checked("number", _number)


def _points(value: Any) -> Number:
    return 0 if value in ("0", 0) else amount(value)


def _cards(value: Any) -> str:
    """The letters of the kinds of card. `true` stands for paper and LoTW."""
    kinds = {card.name.lower(): card.value for card in Card} | {"qsl": Card.PAPER.value}
    kinds |= dict.fromkeys(("true", "yes"), Card.PAPER + Card.LOTW)
    if value in ("false", "no", "none"):
        return ""
    return all_cards(*map(_checked("cards", lambda text: kinds.get(text.lower())), listed(value)))


def _moment(text: str) -> date | datetime:
    match = re.fullmatch(r"([0-9./-]+)(?:[T ]([0-9]{1,2}):(.+))?", text)
    day = parse_date(match[1] if match else "")
    return datetime.fromisoformat(f"{day}T{match[2]:0>2}:{match[3]}") if match and match[2] else day


@cache
def zone_names() -> tuple[str, ...]:
    return tuple(sorted(available_timezones()))


@cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in zone_names()} | {"msk": "Europe/Moscow"}


def find_zone(text: str) -> str | None:
    return _zones().get(text.lower())


def _bands(text: str) -> list[str]:
    if named := BAND_CLASSES.get({"кв": "hf", "укв": "vhf"}.get(text.lower(), text.lower())):
        return list(named)
    ends = [BANDS.index(parse_band(end)) for end in re.split(r"[-–—]|\.\.", text, maxsplit=1)]
    return list(BANDS[min(ends) : max(ends) + 1])


def _calls(text: str) -> list[str]:
    calls = [parse_call(tidy_call(word)) for word in re.split(r"[,;\s]+", text) if word]
    return [call.text for call in calls] if all(call.valid for call in calls) else []


def _pattern(text: str) -> list[str]:
    """Shell-style patterns only: unlike regular expressions, they cannot be made slow."""
    text = tidy_call(f"_{text}_")[1:-1]
    fits = re.fullmatch(r"(?:[A-Z0-9?*#]|\[(?:[A-Z]-[A-Z]|[0-9]-[0-9]|[A-Z0-9]){1,12}\]){1,20}", text)
    backwards = any(a > b for a, b in re.findall(r"(.)-(.)", text))
    return [text] if fits and text.count("*") <= 3 and not backwards else []


def _region(text: str) -> str:
    found = find_regions(text)
    return found[0].code if len(found) == 1 else ""


def _districts(text: str) -> list[str]:
    """`MO-21`, or a range: `MO-21..MO-25`."""
    ends = [district_in(end) if len(end.strip()) <= 5 else "" for end in text.split("..", 1)]
    if not all(ends) or ends[0][:2] != ends[-1][:2] or current_region(ends[0][:2]) not in REGIONS:
        return []
    return [current_district(f"{ends[0][:2]}-{n:02}") for n in range(int(ends[0][3:]), int(ends[-1][3:]) + 1)]


def _among(allowed: tuple[str, ...], spell: Callable[[str], str]) -> Callable[[str], list[str]]:
    return lambda text: [spell(text)] if spell(text) in allowed else []


def _repeats(value: Any) -> tuple[str, ...]:
    if value in ("never", ["never"], []):
        return ()
    check = _checked("repeats", _matching("band|mode|day|call"))
    return tuple(dict.fromkeys(map(check, listed(value))))


_NAME = r"[a-z0-9][a-z0-9_-]{0,19}"
_LABEL = r"[^\x00-\x1f]{1,40}"
_MODE_GROUP = r"\w[\w /+-]{0,19}"
_EVENT_ID = r"[a-z0-9][a-z0-9-]{0,39}"
_URL = r"https?://[^\s<>\"]{1,300}"
_VIA = ("repeater", "satellite", "internet", "eme")

Name = Annotated[str, AfterValidator(_checked("name", _matching(_NAME)))]
Names = Annotated[tuple[str, ...], _each("name", lambda text: re.findall(f"^{_NAME}$", text)), _SCALARS]
Label = Annotated[str, AfterValidator(_checked("label", _matching(_LABEL)))]
"""The name of a group, award, tier or ranking, in any language."""
Labels = Annotated[tuple[str, ...], _each("label", lambda text: re.findall(f"^{_LABEL}$", text)), _SCALARS]
ModeGroup = Annotated[
    str, AfterValidator(_checked("label", lambda text: _matching(_MODE_GROUP)(text.lower())))
]
Cards = Annotated[str, PlainValidator(_cards), WithJsonSchema({"type": ["boolean", "string", "array"]})]
Parts = Annotated[tuple[str, ...], _each("per", _among(("band", "mode"), str.lower)), _SCALARS]
EventId = Annotated[str, AfterValidator(_checked("id", lambda t: t != "all" and _matching(_EVENT_ID)(t)))]
Url = Annotated[str, AfterValidator(_checked("url", _matching(_URL)))]
Zone = Annotated[str, AfterValidator(_checked("timezone", find_zone))]
Amount = Annotated[Number, PlainValidator(amount), WithJsonSchema({"type": "number"})]
Points = Annotated[Number, PlainValidator(_points), WithJsonSchema({"type": "number", "minimum": 0})]
Moment = Annotated[
    date | datetime, PlainValidator(_checked("date", _moment)), WithJsonSchema({"type": "string"})
]
Bands = Annotated[tuple[str, ...], _each("band", _bands), _SCALARS]
ModeNames = Annotated[tuple[str, ...], _each("mode", lambda text: [text.lower()[:24]]), _SCALARS]
Calls = Annotated[tuple[str, ...], _each("call", _calls), _SCALARS]
Patterns = Annotated[tuple[str, ...], _each("pattern", _pattern), _SCALARS]
RegionCode = Annotated[str, AfterValidator(_checked("region", _region))]
Regions = Annotated[tuple[str, ...], _each("region", lambda t: [_region(t)] if _region(t) else []), _SCALARS]
Districts = Annotated[tuple[str, ...], _each("district", _districts), _SCALARS]
Countries = Annotated[tuple[int, ...], _each("country", lambda text: sorted(find_countries(text))), _SCALARS]
Continents = Annotated[tuple[str, ...], _each("continent", _among(CONTINENTS, str.upper)), _SCALARS]
CqZones = Annotated[tuple[int, ...], _each("zone", lambda t: [int(t)] if 0 < int(t) <= 40 else []), _SCALARS]
Areas = Annotated[tuple[str, ...], _each("area", _among(tuple("0123456789"), str)), _SCALARS]
Via = Annotated[tuple[str, ...], _each("via", _among(_VIA, str.lower)), _SCALARS]
Repeats = Annotated[tuple[str, ...], PlainValidator(_repeats), _SCALARS]
