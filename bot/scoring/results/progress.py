"""A tally read against an event's awards."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from bot.radio.qso import Qso
from bot.radio.units import Traits, Unit
from bot.rules.event import Event, Prize
from bot.rules.needs import Level
from bot.rules.scalars import Number
from bot.rules.schema import Goal, at_tier
from bot.scoring.core.counting import amount, by_band
from bot.scoring.core.facts import Truth
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import CONFIRMED, NOTES, POINTS, POSSIBLE, SURE, Tally


@dataclass(frozen=True)
class GoalProgress:
    goal: Goal
    unit: Unit | Literal["conditions"]
    """It is `conditions` for a goal that only combines others."""
    measure: int | None
    have: Number
    possible: Number
    need: Number
    also: tuple["GoalProgress", ...]
    either: tuple["GoalProgress", ...]
    confirmed: Number | None = None
    """None if no cards are needed."""
    reached: Number = 0
    """The highest step of its ladder that is met."""
    target: Number = 0
    """The step to aim at, or the last when all are met. Like `need`, it is 0 with no threshold."""
    bands: Mapping[str, Number] = field(default_factory=dict)
    """The worked figures, if one is needed on each of some bands. `have` is the least of them."""

    @property
    def traits(self) -> Traits:
        """The traits of its unit. A goal that only combines others has none of them."""
        return self.unit.traits if isinstance(self.unit, Unit) else Traits()

    @property
    def valid(self) -> Number:
        """What the award rests on."""
        return self.have if self.confirmed is None else self.confirmed

    @property
    def remaining(self) -> Number:
        return max(0, self.need - self.have)

    @property
    def to_go(self) -> Number:
        """To the next step, in what the award rests on."""
        return max(0, self.target - self.valid)

    @property
    def met(self) -> bool:
        chosen = not self.either or any(option.met for option in self.either)
        return self.valid >= self.need > 0 and chosen and all(part.met for part in self.also)

    @property
    def has_further_to_go(self) -> bool:
        return not self.met or self.valid < self.target

    @property
    def worked_enough(self) -> bool:
        """Whether it would be met if every QSO were confirmed."""
        chosen = not self.either or any(option.worked_enough for option in self.either)
        return self.have >= self.need > 0 and chosen and all(part.worked_enough for part in self.also)

    def counted(self) -> Iterator["GoalProgress"]:
        """The parts that count something, the mandatory extras before the main figure."""
        for part in (*self.also, *self.either):
            yield from part.counted()
        if self.measure is not None:
            yield self


@dataclass(frozen=True)
class AwardProgress:
    prize: Prize
    applies: Truth
    goal: GoalProgress

    @property
    def earned(self) -> bool:
        return self.applies is True and self.goal.met


@dataclass(frozen=True)
class Progress:
    event: Event
    points: Number
    possible_points: Number
    awards: dict[str, AwardProgress]
    notes: dict[str, Number]
    count: Number = 0
    """The points, or in an event with none, its first count."""
    firsts: Sequence[Qso] = field(default=(), compare=False, repr=False)
    """The tally's."""

    @property
    def open_awards(self) -> list[AwardProgress]:
        """The awards that are, or may be, for this applicant."""
        return [award for award in self.awards.values() if award.applies is not False]

    @property
    def lead(self) -> AwardProgress | None:
        """The first open award, at its next tier. In an event with no points, the first that is begun."""
        awards = self.open_awards
        if not self.event.rules.points:
            awards = [award for award in awards if award.goal.have] or awards
        tiers = [award for award in awards if award.prize.name == awards[0].prize.name]
        return next((award for award in tiers if not award.earned), tiers[-1] if tiers else None)

    @property
    def begun(self) -> bool:
        """Whether the applicant has anything to do with this event."""
        counts = (part.have for a in self.awards.values() if a.applies for part in a.goal.counted())
        return "relevant" in self.notes or any(counts) or (not self.awards and self.count > 0)


