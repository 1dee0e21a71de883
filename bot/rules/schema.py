"""The shape of an event file. The docstrings here are the help that editors show from the JSON Schema."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    PlainValidator,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from bot.radio.cities import CITIES, City, city_id
from bot.radio.units import PLACE_UNITS, Unit
from bot.rules import scalars as s
from bot.rules.needs import Amounts, Level

UNITS = tuple(Unit)


def _one_of(*allowed: Unit) -> tuple[PlainValidator, WithJsonSchema]:
    """Returns the annotations of a key that names one of those units."""

    def check(value: Any) -> Unit:
        if value is None:
            raise s.mistake("empty")
        if value not in allowed:
            raise s.mistake("value", value if isinstance(value, str) else "")
        return Unit(value)

    return PlainValidator(check), WithJsonSchema({"enum": [unit.value for unit in allowed], "type": "string"})


_PLACES = _one_of(*PLACE_UNITS)
_RANKED = _one_of(Unit.POINTS, Unit.QSOS, Unit.STATIONS, Unit.DAYS, *PLACE_UNITS)
Place = Annotated[Unit, *_PLACES]
RankedUnit = Annotated[Unit, *_RANKED]


class _OneOrMore:
    """A list of one may be written as that one item."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(
            lambda value: [value] if isinstance(value, str | dict) else value, handler(source)
        )

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        several = handler(schema)
        return {"anyOf": [several, several["items"]]}


_ONE_OR_MORE = _OneOrMore()


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)


class Translated(Part):
    ru: str = Field("", max_length=1000)
    en: str = Field("", max_length=1000)

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not (self.ru or self.en):
            raise s.mistake("empty")
        return self

    def say(self, lang: str) -> str:
        return " ".join(((self.ru or self.en) if lang == "ru" else (self.en or self.ru)).split())


def _translated(value: Any) -> Any:
    return {"ru": value, "en": value} if isinstance(value, str) else value


def _short(value: Any) -> Any:
    value = _translated(value)
    if isinstance(value, dict) and any(isinstance(text, str) and len(text) > 80 for text in value.values()):
        raise s.mistake("long-title")
    return value


Text = Annotated[Translated, BeforeValidator(_translated, json_schema_input_type=Translated | str)]
Title = Annotated[Translated, BeforeValidator(_short, json_schema_input_type=Translated | str)]


class Span(Part):
    """Both ends count. A date is a whole day in the event's time zone."""

    start: s.Moment | None = Field(None, alias="from")
    """Left out if there is no start."""
    end: s.Moment | None = Field(None, alias="to")
    """Left out if there is no end."""


class Town(Part):
    """A city that the bot does not know by itself."""

    name: Title
    region: s.RegionCode
    districts: s.Districts
    """The RDA districts that make up the city."""

    @property
    def city(self) -> City:
        english = self.name.say("en")
        return City(city_id(english), english, self.name.say("ru"), self.region, self.districts)


def _cities(value: Any) -> Any:
    by_name = {city_id(name): city for city in CITIES.values() for name in (city.id, city.en, city.ru)}
    items = s.listed(value)
    for item in items:
        if isinstance(item, str) and city_id(item) not in by_name:
            raise s.mistake("city", item)
    return [by_name[city_id(item)].id if isinstance(item, str) else item for item in items]


class Group(Part):
    """Stations that match any of the keys, less those in `except`. With `except` alone: all the others."""

    title: Title | None = None
    calls: s.Calls = ()
    """A plain call stands for the station however it signs, and K3Y/1 for just that."""
    patterns: s.Patterns = ()
    """Up to 50 base calls by shape: * is any run, ? one character, # one digit, [A-C] one of these."""
    roster: s.Names = ()
    """Member lists, by their names in rosters.yaml."""
    regions: s.Regions = ()
    cities: Annotated[
        tuple[Town | str, ...], BeforeValidator(_cities, json_schema_input_type=list[Town | str] | str)
    ] = ()
    districts: s.Districts = ()
    """RDA codes, or ranges such as MO-21..MO-25."""
    countries: s.Countries = ()
    """DXCC entities by name, prefix or number; Russia stands for its four entities."""
    continents: s.Continents = ()
    cq_zones: s.CqZones = ()
    call_areas: s.Areas = ()
    """Russian call areas."""
    but: s.Labels = Field((), alias="except")
    """Groups defined above this one."""

    @property
    def towns(self) -> list[City]:
        return [CITIES[city] if isinstance(city, str) else city.city for city in self.cities]

    @property
    def everyone(self) -> bool:
        return self.model_fields_set <= {"title", "but"}

    @property
    def is_a_list(self) -> bool:
        return not self.everyone and self.model_fields_set <= {"title", "but", "calls", "patterns"}


