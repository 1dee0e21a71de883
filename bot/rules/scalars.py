"""The types of the small values in an event file. Each checks a value and puts it into one spelling.

A type is made from a parser and the kind of problem to report when the parser fails. A parser takes one value
as text, and fails by returning something empty or by raising ValueError. The parsers come first in this file,
and the types that `schema` uses are at its end.
"""

import re
from collections.abc import Callable
from datetime import date, datetime, time
from fractions import Fraction
from functools import cache, partial
from string import digits
from typing import Annotated, Any, TypeVar
from zoneinfo import available_timezones

from pydantic import AfterValidator, PlainValidator, WithJsonSchema
from pydantic_core import PydanticCustomError

from bot.radio.bands import BAND_CLASSES, BANDS, parse_band
from bot.radio.callsigns import SIGNINGS, parse_call, tidy_call
from bot.radio.countries import CONTINENTS, RUSSIA, find_countries
from bot.radio.dates import parse_date
from bot.radio.qso import Card, all_cards
from bot.radio.regions import REGIONS, current_district, current_region, district_in, find_regions
from bot.radio.subdivisions import DIVIDED_COUNTRIES, subdivision_by_code_or_name
from bot.radio.units import PLACE_UNITS, Unit

Number = int | Fraction
"""Points are exact, so that a multiplier of 1.1 adds up without rounding errors."""
MISTAKE_PREFIX = "qsobot-"
"""Starts the type of each error that `mistake` makes, to tell it from pydantic's own."""

_T = TypeVar("_T")
_Parser = Callable[[str], _T | None]

_DECIMAL = re.compile(r"[0-9]{1,7}([.,][0-9]{1,3})?")
_DATE_AND_TIME = re.compile(r"(?P<date>[0-9./-]+)(?:[T ](?P<hour>[0-9]{1,2}):(?P<after_hour>.+))?")
_AFTER_HOUR_24 = re.compile(r"00(?::00)?(?P<offset>Z|[+-].+)?")
END_OF_DAY = time.max
"""Stands for 24:00, which keeps its own date when a yearly event moves it to a leap year."""
_BAND_RANGE_SIGN = re.compile(r"[-–—]|\.\.")
_RUSSIAN_BAND_CLASSES = {"кв": "hf", "укв": "vhf"}
_CALL_PATTERN = re.compile(r"(?:[A-Z0-9?*#]|\[(?:[A-Z]-[A-Z]|[0-9]-[0-9]|[A-Z0-9]){1,12}\]){1,20}")
MAX_STARS = 3
_MAX_MODE_LENGTH = 24
_CQ_ZONES = range(1, 41)
_CARDS_BY_WORD = {card.name.lower(): card.value for card in Card} | {
    "qsl": Card.PAPER.value,
    "true": Card.PAPER + Card.LOTW,
    "yes": Card.PAPER + Card.LOTW,
}


def mistake(kind: str, value: object = "") -> PydanticCustomError:
    """Returns the error that a validator raises to report a problem of that kind with that value."""
    return PydanticCustomError(f"{MISTAKE_PREFIX}{kind}", "{value}", {"value": str(value)})


def listed(value: Any) -> list[Any]:
    """Returns the items of a key that takes one value or a list. An empty key is a mistake."""
    if value is None or value == []:
        raise mistake("empty")
    if isinstance(value, list | tuple):
        return list(value)
    return [value]


def _parsed(value: Any, parse: _Parser[_T], kind: str) -> _T:
    """Returns what a parser makes of a value, or raises a mistake of that kind."""
    if value is None:
        raise mistake(kind)
    if not isinstance(value, str | int):
        raise mistake(kind, value)
    try:
        result = parse(str(value))
    except (ValueError, OverflowError):
        result = None
    if not result:
        raise mistake(kind, value)
    return result


def _one(kind: str, parse: _Parser[str]) -> AfterValidator:
    """Returns the validator of a key that takes one string."""
    return AfterValidator(lambda value: _parsed(value, parse, kind))


def _several(kind: str, parse: _Parser[_T]) -> PlainValidator:
    """Returns the validator of a key that takes one value or a list. It gives a tuple with no repeats."""

    def validate(value: Any) -> tuple[_T, ...]:
        results = [_parsed(item, parse, kind) for item in listed(value)]
        return tuple(dict.fromkeys(results))

    return PlainValidator(validate)


