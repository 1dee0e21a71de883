"""The values that describe one QSO before the rules, and the rules' answer to it."""

from dataclasses import dataclass
from enum import StrEnum
from math import prod
from typing import NamedTuple

from bot.radio.fact import Fact
from bot.radio.units import Unit
from bot.rules.scalars import Number, simplest
from bot.rules.schema import Condition, Exclusion, Rule
from bot.scoring.core.facts import Finding, Truth, any_of
from bot.scoring.core.tally import POINTS, POSSIBLE


class Status(StrEnum):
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


@dataclass(frozen=True, eq=False)
class Classification:
    """A station's finding in each group. Equal ones are one object, so they hash by identity."""

    findings: dict[str, Finding]
    valid: bool = True
    zones: tuple[int, ...] = ()
    """The CQ zones that it may be in, if a group asks and the zone is not known."""

    def among(self, groups: tuple[str, ...]) -> Truth:
        return any_of(self.findings[name].truth for name in groups) if groups else True

    def without_word(self) -> "Classification":
        """With whatever rests on the user's word undecided again."""
        findings = {name: Finding(None) if f.ground == "word" else f for name, f in self.findings.items()}
        return Classification(findings, self.valid)


class Case(NamedTuple):
    """All that the rules can ask about a QSO."""

    station: Classification
    applicant: Classification
    band: str
    mode: str
    contest: bool
    via: str
    stretch: int
    """Which stretch of time, between the event's dates, the QSO falls in."""
    vanished: bool = False
    bonuses: tuple[int, ...] = ()
    """The numbers of the once-a-station bonuses that fall to this QSO."""


class Measure(NamedTuple):
    """Something that an award or a ranking counts, among the QSOs that meet a condition."""

    unit: Unit
    condition: Condition
    cards: str = ""
    """The kinds of card that confirm a QSO; empty if none is needed."""
    per: tuple[str, ...] = ()
    at_most: int = 0
    each_band: tuple[str, ...] = ()
    plus: tuple[Unit, ...] = ()
    names_credits: bool = False
    """Whether the tally holds each credit by name."""
    per_operator: bool = False
    """Whether the sum is kept for each operator of a team."""

    @property
    def units(self) -> tuple[Unit, ...]:
        return self.unit, *self.plus

    @property
    def parts(self) -> tuple[str, ...]:
        """Which of band and mode tell one thing from another of the same name."""
        return ("band",) if self.each_band else self.per


class Sum(NamedTuple):
    """base × multipliers + bonuses."""

    base: Rule | None = None
    multipliers: tuple[Rule, ...] = ()
    bonuses: tuple[Rule, ...] = ()

    @property
    def value(self) -> Number:
        if self.base is None:
            return 0
        value = self.base.value * prod(r.value for r in self.multipliers) + sum(r.value for r in self.bonuses)
        return simplest(value)


class Weight(NamedTuple):
    """What a QSO adds to a measure: the least and the most that the undecided facts allow."""

    sure: Number
    possible: Number

    def on(self, side: int) -> Number:
        return self.possible if side == POSSIBLE else self.sure


NOTHING = Weight(0, 0)


@dataclass(frozen=True, eq=False)
class Appraisal:
    case: Case
    mode_group: str
    refusal: Status | None
    """Why the QSO can have no points, whatever is undecided."""
    exclusion: Exclusion | None
    sure: Sum
    hoped: Sum
    weights: tuple[Weight, ...]
    """One for each of the rulebook's measures."""
    relevant: bool
    """Whether the station is one that gives points, or may be."""
    on_word: bool = False
    doubts: tuple[Fact, ...] = ()

    def weight(self, measure: int = POINTS) -> Weight:
        return self.weights[measure]
