"""The shape of an event file.

The docstrings of the models and of their fields go into the JSON Schema, so they are the help that organisers
see in their editors. After changing one, run `python -m bot schema > docs/event.schema.json`.
"""

from functools import cache, cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from bot.radio.cities import CITIES, City, city_id
from bot.radio.subdivisions import SUBDIVISIONS
from bot.radio.units import Unit
from bot.rules import scalars as s
from bot.rules.needs import Amounts, Level
from bot.rules.visible import visible

UNITS = tuple(Unit)
MAX_TIERS = 10
MAX_TITLE_LENGTH = 80


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str | dict) else value


class _OneOrMore:
    """An annotation that lets a list of one be written as that one item, for pydantic and for editors."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(_as_list, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        list_schema = handler(schema)
        return {"anyOf": [list_schema, list_schema["items"]]}


_ONE_OR_MORE = _OneOrMore()


class Part(BaseModel):
    """The base of all the models here. An unknown key is a mistake, and a loaded part never changes."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)

    def __getstate__(self) -> dict[Any, Any]:
        """Returns a copy of the fields to pickle, since another thread may be filling a cached property."""
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        return super().__getstate__() | {"__dict__": fields}


class Translated(Part):
    """A text in Russian, in English or in both."""

    ru: str = Field("", max_length=1000)
    en: str = Field("", max_length=1000)

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not (self.ru or self.en):
            raise s.mistake("empty")
        return self

    def say(self, lang: str) -> str:
        """Returns the text as it may be shown, in that language if it has it, or else in the other."""
        preferred = self.ru if lang == "ru" else self.en
        return visible(preferred or self.ru or self.en)


def _in_both_languages(value: Any) -> Any:
    """Lets one plain string stand for the text in both languages."""
    return {"ru": value, "en": value} if isinstance(value, str) else value


def _validate_title(value: Any) -> Any:
    """Takes a text as `_in_both_languages` does, and refuses a long one."""
    texts = _in_both_languages(value)
    if isinstance(texts, dict):
        for text in texts.values():
            if isinstance(text, str) and len(text) > MAX_TITLE_LENGTH:
                raise s.mistake("long-title")
    return texts


Text = Annotated[Translated, BeforeValidator(_in_both_languages, json_schema_input_type=Translated | str)]
Title = Annotated[Translated, BeforeValidator(_validate_title, json_schema_input_type=Translated | str)]


class Span(Part):
    """A stretch of time that includes both its ends. A date is a whole day in the event's time zone."""

    start: s.Moment | None = Field(None, alias="from")
    """The first day or time. Leave it out if there is no start."""
    end: s.Moment | None = Field(None, alias="to")
    """The last day or time. Leave it out if there is no end."""


class Town(Part):
    """A city that the bot does not know by itself."""

    name: Title
    region: s.RegionCode
    districts: s.Districts
    """The RDA districts that make up the city."""

    @property
    def city(self) -> City:
        english = self.name.say("en")
        return City(
            id=city_id(english),
            en=english,
            ru=self.name.say("ru"),
            region=self.region,
            districts=self.districts,
        )


def _known_city_id(name: str) -> str:
    """Returns the id of the known city with that id, English name or Russian name."""
    if city := _cities_by_name().get(city_id(name)):
        return city.id
    raise s.mistake("city", name)


@cache
def _cities_by_name() -> dict[str, City]:
    cities = {}
    for city in CITIES.values():
        for name in (city.id, city.en, city.ru):
            cities[city_id(name)] = city
    return cities


def _validate_cities(value: Any) -> Any:
    """Turns the names of known cities into their ids. Any other item is left to be validated as a `Town`."""
    return [_known_city_id(item) if isinstance(item, str) else item for item in s.listed(value)]


class Subdivisions(Part):
    """Some provinces, states or oblasts of one country other than Russia."""

    country: s.DividedCountry
    """A DXCC entity by name, prefix or number."""
    ids: s.SubdivisionIds = Field(alias="codes")
    """The codes that logs give as STATE, or the names: MA, Mogilev."""

    @field_validator("ids", mode="before")
    @classmethod
    def _find_in_country(cls, value: Any, info: ValidationInfo) -> tuple[str, ...]:
        if "country" not in info.data:  # that mistake is reported already
            return ()
        return s.subdivision_ids(value, info.data["country"])