def _several_expanded(kind: str, parse: _Parser[list[_T]]) -> PlainValidator:
    """Returns a validator like `_several`, for items that may each stand for many, as `80m-10m` does."""

    def validate(value: Any) -> tuple[_T, ...]:
        results: list[_T] = []
        for item in listed(value):
            results += _parsed(item, parse, kind)
        return tuple(dict.fromkeys(results))

    return PlainValidator(validate)


def _matching(pattern: str) -> _Parser[str]:
    """Returns a parser that accepts a text as it is, if the whole of it matches the pattern."""
    return lambda text: text if re.fullmatch(pattern, text) else None


def _among(*allowed: str, spell: Callable[[str], str] = str.lower) -> _Parser[str]:
    """Returns a parser that accepts those words. `spell` puts a text into the case that they are in."""
    return lambda text: spell(text) if spell(text) in allowed else None


_name = _matching(r"[a-z0-9][a-z0-9_-]{0,19}")
_label = _matching(r"[^\x00-\x1f]{1,40}")
_url = _matching(r"https?://[^\s<>\"]{1,300}")
_repeat_part = _matching("band|mode|day|year|call")


def _event_id(text: str) -> str | None:
    # Commands such as /export take the word `all` in the place of an event's id.
    if text != "all" and re.fullmatch(r"[a-z0-9][a-z0-9-]{0,39}", text):
        return text
    return None


def simplest(number: Number) -> Number:
    """Returns a whole number as an int, which is far quicker to add than a Fraction."""
    return number.numerator if number.denominator == 1 else number


def _decimal(text: str) -> Fraction | None:
    if not _DECIMAL.fullmatch(text):
        return None
    return Fraction(text.replace(",", "."))


def amount(value: Any) -> Number:
    """Validates a number above zero, written with a decimal point or a decimal comma."""
    return simplest(_parsed(value, _decimal, "number"))


def _validate_points(value: Any) -> Number:
    """Validates an amount that may also be zero."""
    if value in ("0", 0):
        return 0
    return amount(value)


def _card_letters(text: str) -> str | None:
    return _CARDS_BY_WORD.get(text.lower())


def _validate_cards(value: Any) -> str:
    """Returns the letters of the kinds of card that a key names. `true` stands for paper and LoTW."""
    if value in ("false", "no", "none"):
        return ""
    letters = [_parsed(item, _card_letters, "cards") for item in listed(value)]
    return all_cards(*letters)


def _validate_repeats(value: Any) -> tuple[str, ...]:
    """Returns the things that may differ for another QSO with a station to count. `never` gives none."""
    if value in ("never", ["never"], []):
        return ()
    parts = [_parsed(item, _repeat_part, "repeats") for item in listed(value)]
    return tuple(dict.fromkeys(parts))


def _moment(text: str) -> date | datetime | None:
    """Parses a date, or a date with a time. The time may end with seconds and an offset from UTC."""
    match = _DATE_AND_TIME.fullmatch(text)
    if not match:
        return None
    day = parse_date(match["date"])
    if not match["hour"]:
        return day
    hour = match["hour"].zfill(2)
    if hour == "24" and (midnight := _AFTER_HOUR_24.fullmatch(match["after_hour"])):
        return datetime.fromisoformat(f"{day}T{END_OF_DAY}{midnight['offset'] or ''}")
    return datetime.fromisoformat(f"{day}T{hour}:{match['after_hour']}")


def _validate_moment(value: Any) -> date | datetime:
    return _parsed(value, _moment, "date")


@cache
def zone_names() -> tuple[str, ...]:
    """Returns the IANA names of all time zones, sorted."""
    return tuple(sorted(available_timezones()))


@cache
def _zones_by_lower_name() -> dict[str, str]:
    zones = {name.lower(): name for name in zone_names()}
    zones["msk"] = "Europe/Moscow"
    return zones


def find_zone(text: str) -> str | None:
    """Returns the IANA name of a time zone that is given by that name in any case, or as MSK."""
    return _zones_by_lower_name().get(text.lower())


