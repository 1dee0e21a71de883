"""The values that describe one QSO before the rules, and the rules' answer to it."""

from dataclasses import dataclass
from enum import StrEnum
from math import prod
from typing import NamedTuple

from bot.radio.fact import Fact
from bot.radio.units import Unit
from bot.rules.scalars import Number, simplest
from bot.rules.schema import Condition, Exclusion, Rule, Spelling
from bot.scoring.core.facts import Finding, Ground, Truth
from bot.scoring.core.tally import POINTS, POSSIBLE


class Status(StrEnum):
    """What became of a QSO. All but the first three are reasons for which the rules refuse it."""

    COUNTED = "counted"
    UNDECIDED = "undecided"
    REPEAT = "repeat"
    OUTSIDE_DATES = "outside_dates"
    CONTEST = "contest"
    EXCLUDED = "excluded"
    BAND = "band"
    MODE = "mode"
    NO_BAND = "no_band"
    NO_MODE = "no_mode"
    ODD_CALL = "odd_call"
    NO_POINTS = "no_points"
    OTHER_COUNTRY = "other_country"
    TOO_FAR = "too_far"


class Elsewhere(NamedTuple):
    """Where the applicant made a QSO that the event's `made_from` leaves out."""

    reason: Status
    home: str
    """The place from which QSOs count, as a DXCC number or a four-character square."""
    place: str
    """The place from which this one was made, in the same form."""

    @property
    def note(self) -> str:
        """The note under which a tally counts such QSOs."""
        return ":".join(self)

    @classmethod
    def in_note(cls, note: str, reason: Status) -> "Elsewhere | None":
        """Reads a tally's note back, or returns None if it is not one of QSOs left out for that reason."""
        kind, *places = note.split(":")
        return cls(reason, *places) if kind == reason else None


@dataclass(frozen=True, eq=False)
class Classification:
    """Whether a station is in each of an event's groups.

    `StationGroups.classification` makes equal ones one object, so they hash by identity.
    """

    findings: dict[str, Finding]
    """The finding for each group, by the group's name."""
    valid: bool = True
    """False if the call is no callsign."""
    zones: tuple[int, ...] = ()
    """The CQ zones that the station may be in, if a group asks and the zone is not known."""

    def among(self, groups: tuple[str, ...]) -> Truth:
        """Returns whether the station is in any of the groups. No groups stand for anyone."""
        if not groups:
            return True
        result: Truth = False
        for name in groups:
            truth = self.findings[name].truth
            if truth:
                return True
            if truth is None:
                result = None
        return result

    def may_be_among(self, groups: tuple[str, ...]) -> bool:
        """Returns whether `among` is true or undecided."""
        return self.among(groups) is not False

    def is_among_on(self, side: int, groups: tuple[str, ...]) -> bool:
        """Returns whether one side of a tally takes the station to be in any of the groups."""
        return self.may_be_among(groups) if side == POSSIBLE else bool(self.among(groups))

    def without_answers(self) -> "Classification":
        """Returns a copy in which whatever rests on the user's answers is undecided again."""
        findings = dict(self.findings)
        for name, finding in self.findings.items():
            if finding.ground == Ground.ANSWER:
                findings[name] = Finding(None)
        return Classification(findings, self.valid)


class Case(NamedTuple):
    """All that the rules can ask about a QSO. QSOs with the same case share one appraisal."""

    station: Classification
    applicant: Classification
    band: str
    mode: str
    contest: bool
    via: str
    """The path, as ADIF's PROP_MODE names it."""
    stretch: int
    """Which stretch of time, between the dates that the event names, the QSO falls in."""
    vanished: bool = False
    bonuses: tuple[int, ...] = ()
    """The indexes of the once-a-station bonuses that fall to this QSO."""
    satellite: str = ""
    signing: tuple[str, ...] = ()
    """What the station signs after its call, such as P."""
    elsewhere: Elsewhere | None = None


class Measure(NamedTuple):
    """Something that an award or a ranking counts, among the QSOs that meet a condition."""

    unit: Unit
    condition: Condition
    cards: str = ""
    """The kinds of card that confirm a QSO. It is empty if no card is needed."""
    per: tuple[str, ...] = ()
    """Which of `band` and `mode` make a credit count again."""
    at_most: int = 0
    """How many of the last part in `per` count for one credit, or 0 if all do."""
    each_band: tuple[str, ...] = ()
    """The bands on each of which the figure is needed."""
    plus: tuple[Unit, ...] = ()
    """Other units whose credits are added to the count."""
    names_credits: bool = False
    """Whether the tally holds each credit by name."""
    per_operator: bool = False
    """Whether the sum is kept for each operator of a team."""
    spelling: Spelling | None = None
    """The word whose letters are counted."""

    @property
    def units(self) -> tuple[Unit, ...]:
        return self.unit, *self.plus

    @property
    def parts(self) -> tuple[str, ...]:
        """Which of `band` and `mode` tell one credit from another of the same name."""
        return ("band",) if self.each_band else self.per


class Sum(NamedTuple):
    """The rules that make up a QSO's points: base × multipliers + bonuses."""

    base: Rule | None = None
    multipliers: tuple[Rule, ...] = ()
    bonuses: tuple[Rule, ...] = ()

    @property
    def value(self) -> Number:
        if self.base is None:
            return 0
        multiplier = prod(rule.value for rule in self.multipliers)
        bonus = sum(rule.value for rule in self.bonuses)
        return simplest(self.base.value * multiplier + bonus)


class Weight(NamedTuple):
    """What a QSO adds to a measure: the least and the most that the undecided facts allow."""

    sure: Number
    possible: Number

    def on(self, side: int) -> Number:
        """Returns the amount for one side of a tally. The confirmed side takes the sure amount."""
        return self.possible if side == POSSIBLE else self.sure


NOTHING = Weight(0, 0)


@dataclass(frozen=True, eq=False)
class Appraisal:
    """What a case is worth before repeats. The rulebook makes one for each case, so they hash by identity."""

    case: Case
    mode_group: str
    refusal: Status | None
    """Why the QSO can have no points, however the undecided facts turn out."""
    exclusion: Exclusion | None
    """The rule under `exclude` that refuses the QSO."""
    sure: Sum
    possible: Sum
    weights: tuple[Weight, ...]
    """The weight in each of the rulebook's measures."""
    relevant: bool
    """Whether the station is one that gives points, or may be."""
    rests_on_answers: bool = False
    """Whether the sure points would be fewer without the user's answers."""
    doubts: tuple[Fact, ...] = ()
    """The undecided facts that could change the QSO's value."""

    def weight(self, measure: int = POINTS) -> Weight:
        return self.weights[measure]