class Group(Part):
    """The stations that match any key, less those in `except`. `except` alone means all other stations."""

    title: Title | None = None
    calls: s.Calls = ()
    """A plain call stands for the station however it signs. A call such as K3Y/1 counts only as written."""
    patterns: s.Patterns = ()
    """Up to 50 patterns of base calls: * is any run, ? one character, # one digit, [A-C] one of these."""
    roster: s.Names = ()
    """Member lists, by their names in rosters.yaml."""
    regions: s.Regions = ()
    """Russian regions, by their codes: TA, MO."""
    cities: Annotated[
        tuple[Town | str, ...],
        BeforeValidator(_validate_cities, json_schema_input_type=list[Town | str] | str),
    ] = ()
    """Cities by name. Describe one that the bot does not know as {name, region, districts}."""
    districts: s.Districts = ()
    """RDA codes, or ranges such as MO-21..MO-25."""
    countries: s.Countries = ()
    """DXCC entities by name, prefix or number; Russia stands for its four entities."""
    continents: s.Continents = ()
    cq_zones: s.CqZones = ()
    call_areas: s.Areas = ()
    """Russian call areas."""
    subdivisions: Annotated[tuple[Subdivisions, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """Provinces or states outside Russia, by the log's STATE: {country: Belarus, codes: [MA]}."""
    signs: s.Patterns = ()
    """Up to 50 patterns of calls as signed: EW7BB/1 is EW1. A STATE outranks them under `subdivisions`."""
    but: s.Labels = Field((), alias="except")
    """The groups whose stations are left out. They must be defined above this one."""

    @cached_property
    def towns(self) -> list[City]:
        """All the group's cities, whether the bot knows them or the file describes them."""
        return [CITIES[city] if isinstance(city, str) else city.city for city in self.cities]

    @cached_property
    def subdivision_ids(self) -> dict[int, list[str]]:
        """The ids of the group's subdivisions, by the DXCC entity that they lie in."""
        by_country: dict[int, list[str]] = {}
        for listed in self.subdivisions:
            for each in listed.ids:
                by_country.setdefault(SUBDIVISIONS[each].dxcc, []).append(each)
        return by_country

    @property
    def everyone(self) -> bool:
        """True if no key selects stations, so that the group has all that `except` leaves."""
        return self.model_fields_set <= {"title", "but"}

    @property
    def is_one_roster(self) -> bool:
        """True if the group is a single member list, with nobody added or left out."""
        return len(self.roster) == 1 and self.model_fields_set <= {"title", "roster"}

    @property
    def lists_calls_only(self) -> bool:
        """True if the group selects its stations by calls and patterns alone."""
        return not self.everyone and self.model_fields_set <= {"title", "but", "calls", "patterns"}


def _span_or_name(value: Any) -> Any:
    """Turns a single date into the span of that one day."""
    if isinstance(value, str) and value not in ("activity", "period"):
        return {"from": value, "to": value}
    return value


During = Annotated[
    Span | Literal["activity", "period"], BeforeValidator(_span_or_name, json_schema_input_type=Span | str)
]


class Condition(Part):
    """A condition holds for a QSO if all its keys do. A key with a list holds if any of its items does."""

    station: s.Labels = ()
    """The station worked must be in one of these groups."""
    applicant: s.Labels = ()
    """The applicant must be in one of these groups."""
    band: s.Bands = ()
    """The QSO must be on one of these bands. Write a band or a range: 160m, 80m-10m."""
    mode: s.ModeNames = ()
    """The QSO must be in one of these mode groups or modes."""
    during: During | None = None
    """The QSO must be made at this time. Write `activity`, one date, or {from, to}."""
    contest: bool | None = None
    """`true` takes only QSOs made in a contest, and `false` only the others."""
    via: s.Via = ()
    """The QSO must be made in one of these ways: repeater, satellite, internet or eme."""
    satellite: s.Satellites = ()
    """The QSO must be made through one of these satellites, as the log's SAT_NAME gives it: SO-50."""
    signing: s.Signings = ()
    """The station worked must sign one of these after its call: P, M, MM, AM, A or QRP."""
    unless: "Condition | None" = Field(None, alias="not")
    """The QSO must not meet this other condition."""


class Rule(Condition):
    """The points, or the multiplier, for the QSOs that meet the conditions."""

    value: s.Amount


class Bonus(Rule):
    """Extra points for the QSOs that meet the conditions."""

    once: bool = False
    """If true, only the first QSO with each station gets the bonus."""


class Exclusion(Condition):
    """A QSO that meets these conditions gives nothing."""

    note: Text | None = None
    """This text is shown with a QSO that the rule excludes."""


class Threshold(Part):
    """The figure that applicants in some groups need in place of the award's own."""

    applicant: s.Labels
    need: Amounts | dict[s.Label, Amounts]


class Spelling(Part):
    """A word to be spelt from the suffixes of the calls worked. Each station gives one letter."""

    word: s.Word
    letter: Literal["first", "last", "any"] = "last"
    """Which letter of its suffix a station gives."""
    jokers: s.Labels = ()
    """The groups whose stations may stand for any letter."""
    most_jokers: int = Field(0, ge=0, le=40)
    """At most this many letters may come from jokers. If left out, any number may."""

    @property
    def letters(self) -> str:
        return self.word.replace(" ", "")


Need = Amounts | dict[s.Label, Amounts] | None
"""One level, a table with the level of each tier, or None in a unit that the goal does not count."""


class Goal(Condition):
    """A goal needs so many points, QSOs or different things among the QSOs that meet its conditions."""

    # There is one key for each `Unit`, under the unit's own name. `checks` lets a goal set at most one.
    points: Need = None
    qsos: Need = None
    stations: Need = None
    regions: Need = None
    """Counts Russian regions."""
    districts: Need = None
    """Counts RDA districts."""
    countries: Need = None
    """Counts DXCC entities, including the deleted ones."""
    current_countries: Need = None
    """Counts DXCC entities, without the deleted ones."""
    cq_countries: Need = None
    """Counts current entities, with Sicily and the country file's other parts by themselves."""
    wae_countries: Need = None
    """Counts the European countries of the WAE list."""
    zones: Need = None
    """Counts CQ zones."""
    continents: Need = None
    states: Need = None
    """Counts the states of the USA."""
    subdivisions: Need = None
    """Counts the provinces or states that the log gives as STATE, outside Russia."""
    prefixes: Need = None
    """Counts prefixes by the rules of WPX."""
    call_districts: Need = None
    """Counts the digits that the stations sign."""
    squares: Need = None
    """Counts four-character locators."""
    bands: Need = None
    modes: Need = None
    """Counts mode groups."""
    days: Need = None
    groups: Need = None
    """Counts the groups under `of` with which there is a QSO."""
    letters: Need = None
    """Counts the letters of the word under `spell`. If left out, the whole word is needed."""
    of: s.Labels = ()
    """The groups of stations that `groups` counts."""
    spell: Spelling | None = None
    """A word to be spelt from the suffixes of calls: {word: RADIO, letter: last, jokers: special}."""
    each_of: s.Labels = ()
    """The figure is needed with each of these groups."""
    per: s.Parts = ()
    """Each thing counts again on each `band`, in each `mode` group, or both."""
    at_most: int = Field(0, ge=0, le=100)
    """One thing counts on at most this many bands, or in this many modes: whichever is last in `per`."""
    each_band: s.Bands = ()
    """The figure is needed on each of these bands."""
    plus: Annotated[tuple[s.PlaceUnit, ...], _ONE_OR_MORE] = Field((), max_length=12)
    """These other things are counted too, and added to the figure."""
    also: Annotated[tuple["Goal", ...], _ONE_OR_MORE] = Field((), max_length=30)
    """All of these goals must be met too."""
    either: Annotated[tuple["Goal", ...], _ONE_OR_MORE] = Field((), max_length=30)
    """One of these goals must be met too."""

    @model_validator(mode="after")
    def _fill_in_implied_keys(self) -> Self:
        """Says what `of`, `each_of` and `spell` imply in the plain keys, which is all that most code reads.

        `model_fields_set` still has only the keys that the file gives.
        """
        fields = vars(self)
        if self.spell and self.letters is None:
            fields["letters"] = len(self.spell.letters)
        if self.spell and self.station:
            fields["station"] = tuple(dict.fromkeys(self.station + self.spell.jokers))
        if self.of or self.each_of:
            fields["station"] = self.of or self.each_of
        if self.each_of:
            fields["also"] = self.also + tuple(self._with_one_group(name) for name in self.each_of)
        return self

    def _with_one_group(self, name: str) -> "Goal":
        """Returns the goal that `each_of` sets for one of its groups."""
        keys = {key: getattr(self, key) for key in Goal.model_fields}
        keys.update(station=(name,), each_of=(), also=(), either=())
        if isinstance(self, Award):  # there it says whom the award is for, and selects no QSOs
            keys.update(applicant=())
        return Goal.model_construct(**keys)

    @property
    def written_also(self) -> tuple["Goal", ...]:
        """The goals that the file has under `also`. Those that `each_of` implies come after them."""
        return self.also[: len(self.also) - len(self.each_of)]

    @property
    def implied_also(self) -> tuple["Goal", ...]:
        """The goal for each group under `each_of`."""
        return self.also[len(self.written_also) :]

    @cached_property
    def units(self) -> list[Unit]:
        """The units whose keys are set. A checked goal has one, or none if it only combines other goals."""
        return [unit for unit in UNITS if getattr(self, unit) is not None]

    @property
    def unit(self) -> Unit:
        """The one unit that the goal counts. Ask it only of a goal that has `units`."""
        return self.units[0]

    @property
    def need(self) -> Any:
        """The `Need` under the key of the goal's unit, or None for a goal that only combines others."""
        if not self.units:
            return None
        return getattr(self, self.unit)

    @property
    def subgoals(self) -> tuple["Goal", ...]:
        return self.also + self.either


def at_tier(need: Level | dict[str, Level], tier: str) -> Level:
    """Returns the level that a tier needs. A need that is no table is the same for all tiers."""
    return need[tier] if isinstance(need, dict) else need


class Apply(Part):
    """How to apply for an award or send a report, and by when."""

    how: Text
    by: s.Moment | None = None
    """The last day for applications or reports."""


class Award(Goal):
    """An award. `applicant` says who it is for. Its need may be a table of tiers: {bronze: 50, gold: 200}."""

    title: Title | None = None
    tiers: dict[s.Label, Title] = Field({}, max_length=MAX_TIERS)
    """The titles of the award's tiers."""
    cards: s.Cards | None = None
    """The confirmations that this award takes, in place of the event's `cards`."""
    thresholds: Annotated[tuple[Threshold, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """Other needs for some applicants. The first that matches the applicant counts."""
    apply: Apply | None = None


class Ranking(Condition):
    """A table of results, from the QSOs that meet the conditions. `applicant` says who is ranked."""

    title: Title | None = None
    by: s.RankedUnit
    """What is counted to rank the entrants."""
    plus: Annotated[tuple[s.PlaceUnit, ...], _ONE_OR_MORE] = Field((), max_length=12)
    """These other things are counted too, and added to the figure."""
    per: Literal["station", "operator"] = "station"
    """`operator` ranks the operators of a team by the ADIF field OPERATOR."""
    prizes: int = Field(0, ge=0, le=100)
    """How many of the top places win a prize."""
    apply: Apply | None = None


class MadeFrom(Part):
    """Where the applicant must have been. A QSO whose log does not say where it was made counts."""

    one_country: bool = False
    """If true, only QSOs made from the applicant's own DXCC entity count."""
    within_km: int = Field(0, ge=0, le=20_000)
    """QSOs above 30 MHz or through a satellite count only if made from places this near to each other."""


class Example(Part):
    """One QSO and what the regulation gives for it."""

    call: str
    band: str = "20m"
    mode: str = "CW"
    time: s.Moment | None = None
    """The time of the QSO in the event's time zone. If left out, it is the start of the activity."""
    applicant: str = ""
    state: str = ""
    """A region, state, province or RDA district, as a log would give it."""
    qth: str = ""
    member: s.Names = ()
    """The member lists that have this station. It is taken to be in no other."""
    contest: bool = False
    via: s.Via = ()
    satellite: s.Satellites = ()
    square: str = ""
    points: s.Points | None = None
    counts: Annotated[str | None, WithJsonSchema({"type": ["string", "number"]})] = None
    """What the QSO adds to the first award's count: TV-17, K8, a DXCC number, or `nothing`."""


def _format_number(value: Any) -> Any:
    """Turns the format into a number, because `yaml_tree` reads every value as text."""
    return 1 if value == "1" else value


class EventFile(Part):
    """A qsobot event."""

    format: Annotated[Literal[1], BeforeValidator(_format_number)]
    id: s.EventId
    title: Title
    organiser: Title | None = None
    source: s.Url | None = None
    """Where the regulation is published."""
    timezone: s.Zone = "UTC"
    standing: bool = False
    """If true, the award is chased all year round. It is listed by /awards, and not among the events."""
    period: Span = Field(default_factory=lambda: Span.model_validate({}))
    """The time in which QSOs count."""
    activity: Span | None = None
    """The activity days. If left out, they are the whole period."""
    yearly: bool = False
    """If true, the event is held on the same dates every year, starting with the year given."""
    bands: s.Bands = ()
    """The bands that count. If left out, all do."""
    modes: dict[s.ModeGroup, s.ModeNames] = Field({}, max_length=12)
    """The mode groups. If left out, they are cw, phone and digi. A mode in no group gives nothing."""
    stations: dict[s.Label, Group] = Field({}, max_length=50)
    """The groups of stations, under the names by which conditions refer to them."""
    points: Annotated[tuple[Rule, ...], _ONE_OR_MORE] = Field((), max_length=100)
    """A QSO gets the highest value among the rules that it matches."""
    multipliers: Annotated[tuple[Rule, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """Every rule that a QSO matches multiplies its points."""
    bonuses: Annotated[tuple[Bonus, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """Every bonus that a QSO matches is added after multiplying, provided that the QSO has points."""
    repeats: s.Repeats = ("band", "mode")
    """What makes another QSO with a station count: any of band, mode, day, year and call, or `never`."""
    cards: s.Cards = ""
    """The confirmations that awards take: any of paper, lotw and eqsl. None are needed if left out."""
    made_from: MadeFrom | None = None
    """Where the applicant must have been for a QSO to count. If left out, anywhere will do."""
    exclude: Annotated[tuple[Exclusion, ...], _ONE_OR_MORE] = Field((), max_length=20)
    awards: dict[s.Label, Award] = Field({}, max_length=20)
    rankings: dict[s.Label, Ranking] = Field({}, max_length=8)
    apply: Apply | None = None
    notes: Annotated[tuple[Text, ...], _ONE_OR_MORE] = Field((), max_length=20)
    readings: Annotated[tuple[Text, ...], _ONE_OR_MORE] = Field((), max_length=20)
    """How the regulation was read where it is silent or ambiguous."""
    examples: Annotated[tuple[Example, ...], _ONE_OR_MORE] = Field((), max_length=100)

    @cached_property
    def towns(self) -> dict[str, City]:
        """The cities of all the groups, by id. Of two with one id, it has the first."""
        towns: dict[str, City] = {}
        for group in self.stations.values():
            for town in group.towns:
                towns.setdefault(town.id, town)
        return towns

    @cached_property
    def credit_counts(self) -> dict[tuple[Unit, tuple[str, ...]], int]:
        """The memo in which `extents` keeps how many credits of a unit some groups can give."""
        return {}


class RosterSource(Part):
    """An entry of rosters.yaml, which describes one member list."""

    title: Title
    """What the members are called, in the plural: "SRR members"."""
    member: Title | None = None
    """What one member is called, to finish the question "Is RA3AZZ …?": "an SRR member"."""
    url: s.Url | None = None
    note: Text | None = None