def _bands(text: str) -> list[str]:
    """Parses a band, a range in either order such as `80m-10m`, or a class such as `hf`."""
    class_name = _RUSSIAN_BAND_CLASSES.get(text.lower(), text.lower())
    if class_name in BAND_CLASSES:
        return list(BAND_CLASSES[class_name])
    ends = _BAND_RANGE_SIGN.split(text, maxsplit=1)
    positions = [BANDS.index(parse_band(end)) for end in ends]
    return list(BANDS[min(positions) : max(positions) + 1])


def _any_mode(text: str) -> list[str]:
    """Accepts any name. `checks` judges it later, when the file's own mode groups are known."""
    return [text.lower()[:_MAX_MODE_LENGTH]]


def _mode_group(text: str) -> str | None:
    name = text.lower()
    return name if re.fullmatch(r"\w[\w /+-]{0,19}", name) else None


def _calls(text: str) -> list[str]:
    """Parses one or more calls with spaces, commas or semicolons between them. All must be valid."""
    words = [word for word in re.split(r"[,;\s]+", text) if word]
    calls = [parse_call(tidy_call(word)) for word in words]
    if not all(call.valid for call in calls):
        return []
    return [call.text for call in calls]


def _pattern(text: str) -> str | None:
    """Parses a shell-style pattern of calls. Unlike a regular expression, it cannot be made slow."""
    # The underscores stop `tidy_call` from stripping a * or a ? at either end as stray punctuation.
    pattern = tidy_call(f"_{text}_")[1:-1]
    if not _CALL_PATTERN.fullmatch(pattern) or pattern.count("*") > MAX_STARS:
        return None
    ranges = re.findall(r"(.)-(.)", pattern)
    if any(first > last for first, last in ranges):
        return None
    return pattern


def _region(text: str) -> str | None:
    """Returns the code of the Russian region that a text names, unless it fits several."""
    regions = find_regions(text)
    return regions[0].code if len(regions) == 1 else None


def _district(text: str) -> str:
    """Returns the RDA code that is the whole of a text, or an empty string."""
    # `district_in` would also find a code in the middle of a longer text.
    if len(text.strip()) > len("MO-21"):
        return ""
    return district_in(text)


def _districts(text: str) -> list[str]:
    """Parses an RDA district such as `MO-21`, or a range within one region such as `MO-21..MO-25`."""
    ends = [_district(end) for end in text.split("..", maxsplit=1)]
    if not all(ends):
        return []
    region, first_number = ends[0].split("-")
    last_region, last_number = ends[-1].split("-")
    if region != last_region or current_region(region) not in REGIONS:
        return []
    numbers = range(int(first_number), int(last_number) + 1)
    return [current_district(f"{region}-{number:02}") for number in numbers]


def _countries(text: str) -> list[int]:
    return sorted(find_countries(text))


def _validate_divided_country(value: Any) -> int:
    """Returns the DXCC number of a country that has a list of subdivisions."""
    countries = _parsed(value, _countries, "country")
    if not RUSSIA.isdisjoint(countries):
        raise mistake("russian-subdivisions", value)
    if countries[0] not in DIVIDED_COUNTRIES:
        raise mistake("no-subdivisions", value)
    return countries[0]


def subdivision_ids(value: Any, dxcc: int) -> tuple[str, ...]:
    """Validates the codes or names of some subdivisions of one country, and returns their ids."""
    find = partial(subdivision_by_code_or_name, dxcc=dxcc)
    return tuple(dict.fromkeys(_parsed(item, find, "subdivision").id for item in listed(value)))


def _signing(text: str) -> str | None:
    signing = tidy_call(text)
    return signing if signing in SIGNINGS else None


def _satellite(text: str) -> str | None:
    name = text.strip().upper()
    return name if re.fullmatch(r"[A-Z0-9][A-Z0-9 /-]{0,19}", name) else None


def _word(text: str) -> str | None:
    """Parses the word or words to be spelt, which must be in the letters that calls have."""
    words = " ".join(text.upper().split())
    return words if re.fullmatch(r"[A-Z][A-Z ]{0,39}", words) else None


def _cq_zone(text: str) -> int | None:
    zone = int(text)
    return zone if zone in _CQ_ZONES else None


def _unit_validator(allowed: tuple[Unit, ...]) -> PlainValidator:
    """Returns the validator of a key that names one of those units."""

    def validate(value: Any) -> Unit:
        if value is None:
            raise mistake("empty")
        if not isinstance(value, str):
            raise mistake("value")
        if value not in allowed:
            raise mistake("value", value)
        return Unit(value)

    return PlainValidator(validate)