def _span_or_name(value: Any) -> Any:
    """A single date is that one day."""
    is_date = isinstance(value, str) and value not in ("activity", "period")
    return {"from": value, "to": value} if is_date else value


During = Annotated[
    Span | Literal["activity", "period"], BeforeValidator(_span_or_name, json_schema_input_type=Span | str)
]


class Condition(Part):
    """Holds if all its keys do; a key with a list holds if any item does."""

    station: s.Labels = ()
    """Groups of the station worked."""
    applicant: s.Labels = ()
    """Groups of the applicant."""
    band: s.Bands = ()
    """Bands or ranges: 160m, 80m-10m."""
    mode: s.ModeNames = ()
    """Mode groups or modes."""
    during: During | None = None
    """`activity`, one date, or {from, to}."""
    contest: bool | None = None
    via: s.Via = ()
    """repeater, satellite, internet or eme."""
    unless: "Condition | None" = Field(None, alias="not")


class Rule(Condition):
    value: s.Amount


class Bonus(Rule):
    once: bool = False
    """For the first QSO with each station only."""


class Exclusion(Condition):
    note: Text | None = None
    """Shown with a QSO that this rule excludes."""


class Threshold(Part):
    applicant: s.Labels
    need: Amounts | dict[s.Label, Amounts]


Need = Amounts | dict[s.Label, Amounts] | None


class Goal(Condition):
    """So many points, QSOs or different things among the QSOs that meet the conditions."""

    points: Need = None
    qsos: Need = None
    stations: Need = None
    regions: Need = None
    districts: Need = None
    countries: Need = None
    current_countries: Need = None
    """Without deleted entities."""
    cq_countries: Need = None
    """Current entities, with Sicily and the country file's other parts by themselves."""
    wae_countries: Need = None
    zones: Need = None
    continents: Need = None
    states: Need = None
    """Of the USA."""
    prefixes: Need = None
    """By the rules of WPX."""
    call_districts: Need = None
    """The digits that the stations sign."""
    squares: Need = None
    bands: Need = None
    modes: Need = None
    days: Need = None
    per: s.Parts = ()
    """Each thing counts again on each `band`, in each `mode` group, or both."""
    at_most: int = Field(0, ge=0, le=100)
    """So many of the last part in `per` count for one thing."""
    each_band: s.Bands = ()
    """The figure is needed on each of these bands."""
    plus: Annotated[tuple[Place, ...], _ONE_OR_MORE] = Field((), max_length=12)
    """Other things that are added to the count."""
    also: Annotated[tuple["Goal", ...], _ONE_OR_MORE] = Field((), max_length=30)
    """All of these must be met too."""
    either: Annotated[tuple["Goal", ...], _ONE_OR_MORE] = Field((), max_length=30)
    """One of these must be met too."""

    @cached_property
    def units(self) -> list[Unit]:
        return [unit for unit in UNITS if getattr(self, unit) is not None]

    @property
    def need(self) -> Any:
        """A number, a table of tiers, or None for a goal that only combines others."""
        return getattr(self, units[0]) if (units := self.units) else None


def at_tier(need: Level | dict[str, Level], tier: str) -> Level:
    return need[tier] if isinstance(need, dict) else need


class Apply(Part):
    how: Text
    by: s.Moment | None = None
    """The last day for applications or reports."""