def _level(scorer: Scorer, prize: Prize) -> Level:
    """The applicant's own threshold; while their place is undecided, the hardest that may be theirs."""
    award, needs = prize.award, []
    for threshold in award.thresholds:
        truth = scorer.applicant.among(threshold.applicant)
        needs += [threshold.need] if truth is not False else []
        if truth:
            break
    else:
        needs.append(award.need)
    levels = [at_tier(need, prize.tier) for need in needs]
    return max(levels, key=lambda level: next(scorer.event.steps(award, level)))


def _goal(scorer: Scorer, tally: Tally, goal: Goal, prize: Prize) -> GoalProgress:
    also, either = (
        tuple(_goal(scorer, tally, p, prize) for p in parts) for parts in (goal.also, goal.either)
    )
    if not goal.units:
        met, parts = (
            sum(part.met for part in also) + any(each.met for each in either),
            len(also) + bool(either),
        )
        return GoalProgress(goal, "conditions", None, met, met, parts, also, either, target=parts)
    index = scorer.rulebook.measure_of(goal)
    measure = scorer.rulebook.measures[index]
    have = amount(tally, index, measure)
    possible = max(have, amount(tally, index, measure, POSSIBLE)) if tally.credits(index, POSSIBLE) else have
    confirmed = amount(tally, index, measure, CONFIRMED) if measure.cards else None
    steps = scorer.event.steps(
        goal, _level(scorer, prize) if goal is prize.award else at_tier(goal.need, prize.tier)
    )
    reached: Number = 0
    need = target = next(steps)
    while reached < target <= (have if confirmed is None else confirmed):
        reached, target = target, next(steps, target)
    bands = by_band(measure, tally.credits(index)) if measure.each_band else {}
    return GoalProgress(
        goal, goal.units[0], index, have, possible, need, also, either, confirmed, reached, target, bands
    )


def award_progress(scorer: Scorer, tally: Tally, prize_id: str) -> AwardProgress:
    prize = next(prize for prize in scorer.event.prizes if prize.id == prize_id)
    return AwardProgress(
        prize, scorer.applicant.among(prize.award.applicant), _goal(scorer, tally, prize.award, prize)
    )


def main_count(event: Event, tally: Tally) -> Number:
    rulebook = rulebook_of(event)
    return amount(tally, rulebook.main, rulebook.measures[rulebook.main])


def progress(scorer: Scorer, tally: Tally) -> Progress:
    awards = {prize.id: award_progress(scorer, tally, prize.id) for prize in scorer.event.prizes}
    points = tally.amount(POINTS, SURE)
    possible = max(points, tally.amount(POINTS, POSSIBLE))
    count = main_count(scorer.event, tally)
    return Progress(scorer.event, points, possible, awards, tally.items(NOTES), count, tally.firsts)


def deciding_qsos(scorer: Scorer, qsos: Iterator[Qso], prize_ids: Sequence[str]) -> dict[str, Qso]:
    """The QSO with which each award's terms were first met. `qsos` come in order of time, and are read
    only as far as needed."""
    measures = {
        prize: {part.measure or POINTS for part in award_progress(scorer, Tally(), prize).goal.counted()}
        for prize in prize_ids
    }
    useful: dict[str, list[Qso]] = {prize: [] for prize in prize_ids}
    found: dict[str, Qso] = {}
    size = 200
    while useful and (entries := scorer.entries(islice(qsos, size))):
        for prize, log in list(useful.items()):
            unmet = len(log)
            log += scorer.adding_to(measures[prize], entries)

            def met(count: int, prize: str = prize, log: list[Qso] = log) -> bool:
                return award_progress(scorer, scorer.tally(log[:count]), prize).goal.met

            if len(log) > unmet and met(len(log)):
                found[prize] = log[bisect_left(range(len(log) + 1), True, unmet + 1, key=met) - 1]
                del useful[prize]
        # Each round scores all the useful QSOs again, so it takes at least as many new ones.
        size = min(size * 2, max([1000, *(2 * len(log) for log in useful.values())]), 50_000)
    return found