def _unit_schema(allowed: tuple[Unit, ...]) -> WithJsonSchema:
    return WithJsonSchema({"enum": [unit.value for unit in allowed], "type": "string"})


# Keys that take one value.

Name = Annotated[str, _one("name", _name)]
"""The name of a member list, in small Latin letters."""
Label = Annotated[str, _one("label", _label)]
"""The name of a group, award, tier or ranking, in any language."""
ModeGroup = Annotated[str, _one("label", _mode_group)]
EventId = Annotated[str, _one("id", _event_id)]
Url = Annotated[str, _one("url", _url)]
Zone = Annotated[str, _one("timezone", find_zone)]
RegionCode = Annotated[str, _one("region", _region)]
Word = Annotated[str, _one("word", _word)]
DividedCountry = Annotated[
    int, PlainValidator(_validate_divided_country), WithJsonSchema({"type": ["string", "number"]})
]
Amount = Annotated[Number, PlainValidator(amount), WithJsonSchema({"type": "number"})]
Points = Annotated[Number, PlainValidator(_validate_points), WithJsonSchema({"type": "number", "minimum": 0})]
Moment = Annotated[date | datetime, PlainValidator(_validate_moment), WithJsonSchema({"type": "string"})]
PlaceUnit = Annotated[Unit, _unit_validator(PLACE_UNITS), _unit_schema(PLACE_UNITS)]
_RANKED_UNITS = (Unit.POINTS, Unit.QSOS, Unit.STATIONS, Unit.DAYS, *PLACE_UNITS)
RankedUnit = Annotated[Unit, _unit_validator(_RANKED_UNITS), _unit_schema(_RANKED_UNITS)]

# Keys that take one value or a list. `_ONE_OR_LIST` tells editors so.

_SCALAR = {"type": ["string", "number"]}
_ONE_OR_LIST = WithJsonSchema({"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR, "minItems": 1}]})
_continent = _among(*CONTINENTS, spell=str.upper)
_via = _among("repeater", "satellite", "internet", "eme")

Names = Annotated[tuple[str, ...], _several("name", _name), _ONE_OR_LIST]
Labels = Annotated[tuple[str, ...], _several("label", _label), _ONE_OR_LIST]
Parts = Annotated[tuple[str, ...], _several("per", _among("band", "mode")), _ONE_OR_LIST]
Bands = Annotated[tuple[str, ...], _several_expanded("band", _bands), _ONE_OR_LIST]
ModeNames = Annotated[tuple[str, ...], _several_expanded("mode", _any_mode), _ONE_OR_LIST]
Calls = Annotated[tuple[str, ...], _several_expanded("call", _calls), _ONE_OR_LIST]
Patterns = Annotated[tuple[str, ...], _several("pattern", _pattern), _ONE_OR_LIST]
Regions = Annotated[tuple[str, ...], _several("region", _region), _ONE_OR_LIST]
Districts = Annotated[tuple[str, ...], _several_expanded("district", _districts), _ONE_OR_LIST]
Countries = Annotated[tuple[int, ...], _several_expanded("country", _countries), _ONE_OR_LIST]
Continents = Annotated[tuple[str, ...], _several("continent", _continent), _ONE_OR_LIST]
SubdivisionIds = Annotated[tuple[str, ...], _ONE_OR_LIST]
"""The model that has such a key validates it with `subdivision_ids`, since that needs the country."""
CqZones = Annotated[tuple[int, ...], _several("zone", _cq_zone), _ONE_OR_LIST]
Areas = Annotated[tuple[str, ...], _several("area", _among(*digits)), _ONE_OR_LIST]
Via = Annotated[tuple[str, ...], _several("via", _via), _ONE_OR_LIST]
Signings = Annotated[tuple[str, ...], _several("signing", _signing), _ONE_OR_LIST]
Satellites = Annotated[tuple[str, ...], _several("satellite", _satellite), _ONE_OR_LIST]
Repeats = Annotated[tuple[str, ...], PlainValidator(_validate_repeats), _ONE_OR_LIST]
Cards = Annotated[
    str, PlainValidator(_validate_cards), WithJsonSchema({"type": ["boolean", "string", "array"]})
]