class Award(Goal):
    """`applicant` says who the award is for. A need may be a table of tiers: {bronze: 50, gold: 200}."""

    title: Title | None = None
    tiers: dict[s.Label, Title] = Field({}, max_length=10)
    """The titles of its tiers."""
    cards: s.Cards | None = None
    """In place of the event's."""
    thresholds: Annotated[tuple[Threshold, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """Another need for some applicants; the first that matches counts."""
    apply: Apply | None = None


class Ranking(Condition):
    """`applicant` says who is ranked."""

    title: Title | None = None
    by: RankedUnit
    plus: Annotated[tuple[Place, ...], _ONE_OR_MORE] = Field((), max_length=12)
    per: Literal["station", "operator"] = "station"
    """`operator` ranks the operators of a team by the ADIF field OPERATOR."""
    prizes: int = Field(0, ge=0, le=100)
    apply: Apply | None = None


class Example(Part):
    """One QSO and what the regulation gives for it."""

    call: str
    band: str = "20m"
    mode: str = "CW"
    time: s.Moment | None = None
    """In the event's time zone; the start of the activity if left out."""
    applicant: str = ""
    state: str = ""
    """A region, state or RDA district, as a log would give it."""
    qth: str = ""
    member: s.Names = ()
    """The rosters that list this station; it is in no other."""
    contest: bool = False
    via: s.Via = ()
    square: str = ""
    points: s.Points | None = None
    counts: Annotated[str | None, WithJsonSchema({"type": ["string", "number"]})] = None
    """What it adds to the first award's count: TV-17, K8, a DXCC number, or `nothing`."""


class EventFile(Part):
    """A qsobot event."""

    format: Annotated[Literal[1], BeforeValidator(lambda value: 1 if value == "1" else value)]
    id: s.EventId
    title: Title
    organiser: Title | None = None
    source: s.Url | None = None
    """Where the regulation is published."""
    timezone: s.Zone = "UTC"
    standing: bool = False
    """An award that is chased all year round. It is listed by /awards, and not among the events."""
    period: Span = Field(default_factory=lambda: Span.model_validate({}))
    """When QSOs count."""
    activity: Span | None = None
    """The activity days; the period if left out."""
    yearly: bool = False
    """The same dates every year from the one given."""
    bands: s.Bands = ()
    """The bands that count; all if left out."""
    modes: dict[s.ModeGroup, s.ModeNames] = Field({}, max_length=12)
    """Mode groups; cw, phone and digi if left out. A mode in no group gives nothing."""
    stations: dict[s.Label, Group] = Field({}, max_length=50)
    points: Annotated[tuple[Rule, ...], _ONE_OR_MORE] = Field((), max_length=100)
    """The highest matching value counts."""
    multipliers: Annotated[tuple[Rule, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """All that match multiply the points."""
    bonuses: Annotated[tuple[Bonus, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """All that match are added, after multiplying, to a QSO that has points."""
    repeats: s.Repeats = ("band", "mode")
    """What makes another QSO with a station count: any of band, mode, day and call, or `never`."""
    cards: s.Cards = ""
    """The confirmations that awards take: any of paper, lotw and eqsl. None are needed if left out."""
    exclude: Annotated[tuple[Exclusion, ...], _ONE_OR_MORE] = Field((), max_length=20)
    awards: dict[s.Label, Award] = Field({}, max_length=20)
    rankings: dict[s.Label, Ranking] = Field({}, max_length=8)
    apply: Apply | None = None
    notes: Annotated[tuple[Text, ...], _ONE_OR_MORE] = Field((), max_length=20)
    readings: Annotated[tuple[Text, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """How the regulation was read where it is silent or ambiguous."""
    examples: Annotated[tuple[Example, ...], _ONE_OR_MORE] = Field((), max_length=100)


class RosterSource(Part):
    """An entry of rosters.yaml."""

    title: Title
    """The members, in the plural: "SRR members"."""
    member: Title | None = None
    """One member, to finish the question "Is RA3AZZ …?": "an SRR member"."""
    url: s.Url | None = None
    note: Text | None = None
