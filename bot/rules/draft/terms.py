"""The things that one line of a draft can say. They are stored as JSON, so a field is never renamed."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

UNSAID = "?"
"""The key of a name for the stations that a rule does not name, as in "a CW QSO gives 2 points"."""
SPECIAL = "special"
"""The key of the name "special stations", which another clause may list."""
LISTED = "listed"
"""The key of a name such as "the regions above"."""
OWN_REGION = "the region"
"""The key of "stations of the oblast", where the oblast has no name."""
OWN_CLUB = "club"
"""The key of "members of the club", where the club has no name."""


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Stations(Record):
    """The stations that match any of the keys or names. With neither, it is every station."""

    keys: dict[str, list[Any]] = {}
    """The keys of a group, as an event file has them."""
    names: dict[str, str] = {}
    """The words, such as "honorary members", whose meaning the draft holds. Each is under its key."""

    def __bool__(self) -> bool:
        return bool(self.keys or self.names)

    def __eq__(self, other: object) -> bool:
        """Compares the keys of names, since the same name may be written in other words."""
        return isinstance(other, Stations) and (self.keys, self.names.keys()) == (
            other.keys,
            other.names.keys(),
        )

    def without_calls(self, calls: set[str]) -> "Stations":
        keys = self.keys | {"calls": [call for call in self.keys.get("calls", ()) if call not in calls]}
        return Stations(keys={key: items for key, items in keys.items() if items}, names=self.names)

    def __or__(self, other: "Stations") -> "Stations":
        keys = {key: list(items) for key, items in self.keys.items()}
        for key, items in other.keys.items():
            known = keys.setdefault(key, [])
            known += [item for item in items if item not in known]
        return Stations(keys=keys, names=other.names | self.names)


class Who(Record):
    """Some stations, less some others."""

    among: Stations = Stations()
    without: Stations = Stations()

    def __bool__(self) -> bool:
        return bool(self.among or self.without)

    @property
    def names(self) -> dict[str, str]:
        return self.among.names | self.without.names


class Days(Record):
    """A stretch of time, with its ends as an event file writes them. An empty end is open."""

    start: str = ""
    end: str = ""
    timezone: str = ""
    """It is empty if the text names none."""

    @property
    def dates(self) -> tuple[str, str]:
        """The first and the last day, without their times."""
        return self.start.partition(" ")[0], self.end.partition(" ")[0]


class When(Record):
    """The QSOs that a line is about. The fields are those of a condition in an event file."""

    station: Who = Who()
    applicant: Who = Who()
    band: tuple[str, ...] = ()
    mode: tuple[str, ...] = ()
    via: tuple[str, ...] = ()
    satellite: tuple[str, ...] = ()
    signing: tuple[str, ...] = ()
    contest: bool = False
    during: Days | Literal["activity"] | None = None

    def __bool__(self) -> bool:
        return self != When()

    def with_stations(self, stations: Who) -> "When":
        return self.model_copy(update={"station": stations})

    @property
    def names(self) -> dict[str, str]:
        return self.station.names | self.applicant.names


class Term(Record):
    """The base of all that a line can say."""

    @property
    def conditions(self) -> list[When]:
        return []

    @property
    def subject(self) -> object:
        """What the term decides. Two terms with one subject repeat or contradict each other."""
        return self


class Title(Term):
    kind: Literal["title"] = "title"
    text: str

    @property
    def subject(self) -> object:
        return self.kind


class Dates(Term):
    """The time in which QSOs count, or the activity days within it."""

    kind: Literal["period", "activity"] = "period"
    days: Days

    @property
    def subject(self) -> object:
        return self.kind


class Rate(Term):
    """The points that some QSOs give, a multiplier, or a bonus."""

    kind: Literal["points", "multiplier", "bonus"] = "points"
    when: When = When()
    value: float

    @property
    def conditions(self) -> list[When]:
        return [self.when]

    @property
    def subject(self) -> object:
        return self.kind, self.when


class Exclusion(Term):
    """Some QSOs give nothing."""

    kind: Literal["exclusion"] = "exclusion"
    when: When

    @property
    def conditions(self) -> list[When]:
        return [self.when]


class OnAir(Term):
    """Some stations count only on these days."""

    kind: Literal["on-air"] = "on-air"
    when: When

    @property
    def conditions(self) -> list[When]:
        return [self.when]


class Need(Record):
    """So many points, QSOs or different things among some QSOs."""

    unit: str = "points"
    amount: float | str
    """A number, or words that an event file takes: `all`, `years since 1961`."""
    when: When = When()
    each: Literal["", "band", "station"] = ""
    """If set, the amount is needed on each of the bands, or with each of the stations."""


class Target(Term):
    """What earns an award, or one tier of it. The need's `applicant` says who the award is for."""

    kind: Literal["target"] = "target"
    award: Literal["diploma", "plaque", "activator"] = "diploma"
    tier: str = ""
    need: Need
    also: tuple[Need, ...] = ()
    is_alternative: bool = False
    """True if it is another way to the award, and so contradicts no other target."""

    @property
    def conditions(self) -> list[When]:
        return [need.when for need in (self.need, *self.also)]

    @property
    def subject(self) -> object:
        if self.is_alternative:
            return self
        when = self.need.when
        return self.award, self.tier, when.applicant, when.band, when.mode


class Mandatory(Term):
    """A need that hunters must meet besides their target."""

    kind: Literal["mandatory"] = "mandatory"
    award: Literal["", "plaque"] = ""
    """It is empty if the need is for all the hunters' awards."""
    need: Need
    instead: tuple[Need, ...] = ()
    """Any one of these will do in place of the need."""

    @property
    def conditions(self) -> list[When]:
        return [need.when for need in (self.need, *self.instead)]

    @property
    def subject(self) -> object:
        return self.kind, self.award, self.need.unit, self.need.when


class Growth(Term):
    """The points that are needed grow by one every year."""

    kind: Literal["growth"] = "growth"
    year: int = 0
    """The year for which the targets are given. It is 0 until the user has said it."""

    @property
    def subject(self) -> object:
        return self.kind


class Setting(Term):
    """A list that holds for the whole event.

    `repeats` has what makes another QSO with a station count. `bands` and `modes` have the only ones that
    count, where each mode is a group of its own. `by-mode` has the modes in which the diploma is issued
    separately. `cards` has the confirmations that count, `timezone` one zone, and `yearly` no items.
    """

    kind: Literal["repeats", "bands", "modes", "by-mode", "cards", "timezone", "yearly"]
    items: tuple[str, ...] = ()

    @property
    def subject(self) -> object:
        return self.kind


class Applying(Term):
    """How to apply, in the regulation's own words."""

    kind: Literal["apply"] = "apply"
    how: str
    by: str = ""


class Usual(Term):
    """A clause that is understood and changes nothing, such as "all digital modes count as one"."""

    kind: Literal["usual"] = "usual"


AnyTerm = Annotated[
    Title | Dates | Rate | Exclusion | OnAir | Target | Mandatory | Growth | Setting | Applying | Usual,
    Field(discriminator="kind"),
]
